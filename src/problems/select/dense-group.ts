// Proves one group of eigenvalues of a dense definite pencil, with its indices. Every factorization is aimed just
// beside an estimate of the eigenvalue, at the precision that this needs. It gives a proved count, and then either a
// better estimate by Lanczos's method or, once the counts set the group apart, its digits by inverse iteration.
import type { LongLdl } from "../../factor/long-ldl.js";
import { InverseIteration } from "../../guess/shifted/iteration.js";
import { type Neighbours, neighboursOfShift } from "../../guess/shifted/lanczos.js";
import { type Estimate, ShiftedOperator } from "../../guess/shifted/operator.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { LongBlock } from "../../matrix/band/pencil.js";
import type { DensePencil } from "../../matrix/dense-pencil.js";
import { countAtShift, planeForError } from "../../proof/dense/inertia.js";
import { type Count, type DefinitePencil, driftOf } from "../../proof/sparse/count.js";
import { claimOfBlock } from "../../proof/sparse/definite.js";
import { mostDenseBits } from "../../run/costs.js";
import { askForFinerInput } from "../../run/input-rounding.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { tryGuess } from "../../run/try-guess.js";
import {
  addDyadics,
  type BigFloat,
  DYADIC_ZERO,
  dyadicOfFraction,
  log2Dyadic,
  subtractDyadics,
} from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { compareFractions, log2Fraction, type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import { log2Of, sizeUp } from "../../scalar/magnitude.js";
import { withLeastPivots } from "../dense/least-pivots.js";
import { firstGoal, followBlock, missingOfClaim, sparsePrinting } from "./block-route.js";
import type { GroupProver, IndexedClaim } from "./definite.js";
import { beside, type Bracket, bracketSize, holds, isBelow, powerOf, Samples, splitOf } from "./samples.js";

/** A job on a dense pencil with B ⪰ β·I ≻ 0. */
export interface DenseSelectionJob extends DefinitePencil<DensePencil> {
  readonly request: Request;
}

/**
 * Bounds on the factorizations for one group, on its eigenvalues, on those that Lanczos's method looks past, and on the
 * estimates that may turn out to be of other eigenvalues before the bracket is halved instead.
 */
const MOST = { rounds: 64, columns: 48, rank: 8, misses: 2 };
/** A shift is at least so many bits further from its estimate than the errors of that and of the factors. */
const MARGIN_BITS = 3;
/** The bits that a step of inverse iteration should gain, if the estimate allows it. */
const STEP_BITS = 40;
/** The factors at zero are so many bits finer than their least pivot. */
const ZERO_SPARE_BITS = 12;

/** The work on one dense pencil. It keeps its counts and estimates from one group to the next. */
export class DenseGroupSolver implements GroupProver {
  private readonly samples: Samples;
  private readonly estimates: (Estimate | undefined)[];
  private readonly massBits: number;
  /** The signed pivots of A in ascending order, once it has been factored; null if that failed. */
  private pivots: BigFloat[] | null | undefined;

  constructor(
    private readonly job: DenseSelectionJob,
    estimates: readonly (Estimate | undefined)[],
  ) {
    this.samples = new Samples(job);
    this.estimates = Array.from({ length: job.pencil.order }, (_, k) => estimates.at(k));
    this.massBits = Math.ceil(-log2Of(job.beta));
  }

  countBeside(point: Rational, side: 1 | -1): Count | undefined {
    let least = Math.min(...this.estimates.map((estimate) => (estimate ? log2Dyadic(estimate.value) : -Infinity)));
    if (point.num === 0n && least === -Infinity) {
      if (!this.factorAtZero()) return undefined;
      least = Math.min(...this.pivots!.map(log2Dyadic));
    }
    const offset = Math.max(log2Fraction(point), least) - 24;
    const at = beside(dyadicOfFraction(point, Math.floor(offset) - 4, "nearest"), side, offset);
    const count = scoped(() => this.factorAt(at, offset)?.count);
    return count && compareFractions(side < 0 ? count.upper : count.lower, point) === side ? count : undefined;
  }

  resolve(index: number, keep: (group: IndexedClaim) => void): boolean {
    /** The sides of the present estimate on which a count has been taken. */
    let aimed: { estimate?: Estimate; sides: number[] } = { sides: [] };
    let [misses, lastSize] = [0, 0];
    for (let round = 0; round < MOST.rounds; round++) {
      const bracket = this.samples.bracketOf(index);
      // Beside one eigenvalue, Lanczos's method may not see one that is far larger.
      if (misses >= MOST.misses) [this.estimates[index], misses] = [undefined, 0];
      const estimate = this.usableEstimate(index, bracket);
      if (!estimate) {
        if (!this.explore(index, bracket)) return false;
        continue;
      }
      // The whole spectrum may do better, as it follows each radius by itself.
      const missing =
        this.driftAt(estimate.value) - log2Dyadic(estimate.value) + this.job.request.digits / DIGITS_PER_BIT;
      if (missing > 0) {
        askForFinerInput(this.job.request, { missing });
        return false;
      }
      if (aimed.estimate !== estimate) aimed = { estimate, sides: [] };
      const { sides } = aimed;
      // The side on which the bracket holds other eigenvalues comes first.
      const first = bracket.lower.count.count < index ? -1 : 1;
      const side = sides.includes(first) ? -first : first;
      sides.push(side);
      const distance = this.distanceFor(estimate);
      const at = beside(estimate.value, side, distance);
      const isDone = scoped(() => {
        const factored = this.factorAt(at, distance);
        if (!factored) {
          misses++;
          return false;
        }
        const after = this.samples.bracketOf(index);
        if (!holds(after, estimate.value)) misses++;
        const isAgreed = holds(after, estimate.value) && estimate.gap - distance > 2 * MARGIN_BITS;
        // Several eigenvalues are refined together only if they lie between two counts close to the estimate.
        if (isAgreed && bracketSize(after) > 1 && sides.length < 2) return false;
        const operator = this.operatorAt(at, factored.factors);
        // A large block is dear, so it waits until closer counts have failed to split it.
        const isFirm = isAgreed && (bracketSize(after) <= MOST.rank || bracketSize(after) === lastSize);
        if (isAgreed) lastSize = bracketSize(after);
        if (isFirm && (lastSize > MOST.columns || this.refine(operator, index, estimate, keep))) return true;
        if (this.estimates[index] === estimate) this.estimateFrom(operator, factored.count, index, distance, estimate);
        return false;
      });
      if (isDone) break;
    }
    return false;
  }

  /** The estimate, if it lies in the bracket and its sign at least is known. */
  private usableEstimate(index: number, bracket: Bracket): Estimate | undefined {
    const estimate = this.estimates.at(index);
    if (!estimate || estimate.error > log2Dyadic(estimate.value) - 2) return undefined;
    const near = [-1, 0, 1].map((side) => addDyadics(estimate.value, powerOf(side, estimate.error)));
    return isBelow(bracket.lower.at, near[2]) && isBelow(near[0], bracket.upper.at) ? estimate : undefined;
  }

  /** About log₂ of how far the radii may move an eigenvalue. */
  private driftAt(value: BigFloat): number {
    return log2Of(driftOf(this.job, sizeUp(value)));
  }

  /** About log₂ of how far from an estimate the shift is put. */
  private distanceFor({ value, error, gap }: Estimate): number {
    const gain = Math.max(STEP_BITS, bitsWanted(this.job.request.digits, 10) / 8);
    const drift = this.driftAt(value);
    return Math.ceil(Math.max(error + MARGIN_BITS, drift + MARGIN_BITS, Math.min(gap, log2Dyadic(value) + 8) - gain));
  }

  /** Factors so that the count is right to well within 2^distance, and keeps the count. */
  private factorAt(at: BigFloat, distance: number): { factors: LongLdl; count: Count } | undefined {
    const { pencil, beta, request } = this.job;
    // The error of the factors grows with the root of the largest entry, and with their own growth.
    let size = distance - MARGIN_BITS - this.massBits - Math.max(0, log2Dyadic(at)) / 2;
    for (let tries = 0; tries < 2 && request.budget.allows(-size) && -size < mostDenseBits(pencil.scaled); tries++) {
      const { factors, count } = countAtShift(pencil, beta, at, planeForError(pencil, size));
      const excess = count
        ? log2Fraction(subtractFractions(count.upper, count.lower)) + 1 - distance
        : 2 * pencil.width;
      if (count && excess <= 0) return { factors, count: this.samples.record(at, count) };
      size -= Math.max(excess, pencil.width);
    }
    return undefined;
  }

  private operatorAt(at: BigFloat, factors: LongLdl): ShiftedOperator {
    return new ShiftedOperator((bottom) => this.job.pencil.copies(bottom), this.massBits, { ...at }, factors);
  }

  /** Improves the estimates near a shift. `old` is one that has served badly, and is replaced in any case. */
  private estimateFrom(operator: ShiftedOperator, count: Count, index: number, distance: number, old?: Estimate): void {
    const { estimates } = this;
    const bracket = this.samples.bracketOf(index);
    const isAbove = index >= count.count;
    const rank = isAbove ? index - count.count : count.count - 1 - index;
    if (old) estimates[index] = undefined;
    if (rank > MOST.rank && bracketSize(bracket) > MOST.columns) return;
    // A multiple eigenvalue is found only once, so the rank may lead beyond the bracket.
    const pick = ({ below, above }: Neighbours): Estimate | undefined =>
      (isAbove ? above : below).slice(0, rank + 1).findLast(({ value }) => holds(bracket, value));
    const reach = log2Fraction(subtractFractions(count.upper, count.lower));
    const found = tryGuess(() => neighboursOfShift(operator, { distance, noise: reach, leastSteps: rank + 2 }, pick));
    if (!found) return;
    // The bound on the error of the factors is far above the error itself.
    const noise = reach - operator.width / 2;
    const offer = (k: number, estimate: Estimate | undefined): void => {
      const error = Math.max(estimate?.error ?? Infinity, noise);
      const known = this.usableEstimate(k, this.samples.bracketOf(k));
      if (estimate && error < (known?.error ?? Infinity)) estimates[k] = { ...estimate, error };
    };
    offer(index, pick(found));
    for (const [k, estimate] of found.above.slice(0, this.job.pencil.order - count.count).entries())
      if (count.count + k !== index) offer(count.count + k, estimate);
    for (const [k, estimate] of found.below.slice(0, count.count).entries())
      if (count.count - 1 - k !== index) offer(count.count - 1 - k, estimate);
  }

  /** Factors A itself, once, and takes estimates there if an index is given. False if A seems singular. */
  private factorAtZero(index?: number): boolean {
    if (this.pivots !== undefined) return this.pivots !== null;
    const { pencil, beta, request } = this.job;
    const signed = withLeastPivots(
      pencil.scaled.a,
      { request, spare: ZERO_SPARE_BITS + this.massBits },
      (bottom) => countAtShift(pencil, beta, DYADIC_ZERO, bottom),
      ({ factors, count }) => {
        const { sizes, signs } = factors;
        if (count) this.samples.record(DYADIC_ZERO, count);
        if (count && index !== undefined)
          this.estimateFrom(this.operatorAt(DYADIC_ZERO, factors), count, index, Math.min(...sizes) + this.massBits);
        return sizes.map((size, k) => powerOf(signs[k], size));
      },
    );
    checkpoint();
    this.pivots = signed?.sort((a, b) => (isBelow(a, b) ? -1 : +isBelow(b, a))) ?? null;
    return this.pivots !== null;
  }

  /** Without an estimate: factors at zero, at a pivot or in the middle of the bracket. False if that fails. */
  private explore(index: number, bracket: Bracket): boolean {
    const { lower, upper } = bracket;
    if (holds(bracket, DYADIC_ZERO)) return this.pivots === undefined && this.factorAtZero(index);
    const pivot = this.pivots?.[index];
    const at = pivot && holds(bracket, pivot) ? pivot : splitOf(bracket, index);
    const distance = Math.min(...[lower, upper].map((end) => log2Dyadic(subtractDyadics(end.at, at))));
    return scoped(() => {
      const factored = this.factorAt(at, distance - STEP_BITS / 2);
      if (factored) this.estimateFrom(this.operatorAt(at, factored.factors), factored.count, index, distance);
      return !!factored;
    });
  }

  /**
   * Refines and proves the eigenvalues in a bracket. True if there is no more to be done. If many steps lie ahead, it
   * stops early with a better estimate, since a closer shift then costs less than they would.
   */
  private refine(
    operator: ShiftedOperator,
    index: number,
    estimate: Estimate,
    keep: (group: IndexedClaim) => void,
  ): boolean {
    const { job, samples, massBits } = this;
    const { order } = job.pencil;
    const bracket = this.samples.bracketOf(index);
    const [first, count] = [bracket.lower.count.count, bracketSize(bracket)];
    const { gap, value } = estimate;
    const distance = this.distanceFor(estimate);
    const iteration = tryGuess(() => new InverseIteration(operator, count, { distance, gap }));
    if (!iteration) return false;
    const { below, above } = samples.endsAround(bracket);
    const room =
      Math.min(gap, ...[below, above].map((end) => (end ? log2Dyadic(subtractDyadics(end.at, value)) : gap))) - 2;
    const goal = Math.max(firstGoal(job, log2Dyadic(value), room - massBits / 2), 8 - room) + massBits / 2;
    const gain = gap - distance;
    const error = Math.max(gap - 6 * gain, this.distanceFor({ ...estimate, error: -Infinity }) - MARGIN_BITS);
    if (goal + gap > gain * Math.max(12, order / 8) && error < distance - gain) {
      const isStuck = tryGuess(() => scoped(() => iteration.refine(massBits / 2 - error).isStuck)) ?? true;
      const better = iteration.values.at(index - first);
      if (isStuck || !better) return false;
      const gaps = iteration.values.map((other) => log2Dyadic(subtractDyadics(other, better)));
      this.estimates[index] = {
        value: better,
        error,
        gap: Math.min(gap, ...gaps.filter((size) => size > error + 4 * MARGIN_BITS)),
      };
      return false;
    }
    const ends = { below: below?.count ?? null, above: above?.count ?? null };
    const prove = (block: LongBlock): IndexedClaim | undefined => {
      const claim = claimOfBlock(job, block, ends, sparsePrinting(job));
      return claim && { claim, missing: missingOfClaim(job, claim), first, count };
    };
    const route = { goal, products: order * order * count, refine: (bits: number) => iteration.refine(bits) };
    return !followBlock(job, route, prove, keep);
  }
}
