// The loop and the stopping tests that the vector iterations and the Newton-like methods share. The QR and Jacobi
// methods, which work in sweeps, have their own.
import type { Outcome } from "../factor/outcome.js";
import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import type { RealArithmetic } from "../scalar/arithmetic.js";
import type { IterationFailure } from "./solve/jacobi/sweeps.js";

/** When an iteration stops. `goal` is log₂ of the tolerance. */
export interface IterationLimits {
  readonly maxIterations?: number;
  readonly goal?: number;
}

/** One step. It returns log₂ of a relative error, and whatever it allocates is freed. */
type Step = () => number | IterationFailure;
type Run = Outcome<{ readonly iterations: number }, IterationFailure>;

function run(step: Step, most: number, isDone: (error: number, before: number) => boolean): Run {
  for (let iterations = 1, before = Infinity; iterations <= most; iterations++) {
    checkpoint();
    const error = scoped(step);
    if (typeof error === "string") return { status: error };
    if (!(error < Infinity)) return { status: "breakdown" };
    if (isDone(error, before)) return { status: "ok", iterations };
    before = error;
  }
  return { status: "no-convergence" };
}

/** Steps a linearly convergent method on a matrix of order n, until its residual is at the rounding level. */
export function iterateToResidual<R>(real: RealArithmetic<R>, n: number, limits: IterationLimits, step: Step): Run {
  const { maxIterations = 40 * real.precision, goal = Math.log2(n) + 4 - real.precision } = limits;
  return run(step, maxIterations, (error) => error <= goal);
}

/**
 * Steps a Newton-like method. Its attainable error depends on a condition number, so unless the caller sets a
 * tolerance, an error below the cube root of the rounding level that no longer falls is accepted too. If the error is
 * the size of a step, `residual` must give log₂ of a relative residual: a steep function has small steps anywhere.
 */
export function iterateNewton<R>(
  real: RealArithmetic<R>,
  { maxIterations, goal }: IterationLimits,
  step: Step,
  residual?: () => number,
): Run {
  const { precision } = real;
  const isSmall = (error: number, before: number): boolean =>
    goal === undefined ? error <= 4 - precision || (error <= -precision / 3 && error > before - 0.25) : error <= goal;
  const allowed = Math.max(-0.45 * precision, (goal ?? -Infinity) + 4);
  return run(
    step,
    maxIterations ?? 50 + precision,
    (error, before) => isSmall(error, before) && (!residual || scoped(residual) <= allowed),
  );
}

/** log₂(x / y), from size = log₂ x and scale = log₂ y. It is −∞ if x = 0, and y = 0 is taken as one. */
export function relativeSize(size: number, scale: number): number {
  return size === -Infinity ? size : size - (scale === -Infinity ? 0 : scale);
}
