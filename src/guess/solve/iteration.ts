// What the QR and QL iterations share: when an entry is negligible, and when to give up.
import { InputError } from "../../errors.js";
import { type Rotation, rotateColumns, rotateRows } from "../../factor/givens.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { Dense } from "../../matrix/dense.js";
import { checkArithmetic } from "../../matrix/rows.js";
import { log2Largest } from "../../matrix/vector.js";
import type { Arithmetic, RealArithmetic } from "../../scalar/arithmetic.js";

/** After so many sweeps without a deflation, the next shift is an exceptional one. */
export const PATIENCE = 10;

/** Refuses an arithmetic in which an iteration has no meaning. */
export function checkRounded<T, R>(field: Arithmetic<T, R>): void {
  checkArithmetic(field);
  if (field.kind === "rounded") return;
  throw new InputError(
    `an iteration needs a rounded arithmetic, not ${field.name}; eig takes exact and interval entries`,
  );
}

/** Sweeps allowed for one deflation. On a Jordan block convergence is linear, so this grows with the precision. */
export function sweepLimit(n: number, precision: number): number {
  return 100 + 4 * n + 4 * precision;
}

/**
 * log₂ of the size below which an off-diagonal entry is dropped: ε times its neighbours on the diagonal, which
 * respects grading, but at least ε²·‖A‖, and once the iteration stalls ε·‖A‖, which is still backward stable.
 */
export function negligibleSize(neighbours: number, norm: number, precision: number, sweeps: number): number {
  return Math.max(neighbours, sweeps > 2 * PATIENCE ? norm : norm - precision) - precision + 1;
}

/**
 * A quick test that an entry is too large to be negligible, in a matrix of order n that is unitarily similar to one
 * with entries of about 2^norm. If it is false, the entry still needs the test of `negligibleSize`.
 */
export function plainlyLarge<R>(real: RealArithmetic<R>, norm: number, n: number): (x: R) => boolean {
  if (!Number.isFinite(norm)) return () => false;
  const limit = real.ldexp(real.epsilon, Math.ceil(norm + Math.log2(n)) + 2);
  return (x) => real.compare(real.abs(x), limit) === 1;
}

/** One sweep on the window from `first` to `last` of a Hessenberg matrix. */
export type Sweep = (first: number, last: number) => void;

/** One kind of QR step. */
export interface QrStep<T = unknown, R = T> {
  /** The order of the largest diagonal block that may remain. */
  readonly blockOrder: 1 | 2;
  /** A sweep with shifts from the end of the window. */
  sweep(first: number, last: number, exceptional: boolean): void;
  /** The sweeps whose shifts are the eigenvalues of a Schur form, from its last to its first. */
  sweepsFrom?(t: Dense<T, R>): Sweep[];
  /** Brings all of H and Q up to date. Before that, only the diagonal blocks that were swept need be. */
  flush?(): void;
  /** Tidies the block of order two that starts at k. */
  finishBlock?(k: number): void;
}

/**
 * Tries to deflate the end of a window by other means than sweeps, given log₂ of what is negligible beside a size.
 * Returns the sweeps to make before the next try, or undefined if the window does not suit it.
 */
export type EarlyDeflation = (first: number, last: number, negligible: (size: number) => number) => Sweep[] | undefined;

/** Sweeps and deflates until H is block triangular. False if some deflation does not come. */
export function iterateQr<T, R>(h: Dense<T, R>, step: QrStep<T, R>, deflateEarly?: EarlyDeflation): boolean {
  const { field } = h;
  const { precision } = field.real;
  const norm = log2Largest(field, h.entries());
  const isLarge = plainlyLarge(field.real, norm, h.rows);
  const blocks: number[] = [];
  let planned: Sweep[] = [];
  for (let last = h.rows - 1, sweeps = 0; last >= 0;) {
    checkpoint();
    const negligible = (size: number): number => negligibleSize(size, norm, precision, sweeps);
    let first = last;
    for (; first > 0; first--) {
      const below = h.get(first, first - 1);
      if (isLarge(field.re(below))) continue;
      const neighbours = Math.max(field.log2(h.get(first, first)), field.log2(h.get(first - 1, first - 1)));
      if (field.log2(below) <= negligible(neighbours)) break;
    }
    if (first > 0) h.set(first, first - 1, field.zero);
    if (last - first < step.blockOrder) {
      if (first < last) blocks.push(first);
      last = first - 1;
      sweeps = 0;
    } else if (planned.length > 0 && last - first > planned.length) {
      planned.shift()?.(first, last);
    } else if (++sweeps > sweepLimit(h.rows, precision)) {
      return false;
    } else {
      const early = sweeps < PATIENCE / 2 && planned.length === 0 ? deflateEarly?.(first, last, negligible) : undefined;
      if (early) planned = early;
      else step.sweep(first, last, sweeps % PATIENCE === 0);
    }
  }
  step.flush?.();
  for (const k of blocks) step.finishBlock?.(k);
  return true;
}

/** H ← G·H·Gᴴ and Q ← Q·Gᴴ in the plane (k, k + 1), where H is Hessenberg but for a bulge, and zero below `last`. */
export function rotateSimilarly<T, R>(
  h: Dense<T, R>,
  q: Dense<T, R>,
  g: Rotation<T, R>,
  k: number,
  last = k + 1,
): void {
  const from = Math.max(k - 1, 0);
  const to = Math.min(k + 2, last) + 1;
  rotateRows(h.field, g, h.row(k, from), h.row(k + 1, from));
  rotateColumns(h.field, g, h.column(k, 0, to), h.column(k + 1, 0, to));
  rotateColumns(h.field, g, q.column(k), q.column(k + 1));
}
