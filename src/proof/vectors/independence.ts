import { scoped } from "../../kernel/heap.js";
import { uniformLayout } from "../../matrix/frame.js";
import { type FixedFrame, gramMatrix } from "../../matrix/long/frame.js";
import { adjointProduct } from "../../matrix/long/long-product.js";
import { frobeniusUp, type Long, topOf } from "../../matrix/long/long.js";
import { vectorNorms } from "../../matrix/long/norms.js";
import { listParts } from "../../matrix/parts.js";
import {
  addUp,
  differenceUp,
  divUp,
  lesser,
  magnitude,
  type Magnitude,
  mulDown,
  mulUp,
  ONE,
  sizeDown,
  sqrtDown,
  sqrtUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";

/**
 * A lower bound on the least singular value of the vectors once they have unit length, for a uniform layout.
 * It is Gershgorin's bound for their Gram matrix, so it is zero unless they are roughly orthogonal.
 */
export function leastSingularValue(x: FixedFrame): Magnitude {
  const lengths = vectorNorms(x.frame, x.layout).map(({ lengthDown }) => lengthDown);
  const shortest = lengths.reduce(lesser);
  if (shortest.m === 0) return ZERO;
  if (lengths.length === 1) return ONE;
  return scoped(() => {
    const { gram, error } = gramMatrix(x, 2 * x.frame.trimmed().top + 3);
    const squares = vectorNorms(gram, x.layout).map(({ sum }, j) => {
      // The column's 1-norm, less its diagonal entry ‖x_j‖².
      const whole = addUp(sum, timesUp(error, 2 * lengths.length));
      const rest = differenceUp(whole, mulDown(lengths[j], lengths[j]));
      return subDown(ONE, divUp(rest, mulDown(lengths[j], shortest)));
    });
    return sqrtDown(squares.reduce(lesser));
  });
}

/**
 * At most the least eigenvalue of the Hermitian XᴴBX, by Gershgorin's theorem. `image` is BX, with |re| + |im| of each
 * entry's error at most `imageError`. The product is taken to so many planes below its first.
 */
export function gramDown(x: Long, image: Long, imageError: Magnitude, planes: number): Magnitude {
  return scoped(() => {
    const { rows: n, cols } = x.re;
    const gram = adjointProduct(x, image, topOf(x) + topOf(image) + planes);
    // ‖x‖₁ ≤ √n·‖x‖₂.
    const sum = mulUp(sqrtUp(magnitude(n)), frobeniusUp(x));
    const error = timesUp(addUp(gram.error, mulUp(imageError, sum)), cols);
    const norms = listParts(gram.product).map((part) => vectorNorms(part, uniformLayout(cols, true)));
    const leftEnds = Array.from({ length: cols }, (_, j) => {
      const centre = gram.product.re.get(j, j);
      if (centre.mantissa <= 0n) return ZERO;
      // The column's 1-norm, less its diagonal entry.
      const whole = norms.reduce((total, part) => addUp(total, part[j].sum), error);
      return subDown(sizeDown(centre), differenceUp(whole, sizeDown(centre)));
    });
    return leftEnds.reduce(lesser);
  });
}
