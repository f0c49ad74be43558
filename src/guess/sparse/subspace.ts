// What the iterations on a few vectors of a large sparse problem share. Nothing is proved.
import { choleskyFactor } from "../../factor/cholesky.js";
import { solveLower, solveUpper } from "../../factor/triangular.js";
import { reduceToTridiagonal } from "../../factor/tridiagonal.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { divideEntries, plainNorm, rescale } from "../../matrix/vector.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import type { Vector } from "../../scalar/bulk/bulk.js";
import { diagonalizeTridiagonal } from "../solve/ql.js";

/** Real entries in (−½, ½) that depend only on the seed. */
export function pseudorandomBlock<T, R>(field: Arithmetic<T, R>, rows: number, cols: number, seed = 0): Dense<T, R> {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return Dense.build(field, rows, cols, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return field.from(state / 2 ** 32);
  });
}

/** XᴴY. */
export function innerProducts<T, R>(x: Dense<T, R>, y: Dense<T, R>): Dense<T, R> {
  return Dense.build(x.field, x.cols, y.cols, (i, j) => x.field.bulk.dot(x.column(i), y.column(j)));
}

/** Y += sign·X·M, for tall X and Y and a small M. */
export function addColumns<T, R>(y: Dense<T, R>, sign: 1 | -1, x: Dense<T, R>, m: Dense<T, R>): Dense<T, R> {
  const { bulk, neg } = y.field;
  for (let j = 0; j < m.cols; j++) {
    checkpoint();
    for (let k = 0; k < m.rows; k++) bulk.axpy(sign < 0 ? neg(m.get(k, j)) : m.get(k, j), x.column(k), y.column(j));
  }
  return y;
}

/** Subtracts multiples of X's columns from v until Yᴴv ≈ 0, where YᴴX = I, and returns them. Two passes are enough. */
export function projectOut<T, R>(v: Vector<T>, x: Dense<T, R>, y = x): T[] {
  const { bulk, add, neg, zero } = x.field;
  const multiples = new Array<T>(x.cols).fill(zero);
  for (let pass = 0; pass < 2; pass++) {
    checkpoint();
    for (let k = 0; k < x.cols; k++) {
      const multiple = bulk.dot(y.column(k), v);
      bulk.axpy(neg(multiple), x.column(k), v);
      multiples[k] = add(multiples[k], multiple);
    }
  }
  return multiples;
}

/** Scales v to unit length and returns its old length. A zero vector is left alone. */
export function makeUnit<T, R>(field: Arithmetic<T, R>, v: Vector<T>): R {
  const k = rescale(field, v);
  const length = plainNorm(field, v);
  if (!field.real.isZero(length)) divideEntries(field, v, field.fromReal(length));
  return field.real.ldexp(length, k);
}

/** Whether a length is a finite number that is not zero. */
export function isUsable<T, R>({ real }: Arithmetic<T, R>, length: R): boolean {
  return real.isFinite(length) && !real.isZero(length);
}

/** Modified Gram–Schmidt, twice. False if a column vanishes or overflows. */
export function orthonormalize<T, R>(x: Dense<T, R>): boolean {
  for (let j = 0; j < x.cols; j++) {
    projectOut(x.column(j), x.columns(0, j));
    if (!isUsable(x.field, makeUnit(x.field, x.column(j)))) return false;
  }
  return true;
}

/** H·W = G·W·diag(values) with WᴴGW = I and ascending values, for a small Hermitian H and a definite G. */
export function definitePairs<T, R>(h: Dense<T, R>, g: Dense<T, R>): { values: R[]; w: Dense<T, R> } | undefined {
  const { field } = h;
  const factored = choleskyFactor(g);
  if (factored.status !== "ok") return undefined;
  const half = h.clone();
  solveLower(factored.l, half, false);
  const standard = half.adjoint();
  solveLower(factored.l, standard, false);
  const form = reduceToTridiagonal(standard);
  if (!form.diagonal.every((x) => field.real.isFinite(x)) || !diagonalizeTridiagonal(form)) return undefined;
  const order = form.diagonal
    .map((_, k) => k)
    .sort((i, j) => field.real.compare(form.diagonal[i], form.diagonal[j]) ?? 0);
  const w = Dense.build(field, h.rows, h.rows, (i, j) => form.q.get(i, order[j]));
  solveUpper(factored.l.adjoint(), w);
  return { values: order.map((k) => form.diagonal[k]), w };
}
