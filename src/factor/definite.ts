// Cholesky's factorization, for a caller's matrix.
import { scoped } from "../kernel/heap.js";
import { loadHermitian, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { choleskyFactor, type CholeskyFailure } from "./cholesky.js";
import type { Outcome } from "./outcome.js";

/**
 * The lower triangular L with L·Lᴴ = A, for a Hermitian A. In intervals, "ok" and "not-positive-definite" are proved
 * for every Hermitian member, and L encloses its factor. In a rounded arithmetic nothing is proved.
 */
export function cholesky<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): Outcome<{ readonly l: T[][] }, CholeskyFailure> {
  return scoped(() => {
    const factored = choleskyFactor(loadHermitian(arithmetic, matrix));
    return factored.status === "ok" ? { status: "ok", l: factored.l.toRows() } : factored;
  });
}
