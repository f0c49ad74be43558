// Khouja, Mourrain and Yakoubsohn's Newton methods (2021) for F·M·E = Σ. A step sets E ← E(I + X) and F ← (I + Y)F,
// and solves no linear system. One matrix is the pencil (M, I), whose second diagonal is kept at one.
import { invert } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { iterateNewton, type IterationLimits, relativeSize } from "../../guess/iterate.js";
import { plus, rowSumNorm, sizeOf } from "../../guess/linear-steps.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import type { MatrixLike } from "../../matrix/rows.js";
import {
  columnLists,
  type IterationOptions,
  loadColumn,
  loadDirection,
  loadOfOrder,
  loadSquare,
  readIterationOptions,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";

/** Approximate eigenvectors, as `approximateEig` gives them: the columns of E. */
export interface DiagonalizationGuess {
  readonly vectors: readonly ArrayLike<Entry>[];
  /** The diagonal of Σ, for one matrix. The default is that of F·M·E. */
  readonly values?: ArrayLike<Entry>;
  /** The rows of F. By default they are found from E, by one inversion. */
  readonly left?: MatrixLike<Entry>;
}

/** F·M·E ≈ diag(values) and F·E ≈ I. Nothing is proved; `certify` takes it as it is. */
export interface Diagonalization<T, R> {
  readonly values: T[];
  /** The columns of E. */
  readonly vectors: T[][];
  /** The rows of F. */
  readonly left: T[][];
  /** The greater maximum norm of the two errors, at the start and after each step. */
  readonly residuals: R[];
}

/** @internal F·M·E ≈ diag(a) and F·B·E ≈ diag(b). Without B, b is all ones. */
export interface Factors<T, R> {
  readonly m: Dense<T, R>;
  readonly second?: Dense<T, R>;
  readonly e: Dense<T, R>;
  readonly f: Dense<T, R>;
  a: T[];
  b: T[];
}

/** @internal The diagonal entries, as a list. */
export const diagonalOf = <T, R>(a: Dense<T, R>): T[] => Array.from({ length: a.rows }, (_, i) => a.get(i, i));

/** @internal F·M·E − diag(d). */
export function errorOf<T, R>(
  { e, f }: Pick<Factors<T, R>, "e" | "f">,
  m: Dense<T, R> | undefined,
  d: readonly T[],
): Dense<T, R> {
  const z = f.times(m ? m.times(e) : e);
  d.forEach((entry, i) => z.set(i, i, z.field.sub(z.get(i, i), entry)));
  return z;
}

/** @internal The two errors, and the greater of their norms. */
export function errorsOf<T, R>(factors: Factors<T, R>): { z1: Dense<T, R>; z2: Dense<T, R>; norm: R } {
  const [z1, z2] = [errorOf(factors, factors.m, factors.a), errorOf(factors, factors.second, factors.b)];
  const [first, second] = [rowSumNorm(z1), rowSumNorm(z2)];
  return { z1, z2, norm: z1.field.real.compare(first, second) === -1 ? second : first };
}

/** @internal Completes a guess. Undefined if its vectors are dependent. */
export function loadFactors<T, R>(
  m: Dense<T, R>,
  second: Dense<T, R> | undefined,
  guess: unknown,
): Factors<T, R> | undefined {
  const { field, rows: n } = m;
  const { vectors, values, left } = fieldsOf(guess);
  const e = Dense.zeros(field, n, n);
  vectorOf("vectors", vectors, n).forEach((x, j) =>
    e.columns(j, 1).assign(loadDirection(field, `vector ${j + 1}`, x, n)),
  );
  // Any combination of a pencil's matrices has the same F, and B alone may be singular.
  const mixed =
    second &&
    plus(
      second,
      field.ldexp(field.from(0.37), Math.round(relativeSize(Math.max(sizeOf(second), -1000), sizeOf(m)))),
      m,
    );
  const f = left === undefined ? invert(mixed ? mixed.times(e) : e.clone()) : loadOfOrder(field, "left", left, n);
  if (!f) return undefined;
  const a =
    values === undefined || second
      ? diagonalOf(errorOf({ e, f }, m, []))
      : columnLists(loadColumn(field, "values", values, n))[0];
  return { m, second, e, f, a, b: second ? diagonalOf(errorOf({ e, f }, second, [])) : a.map(() => field.one) };
}

/** One step, unless two eigenvalues are equal. */
function correct<T, R>(factors: Factors<T, R>, z1: Dense<T, R>, z2: Dense<T, R>): boolean {
  const { e, f, a, b, second } = factors;
  const { field, rows: n } = e;
  const { add, sub, mul, div } = field;
  const [x, y] = [Dense.zeros(field, n, n), Dense.zeros(field, n, n)];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      if (i === j) continue;
      const determinant = sub(mul(a[i], b[j]), mul(a[j], b[i]));
      if (field.isZero(determinant)) return false;
      x.set(i, j, div(sub(mul(a[j], z2.get(i, j)), mul(b[j], z1.get(i, j))), determinant));
      y.set(i, j, div(sub(mul(b[i], z1.get(i, j)), mul(a[i], z2.get(i, j))), determinant));
    }
    if (!second) y.set(i, i, field.neg(z2.get(i, i)));
  }
  factors.a = a.map((entry, i) => add(entry, second ? z1.get(i, i) : sub(z1.get(i, i), mul(z2.get(i, i), entry))));
  if (second) factors.b = b.map((entry, i) => add(entry, z2.get(i, i)));
  field.bulk.gemm(1, e.clone(), x, e);
  field.bulk.gemm(1, y, f.clone(), f);
  return true;
}

