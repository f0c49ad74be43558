// Guesses exact null vectors from refined ones, as the short fractions near a basis in echelon form.
import { reconstructFractions } from "../../exact/reconstruct.js";
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { denseOfLong, longOfDense } from "../../matrix/long/convert.js";
import { combination } from "../../matrix/long/long-product.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { divide } from "../../scalar/exact/integer.js";
import { float64 } from "../../scalar/float64.js";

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

/**
 * Integer vectors in the span of the chosen columns of X, which is known to `bits` bits. Each is zero in the pivot rows
 * of the others.
 */
export function guessNullVectors(
  x: Long,
  chosen: readonly number[],
  bits: number,
): { vectors: bigint[][][]; pivots: number[] } | undefined {
  return scoped(() => {
    const { bottom, width } = x.re;
    const real = bigFloat(width * (bottom + 1));
    const form = x.im ? echelonForm(complex(float64), complex(real), x, chosen) : echelonForm(float64, real, x, chosen);
    const kept = Math.min(Math.floor(bits), width * bottom);
    if (!form || kept < 16) return undefined;
    const [modulus, dropped] = [1n << BigInt(kept), BigInt(width * bottom - kept)];
    const vectors: bigint[][][] = [];
    for (let j = 0; j < chosen.length; j++) {
      const parts = listParts(form.y).map((part) =>
        Array.from({ length: x.re.rows }, (_, i) => part.get(i, j).mantissa >> dropped),
      );
      const denominator = reconstructFractions(parts.flat(), modulus)?.denominator;
      if (denominator === undefined) return undefined;
      vectors.push(parts.map((part) => part.map((entry) => divide(entry * denominator, modulus, "nearest"))));
    }
    return { vectors, pivots: form.pivots };
  });
}
