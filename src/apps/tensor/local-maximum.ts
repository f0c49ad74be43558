// Proves a strict local maximum: Krawczyk's test finds one critical point in a box, and Cholesky's factorization in
// intervals shows that the objective curves down there in every direction that the constraints allow.
import { InputError } from "../../errors.js";
import { choleskyFactor } from "../../factor/cholesky.js";
import type { NonlinearSystem } from "../../guess/refine/newton.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { type Datum, longestDatum } from "../../matrix/real-data.js";
import { type ProvedRoot, proveRoot } from "../../problems/nonlinear.js";
import type { Computation } from "../../problems/quantities.js";
import type { Budget } from "../../run/budget.js";
import { sizeOfData } from "../../run/data-limits.js";
import { bitsWanted } from "../../run/options.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { float64 } from "../../scalar/float64.js";
import { type Interval, interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { type Magnitude, mulDown, ONE } from "../../scalar/magnitude.js";

/**
 * "local": a strict local optimum is proved to lie in the enclosures; a better one may lie elsewhere. "unproved": they
 * hold a point that meets the constraints exactly, and its true values, but nothing says that it is an optimum.
 */
export type Optimum = "local" | "unproved";

/** @internal */
export type Box = Interval<BigFloat>;
/** @internal */
export type Field = IntervalArithmetic<BigFloat>;

/** @internal The equations of a constrained critical point. */
export interface Objective extends NonlinearSystem {
  /** A symmetric matrix that is positive definite at a zero only if the zero is a strict local maximum. */
  curvature(field: Field, x: readonly Box[]): Dense<Box> | undefined;
}

/** @internal */
export const NOT_PROVED = "no strict local optimum was proved: the point found may be a saddle, or not isolated";

/** The Jacobian is dense, and takes the cube of this to invert. */
const MOST_UNKNOWNS = 1600;

/** @internal */
export function checkUnknowns(count: number): void {
  if (count > MOST_UNKNOWNS)
    throw new InputError(`the proof has ${count} unknowns, but takes at most ${MOST_UNKNOWNS}`);
}

function isPositiveDefinite(matrix: Dense<Box>): boolean {
  const quick = interval(float64);
  const rounded = Dense.build(quick, matrix.rows, matrix.cols, (i, j) => quick.from(matrix.get(i, j)));
  const { status } = choleskyFactor(rounded);
  return (status === "undecided" ? choleskyFactor(matrix).status : status) === "ok";
}

/** @internal Enclosures, to the field's precision or better, of the strict local maximum that a guess leads to. */
export function proveMaximum(
  objective: Objective,
  guess: readonly RealEntry[],
  field: Field,
  budget: Budget,
): Pick<ProvedRoot, "box" | "field"> | undefined {
  const curvesDown = (within: Field, x: readonly Box[]): boolean =>
    scoped(() => {
      const curvature = objective.curvature(within, x);
      return curvature !== undefined && isPositiveDefinite(curvature);
    });
  // Newton's method is slow to fail where the optimum is not isolated.
  if (!curvesDown(field, guess.map(field.from))) return undefined;
  const digits = Math.ceil(field.precision * DIGITS_PER_BIT);
  const root = proveRoot(objective, guess, { digits, budget }, () => true);
  checkpoint();
  return root && curvesDown(root.field, root.box) ? root : undefined;
}

/** @internal The rule for zeros, against one in a unit vector and otherwise the entries' size, and when to give up. */
export function tensorLimits(entries: readonly Datum[], digits: number): Pick<Computation<object>, "zeros" | "limit"> {
  const size = sizeOfData(entries);
  const scales = { factors: ONE, rotation: ONE, diagonals: size, value: size };
  const scale = (name: string): Magnitude => scales[name as keyof typeof scales] ?? mulDown(size, size);
  const depth = bitsWanted(digits, 1);
  // A late term of a deflation may be as small as the entries are long.
  const bits = 3 * depth + 4 * longestDatum(entries) + 128;
  return { zeros: { scale, depth }, limit: { bits, reason: "the optimum is too ill-conditioned" } };
}
