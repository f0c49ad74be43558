// The route for spectra that float64 cannot resolve: the nested solver, at a working precision that rises until the
// proof is good enough. Each pass goes on from the last, and only a pass that seems good enough is proved.
import { planeFor } from "../../guess/nested/long.js";
import type { Solution } from "../../guess/nested/solution.js";
import { type BlockState, type LeafState, NestedBlock, ROUND_BITS } from "../../guess/nested/solver.js";
import { scoped } from "../../kernel/heap.js";
import { columnCount } from "../../matrix/frame.js";
import { fixedOfFractions } from "../../matrix/long/convert.js";
import { keepParts } from "../../matrix/long/copies.js";
import { type ScaledProblem, spreadOf } from "../../matrix/scaled-problem.js";
import { type Claim, detached } from "../../proof/claim/claim.js";
import type { Coupling } from "../../proof/dense/eigensystem.js";
import { Tracker } from "../../proof/dense/tracker.js";
import { type Disc, distanceUp, pointOfDyadic, scaledDisc } from "../../proof/disc.js";
import { mostDenseBits } from "../../run/costs.js";
import { type Attempt, type Route, STALLED } from "../../run/driver.js";
import { askForFinerInput } from "../../run/input-rounding.js";
import { DYADIC_ZERO, fractionOfDyadic, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { log2Of } from "../../scalar/magnitude.js";
import type { Measured } from "../measure.js";
import type { DenseJob } from "./job.js";

/** The precision rises by half in all but a few attempts, so memory ends the search well before this. */
const MOST_ATTEMPTS = 64;

/**
 * The bits that the first attempt adds. A spectrum that float64 could not resolve needs a few rounds at least. Those of
 * a Hermitian matrix lose no bits, but its vectors lose those of its gaps.
 */
const FIRST_SPARE_BITS = { general: 128, hermitian: 32, hermitianVectors: 104 };
/** After a pass in which the precision ran out, it rises by a factor between these. */
const GROWTH = { least: 1.5, most: 2.25 };
/** The bits that are added to an estimate, for the next pass and for a proof. */
const SPARE_BITS = { pass: 24, proof: 20, hermitianProof: 3 };
/** A value is within its noise of another, if it is within so many bits more. */
const NEAR_BITS = ROUND_BITS / 4;
/** The passes that may go unproved on an estimate alone. It can be wrong for ever, as for an eigenvalue of zero. */
const MOST_POSTPONED = 2;
/**
 * A pass that falls short is still proved, so that there is a result to return, once this share of a time budget is
 * spent, or with only a signal after these seconds.
 */
const INTERIM = { share: 1 / 8, seconds: 2 };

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
  const near = noise + NEAR_BITS;
  const isNear = (disc: Disc): boolean =>
    log2Of(distanceUp(disc, pointOfDyadic(centre))) <= Math.max(near, log2Of(disc.radius)) + 1;
  if (knowledge.values.some(({ disc, count }) => count === order && isNear(scaledDisc(disc, problem.factor))))
    return true;
  return size <= near && knowledge.hasZeros(order);
}

/** The discs for a solution, whose residual is computed afresh to about so many bits. */
function claimOfSolution(job: DenseJob, problem: ScaledProblem, solution: Solution, bits: number): Claim | undefined {
  const { layout, reals, pairs } = solution;
  const { width, hasHermitianMidpoint } = problem;
  // A proof counts every rounding at its worst.
  const bottom = planeFor(bits + Math.log2(problem.order), { rows: problem.order, width });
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
  const x = solution.x();
  if (!tracker.forGuesser().correct(x.planes(x.top, Math.ceil(bits / width)), values)) return undefined;
  // The Hermitian bounds need no inverse. A certificate rests on Gershgorin's theorem.
  const hermitian = job.inspect ? undefined : tracker.claimByHermitianBounds(false);
  return hermitian ?? tracker.claimByGershgorin(solution.y(0), couplings);
}

