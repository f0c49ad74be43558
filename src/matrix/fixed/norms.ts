import { heap, loops } from "../../kernel/heap.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { addDown, addUp, greater, magnitude, type Magnitude, sqrtDown, sqrtUp, ZERO } from "../../scalar/magnitude.js";
import { columnsOf, type Layout } from "../frame.js";
import type { Fixed } from "./fixed.js";

/** Bounds on the norms of a real or complex vector: from above, except for `lengthDown`. */
export interface Norms {
  /** The 1-norm. */
  readonly sum: Magnitude;
  /** The largest modulus. */
  readonly largest: Magnitude;
  /** The 2-norm. */
  readonly length: Magnitude;
  readonly lengthDown: Magnitude;
}

/** More than the relative error of a float64 sum of fewer than 2^22 squares or integers. */
const SLACK = powerOfTwo(-30);

function columnSums(
  frame: Fixed,
  j: number,
): { sum: Magnitude; largest: Magnitude; above: Magnitude; below: Magnitude } {
  const x = frame.columns(j, 1).trimmed();
  if (x.limbs === 0) return { sum: ZERO, largest: ZERO, above: ZERO, below: ZERO };
  // The two leading limbs make an exact integer, and all the others together less than one unit of it.
  const tail = x.limbs > 2 ? 1 : 0;
  const { at, radix } = x;
  const second = x.limbs > 1 ? at + x.stride : -1;
  let sum = 0;
  let largest = 0;
  let above = 0;
  let below = 0;
  for (let i = 0; i < x.rows; i++) {
    const size = Math.abs(heap[at + i] * radix + (second < 0 ? 0 : heap[second + i]));
    sum += size + tail;
    if (size > largest) largest = size;
    above += (size + tail) * (size + tail);
    if (size > 0) below += (size - tail) * (size - tail);
  }
  const unit = -x.width * (x.top + 1);
  return {
    sum: magnitude(sum * (1 + SLACK), unit),
    largest: magnitude(largest + tail, unit),
    above: magnitude(above * (1 + SLACK), 2 * unit),
    below: magnitude(below * (1 - SLACK), 2 * unit),
  };
}

/** The norms of each vector of a frame. A complex modulus is bounded by |re| + |im|. */
export function vectorNorms(frame: Fixed, layout: Layout): Norms[] {
  return Array.from({ length: layout.reals + layout.pairs }, (_, j) => {
    const parts = columnsOf(layout, j).map((column) => columnSums(frame, column));
    return {
      sum: parts.map((part) => part.sum).reduce(addUp),
      largest: parts.map((part) => part.largest).reduce(addUp),
      length: sqrtUp(parts.map((part) => part.above).reduce(addUp)),
      lengthDown: sqrtDown(parts.map((part) => part.below).reduce(addDown)),
    };
  });
}

/** An upper bound on the greatest 1-norm among a frame's vectors. */
export function oneNorm(frame: Fixed, layout: Layout): Magnitude {
  return vectorNorms(frame, layout).reduce((most, { sum }) => greater(most, sum), ZERO);
}

/** An upper bound on the greatest modulus among a frame's entries. */
export function largestEntry(frame: Fixed, layout: Layout): Magnitude {
  return vectorNorms(frame, layout).reduce((most, { largest }) => greater(most, largest), ZERO);
}

/** log₂ of the largest entry, within a bit or two; for choices, never for bounds. */
export function log2Peak(matrix: Fixed): number {
  const x = matrix.trimmed();
  if (x.limbs === 0) return -Infinity;
  return Math.log2(Math.abs(heap[x.at + loops.largest(x.rows * x.cols, x.at, 1)])) - x.width * x.top;
}
