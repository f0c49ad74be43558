// The result of `assess`.
import type { ScalarEntry } from "../scalar/arithmetic.js";

/** Decimal numbers between which a quantity is proved to lie. */
export interface Bounds {
  readonly lower: string;
  readonly upper: string;
  /** Whether a number, or all of an enclosure, lies between them, decided exactly. */
  contains(value: ScalarEntry): boolean;
  /** "[lower, upper]". */
  toString(): string;
}

/**
 * "pass": the answer is proved to be within the tolerance. "fail": it is proved not to be, or is no list of n finite
 * numbers. "cannot-tell": neither was proved.
 */
export type Verdict = "pass" | "fail" | "cannot-tell";

/** What is wrong with an answer: its form (a NaN, a missing value), its values, a vector, or the angle of two. */
export type AnswerFault = "form" | "values" | "vectors" | "orthogonality";

/** Proved distances from true eigenvalues. They do not enter the verdict: a sensitive eigenvalue may be far off. */
export interface ForwardError {
  /** The absolute error. */
  readonly error: Bounds;
  /** The error in units in the last place of the eigenvalue's larger part; for an exact zero, of ‖A‖_F. */
  readonly ulps: Bounds;
  /** So many significant digits are proved right, up to those of the precision. */
  readonly digits: number;
}

/** One value of an answer, beside the eigenvalue that it is matched to. */
export interface AssessedValue extends ForwardError {
  /** The answer's value, for display. */
  readonly value: string;
  /** The proved digits of the eigenvalue, for display. */
  readonly eigenvalue: string;
  /** ‖Ax − λx‖ / ‖x‖, if the answer has a vector for this value. */
  readonly residual?: Bounds;
}

/** What is proved of an answer. The bounds are absent if the answer has the wrong form, or the budget ended first. */
export interface Assessment {
  readonly verdict: Verdict;
  /** One sentence that says why. Its words may change between releases. */
  readonly reason: string;
  /** Present with the verdict "fail". */
  readonly fault?: AnswerFault;
  /** The precision's name, such as "float64" or "64 digits". */
  readonly precision: string;
  readonly tolerance: number;
  /** The backward error and residual allowed, to three digits: tolerance·n·(ε·‖A‖_F + the least positive number). */
  readonly allowed: string;
  /** The least ‖E‖_F for which A + E has the values as its spectrum. */
  readonly backwardError?: Bounds;
  /** If true, the upper bound of `backwardError`, or the pass of a vector, holds for a balanced form of A instead. */
  readonly isBalanced: boolean;
  /** The greatest errors, each under the one-to-one matching that makes it least. */
  readonly forwardError?: ForwardError;
  /** In the answer's order, under the matching that makes the greatest absolute error least. */
  readonly values?: readonly AssessedValue[];
  /** The greatest ‖Ax − λx‖ / ‖x‖, if the answer has vectors. */
  readonly residual?: Bounds;
  /** The greatest |xᴴy| / (‖x‖·‖y‖) between two vectors, if the answer has vectors. */
  readonly orthogonality?: Bounds;
}
