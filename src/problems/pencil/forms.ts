// Chooses the shifts that give a pencil a regular B.
import { hasZeros } from "../../exact/zero-eigenvalues.js";
import { equilibrate } from "../../factor/equilibrate.js";
import { type ExactMatrix, log2Entries, midpointOf, shiftedMatrix } from "../../matrix/exact.js";
import type { Claim } from "../../proof/claim/claim.js";
import { betterClaim } from "../../proof/entrywise/claims.js";
import { type CountedPencil, type Pencil, SolvableForm, type Transformation } from "../../proof/pencil/forms.js";
import type { Request } from "../../run/options.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { claimsOfBlock } from "../dense/standard.js";

/**
 * An endless sequence of distinct shifts σ for which the midpoint of A − σB is regular. Zero comes first, if it
 * qualifies and `withZero` is set. The others are of about the size of the eigenvalues, and are not round numbers.
 */
export function* regularShifts(pencil: Pencil, withZero = true): Generator<Rational, never> {
  const [a, b] = [midpointOf(pencil.a), midpointOf(pencil.b)];
  if (withZero && hasZeros(a, 1) === "no") yield rational.zero;
  const { shift } = equilibrate(a.order, log2Entries(a), log2Entries(b));
  // A regular pencil has at most n eigenvalues, so at most n candidates are skipped.
  for (let k = 0; ; k++) {
    const sigma = shiftFraction({ num: -BigInt(181 + 106 * k), den: 1n }, shift - 8);
    if (hasZeros(shiftedMatrix(a, sigma, b), 1) === "no") yield sigma;
  }
}

/** The `SolvableForm` of the pencil. It gets a way to prove the spectrum of A or of B to one digit. */
export function formOf(pencil: CountedPencil, request: Request, transformation?: Transformation): SolvableForm {
  const rough = { ...request, digits: 1, vectors: false };
  const spectrumOf = (matrix: ExactMatrix): Claim => claimsOfBlock(matrix, rough, matrix.order).reduce(betterClaim);
  return new SolvableForm(pencil, spectrumOf, transformation);
}
