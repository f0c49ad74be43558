import { scoped } from "../../kernel/heap.js";
import { type FixedFrame, gramMatrix } from "../../matrix/long/frame.js";
import { vectorNorms } from "../../matrix/long/norms.js";
import {
  addUp,
  differenceUp,
  divUp,
  lesser,
  type Magnitude,
  mulDown,
  ONE,
  sqrtDown,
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
