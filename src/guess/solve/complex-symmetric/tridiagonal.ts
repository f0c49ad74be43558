// Noble, Lubasch and Jentschura's reduction of a complex symmetric matrix. Nothing is conjugated: ZᵀZ = I.
// The "length" √(yᵀy) of a nonzero y can vanish, and near such a y the reflectors are huge.
import { scoped } from "../../../kernel/heap.js";
import { checkpoint } from "../../../kernel/interrupt.js";
import { Dense } from "../../../matrix/dense.js";
import { log2Largest } from "../../../matrix/vector.js";
import type { Arithmetic } from "../../../scalar/arithmetic.js";

/** ZᵀAZ is the symmetric tridiagonal matrix with these entries. */
export interface SymmetricForm<T, R> {
  readonly z: Dense<T, R>;
  readonly diagonal: T[];
  readonly offDiagonal: T[];
  /** How often the reduction began again. */
  readonly restarts: number;
}

/** Whether a vector with entries of 2^size has a yᵀy so small that it would cost a quarter of the digits. */
export function isIsotropic<T, R>(field: Arithmetic<T, R>, square: T, size: number): boolean {
  return !(field.log2(square) > 2 * size - field.real.precision / 4);
}

/** A view of a column as a row, which is its transpose. */
function asRow<T, R>(v: Dense<T, R>): Dense<T, R> {
  return new Dense(v.field, v.store, v.at, 1, v.rows, 1);
}

/** B ← H·B·H on the leading block of A, and Z ← Z·H, for H = I − v·vᵀ/p with p = vᵀv/2. */
function reflect<T, R>(a: Dense<T, R>, z: Dense<T, R>, v: Dense<T, R>): void {
  const { field } = a;
  const { bulk } = field;
  const b = a.block(0, 0, v.rows, v.rows);
  const scaled = v.clone();
  bulk.scale(field.ldexp(field.div(field.one, asRow(v).times(v).get(0, 0)), 1), scaled.entries());
  const w = b.times(scaled);
  bulk.axpy(field.neg(field.ldexp(asRow(scaled).times(w).get(0, 0), -1)), v.entries(), w.entries());
  bulk.gemm(-1, v, asRow(w), b);
  bulk.gemm(-1, w, asRow(v), b);
  const leading = z.columns(0, v.rows);
  bulk.gemm(-1, leading.times(scaled), asRow(v), leading);
}

/** Reduces column k above the diagonal to one entry, and returns that; undefined if the column is isotropic. */
function reduceColumn<T, R>(a: Dense<T, R>, z: Dense<T, R>, k: number): T | undefined {
  const { field } = a;
  const last = a.get(k - 1, k);
  if (log2Largest(field, a.column(k, 0, k - 1)) === -Infinity) return last;
  const v = a.block(0, k, k, 1).clone();
  const size = Math.round(log2Largest(field, v.entries()));
  if (size < -field.real.range / 2) return last;
  const square = asRow(v).times(v).get(0, 0);
  if (isIsotropic(field, square, size)) return undefined;
  const root = field.sqrt(square);
  const isOpposed = field.real.compare(field.re(field.mul(field.conj(last), root)), field.real.zero) === -1;
  const length = isOpposed ? field.neg(root) : root;
  v.set(k - 1, 0, field.add(last, length));
  reflect(a, z, v);
  return field.neg(length);
}

const MOST_RESTARTS = 4;

/**
 * The tridiagonal form, last column first. The last column of Z decides all the others, so after a breakdown the
 * reduction begins again with another, by way of a real reflector. Undefined if every start breaks down.
 */
export function reduceSymmetric<T, R>(matrix: Dense<T, R>): SymmetricForm<T, R> | undefined {
  const { field, rows: n } = matrix;
  for (let restarts = 0; restarts <= MOST_RESTARTS; restarts++) {
    const a = matrix.clone();
    const z = Dense.identity(field, n);
    const scatter = (i: number): T => field.from(1 + (((i + 1) * (i + 3) * (2 * restarts + 5)) % 23));
    if (restarts > 0) reflect(a, z, Dense.build(field, n, 1, scatter));
    const offDiagonal: T[] = [];
    for (let k = n - 1; k > 0; k--) {
      checkpoint();
      const entry = scoped(() => reduceColumn(a, z, k));
      if (entry === undefined) break;
      offDiagonal.unshift(entry);
    }
    if (offDiagonal.length < n - 1) continue;
    return { z, diagonal: Array.from({ length: n }, (_, k) => a.get(k, k)), offDiagonal, restarts };
  }
  return undefined;
}
