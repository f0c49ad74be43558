// Newton's and Gauss–Newton's methods for one eigenpair, as in Akinola's thesis (2010).
import { InputError } from "../../errors.js";
import { cholesky } from "../../factor/definite.js";
import { leftDivide } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { iterateNewton, type IterationLimits, relativeSize } from "../../guess/iterate.js";
import {
  denseOf,
  inner,
  leastSquares,
  nearNullVector,
  nearSolver,
  plus,
  scaled,
  sizeOf,
  unit,
} from "../../guess/linear-steps.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { readChoice } from "../../options.js";
import type { EigenpairGuess } from "../../problems/refine-eigenpair.js";
import type { Family } from "../../proof/methods/systems.js";
import {
  columnLists,
  type IterationOptions,
  loadDirection,
  loadScalar,
  named,
  readIterationOptions,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";
import { type MatrixFamily, pencilFamily, readFamily } from "./family.js";
import type { MatrixFunction } from "./function-family.js";
import { borderedSolver, withBorder } from "./implicit-determinant.js";
import type { IteratedEigenpair } from "./vector-iteration.js";

/** T(λ) and T′(λ) at the current value, the current vector x, and the first one c. */
interface Point<T, R> {
  readonly t: Dense<T, R>;
  readonly slope: Dense<T, R>;
  readonly x: Dense<T, R>;
  readonly c: Dense<T, R>;
}

/** The next vector, and the change of the value. */
type PairStep = <T, R>(point: Point<T, R>) => { next: Dense<T, R>; change: T } | undefined;

/** Nonlinear inverse iteration, which is Newton's method with cᴴx fixed. */
const inverseIterationStep: PairStep = ({ t, slope, x, c }) => {
  const { field } = t;
  const v = nearSolver(t)?.(slope.times(x));
  if (!v || field.isZero(inner(c, v))) return undefined;
  const ratio = field.div(inner(c, x), inner(c, v));
  return { next: scaled(ratio, v), change: field.neg(ratio) };
};

/** Newton's method on the implicit determinant f(λ), with both borders c. */
const determinantStep: PairStep = ({ t, slope, c }) => {
  const { field } = t;
  const solver = borderedSolver(t, c, c);
  const derivative = solver?.differentiate(slope.times(solver.x));
  if (!solver || !derivative) return undefined;
  if (field.isZero(solver.f)) return { next: solver.x, change: field.zero };
  if (field.isZero(derivative.f)) return undefined;
  const change = field.neg(field.div(solver.f, derivative.f));
  return { next: plus(solver.x, change, derivative.x), change };
};

/** The Jacobian [T, T′x; (T′x)ᴴ, 0] and the right side, for T·x = 0 and xᴴBx = 1, where B = −T′. */
function normalizedSystem<T, R>({ t, slope, x }: Point<T, R>): { j: Dense<T, R>; f: Dense<T, R> } {
  const { field, rows: n } = t;
  const image = slope.times(x);
  const f = Dense.zeros(field, n + 1, 1);
  field.bulk.gemm(-1, t, x, f.block(0, 0, n, 1));
  f.set(n, 0, field.neg(field.ldexp(field.add(field.one, field.fromReal(field.re(inner(x, image)))), -1)));
  return { j: withBorder(t, image, image), f };
}

function stepped<T, R>(x: Dense<T, R>, step: Dense<T, R>): { next: Dense<T, R>; change: T } {
  return { next: plus(x, x.field.one, step.block(0, 0, x.rows, 1)), change: step.get(x.rows, 0) };
}

/** The square complex system, which also asks Im xᴴB·Δx = 0 and so fixes the phase. */
const newtonStep: PairStep = (point) => {
  const { j, f } = normalizedSystem(point);
  const solved = leftDivide(j, f);
  return solved.status === "ok" ? stepped(point.x, solved.x) : undefined;
};

/** The step of least norm for the 2n + 1 real equations in 2n + 2 unknowns, which leave the phase free. */
function gaussNewtonStep<T, R>(point: Point<T, R>): { next: Dense<T, R>; change: T } | undefined {
  const { j, f } = normalizedSystem(point);
  const { field, rows: m } = j;
  if (!isComplex(field)) return newtonStep(point);
  const { real, re, im } = field;
  const realJacobian = Dense.build(real, 2 * m - 1, 2 * m, (row, column) => {
    const entry = j.get(row % m, column % m);
    return row < m === column < m ? re(entry) : row < m ? real.neg(im(entry)) : im(entry);
  });
  const step = leastSquares(
    realJacobian,
    Dense.build(real, 2 * m - 1, 1, (i) => (i < m ? re : im)(f.get(i % m, 0))),
  );
  return (
    step &&
    stepped(
      point.x,
      Dense.build(field, m, 1, (k) => ({ re: step.get(k, 0), im: step.get(k + m, 0) }) as T),
    )
  );
}

/** @internal The guess's vector or, if it has none, one from inverse iteration. */
export function startingPair<T, R>(
  field: Arithmetic<T, R>,
  family: Family,
  guess: unknown,
): { value: T; x: Dense<T, R> } {
  const { value: given, vector } = fieldsOf(guess);
  const value = loadScalar(field, "the value", given);
  const { matrix, derivative } = family.at(field, value);
  if (vector !== undefined) return { value, x: loadDirection(field, "the vector", vector, matrix.length) };
  return { value, x: nearNullVector(denseOf(field, matrix), denseOf(field, derivative)) };
}

function iteratePair<T, R>(
  field: Arithmetic<T, R>,
  family: Family,
  guess: EigenpairGuess,
  limits: IterationLimits,
  step: PairStep,
): Outcome<IteratedEigenpair<T>, IterationFailure> {
  return scoped(() => {
    const start = startingPair(field, family, guess);
    const [x, c] = [start.x, unit(start.x.clone())];
    const history: T[] = [];
    let { value } = start;
    function evaluate(): Dense<T, R>[] {
      const { matrix, derivative } = family.at(field, value);
      return [denseOf(field, matrix), denseOf(field, derivative)];
    }
    function residual(): number {
      const [t, slope] = evaluate();
      const scale = Math.max(sizeOf(t), field.log2(value) + sizeOf(slope)) + sizeOf(x);
      return sizeOf(x) === -Infinity ? Infinity : relativeSize(sizeOf(t.times(x)), scale);
    }
    function advance(): number | IterationFailure {
      const [t, slope] = evaluate();
      if (!(sizeOf(t) < Infinity && sizeOf(slope) < Infinity)) return "breakdown";
      const taken = step({ t, slope, x, c });
      if (!taken) return "breakdown";
      const motion = relativeSize(sizeOf(plus(taken.next, field.neg(field.one), x)), sizeOf(taken.next));
      x.assign(taken.next);
      history.push((value = field.add(value, taken.change)));
      const scale = Math.max(field.log2(value), relativeSize(sizeOf(t), sizeOf(slope)));
      return Math.max(motion, relativeSize(field.log2(taken.change), scale));
    }
    const run = iterateNewton(field.real, limits, advance, residual);
    return run.status === "ok" ? { ...run, value, vector: columnLists(x)[0], history } : run;
  });
}

/** The options of `newtonEigenpair`. */
export interface NewtonEigenpairOptions extends IterationOptions {
  /** The B of Ax = λBx. It must be Hermitian and positive definite. */
  readonly b?: MatrixLike<Entry>;
  /** "newton", the default, solves a square system; "gauss-newton" takes steps of least norm in real arithmetic. */
  readonly method?: "newton" | "gauss-newton";
}

/** Newton's or Gauss–Newton's method for Ax = λBx with xᴴBx = 1, for a real or complex pair. Nothing is proved. */
export function newtonEigenpair<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  guess: EigenpairGuess,
  options: NewtonEigenpairOptions = {},
): Outcome<IteratedEigenpair<T>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options, ["b", "method"]);
  const step =
    readChoice("method", options.method, ["newton", "gauss-newton"]) === "newton" ? newtonStep : gaussNewtonStep;
  const family = pencilFamily(matrix, options.b);
  if (options.b !== undefined && named("b", () => cholesky(arithmetic, options.b ?? []).status) !== "ok") {
    throw new InputError("b is not positive definite; nonlinearEigenpair and refineEigenpair take any pencil");
  }
  return iteratePair(arithmetic, family, guess, limits, step);
}

