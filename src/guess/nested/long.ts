// Long fixed-point matrices, corrected by short float64 steps. Nothing here bounds its errors: it makes guesses.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { complexOf, Dense, type Parts, partsOf } from "../../matrix/dense.js";
import { denseOfFixed, fixedOfDense, topPlane } from "../../matrix/long/convert.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { addPartsProduct, log2PeakOf, mapParts } from "../../matrix/long/parts.js";
import { scaleLines } from "../../matrix/long/scale.js";
import { log2Largest } from "../../matrix/vector.js";
import { float64 } from "../../scalar/float64.js";

/** The bits of a correction that are kept. More would cost a plane, and are seldom right. */
export const STEP_BITS = 34;

/** The last plane of a matrix whose products are to be right to 2^−bits. The spare one takes their truncation. */
export function planeFor(bits: number, { rows, width }: { rows: number; width: number }): number {
  return Math.ceil((bits + Math.log2(rows * (Math.abs(bits) + width))) / width) + 1;
}

/** Zeros of a's shape and kind, with room for entries of 2^size and down to plane `bottom`. */
export function zerosLike(a: Parts<Fixed>, size: number, bottom: number): Parts<Fixed> {
  return mapParts(a, ({ rows, cols, width }) =>
    Fixed.zeros(rows, cols, Math.min(topPlane(size, width), bottom) - 2, bottom, width),
  );
}

/** A += B, as far down as A goes. */
export function addParts(a: Parts<Fixed>, b: Parts<Fixed>): Parts<Fixed> {
  a.re.add(b.re.planes(b.re.top, a.re.bottom));
  if (a.im && b.im) a.im.add(b.im.planes(b.im.top, a.im.bottom));
  return a;
}

/** A with row or column i times 2^(sign·exponents[i]), down to plane `bottom`. */
export function scaleParts(
  a: Parts<Fixed>,
  lines: "rows" | "columns",
  exponents: readonly number[],
  sign: 1 | -1,
  bottom: number,
): Parts<Fixed> {
  const signed = exponents.map((e) => sign * e);
  return mapParts(a, (part) => scaleLines(part, lines, signed, bottom).scaled);
}

/** A in float64, in units of plane `unit`. */
export function lower(a: Parts<Fixed>, unit = 0): Parts<Dense<number>> {
  return mapParts(a, (part) => denseOfFixed(float64, part.shifted(-unit)));
}

/** The reverse of `lower`, rounded to plane `bottom`. */
export function lift(a: Parts<Dense<number>>, width: number, bottom: number, unit = 0): Parts<Fixed> {
  return mapParts(a, (part) => fixedOfDense(float64, part, bottom - unit, width).shifted(unit));
}

/** Runs generic code on the real or the complex matrix with these parts, which it may overwrite. */
export function onMatrix<V>(a: Parts<Dense<number>>, work: <T>(matrix: Dense<T, number>) => V): V {
  return a.im ? work(complexOf(a)) : work(a.re);
}

function times(a: Parts<Dense<number>>, b: Parts<Dense<number>>): Parts<Dense<number>> {
  return a.im ? partsOf(complexOf(a).times(complexOf(b))) : { re: a.re.times(b.re), im: null };
}

/**
 * V⁻¹·C or C·V⁻¹, with a residual of about 2^−bits, by iterative refinement. Both are real or both complex, and V is
 * well conditioned. If it is not, the quotient is merely wrong.
 */
export function divideLong(c: Parts<Fixed>, side: "left" | "right", v: Parts<Fixed>, bits: number): Parts<Fixed> {
  const { rows, width } = v.re;
  const inOrder = <M>(divisor: M, other: M): [M, M] => (side === "left" ? [divisor, other] : [other, divisor]);
  const u = onMatrix(lower(v), (a) => partsOf(invert(a) ?? a));
  const growth = Math.max(0, ...[u.re, u.im ?? u.re].map((part) => log2Largest(float64, part.entries())));
  const most = Math.max(log2PeakOf(c), -bits) + Math.log2(rows) + width;
  const bottom = planeFor(bits, v.re);
  const quotient = zerosLike(c, most + growth + width, bottom);
  const residual = addParts(zerosLike(c, most + growth + 2 * width, bottom), c);
  for (let step = 0; step < (most + bits) / 8 + 4; step++) {
    const size = log2PeakOf(residual);
    if (size <= -bits || size > most) break;
    scoped(() => {
      const unit = topPlane(size, width);
      const last = Math.min(bottom, Math.ceil((STEP_BITS - size) / width));
      const change = lift(times(...inOrder(u, lower(residual, unit))), width, last, unit);
      addParts(quotient, change);
      addPartsProduct(residual, -1, ...inOrder(v, change));
    });
  }
  return quotient;
}
