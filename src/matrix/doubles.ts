// Most matrices, once their denominators are cleared and their scales balanced, are exactly matrices of doubles.
import { exponentOf, powerOfTwo, timesPowerOfTwo } from "../scalar/exact/double.js";
import type { ExactReal } from "../scalar/exact/parse.js";

/** Multiples of 2^lowest that are below 2^size in magnitude. Unless all are zero, both exponents are within ±900. */
export interface ExactDoubles {
  readonly entries: Float64Array;
  readonly size: number;
  readonly lowest: number;
}

/** x·denominator, or NaN unless that is surely exact. The denominator is a multiple of that of x. */
function cleared(x: ExactReal, denominator: number): number {
  const whole = typeof x === "number" ? x : Number(x.num);
  const product = whole * (typeof x === "number" ? denominator : denominator / Number(x.den));
  // Rounding is monotone, so an integer that is rounded to less than 2^53 was not rounded.
  return Number.isInteger(whole) && Number.isSafeInteger(product) ? product : NaN;
}

/** The entries a_ij·denominator·2^(e_j − f_i) of a square matrix, if all are doubles of moderate size. */
export function exactDoubles(
  part: readonly ExactReal[],
  denominator: bigint,
  exponents: readonly number[],
  rowExponents: readonly number[],
): ExactDoubles | undefined {
  const n = exponents.length;
  const factor = Number(denominator);
  if (!Number.isSafeInteger(factor)) return undefined;
  const entries = new Float64Array(n * n);
  let least = Infinity;
  let most = 0;
  let areIntegers = true;
  for (let j = 0, index = 0; j < n; j++) {
    for (let i = 0; i < n; i++, index++) {
      const x = part[index];
      if (x === 0) continue;
      const whole = typeof x === "number" && factor === 1 ? x : cleared(x, factor);
      const entry = (entries[index] = timesPowerOfTwo(whole, exponents[j] - rowExponents[i]));
      const size = Math.abs(entry);
      if (size < least) least = size;
      if (size > most) most = size;
      else if (Number.isNaN(size)) return undefined;
      areIntegers &&= Number.isInteger(entry);
    }
  }
  if (!(least > powerOfTwo(-840) && most < powerOfTwo(890))) return undefined;
  if (most === 0) return { entries, size: -Infinity, lowest: 0 };
  return { entries, size: exponentOf(most) + 1, lowest: areIntegers ? 0 : exponentOf(least) - 52 };
}
