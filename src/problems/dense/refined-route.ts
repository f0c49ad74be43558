// The fast route: one float64 guess, refined until a proof meets the request or the refinement stalls.
import { firstGuess, roundedInverse } from "../../guess/refine/first-guess.js";
import type { InverseGaps } from "../../guess/refine/gaps.js";
import { scoped } from "../../kernel/heap.js";
import { type ScaledProblem, spreadOf } from "../../matrix/scaled-problem.js";
import { type Claim, detached } from "../../proof/claim/claim.js";
import { mostDenseBits } from "../../run/costs.js";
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

/** The shares of the work that are done before the refinement, and after it. */
const SHARES = { guessed: 0.4, refined: 0.85 };

/** A long refinement is proved on the way: first after so many seconds, at this share of its time, and not near its end. */
const INTERIM = { seconds: 2, share: 0.03, bitsLeft: 400 };

/** The accuracy, in W's units, that the first guess suggests for the residual (`floor`) and the pairs (`goal`). */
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

/** The route from the guess that `start` makes, by default with QR or QL. It stalls if the guess is what holds it back. */
export function refinedRoute(
  job: DenseJob,
  problem: ScaledProblem,
  start: NonNullable<Request["start"]> = () => firstGuess(float64, guessInput(problem)),
): Route<Measured> | undefined {
  const { budget } = job.request;
  const guess = start(problem);
  if (!guess) return undefined;
  const isHermitian = problem.isHermitian && guess.isHermitian && !job.inspect;
  const tracked = new TrackedGuess(problem, guess, guess.isHermitian && problem.isHermitian && !problem.mass);
  const first = firstGoal(job, problem, tracked.refinement.gaps, isHermitian);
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
    // The budget stops the refinement between its steps if it can, so that what it has reached can still be proved.
    const isReached = tracked.refine(goal, floor, (bits) => {
      budget.report("refine", SHARES.guessed + ((SHARES.refined - SHARES.guessed) * Math.max(0, bits)) / goal);
      if (goal - bits > INTERIM.bitsLeft) proveInterim();
      return budget.isSpent();
    });
    budget.report("prove", SHARES.refined);
    const missing = scoped(() => {
      // Vectors that have their digits give the values theirs, without Kato–Temple.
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
