import { invert } from "../../factor/lu.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { type Layout, matrixOfFrame } from "../../matrix/frame.js";
import { denseOfFixed } from "../../matrix/long/convert.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import type { Parts } from "../../matrix/parts.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { plainNorm } from "../../matrix/vector.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { frameEigensystem } from "../solve/eigensystem.js";

/** W·X ≈ X·Λ and Y·X ≈ I in a low arithmetic. The vectors have length one half, which saves a plane of limbs. */
export interface FirstGuess<R> {
  readonly low: RoundedArithmetic<R>;
  readonly layout: Layout;
  readonly values: Dense<R>;
  readonly vectors: Dense<R>;
  readonly inverse: Parts<Dense<R>>;
  /** About log₂‖W‖. */
  readonly size: number;
}

/** About log₂ of the Frobenius norm; not finite if an entry is not. */
export function log2Norm<R>({ re, im }: Parts<Dense<R>>): number {
  const size = (part: Dense<R>): number => part.field.log2(plainNorm(part.field, part.entries()));
  return Math.max(size(re), im ? size(im) : -Infinity);
}

function inverseOf<T, R>(a: Dense<T, R>): Parts<Dense<R>> | undefined {
  const inverse = invert(a);
  return inverse && partsOf(inverse);
}

/** An approximate inverse of a frame's matrix, unless that is singular at this precision. */
export function approximateInverse<R>(frame: Dense<R>, layout: Layout): Parts<Dense<R>> | undefined {
  const x = matrixOfFrame(frame, layout);
  const inverse = x.im ? inverseOf(complexOf(x)) : inverseOf(x.re.clone());
  return inverse && log2Norm(inverse) < frame.field.real.precision ? inverse : undefined;
}

/** X⁻¹ = 4·Xᴴ, for orthogonal columns of length one half. */
function orthogonalInverse<R>(frame: Dense<R>, layout: Layout): Parts<Dense<R>> {
  const { field } = frame;
  const transposed = (part: Dense<R>, factor: number): Dense<R> => {
    const result = part.adjoint();
    field.bulk.scale(field.from(factor), result.entries());
    return result;
  };
  const { re, im } = matrixOfFrame(frame, layout);
  return { re: transposed(re, 4), im: im && transposed(im, -4) };
}

/** Solves W in the low arithmetic. Undefined if QR does not converge or its vectors seem dependent. */
export function firstGuess<R>(
  low: RoundedArithmetic<R>,
  matrix: ScaledMatrix,
  solve = frameEigensystem,
): FirstGuess<R> | undefined {
  const ball = matrix.toFixed(Math.ceil(low.precision / matrix.width) + 1);
  const lower = (part: Fixed): Dense<R> => denseOfFixed(low, part);
  const w = { re: lower(ball.re), im: ball.im && lower(ball.im) };
  const size = Math.max(log2Norm(w), -2);
  const system = w.im ? solve(complexOf(w), matrix.isHermitian) : solve(w.re, matrix.isHermitian);
  if (!system) return undefined;
  const { layout, values, vectors } = system;
  low.bulk.scale(low.from(0.5), vectors.entries());
  const inverse = matrix.isHermitian ? orthogonalInverse(vectors, layout) : approximateInverse(vectors, layout);
  return inverse && { low, layout, values, vectors, inverse, size };
}
