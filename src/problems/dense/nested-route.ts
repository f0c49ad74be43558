// The route for spectra that float64 cannot resolve: the nested solver, at a working precision that rises until the
// proof is good enough.
import { planeFor } from "../../guess/nested/long.js";
import type { Solution } from "../../guess/nested/solution.js";
import { NestedSolver, type BlockState, ROUND_BITS } from "../../guess/nested/solver.js";
import { scoped } from "../../kernel/heap.js";
import { columnCount } from "../../matrix/frame.js";
import { fixedOfFractions } from "../../matrix/long/convert.js";
import { keepParts } from "../../matrix/long/copies.js";
import { type ScaledProblem, spreadOf } from "../../matrix/scaled-problem.js";
import type { Claim } from "../../proof/claim/claim.js";
import type { Coupling } from "../../proof/dense/eigensystem.js";
import { Tracker } from "../../proof/dense/tracker.js";
import { type Disc, distanceUp, pointOfDyadic, scaledDisc } from "../../proof/disc.js";
import { mostDenseBits } from "../../run/costs.js";
import { type Attempt, type Route, STALLED } from "../../run/driver.js";
import { DYADIC_ZERO, fractionOfDyadic, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { log2Of } from "../../scalar/magnitude.js";
import type { Measured } from "../measure.js";
import type { DenseJob } from "./job.js";

/** The precision doubles in all but a few attempts, so memory ends the search well before this. */
const MOST_ATTEMPTS = 48;

/** The bits that the first attempt adds. A spectrum that float64 could not resolve needs a few rounds at least. */
const FIRST_SPARE_BITS = 168;

/**
 * Whether the solver may stop splitting a block of `order` eigenvalues, which lie within 2^radius of its centre. It may
 * if they are close enough to be printed as one disc, or if they are apart from the other blocks and match a known
 * eigenvalue of that multiplicity.
 */
function isSettled(
  { bits, knowledge }: DenseJob,
  problem: ScaledProblem,
  place: BlockState,
  order: number,
  radius: number,
): boolean {
  const { centre, noise, gap } = place;
  const size = Math.max(log2Dyadic(centre.re), log2Dyadic(centre.im));
  if (radius <= size - bits) return true;
  if (radius > gap) return false;
  // The mean of a block's eigenvalues is well conditioned.
  const near = noise + ROUND_BITS / 4;
  const isNear = (disc: Disc): boolean =>
    log2Of(distanceUp(disc, pointOfDyadic(centre))) <= Math.max(near, log2Of(disc.radius)) + 1;
  if (knowledge.values.some(({ disc, count }) => count === order && isNear(scaledDisc(disc, problem.factor))))
    return true;
  return size <= near && knowledge.hasZeros(order);
}

/** Gershgorin's discs for a solution, whose residual is computed afresh. */
function claimOfSolution(problem: ScaledProblem, solution: Solution, bottom: number): Claim | undefined {
  const { layout, reals, pairs } = solution;
  const { width, hasHermitianMidpoint } = problem;
  const couplings: Coupling[] = [];
  const centres: BlockState["centre"][] = [];
  for (const { order, centre, coupling } of [...reals, ...pairs]) {
    if (coupling) couplings.push({ first: centres.length, block: coupling() });
    for (let k = 0; k < order; k++) centres.push(centre);
  }
  const size = Math.max(width - 3, ...centres.flatMap(({ re, im }) => [log2Dyadic(re), log2Dyadic(im)]));
  const values = fixedOfFractions({ rows: 1, cols: columnCount(layout), size, bottom, width }, (_, j) =>
    fractionOfDyadic(
      j < centres.length ? centres[j].re : hasHermitianMidpoint ? DYADIC_ZERO : centres[j - layout.pairs].im,
    ),
  );
  const tracker = new Tracker(problem, layout, bottom);
  return tracker.forGuesser().correct(solution.x(), values)
    ? tracker.claimByGershgorin(solution.y(), couplings)
    : undefined;
}

/** The route for a standard problem. It gives up at `effort` times its first precision. */
export function nestedRoute(job: DenseJob, problem: ScaledProblem, effort = Infinity): Route<Measured> {
  const { budget } = job.request;
  // A matrix of long fractions that float64 cannot resolve, such as Hilbert's, usually has eigenvalues as small as one
  // over the common denominator. So the bits of that denominator are added, up to a limit.
  const firstBits =
    job.bits +
    FIRST_SPARE_BITS +
    job.unbalancingBits(problem, spreadOf(problem.similarity)) +
    Math.min(problem.clearedBits, FIRST_SPARE_BITS);
  job.findExactValues(problem, firstBits);
  /**
   * `margin` is the bits by which a block must be narrower than needed to count as settled. `misses` counts the
   * attempts in which the solver had enough bits and the request was still not met.
   */
  let [margin, misses] = [3, 0];

  function attempt(bits: number, isLast: boolean): Attempt<Measured> {
    if (job.driver.isDone || bits > mostDenseBits(problem)) return STALLED;
    let placed = 0;
    const solver = new NestedSolver({
      isHermitian: problem.hasHermitianMidpoint,
      isSettled: (place, order, radius) => isSettled(job, problem, place, order, radius + margin),
      onLeaf: (order) => budget.report("refine", (0.9 * (placed += order)) / problem.order),
    });
    const bottom = planeFor(bits, { rows: problem.order, width: problem.width });
    const solution = solver.solve(
      scoped(() => keepParts(problem.toFixed(bottom))),
      { centre: { re: DYADIC_ZERO, im: DYADIC_ZERO }, noise: -bits, uncertainty: -problem.knownBits, gap: Infinity },
    );
    const { isShortOfBits, isDefective } = solver;
    const hasNewValues = isShortOfBits && job.findExactValues(problem, 2 * bits, { isDefective });
    const claim = job.driver.isOver ? undefined : claimOfSolution(problem, solution, bottom);
    const missing = claim ? job.offer(claim, isLast || !isShortOfBits) : Infinity;
    // Every block is settled, so a disc with no digit is an eigenvalue far below the others.
    const isTiny = !isShortOfBits && missing === Infinity && !job.driver.isOver;
    // The eigenvalues that were just found may settle the blocks, so the same precision is tried again.
    if (hasNewValues || (isTiny && job.findExactValues(problem, 2 * bits, { areApart: true })))
      return { missing, nextBits: bits };
    if (!isShortOfBits) misses++;
    // More bits do not separate discs that were settled too early.
    if (!isShortOfBits && (misses > 1 || missing === Infinity)) margin += 3;
    return { missing, nextBits: bits + (isShortOfBits || missing === Infinity || misses > 3 ? bits : missing + 16) };
  }
  return {
    firstBits,
    mostBits: Math.min(Math.max(0, problem.knownBits) + 2 * ROUND_BITS, effort * firstBits),
    mostAttempts: MOST_ATTEMPTS,
    attempt: (bits, isLast) => scoped(() => attempt(bits, isLast)),
  };
}
