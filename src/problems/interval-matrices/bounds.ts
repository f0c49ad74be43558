// Matrices of intervals as exact midpoints with a radius each, and upper bounds on products of such radii.
import { countWork } from "../../kernel/interrupt.js";
import { Ball } from "../../matrix/long/ball.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import {
  addDyadics,
  type BigFloat,
  DYADIC_ZERO,
  negateDyadic,
  shiftDyadic,
  subtractDyadics,
} from "../../scalar/exact/dyadic.js";
import type { Interval } from "../../scalar/interval.js";
import { addUp, dyadicOf, greater, magnitude, type Magnitude, sizeUp, sumSlack, ZERO } from "../../scalar/magnitude.js";

/** An interval with ends in `bigFloat`. */
export type Box = Interval<BigFloat>;

/** The numbers within `radius` of `middle`. `size` is at least |middle|. */
export interface Centred {
  readonly middle: BigFloat;
  readonly radius: Magnitude;
  readonly size: Magnitude;
}

/** Exactly zero. */
export const NOTHING: Centred = { middle: DYADIC_ZERO, radius: ZERO, size: ZERO };

/** a·2^k, exactly. */
export const scaled = (a: Magnitude, k: number): Magnitude => ({ m: a.m, e: a.e + k });

/** A bound on the modulus of every member. */
export const reachOf = ({ size, radius }: Centred): Magnitude => addUp(size, radius);

/** The columns of a matrix that has at least one row. */
export const transposed = <T>(rows: readonly (readonly T[])[]): T[][] =>
  rows[0].map((_, j) => rows.map((row) => row[j]));

/** Encloses an interval. An unbounded one gives zero, so the caller must look for those first. */
export function centredOf(base: RoundedArithmetic<BigFloat>, { lower, upper }: Box): Centred {
  if (lower === null || (lower.mantissa === 0n && upper.mantissa === 0n)) return NOTHING;
  countWork(1000 + base.precision);
  if (lower === upper) return { middle: lower, radius: ZERO, size: sizeUp(lower) };
  if (Math.abs(lower.exponent - upper.exponent) <= base.precision) {
    const middle = shiftDyadic(addDyadics(lower, upper), -1);
    return { middle, radius: scaled(sizeUp(subtractDyadics(upper, lower)), -1), size: sizeUp(middle) };
  }
  // The exact sum of ends so far apart could be enormous.
  const middle = shiftDyadic(base.add(lower, upper), -1);
  const distance = (from: BigFloat, to: BigFloat): Magnitude => sizeUp(base.directed.add(to, negateDyadic(from), "up"));
  return { middle, radius: greater(distance(lower, middle), distance(middle, upper)), size: sizeUp(middle) };
}

/** The interval middle ± radius, rounded outward. */
export function boxAround({ directed }: RoundedArithmetic<BigFloat>, middle: BigFloat, radius: Magnitude): Box {
  const reach = dyadicOf(radius);
  return { lower: directed.add(middle, negateDyadic(reach), "down"), upper: directed.add(middle, reach, "up") };
}

/** A ball around the midpoints, with entry (i, j) times 2^shift(i, j), to `bits` bits of the largest. */
export function ballOfMiddles(a: Centred[][], shift: (i: number, j: number) => number, bits: number): Ball {
  return Ball.of(a.length, a[0].length, bits, (i, j) => ({
    re: a[i][j].size.m === 0 ? 0 : shiftDyadic(a[i][j].middle, shift(i, j)),
    im: 0,
  }));
}

/** The greatest exponent in a list, and −∞ if all are zero. */
export function peakOf<T>(line: readonly T[], exponent: (x: T, k: number) => number): number {
  return line.reduce((most, x, k) => Math.max(most, exponent(x, k)), -Infinity);
}

/** The exponents in a flat line differ by at most this, so no product of two such entries underflows. */
const FLAT = 400;
const WEIGHTS = Float64Array.from({ length: FLAT + 1 }, (_, k) => powerOfTwo(-k));

/** The magnitudes m[k]·2^e[k] of a row or a column. Those outside the range from `first` to `last` are zero. */
export interface Line {
  readonly m: Float64Array;
  readonly e: Float64Array;
  readonly first: number;
  readonly last: number;
  /** Whether all have been given one exponent. */
  readonly isFlat: boolean;
}

/** One magnitude for each entry of these rows or columns. */
export function linesOf<T>(lines: readonly (readonly T[])[], of: (x: T) => Magnitude): Line[] {
  return lines.map((line) => {
    countWork(100 * line.length);
    const [m, e] = [new Float64Array(line.length), new Float64Array(line.length)];
    let [first, last, low, high] = [line.length, -1, Infinity, -Infinity];
    for (let k = 0; k < line.length; k++) {
      const size = of(line[k]);
      if (size.m === 0) continue;
      m[k] = size.m;
      e[k] = size.e;
      first = Math.min(first, (last = k));
      low = Math.min(low, size.e);
      high = Math.max(high, size.e);
    }
    const isFlat = high - low <= FLAT;
    for (let k = first; isFlat && k <= last; k++) if (m[k] > 0) m[k] *= WEIGHTS[high - e[k]];
    return { m, e: isFlat ? e.fill(high) : e, first, last, isFlat };
  });
}

/** Σ x_k·y_k as a double and an exponent. What lies more than 2^FLAT below the greatest term counts as too large. */
function gradedSum(x: Line, y: Line, first: number, last: number): [sum: number, top: number] {
  let [sum, top] = [0, -Infinity];
  for (let k = first; k <= last; k++) {
    if (x.m[k] === 0 || y.m[k] === 0) continue;
    const { m, e } = magnitude(x.m[k] * y.m[k], x.e[k] + y.e[k]);
    const weight = WEIGHTS[Math.min(Math.abs(top - e), FLAT)];
    sum = e > top ? sum * weight + m : sum + m * weight;
    top = Math.max(top, e);
  }
  return [sum, top];
}

/** At least Σ x_k·y_k, and zero only if every term is. Nothing underflows, and `sumSlack` covers the rounding. */
export function dotUp(x: Line, y: Line): Magnitude {
  const first = Math.max(x.first, y.first);
  const last = Math.min(x.last, y.last);
  let sum = 0;
  let top = x.e[0] + y.e[0];
  countWork(10 * x.m.length);
  if (x.isFlat && y.isFlat) for (let k = first, a = x.m, b = y.m; k <= last; k++) sum += a[k] * b[k];
  else [sum, top] = gradedSum(x, y, first, last);
  return magnitude(sum * (1 + sumSlack(x.m.length)), top);
}
