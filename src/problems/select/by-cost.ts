import { LimitError } from "../../errors.js";
import { type EitherForm, isSparse } from "../../matrix/forms.js";
import { countOf, emptySelection, type PrintedClaim } from "../../proof/claim/claim.js";
import type { Wanted } from "../../proof/claim/selection.js";
import { areApart, ORIGIN } from "../../proof/disc.js";
import { isNarrow, tolerance } from "../../proof/result/decimal.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import {
  isWholeAffordable,
  isWholeAllowed,
  luSize,
  sparseSeconds,
  WHOLE_ORDERS,
  wholeSeconds,
} from "../../run/costs.js";
import type { Request } from "../../run/options.js";
import type { Magnitude } from "../../scalar/magnitude.js";
import { hasDigits } from "../measure.js";
import { affordableFields } from "./arithmetics.js";
import type { Selected, SparseJob } from "./block-route.js";
import { selectDefinite } from "./definite-group.js";
import { selectGeneral } from "./general.js";

// A selection from a large problem, by a sparse route or from the whole spectrum, whichever costs less.

/** Runs a sparse route, unless its factors would not fit. */
function attempt(job: SparseJob, isDefinite: boolean, route: () => Selected): Selected {
  const { pencil, request } = job;
  const refusal = (shortfall: string): Selected => ({
    claim: emptySelection({ order: pencil.order, isReal: pencil.isReal }),
    shortfall,
  });
  const cost = isDefinite ? pencil.envelope : luSize(pencil);
  if (affordableFields(cost, pencil.isReal, request.budget).next().done) {
    return refusal(
      `the bandwidth after reordering is ${pencil.envelope.bandwidth}, and a proof would not fit the limits`,
    );
  }
  try {
    return route();
  } catch (error) {
    if (error instanceof LimitError) return refusal(error.message);
    throw error;
  }
}

/** Why a selection by a sparse route is not as narrow as asked. */
function sparseReason(claim: PrintedClaim, { pencil, request }: SparseJob): string {
  if (!pencil.isExact) return UNCERTAIN_INPUT;
  const allowed = tolerance(request.digits);
  const wide = claim.groups.filter(({ cover }) => !isNarrow(cover, allowed));
  if (wide.length === 0 && claim.groups.some(({ basis }) => !basis))
    return "an invariant subspace has more vectors than the limits allow";
  if (wide.length > 0 && wide.every(({ cover }) => !areApart(cover.disc, ORIGIN))) {
    return "proving an eigenvalue zero, or telling it from zero, needs more work than the limits allow";
  }
  return "the selection needs more working precision than the limits allow";
}

/** A selection, and why it is limited if it is. */
export interface Answer extends Selected {
  readonly reason: string;
}

/** Whether nothing is known to be missing from a selection, and it has all its digits. */
export const isFinal = ({ claim, shortfall }: Selected, request: Request): boolean =>
  !shortfall && !claim.unplaced && hasDigits(claim, request);

/**
 * Chooses between the answers of the sparse route and of the whole spectrum. A whole spectrum that was cut short may be
 * a few wide discs, which say less than the sparse route's narrow ones.
 */
export function betterAnswer(sparse: Answer, whole: Answer, request: Request): Answer {
  const count = countOf(sparse.claim.groups);
  if (isFinal(whole, request) || count === 0) return whole;
  return whole.claim.isComplete && countOf(whole.claim.groups) <= 2 * count + 2 ? whole : sparse;
}

/**
 * Whether to compute the whole spectrum for a selection that the radii have limited. Its entrywise route gives narrower
 * discs, but is slow. So for sparse input it is used only if the order is small, or if the sparse route left something
 * out and the order is moderate.
 */
function isWorthEntrywise(a: EitherForm, sparse: PrintedClaim): boolean {
  return !isSparse(a) || a.order <= WHOLE_ORDERS.general || (!sparse.isComplete && a.order <= WHOLE_ORDERS.lastResort);
}

/** Chooses by cost between a sparse route and the whole spectrum, and takes the other too if the first falls short. */
export function cheaperSelection(
  { a, job, beta, wanted }: { a: EitherForm; job: SparseJob; beta: Magnitude | undefined; wanted: Wanted },
  dense: (isOptional: boolean) => Answer,
): Answer {
  const { pencil, request } = job;
  const { order } = pencil;
  const { budget } = request;
  const sparse = (effort: "quick" | "thorough"): Answer => {
    const selected = attempt(job, !!beta, () => {
      if (beta) return selectDefinite(job, beta, wanted);
      if (!budget.reason && wanted.kind !== "index") return selectGeneral(job, wanted, effort);
      return { claim: emptySelection({ order, isReal: pencil.isReal }), shortfall: budget.reason };
    });
    return { ...selected, reason: sparseReason(selected.claim, job) };
  };
  const seconds = wholeSeconds(pencil, !!beta, request);
  let isAffordable = isWholeAffordable(order, seconds, request);
  // The cost is that of a well-conditioned problem. No scaling mends a pencil that is far from normal, and its slower
  // routes may take hours. So unless a time budget bounds them, they are left out, and the sparse route takes over.
  const isOptional = !!pencil.b && budget.seconds === Infinity;
  const tryDense = (): Answer | undefined => {
    const answer = dense(isOptional);
    isAffordable = false;
    return !isOptional || budget.reason || isFinal(answer, request) ? answer : undefined;
  };
  // Where the pencil is not definite, the sparse route seldom proves completeness, so its work is often lost.
  const isCheaper = seconds <= (isAffordable && !beta ? 3 : 1) * sparseSeconds(pencil, !!beta, wanted, request);
  const first = isCheaper && isWholeAllowed(order, seconds, request) ? tryDense() : undefined;
  if (first) return first;
  const result = sparse(isAffordable ? "quick" : "thorough");
  const isLimited = !isFinal(result, request);
  if (budget.reason || (!isLimited && result.claim.isComplete)) return result;
  const isLastResort =
    isLimited &&
    (pencil.isExact ? order <= WHOLE_ORDERS.lastResort : !request.rounding && isWorthEntrywise(a, result.claim));
  if (isLastResort && isWholeAllowed(order, 0, request)) return betterAnswer(result, dense(false), request);
  if (!isAffordable || (isLimited && !pencil.isExact)) return result;
  const whole = tryDense();
  return whole ? betterAnswer(result, whole, request) : beta ? result : sparse("thorough");
}
