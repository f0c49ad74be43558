import { choleskyFactor } from "../../factor/cholesky.js";
import { solveLower, solveUpper } from "../../factor/triangular.js";
import { reduceToTridiagonal } from "../../factor/tridiagonal.js";
import type { Dense } from "../../matrix/dense.js";
import { diagonalizeTridiagonal } from "./ql.js";

/**
 * The eigenvalues of a Hermitian A, which is overwritten, or of A − λB, and vectors with XᴴBX ≈ I. With B = L·Lᴴ, X is
 * L⁻ᴴ times the eigenvectors of L⁻¹·A·L⁻ᴴ. Undefined if B seems not to be definite, or without convergence.
 * Without `hasVectors`, X is of no use.
 */
export function definiteEigensystem<T, R>(
  a: Dense<T, R>,
  b?: Dense<T, R>,
  hasVectors = true,
): { values: R[]; x: Dense<T, R> } | undefined {
  const factored = b && choleskyFactor(b);
  if (factored && factored.status !== "ok") return undefined;
  let c = a;
  if (factored) {
    solveLower(factored.l, a, false);
    solveLower(factored.l, (c = a.adjoint()), false);
  }
  const whole = reduceToTridiagonal(c);
  const form = hasVectors ? whole : { ...whole, q: whole.q.block(0, 0, 1, c.cols) };
  if (![...form.diagonal, ...form.offDiagonal].every(a.field.real.isFinite) || !diagonalizeTridiagonal(form))
    return undefined;
  if (factored && hasVectors) solveUpper(factored.l.adjoint(), form.q);
  return { values: form.diagonal, x: form.q };
}
