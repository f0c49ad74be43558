import type { Dense } from "../matrix/dense.js";
import { substitutionOf } from "./substitution.js";

/**
 * Overwrites C with the F for which F·right − left·F = C, where both are upper triangular (Bartels and Stewart).
 * False if they share a diagonal entry.
 */
export function solveTriangularSylvester<T, R>(left: Dense<T, R>, right: Dense<T, R>, c: Dense<T, R>): boolean {
  const { field } = c;
  const diagonal = Array.from({ length: c.rows }, (_, i) => left.get(i, i));
  const substitute = substitutionOf(left, c);
  for (let j = 0; j < c.cols; j++) {
    if (j > 0) field.bulk.gemm(-1, c.columns(0, j), right.block(0, j, j, 1), c.columns(j, 1));
    const shift = right.get(j, j);
    if (diagonal.some((entry) => field.isZero(field.sub(shift, entry)))) return false;
    for (let i = c.rows - 1; i >= 0; i--) substitute(shift, i, j);
  }
  return true;
}
