// Reads a caller's approximate eigenpairs into fixed point. The proofs hold for any guess, so this code is free to
// round, rescale or replace it.
import { InputError, located } from "../errors.js";
import { listOf, vectorOf } from "../matrix/checks.js";
import { type Layout, uniformLayout, columnCount } from "../matrix/frame.js";
import { fixedOfFractions } from "../matrix/long/convert.js";
import type { ScaledMatrix } from "../matrix/scaled.js";
import type { FixedGuess } from "../proof/dense/few-vectors.js";
import { readCentre } from "../scalar/exact/enclosed.js";
import { type Entry, fieldsOf, fractionOf, log2Exact } from "../scalar/exact/entry.js";
import { log2Fraction, multiplyFractions, type Rational, shiftFraction } from "../scalar/exact/fraction.js";
import { bitLength } from "../scalar/exact/integer.js";
import type { Exact, ExactReal } from "../scalar/exact/parse.js";

/** Approximate eigenvalues and, for each, a vector of any length. `vectors[j]` belongs to `values[j]`. */
export interface EigensystemGuess {
  readonly values: ArrayLike<Entry>;
  readonly vectors: readonly ArrayLike<Entry>[];
}

/** @internal A guess whose entries have been read as exact numbers. */
export interface ExactGuess {
  readonly values: Exact[];
  readonly vectors: Exact[][];
}

/** @internal The entries of a list of guesses, as exact numbers. */
export function readList(name: string, entries: unknown[]): Exact[] {
  return entries.map((entry, i) =>
    located(
      () => `${name}, entry ${i + 1}`,
      () => readCentre(entry),
    ),
  );
}

/** @internal Reads a guess for a matrix of order n. It must have `count` pairs if that is given, or else 1 to n. */
export function readGuess(guess: unknown, n: number, count?: number): ExactGuess {
  const { values, vectors } = fieldsOf(guess);
  const k = count ?? listOf("values", values).length;
  if (count === undefined && (k < 1 || k > n))
    throw new InputError(`the guess has ${k} values, but must have from 1 to ${n}`);
  return {
    values: readList("values", vectorOf("values", values, k)),
    vectors: vectorOf("vectors", vectors, k).map((x, j) =>
      readList(`vector ${j + 1}`, vectorOf(`vector ${j + 1}`, x, n)),
    ),
  };
}

const log2Modulus = ({ re, im }: Exact): number => Math.max(log2Exact(re), log2Exact(im));

/** Bits kept beyond those asked, for the guess's condition number. */
const SPARE_BITS = 128;
/** The most bits spent on a guess of long numbers, or on values that are tiny beside the matrix. */
const MOST_EXTRA_BITS = 20_000;

/** The bits in the longest denominator of a guess. */
function longestFraction({ values, vectors }: ExactGuess): number {
  const bits = (x: ExactReal): number => (typeof x === "number" ? 0 : bitLength(x.den));
  return [values, ...vectors].flat().reduce((most, { re, im }) => Math.max(most, bits(re), bits(im)), 0);
}

/** @internal A guess in fixed point, with vectors of length near one. */
export function fixedGuess(matrix: ScaledMatrix, guess: ExactGuess, bits: number): FixedGuess {
  const { order: n, width, factor, similarity, isHermitian } = matrix;
  const k = guess.values.length;
  const sizes = guess.values.map((value) => log2Modulus(value) + log2Fraction(factor));
  // No eigenvalue of the scaled matrix exceeds n in modulus, so a value too large for fixed point is replaced by zero.
  const values = guess.values.map(({ re, im }, j) =>
    sizes[j] > width - 5 ? { re: 0, im: 0 } : { re, im: isHermitian ? 0 : im },
  );
  // Rounding must not be what limits the proof.
  const extra = Math.max(longestFraction(guess), -Math.min(0, ...sizes.filter(Number.isFinite)));
  const bottom = Math.ceil((bits + Math.min(extra, MOST_EXTRA_BITS) + SPARE_BITS) / width) + 1;
  const layout: Layout = uniformLayout(
    k,
    matrix.isReal && [values, ...guess.vectors].every((x) => x.every(({ im }) => im === 0)),
  );
  const part = (z: Exact, j: number): Rational => fractionOf(j < k ? z.re : z.im);
  const shifts = guess.vectors.map((x) => {
    const logs = similarity.order.map((row, i) => log2Modulus(x[row]) - similarity.exponents[i]);
    const largest = Math.max(...logs);
    const squares = logs.reduce((sum, log) => sum + 4 ** (log - largest), 0);
    return Number.isFinite(largest) ? -Math.round(largest + Math.log2(squares) / 2) : 0;
  });
  const shape = { cols: columnCount(layout), bottom, width };
  const x = fixedOfFractions({ ...shape, rows: n, size: 1 }, (i, j) =>
    shiftFraction(part(guess.vectors[j % k][similarity.order[i]], j), shifts[j % k] - similarity.exponents[i]),
  );
  const lambda = fixedOfFractions({ ...shape, rows: 1, size: width - 3 }, (_, j) =>
    multiplyFractions(part(values[j % k], j), factor),
  );
  return { layout, vectors: x, values: lambda };
}
