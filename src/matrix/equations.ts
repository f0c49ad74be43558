// The shapes of a nonlinear system, which Newton's method and Krawczyk's test share.
import type { Arithmetic, RealArithmetic, RoundedArithmetic } from "../scalar/arithmetic.js";
import type { Dense } from "./dense.js";

/**
 * F(x) = 0 in as many real unknowns as equations. Both functions must use only `field`'s operations on exact
 * constants, so that intervals give enclosures of F and of its Jacobian.
 */
export interface NonlinearSystem {
  residual<T>(field: RealArithmetic<T>, x: readonly T[]): T[];
  /** Row i holds the partial derivatives of equation i. */
  jacobian<T>(field: RealArithmetic<T>, x: readonly T[]): T[][];
}

/** The same, for equations that can be read in real or in complex unknowns. */
export interface FieldSystem {
  residual<T, R>(field: Arithmetic<T, R>, z: readonly T[]): T[];
  /** The derivatives by z, with z̄ held fixed. */
  jacobian<T, R>(field: Arithmetic<T, R>, z: readonly T[]): T[][];
  /** The derivatives by z̄ that are not zero. A holomorphic system has none. */
  conjugateTerms?<T, R>(field: Arithmetic<T, R>, z: readonly T[]): [row: number, column: number, value: T][];
}

/** Entry (i, j) is multiplied by 2^(columns[j] − rows[i]). */
export interface Scaling {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** An approximate inverse of the Jacobian whose entry (i, j) is multiplied by 2^(columns[j] − rows[i]). */
export interface Preconditioner<L> extends Scaling {
  readonly low: RoundedArithmetic<L>;
  readonly inverse: Dense<L>;
}