const sizeOf = ({ centre }: LeafState): number => Math.max(log2Dyadic(centre.re), log2Dyadic(centre.im));

/**
 * About the bits that these leaves lack. The errors of the noisiest enter every disc. A leaf that cannot be told from
 * zero is left out, since only a proof or an exact fact can say what it needs.
 */
function lackOf(job: DenseJob, problem: ScaledProblem, leaves: readonly LeafState[]): number {
  const unbalancing = job.unbalancingBits(problem, spreadOf(problem.similarity));
  let [noise, least] = [-Infinity, Infinity];
  for (const leaf of leaves) {
    const size = sizeOf(leaf);
    if (!job.knowledge.hasDiscs && size > leaf.noise + NEAR_BITS) least = Math.min(least, size);
    if (job.needsVectors) least = Math.min(least, leaf.gap - unbalancing);
    noise = Math.max(noise, leaf.noise);
  }
  // Gershgorin's radius is a 1-norm, and a Hermitian one a 2-norm.
  return noise + job.bits + Math.log2(problem.order) / (problem.isHermitian ? 2 : 1) - least;
}

/** What a pass tells of itself, before any proof. */
interface Pass {
  /** Whether the precision ran out on some block, and about the bits that the others lack. */
  readonly isShortOfBits: boolean;
  readonly lack: number;
  /** The share of the eigenvalues that are in those others. */
  readonly share: number;
  /** Whether no leaf has more than one eigenvalue. */
  readonly isSimple: boolean;
  /** How many eigenvalues are not told from zero, or from each other, beyond the radii of the input. */
  readonly unresolved: number;
}

/** Takes the solver to a precision. A block counts as settled only if it is `margin` bits narrower than needed. */
function makePass(job: DenseJob, problem: ScaledProblem, root: NestedBlock, bits: number, margin: number): Pass {
  const { order, width, knownBits } = problem;
  const leaves: LeafState[] = [];
  let [placed, open] = [0, 0];
  const centre = { re: DYADIC_ZERO, im: DYADIC_ZERO };
  root.refine(
    scoped(() => keepParts(problem.toFixed(planeFor(bits + Math.log2(order), { rows: order, width })))),
    { centre, noise: -bits, rounding: -bits, uncertainty: -knownBits, gap: Infinity },
    {
      isSettled: (place, count, radius) => isSettled(job, problem, place, count, radius + margin),
      onLeaf(leaf) {
        if (leaf.isShortOfBits) open += leaf.order;
        else {
          leaves.push(leaf);
          placed += leaf.order;
        }
        job.request.budget.report("refine", (0.9 * placed) / order);
      },
    },
  );
  const isHidden = (leaf: LeafState): boolean => sizeOf(leaf) <= leaf.noise + Math.max(0, bits - knownBits) + NEAR_BITS;
  return {
    isShortOfBits: open > 0,
    lack: lackOf(job, problem, leaves),
    share: placed / (placed + open),
    isSimple: placed === leaves.length,
    unresolved: leaves.reduce((sum, leaf) => sum + (isHidden(leaf) ? leaf.order : 0), open),
  };
}

/** Asks for finer input if a pass needs more bits than the radii leave. */
function checkInputBits({ request }: DenseJob, { knownBits }: ScaledProblem, pass: Pass, bits: number): void {
  const { unresolved, lack } = pass;
  const missing = bits + (unresolved > 0 ? 0 : lack) - knownBits;
  if (missing > 0) askForFinerInput(request, { missing: unresolved > 0 ? Infinity : missing, unresolved });
}

/** The precision after a pass in which it ran out, if the other eigenvalues use up bits as fast as the first ones. */
function extrapolatedBits(job: DenseJob, bits: number, { lack, share }: Pass): number {
  const guess = lack > -Infinity ? job.bits + SPARE_BITS.pass + (bits + lack - job.bits) / share : 0;
  return Math.min(guess > GROWTH.least * bits ? guess : GROWTH.least * bits, GROWTH.most * bits);
}

