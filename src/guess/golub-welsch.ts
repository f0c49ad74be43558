// Eigenvalues and weights of a Jacobi matrix in a rounded arithmetic. Nothing here is proved.
import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { pivotsAt, reversed } from "../matrix/recurrence-pivots.js";
import type { RootFreeTridiagonal } from "../matrix/recurrence.js";
import type { RealArithmetic } from "../scalar/arithmetic.js";
import { diagonalizeTridiagonal } from "./solve/ql.js";

/** Ascending nodes, and their weights. */
export interface Rule<T> {
  readonly nodes: T[];
  readonly weights: T[];
}

/** The ascending eigenvalues by QL, and the squares of the eigenvectors' first entries (Golub and Welsch 1969). */
export function golubWelsch<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>): Rule<T> | undefined {
  return scoped(() => {
    const diagonal = [...matrix.diagonal];
    const q = Dense.build(field, 1, diagonal.length, (_, j) => (j === 0 ? field.one : field.zero));
    const offDiagonal = matrix.offDiagonalSquares.map((square) => field.sqrt(square));
    if (!diagonalizeTridiagonal({ q, diagonal, offDiagonal })) return undefined;
    const order = diagonal.map((_, j) => j).sort((i, j) => field.compare(diagonal[i], diagonal[j]) ?? 0);
    return { nodes: order.map((j) => diagonal[j]), weights: order.map((j) => field.mul(q.get(0, j), q.get(0, j))) };
  });
}

/**
 * The row k at which the twisted factorization of x·I − J, for the Jacobi matrix J, has its smallest pivot. That
 * factorization eliminates from the top and from the bottom toward row k. The eigenvector for an eigenvalue near x has
 * a large entry there.
 */
export function twistRow<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>, x: T): number {
  checkpoint();
  const down = [...pivotsAt(field, matrix, x)];
  const up = [...pivotsAt(field, reversed(matrix), x)].reverse();
  let [row, least] = [0, field.abs(up[0])];
  for (let k = 1; k < down.length; k++) {
    const residual = field.abs(field.sub(field.add(down[k], up[k]), field.sub(x, matrix.diagonal[k])));
    if (field.compare(residual, least) === -1) [row, least] = [k, residual];
  }
  return row;
}

/**
 * One Newton step on the pivot that is left in `row` when x·I − J is eliminated from both ends. With v the vector of
 * the orthonormal polynomials at x, the pivot's derivative `slope` is ‖v‖² / v_row², and `weight` is Christoffel's
 * v₀² / ‖v‖². Both recurrences run toward the large entry in `row`, so even a tiny weight keeps its relative accuracy.
 */
export function newtonStep<T>(
  field: RealArithmetic<T>,
  { diagonal, offDiagonalSquares }: RootFreeTridiagonal<T>,
  x: T,
  row: number,
): { x: T; slope: T; weight: T } {
  checkpoint();
  const { add, sub, mul, div, zero, one } = field;
  let [residual, slope, first] = [sub(x, diagonal[row]), one, one];
  for (const step of [1, -1]) {
    let [quotient, sum] = [zero, zero];
    for (let k = step > 0 ? 0 : diagonal.length - 1; k !== row; k += step) {
      const pivot = sub(sub(x, diagonal[k]), quotient);
      const inverse = div(one, field.isZero(pivot) ? mul(field.epsilon, field.epsilon) : pivot);
      quotient = mul(offDiagonalSquares[step > 0 ? k : k - 1], inverse);
      const ratio = mul(quotient, inverse);
      sum = mul(add(one, sum), ratio);
      if (step > 0) first = mul(first, ratio);
    }
    [residual, slope] = [sub(residual, quotient), add(slope, sum)];
  }
  return { x: sub(x, div(residual, slope)), slope, weight: div(first, slope) };
}

/**
 * The ascending eigenvalues by QL and two Newton steps, and their weights by Christoffel's formula. Undefined if QL
 * does not converge.
 */
export function christoffelRule<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>): Rule<T> | undefined {
  const steps = golubWelsch(field, matrix)?.nodes.map((node) => {
    const row = twistRow(field, matrix, node);
    return newtonStep(field, matrix, newtonStep(field, matrix, node, row).x, row);
  });
  return steps && { nodes: steps.map(({ x }) => x), weights: steps.map(({ weight }) => weight) };
}
