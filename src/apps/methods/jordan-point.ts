// Akinola's search for a parameter γ at which A(γ) has a Jordan block of order two: with K = A(γ) − λI and its
// implicit determinant f, that is where f = f_λ = 0.
import { leftDivide } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { iterateNewton, type IterationLimits, relativeSize } from "../../guess/iterate.js";
import {
  columnFrom,
  denseOf,
  leastSquares,
  nearNullVector,
  plus,
  scaled,
  shifted,
  sizeOf,
} from "../../guess/linear-steps.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import type { Dense } from "../../matrix/dense.js";
import { readFlag } from "../../options.js";
import type { Family } from "../../proof/methods/systems.js";
import {
  columnLists,
  type IterationOptions,
  loadDirection,
  loadScalar,
  readIterationOptions,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";
import { type MatrixFamily, readFamily } from "./family.js";
import type { MatrixFunction } from "./function-family.js";
import { borderedSolver } from "./implicit-determinant.js";

/** A guess at an eigenvalue λ and a parameter γ. */
export interface JordanGuess {
  readonly value: Entry;
  readonly parameter: Entry;
  /** The border c, near the eigenvector. If left out, it is found by inverse iteration. */
  readonly vector?: ArrayLike<Entry>;
  /** The border b, which must not be orthogonal to the left eigenvector. The default is A′(γ)·c. */
  readonly border?: ArrayLike<Entry>;
}

/** λ and γ with (A(γ) − λ)·x ≈ 0 and (A(γ) − λ)·w ≈ x. Nothing is proved; `jordanPoint` takes it as it is. */
export interface ApproximateJordanPoint<T> {
  readonly value: T;
  readonly parameter: T;
  readonly vector: T[];
  readonly generalizedVector: T[];
  readonly iterations: number;
}

/** Newton's step, by elimination: the rows of J have different units, and QR would lose the smaller one. */
function newtonStep<T, R>(j: Dense<T, R>, g: Dense<T, R>): Dense<T, R> | undefined {
  const solved = leftDivide(j.clone(), g.clone());
  return solved.status === "ok" && sizeOf(solved.x) < Infinity ? solved.x : undefined;
}

/** Gauss–Newton's step for complex λ and real γ: four real equations in three unknowns. */
function realParameterStep<T, R>(j: Dense<T, R>, g: Dense<T, R>): Dense<T, R> | undefined {
  const { field } = j;
  const { real, re, im } = field;
  const rows = j.toRows().flatMap(([byValue, byParameter]) => [
    [re(byValue), real.neg(im(byValue)), re(byParameter)],
    [im(byValue), re(byValue), im(byParameter)],
  ]);
  const step = leastSquares(
    denseOf(real, rows),
    columnFrom(
      real,
      columnLists(g)[0].flatMap((x) => [re(x), im(x)]),
    ),
  );
  return step && columnFrom(field, [{ re: step.get(0, 0), im: step.get(1, 0) } as T, field.fromReal(step.get(2, 0))]);
}

/** @internal `approximateJordanPoint`, for a family and options that have been read. */
export function findJordanPoint<T, R>(
  field: Arithmetic<T, R>,
  family: Family,
  guess: JordanGuess,
  { isParameterReal = false, ...limits }: IterationLimits & { isParameterReal?: boolean },
): Outcome<ApproximateJordanPoint<T>, IterationFailure> {
  const given = fieldsOf(guess);
  let value = loadScalar(field, "the value", given.value);
  let parameter = isParameterReal
    ? field.fromReal(loadScalar(field.real, "the parameter", given.parameter))
    : loadScalar(field, "the parameter", given.parameter);
  const evaluate = (): { k: Dense<T, R>; slope: Dense<T, R> } => {
    const { matrix, derivative } = family.at(field, parameter);
    return { k: shifted(denseOf(field, matrix), value), slope: denseOf(field, derivative) };
  };
  const first = evaluate();
  const n = first.k.rows;
  const c = given.vector === undefined ? nearNullVector(first.k) : loadDirection(field, "the vector", given.vector, n);
  const image = first.slope.times(c);
  const fallback = sizeOf(image) > -Infinity ? image : nearNullVector(first.k.adjoint());
  const b = given.border === undefined ? fallback : loadDirection(field, "the border", given.border, n);
  const minusOne = field.neg(field.one);
  const [x, w] = [c.clone(), c.clone()];
  let misfit = -Infinity;
  let residual = Infinity;
  function advance(): number | IterationFailure {
    const { k, slope } = evaluate();
    const solver = sizeOf(k) < Infinity ? borderedSolver(k, b, c) : undefined;
    if (!solver) return "breakdown";
    const byValue = solver.differentiate(scaled(minusOne, solver.x));
    const byParameter = solver.differentiate(slope.times(solver.x));
    const twiceByValue = solver.differentiate(scaled(field.add(minusOne, minusOne), byValue.x));
    const mixed = solver.differentiate(slope.times(byValue.x), scaled(minusOne, byParameter.x));
    const j = denseOf(field, [
      [byValue.f, byParameter.f],
      [twiceByValue.f, mixed.f],
    ]);
    const g = columnFrom(field, [solver.f, byValue.f]);
    const step = isParameterReal && isComplex(field) ? realParameterStep(j, g) : newtonStep(j, g);
    if (!step) return "breakdown";
    x.assign(solver.x);
    w.assign(byValue.x);
    misfit = relativeSize(sizeOf(plus(g, minusOne, j.times(step))), sizeOf(j) + sizeOf(k));
    [value, parameter] = [field.sub(value, step.get(0, 0)), field.sub(parameter, step.get(1, 0))];
    const scale = Math.max(field.log2(value), sizeOf(k));
    residual = Math.max(
      relativeSize(sizeOf(k.times(x)), scale + sizeOf(x)),
      relativeSize(sizeOf(plus(k.times(w), minusOne, x)), Math.max(scale + sizeOf(w), sizeOf(x))),
    );
    return relativeSize(Math.max(field.log2(step.get(0, 0)), field.log2(step.get(1, 0)) + sizeOf(slope)), scale);
  }
  const run = iterateNewton(field.real, limits, advance, () => residual);
  if (run.status !== "ok") return run;
  // With more equations than unknowns, the steps also vanish at a least-squares point that is no solution.
  if (misfit > (limits.goal ?? -field.real.precision / 3)) return { status: "no-convergence" };
  return { ...run, value, parameter, vector: columnLists(x)[0], generalizedVector: columnLists(w)[0] };
}

/**
 * Newton's method for a Jordan point of A(γ), at one LU and five solves a step. In a complex arithmetic γ is complex,
 * unless `realParameter` asks for Gauss–Newton's method with a real one. Nothing is proved.
 */
export function approximateJordanPoint<T, R>(
  arithmetic: Arithmetic<T, R>,
  family: MatrixFamily,
  guess: JordanGuess,
  options?: IterationOptions & { readonly realParameter?: boolean },
): Outcome<ApproximateJordanPoint<T>, IterationFailure>;
/** The same for a function that returns only the rows, and is differentiated automatically. */
export function approximateJordanPoint<T, R>(
  arithmetic: Arithmetic<T, R>,
  family: MatrixFamily | MatrixFunction,
  guess: JordanGuess,
  options?: IterationOptions & { readonly realParameter?: boolean },
): Outcome<ApproximateJordanPoint<T>, IterationFailure>;
export function approximateJordanPoint<T, R>(
  arithmetic: Arithmetic<T, R>,
  family: MatrixFamily | MatrixFunction,
  guess: JordanGuess,
  options: IterationOptions & { readonly realParameter?: boolean } = {},
): Outcome<ApproximateJordanPoint<T>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options, ["realParameter"]);
  const isParameterReal = readFlag("realParameter", options.realParameter);
  return scoped(() => findJordanPoint(arithmetic, readFamily(family), guess, { ...limits, isParameterReal }));
}
