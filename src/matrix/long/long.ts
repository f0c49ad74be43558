// Long matrices: real or complex, in fixed point, in the kernels' memory.
import { loops } from "../../kernel/heap.js";
import type { Complex } from "../../scalar/exact/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { addUp, type Magnitude, mulUp, sqrtUp, timesUp, ZERO } from "../../scalar/magnitude.js";
import { uniformLayout } from "../frame.js";
import { listParts, mapParts, type Parts } from "../parts.js";
import { Fixed, topPlane } from "./fixed.js";
import { log2Peak, vectorNorms } from "./norms.js";

/** A real or complex fixed-point matrix. */
export type Long = Parts<Fixed>;

/** Zeros with the limb width of `like`, and complex if that is. */
export function zerosLike(like: Long, rows: number, cols: number, top: number, bottom: number): Long {
  return mapParts(like, ({ width }) => Fixed.zeros(rows, cols, Math.min(top, bottom), bottom, width));
}

/** The first plane that is not zero. */
export function topOf(x: Long): number {
  return Math.min(...listParts(x).map((part) => part.trimmed().top));
}

/** A copy with room from plane `top` to `bottom`. */
export function extended(x: Long, top: number, bottom: number): Long {
  const copy = zerosLike(x, x.re.rows, x.re.cols, top, bottom);
  addLong(copy, x);
  return copy;
}

/** A bound on the Frobenius norm of any matrix whose entries are within `error` of these. */
export function frobeniusUp(x: Long, error = ZERO): Magnitude {
  const lengths = listParts(x).flatMap((part) => vectorNorms(part, uniformLayout(part.cols, true)));
  const stored = sqrtUp(lengths.reduce((sum, { length }) => addUp(sum, mulUp(length, length)), ZERO));
  return addUp(stored, sqrtUp(timesUp(mulUp(error, error), x.re.rows * x.re.cols)));
}

/** Zeros of a's shape and kind, with room for entries of 2^size and down to plane `bottom`. */
export function zerosWithRoom(a: Long, size: number, bottom: number): Long {
  return mapParts(a, ({ rows, cols, width }) =>
    Fixed.zeros(rows, cols, Math.min(topPlane(size, width), bottom) - 2, bottom, width),
  );
}

/** Adds a term exactly, but for its planes below the last of the sum. The sum is complex if the term is. */
export function addLong(sum: Long, term: Long): Long {
  listParts(term).forEach((part, k) => listParts(sum)[k].add(part.planes(part.top, sum.re.bottom)));
  return sum;
}

/** About log₂ of the largest part of an entry; for choices, never for bounds. */
export function log2PeakOf({ re, im }: Long): number {
  return Math.max(log2Peak(re), im ? log2Peak(im) : -Infinity);
}

/** Writes ± some rows of `source` into zeros of `target`, with their first entry at (row, col). */
export function placeRows(
  source: Fixed,
  { from, count, sign = 1 }: { from: number; count: number; sign?: 1 | -1 },
  target: Fixed,
  [row, col]: [number, number],
): void {
  const x = source.trimmed();
  if (x.limbs > 0) target.checkRoom(x.top, x.bottom, x);
  for (let k = x.top; k <= x.bottom; k++) {
    for (let j = 0; j < x.cols; j++) {
      loops.axpy(count, sign, x.plane(k) + from + j * x.rows, 1, target.plane(k) + row + (col + j) * target.rows, 1);
    }
  }
}

/** A long matrix as plain numbers, column by column. Unlike a `Long`, it outlives its scope. */
export type Columns = readonly (readonly Complex<BigFloat>[])[];
