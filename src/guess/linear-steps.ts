// The small pieces of linear algebra that the methods' steps are made of.
import { factorQr } from "../factor/householder.js";
import { luSolver } from "../factor/lu.js";
import { solveLower, solveUpper } from "../factor/triangular.js";
import { Dense } from "../matrix/dense.js";
import { log2Largest, normalize } from "../matrix/vector.js";
import type { Arithmetic } from "../scalar/arithmetic.js";
import { leastPivot } from "./solve/eigenvectors.js";

/** Applies the inverse of a factored matrix. */
export type Solve<T, R> = (b: Dense<T, R>) => Dense<T, R>;

/** About log₂ of the largest entry of a matrix whose columns are contiguous (its stride equals its rows). */
export const sizeOf = <T, R>(a: Dense<T, R>): number => log2Largest(a.field, a.entries());

/** xᴴy, for columns. */
export const inner = <T, R>(x: Dense<T, R>, y: Dense<T, R>): T => x.field.bulk.dot(x.column(0), y.column(0));

/** A matrix from its rows. */
export function denseOf<T, R>(field: Arithmetic<T, R>, rows: readonly (readonly T[])[]): Dense<T, R> {
  return Dense.build(field, rows.length, rows[0].length, (i, j) => rows[i][j]);
}

/** A column from its entries. */
export function columnFrom<T, R>(field: Arithmetic<T, R>, entries: readonly T[]): Dense<T, R> {
  return Dense.build(field, entries.length, 1, (i) => entries[i]);
}

/** A + factor·B, as a copy. */
export function plus<T, R>(a: Dense<T, R>, factor: T, b: Dense<T, R>): Dense<T, R> {
  const sum = a.clone();
  for (let j = 0; j < a.cols; j++) a.field.bulk.axpy(factor, b.column(j), sum.column(j));
  return sum;
}

/** factor·A, as a copy. */
export function scaled<T, R>(factor: T, a: Dense<T, R>): Dense<T, R> {
  const product = a.clone();
  a.field.bulk.scale(factor, product.entries());
  return product;
}

/** A − shift·I, as a copy. */
export function shifted<T, R>(a: Dense<T, R>, shift: T): Dense<T, R> {
  const difference = a.clone();
  for (let i = 0; i < a.rows; i++) difference.set(i, i, a.field.sub(a.get(i, i), shift));
  return difference;
}

/** Scales a column to unit length in place. */
export function unit<T, R>(x: Dense<T, R>): Dense<T, R> {
  normalize(x.field, x.column(0));
  return x;
}

/** Pseudorandom starting vectors, the same on every call. They are unlikely to be orthogonal to an eigenvector. */
export function pseudorandomColumns<T, R>(field: Arithmetic<T, R>, n: number, count = 1): Dense<T, R> {
  let seed = 12_345;
  return Dense.build(field, n, count, () => field.from((seed = (seed * 16_807) % 2_147_483_647) / 2 ** 31 - 0.25));
}

/**
 * A solver for K or, if K is exactly singular, for K shifted by a few rounding errors, which serves inverse iteration
 * as well. Undefined if the shifted matrices cannot be factored either.
 */
export function nearSolver<T, R>(k: Dense<T, R>): Solve<T, R> | undefined {
  for (const nudge of [0, 4, 64]) {
    const factored = luSolver(shifted(k, k.field.mul(k.field.from(nudge), leastPivot(k))));
    if (factored.status === "ok") return factored.solve;
  }
  return undefined;
}

/** A unit vector near the null space of a nearly singular K, by inverse iteration with the matrix `weight`. */
export function nearNullVector<T, R>(k: Dense<T, R>, weight?: Dense<T, R>): Dense<T, R> {
  const solve = nearSolver(k);
  let x = unit(pseudorandomColumns(k.field, k.rows));
  for (let step = 0; solve && step < 3; step++) {
    const y = solve(weight && step > 0 ? weight.times(x) : x);
    // At a defective eigenvalue a second step leads away again.
    if (!Number.isFinite(sizeOf(y))) break;
    x = unit(y);
    if (sizeOf(k.times(x)) < sizeOf(k) - k.field.real.precision / 2) break;
  }
  return x;
}

/** Gauss–Newton's solve of J·x = f by QR: of least squares if J is tall, of least norm if wide. J needs full rank. */
export function leastSquares<T, R>(j: Dense<T, R>, f: Dense<T, R>): Dense<T, R> | undefined {
  const isWide = j.cols > j.rows;
  const factored = isWide ? j.adjoint() : j.clone();
  const rank = factored.cols;
  const q = factorQr(factored).columns(0, rank);
  const r = factored.block(0, 0, rank, rank);
  for (let k = 0; k < rank; k++) if (!Number.isFinite(j.field.log2(r.get(k, k)))) return undefined;
  const y = isWide ? f.clone() : q.adjoint().times(f);
  if (isWide) solveLower(r.adjoint(), y, false);
  else solveUpper(r, y);
  return isWide ? q.times(y) : y;
}

/** The greatest sum of moduli in a row. */
export function rowSumNorm<T, R>(a: Dense<T, R>): R {
  const { real, abs } = a.field;
  const sums = a.toRows().map((row) => row.reduce((sum, x) => real.add(sum, abs(x)), real.zero));
  return sums.reduce((most, sum) => (real.compare(sum, most) === -1 ? most : sum), real.zero);
}
