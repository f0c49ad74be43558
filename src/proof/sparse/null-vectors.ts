// No enclosure proves an eigenvalue zero, but exact null vectors do. They are guessed, and checked here exactly.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { copyOf } from "../../matrix/long/copies.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts, mapParts } from "../../matrix/parts.js";
import { type ExactSparse, forEachStored } from "../../matrix/sparse.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { addFractions, type Rational } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";

/** A vector of Gaussian integers: its real parts, then any imaginary ones. */
export type IntegerVector = readonly (readonly bigint[])[];

/** Whether A·v = 0. */
function isNull(a: ExactSparse, v: IntegerVector): boolean {
  const sums = [0, 1].map(() => new Array<Rational>(a.order).fill(rational.zero));
  listParts(a).forEach((entries, p) =>
    v.forEach((part, q) => {
      checkpoint();
      const sum = sums[(p + q) % 2];
      forEachStored(a, (i, j, k) => {
        if (part[j] === 0n) return;
        const { num, den } = fractionOf(entries[k]);
        const term = { num: (p + q === 2 ? -num : num) * part[j], den };
        // Reducing keeps the denominator of a long row short.
        sum[i] = sum[i].den === den ? addFractions(sum[i], term) : rational.add(sum[i], term);
      });
    }),
  );
  return sums.every((sum) => sum.every(({ num }) => num === 0n));
}

/** True only if the vectors are null vectors of A, and are independent because `pivots` make them diagonal. */
function areNullVectors(a: ExactSparse, vectors: readonly IntegerVector[], pivots: readonly number[]): boolean {
  const isDiagonal = vectors.every((v, j) =>
    pivots.every((row, k) => v.some((part) => part[row] !== 0n) === (j === k)),
  );
  return pivots.length === vectors.length && isDiagonal && vectors.every((v) => isNull(a, v));
}

/** Guesses null vectors in the span of some columns of X, which is known to so many bits. */
export type NullVectorGuesser = (
  x: Long,
  chosen: readonly number[],
  bits: number,
) => { vectors: readonly IntegerVector[]; pivots: readonly number[] } | undefined;

/** True only if A is proved to have as many independent null vectors as columns are chosen. */
export function hasNullVectors(
  a: ExactSparse,
  x: Long,
  chosen: readonly number[],
  bits: number,
  guesser: NullVectorGuesser,
): boolean {
  const guess = scoped(() => guesser(mapParts(x, copyOf), [...chosen], bits));
  const isWhole = (v: IntegerVector): boolean => v.length <= 2 && v.every(({ length }) => length === a.order);
  if (guess?.vectors.length !== chosen.length || !guess.vectors.every(isWhole)) return false;
  return (
    guess.pivots.every((row) => Number.isInteger(row) && row >= 0 && row < a.order) &&
    areNullVectors(a, guess.vectors, guess.pivots)
  );
}
