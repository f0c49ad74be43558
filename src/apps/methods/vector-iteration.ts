// The power method and its relatives.
import { wholeNumber } from "../../errors.js";
import { factorQr } from "../../factor/householder.js";
import type { Outcome } from "../../factor/outcome.js";
import { iterateToResidual, relativeSize } from "../../guess/iterate.js";
import { inner, nearSolver, plus, pseudorandomColumns, shifted, sizeOf, unit } from "../../guess/linear-steps.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { complexSchur, reduceToSchur } from "../../guess/solve/schur.js";
import { scoped } from "../../kernel/heap.js";
import { vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { rescale, shiftEntries } from "../../matrix/vector.js";
import {
  columnLists,
  type IterationOptions,
  loadDirection,
  loadScalar,
  loadSquare,
  readIterationOptions,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import type { Complex } from "../../scalar/complex.js";
import type { Entry } from "../../scalar/exact/entry.js";

/** The options of an iteration on one vector. */
export interface VectorIterationOptions extends IterationOptions {
  /** The first vector. The default is a fixed one with no pattern. */
  readonly start?: ArrayLike<Entry>;
}

/** An approximate eigenpair. Nothing is proved; `proveEigenpair` takes it as it is. */
export interface IteratedEigenpair<T> {
  readonly value: T;
  readonly vector: T[];
  readonly iterations: number;
  /** The estimate of the eigenvalue that each step gave. */
  readonly history: T[];
}

type Iterated<T> = Outcome<IteratedEigenpair<T>, IterationFailure>;
/** Replaces the unit vector x by the next, and returns the estimate of its eigenvalue; undefined on a breakdown. */
type Advance<T, R> = (x: Dense<T, R>) => T | undefined;

/** Runs the step that `prepare` makes for the matrix, which has been divided by 2^scale. */
function iterateVector<T, R>(
  field: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: VectorIterationOptions,
  {
    prepare,
    others = [],
    most,
  }: {
    prepare: (a: Dense<T, R>, scale: number) => Advance<T, R>;
    others?: string[];
    most?: (precision: number) => number;
  },
): Iterated<T> {
  const limits = readIterationOptions(field, options, ["start", ...others]);
  return scoped(() => {
    const a = loadSquare(field, matrix);
    const { start } = options;
    const x = unit(
      start === undefined ? pseudorandomColumns(field, a.rows) : loadDirection(field, "start", start, a.rows),
    );
    const scale = rescale(field, a.entries());
    const advance = prepare(a, scale);
    const history: T[] = [];
    const run = iterateToResidual(
      field.real,
      a.rows,
      { ...limits, maxIterations: limits.maxIterations ?? most?.(field.real.precision) },
      () => {
        const value = advance(x);
        if (value === undefined) return "breakdown";
        history.push(field.ldexp(value, scale));
        return relativeSize(sizeOf(plus(a.times(x), field.neg(value), x)), sizeOf(a));
      },
    );
    return run.status === "ok"
      ? { ...run, value: history[history.length - 1], vector: columnLists(x)[0], history }
      : run;
  });
}

/**
 * The power method, for an eigenvalue of strictly largest modulus. The estimates are Rayleigh quotients. A start with
 * no part along that eigenvector leads to another pair. Nothing is proved.
 */
export function powerIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: VectorIterationOptions = {},
): Outcome<IteratedEigenpair<T>, IterationFailure> {
  return iterateVector(arithmetic, matrix, options, {
    prepare: (a) => (x) => {
      const y = a.times(x);
      if (sizeOf(y) > -Infinity) x.assign(unit(y));
      return inner(x, a.times(x));
    },
  });
}

/** Wielandt's inverse iteration, for the eigenvalue nearest the shift: one LU, then O(n²) a step. Nothing is proved. */
export function inverseIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  shift: Entry,
  options: VectorIterationOptions = {},
): Outcome<IteratedEigenpair<T>, IterationFailure> {
  return iterateVector(arithmetic, matrix, options, {
    prepare(a, scale) {
      const mu = arithmetic.ldexp(loadScalar(arithmetic, "the shift", shift), -scale);
      const solve = nearSolver(shifted(a, mu));
      return (x) => {
        const y = solve?.(x);
        if (!y || !Number.isFinite(sizeOf(y))) return undefined;
        const quotient = inner(x, y);
        x.assign(unit(y));
        const rayleigh = inner(x, a.times(x));
        if (arithmetic.isZero(quotient)) return rayleigh;
        // With a shift within rounding of a defective eigenvalue, one step gives its vector, but μ + 1/xᴴy is still
        // poor.
        const isSingular = sizeOf(plus(a.times(x), arithmetic.neg(mu), x)) < sizeOf(a) + 6 - arithmetic.real.precision;
        return isSingular ? rayleigh : arithmetic.add(mu, arithmetic.div(arithmetic.one, quotient));
      };
    },
  });
}

