// The route for a definite matrix whose eigenvalues range more widely than float64 resolves. Only Cholesky's
// factorization needs the bits of the condition number. The rest works at the precision that is asked.
import { firstVectors } from "../../guess/graded/first-vectors.js";
import { GradedRefinement } from "../../guess/graded/refinement.js";
import type { FirstGuess } from "../../guess/refine/first-guess.js";
import { scoped } from "../../kernel/heap.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { spreadOf } from "../../matrix/scaled-problem.js";
import { DefiniteCandidate, GradedCholesky } from "../../proof/dense/graded.js";
import { planeForError } from "../../proof/dense/inertia.js";
import { isGradedCheaper } from "../../run/costs.js";
import { type Attempt, type Route, STALLED } from "../../run/driver.js";
import { tryGuess } from "../../run/try-guess.js";
import { log2Of } from "../../scalar/magnitude.js";
import type { Measured } from "../measure.js";
import type { DenseJob } from "./job.js";
import { leastBound, withLeastPivots } from "./least-pivots.js";

/** The bits that the first attempt adds for the gaps between the eigenvalues, if vectors are wanted. */
const GAP_BITS = 20;
const MOST_ATTEMPTS = 4;

/** A diagonal whose entries differ by more bits than this gets a lower bound of its own, by one more factorization. */
const LEVEL_BITS = 48;

/** The route, or undefined if the matrix is seen not to be definite. It stalls if the nested solver is cheaper. */
export function gradedRoute(job: DenseJob, a: ExactMatrix): Route<Measured> | undefined {
  const { budget, vectors } = job.request;
  const candidate = job.inspect ? undefined : DefiniteCandidate.of(a);
  if (!candidate) return undefined;
  const { scaled } = candidate;
  const spread = 2 * spreadOf(scaled.similarity);
  const bound = spread > LEVEL_BITS ? leastBound(scaled, job.request) : null;
  if (bound === undefined) return undefined;
  // The bounds are norms of n × n errors.
  const orderBits = Math.log2(a.order);

  const attempt = (bits: number, isLast: boolean): Attempt<Measured> => {
    const goal = bits + orderBits + 4;
    function solve(cholesky: GradedCholesky): Attempt<Measured> {
      const pivotBits = -Math.min(...(bound ?? cholesky.factors).sizes);
      if (!isGradedCheaper(bits, pivotBits + spread)) return STALLED;
      const guess = tryGuess(() => {
        const factor = cholesky.forGuesser();
        const first = factor && firstVectors(factor);
        const refinement = first && new GradedRefinement(factor, first, goal);
        return refinement?.refine((reached) => budget.report("refine", (0.9 * reached) / goal))
          ? refinement
          : undefined;
      });
      const claim = guess && cholesky.claim(guess, goal);
      // The radii of the input set a floor to the discs.
      const isAtFloor = scaled.knownBits < bits + pivotBits;
      return claim ? { missing: job.offer(claim, isLast || isAtFloor), isStalled: isAtFloor } : STALLED;
    }
    if (bound)
      return solve(new GradedCholesky(candidate, planeForError(scaled, log2Of(bound.beta) - goal), goal, bound.beta));
    const search = { request: job.request, spare: goal + spread };
    return withLeastPivots(scaled, search, (bottom) => new GradedCholesky(candidate, bottom, goal), solve) ?? STALLED;
  };

  return {
    firstBits: job.bits + (vectors ? GAP_BITS : 0),
    mostBits: budget.mostBits + (bound ? log2Of(bound.beta) - orderBits - 4 : 0),
    mostAttempts: MOST_ATTEMPTS,
    attempt: (bits, isLast) => scoped(() => attempt(bits, isLast)),
  };
}

/** In float64, eigenvalues below 2^noise of the largest are noise, and those below 2^small have lost many digits. */
const SIZES = { noise: -46, small: -20 };

/**
 * What a first guess says of a graded spectrum. "likely": its values fall gradually, with one sign, until several are
 * lost in its noise. "no": they have both signs, or none is small. Otherwise it is "possible".
 */
export type Grading = "likely" | "possible" | "no";

/** The grading that a guess shows. */
export function gradingOf(guess: FirstGuess<number>): Grading {
  if (!guess.isHermitian) return "no";
  const { values, layout } = guess;
  const all = Array.from({ length: layout.reals + layout.pairs }, (_, j) => values.get(0, j));
  const peak = all.reduce((most, x) => (Math.abs(x) > Math.abs(most) ? x : most), 0);
  const clear = all.map((x) => x / peak).filter((x) => Math.abs(x) > 2 ** SIZES.noise);
  const hasSmall = clear.some((x) => x < 2 ** SIZES.small);
  if (clear.some((x) => x < 0) || (!hasSmall && clear.length === all.length)) return "no";
  return hasSmall && clear.length < all.length - 1 ? "likely" : "possible";
}
