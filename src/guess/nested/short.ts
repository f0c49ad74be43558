// Real or complex float64 matrices, held as their parts.
import { heap } from "../../kernel/heap.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import type { Kept } from "../../matrix/long/copies.js";
import { listParts, mapParts, type Parts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import { addressOf } from "../../scalar/bulk/float64.js";
import { float64 } from "../../scalar/float64.js";

/** The columns of each part are contiguous. */
export type Short = Parts<Dense<number>>;

/** About log₂ of the largest part of an entry. */
export function log2LargestPart(a: Short): number {
  return Math.max(...listParts(a).map((part) => log2Largest(float64, part.entries())));
}

/** The product of two matrices that are both real or both complex. */
export function timesShort(a: Short, b: Short): Short {
  return a.im ? partsOf(complexOf(a).times(complexOf(b))) : { re: a.re.times(b.re), im: null };
}

/** A += factor·B, where A is complex if B is. */
export function addShort(a: Short, factor: number, b: Short): Short {
  listParts(b).forEach((part, k) => float64.bulk.axpy(factor, part.entries(), listParts(a)[k].entries()));
  return a;
}

/** A copy of the block whose first entry is (i, j). */
export function blockOf(a: Short, i: number, j: number, rows: number, cols: number): Short {
  return mapParts(a, (part) => part.block(i, j, rows, cols).clone());
}

/** Copies a matrix out of the kernels' memory. */
export function keepShort(a: Short): Kept<Short> {
  const { rows, cols } = a.re;
  const saved = mapParts(a, (part) => heap.slice(addressOf(part), addressOf(part) + rows * cols));
  return () =>
    mapParts(saved, (entries) => {
      const copy = Dense.zeros(float64, rows, cols);
      heap.set(entries, addressOf(copy));
      return copy;
    });
}