/**
 * Inverse iteration that shifts by the Rayleigh quotient: one LU a step, and quadratic convergence, or cubic for a
 * Hermitian matrix. `shift` replaces the first quotient. Which pair it reaches is hard to foretell. Nothing is proved.
 */
export function rayleighIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  options: VectorIterationOptions & { readonly shift?: Entry } = {},
): Outcome<IteratedEigenpair<T>, IterationFailure> {
  return iterateVector(arithmetic, matrix, options, {
    others: ["shift"],
    most: (precision) => 50 + precision,
    prepare(a, scale) {
      const given = options.shift === undefined ? undefined : loadScalar(arithmetic, "shift", options.shift);
      let shift = given === undefined ? undefined : arithmetic.ldexp(given, -scale);
      return (x) => {
        const y = nearSolver(shifted(a, shift ?? inner(x, a.times(x))))?.(x);
        if (!y || !Number.isFinite(sizeOf(y))) return undefined;
        x.assign(unit(y));
        return (shift = inner(x, a.times(x)));
      };
    },
  });
}

/** Orthonormal U with A·U ≈ U·T, where T is in Schur form. Nothing is proved. */
export interface DominantSubspace<T, R> {
  /** The columns of U. */
  readonly vectors: T[][];
  readonly t: T[][];
  /** The eigenvalues of T, in the order of its diagonal. */
  readonly values: Complex<R>[];
  readonly iterations: number;
}

/**
 * Orthogonal iteration, U·R ← A·U, for the `count` eigenvalues of largest modulus, which the next one must not equal.
 * `start` holds `count` vectors. Nothing is proved.
 */
export function orthogonalIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  count: number,
  options: IterationOptions & { readonly start?: readonly ArrayLike<Entry>[] } = {},
): Outcome<DominantSubspace<T, R>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options, ["start"]);
  return scoped(() => {
    const a = loadSquare(arithmetic, matrix);
    const image = pseudorandomColumns(arithmetic, a.rows, wholeNumber("count", count, 1, a.rows));
    if (options.start !== undefined) {
      vectorOf("start", options.start, count).forEach((x, j) =>
        image.columns(j, 1).assign(loadDirection(arithmetic, `start, vector ${j + 1}`, x, a.rows)),
      );
    }
    const scale = rescale(arithmetic, a.entries());
    const [u, projection] = [image.clone(), Dense.zeros(arithmetic, count, count)];
    const run = iterateToResidual(arithmetic.real, a.rows, limits, () => {
      image.assign(a.times(u.assign(factorQr(image).columns(0, count))));
      projection.assign(u.adjoint().times(image));
      return relativeSize(sizeOf(plus(image, arithmetic.neg(arithmetic.one), u.times(projection))), sizeOf(a));
    });
    if (run.status !== "ok") return run;
    const form = reduceToSchur(projection);
    if (!form) return { status: "no-convergence" };
    const { t } = complexSchur(form);
    const values = Array.from({ length: count }, (_, k) => t.field.ldexp(t.get(k, k), scale));
    shiftEntries(arithmetic, form.t.entries(), scale);
    return { ...run, vectors: columnLists(u.times(form.q)), t: form.t.toRows(), values };
  });
}
