// Real or complex fixed-point matrices, held as their parts.
import { heap, loops } from "../../kernel/heap.js";
import { addUp, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import type { Parts } from "../dense.js";
import type { Layout } from "../frame.js";
import { Fixed } from "./fixed.js";
import { log2Peak } from "./norms.js";
import { addProduct } from "./product.js";

/** The same operation on each part. */
export function mapParts<A, B>({ re, im }: Parts<A>, image: (part: A) => B): Parts<B> {
  return { re: image(re), im: im === null ? null : image(im) };
}

/** About log₂ of the largest part of an entry; for choices, never for bounds. */
export function log2PeakOf({ re, im }: Parts<Fixed>): number {
  return Math.max(log2Peak(re), im ? log2Peak(im) : -Infinity);
}

/** C += sign·A·B, where C is complex if a factor is. Returns a bound on the error of each real entry. */
export function addPartsProduct(c: Parts<Fixed>, sign: 1 | -1, a: Parts<Fixed>, b: Parts<Fixed>): Magnitude {
  if (!c.im && (a.im || b.im)) throw new Error("a complex product needs an imaginary part");
  const add = (to: Fixed | null, by: 1 | -1, left: Fixed | null, right: Fixed | null): Magnitude =>
    to && left && right ? addProduct(to, by, left, right) : ZERO;
  return [
    add(c.re, sign, a.re, b.re),
    add(c.re, sign < 0 ? 1 : -1, a.im, b.im),
    add(c.im, sign, a.re, b.im),
    add(c.im, sign, a.im, b.re),
  ].reduce(addUp);
}

/** A view of `count` vectors of a frame from vector `first` on, which are all real or all complex. */
export function vectorsOf(frame: Fixed, { reals, pairs }: Layout, first: number, count: number): Parts<Fixed> {
  if (first < 0 || first + count > (first < reals ? reals : reals + pairs)) throw new Error("vectors of both kinds");
  return { re: frame.columns(first, count), im: first < reals ? null : frame.columns(first + pairs, count) };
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

/** A matrix that outlives its scope. Each call puts a copy into the current one. */
export type Kept<M> = () => M;

/** Copies a matrix out of the kernels' memory. */
export function keep(matrix: Fixed): Kept<Fixed> {
  const x = matrix.trimmed();
  const size = x.rows * x.cols;
  const limbs = new Float64Array(size * x.limbs);
  for (let k = x.top; k <= x.bottom; k++) limbs.set(heap.subarray(x.plane(k), x.plane(k) + size), (k - x.top) * size);
  const [top, bottom] = x.limbs > 0 ? [x.top, x.bottom] : [matrix.bottom + 1, matrix.bottom];
  return () => {
    const copy = Fixed.zeros(x.rows, x.cols, top, bottom, x.width);
    heap.set(limbs, copy.at);
    return copy;
  };
}

/** Copies both parts out of the kernels' memory. */
export function keepParts(parts: Parts<Fixed>): Kept<Parts<Fixed>> {
  const kept = mapParts(parts, keep);
  return () => mapParts(kept, (restore) => restore());
}
