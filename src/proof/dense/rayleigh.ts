import { realInnerProduct } from "../../matrix/long/frame.js";
import { addDyadics, type BigFloat, dyadicOfFraction, fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { divideFractions } from "../../scalar/exact/fraction.js";
import { addUp, divUp, fractionUp, magnitude, type Magnitude, mulUp } from "../../scalar/magnitude.js";
import type { TrackedEigensystem } from "./residual.js";

/** The stored residuals start at plane `top`. In the 2-norm each errs by at most `error`, each Bx by `imageError`. */
export interface StoredErrors {
  readonly top: number;
  readonly error: Magnitude;
  readonly imageError: Magnitude;
}

/**
 * The Rayleigh quotient ρ = λ + Re(xᴴr) / xᴴBx of vector j of a Hermitian problem, and a bound on its error, given
 * ‖x‖₂ ≤ `length` and xᴴBx ≥ `squareDown`. Undefined if the vector is too short to tell.
 */
export function rayleighOf(
  system: TrackedEigensystem,
  j: number,
  { length, squareDown }: { length: Magnitude; squareDown: Magnitude },
  { top, error, imageError }: StoredErrors,
): { value: BigFloat; error: Magnitude } | undefined {
  const { vectors, images, residual, layout, bottom } = system;
  const { width } = vectors;
  const above = realInnerProduct(vectors, residual, layout, j, bottom + 1);
  const below = realInnerProduct(vectors, images, layout, j, Math.max(3, bottom + 2 - top));
  if (squareDown.m === 0 || below.value.mantissa <= 0n) return undefined;
  const quotient = divideFractions(fractionOfDyadic(above.value), fractionOfDyadic(below.value));
  // N/D − Ñ/D̃ = ((N − Ñ) − (Ñ/D̃)·(D − D̃)) / D.
  const belowError = addUp(below.error, mulUp(length, imageError));
  const spread = [above.error, mulUp(length, error), mulUp(fractionUp(quotient), belowError)].reduce(addUp);
  return {
    value: addDyadics(system.value(j).re, dyadicOfFraction(quotient, -width * bottom, "nearest")),
    error: addUp(divUp(spread, squareDown), magnitude(1, -width * bottom)),
  };
}
