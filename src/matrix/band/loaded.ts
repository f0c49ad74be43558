// Sparse matrices and pencils whose entries have been converted to an arithmetic.
import { checkpoint } from "../../kernel/interrupt.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { loadEntry } from "../checks.js";
import { Dense } from "../dense.js";
import type { ExactSparse, Pattern } from "../sparse.js";

/** A pattern with a scalar for each stored entry. */
export interface LoadedSparse<T> extends Pattern {
  readonly values: readonly T[];
}

/** A − λB. A null B is the identity. */
export interface LoadedPencil<T, R> {
  readonly field: Arithmetic<T, R>;
  readonly a: LoadedSparse<T>;
  readonly b: LoadedSparse<T> | null;
}

/** Converts each part of each entry with one rounding. */
export function loadSparse<T, R>(
  field: Arithmetic<T, R>,
  { order, starts, rows, re, im }: ExactSparse,
): LoadedSparse<T> {
  return { order, starts, rows, values: re.map((x, k) => loadEntry(field, im ? { re: x, im: im[k] } : x)) };
}

/** Adds column j of A − shift·B, down to row `last`, to the scalars at `offset + i` of a column's store. */
export function addShiftedColumn<T, R>(
  { field, a, b }: LoadedPencil<T, R>,
  shift: T,
  j: number,
  last: number,
  { store }: Dense<T, R>,
  offset = 0,
): void {
  const { add, sub, mul, bulk } = field;
  for (let k = a.starts[j]; k < a.starts[j + 1] && a.rows[k] <= last; k++) {
    bulk.set(store, offset + a.rows[k], add(bulk.get(store, offset + a.rows[k]), a.values[k]));
  }
  if (!b) return bulk.set(store, offset + j, sub(bulk.get(store, offset + j), shift));
  for (let k = b.starts[j]; k < b.starts[j + 1] && b.rows[k] <= last; k++) {
    bulk.set(store, offset + b.rows[k], sub(bulk.get(store, offset + b.rows[k]), mul(shift, b.values[k])));
  }
}

/** A·X, or Aᴴ·X. A null A is the identity. */
export function multiplySparse<T, R>(a: LoadedSparse<T> | null, x: Dense<T, R>, adjoint = false): Dense<T, R> {
  if (!a) return x.clone();
  const { add, mul, conj, zero } = x.field;
  const { order, starts, rows, values } = a;
  const y = Dense.zeros(x.field, order, x.cols);
  for (let c = 0; c < x.cols; c++) {
    checkpoint();
    for (let j = 0; j < order; j++) {
      let held = adjoint ? zero : x.get(j, c);
      for (let k = starts[j]; k < starts[j + 1]; k++) {
        if (adjoint) held = add(held, mul(conj(values[k]), x.get(rows[k], c)));
        else y.set(rows[k], c, add(y.get(rows[k], c), mul(values[k], held)));
      }
      if (adjoint) y.set(j, c, held);
    }
  }
  return y;
}
