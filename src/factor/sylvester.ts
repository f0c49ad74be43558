import type { Dense } from "../matrix/dense.js";

/**
 * Overwrites C with the F for which F·right − left·F = C, where both are upper triangular (Bartels and Stewart).
 * False if they share a diagonal entry.
 */
export function solveTriangularSylvester<T, R>(left: Dense<T, R>, right: Dense<T, R>, c: Dense<T, R>): boolean {
  const { field } = c;
  for (let j = 0; j < c.cols; j++) {
    if (j > 0) field.bulk.gemm(-1, c.columns(0, j), right.block(0, j, j, 1), c.columns(j, 1));
    const shift = right.get(j, j);
    for (let i = c.rows - 1; i >= 0; i--) {
      const gap = field.sub(shift, left.get(i, i));
      if (field.isZero(gap)) return false;
      const entry = field.div(c.get(i, j), gap);
      c.set(i, j, entry);
      if (i > 0) field.bulk.axpy(entry, left.column(i, 0, i), c.column(j, 0, i));
    }
  }
  return true;
}
