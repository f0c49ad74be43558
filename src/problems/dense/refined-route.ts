// The fast route: one float64 guess, refined until a proof meets the request or the refinement stalls.
import { firstGuess, type FirstGuess, type GuessInput, roundedInverse } from "../../guess/refine/first-guess.js";
import type { InverseGaps } from "../../guess/refine/gaps.js";
import { scoped } from "../../kernel/heap.js";
import { reachOf } from "../../matrix/long/reach.js";
import { listParts } from "../../matrix/parts.js";
import { type ScaledProblem, spreadOf } from "../../matrix/scaled-problem.js";
import { type Claim, detached } from "../../proof/claim/claim.js";
import { longProductSeconds, mostDenseBits } from "../../run/costs.js";
import { type Attempt, type Route, STALLED } from "../../run/driver.js";
import type { Request } from "../../run/options.js";
import { float64 } from "../../scalar/float64.js";
import type { Measured } from "../measure.js";
import type { DenseJob } from "./job.js";
import { guessInput, TrackedGuess } from "./tracked-guess.js";

/** The most attempts from one first guess. */
const MOST_ATTEMPTS = 8;
/** The least precision, however wide the radii of the input are. */
const LEAST_BITS = 64;

/** The fractions of the progress that are reported when the refinement starts and when it ends. */
const SHARES = { guessed: 0.4, refined: 0.85 };

/**
 * If the budget can stop a long refinement, interim proofs are made so that there is a result to return. They are at
 * least `seconds` apart, take about `share` of the time, and stop once only `bitsLeft` bits remain to be gained.
 */
const INTERIM = { seconds: 2, share: 0.03, bitsLeft: 400 };

/** The route is skipped only where a long product takes `leastSeconds`, and the budget allows `ample` such products. */
const SKIPPED = { leastSeconds: 0.05, ample: 4 };

/**
 * The bits of absolute accuracy that the residual (`floor`) and the eigenpairs (`goal`) should need, in the units of
 * the scaled matrix. They are estimated from the values and gaps of the first guess.
 */
function firstGoal<R>(
  job: DenseJob,
  problem: ScaledProblem,
  gaps: InverseGaps<R>,
  isHermitian: boolean,
): { goal: number; floor: number } {
  const { bits, needsVectors } = job;
  const base = bits + 2 + Math.max(-gaps.leastValue, needsVectors ? -gaps.leastGap : 0);
  // Undoing the balancing magnifies a vector's error, by a factor that the input can make enormous.
  const floor =
    base + job.unbalancingBits(problem, Math.max(0, bits + 2 + spreadOf(problem.similarity) - gaps.leastGap - base));
  // Kato–Temple squares the error of an eigenvalue that stands alone.
  const isSquared = isHermitian && !needsVectors && !gaps.hasClusters;
  return { goal: isSquared ? Math.max((floor - gaps.leastGap) / 2, 8 - gaps.leastGap) : floor, floor };
}

/**
 * Whether to leave a Hermitian matrix with clusters to the nested solver at once. An unreduced tridiagonal one has no
 * multiple eigenvalue, so its clusters would stall the refinement. The discs that this could still prove are given up
 * only if they would take some time, and the budget has ample time for the nested solver.
 */
function isLeftToNested({ request, bits }: DenseJob, problem: ScaledProblem, { w }: GuessInput): boolean {
  const seconds = longProductSeconds(problem, bits);
  if (problem.mass || bits <= LEAST_BITS || seconds < SKIPPED.leastSeconds) return false;
  if (request.budget.seconds < SKIPPED.ample * seconds) return false;
  return listParts(w).every((part) => reachOf(part, 1) !== undefined);
}

/**
 * The route from the first guess that `start` makes, by default with QR or QL. Undefined if there is no guess, or
 * if it is no use to refine it, which `isLeft` may also say. It stalls if the guess is too poor to be refined or
 * proved.
 */
export function refinedRoute(
  job: DenseJob,
  problem: ScaledProblem,
  start?: Request["start"],
  isLeft?: (guess: FirstGuess<number>) => boolean,
): Route<Measured> | undefined {
  const { budget } = job.request;
  const input = start ? undefined : guessInput(problem);
  const guess = input ? firstGuess(float64, input) : start?.(problem);
  if (!guess || isLeft?.(guess)) return undefined;
  const isHermitian = problem.isHermitian && guess.isHermitian && !job.inspect;
  const tracked = new TrackedGuess(problem, guess, guess.isHermitian && problem.isHermitian && !problem.mass);
  const { gaps } = tracked.refinement;
  if (input && guess.isHermitian && gaps.hasClusters && isLeftToNested(job, problem, input)) return undefined;
  const first = firstGoal(job, problem, gaps, isHermitian);
  const prove = (sharpens: boolean): Claim | undefined =>
    isHermitian
      ? tracked.tracker?.claimByHermitianBounds(sharpens)
      : tracked.tracker?.claimByGershgorin(
          roundedInverse(guess.inverse, problem.width, problem.mass && Math.log2(problem.order)),
        );
  let interimDue = budget.canEnd ? budget.elapsed() + INTERIM.seconds : Infinity;
  function proveInterim(): void {
    const begun = budget.elapsed();
    if (begun < interimDue || budget.isSpent()) return;
    const claim = scoped(() => prove(false));
    if (claim) job.interim = detached(claim);
    interimDue = begun + Math.max(INTERIM.seconds, (budget.elapsed() - begun) / INTERIM.share);
  }
  let attempts = 0;
  function attempt(floor: number, isLast: boolean): Attempt<Measured> {
    const goal = ++attempts === 1 ? Math.min(first.goal, floor) : floor;
    // The refinement checks the budget between its steps and returns, so that what it has reached can be proved.
    const isReached = tracked.refine(goal, floor, (bits) => {
      budget.report("refine", SHARES.guessed + ((SHARES.refined - SHARES.guessed) * Math.max(0, bits)) / goal);
      if (goal - bits > INTERIM.bitsLeft) proveInterim();
      return budget.isSpent();
    });
    budget.report("prove", SHARES.refined);
    const missing = scoped(() => {
      // If the vectors have their digits, the values have theirs too, so the first proof may skip Kato–Temple.
      const claim = prove(!job.needsVectors || !isReached || isLast || attempts > 1);
      return claim && job.offer(claim, isLast);
    });
    if (missing === undefined) return STALLED;
    job.interim = undefined;
    if (job.driver.isOver || !isReached || isLast) return { missing, isStalled: !isReached };
    const next = floor + (missing < Infinity ? missing : floor);
    job.findExactValues(problem, next);
    return { missing, isStalled: attempts === MOST_ATTEMPTS || next > mostDenseBits(problem) };
  }
  return { firstBits: first.floor, mostBits: Math.max(LEAST_BITS, problem.knownBits + 8), stopsItself: true, attempt };
}
