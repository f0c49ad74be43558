import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { givens, rotateColumns, rotateRows } from "./givens.js";
import { annihilate, productOf, type Reflector } from "./householder.js";

/** A = Q·S·Zᴴ and B = Q·T·Zᴴ, with Q and Z unitary. Q is left out where only right vectors are wanted. */
export interface PencilForm<T, R> {
  readonly s: Dense<T, R>;
  readonly t: Dense<T, R>;
  readonly q: Dense<T, R> | undefined;
  readonly z: Dense<T, R>;
}

/** Rotates the rows k and k + 1, which are zero before column `from`, by the rotation that takes (x, y) to (r, 0). */
export function rotatePencilRows<T, R>({ s, t, q }: PencilForm<T, R>, k: number, from: number, x: T, y: T): void {
  const g = givens(s.field, x, y);
  for (const m of [s, t]) rotateRows(s.field, g, m.row(k, from), m.row(k + 1, from));
  if (q) rotateColumns(s.field, g, q.column(k), q.column(k + 1));
}

/** Clears entry (i, k) of M, which is S or T, by rotating the columns k and k + 1. They are zero from row `to` on. */
export function clearByColumns<T, R>(form: PencilForm<T, R>, m: Dense<T, R>, i: number, k: number, to: number): void {
  const { field } = m;
  const g = givens(field, field.conj(m.get(i, k + 1)), field.conj(m.get(i, k)));
  for (const part of [form.s, form.t]) rotateColumns(field, g, part.column(k + 1, 0, to), part.column(k, 0, to));
  rotateColumns(field, g, form.z.column(k + 1), form.z.column(k));
  m.set(i, k, field.zero);
}

/** Overwrites A with a Hessenberg S, and B with a triangular T (Moler and Stewart 1973). */
export function reduceToHessenbergTriangular<T, R>(s: Dense<T, R>, t: Dense<T, R>, withQ: boolean): PencilForm<T, R> {
  const { field, rows: n } = s;
  const reflectors: Reflector<T>[] = [];
  for (let k = 0; k < n; k++) {
    const { v, tau } = (reflectors[k] = annihilate(t, k, k));
    field.bulk.reflectLeft(v, field.conj(tau), t.block(k, k + 1, n - k, n - k - 1));
    field.bulk.reflectLeft(v, field.conj(tau), s.block(k, 0, n - k, n));
  }
  const form = { s, t, q: withQ ? productOf(field, reflectors, n) : undefined, z: Dense.identity(field, n) };
  for (let j = 0; j + 2 < n; j++) {
    checkpoint();
    for (let i = n - 1; i > j + 1; i--) {
      if (field.isZero(s.get(i, j))) continue;
      rotatePencilRows(form, i - 1, j, s.get(i - 1, j), s.get(i, j));
      s.set(i, j, field.zero);
      clearByColumns(form, t, i, i - 1, n);
    }
  }
  return form;
}
