import { heap, loops } from "../../kernel/heap.js";
import {
  addDown,
  addUp,
  greater,
  magnitude,
  type Magnitude,
  sqrtDown,
  sqrtUp,
  ZERO,
  sumSlack,
} from "../../scalar/magnitude.js";
import type { Layout } from "../frame.js";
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

function columnSums(
  frame: Fixed,
  j: number,
): { sum: Magnitude; largest: Magnitude; above: Magnitude; below: Magnitude } {
  const x = frame.columns(j, 1).trimmed();
  if (x.limbs === 0) return { sum: ZERO, largest: ZERO, above: ZERO, below: ZERO };
  // The two leading limbs make an exact integer, and all the others together less than one unit of it.
  const [second, radix] = x.limbs > 1 ? [x.at + x.stride, x.radix] : [x.at, x.radix - 1];
  const at = loops.leadingSums(x.rows, x.at, second, radix, x.limbs > 2 ? 1 : 0);
  const [sum, largest, above, below] = [heap[at], heap[at + 1], heap[at + 2], heap[at + 3]];
  const slack = sumSlack(x.rows);
  const unit = -x.width * (x.top + 1);
  return {
    sum: magnitude(sum * (1 + slack), unit),
    largest: magnitude(largest, unit),
    above: magnitude(above * (1 + slack), 2 * unit),
    below: magnitude(below * (1 - slack), 2 * unit),
  };
}

/** The norms of each vector of a frame. A complex modulus is bounded by |re| + |im|. */
export function vectorNorms(frame: Fixed, layout: Layout): Norms[] {
  return Array.from({ length: layout.reals + layout.pairs }, (_, j) => {
    const re = columnSums(frame, j);
    if (j < layout.reals)
      return { sum: re.sum, largest: re.largest, length: sqrtUp(re.above), lengthDown: sqrtDown(re.below) };
    const im = columnSums(frame, j + layout.pairs);
    return {
      sum: addUp(re.sum, im.sum),
      largest: addUp(re.largest, im.largest),
      length: sqrtUp(addUp(re.above, im.above)),
      lengthDown: sqrtDown(addDown(re.below, im.below)),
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
  const x = matrix.leading(1);
  if (x.limbs === 0) return -Infinity;
  return Math.log2(loops.peak(x.rows * x.cols, x.at, x.at, 0)) - x.width * x.top;
}
