// What the QR and QL iterations share: when an entry is negligible, and when to give up.
import { checkpoint } from "../kernel/interrupt.js";
import { InputError } from "../errors.js";
import type { Dense } from "../matrix/dense.js";
import { checkArithmetic } from "../matrix/rows.js";
import { log2Largest } from "../matrix/vector.js";
import type { Arithmetic } from "../scalar/arithmetic.js";
import { type Rotation, rotateColumns, rotateRows } from "../factor/givens.js";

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

/** One kind of QR step on the window from `first` to `last` of a Hessenberg matrix. */
export interface QrStep {
  /** The order of the largest diagonal block that may remain. */
  readonly blockOrder: 1 | 2;
  sweep(first: number, last: number, exceptional: boolean): void;
  /** Tidies the block of order two that starts at k. */
  finishBlock?(k: number): void;
}

/** Sweeps and deflates until H is block triangular. False if some deflation does not come. */
export function iterateQr<T, R>(h: Dense<T, R>, step: QrStep): boolean {
  const { field } = h;
  const { precision } = field.real;
  const norm = log2Largest(field, h.entries());
  for (let last = h.rows - 1, sweeps = 0; last >= 0;) {
    let first = last;
    for (let here = field.log2(h.get(last, last)); first > 0; first--) {
      const above = field.log2(h.get(first - 1, first - 1));
      if (field.log2(h.get(first, first - 1)) <= negligibleSize(Math.max(here, above), norm, precision, sweeps)) break;
      here = above;
    }
    if (first > 0) h.set(first, first - 1, field.zero);
    if (last - first < step.blockOrder) {
      if (first < last) step.finishBlock?.(first);
      last = first - 1;
      sweeps = 0;
    } else if (++sweeps > sweepLimit(h.rows, precision)) {
      return false;
    } else {
      checkpoint();
      step.sweep(first, last, sweeps % PATIENCE === 0);
    }
  }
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
