// Eigenvectors of a triangular Schur form, by substitution.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { invertEntries } from "../../matrix/reciprocals.js";
import { log2Largest, mapEntries, normalize, rescale, shiftEntries } from "../../matrix/vector.js";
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

/** The vectors that are found together. */
const PANEL = 48;

/** Entry (j, i) is 1/(λ_j − t_ii), for the λ_j at these positions of the diagonal; a tiny divisor becomes `least`. */
function inversePivots<T, R>(t: Dense<T, R>, positions: readonly number[], count: number, least: T): Dense<T, R> {
  const { field } = t;
  const { real } = field;
  const values = Dense.build(field, positions.length, 2, (j, k) => (k ? field.one : t.get(positions[j], positions[j])));
  const gaps = values.times(Dense.build(field, 2, count, (k, i) => (k ? field.neg(t.get(i, i)) : field.one)));
  const inverses = Dense.zeros(field, gaps.rows, count);
  const floor = real.mul(field.re(least), field.re(least));
  const { zeros } = invertEntries(partsOf(gaps), partsOf(inverses), floor);
  // Each λ_j gives one zero at its own position, which is never used. Only more zeros than that need replacing.
  if (zeros > positions.length)
    mapEntries(field, inverses.entries(), (x) => (field.isZero(x) ? field.div(field.one, field.neg(least)) : x));
  return inverses;
}

/** The eigenvectors of T for these ascending positions, as rows, given Tᵀ. Each step gives one entry of them all. */
function triangularVectors<T, R>(transposed: Dense<T, R>, positions: readonly number[], least: T): Dense<T, R> {
  const { field } = transposed;
  const count = positions[positions.length - 1] + 1;
  const inverses = inversePivots(transposed, positions, count, least);
  const [x, sums] = [Dense.zeros(field, positions.length, count), Dense.zeros(field, positions.length, count)];
  positions.forEach((k, j) => x.set(j, k, field.one));
  for (let i = count - 2, first = x.rows; i >= 0; i--) {
    checkpoint();
    while (first > 0 && positions[first - 1] > i) first--;
    const [active, known] = [x.rows - first, count - i - 1];
    field.bulk.gemm(
      1,
      x.block(first, i + 1, active, known),
      transposed.block(i + 1, i, known, 1),
      sums.block(first, i, active, 1),
    );
    field.bulk.addProducts(1, sums.column(i, first), inverses.column(i, first), x.column(i, first));
    if (!(log2Largest(field, x.column(i, first)) > field.real.range / 4)) continue;
    for (let j = first; j < x.rows; j++) {
      const size = Math.round(field.log2(x.get(j, i)));
      if (size > 0 && size < Infinity) shiftEntries(field, x.row(j), -size);
    }
  }
  return x;
}

/** Unit right eigenvectors of Q·T·Qᴴ for the diagonal entries of T at these positions. */
export function rightVectors<T, R>({ q, t }: DenseSchur<T, R>, positions: readonly number[]): Dense<T, R> {
  const { field } = t;
  const vectors = Dense.zeros(field, q.rows, positions.length);
  scoped(() => {
    const transposed = t.transposed();
    rescale(field, transposed.entries());
    const least = leastPivot(transposed);
    const order = positions.map((_, j) => j).sort((a, b) => positions[a] - positions[b]);
    for (let first = 0; first < order.length; first += PANEL) {
      const panel = order.slice(first, first + PANEL);
      scoped(() => {
        const x = triangularVectors(
          transposed,
          panel.map((j) => positions[j]),
          least,
        ).transposed();
        const image = q.columns(0, x.rows).times(x);
        panel.forEach((j, k) => field.bulk.copy(image.column(k), vectors.column(j)));
      });
    }
  });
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