/**
 * Newton's method for T(λ)·x = 0: by nonlinear inverse iteration, which is the default, or on the implicit determinant.
 * Both take one LU a step, and converge quadratically to a simple eigenvalue and linearly to a defective one. Nothing
 * is proved.
 */
export function nonlinearEigenpair<T, R>(
  arithmetic: Arithmetic<T, R>,
  family: MatrixFamily,
  guess: EigenpairGuess,
  options?: IterationOptions & { readonly method?: "inverse-iteration" | "implicit-determinant" },
): Outcome<IteratedEigenpair<T>, IterationFailure>;
/** The same for a function that returns only the rows, and is differentiated automatically. */
export function nonlinearEigenpair<T, R>(
  arithmetic: Arithmetic<T, R>,
  family: MatrixFamily | MatrixFunction,
  guess: EigenpairGuess,
  options?: IterationOptions & { readonly method?: "inverse-iteration" | "implicit-determinant" },
): Outcome<IteratedEigenpair<T>, IterationFailure>;
export function nonlinearEigenpair<T, R>(
  arithmetic: Arithmetic<T, R>,
  family: MatrixFamily | MatrixFunction,
  guess: EigenpairGuess,
  options: IterationOptions & { readonly method?: "inverse-iteration" | "implicit-determinant" } = {},
): Outcome<IteratedEigenpair<T>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options, ["method"]);
  const method = readChoice("method", options.method, ["inverse-iteration", "implicit-determinant"]);
  const step = method === "inverse-iteration" ? inverseIterationStep : determinantStep;
  return iteratePair(arithmetic, readFamily(family), guess, limits, step);
}
