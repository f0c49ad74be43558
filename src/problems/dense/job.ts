// The state of one search for the whole spectrum of a dense problem: the request, what else is known, and the best
// claim so far. The problem that is solved may be a transformed one, as for a pencil with a singular B.
import type { ScaledProblem } from "../../matrix/scaled-problem.js";
import { type Claim, countOf, detached, unplacedOf } from "../../proof/claim/claim.js";
import type { ExactFacts } from "../../proof/claim/exact-facts.js";
import type { KnownValue } from "../../proof/claim/known-values.js";
import { printClaim, withBases } from "../../proof/claim/print.js";
import type { Evidence } from "../../proof/dense/tracker.js";
import { longProductSeconds } from "../../run/costs.js";
import { Driver } from "../../run/driver.js";
import { nestedValuesSeconds } from "../../run/exact-costs.js";
import type { Request } from "../../run/options.js";
import { basisFormat, better, type Measured, measureDiscs, missingOfBases } from "../measure.js";
import { factorWithin, isPolynomialWithin } from "./facts.js";
import { polynomialRoute, SPARE_ROOT_BITS } from "./polynomial-route.js";

/** What is known of a problem apart from the proofs of its routes. */
export interface Knowledge {
  /** Eigenvalues of the problem that is solved, which the routes need not resolve. */
  readonly values: readonly KnownValue[];
  /** Whether zero is proved to be an eigenvalue of the problem that is solved, at least `count` times. */
  hasZeros(count: number): boolean;
  /**
   * Turns a claim on the problem that is solved into one on the caller's. Undefined if its discs are too wide for that.
   */
  callersClaim(claim: Claim): Claim | undefined;
  /** Present if the search may compute the characteristic polynomial to learn more eigenvalues. */
  readonly facts?: ExactFacts;
  /** Set if the discs of the answer are given, and only their bases are sought. */
  readonly hasDiscs?: boolean;
}

/** Exact arithmetic that takes fewer seconds than this is never worth avoiding. */
const NEGLIGIBLE_SECONDS = 0.02;
/**
 * Undoing the balancing of a badly scaled matrix magnifies the errors of its vectors. They get extra bits to make up
 * for that, unless products at that precision would take more than this many seconds.
 */
const MOST_UNBALANCING_SECONDS = 10;

/** The state that the dense routes share. */
export class DenseJob {
  readonly driver: Driver<Measured>;
  /** Discs to fall back on if the budget ends an attempt before its proof. */
  interim: Claim | undefined;
  private hasTriedPolynomial = false;

  /**
   * `bits` is the relative accuracy that the discs are to have. If `inspect` is given, the routes use only Gershgorin's
   * theorem and take no roots of the characteristic polynomial, and `inspect` receives the evidence of the proof that
   * meets the request.
   */
  constructor(
    readonly request: Request,
    readonly bits: number,
    readonly knowledge: Knowledge,
    readonly inspect?: (evidence: Evidence) => void,
  ) {
    this.driver = new Driver(request.budget, better);
  }

  get needsVectors(): boolean {
    return this.request.vectors || this.inspect !== undefined;
  }

  /** The extra bits for undoing the balancing: `bits` if vectors are needed and that is affordable, and otherwise 0. */
  unbalancingBits(problem: ScaledProblem, bits: number): number {
    return this.needsVectors && longProductSeconds(problem, bits) < MOST_UNBALANCING_SECONDS ? bits : 0;
  }

  /**
   * Gives the driver a claim on the problem that is solved, and returns the bits that it lacks. Bases are proved only
   * for narrow discs, unless no better claim is to come.
   */
  offer(proved: Claim, isLast: boolean): number {
    const { request, knowledge } = this;
    const answer = knowledge.callersClaim(proved);
    if (!answer) return Infinity;
    const discs = knowledge.hasDiscs
      ? { missing: -Infinity, narrow: countOf(answer.groups) }
      : measureDiscs(answer, this.bits);
    const { narrow } = discs;
    let [claim, missing] = [answer, unplacedOf(answer) > 0 ? Infinity : discs.missing];
    if (request.vectors && (missing <= 0 || isLast)) {
      const printed = printClaim(claim, request);
      const complete = request.budget.run(() => withBases(printed, basisFormat(request)));
      [claim, missing] = [
        complete ?? claim,
        Math.max(missing, complete ? missingOfBases(complete, request.digits) : Infinity),
      ];
    }
    if (missing <= 0 && this.inspect && claim.evidence) this.inspect(claim.evidence());
    this.driver.offer({ result: { claim: detached(claim), missing, narrow }, missing });
    return missing;
  }

  /** Whether the polynomial route applies, has not been followed, and should take at most so many seconds. */
  affordsPolynomial(seconds: number): boolean {
    const { facts } = this.knowledge;
    if (!facts || facts.matrix.uncertainty || this.needsVectors || this.hasTriedPolynomial) return false;
    return isPolynomialWithin(facts, this.bits, seconds);
  }

  /** Follows the polynomial route if `affordsPolynomial`. True if it met the request. */
  followPolynomial(seconds: number): boolean {
    const { facts } = this.knowledge;
    if (!facts || !this.affordsPolynomial(seconds)) return false;
    this.hasTriedPolynomial = true;
    return this.driver.follow(() => polynomialRoute(this, facts)) === "done";
  }

  /**
   * Finds eigenvalues as roots of the exact characteristic polynomial, if that costs less than going on at a precision
   * of `bits`. Returns true if it found new ones.
   *
   * `isDefective` says that there seems to be a Jordan block. That needs several times the bits, so more time is
   * allowed for the polynomial. Unless its roots answer the request, only the multiple ones are taken, as the simple
   * ones save no bits. The exception is `areApart`, which says that they are separated already and are merely too small
   * to have their digits.
   */
  findExactValues(problem: ScaledProblem, bits: number, { isDefective = false, areApart = false } = {}): boolean {
    const { facts } = this.knowledge;
    if (!facts || this.inspect) return false;
    const product = longProductSeconds(problem, bits);
    if (this.followPolynomial(nestedValuesSeconds(problem, bits))) return true;
    const seconds = isDefective ? 4 * product : product / 4;
    if (!isDefective && seconds < NEGLIGIBLE_SECONDS) return false;
    const takesSimple = areApart && isPolynomialWithin(facts, this.bits, product);
    if (takesSimple) facts.factor();
    else factorWithin(facts, Math.max(seconds, NEGLIGIBLE_SECONDS), this.request.budget);
    // With repeated roots the factors are shorter, which may make the whole route cheap.
    if (facts.degrees && this.followPolynomial(Math.max(seconds, NEGLIGIBLE_SECONDS))) return true;
    return facts.findValues(this.bits + SPARE_ROOT_BITS, takesSimple);
  }

  /** The best claim, once the routes have ended. */
  finish(): Measured | undefined {
    if (this.interim && !this.driver.isDone) this.offer(this.interim, false);
    return this.driver.best;
  }
}
