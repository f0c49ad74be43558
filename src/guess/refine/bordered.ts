// Dongarra's O(n²) solver for B·y = r, where B is A − λI with column s (the pivot) replaced by −x, given the Schur form
// A = Q·T·Qᴴ. With f = Qᴴe_s and d = −Qᴴx − (T − λ)·f, QᴴBQ = T − λ + d·fᴴ, which two sweeps of rotations make
// triangular. The Sherman–Morrison formula would be unstable, because T − λ is nearly singular.
import { givens, rotateRows } from "../../factor/givens.js";
import { Dense } from "../../matrix/dense.js";
import { backSubstitute } from "../solve/eigenvectors.js";
import type { DenseSchur } from "../solve/schur.js";

/** The solution y·2^exponent, for a triangular T whose entries are about one or less. */
export function solveBordered<T, R>(
  { q, t }: DenseSchur<T, R>,
  pair: { value: T; vector: Dense<T, R>; pivot: number },
  r: Dense<T, R>,
): { y: Dense<T, R>; exponent: number } {
  const { field, rows: n } = t;
  const { bulk } = field;
  // The right side and d are stored as the last two columns, so that the rotations apply to them too.
  const m = Dense.zeros(field, n, n + 2);
  const [u, b, d] = [m.columns(0, n), m.columns(n, 1), m.columns(n + 1, 1)];
  u.assign(t);
  for (let i = 0; i < n; i++) {
    u.set(i, i, field.sub(t.get(i, i), pair.value));
    b.set(i, 0, bulk.dot(q.column(i), r.column(0)));
    d.set(i, 0, field.neg(bulk.dot(q.column(i), pair.vector.column(0))));
  }
  bulk.gemm(-1, u, q.block(pair.pivot, 0, 1, n).adjoint(), d);
  const eliminate = (i: number, j: number): void =>
    rotateRows(field, givens(field, m.get(i, j), m.get(i + 1, j)), m.row(i, i), m.row(i + 1, i));
  for (let i = n - 2; i >= 0; i--) eliminate(i, n + 1);
  bulk.axpy(d.get(0, 0), q.row(pair.pivot), u.row(0));
  for (let i = 0; i + 1 < n; i++) eliminate(i, i);
  const exponent = backSubstitute(u, field.zero, field.fromReal(field.real.epsilon), b, n);
  return { y: q.times(b), exponent };
}
