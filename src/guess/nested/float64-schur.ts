// The float64 Schur form of a block. The QR iteration fails to converge on some matrices, and a higher working
// precision would round to the same float64 block again. So a retry first changes the basis by a reflector.
import { reflectorInPlace } from "../../factor/householder.js";
import { reduceToTridiagonal } from "../../factor/tridiagonal.js";
import { Dense } from "../../matrix/dense.js";
import { diagonalizeTridiagonal } from "../solve/ql.js";
import { type DenseSchur, reduceToSchur } from "../solve/schur.js";

/** The Schur form of the Hermitian part of A, which is diagonal. */
function hermitianSchur<T>(a: Dense<T, number>): DenseSchur<T, number> | undefined {
  const { field, rows: n } = a;
  field.bulk.axpy(field.one, a.adjoint().entries(), a.entries());
  field.bulk.scale(field.from(0.5), a.entries());
  const form = reduceToTridiagonal(a);
  if (!diagonalizeTridiagonal(form)) return undefined;
  const t = Dense.zeros(field, n, n);
  for (let i = 0; i < n; i++) t.set(i, i, field.fromReal(form.diagonal[i]));
  return { q: form.q, t };
}

/** A Schur form of A, which is overwritten. Each `start` above zero first applies a different reflector to A. */
export function shortSchur<T>(
  a: Dense<T, number>,
  isHermitian: boolean,
  start: number,
): DenseSchur<T, number> | undefined {
  const reduce = isHermitian ? hermitianSchur : reduceToSchur;
  if (start === 0) return reduce(a);
  const { field, rows } = a;
  const scattered = Dense.build(field, rows, 1, (i) => field.from(((37 * start * (i + start) ** 2 + 11) % 101) - 50.5));
  const { v, tau } = reflectorInPlace(field, scattered.entries());
  field.bulk.reflectLeft(v, field.conj(tau), a);
  field.bulk.reflectRight(v, tau, a);
  const form = reduce(a);
  if (form) field.bulk.reflectLeft(v, tau, form.q);
  return form;
}
