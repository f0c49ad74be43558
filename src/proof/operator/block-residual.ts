// The block residual bound of Kahan and of Cao, Xie and Li. For a Hermitian A, any X of full rank and any real diagonal
// Λ, as many eigenvalues of A match those of Λ one to one, each within ‖AX − XΛ‖ / σ_min(X).
import { Dense } from "../../matrix/dense.js";
import type { Complex } from "../../scalar/complex.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import * as bound from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { hasOwnDigits, printDisc } from "../result/complex-enclosure.js";
import { guardDigits } from "../result/decimal.js";
import { realEnclosure, type RealEnclosure } from "../result/real-enclosure.js";
import { type Printing, type ProofStatus, statusOf } from "../result/status.js";

type Exact = Dense<Complex<Rational>, Rational>;

/** Encloses an eigenvalue near each value, given `image` = A·X exactly. Undefined unless X is proved of full rank. */
export function encloseByResidual(
  x: Exact,
  image: Exact,
  values: readonly Rational[],
  request: Printing,
): (ProofStatus & { eigenvalues: RealEnclosure[] }) | undefined {
  const { field: exact } = x;
  const { digits } = request;
  const difference = image.clone();
  values.forEach((value, j) => exact.bulk.axpy(exact.fromReal(rational.neg(value)), x.column(j), difference.column(j)));
  const residual = difference.entries();
  // Gershgorin's bound for the least eigenvalue of XᴴX.
  const least = x
    .adjointTimes(x)
    .toRows()
    .map((row, i) => {
      const others = row
        .filter((_, j) => j !== i)
        .map(({ re, im }) => bound.hypotUp(bound.fractionUp(re), bound.fractionUp(im)));
      return bound.subDown(bound.fractionDown(row[i].re), others.reduce(bound.addUp, bound.ZERO));
    })
    .reduce(bound.lesser);
  if (least.m === 0) return undefined;
  const radius = bound.sqrtUp(bound.divUp(bound.fractionUp(exact.bulk.dot(residual, residual).re), least));
  const discs = values.map((re) => printDisc(new Disc({ re, im: rational.zero }, radius), digits + guardDigits(1), 2));
  const hasDigits = discs.every((disc) => hasOwnDigits(disc, digits));
  return {
    ...statusOf(request, hasDigits, "the residual of the guess is too large for the digits"),
    eigenvalues: discs.map((disc) => realEnclosure(disc.re, disc.radius, digits)),
  };
}
