import { guardDigits } from "../certify/decimal.js";
import { InputError, quoted, wholeNumber } from "../errors.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import { Budget, type BudgetOptions, knownOptions } from "./budget.js";

/** How many digits a result is to have. */
export interface DigitsOption {
  /** Significant decimal digits, from 1 to 100,000. The default is 30. */
  readonly digits?: number;
}

/** What to prove. */
export interface EigOptions extends DigitsOption, BudgetOptions {
  /** Whether each disc also gets a basis of its invariant subspace. The default is false. */
  readonly vectors?: boolean;
}

/** @internal */
export interface Request {
  readonly digits: number;
  readonly vectors: boolean;
  readonly budget: Budget;
}

/** @internal The names in `DigitsOption` and `BudgetOptions`. */
export const PROOF_OPTIONS = ["digits", "budget", "signal", "onProgress"] as const;

/** @internal An option that is true or false, and false by default. */
export function readFlag(name: string, value: unknown = false): boolean {
  if (typeof value !== "boolean") throw new InputError(`${name} must be true or false, not ${quoted(value)}`);
  return value;
}

/** @internal Settles the shared options, and refuses any that is not `known`. The caller reads its own. */
export function readOptions(options: unknown, known: readonly string[] = [...PROOF_OPTIONS, "vectors"]): Request {
  const given = knownOptions("the options", options, known);
  return {
    digits: wholeNumber("digits", given.digits === undefined ? 30 : given.digits, 1, 100_000),
    vectors: readFlag("vectors", given.vectors),
    budget: new Budget(given),
  };
}

/** @internal The relative accuracy, in bits, at which a disc is narrow enough for any later merging. */
export function bitsWanted(digits: number, order: number): number {
  return Math.ceil((digits + guardDigits(order) - 1) / DIGITS_PER_BIT);
}
