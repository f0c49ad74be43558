// A matrix and an answer, rounded once to integer multiples of a power of two. The proofs then compute exactly, and
// add the distance that this rounding moved their data.
import { log2Fraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { divide } from "../../scalar/exact/integer.js";
import { magnitude, type Magnitude, mulUp, sqrtUp } from "../../scalar/magnitude.js";
import type { Point } from "../disc.js";
import { type Gaussian, lengthUp } from "./gaussian.js";

/** A proved range of a quantity that is not negative. */
export interface Range {
  readonly lower: Magnitude;
  readonly upper: Magnitude;
}

/** The numbers entries·2^unit, whose distance from the given ones is at most `slack` in the 2-norm. */
export interface Rounded {
  readonly entries: Gaussian[];
  readonly unit: number;
  readonly slack: Magnitude;
}

/** The numbers, rounded to multiples of 2^unit. */
export function roundTo(points: readonly Point[], unit: number): Rounded {
  let inexact = 0;
  const round = (q: Rational): bigint => {
    if (q.num === 0n) return 0n;
    const { num, den } = shiftFraction(q, -unit);
    const nearest = divide(num, den, "nearest");
    if (nearest * den !== num) inexact++;
    return nearest;
  };
  const entries = points.map(({ re, im }) => ({ re: round(re), im: round(im) }));
  return { entries, unit, slack: mulUp(sqrtUp(magnitude(inexact)), magnitude(1, unit - 1)) };
}

/** The unit in which the largest of the numbers has about so many bits. */
export function unitFor(points: readonly Point[], bits: number): number {
  const top = points.reduce((most, { re, im }) => Math.max(most, log2Fraction(re), log2Fraction(im)), -Infinity);
  return (top === -Infinity ? 0 : Math.ceil(top)) - bits;
}

/** A and the answer's values, in multiples of 2^unit, in which the largest number has about `bits` bits. */
export interface Grid {
  readonly bits: number;
  readonly unit: number;
  readonly rows: Gaussian[][];
  readonly values: Gaussian[];
  /** The Frobenius norm of the rounded matrix, from above. */
  readonly norm: Magnitude;
  /** How far the rounding moved the matrix in the Frobenius norm, and the values in the 2-norm. */
  readonly matrixSlack: Magnitude;
  readonly valueSlack: Magnitude;
}

/** The grid of a square matrix and as many values. */
export function gridOf(matrix: readonly Point[][], values: readonly Point[], bits: number): Grid {
  const n = matrix.length;
  const unit = unitFor([...matrix.flat(), ...values], bits);
  const [a, answer] = [roundTo(matrix.flat(), unit), roundTo(values, unit)];
  return {
    bits,
    unit,
    rows: matrix.map((_, i) => a.entries.slice(i * n, (i + 1) * n)),
    values: answer.entries,
    norm: lengthUp(a.entries, unit),
    matrixSlack: a.slack,
    valueSlack: answer.slack,
  };
}
