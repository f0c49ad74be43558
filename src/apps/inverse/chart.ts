// Bidiagonal coordinates β of a tridiagonal matrix with distinct eigenvalues, taken in any order (Leite, Saldanha and
// Tomei 2005). Everything here depends on β² only, and needs no root.
import { checkpoint } from "../../kernel/interrupt.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";

/** β² from positive weights: β_k² = w_(k+1) / w_k · (Π_(j≤k) (λ_(k+1) − λ_j) / Π_(j<k) (λ_k − λ_j))². */
export function coordinateSquares<T>(field: RealArithmetic<T>, nodes: readonly T[], weights: readonly T[]): T[] {
  const { sub, mul, div } = field;
  return nodes.slice(1).map((node, k) => {
    checkpoint();
    let factor = sub(node, nodes[k]);
    for (let j = 0; j < k; j++) factor = mul(factor, div(sub(node, nodes[j]), sub(nodes[k], nodes[j])));
    return mul(mul(factor, div(weights[k + 1], weights[k])), factor);
  });
}

/** A swap must gain more than the rounding of the logarithms, or ties would swap for ever. */
const LEAST_GAIN = 1e-9;

/**
 * An order in which |β_k| ≤ |λ_(k+1) − λ_k| for every k, which keeps the reconstruction accurate. It is chosen from
 * logarithms in doubles: every order is valid, so nothing rests on it.
 */
export function tightOrder<T>(field: RealArithmetic<T>, nodes: readonly T[], weights: readonly T[]): number[] {
  const sizes = weights.map((weight) => field.log2(weight) / 2);
  const order = nodes.map((_, k) => k).sort((i, j) => sizes[j] - sizes[i]);
  const gap = (i: number, j: number): number => field.log2(field.sub(nodes[order[i]], nodes[order[j]]));
  const reach = order.map((node, i) => order.slice(0, i).reduce((sum, _, j) => sum + gap(i, j), sizes[node]));
  // log₂|β_k| is reach[k + 1] − reach[k], and a swap changes only these two.
  for (let sweep = 0, isTight = false; !isTight && sweep < 4 * nodes.length + 16; sweep++) {
    checkpoint();
    isTight = true;
    for (let k = 0; k + 1 < nodes.length; k++) {
      const between = gap(k, k + 1);
      if (!(reach[k + 1] - reach[k] - between > LEAST_GAIN)) continue;
      [reach[k], reach[k + 1]] = [reach[k + 1] - between, reach[k] + between];
      [order[k], order[k + 1]] = [order[k + 1], order[k]];
      isTight = false;
    }
  }
  return order;
}

/** The first row of the triangular R with T·R = R·B, for the tridiagonal T and the lower bidiagonal B of λ and β². */
export function firstRow<T>(field: RealArithmetic<T>, nodes: readonly T[], squares: readonly T[]): T[] {
  const { add, sub, mul, div } = field;
  const row = nodes.map(() => field.zero);
  nodes.forEach((node, i) => {
    checkpoint();
    const gaps = nodes.slice(0, i).map((other) => sub(node, other));
    let term = gaps.reduce((quotient, gap) => div(quotient, gap), field.one);
    row[i] = term;
    for (let j = i - 1; j >= 0; j--) row[j] = add(row[j], (term = mul(term, div(squares[j], gaps[j]))));
  });
  return row;
}

/** The inverse bidiagonal algorithm. Its pivots are positive for every real β, zeros included, so it has no branch. */
export function inverseBidiagonal<T>(
  field: RealArithmetic<T>,
  nodes: readonly T[],
  squares: readonly T[],
): RootFreeTridiagonal<T> {
  const { add, sub, mul, div, zero } = field;
  const matrix: RootFreeTridiagonal<T> = { diagonal: [], offDiagonalSquares: [] };
  let [before, row] = [nodes.map(() => zero), firstRow(field, nodes, squares)];
  for (let k = 0; k < nodes.length; k++) {
    checkpoint();
    const square = k > 0 ? mul(squares[k - 1], div(row[k], before[k - 1])) : zero;
    // Row k of T·R = R·B, from column k on, without the terms in the diagonal entry and the next row.
    const rest = row.map((entry, j) => {
      if (j < k) return zero;
      const below = j + 1 < nodes.length ? mul(row[j + 1], squares[j]) : zero;
      return sub(add(mul(entry, nodes[j]), below), mul(square, before[j]));
    });
    const entry = div(rest[k], row[k]);
    matrix.diagonal.push(entry);
    if (k > 0) matrix.offDiagonalSquares.push(square);
    [before, row] = [row, rest.map((part, j) => (j > k ? sub(part, mul(entry, row[j])) : zero))];
  }
  return matrix;
}
