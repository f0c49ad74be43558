// Norms of a product Y·X from one product in float64, where exact limbs would take five.
// In any order of summation, a sum of m products errs by at most γ_m times the sum of their magnitudes, with
// γ_m = m·u/(1 − m·u) and u = 2^−53 (Higham, Accuracy and Stability of Numerical Algorithms, 2002, section 3.1).
// So column j errs by at most γ·‖Y‖₁·‖x_j‖₁ in the 1-norm. Nothing underflows: the factors are taken in units of their
// first planes, and have at most five.
import { heap, scoped } from "../../kernel/heap.js";
import { addMultiple, multiply } from "../../kernel/split-loops.js";
import { columnsOf, type Layout, productTerms, uniformLayout } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { oneNorm, vectorNorms } from "../../matrix/long/norms.js";
import { powerOfTwo, timesPowerOfTwo } from "../../scalar/exact/double.js";
import { addUp, isLess, magnitude, type Magnitude, mulUp, sumSlack, timesUp, ZERO } from "../../scalar/magnitude.js";

const PLANES = 5;
/** The rounding may widen a radius by about this share at most. */
const NEGLIGIBLE = magnitude(1, -16);

/**
 * γ for 2n products, and the rounding of both factors. The magnitudes of a number's limbs sum to less than 3.1 times
 * its own, so four additions leave it within 13u.
 */
const relativeError = (n: number): Magnitude => magnitude(2 * n + 32, -52);

/** The planes from `top` on, in units of that one, as a single plane of any doubles. */
function doublesOf(x: Fixed, top: number): Fixed {
  const result = Fixed.zeros(x.rows, x.cols, 0, 0, x.width);
  for (let k = x.bottom; k >= x.top; k--)
    addMultiple(result.stride, powerOfTwo(x.width * (top - k)), x.plane(k), result.at);
  return result;
}

/** A square matrix Y, by which frames are multiplied in float64. */
export class FloatFactor {
  private constructor(
    private readonly y: Long,
    private readonly top: number,
    private readonly norm: Magnitude,
  ) {}

  /** Undefined unless Y has few planes, and ‖Y‖₁·‖X‖₁ is so small that rounding widens no radius noticeably. */
  static of(y: Long, vectors: Fixed, layout: Layout): FloatFactor | undefined {
    const parts = y.im ? [y.re, y.im] : [y.re];
    const top = Math.min(...parts.map((part) => part.top));
    if (parts.some((part) => part.bottom >= top + PLANES || part.width !== vectors.width)) return undefined;
    const norm = parts.map((part) => oneNorm(part, uniformLayout(part.cols, true))).reduce(addUp);
    const loss = mulUp(mulUp(norm, oneNorm(vectors.leading(3), layout)), relativeError(vectors.rows));
    return isLess(loss, NEGLIGIBLE) ? new FloatFactor(y, top, norm) : undefined;
  }

  /**
   * For each vector of the frame, an upper bound on the sum of the magnitudes of the real and imaginary parts of Y·x_j,
   * or of Y·x_j − e_j. The frame's real entries may each be off by `error`.
   */
  sums(frame: Fixed, layout: Layout, error: Magnitude, isLessIdentity = false): Magnitude[] {
    const { y, top, norm } = this;
    const { rows: n, width } = frame;
    const x = frame.leading(PLANES);
    const unit = -width * (top + x.top);
    // Where the identity is out of range in these units, its own norm is added instead.
    const isSubtracted = isLessIdentity && Math.abs(unit) < 900;
    const dropped = frame.planes(x.bottom + 1, frame.bottom).leading(1).limbs > 0;
    const tail = timesUp(addUp(error, dropped ? magnitude(1, -width * x.bottom) : ZERO), 2 * n);
    return scoped(() => {
      const product = Fixed.zeros(n, x.cols, 0, 0, width);
      const left = { re: doublesOf(y.re, top), im: y.im && doublesOf(y.im, top) };
      for (const { c, sign, a, x: right } of productTerms(product, left, doublesOf(x, x.top)))
        multiply(n, c.cols, n, sign, a.at, 1, n, right.at, n, c.at, n);
      const { at } = product;
      return vectorNorms(x, layout).map((norms, j) => {
        if (isSubtracted) heap[at + j * (n + 1)] -= timesPowerOfTwo(1, -unit);
        let sum = 0;
        for (const column of columnsOf(layout, j))
          for (let i = 0; i < n; i++) sum += Math.abs(heap[at + i + column * n]);
        const rounding = mulUp(norm, addUp(mulUp(norms.sum, relativeError(n)), tail));
        const identity = magnitude(isLessIdentity && !isSubtracted ? 1 : 0);
        return [magnitude(sum * (1 + sumSlack(2 * n)), unit), rounding, identity].reduce(addUp);
      });
    });
  }
}
