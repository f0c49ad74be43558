// Eigenvalues and weights of a Jacobi matrix in a rounded arithmetic. Nothing here is proved.
import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import type { RealArithmetic } from "../scalar/arithmetic.js";
import { log2Fraction, type Rational, shiftFraction } from "../scalar/exact/fraction.js";
import { diagonalizeTridiagonal } from "../solve/ql.js";
import { pivotsAt, reversed, type RootFreeTridiagonal } from "./recurrence.js";

/** Ascending nodes, and their weights. */
export interface Rule<T> {
  readonly nodes: T[];
  readonly weights: T[];
}

/** J / 2^exponent, whose norm is about one. */
export function scaledDown({ diagonal, offDiagonalSquares }: RootFreeTridiagonal<Rational>): {
  matrix: RootFreeTridiagonal<Rational>;
  exponent: number;
} {
  const sizes = [...diagonal.map(log2Fraction), ...offDiagonalSquares.map((square) => log2Fraction(square) / 2)];
  const size = sizes.reduce((a, b) => Math.max(a, b), -Infinity);
  const exponent = size > -Infinity ? Math.round(size) + 1 : 0;
  const matrix = {
    diagonal: diagonal.map((entry) => shiftFraction(entry, -exponent)),
    offDiagonalSquares: offDiagonalSquares.map((square) => shiftFraction(square, -2 * exponent)),
  };
  return { matrix, exponent };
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

/** The pivots of x·I − J from the top and from the bottom, and the row where the two meet with the least residual. */
export interface Twisted<T> {
  readonly down: T[];
  readonly up: T[];
  /** Near an eigenvalue, the eigenvector is about largest here. */
  readonly row: number;
  readonly residual: T;
}

/** The twisted factorization of x·I − J. */
export function twistedAt<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>, x: T): Twisted<T> {
  checkpoint();
  const down = [...pivotsAt(field, matrix, x)];
  const up = [...pivotsAt(field, reversed(matrix), x)].reverse();
  let [row, residual] = [0, up[0]];
  for (let k = 1; k < down.length; k++) {
    const here = field.sub(field.add(down[k], up[k]), field.sub(x, matrix.diagonal[k]));
    if (field.compare(field.abs(here), field.abs(residual)) === -1) [row, residual] = [k, here];
  }
  return { down, up, row, residual };
}

/**
 * A node after one Newton step, and its weight by Christoffel's formula 1 / Σ p_k(x)². The orthonormal polynomials are
 * built outward from the largest, so that a tiny weight keeps its relative accuracy.
 */
function christoffel<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>, x: T): [node: T, weight: T] {
  const { down, up, row, residual } = twistedAt(field, matrix, x);
  const { offDiagonalSquares: squares } = matrix;
  const next = (term: T, square: T, pivot: T): T => field.mul(term, field.div(field.div(square, pivot), pivot));
  let [first, last, sum] = [field.one, field.one, field.one];
  for (let k = row - 1; k >= 0; k--) sum = field.add(sum, (first = next(first, squares[k], down[k])));
  for (let k = row + 1; k < up.length; k++) sum = field.add(sum, (last = next(last, squares[k - 1], up[k])));
  return [field.sub(x, field.div(residual, sum)), field.div(first, sum)];
}

/** The ascending eigenvalues, polished, and their weights by Christoffel's formula. Undefined if QL does not converge. */
export function christoffelRule<T>(field: RealArithmetic<T>, matrix: RootFreeTridiagonal<T>): Rule<T> | undefined {
  const pairs = golubWelsch(field, matrix)?.nodes.map((x) =>
    christoffel(field, matrix, christoffel(field, matrix, x)[0]),
  );
  return pairs && { nodes: pairs.map(([node]) => node), weights: pairs.map(([, weight]) => weight) };
}
