// Proves a strict local maximum: Krawczyk's test finds one critical point in a box, and Cholesky's factorization in
// intervals shows that the objective curves down there in every direction that the constraints allow.
import { choleskyFactor } from "../../factor/cholesky.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import type { NonlinearSystem } from "../../matrix/equations.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";
import { interval, type Interval, type IntervalArithmetic } from "../../scalar/interval.js";
import type { ProvedRoot } from "../nonlinear/root.js";

/** An interval with `BigFloat` ends. */
export type Box = Interval<BigFloat>;

/** The arithmetic of such intervals. */
export type Field = IntervalArithmetic<BigFloat>;

/** The equations of a constrained critical point. */
export interface Objective extends NonlinearSystem {
  /** A symmetric matrix that is positive definite at a zero only if the zero is a strict local maximum. */
  curvature(field: Field, x: readonly Box[]): Dense<Box> | undefined;
}

function isPositiveDefinite(matrix: Dense<Box>): boolean {
  const quick = interval(float64);
  const rounded = Dense.build(quick, matrix.rows, matrix.cols, (i, j) => quick.from(matrix.get(i, j)));
  const { status } = choleskyFactor(rounded);
  return (status === "undecided" ? choleskyFactor(matrix).status : status) === "ok";
}

/**
 * True only if the curvature is positive definite throughout the box. For the box of a zero of the objective that
 * `encloseRoot` has proved, that zero is then a strict local maximum.
 */
export function curvesDown(objective: Objective, { field, box }: Pick<ProvedRoot, "box" | "field">): boolean {
  return scoped(() => {
    const curvature = objective.curvature(field, box);
    return curvature !== undefined && isPositiveDefinite(curvature);
  });
}
