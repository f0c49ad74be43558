// Bounds on the distances between an answer's values and the true eigenvalues.
import { checkpoint } from "../../kernel/interrupt.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import {
  addFractions,
  compareFractions,
  log2Fraction,
  multiplyFractions,
  type Rational,
  shiftFraction,
} from "../../scalar/exact/fraction.js";
import {
  addUp,
  divDown,
  divUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  isLess,
  type Magnitude,
  subDown,
  timesUp,
} from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { type Disc, distanceDown, distanceUp, ORIGIN, type Point } from "../disc.js";
import { digitsOf, type Format, radixPower } from "./format.js";
import type { Range } from "./grid.js";
import { bestMatching } from "./matching.js";
import { greatestOf } from "./vectors.js";

/** The error of one value against one eigenvalue. */
export interface Miss {
  /** The index of the eigenvalue's disc. */
  readonly disc: number;
  readonly error: Range;
  readonly ulps: Range;
  readonly digits: number;
}

/** The unit in the last place of x ≥ 0, once it is rounded to the format. Zero counts as one. */
function lastPlace(x: Rational, format: Format): Rational {
  if (x.num === 0n) return lastPlace(rational.one, format);
  const nudged = addFractions(x, multiplyFractions(x, shiftFraction(radixPower(format, -format.places), -1)));
  let place = Math.floor(log2Fraction(x) * (format.radix === 2 ? 1 : DIGITS_PER_BIT)) + 2;
  while (compareFractions(radixPower(format, place), nudged) > 0) place--;
  return radixPower(format, Math.max(place + 1 - format.places, format.range?.least ?? -Infinity));
}

/** The greatest k ≤ most for which error ≤ 10^−k·size is proved, or zero. */
function provedDigits(error: Magnitude, size: Magnitude, most: number): number {
  let digits = 0;
  for (let x = timesUp(error, 10); digits < most && !isLess(size, x); x = timesUp(x, 10)) digits++;
  return digits;
}

/**
 * The greatest errors under the best one-to-one matchings, and each value's error under the best for the absolute
 * error. Disc k holds eigenvalue k. The error of an exact zero is counted relative to `norm`.
 */
export function forwardErrors(
  values: readonly Point[],
  discs: readonly Disc[],
  norm: Magnitude,
  format: Format,
): Omit<Miss, "disc"> & { misses: Miss[] } {
  const scales = discs.map((disc) => {
    const [re, im] = [rational.abs(disc.re), rational.abs(disc.im)];
    const isZero = re.num === 0n && im.num === 0n && disc.radius.m === 0;
    const unit = lastPlace(isZero ? fractionOfDyadic(dyadicOf(norm)) : compareFractions(re, im) < 0 ? im : re, format);
    const size = isZero ? norm : subDown(distanceDown(disc, ORIGIN), disc.radius);
    return { size, lower: fractionDown(unit), upper: fractionUp(unit) };
  });
  const table = values.map((value) => {
    checkpoint();
    return discs.map((disc, k) => {
      const lower = subDown(distanceDown(value, disc), disc.radius);
      const upper = addUp(distanceUp(value, disc), disc.radius);
      const ulps = { lower: divDown(lower, scales[k].upper), upper: divUp(upper, scales[k].lower) };
      return { disc: k, error: { lower, upper }, ulps };
    });
  });
  const most = digitsOf(format);
  const matched = (name: "error" | "ulps", end: keyof Range): Miss[] =>
    bestMatching(table.map((row) => row.map((cell) => cell[name][end]))).map((k, j) => ({
      ...table[j][k],
      digits: provedDigits(table[j][k].error.upper, scales[k].size, most),
    }));
  // The true errors lie between the lower and the upper table, and so does the best matching's greatest error.
  const best = (name: "error" | "ulps", byUpper: readonly Miss[]): Range => ({
    lower: greatestOf(matched(name, "lower").map((miss) => miss[name])).lower,
    upper: greatestOf(byUpper.map((miss) => miss[name])).upper,
  });
  const [misses, relative] = [matched("error", "upper"), matched("ulps", "upper")];
  const fewest = (list: readonly Miss[]): number => Math.min(most, ...list.map(({ digits }) => digits));
  return {
    misses,
    error: best("error", misses),
    ulps: best("ulps", relative),
    digits: Math.max(fewest(misses), fewest(relative)),
  };
}
