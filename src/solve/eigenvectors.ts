// Eigenvectors of a triangular Schur form, by substitution.
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { log2Largest, normalize, shiftEntries } from "../matrix/vector.js";
import type { DenseSchur } from "./schur.js";

/** The stand-in for a pivot that rounding cannot tell from zero: ε·‖T‖. */
export function leastPivot<T, R>(t: Dense<T, R>): T {
  const { field } = t;
  const norm = log2Largest(field, t.entries());
  return field.ldexp(field.fromReal(field.real.epsilon), Number.isFinite(norm) ? Math.round(norm) : 0);
}

/**
 * Solves (T − shift)·x = b in place on the first `count` rows of the column x. Pivots below `least` are replaced by
 * it. To avoid overflow the whole column may be divided by 2^k; returns k.
 */
export function backSubstitute<T, R>(t: Dense<T, R>, shift: T, least: T, x: Dense<T, R>, count: number): number {
  const { field } = t;
  const leastSize = field.log2(least);
  let scaled = 0;
  for (let i = count - 1; i >= 0; i--) {
    const pivot = field.sub(t.get(i, i), shift);
    const entry = field.div(x.get(i, 0), field.log2(pivot) < leastSize ? least : pivot);
    x.set(i, 0, entry);
    field.bulk.axpy(field.neg(entry), t.column(i, 0, i), x.column(0, 0, i));
    const size = Math.round(field.log2(entry));
    if (size > field.real.range / 4 && size < Infinity) {
      shiftEntries(field, x.column(0), -size);
      scaled += size;
    }
  }
  return scaled;
}

/** Unit right eigenvectors of Q·T·Qᴴ for the diagonal entries of T at these positions. */
export function rightVectors<T, R>({ q, t }: DenseSchur<T, R>, positions: readonly number[]): Dense<T, R> {
  const { field } = t;
  const least = leastPivot(t);
  const x = Dense.zeros(field, t.rows, positions.length);
  positions.forEach((k, j) => {
    checkpoint();
    x.set(k, j, field.one);
    field.bulk.axpy(field.neg(field.one), t.column(k, 0, k), x.column(j, 0, k));
    backSubstitute(t, t.get(k, k), least, x.columns(j, 1), k);
  });
  const vectors = q.times(x);
  positions.forEach((_, j) => normalize(field, vectors.column(j)));
  return vectors;
}

/** Unit left eigenvectors, yᴴA = λyᴴ: the right ones of Aᴴ, whose Schur form is Tᴴ with the order reversed. */
export function leftVectors<T, R>({ q, t }: DenseSchur<T, R>, positions: readonly number[]): Dense<T, R> {
  const { field, rows: n } = t;
  const reversed = {
    q: Dense.build(field, n, n, (i, j) => q.get(i, n - 1 - j)),
    t: Dense.build(field, n, n, (i, j) => field.conj(t.get(n - 1 - j, n - 1 - i))),
  };
  return rightVectors(
    reversed,
    positions.map((k) => n - 1 - k),
  );
}
