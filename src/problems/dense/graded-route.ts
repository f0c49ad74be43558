// The route for a definite matrix whose eigenvalues range more widely than float64 resolves. Only Cholesky's
// factorization needs the bits of the condition number. The rest works at the precision that is asked.
import { firstVectors } from "../../guess/graded/first-vectors.js";
import { GradedRefinement } from "../../guess/graded/refinement.js";
import type { FirstGuess } from "../../guess/refine/first-guess.js";
import { scoped } from "../../kernel/heap.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { spreadOf } from "../../matrix/scaled-problem.js";
import { DefiniteCandidate, GradedCholesky } from "../../proof/dense/graded.js";
import { isGradedCheaper } from "../../run/costs.js";
import { type Attempt, type Route, STALLED } from "../../run/driver.js";
import { tryGuess } from "../../run/try-guess.js";
import { log2Of } from "../../scalar/magnitude.js";
import type { Measured } from "../measure.js";
import type { DenseJob } from "./job.js";
import { leastBound } from "./least-pivots.js";

/** The bits that the first attempt adds for the gaps between the eigenvalues, if vectors are wanted. */
const GAP_BITS = 20;
const MOST_ATTEMPTS = 4;

/** The route, or undefined if the matrix is not definite, or the nested solver is the cheaper way. */
export function gradedRoute(job: DenseJob, a: ExactMatrix): Route<Measured> | undefined {
  const { budget, vectors } = job.request;
  const candidate = job.inspect ? undefined : DefiniteCandidate.of(a);
  const bound = candidate && leastBound(candidate.scaled, budget);
  if (!bound) return undefined;
  const conditionBits = 2 * spreadOf(candidate.scaled.similarity) - Math.min(...bound.sizes);
  // The bounds are norms of n × n errors.
  const guardBits = Math.log2(a.order) + 4;

  function attempt(bits: number, isLast: boolean): Attempt<Measured> {
    const goal = bits + guardBits;
    const cholesky = isGradedCheaper(bits, conditionBits) && GradedCholesky.of(candidate!, bound!.beta, goal);
    if (!cholesky) return STALLED;
    const guess = tryGuess(() => {
      const factor = cholesky.forGuesser();
      const first = firstVectors(factor);
      const refinement = first && new GradedRefinement(factor, first, goal);
      return refinement?.refine((reached) => budget.report("refine", (0.9 * reached) / goal)) ? refinement : undefined;
    });
    const claim = guess && cholesky.claim(guess, goal);
    // The radii of the input set a floor to the discs.
    const isAtFloor = log2Of(cholesky.perturbation) > -bits;
    return claim ? { missing: job.offer(claim, isLast || isAtFloor), isStalled: isAtFloor } : STALLED;
  }

  return {
    firstBits: job.bits + (vectors ? GAP_BITS : 0),
    mostBits: budget.mostBits + log2Of(bound.beta) - guardBits,
    mostAttempts: MOST_ATTEMPTS,
    attempt: (bits, isLast) => scoped(() => attempt(bits, isLast)),
  };
}

/** In float64, eigenvalues below 2^noise of the largest are noise, and those below 2^small have lost many digits. */
const SIZES = { noise: -46, small: -20 };

/** Whether the values of a first guess fall gradually, with one sign, until several are lost in its noise. */
export function seemsGraded({ isHermitian, values, layout }: FirstGuess<number>): boolean {
  if (!isHermitian) return false;
  const all = Array.from({ length: layout.reals + layout.pairs }, (_, j) => values.get(0, j));
  const peak = all.reduce((most, x) => (Math.abs(x) > Math.abs(most) ? x : most), 0);
  const clear = all.map((x) => x / peak).filter((x) => Math.abs(x) > 2 ** SIZES.noise);
  return clear.length < all.length - 1 && clear.every((x) => x > 0) && clear.some((x) => x < 2 ** SIZES.small);
}
