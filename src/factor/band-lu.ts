// LU with partial pivoting of a band matrix A − σB, for inverse iteration. Exchanges double the upper bandwidth.
import { checkpoint } from "../kernel/interrupt.js";
import { addShiftedColumn, type LoadedPencil } from "../matrix/band/loaded.js";
import { Dense } from "../matrix/dense.js";
import { divideEntries, log2Largest } from "../matrix/vector.js";
import type { ShiftedSolver } from "./ldl.js";

/** Factors in a rounded arithmetic, in the enclosing scope. A zero pivot is replaced by a tiny one. */
export function bandLu<T, R>(pencil: LoadedPencil<T, R>, bandwidth: number, shift: T): ShiftedSolver<T, R> {
  const { field } = pencil;
  const { bulk, real } = field;
  const { order: n } = pencil.a;
  const cells = Dense.zeros(field, 3 * bandwidth + 1, n);
  // With a stride one short of the height, the band is addressed as the matrix itself.
  const m = new Dense(field, cells.store, 2 * bandwidth, n, n, 3 * bandwidth);
  for (let j = 0; j < n; j++) addShiftedColumn(pencil, shift, j, n, m, m.at + j * m.stride);
  const size = log2Largest(field, cells.entries());
  const tiny = field.fromReal(real.ldexp(real.epsilon, Number.isFinite(size) ? Math.round(size) : 0));
  const exchanged = new Int32Array(n);
  const end = (j: number): number => Math.min(n, j + bandwidth + 1);
  for (let j = 0, reach = 0; j < n; j++) {
    if (j % 64 === 0) checkpoint();
    const p = (exchanged[j] = j + bulk.largest(m.column(j, j, end(j))));
    reach = Math.max(reach, end(p));
    if (p !== j) bulk.swap(m.row(j, j, reach), m.row(p, j, reach));
    if (field.isZero(m.get(j, j))) m.set(j, j, tiny);
    const below = m.column(j, j + 1, end(j));
    divideEntries(field, below, m.get(j, j));
    for (let c = j + 1; c < reach; c++) bulk.axpy(field.neg(m.get(j, c)), below, m.column(c, j + 1, end(j)));
  }
  return {
    solve(x) {
      for (let c = 0; c < x.cols; c++) {
        checkpoint();
        for (let j = 0; j < n; j++) {
          const entry = x.get(exchanged[j], c);
          x.set(exchanged[j], c, x.get(j, c));
          x.set(j, c, entry);
          bulk.axpy(field.neg(entry), m.column(j, j + 1, end(j)), x.column(c, j + 1, end(j)));
        }
        for (let j = n - 1; j >= 0; j--) {
          const from = Math.max(0, j - 2 * bandwidth);
          x.set(j, c, field.div(x.get(j, c), m.get(j, j)));
          bulk.axpy(field.neg(x.get(j, c)), m.column(j, from, j), x.column(c, from, j));
        }
      }
    },
  };
}
