// The routes for Ax = λBx. The first assumes that B is regular, and a successful proof confirms that. If it proves
// nothing, the infinite eigenvalues are counted exactly, and the finite ones are sought in a transformed pencil whose B
// is regular.
import { TooWideError } from "../../errors.js";
import { LEVELLING_PLANES, levellingCongruence, needsLevelling } from "../../guess/refine/congruence.js";
import { firstGuess } from "../../guess/refine/first-guess.js";
import { checkSameOrder } from "../../guess/solve/qz.js";
import { scoped } from "../../kernel/heap.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { BALL_WIDTH } from "../../matrix/long/ball.js";
import { limbWidth } from "../../matrix/long/fixed.js";
import { ScaledPencil } from "../../matrix/scaled-pencil.js";
import type { PencilScaling } from "../../matrix/scaled-problem.js";
import { type PrintedClaim, unplacedOf } from "../../proof/claim/claim.js";
import { printClaim } from "../../proof/claim/print.js";
import { CongruentProblem } from "../../proof/dense/congruent.js";
import { QuotientProblem } from "../../proof/dense/quotient.js";
import { betterClaim } from "../../proof/entrywise/claims.js";
import { claimOfCount, type CountedPencil, countInfinite, type SolvableForm } from "../../proof/pencil/forms.js";
import { mostDenseBits, mostOptionalBits } from "../../run/costs.js";
import type { Ending, Route } from "../../run/driver.js";
import { bitsWanted, type Request } from "../../run/options.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { DenseJob, type Knowledge } from "../dense/job.js";
import { nestedRoute } from "../dense/nested-route.js";
import { refinedRoute } from "../dense/refined-route.js";
import { denominatorBits, hasNarrowRadii } from "../dense/search.js";
import { guessInput } from "../dense/tracked-guess.js";
import { followEntrywise } from "../entrywise/uncertain.js";
import { hasDigits, type Measured, printWithBases } from "../measure.js";
import { formOf, regularShifts } from "./forms.js";
import { claimByReduction } from "./reduction.js";
import { congruenceOf, solvingScaling } from "./scaling.js";

/**
 * Up to the order `worthwhile`, the exact reduction to B⁻¹A costs less than working at many times the digits asked. Up
 * to the order `cheap`, it costs next to nothing.
 */
const REDUCTION_ORDER = { worthwhile: 64, cheap: 12 };
/** Where the exact reduction is worthwhile, the nested route spends at most so many times its first precision. */
const SMALL_EFFORT = 4;
/** The most shifts that are tried on uncertain input. */
const MOST_SHIFTS = 3;

/** The routes on the tracked residual, for one form of a pencil. */
class TrackedSearch {
  readonly job: DenseJob;

  constructor(
    readonly form: SolvableForm,
    private readonly request: Request,
  ) {
    const knowledge: Knowledge = {
      values: form.values,
      hasZeros: (count) => form.hasZeros(count),
      callersClaim: (claim) => form.callersClaim(form.narrowed(claim)),
    };
    this.job = new DenseJob(request, bitsWanted(request.digits, form.solved.a.order), knowledge);
  }

  /** The fast route, with B in the residual. It is "exhausted" at once if the radii are too wide for it. */
  followDirect(): Ending {
    const { job, request } = this;
    const { solved } = this.form;
    request.budget.report("guess", 0);
    let isNarrow = true;
    const ending = job.driver.follow(() => {
      const congruence = congruenceOf(solved);
      const problem = new ScaledPencil(solved, congruence ?? solvingScaling(solved), denominatorBits(job.bits));
      if (!(isNarrow = hasNarrowRadii(problem, request))) return undefined;
      const input = guessInput(problem);
      const isLevelled = congruence && !job.needsVectors && scoped(() => needsLevelling(input.b!));
      const levelled = isLevelled ? this.levelledRoute(congruence) : undefined;
      return levelled ?? refinedRoute(job, problem, () => firstGuess(float64, input));
    });
    return isNarrow ? ending : "exhausted";
  }

  /** The fast route after a congruence that brings B near the identity. Undefined unless B seems definite. */
  private levelledRoute(scaling: PencilScaling): Route<Measured> | undefined {
    const { job, request } = this;
    const { solved } = this.form;
    if (limbWidth(solved.a.order) < BALL_WIDTH) return undefined;
    const pencil = new ScaledPencil(solved, scaling, denominatorBits(job.bits), BALL_WIDTH);
    const b = pencil.mass?.toFixed(LEVELLING_PLANES);
    const t = b && levellingCongruence({ re: b.re, im: b.im });
    const problem = t && CongruentProblem.of(pencil, t);
    return problem && hasNarrowRadii(problem, request) ? refinedRoute(job, problem) : undefined;
  }

  /** The routes of the standard problem on a ball around B⁻¹A, for a B or vectors that float64 cannot invert. */
  followQuotient(): void {
    const { job, request } = this;
    const { solved } = this.form;
    const n = solved.a.order;
    const effort = n <= REDUCTION_ORDER.worthwhile ? SMALL_EFFORT : n;
    scoped(() => {
      const problem = request.budget.run(() => {
        const pencil = new ScaledPencil(solved, solvingScaling(solved), denominatorBits(job.bits), BALL_WIDTH);
        const most = Math.min(
          effort * (job.bits + 160),
          mostDenseBits(pencil),
          pencil.knownBits,
          request.budget.mostBits,
        );
        return QuotientProblem.of(pencil, most);
      });
      if (!problem || !hasNarrowRadii(problem, request)) return;
      if (job.driver.follow(() => refinedRoute(job, problem)) !== "stalled") return;
      job.driver.follow(() => {
        const route = nestedRoute(job, problem, effort);
        const mostBits = Math.min(
          route.mostBits ?? Infinity,
          request.isOptional ? mostOptionalBits(problem) : Infinity,
        );
        return request.isOptional && mostBits < route.firstBits ? undefined : { ...route, mostBits };
      });
    });
  }

