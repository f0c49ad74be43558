import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import type { Dense } from "../matrix/dense.js";
import { loadMatrix, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { annihilate, productOf, type Reflector } from "./householder.js";

/** Overwrites A with the Hessenberg matrix QᴴAQ, and returns Q. */
export function reduceToHessenberg<T, R>(a: Dense<T, R>): Dense<T, R> {
  const { field, rows: n } = a;
  const reflectors: Reflector<T>[] = [];
  for (let k = 1; k < n; k++) {
    checkpoint();
    const { v, tau } = (reflectors[k - 1] = annihilate(a, k, k - 1));
    if (field.isZero(tau)) continue;
    field.bulk.reflectLeft(v, field.conj(tau), a.block(k, k, n - k, n - k));
    field.bulk.reflectRight(v, tau, a.columns(k, n - k));
  }
  return productOf(field, reflectors, n);
}

/** A = Q·H·Qᴴ, with Q unitary and H zero below its real subdiagonal. */
export interface HessenbergForm<T> {
  readonly q: T[][];
  readonly h: T[][];
}

/** Householder reduction to Hessenberg form. Intervals enclose a form of every member; rounding proves nothing. */
export function hessenberg<T, R>(arithmetic: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): HessenbergForm<T> {
  return scoped(() => {
    const h = loadMatrix(arithmetic, matrix);
    return { q: reduceToHessenberg(h).toRows(), h: h.toRows() };
  });
}
