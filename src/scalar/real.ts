// What every real arithmetic derives from its own few operations.
import { ArithmeticError } from "../errors.js";
import type { Directed, Direction, RealArithmetic } from "./arithmetic.js";
import { arrayBulk } from "./bulk/array.js";
import { addFractions, divideFractions, multiplyFractions, type Rational } from "./exact/fraction.js";
import { fieldsOf } from "./exact/entry.js";
import { DIGITS_PER_BIT } from "./exact/format.js";

type Derived = "real" | "conj" | "re" | "im" | "fromReal" | "bulk" | "pi";

/** Completes and freezes a real arithmetic. Without a `bulk` of its own it keeps its vectors in arrays. */
export function realArithmetic<T, Core extends Omit<RealArithmetic<T>, Derived>>(
  core: Core & { readonly zero: T },
  bulk: (arithmetic: RealArithmetic<T>) => RealArithmetic<T>["bulk"] = arrayBulk,
): Core & RealArithmetic<T> {
  const same = (a: T): T => a;
  const arithmetic = { ...core, conj: same, re: same, fromReal: same, im: () => core.zero } as unknown as Core &
    RealArithmetic<T>;
  // Not enumerable, so that an arithmetic can be printed and compared.
  Object.defineProperty(arithmetic, "real", { value: arithmetic });
  Object.defineProperty(arithmetic, "bulk", { value: bulk(arithmetic) });
  let pi: T | undefined;
  Object.defineProperty(arithmetic, "pi", { get: () => (pi ??= Object.freeze(core.acos(core.neg(core.one)))) });
  return Object.freeze(arithmetic);
}

/** Directed operations that compute exactly and round once. */
export function directedByFractions<T>(
  exact: (a: T) => Rational,
  round: (q: Rational, direction: Direction) => T,
): Directed<T> {
  return {
    round,
    add: (a, b, direction) => round(addFractions(exact(a), exact(b)), direction),
    mul: (a, b, direction) => round(multiplyFractions(exact(a), exact(b)), direction),
    div: (a, b, direction) => round(divideFractions(exact(a), exact(b)), direction),
  };
}

/** The error for the exact value of an infinity or NaN. */
export function notFinite(name: string): ArithmeticError {
  return new ArithmeticError(`the ${name} value is not finite`);
}

/** Whether a caller's value is a rounded real arithmetic. */
export function isRoundedReal(value: unknown): boolean {
  const { kind, real } = fieldsOf(value);
  return kind === "rounded" && real === value;
}

/** Refuses a value of about 2^size whose exact fraction would not fit in a BigInt. */
export function checkFractionSize(name: string, size: number): void {
  if (Math.abs(size) > 1e8) throw new ArithmeticError(`the ${name} value's exponent is too large for a fraction`);
}

/** How many decimal digits identify a value of this many bits. */
export function digitsOfPrecision(bits: number): number {
  return Math.ceil(bits * DIGITS_PER_BIT) + 1;
}
