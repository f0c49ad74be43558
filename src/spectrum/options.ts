import { guardDigits } from "../certify/decimal.js";
import { InputError, quoted, wholeNumber } from "../errors.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";

/** How many digits a result is to have. */
export interface DigitsOption {
  /** Significant decimal digits, from 1 to 100,000. The default is 30. */
  readonly digits?: number;
}

/** What to prove. */
export interface EigOptions extends DigitsOption {
  /** Whether each disc also gets a basis of its invariant subspace. The default is false. */
  readonly vectors?: boolean;
}

/** @internal */
export type Request = Required<EigOptions>;

/** @internal Settles the options. One that is not known is refused, so that a misspelling cannot change the problem. */
export function readOptions(options: unknown, known: readonly (keyof EigOptions)[] = ["digits", "vectors"]): Request {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`the options must be an object, not ${quoted(options)}`);
  }
  const given = options as Record<string, unknown>;
  const unknown = Object.keys(given).find(
    (name) => !(known as readonly string[]).includes(name) && given[name] !== undefined,
  );
  if (unknown !== undefined) throw new InputError(`there is no option ${quoted(unknown)}`);
  const { digits = 30, vectors = false } = given;
  if (typeof vectors !== "boolean") throw new InputError(`vectors must be true or false, not ${quoted(vectors)}`);
  return { digits: wholeNumber("digits", digits, 1, 100_000), vectors };
}

/** @internal The relative accuracy, in bits, at which a disc is narrow enough for any later merging. */
export function bitsWanted(digits: number, order: number): number {
  return Math.ceil((digits + guardDigits(order) - 1) / DIGITS_PER_BIT);
}
