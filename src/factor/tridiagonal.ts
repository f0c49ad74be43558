import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { loadHermitian, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { annihilate, productOf, type Reflector } from "./householder.js";

/** B ← HᴴBH = B − v·wᴴ − w·vᴴ on the lower triangle, where w = p − ½·τ·(pᴴv)·v and p = τ·B·v. */
function reflectBothSides<T, R>(b: Dense<T, R>, { v: vector, tau }: Reflector<T>): void {
  const { field, rows: m } = b;
  const { bulk } = field;
  const v = new Dense(field, vector.store, vector.at, m, 1, m);
  const w = Dense.zeros(field, m, 1);
  for (let j = 0; j < m; j++) {
    bulk.axpy(v.get(j, 0), b.column(j, j), w.column(0, j));
    w.set(j, 0, field.add(w.get(j, 0), bulk.dot(b.column(j, j + 1), v.column(0, j + 1))));
  }
  bulk.scale(tau, w.column(0));
  const half = field.div(field.mul(tau, bulk.dot(w.column(0), vector)), field.add(field.one, field.one));
  bulk.axpy(field.neg(half), vector, w.column(0));
  for (let j = 0; j < m; j++) {
    bulk.axpy(field.neg(field.conj(w.get(j, 0))), v.column(0, j), b.column(j, j));
    bulk.axpy(field.neg(field.conj(v.get(j, 0))), w.column(0, j), b.column(j, j));
  }
}

/** A = Q·T·Qᴴ, with Q unitary and T real, symmetric and tridiagonal. */
export interface TridiagonalForm<T, R = T> {
  readonly q: T[][];
  readonly diagonal: R[];
  readonly offDiagonal: R[];
}

/** A `TridiagonalForm` in the arithmetic's own storage. */
export interface DenseTridiagonal<T, R> extends Omit<TridiagonalForm<T, R>, "q"> {
  readonly q: Dense<T, R>;
}

/** Reduces a Hermitian matrix, reading and overwriting its lower triangle. */
export function reduceToTridiagonal<T, R>(a: Dense<T, R>): DenseTridiagonal<T, R> {
  const { field, rows: n } = a;
  const reflectors: Reflector<T>[] = [];
  for (let k = 1; k < n; k++) {
    checkpoint();
    const reflector = (reflectors[k - 1] = annihilate(a, k, k - 1));
    if (!field.isZero(reflector.tau)) scoped(() => reflectBothSides(a.block(k, k, n - k, n - k), reflector));
  }
  return {
    q: productOf(field, reflectors, n),
    diagonal: Array.from({ length: n }, (_, k) => field.re(a.get(k, k))),
    offDiagonal: reflectors.map((_, k) => field.re(a.get(k + 1, k))),
  };
}

/** Householder reduction of a Hermitian matrix. Intervals enclose a form of every member; rounding proves nothing. */
export function tridiagonalize<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): TridiagonalForm<T, R> {
  return scoped(() => {
    const form = reduceToTridiagonal(loadHermitian(arithmetic, matrix));
    return { ...form, q: form.q.toRows() };
  });
}
