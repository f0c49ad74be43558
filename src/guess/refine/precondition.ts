// Makes a large basis well conditioned by float64 QR factorizations, each of which gains about 40 bits.
import { triangularize } from "../../factor/householder.js";
import { solveUpper } from "../../factor/triangular.js";
import { frameOfParts } from "../../matrix/dense-frame.js";
import { Dense, onMatrix, partsOf } from "../../matrix/dense.js";
import { matrixOfFrame } from "../../matrix/frame.js";
import { fixedOfDense, roundedParts } from "../../matrix/long/convert.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import type { FixedFrame } from "../../matrix/long/frame.js";
import { log2Largest } from "../../matrix/vector.js";
import { float64 } from "../../scalar/float64.js";

/** One factorization stretches a short direction by at most about 2^GAIN, relative to the longest. */
const GAIN = 40;

/** R⁻¹ for the QR factorization of [A; μI], with μ ≈ 2^−GAIN·‖A‖. Its norm is at most 1/μ, even if A is singular. */
function dampedInverse<T>(a: Dense<T, number>): Dense<number> {
  const { field, rows, cols } = a;
  const stacked = Dense.zeros(field, rows + cols, cols);
  stacked.block(0, 0, rows, cols).assign(a);
  const damping = field.ldexp(field.one, Math.round(log2Largest(field, a.entries())) - GAIN);
  for (let k = 0; k < cols; k++) stacked.set(rows + k, k, damping);
  triangularize(stacked);
  const t = Dense.identity(field, cols);
  solveUpper(stacked.block(0, 0, cols, cols), t);
  return frameOfParts(partsOf(t));
}

/** A frame T that brings X·T nearer to orthonormal, for a uniform layout; undefined if X is zero. */
export function preconditioner({ frame, layout }: FixedFrame): Fixed | undefined {
  const { top, limbs, width } = frame.trimmed();
  if (limbs === 0) return undefined;
  const t = onMatrix(roundedParts(float64, matrixOfFrame(frame, layout), top), dampedInverse);
  return fixedOfDense(float64, t, 2, width).shifted(-top);
}
