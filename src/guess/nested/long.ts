// Long fixed-point matrices, corrected by short float64 steps. Nothing here bounds its errors: it makes guesses.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { complexOf, Dense, onMatrix, partsOf } from "../../matrix/dense.js";
import { longOfParts, roundedParts } from "../../matrix/long/convert.js";
import { topPlane } from "../../matrix/long/fixed.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, log2PeakOf, type Long, zerosWithRoom } from "../../matrix/long/long.js";
import type { Parts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import { float64 } from "../../scalar/float64.js";

/** The bits of a correction that are kept. More would cost a plane, and are seldom right. */
export const STEP_BITS = 34;

/** The last plane to keep, for products that are right to 2^−bits. One extra plane absorbs their truncation. */
export function planeFor(bits: number, { rows, width }: { rows: number; width: number }): number {
  return Math.ceil((bits + Math.log2(rows * (Math.abs(bits) + width))) / width) + 1;
}

function times(a: Parts<Dense<number>>, b: Parts<Dense<number>>): Parts<Dense<number>> {
  return a.im ? partsOf(complexOf(a).times(complexOf(b))) : { re: a.re.times(b.re), im: null };
}

/**
 * V⁻¹·C or C·V⁻¹, with a residual of about 2^−bits, by iterative refinement. C and V are both real or both complex. An
 * ill-conditioned V is not reported: the result is then inaccurate, which is harmless in a guess.
 */
export function divideLong(c: Long, side: "left" | "right", v: Long, bits: number): Long {
  const { rows, width } = v.re;
  const inOrder = <M>(divisor: M, other: M): [M, M] => (side === "left" ? [divisor, other] : [other, divisor]);
  const u = onMatrix(roundedParts(float64, v), (a) => partsOf(invert(a) ?? a));
  const growth = Math.max(0, ...[u.re, u.im ?? u.re].map((part) => log2Largest(float64, part.entries())));
  const most = Math.max(log2PeakOf(c), -bits) + Math.log2(rows) + width;
  const bottom = planeFor(bits, v.re);
  const quotient = zerosWithRoom(c, most + growth + width, bottom);
  const residual = addLong(zerosWithRoom(c, most + growth + 2 * width, bottom), c);
  for (let step = 0; step < (most + bits) / 8 + 4; step++) {
    const size = log2PeakOf(residual);
    if (size <= -bits || size > most) break;
    scoped(() => {
      const unit = topPlane(size, width);
      const last = Math.min(bottom, Math.ceil((STEP_BITS - size) / width));
      const change = longOfParts(times(...inOrder(u, roundedParts(float64, residual, unit))), last, width, unit);
      addLong(quotient, change);
      addLongProduct(residual, -1, ...inOrder(v, change));
    });
  }
  return quotient;
}
