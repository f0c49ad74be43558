import { realInnerProduct } from "../../matrix/long/frame.js";
import type { Norms } from "../../matrix/long/norms.js";
import { addDyadics, type BigFloat, dyadicOfFraction, fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { divideFractions } from "../../scalar/exact/fraction.js";
import { addUp, divUp, fractionUp, magnitude, type Magnitude, mulDown, mulUp } from "../../scalar/magnitude.js";
import type { TrackedEigensystem } from "./residual.js";

/**
 * The Rayleigh quotient ρ = λ + Re(xᴴr) / xᴴx of vector j of a Hermitian matrix, and a bound on its error.
 * The stored residuals start at plane `top`, and each errs by at most `error` in the 2-norm. Undefined if the vector
 * is too short to tell.
 */
export function rayleighOf(
  system: TrackedEigensystem,
  j: number,
  { length, lengthDown }: Norms,
  { top, error }: { top: number; error: Magnitude },
): { value: BigFloat; error: Magnitude } | undefined {
  const { vectors, residual, layout, bottom } = system;
  const { width } = vectors;
  const above = realInnerProduct(vectors, residual, layout, j, bottom + 1);
  const below = realInnerProduct(vectors, vectors, layout, j, Math.max(3, bottom + 2 - top));
  if (lengthDown.m === 0 || below.value.mantissa <= 0n) return undefined;
  const quotient = divideFractions(fractionOfDyadic(above.value), fractionOfDyadic(below.value));
  // N/D − Ñ/D̃ = ((N − Ñ) − (Ñ/D̃)·(D − D̃)) / D.
  const spread = [above.error, mulUp(length, error), mulUp(fractionUp(quotient), below.error)].reduce(addUp);
  return {
    value: addDyadics(system.value(j).re, dyadicOfFraction(quotient, -width * bottom, "nearest")),
    error: addUp(divUp(spread, mulDown(lengthDown, lengthDown)), magnitude(1, -width * bottom)),
  };
}
