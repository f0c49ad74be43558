// Long fixed-point matrices, corrected by short float64 steps. Nothing here bounds its errors: it makes guesses.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { onMatrix, partsOf } from "../../matrix/dense.js";
import { longOfParts, roundedParts } from "../../matrix/long/convert.js";
import { addDoubles } from "../../matrix/long/deposit.js";
import { Fixed, topPlane } from "../../matrix/long/fixed.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, log2PeakOf, type Long, zerosWithRoom } from "../../matrix/long/long.js";
import { listParts, mapParts } from "../../matrix/parts.js";
import { addressOf } from "../../scalar/bulk/float64.js";
import { float64 } from "../../scalar/float64.js";
import { log2LargestPart, type Short, timesShort } from "./short.js";

/** The bits of a correction that are kept. More would cost a plane, and are seldom right. */
export const STEP_BITS = 34;

/** The most bits by which a correction in float64 is expected to lower a residual. */
export const FLOAT_BITS = 44;

/** An iteration has stalled when this many steps together gain fewer than this many bits. */
const STALL = { steps: 3, bits: 24 };

/**
 * The last plane to keep, for products that are right to about 2^−bits. One extra plane absorbs their truncation, whose
 * terms add up as random ones do.
 */
export function planeFor(bits: number, { rows, width }: { rows: number; width: number }): number {
  return Math.ceil((bits + Math.log2(rows * (Math.abs(bits) / width + 1)) / 2) / width) + 1;
}

/** The last plane of any part. */
export function bottomOf(x: Long): number {
  return Math.max(...listParts(x).map((part) => part.bottom));
}

/** A view of the planes from `first` to `last`, without planes of zeros at either end. */
export function planesBetween(x: Long, first: number, last: number): Long {
  return mapParts(x, (part) => part.planes(first, last).trimmed());
}

/** A + sign·B, exactly. Both are real or both complex. */
export function exactSum(a: Long, sign: 1 | -1, b: Long): Long {
  const size = Math.max(log2PeakOf(a), log2PeakOf(b));
  const sum = addLong(zerosWithRoom(a, size + 1, Math.max(bottomOf(a), bottomOf(b))), a);
  listParts(b).forEach((part, k) => listParts(sum)[k].add(part, sign));
  return planesBetween(sum, -Infinity, Infinity);
}

/**
 * Takes steps until the residual is about 2^−bits. Each is given log₂ of its size, and runs in a scope of its own.
 * False if a step refuses, or if the steps gain too little.
 */
export function converge(residual: Long, bits: number, step: (size: number) => boolean): boolean {
  // Each STALL.steps steps gain STALL.bits or end the loop.
  for (const sizes: number[] = []; ;) {
    const size = log2PeakOf(residual);
    if (size <= -bits) return true;
    if (size > (sizes.at(-STALL.steps) ?? Infinity) - STALL.bits || !scoped(() => step(size))) return false;
    sizes.push(size);
  }
}

/**
 * As `longOfParts`, but it overwrites A. A correction that follows a rounding may be slightly too large for two planes.
 * It is still put in two, which saves a third of its products. Those stay exact, since a plane has room for three.
 */
function inFewPlanes(a: Short, last: number, width: number, unit: number): Long {
  if (!(log2LargestPart(a) + width * (last - 2 - unit) < -0.5)) return longOfParts(a, last, width, unit);
  return mapParts(a, (part) => {
    const planes = Fixed.zeros(part.rows, part.cols, last - 1 - unit, last - unit, width);
    addDoubles(planes, addressOf(part), 0, planes.top, planes.bottom);
    return planes.shifted(unit);
  });
}

/**
 * V⁻¹·C or C·V⁻¹ by iterative refinement, and the remainder of C, which is about 2^−bits. C and V are both real or both
 * complex. The remainder is exact if V has no more than two planes below the point. An ill-conditioned V is not
 * reported: the result is then inaccurate, which is harmless in a guess.
 */
export function divideLong(
  c: Long,
  side: "left" | "right",
  v: Long,
  bits: number,
): { quotient: Long; remainder: Long } {
  const { rows, width } = v.re;
  const inOrder = <M>(divisor: M, other: M): [M, M] => (side === "left" ? [divisor, other] : [other, divisor]);
  const u = onMatrix(roundedParts(float64, v), (a) => partsOf(invert(a) ?? a));
  const growth = Math.max(0, log2LargestPart(u));
  const most = Math.max(log2PeakOf(c), -bits) + Math.log2(rows) + width;
  const bottom = Math.ceil((bits + Math.log2(rows) / 2) / width);
  const quotient = zerosWithRoom(c, most + growth + width, bottom);
  const remainder = addLong(zerosWithRoom(c, most + growth + 2 * width, Math.max(bottom + 2, bottomOf(c))), c);
  converge(remainder, bits, (size) => {
    if (size > most) return false;
    const unit = topPlane(size, width);
    const last = Math.min(bottom, Math.ceil((STEP_BITS - size) / width));
    const change = inFewPlanes(timesShort(...inOrder(u, roundedParts(float64, remainder, unit))), last, width, unit);
    addLong(quotient, change);
    addLongProduct(remainder, -1, ...inOrder(v, change));
    return true;
  });
  return { quotient, remainder };
}
