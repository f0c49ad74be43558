// The QZ iteration of Moler and Stewart (1973), with single complex shifts.
import { InputError, located } from "../../errors.js";
import {
  clearByColumns,
  type PencilForm,
  reduceToHessenbergTriangular,
  rotatePencilRows,
} from "../../factor/hessenberg-triangular.js";
import type { Outcome } from "../../factor/outcome.js";
import { solveUpper } from "../../factor/triangular.js";
import { scoped } from "../../kernel/heap.js";
import { complexOf, type Dense, partsOf } from "../../matrix/dense.js";
import { loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { log2Largest, rescale, shiftEntries } from "../../matrix/vector.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import type { Complex } from "../../scalar/complex.js";
import { checkRounded, iterateQr, type QrStep } from "./iteration.js";
import { wilkinsonShift } from "./single-shift.js";

/** Moves a zero at (k, k) of T down to the end of the window, where it splits off as an infinite eigenvalue. */
function deflateInfinite<T, R>(form: PencilForm<T, R>, first: number, k: number, last: number): void {
  const { s, t } = form;
  t.set(k, k, t.field.zero);
  for (let j = k; j < last; j++) {
    rotatePencilRows(form, j, Math.max(j - 1, first), t.get(j, j + 1), t.get(j + 1, j + 1));
    t.set(j + 1, j + 1, t.field.zero);
    if (j > first) clearByColumns(form, s, j + 1, j - 1, j + 2);
  }
  clearByColumns(form, s, last, last - 1, last + 1);
}

function qzStep<T, R>(form: PencilForm<T, R>): QrStep {
  const { s, t } = form;
  const { field } = s;
  const negligible = log2Largest(field, t.entries()) - field.real.precision;

  const shiftFor = (last: number, exceptional: boolean): T =>
    scoped(() => {
      const corner = s.block(last - 1, last - 1, 2, 2).clone();
      solveUpper(t.block(last - 1, last - 1, 2, 2), corner);
      if (!exceptional) return wilkinsonShift(corner, 1);
      return field.add(corner.get(1, 1), field.mul(corner.get(1, 0), field.from({ re: 0.75, im: 0.4375 })));
    });

  return {
    blockOrder: 1,
    sweep(first, last, exceptional) {
      for (let k = last; k >= first; k--) {
        if (field.log2(t.get(k, k)) <= negligible) return deflateInfinite(form, first, k, last);
      }
      const start = field.sub(s.get(first, first), field.mul(shiftFor(last, exceptional), t.get(first, first)));
      for (let k = first; k < last; k++) {
        const j = Math.max(k - 1, first);
        rotatePencilRows(form, k, j, k === first ? start : s.get(k, j), s.get(k + 1, j));
        if (k > first) s.set(k + 1, j, field.zero);
        clearByColumns(form, t, k + 1, k, Math.min(k + 2, last) + 1);
      }
    },
  };
}

/** Triangular S and T for entries of moderate size; undefined without convergence. A and B are overwritten. */
export function reduceByQz<T, R>(
  a: Dense<T, R>,
  b: Dense<T, R>,
  withQ: boolean,
): PencilForm<Complex<R>, R> | undefined {
  const { s, t, q, z } = reduceToHessenbergTriangular(a, b, withQ);
  const copy = (m: Dense<T, R>): Dense<Complex<R>, R> => complexOf(partsOf(m));
  const form = { s: copy(s), t: copy(t), q: q && copy(q), z: copy(z) };
  return iterateQr(form.s, qzStep(form)) ? form : undefined;
}

/** A ≈ Q·S·Zᴴ and B ≈ Q·T·Zᴴ, with Q and Z unitary and S and T upper triangular. */
export interface GeneralizedSchurForm<R> {
  readonly q: Complex<R>[][];
  readonly z: Complex<R>[][];
  readonly s: Complex<R>[][];
  readonly t: Complex<R>[][];
}

/**
 * The generalized Schur form, which is complex also in a real arithmetic. The eigenvalues of Ax = λBx are about
 * s[k][k] / t[k][k], and B may be singular. It is backward stable, but nothing is proved.
 */
export function qz<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  b: MatrixLike<ScalarEntry>,
): Outcome<GeneralizedSchurForm<R>, "no-convergence"> {
  checkRounded(arithmetic);
  return scoped(() => {
    const pair = [
      loadMatrix(arithmetic, matrix),
      located(
        () => "b",
        () => loadMatrix(arithmetic, b),
      ),
    ];
    checkSameOrder(pair[0].rows, pair[1].rows);
    const shifts = pair.map((m) => rescale(arithmetic, m.entries()));
    const form = reduceByQz(pair[0], pair[1], true);
    if (!form?.q) return { status: "no-convergence" };
    [form.s, form.t].forEach((m, k) => shiftEntries(m.field, m.entries(), shifts[k]));
    return { status: "ok", q: form.q.toRows(), z: form.z.toRows(), s: form.s.toRows(), t: form.t.toRows() };
  });
}

/** Refuses a pencil whose matrices differ in order. */
export function checkSameOrder(a: number, b: number): void {
  if (a !== b) throw new InputError(`b has order ${b}, but the matrix has order ${a}`);
}