/** The route for a standard problem. It gives up at `effort` times its first precision. */
export function nestedRoute(job: DenseJob, problem: ScaledProblem, effort = Infinity): Route<Measured> {
  const { budget } = job.request;
  const { hasHermitianMidpoint: isHermitian } = problem;
  const firstBits =
    job.bits +
    FIRST_SPARE_BITS[isHermitian ? (job.needsVectors ? "hermitianVectors" : "hermitian") : "general"] +
    job.unbalancingBits(problem, spreadOf(problem.similarity));
  job.findExactValues(problem, firstBits);
  /** `misses` counts the proofs for which the solver had enough bits and the request was still not met. */
  let [margin, misses, postponed] = [3, 0, 0];
  let root = new NestedBlock(isHermitian);
  const interimDue = budget.seconds < Infinity ? INTERIM.share * budget.seconds : INTERIM.seconds;
  const prove = (bits: number, unused = 0): Claim | undefined =>
    job.driver.isOver ? undefined : claimOfSolution(job, problem, root.solution(unused), bits - unused);

  /** Ends an attempt without a result. */
  function postpone(bits: number, nextBits: number): Attempt<Measured> {
    const isDue = budget.canEnd && budget.elapsed() > interimDue;
    const claim = isDue ? prove(bits) : undefined;
    if (claim) job.interim = detached(claim);
    return { missing: Infinity, nextBits };
  }

  function attempt(bits: number, isLast: boolean): Attempt<Measured> {
    if (job.driver.isDone || bits > mostDenseBits(problem)) return STALLED;
    const pass = makePass(job, problem, root, bits, margin);
    const { isShortOfBits, lack } = pass;
    if (isShortOfBits && job.findExactValues(problem, 2 * bits, { isDefective: root.isDefective() })) {
      // The eigenvalues that were just found may settle blocks high up in the tree, so it is grown anew.
      const outcome = postpone(bits, bits);
      root = new NestedBlock(isHermitian);
      return outcome;
    }
    const fits = (next: number): boolean => !isLast && next <= mostDenseBits(problem);
    const next = isShortOfBits ? extrapolatedBits(job, bits, pass) : bits + lack + SPARE_BITS.pass;
    checkInputBits(job, problem, pass, bits);
    if (fits(next) && (isShortOfBits || (lack > 0 && postponed++ < MOST_POSTPONED))) return postpone(bits, next);

    // The first proof leaves out the bits that seem not to be needed.
    const isCut = misses === 0 && !isLast && !isShortOfBits && lack > -Infinity && (isHermitian || pass.isSimple);
    const spare = problem.isHermitian && !job.inspect ? SPARE_BITS.hermitianProof : SPARE_BITS.proof;
    const claim = prove(bits, isCut ? Math.max(0, -lack - spare) : 0);
    const missing = claim ? job.offer(claim, isLast || !isShortOfBits) : Infinity;
    if (isShortOfBits) return { missing, nextBits: next };
    // Every block is settled, so a disc with no digit is an eigenvalue far below the others.
    if (missing === Infinity && !job.driver.isOver && job.findExactValues(problem, 2 * bits, { areApart: true }))
      return { missing, nextBits: bits };
    misses++;
    // More bits do not separate discs that were settled too early.
    if (misses > 1 || missing === Infinity) margin += 3;
    // Nor do they mend a tree that was grown from mere errors.
    if (misses > 2) root = new NestedBlock(isHermitian);
    return { missing, nextBits: bits + (missing === Infinity || misses > 3 ? bits : missing + SPARE_BITS.pass) };
  }
  return {
    firstBits,
    mostBits: Math.min(Math.max(0, problem.knownBits) + 2 * ROUND_BITS, effort * firstBits),
    mostAttempts: MOST_ATTEMPTS,
    attempt: (bits, isLast) => scoped(() => attempt(bits, isLast)),
  };
}
