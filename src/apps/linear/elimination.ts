// Gauss–Jordan elimination, which tells rank exactly in rationals.
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { divideEntries, log2Largest } from "../../matrix/vector.js";
import { excludesZero } from "../../scalar/complex.js";

/** Whether some entry is not finite, or is an interval that says nothing. */
export function hasOverflowed<T, R>(a: Dense<T, R>): boolean {
  return a.toRows().some((row) => row.some((x) => !a.field.isFinite(x)));
}

/**
 * Overwrites A with its reduced echelon form, pivoting in the first `width` columns from the left. Returns the pivot
 * columns, and for each row the original one that it began as. In a rounded arithmetic, entries at the level of
 * rounding are taken as zero; intervals that may be zero are never pivots.
 */
export function reduceToEchelon<T, R>(a: Dense<T, R>, width: number): { columns: number[]; rows: number[] } {
  const { field } = a;
  const { bulk } = field;
  const sizes = Array.from({ length: a.rows }, (_, i) => log2Largest(field, a.row(i, 0, width)));
  const noise = field.kind === "rounded" ? Math.log2(width) + 4 - field.real.precision : -Infinity;
  const columns: number[] = [];
  const rows = sizes.map((_, i) => i);
  for (let j = 0; j < width && columns.length < a.rows; j++) {
    checkpoint();
    const k = columns.length;
    let [p, best] = [-1, noise];
    for (let i = k; i < a.rows; i++) {
      const size = excludesZero(field, a.get(i, j)) ? field.log2(a.get(i, j)) - sizes[rows[i]] : -Infinity;
      if (size > best) [p, best] = [i, size];
    }
    if (p < 0) continue;
    if (p !== k) bulk.swap(a.row(k), a.row(p));
    [rows[k], rows[p]] = [rows[p], rows[k]];
    divideEntries(field, a.row(k), a.get(k, j));
    for (let i = 0; i < a.rows; i++) if (i !== k) bulk.axpy(field.neg(a.get(i, j)), a.row(k), a.row(i));
    columns.push(j);
  }
  return { columns, rows };
}

/** A basis of the null space, from a reduced echelon form: one column for each free variable. */
export function nullBasis<T, R>(a: Dense<T, R>, width: number, columns: readonly number[]): Dense<T, R> {
  const { field } = a;
  const free = Array.from({ length: width }, (_, j) => j).filter((j) => !columns.includes(j));
  const z = Dense.zeros(field, width, free.length);
  free.forEach((j, c) => {
    z.set(j, c, field.one);
    columns.forEach((basic, k) => z.set(basic, c, field.neg(a.get(k, j))));
  });
  return z;
}