/** @internal Refines in place. */
export function refineFactors<T, R>(
  factors: Factors<T, R>,
  limits: IterationLimits,
): Outcome<Omit<Diagonalization<T, R>, "values">, IterationFailure> {
  const { m, second, e, f } = factors;
  const { field, rows: n } = m;
  const { real } = field;
  const [z1, z2] = [m.clone(), m.clone()];
  const residuals: R[] = [];
  const scale = sizeOf(e) + sizeOf(f) + 2 * Math.log2(n);
  const measure = (): number => {
    const errors = errorsOf(factors);
    z1.assign(errors.z1);
    z2.assign(errors.z2);
    residuals.push(errors.norm);
    return Math.max(
      relativeSize(sizeOf(z1), scale + sizeOf(m)),
      relativeSize(sizeOf(z2), scale + (second ? sizeOf(second) : 0)),
    );
  };
  const start = scoped(measure);
  if (start > (limits.goal ?? 4 - real.precision)) {
    const run = iterateNewton(real, limits, () => {
      if (!correct(factors, z1, z2)) return "breakdown";
      const error = measure();
      // A diverging iteration doubles its exponents at every step.
      return error < Math.max(start, 0) + real.precision ? error : "no-convergence";
    });
    if (run.status !== "ok") return run;
  }
  return { status: "ok", vectors: columnLists(e), left: f.toRows(), residuals };
}

/** Refines a whole diagonalization of a matrix with simple eigenvalues, doubling the digits in five products a step. */
export function newtonDiagonalize<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  guess: DiagonalizationGuess,
  options: IterationOptions = {},
): Outcome<Diagonalization<T, R>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options);
  return scoped(() => {
    const factors = loadFactors(loadSquare(arithmetic, matrix), undefined, guess);
    if (!factors) return { status: "breakdown" };
    const refined = refineFactors(factors, limits);
    return refined.status === "ok" ? { ...refined, values: factors.a } : refined;
  });
}

/** F·A·E ≈ diag(alpha) and F·B·E ≈ diag(beta), so the eigenvalues are the ratios alpha / beta. Nothing is proved. */
export interface PencilDiagonalization<T, R> extends Omit<Diagonalization<T, R>, "values"> {
  readonly alpha: T[];
  readonly beta: T[];
}

/**
 * Refines a diagonalization of a pencil with simple eigenvalues, one of which may be infinite. A and B need not
 * commute.
 */
export function newtonDiagonalizePencil<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  b: MatrixLike<Entry>,
  guess: DiagonalizationGuess,
  options: IterationOptions = {},
): Outcome<PencilDiagonalization<T, R>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options);
  return scoped(() => {
    const a = loadSquare(arithmetic, matrix);
    const factors = loadFactors(a, loadOfOrder(arithmetic, "b", b, a.rows), guess);
    if (!factors) return { status: "breakdown" };
    const refined = refineFactors(factors, limits);
    return refined.status === "ok" ? { ...refined, alpha: factors.a, beta: factors.b } : refined;
  });
}
