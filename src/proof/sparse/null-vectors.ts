// No enclosure proves an eigenvalue zero, but exact null vectors do. They are guessed from the refined vectors, as
// the short fractions near a basis in echelon form, and then checked in exact arithmetic.
import { reconstructFractions } from "../../exact/reconstruct.js";
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { denseOfLong, longOfDense } from "../../matrix/long/convert.js";
import { combination } from "../../matrix/long/long-product.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { type ExactSparse, forEachStored } from "../../matrix/sparse.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { addFractions, type Rational } from "../../scalar/exact/fraction.js";
import { divide } from "../../scalar/exact/integer.js";
import { float64 } from "../../scalar/float64.js";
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

/** Rows in which the columns are well independent, by elimination with pivoting. X is overwritten. */
function pivotRows<T, R>(x: Dense<T, R>): number[] {
  const { bulk, div, neg } = x.field;
  return Array.from({ length: x.cols }, (_, j) => {
    const row = bulk.largest(x.column(j));
    for (let k = j + 1; k < x.cols; k++) bulk.axpy(neg(div(x.get(row, k), x.get(row, j))), x.column(j), x.column(k));
    return row;
  });
}

/** The combinations of the chosen columns that are the identity in some rows. */
function echelonForm<T, R, S>(
  short: Arithmetic<S, number>,
  field: Arithmetic<T, R>,
  x: Long,
  chosen: readonly number[],
): { y: Long; pivots: number[] } | undefined {
  const { rows, cols, bottom, width } = x.re;
  const all = denseOfLong(short, x);
  const pivots = pivotRows(Dense.build(short, rows, chosen.length, (i, j) => all.get(i, chosen[j])));
  const corner = Dense.build(field, chosen.length, chosen.length, (i, j) => {
    const re = x.re.get(pivots[i], chosen[j]);
    return field.from(x.im ? { re, im: x.im.get(pivots[i], chosen[j]) } : re);
  });
  const inverse = invert(corner);
  if (!inverse) return undefined;
  const w = Dense.build(field, cols, chosen.length, (i, j) =>
    chosen.includes(i) ? inverse.get(chosen.indexOf(i), j) : field.zero,
  );
  return { y: combination(x, longOfDense(w, bottom, width), bottom).product, pivots };
}

/** True only if A is proved to have as many independent null vectors as columns are chosen. X is known to `bits` bits. */
export function hasNullVectors(a: ExactSparse, x: Long, chosen: readonly number[], bits: number): boolean {
  return scoped(() => {
    const { bottom, width } = x.re;
    const real = bigFloat(width * (bottom + 1));
    const form = x.im ? echelonForm(complex(float64), complex(real), x, chosen) : echelonForm(float64, real, x, chosen);
    const kept = Math.min(Math.floor(bits), width * bottom);
    if (!form || kept < 16) return false;
    const [modulus, dropped] = [1n << BigInt(kept), BigInt(width * bottom - kept)];
    const vectors: IntegerVector[] = [];
    for (let j = 0; j < chosen.length; j++) {
      const parts = listParts(form.y).map((part) =>
        Array.from({ length: a.order }, (_, i) => part.get(i, j).mantissa >> dropped),
      );
      const denominator = reconstructFractions(parts.flat(), modulus)?.denominator;
      if (denominator === undefined) return false;
      vectors.push(parts.map((part) => part.map((entry) => divide(entry * denominator, modulus, "nearest"))));
    }
    return areNullVectors(a, vectors, form.pivots);
  });
}
