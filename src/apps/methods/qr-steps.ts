// The QR algorithm as the textbooks give it, one step at a time and with no exceptional shifts.
import { givens } from "../../factor/givens.js";
import { reduceToHessenberg } from "../../factor/hessenberg.js";
import { factorQr } from "../../factor/householder.js";
import type { Outcome } from "../../factor/outcome.js";
import { shifted, sizeOf } from "../../guess/linear-steps.js";
import { type ApproximateEigensystem, listEigensystem } from "../../guess/solve/approximate.js";
import { negligibleSize, rotateSimilarly } from "../../guess/solve/iteration.js";
import { framesOfTriangular } from "../../guess/solve/jacobi/frames.js";
import { discriminant } from "../../guess/solve/jacobi/rotations.js";
import { wilkinsonShift } from "../../guess/solve/single-shift.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { asymmetry, loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { identitySimilarity } from "../../matrix/scaled-problem.js";
import { rescale, shiftEntries } from "../../matrix/vector.js";
import { readChoice } from "../../options.js";
import { type IterationOptions, loadScalar, readIterationOptions } from "../../run/iteration-options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { excludesZero, isComplex } from "../../scalar/complex.js";
import type { Entry } from "../../scalar/exact/entry.js";

/** One QR step: A − shift·I = Q·R and next = R·Q + shift·I. Intervals give enclosures; rounding proves nothing. */
export function qrStep<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  shift: ScalarEntry = 0,
): { readonly q: T[][]; readonly r: T[][]; readonly next: T[][] } {
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix);
    const mu = loadScalar(arithmetic, "the shift", shift);
    const r = shifted(a, mu);
    const q = factorQr(r);
    return { q: q.toRows(), r: r.toRows(), next: shifted(r.times(q), arithmetic.neg(mu)).toRows() };
  });
}

/** The options of `qrIteration`. `maxIterations` counts all the steps. */
export interface QrIterationOptions extends IterationOptions {
  /** The nearer eigenvalue of the last 2×2 block, which is the default; the last diagonal entry; or no shift. */
  readonly shift?: "wilkinson" | "corner" | "none";
}

/** An eigensystem, and the QR steps that it took. Nothing is proved; `certify` takes it as it is. */
export interface QrEigensystem<R> extends ApproximateEigensystem<R> {
  /** The steps before each eigenvalue but the last split off at the bottom. */
  readonly steps: number[];
}

function shiftAt<T, R>(h: Dense<T, R>, last: number, kind: QrIterationOptions["shift"]): T {
  const { field } = h;
  if (kind === "none") return field.zero;
  const [[pp, pq], [qp, qq]] = h.block(last - 1, last - 1, 2, 2).toRows();
  const hasRoots =
    isComplex(field) || field.real.compare(field.re(discriminant(field, { pp, pq, qp, qq })), field.real.zero) === 1;
  return kind === "wilkinson" && hasRoots ? wilkinsonShift(h, last) : qq;
}

/**
 * Single-shift QR on the Hessenberg form, for study: it fails where the textbooks say that it does, and in a real
 * arithmetic on complex eigenvalues. A subdiagonal entry is dropped below `tolerance` times its neighbours' sum.
 */
export function qrIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: QrIterationOptions = {},
): Outcome<QrEigensystem<R>, "no-convergence"> {
  const limits = readIterationOptions(arithmetic, options, ["shift"]);
  const kind = readChoice("shift", options.shift, ["wilkinson", "corner", "none"]);
  const { log2, real } = arithmetic;
  return scoped(() => {
    const h = loadMatrix(arithmetic, matrix);
    const structure = { isReal: false, isDiagonal: !asymmetry(h) };
    const scale = rescale(arithmetic, h.entries());
    const q = reduceToHessenberg(h);
    const { maxIterations = (40 + 4 * h.rows) * real.precision, goal = 1 - real.precision } = limits;
    const norm = sizeOf(h);
    const steps: number[] = [];
    for (let last = h.rows - 1, total = 0, here = 0; last > 0;) {
      checkpoint();
      const splitsAt = (k: number): boolean => {
        const neighbours = real.log2(real.add(arithmetic.abs(h.get(k, k)), arithmetic.abs(h.get(k - 1, k - 1))));
        return log2(h.get(k, k - 1)) <= negligibleSize(neighbours, norm, 1 - goal, here);
      };
      let first = last;
      while (first > 0 && !splitsAt(first)) first--;
      if (first > 0) h.set(first, first - 1, arithmetic.zero);
      if (first === last) {
        steps.push(here);
        [last, here] = [last - 1, 0];
        continue;
      }
      if (total++ >= maxIterations) return { status: "no-convergence" };
      here++;
      const top = arithmetic.sub(h.get(first, first), shiftAt(h, last, kind));
      for (let k = first; k < last; k++) {
        const [x, y] = k === first ? [top, h.get(k + 1, k)] : [h.get(k, k - 1), h.get(k + 1, k - 1)];
        rotateSimilarly(h, q, givens(arithmetic, x, y), k, last);
        if (k > first) h.set(k + 1, k - 1, arithmetic.zero);
      }
    }
    const system = framesOfTriangular(q, h, structure);
    shiftEntries(real, system.values.entries(), scale);
    return { status: "ok", ...listEigensystem(system, identitySimilarity(h.rows)), steps };
  });
}

/**
 * The Hessenberg matrix H with A·T = T·H, by Gaussian elimination with pivoting. It takes no square root, so rationals
 * give it exactly and intervals enclose it; "undecided" means that a pivot may be zero. Symmetry is lost.
 */
export function hessenbergByElimination<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): Outcome<{ readonly h: T[][]; readonly t: T[][] }, "undecided"> {
  return scoped(() => {
    const h = loadMatrix(arithmetic, matrix);
    const { bulk } = arithmetic;
    const t = Dense.identity(arithmetic, h.rows);
    for (let k = 1; k + 1 < h.rows; k++) {
      checkpoint();
      const p = k + bulk.largest(h.column(k - 1, k));
      const pivot = h.get(p, k - 1);
      if (arithmetic.isZero(pivot)) continue;
      if (!arithmetic.isFinite(pivot) || !excludesZero(arithmetic, pivot)) return { status: "undecided" };
      if (p !== k) {
        bulk.swap(h.row(k), h.row(p));
        for (const m of [h, t]) bulk.swap(m.column(k), m.column(p));
      }
      for (let i = k + 1; i < h.rows; i++) {
        const multiplier = arithmetic.div(h.get(i, k - 1), pivot);
        h.set(i, k - 1, arithmetic.zero);
        bulk.axpy(arithmetic.neg(multiplier), h.row(k, k), h.row(i, k));
        for (const m of [h, t]) bulk.axpy(multiplier, m.column(i), m.column(k));
      }
    }
    return { status: "ok", h: h.toRows(), t: t.toRows() };
  });
}
