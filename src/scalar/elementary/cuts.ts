import type { RealArithmetic } from "../arithmetic.js";
import type { Complex } from "../complex.js";
import type { Interval } from "../interval.js";
import type { FunctionName } from "./names.js";

/** Whether x ≥ 0 is certain. Unlike `compare`, it knows that of an interval that starts at zero. */
export function isNotNegative<R>(real: RealArithmetic<R>, x: R): boolean {
  const { lower } = x as Interval<unknown>;
  const least = real.kind === "interval" ? ({ lower, upper: lower } as R) : x;
  return (real.compare(least, real.zero) ?? -1) >= 0;
}

/**
 * Whether a rectangle may meet a branch cut or branch point of a function. If not, the function is analytic on it, but
 * for poles. "pow" stands for a power of z whose exponent is not one whole number.
 */
export function meetsCut<R>(real: RealArithmetic<R>, name: FunctionName | "sqrt" | "pow", z: Complex<R>): boolean {
  const mayBeZero = (x: R): boolean => (real.compare(x, real.zero) ?? 0) === 0;
  const meets = (along: R, across: R): boolean => mayBeZero(across) && real.compare(real.abs(along), real.one) !== -1;
  if (name === "log" || name === "sqrt" || name === "pow" || name === "acosh") {
    return mayBeZero(z.im) && real.compare(z.re, name === "acosh" ? real.one : real.zero) !== 1;
  }
  if (name === "asin" || name === "acos" || name === "atanh") return meets(z.re, z.im);
  return (name === "atan" || name === "asinh") && meets(z.im, z.re);
}
