// The result of checking a solver.
import type { AnswerFault, Assessment, Verdict } from "./assessment.js";
import type { Family } from "./cases/families.js";
import type { RunFault } from "./runner.js";

/** A matrix on which a solver failed. */
export interface Failure<E = number> {
  readonly fault: AnswerFault | RunFault;
  /** One sentence that says why. Its words may change between releases. */
  readonly reason: string;
  /** The plainest matrix found that shows the same fault. */
  readonly matrix: E[][];
  /** What is proved of the solver's answer to it, if it gave one of the right shape. */
  readonly assessment?: Assessment;
  /** With this seed and the same other options, the first run fails and shrinks in the same way. */
  readonly seed: number;
  /** The family of the matrix that failed first, and that matrix. */
  readonly family: Family;
  readonly original: E[][];
  /** How often the matrix was made plainer. */
  readonly shrinks: number;
}

/** What a check found. It stops at the first failure. */
export interface SolverReport<E = number> {
  /** "fail" if a run failed; else "cannot-tell" if more runs were undecided than passed; else "pass". */
  readonly verdict: Verdict;
  /** The runs that were made, those proved right, and those whose verdict was "cannot-tell". */
  readonly runs: number;
  readonly passed: number;
  readonly undecided: number;
  /** The eigenvectors that were assessed in the runs that passed. If it is zero, the check says nothing of vectors. */
  readonly vectors?: number;
  /** The seed of the first run. */
  readonly seed: number;
  /** The precision's name, and the tolerance. */
  readonly precision: string;
  readonly tolerance: number;
  readonly failure?: Failure<E>;
}
