// Reads a matrix that may hold formulas, or be a function of the arithmetic.
import { type ExactEntries, exactAsymmetry, hermitianMembers } from "../../matrix/exact.js";
import { type EitherForm, isSparse, sparseAsymmetry, sparseHermitianMembers } from "../../matrix/forms.js";
import { mirroredMidpoints } from "../../matrix/mirror.js";
import { readEitherForm, type UncertainSparseMatrix, withListedEntries } from "../../matrix/read-sparse.js";
import { type MatrixLike, notHermitian } from "../../matrix/rows.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";
import type { Evaluation } from "./evaluation.js";
import { hasMirroredIntervals } from "./mirrored.js";

const asymmetryOf = (a: EitherForm): [number, number] | undefined =>
  isSparse(a) ? sparseAsymmetry(a) : exactAsymmetry(a);

/**
 * Reads a square matrix, and keeps only its Hermitian members if it is declared or proved Hermitian. The midpoints of a
 * declared one must be Hermitian, unless they were rounded here.
 */
export function readSquare(input: unknown, evaluation: Evaluation, isDeclared = false): EitherForm {
  const given = withListedEntries(evaluation.resolved(input)) as MatrixLike<unknown> | UncertainSparseMatrix;
  let a = readEitherForm(given, true);
  const isRounded = evaluation.hasRounded && !!a.uncertainty;
  if (!isDeclared && !isRounded) return a;
  const place = asymmetryOf(a);
  if (!isDeclared && (place || !hasMirroredIntervals(given, a, evaluation))) return a;
  // Mirrored intervals have equal radii already.
  if (!isDeclared && !isSparse(a)) return { ...a, hasHermitianMembers: true };
  if (place && !isRounded) throw notHermitian(place);
  if (place) a = mirroredMidpoints(a);
  return isSparse(a) ? sparseHermitianMembers(a) : hermitianMembers(a);
}

/** About log₂ of the widest radius in these matrices. */
export function widthOf(matrices: readonly (ExactEntries | undefined)[]): number {
  // The field `uncertainty` is the widest radius, or within a factor √2 of it.
  return Math.max(...matrices.map((a) => (a?.uncertainty ? log2Fraction(a.uncertainty) : -Infinity)));
}