  /** The best claim, printed. */
  finish(): PrintedClaim | undefined {
    const best = this.job.finish();
    return best && printClaim(best.claim, this.request);
  }
}

const isFinal = (claim: PrintedClaim, request: Request): boolean =>
  unplacedOf(claim) === 0 && hasDigits(claim, request);

/** The entrywise claim on one form, narrowed by the tracked claim if both have every finite eigenvalue. */
function entrywiseClaim(
  form: SolvableForm,
  tracked: PrintedClaim | undefined,
  request: Request,
): PrintedClaim | undefined {
  const claims = followEntrywise(form.tied, form, request, form.solved.a.order);
  if (claims.length === 0) return undefined;
  const claim = form.callersClaim(claims.reduce(betterClaim));
  const isJoined = tracked && unplacedOf(tracked) === 0 && unplacedOf(claim) === 0;
  return printWithBases(isJoined ? betterClaim(tracked, claim) : claim, request);
}

/**
 * The final claim on an exact pencil. The exact reduction is run if the tracked routes fell short of the request, or to
 * prove multiplicities exact where that is asked for or cheap. If the budget's bits were the obstacle, the entrywise
 * route is tried last, because it needs no spare bits.
 */
function finishExact(pencil: CountedPencil, search: TrackedSearch, request: Request): PrintedClaim {
  const { budget, exactMultiplicities } = request;
  const tracked = search.finish();
  const isDone = !!tracked && isFinal(tracked, request);
  const isOpen = tracked?.groups.some(({ isOneValue }) => !isOneValue);
  const isWanted = isDone
    ? isOpen && (exactMultiplicities || pencil.a.order <= REDUCTION_ORDER.cheap)
    : !budget.isSpent();
  const reduced = isWanted ? claimByReduction(pencil, request) : undefined;
  if (reduced && isFinal(reduced, request)) return reduced;
  const best = tracked && !(reduced && unplacedOf(tracked) > 0) ? tracked : reduced;
  const last = !isDone && budget.reason && !budget.isSpent() ? entrywiseClaim(search.form, best, request) : undefined;
  return last && (!best || unplacedOf(last) <= unplacedOf(best)) ? last : (best ?? claimOfCount(pencil));
}

/** Tries the entrywise route on the first form, and on other shifts while some eigenvalues lie in no disc. */
function finishUncertain(
  pencil: CountedPencil,
  first: TrackedSearch,
  shifts: Iterator<Rational, never>,
  request: Request,
): PrintedClaim {
  const tracked = first.finish();
  if (tracked && first.job.driver.isOver) return tracked;
  let best = entrywiseClaim(first.form, tracked, request);
  for (let k = first.form.values.length; k < MOST_SHIFTS && (!best || unplacedOf(best) > 0); k++) {
    const form = request.budget.run(() => formOf(pencil, request, { sigma: shifts.next().value }));
    if (!form) break;
    const claim = entrywiseClaim(form, tracked, request);
    if (claim && (!best || unplacedOf(claim) < unplacedOf(best))) best = claim;
  }
  return tracked && (!best || unplacedOf(tracked) < unplacedOf(best)) ? tracked : (best ?? claimOfCount(pencil));
}

/** @internal The claim on a pencil. Throws InputError if the pencil, or that of its midpoints, is singular. */
export function claimOfPencil(a: ExactMatrix, b: ExactMatrix, request: Request): PrintedClaim {
  checkSameOrder(a.order, b.order);
  const { budget } = request;
  const isUncertain = !!(a.uncertainty ?? b.uncertainty);
  let pencil: CountedPencil = { a, b, infinite: 0 };
  if (a.order === 0) return claimOfCount(pencil);
  let shifts = regularShifts(pencil);
  let search = new TrackedSearch(formOf(pencil, request), request);
  let ending = search.followDirect();
  // If there is a claim, its proof has shown B regular, so there are no infinite eigenvalues to count.
  if (!search.job.driver.best) {
    const counted = budget.run(() => countInfinite({ a, b }) ?? refuseSingular(isUncertain));
    if (!counted) return search.finish() ?? claimOfCount(pencil);
    ({ pencil } = counted);
    if (pencil.infinite === a.order && !isUncertain) return claimOfCount(pencil);
    if (counted.index > 0) {
      // Inverting about a shift keeps a pencil Hermitian. But if the infinite eigenvalue has an index of two or more,
      // it becomes a Jordan block at zero, so an exact pencil has it moved to known points instead.
      const isMoved = counted.index > 1 && !isUncertain;
      if (isMoved) shifts = regularShifts(pencil, false);
      const form = budget.run(() =>
        formOf(pencil, request, isMoved ? { points: shifts } : { sigma: shifts.next().value }),
      );
      if (!form) return claimOfCount(pencil);
      search = new TrackedSearch(form, request);
      ending = search.followDirect();
    }
  }
  if (ending === "stalled") search.followQuotient();
  if (request.isOptional) return search.finish() ?? claimOfCount(pencil);
  return isUncertain ? finishUncertain(pencil, search, shifts, request) : finishExact(pencil, search, request);
}

function refuseSingular(isUncertain: boolean): never {
  const subject = isUncertain ? "the pencil of the midpoints" : "the pencil";
  throw new TooWideError(`${subject} is singular: det(A − λB) is zero for every λ`);
}
