// Back substitution with a shifted triangular matrix. It runs once for each entry of a solution, so for complex float64
// it has a form that makes no objects.
import { heap, loops } from "../kernel/heap.js";
import { type Dense, partsOf } from "../matrix/dense.js";
import { addressOf } from "../scalar/bulk/float64.js";
import { float64 } from "../scalar/float64.js";

/**
 * One step of (shift − T)·x = c, in place in column j of X: divides entry i by its pivot, and adds its multiple of T's
 * column i to the entries above it. A pivot of zero gives entries that are not finite, or throws as the arithmetic does.
 */
export type Substitution<T> = (shift: T, i: number, j: number) => void;

/** The step for an upper triangular T and right sides X. */
export function substitutionOf<T, R>(t: Dense<T, R>, x: Dense<T, R>): Substitution<T> {
  const { field } = t;
  const parts = [t, x].map(partsOf).flatMap(({ re, im }) => (im ? [re, im] : []));
  if ((field.real as unknown) !== float64 || parts.length === 0) {
    return (shift, i, j) => {
      const entry = field.div(x.get(i, j), field.sub(shift, t.get(i, i)));
      x.set(i, j, entry);
      field.bulk.axpy(entry, t.column(i, 0, i), x.column(j, 0, i));
    };
  }
  const [tRe, tIm, xRe, xIm] = (parts as unknown as Dense<number>[]).map(addressOf);
  return (shift, i, j) => {
    const { re: shiftRe, im: shiftIm } = shift as { re: number; im: number };
    const from = i * t.stride;
    const to = j * x.stride;
    const a = shiftRe - heap[tRe + from + i];
    const b = shiftIm - heap[tIm + from + i];
    // Dividing by the larger part first keeps the square of a tiny pivot in range.
    const size = Math.max(Math.abs(a), Math.abs(b));
    const c = a / size;
    const d = b / size;
    const square = (c * c + d * d) * size;
    const re = (heap[xRe + to + i] * c + heap[xIm + to + i] * d) / square;
    const im = (heap[xIm + to + i] * c - heap[xRe + to + i] * d) / square;
    heap[xRe + to + i] = re;
    heap[xIm + to + i] = im;
    loops.axpy(i, re, tRe + from, 1, xRe + to, 1);
    loops.axpy(i, re, tIm + from, 1, xIm + to, 1);
    if (im === 0) return;
    loops.axpy(i, -im, tIm + from, 1, xRe + to, 1);
    loops.axpy(i, im, tRe + from, 1, xIm + to, 1);
  };
}
