// Connects a first guess to the tracker in which it is refined. The refinement is a guesser, and the tracker belongs to
// the proofs.
import { Refinement } from "../../guess/refine/all-pairs.js";
import { type FirstGuess, type GuessInput, planesFor } from "../../guess/refine/first-guess.js";
import type { Long } from "../../matrix/long/long.js";
import type { ScaledProblem } from "../../matrix/scaled-problem.js";
import { Tracker } from "../../proof/dense/tracker.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { float64 } from "../../scalar/float64.js";

/** Copies of a problem's matrices for a guesser, with as many planes as the arithmetic `low` can use. */
export function guessInput(problem: ScaledProblem, low: RoundedArithmetic<unknown> = float64): GuessInput {
  const copy = (matrix: ScaledProblem): Long => {
    const { re, im } = matrix.toFixed(planesFor(low, matrix.width));
    return { re, im };
  };
  return { w: copy(problem), b: problem.mass && copy(problem.mass), isHermitian: problem.hasHermitianMidpoint };
}

/** A first guess with its refinement and its tracker. It is valid only in the memory scope (`scoped`) that made it. */
export class TrackedGuess<R> {
  readonly refinement: Refinement<R>;
  tracker: Tracker | undefined;

  constructor(
    private readonly problem: ScaledProblem,
    private readonly guess: FirstGuess<R>,
    isByResiduals: boolean,
  ) {
    this.refinement = new Refinement(guess, problem.width, isByResiduals);
  }

  /** Refines until the errors are about 2^−goal, with the residual right to about 2^−floor. See `Refinement.refine`. */
  refine(goal: number, floor = goal, onStep?: (bits: number) => unknown): boolean {
    const { problem, refinement } = this;
    // Some slack, so that a slightly higher goal need not compute the residual again.
    const bottom = refinement.planesFor(floor + problem.width / 2);
    if (!this.tracker) {
      this.tracker = new Tracker(problem, this.guess.layout, bottom);
      if (!refinement.start(this.tracker.forGuesser())) return false;
    } else if (this.tracker.forGuesser().bottom < refinement.planesFor(floor)) this.tracker.deepen(bottom);
    const system = this.tracker.forGuesser();
    let isStopped = false;
    const run = (): boolean => refinement.refine(system, goal, (bits) => (isStopped = onStep?.(bits) === true));
    return run() || (!isStopped && refinement.divideByAllGaps() && run());
  }
}
