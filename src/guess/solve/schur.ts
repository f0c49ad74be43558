import { givens } from "../../factor/givens.js";
import { reduceToHessenberg } from "../../factor/hessenberg.js";
import type { Outcome } from "../../factor/outcome.js";
import { scoped } from "../../kernel/heap.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { rescale, shiftEntries } from "../../matrix/vector.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { type Complex, isComplex } from "../../scalar/complex.js";
import { deflateWindow } from "./early-deflation.js";
import { francisStep } from "./francis.js";
import { checkRounded, type EarlyDeflation, iterateQr, type QrStep, rotateSimilarly } from "./iteration.js";
import { singleShiftStep } from "./single-shift.js";

/**
 * A ≈ Q·T·Qᴴ, with Q unitary and T upper triangular. In a real arithmetic T keeps a diagonal block [a b; c a],
 * with b·c < 0, for each pair of complex eigenvalues.
 */
export interface SchurForm<T> {
  readonly q: T[][];
  readonly t: T[][];
}

/** A `SchurForm` in the arithmetic's own storage. */
export interface DenseSchur<T, R> {
  readonly q: Dense<T, R>;
  readonly t: Dense<T, R>;
}

/**
 * Early deflation is used from order `leastOrder` on. If it deflates more than `share` of its window, it is tried again
 * at once, with no sweeps in between.
 */
const EARLY = { leastOrder: 180, share: 0.25 };

/** @internal Takes a Hessenberg matrix to its Schur form, and accumulates in Q. False without convergence. */
export function finishSchur<T, R>(form: DenseSchur<T, R>, leastOrder = EARLY.leastOrder): boolean {
  const { t: h, q } = form;
  const { field } = h;
  const step = isComplex(field)
    ? singleShiftStep(h, q)
    : (francisStep(partsOf(h).re, partsOf(q).re) as unknown as QrStep<T, R>);
  const deflateEarly: EarlyDeflation = (first, last, negligible) => {
    const order = last - first + 1;
    if (order < leastOrder) return undefined;
    step.flush?.();
    const width = Math.round(2.5 * Math.sqrt(order));
    const start = last + 1 - width;
    return scoped(() => {
      const window = { t: h.block(start, start, width, width).clone(), q: Dense.identity(field, width) };
      if (!finishSchur(window)) return undefined;
      const kept = deflateWindow(form, start, window, negligible);
      return kept < (1 - EARLY.share) * width ? [] : step.sweepsFrom?.(window.t.block(0, 0, kept, kept));
    });
  };
  return iterateQr(h, step, deflateEarly);
}

/** The Schur form of a matrix whose entries are of moderate size. T overwrites A. */
export function reduceToSchur<T, R>(a: Dense<T, R>): DenseSchur<T, R> | undefined {
  const form = { q: reduceToHessenberg(a), t: a };
  return scoped(() => finishSchur(form)) ? form : undefined;
}

/** A triangular copy of a Schur form. A real block becomes λ above its conjugate, with Im λ > 0. */
export function complexSchur<T, R>(form: DenseSchur<T, R>): DenseSchur<Complex<R>, R> {
  const q = complexOf(partsOf(form.q));
  const t = complexOf(partsOf(form.t));
  const { field } = t;
  const { real } = field;
  for (let k = 0; k + 1 < t.rows; k++) {
    if (field.isZero(t.get(k + 1, k))) continue;
    const b = t.get(k, k + 1);
    const value = { re: t.get(k, k).re, im: real.mul(real.sqrt(field.abs(b)), real.sqrt(field.abs(t.get(k + 1, k)))) };
    rotateSimilarly(t, q, givens(field, b, { re: real.zero, im: value.im }), k);
    t.set(k, k, value);
    t.set(k + 1, k + 1, field.conj(value));
    t.set(k + 1, k, field.zero);
  }
  return { q, t };
}

/**
 * The Schur form: by Francis's iteration in a real arithmetic, by single shifts in a complex one.
 * It is backward stable at the arithmetic's precision, but nothing is proved.
 */
export function schur<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): Outcome<SchurForm<T>, "no-convergence"> {
  checkRounded(arithmetic);
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix);
    const k = rescale(arithmetic, a.entries());
    const form = reduceToSchur(a);
    if (!form) return { status: "no-convergence" };
    shiftEntries(arithmetic, form.t.entries(), k);
    return { status: "ok", q: form.q.toRows(), t: form.t.toRows() };
  });
}
