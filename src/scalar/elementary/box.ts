// The functions compute in `interval(bigFloat(bits))`, whose values are called boxes here. It imports this folder in
// turn, so no module here may use an import while it loads.
import { compareDyadics, makeBigFloat } from "../big-float.js";
import { type BigFloat, negateDyadic, shiftDyadic, topBit } from "../exact/dyadic.js";
import { type Interval, interval, type IntervalArithmetic } from "../interval.js";

/** An interval with dyadic ends, of any length. */
export type Box = Interval<BigFloat>;
/** A box that is not the whole line. */
export type Bounded = Extract<Box, { lower: BigFloat }>;
/** A working arithmetic, of 48 bits or more. */
export type Field = IntervalArithmetic<BigFloat>;
/** A function whose result holds its value at every member of x, or is the whole line. */
export type Encloser = (w: Field, x: Box) => Box;

/** The whole line. */
export const ENTIRE = Object.freeze({ lower: null, upper: null });
/** The box [−1, 1]. */
export const UNIT: Bounded = { lower: { mantissa: -1n, exponent: 0 }, upper: { mantissa: 1n, exponent: 0 } };

const fields = new Map<number, Field>();

/** The working arithmetic of at least so many bits. */
export function working(bits: number): Field {
  const precision = Math.max(48, 16 * Math.ceil(bits / 16));
  if (fields.size > 64) fields.clear();
  if (!fields.has(precision)) fields.set(precision, interval(makeBigFloat(precision)));
  return fields.get(precision)!;
}

/** The box of x alone. */
export const point = (x: BigFloat): Bounded => ({ lower: x, upper: x });

/** The box of n·2^exponent alone, for a whole n. */
export const exactly = (n: number | bigint, exponent = 0): Bounded => point({ mantissa: BigInt(n), exponent });

/** (middle ± radius)·2^exponent. */
export function around(middle: bigint, radius: bigint, exponent: number): Bounded {
  return { lower: { mantissa: middle - radius, exponent }, upper: { mantissa: middle + radius, exponent } };
}

/** x·2^k. */
export function scaled(x: Box, k: number): Box {
  return x.lower ? { lower: shiftDyadic(x.lower, k), upper: shiftDyadic(x.upper, k) } : x;
}

/** ⌊x·2^bits⌋. */
export const fixed = (x: BigFloat, bits: number): bigint => x.mantissa << BigInt(x.exponent + bits);

/** The least k with |x| < 2^k. */
export const top = (x: BigFloat): number => (x.mantissa === 0n ? -Infinity : topBit(x));

/** The least k with |y| < 2^k for every member y. */
export const size = (x: Box): number => (x.lower ? Math.max(top(x.lower), top(x.upper)) : Infinity);

/** Whether x is a whole number. */
export function isWhole(x: BigFloat): boolean {
  return x.exponent >= 0 || x.mantissa === 0n || (top(x) > 0 && BigInt.asUintN(-x.exponent, x.mantissa) === 0n);
}

/** Whether a box has one member. */
export const isPoint = (x: Bounded): boolean => compareDyadics(x.lower, x.upper) === 0;

/** Whether zero is a member. */
export const holdsZero = (x: Box): boolean => !x.lower || (x.lower.mantissa <= 0n && x.upper.mantissa >= 0n);

/** At least upper − lower. */
export const width = (w: Field, x: Bounded): BigFloat => w.base.directed.add(x.upper, negateDyadic(x.lower), "up");

/** Whether one evaluation and a slope will do. The width is then at most 2^−16 of both 1 and |lower|. */
export function isNarrow(w: Field, x: Bounded): boolean {
  return x.lower === x.upper || top(width(w, x)) <= Math.min(0, top(x.lower) - 1) - w.precision / 3;
}

/** The least box that holds both. */
export function hull(a: Box, b: Box): Box {
  if (!a.lower || !b.lower) return ENTIRE;
  return {
    lower: compareDyadics(a.lower, b.lower) < 0 ? a.lower : b.lower,
    upper: compareDyadics(a.upper, b.upper) > 0 ? a.upper : b.upper,
  };
}

/** The common part of two boxes that hold the same number. */
export function meet(a: Box, b: Bounded): Box {
  if (!a.lower) return a;
  return {
    lower: compareDyadics(a.lower, b.lower) > 0 ? a.lower : b.lower,
    upper: compareDyadics(a.upper, b.upper) < 0 ? a.upper : b.upper,
  };
}

/** Whether all of a lies in b. */
export function isWithin(a: Box, b: Bounded): boolean {
  return a.lower !== null && compareDyadics(b.lower, a.lower) <= 0 && compareDyadics(a.upper, b.upper) <= 0;
}

/** The range of a function that is monotone on x, from a way to enclose it on narrow boxes. */
export function monotone(w: Field, x: Box, narrow: (w: Field, x: Bounded) => Box): Box {
  if (!x.lower) return x;
  return isNarrow(w, x) ? narrow(w, x) : hull(narrow(w, point(x.lower)), narrow(w, point(x.upper)));
}

/** The range of an odd increasing function, from a way to enclose it on narrow boxes that are not negative. */
export function odd(w: Field, x: Box, positive: (w: Field, x: Bounded) => Box): Box {
  return monotone(w, x, (_, y) => (y.lower.mantissa < 0n ? w.neg(positive(w, w.neg(y) as Bounded)) : positive(w, y)));
}
