// The similarity B → V⁻¹BV that brings a block nearer to normal, for V = Q·D with a short, well conditioned Q and a
// diagonal D of powers of two. It is linear in B, so later digits of B can follow the first ones through it.
import { scoped } from "../../kernel/heap.js";
import { type Dense, partsOf } from "../../matrix/dense.js";
import { columnCount } from "../../matrix/frame.js";
import { longOfDense } from "../../matrix/long/convert.js";
import { keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, log2PeakOf, type Long, zerosWithRoom } from "../../matrix/long/long.js";
import { addFrameProduct } from "../../matrix/long/product.js";
import { scaleLines, scaleParts } from "../../matrix/long/scale.js";
import { listParts } from "../../matrix/parts.js";
import { float64 } from "../../scalar/float64.js";
import { bottomOf, divideLong, exactSum, planeFor, planesBetween } from "./long.js";
import { type Short, timesShort } from "./short.js";
import { computed, inverseBits, normalized, type Solution } from "./solution.js";

/** The planes to which a Schur basis is rounded. */
export const Q_PLANES = 2;

/** One such similarity, with what it has so far left out of its result. */
export class Flattening<T = unknown> {
  private readonly q: Kept<Long>;
  private readonly exponents: readonly number[];
  /** The planes of B that were too small to use, and what the division by Q left of the others. */
  private rest: { planes: Kept<Long>; remainder: Kept<Long> } | undefined;

  /** For a Schur basis, which is overwritten, and real exponents e ≤ 0. */
  constructor(q: Dense<T, number>, exponents: readonly number[], width: number) {
    // Columns of length below one half fill two planes and no more.
    this.exponents = exponents.map((e) => Math.floor(e) + 2);
    exponents.forEach((e, j) => q.field.bulk.scale(q.field.from(2 ** (e - this.exponents[j])), q.column(j)));
    this.q = keepParts(longOfDense(q, Q_PLANES, width));
  }

  /** Takes one more term of B, and gives one of V⁻¹BV. Their sum is right for a B that is changed by about 2^noise. */
  pass(term: Long, noise: number): Kept<Long> {
    const { rest, exponents } = this;
    const { rows: n, width } = term.re;
    const whole = rest ? exactSum(term, 1, rest.planes()) : term;
    const last = Math.ceil(-noise / width);
    const [b, q, earlier] = [planesBetween(whole, -Infinity, last), this.q(), rest?.remainder()];
    const size = Math.max(log2PeakOf(b), earlier ? log2PeakOf(earlier) : -Infinity);
    const bottom = Math.max(last + Q_PLANES, earlier ? bottomOf(earlier) : -Infinity);
    const product = zerosWithRoom(b, size + Math.log2(n) + width, bottom);
    if (earlier) addLong(product, earlier);
    addLongProduct(product, 1, b, q);
    const { quotient, remainder } = divideLong(product, "left", q, -noise);
    this.rest = { planes: keepParts(planesBetween(whole, last + 1, Infinity)), remainder: keepParts(remainder) };
    return keepParts(
      scaleParts(scaleParts(quotient, "columns", exponents, 1, Infinity), "rows", exponents, -1, Infinity),
    );
  }

  /** The solution for B, from that for V⁻¹BV. X is kept to so many bits. */
  solution({ x: innerX, y: innerY, ...leaves }: Solution, bits: number): Solution {
    const { exponents } = this;
    const y = (spare: number): Long =>
      computed(() => {
        const [inner, q] = [innerY(spare), this.q()];
        const scaled = scaleParts(inner, "columns", exponents, -1, planeFor(inverseBits(q, spare), q.re));
        return divideLong(scaled, "right", q, inverseBits(q, spare)).quotient;
      });
    return scoped(() => {
      const q = this.q();
      // A vector may shrink by the least of the exponents.
      const bottom = planeFor(bits - Math.min(...exponents), q.re);
      const x = Fixed.zeros(q.re.rows, columnCount(leaves.layout), -3, bottom, q.re.width);
      addFrameProduct(x, q, scaleLines(innerX(), "rows", exponents, bottom).scaled);
      return normalized(leaves, x, y, planeFor(bits, q.re));
    });
  }
}

/** D⁻¹QᴴAQD in float64, for a unitary Q and D = diag(2^exponents). */
export function flattenedShort<T>(a: Short, q: Dense<T, number>, exponents: readonly number[]): Short {
  const image = timesShort(partsOf(q.adjoint()), timesShort(a, partsOf(q)));
  for (const part of listParts(image)) {
    exponents.forEach((e, k) => {
      float64.bulk.scale(2 ** e, part.column(k));
      float64.bulk.scale(2 ** -e, part.row(k));
    });
  }
  return image;
}
