// Lanczos's process on a diagonal matrix. Without reorthogonalization it is unstable in a rounded arithmetic.
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { divideEntries, log2Largest, plainNorm, shiftEntries } from "../../matrix/vector.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import type { Vector } from "../../scalar/bulk/bulk.js";

/** Removes from z its parts along some orthonormal columns, and returns their sizes. */
function orthogonalize<T>(q: Dense<T>, from: number, to: number, z: Vector<T>): T[] {
  const { bulk, neg } = q.field;
  return Array.from({ length: to - from }, (_, i) => {
    const part = bulk.dot(q.column(from + i), z);
    bulk.axpy(neg(part), q.column(from + i), z);
    return part;
  });
}

/** Makes column k a unit vector orthogonal to those before it, from the coordinate that they cover least. */
function freshColumn<T>(q: Dense<T>, k: number): void {
  const { field } = q;
  const covered = Array.from({ length: q.rows }, (_, i) => field.log2(field.bulk.dot(q.row(i, 0, k), q.row(i, 0, k))));
  const least = covered.indexOf(Math.min(...covered));
  for (let i = 0; i < q.rows; i++) q.set(i, k, i === least ? field.one : field.zero);
  orthogonalize(q, 0, k, q.column(k));
  divideEntries(field, q.column(k), plainNorm(field, q.column(k)));
}

/**
 * The lower triangle of the band matrix with these eigenvalues, whose eigenvector matrix begins with these p
 * orthonormal rows. This is block Lanczos, one vector at a time, so p need not divide the order. The outermost diagonal
 * is not negative.
 */
export function blockLanczos<T>(
  field: RealArithmetic<T>,
  eigenvalues: readonly T[],
  rows: readonly (readonly T[])[],
  reorthogonalize: boolean,
): Dense<T> {
  const [n, p] = [eigenvalues.length, rows.length];
  const values = Dense.build(field, n, 1, (i) => eigenvalues[i]).entries();
  const q = Dense.build(field, n, n + p, (i, j) => (j < p ? rows[j][i] : field.zero));
  const band = Dense.zeros(field, n, n);
  // Reorthogonalizing only undoes rounding errors, and in intervals it would widen them.
  const isRepeated = reorthogonalize && field.kind === "rounded";
  const noise = isRepeated ? log2Largest(field, values) - field.precision : -Infinity;
  for (let j = 0; j < n; j++) {
    checkpoint();
    const z = q.column(j + p);
    field.bulk.addProducts(1, values, q.column(j), z);
    orthogonalize(q, Math.max(0, j - p), j, z);
    orthogonalize(q, j, Math.min(j + p, n), z).forEach((part, i) => band.set(j + i, j, part));
    if (j + p >= n) continue;
    if (isRepeated) orthogonalize(q, 0, j + p, z);
    const length = plainNorm(field, z);
    if (field.log2(length) <= noise) {
      freshColumn(q, j + p);
    } else {
      band.set(j + p, j, length);
      divideEntries(field, z, length);
    }
  }
  return band;
}

/** De Boor and Golub's algorithm, which is Lanczos's without roots: the monic orthogonal polynomials at the nodes. */
export function deBoorGolub<T>(
  field: RealArithmetic<T>,
  nodes: readonly T[],
  weights: readonly T[],
): RootFreeTridiagonal<T> {
  const { bulk, neg, div } = field;
  const n = nodes.length;
  const vectorOf = (entry: (i: number) => T): Vector<T> => Dense.build(field, n, 1, entry).entries();
  const [x, w] = [nodes, weights].map((list) => vectorOf((i) => list[i]));
  let [before, value, next] = [field.zero, field.one, field.zero].map((entry) => vectorOf(() => entry));
  const weighted = vectorOf(() => field.zero);
  const setProducts = (u: Vector<T>, v: Vector<T>, product: Vector<T>): void => {
    bulk.scale(field.zero, product);
    bulk.addProducts(1, u, v, product);
  };
  const matrix: RootFreeTridiagonal<T> = { diagonal: [], offDiagonalSquares: [] };
  for (let k = 0, lastNorm = field.one; k < n; k++) {
    checkpoint();
    setProducts(w, value, weighted);
    setProducts(x, value, next);
    const norm = bulk.dot(weighted, value);
    matrix.diagonal.push(div(bulk.dot(weighted, next), norm));
    bulk.axpy(neg(matrix.diagonal[k]), value, next);
    if (k > 0) {
      matrix.offDiagonalSquares.push(div(norm, lastNorm));
      bulk.axpy(neg(div(norm, lastNorm)), before, next);
    }
    // The values of monic polynomials would soon overflow or underflow, so they are rescaled.
    const size = field.range < Infinity ? Math.round(field.log2(norm) / 2) : 0;
    const shift = Number.isFinite(size) ? -size : 0;
    for (const polynomial of [value, next]) shiftEntries(field, polynomial, shift);
    lastNorm = field.ldexp(norm, 2 * shift);
    [before, value, next] = [value, next, before];
  }
  return matrix;
}
