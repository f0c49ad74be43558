// Chooses the route for a selection.
import { InputError, LimitError } from "../../errors.js";
import { withLimits } from "../../limits.js";
import { cheapestPlaces } from "../../matrix/band/ordering.js";
import { SparsePencil } from "../../matrix/band/pencil.js";
import { symmetrizingScales } from "../../matrix/band/symmetrizing.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { denseForm, isSparse, sparseAsymmetry, sparseForm } from "../../matrix/forms.js";
import { type ExactSparse, MOST_SPARSE_ORDER } from "../../matrix/sparse.js";
import { countOf, emptySelection, type PrintedClaim, subjectOf } from "../../proof/claim/claim.js";
import { selectedFromWhole, withIndices } from "../../proof/claim/selection.js";
import { areApart, ORIGIN } from "../../proof/disc.js";
import { isNarrow, tolerance } from "../../proof/result/decimal.js";
import { type Spectrum, spectrumOf } from "../../proof/result/spectrum.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { hasNarrowMass } from "../../proof/sparse/count.js";
import { Budget } from "../../run/budget.js";
import { isWholeAffordable, isWholeAllowed, luSize, sparseSeconds, wholeSeconds } from "../../run/costs.js";
import type { Request } from "../../run/options.js";
import { readSelection } from "../../run/selection-option.js";
import { reasonFor } from "../dense/standard.js";
import { hasDigits } from "../measure.js";
import { affordableFields, massBound } from "./arithmetics.js";
import type { Selected, SparseJob } from "./block-route.js";
import { selectDefinite } from "./definite.js";
import { selectGeneral } from "./general.js";

type Matrix = ExactMatrix | ExactSparse;
type Whole = (a: ExactMatrix, b: ExactMatrix | undefined) => PrintedClaim;

/**
 * The orders up to which a selection is taken from the whole spectrum: `SMALL_DEFINITE` for a definite pencil, `SMALL`
 * for any other, and `LAST_RESORT` where the sparse route falls short.
 */
const SMALL_DEFINITE = 64;
const SMALL = 200;
const LAST_RESORT = 1000;

function jobOf(a: ExactSparse, b: ExactSparse | undefined, request: Request, isHermitian: boolean): SparseJob {
  const scales = isHermitian ? undefined : symmetrizingScales(a, b);
  const places = cheapestPlaces(b ? [a, b] : [a], ({ work, bandwidth }) => (isHermitian ? work : 0) + bandwidth);
  return { pencil: new SparsePencil(a, b, places, scales), request };
}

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
interface Answer extends Selected {
  readonly reason: string;
}

const isFinal = ({ claim, shortfall }: Selected, request: Request): boolean =>
  !shortfall && !claim.unplaced && hasDigits(claim, request);

/**
 * Chooses between the answers of the sparse route and of the whole spectrum. A whole spectrum that was cut short may be
 * a few wide discs, which say less than the sparse route's narrow ones.
 */
function betterAnswer(sparse: Answer, whole: Answer, request: Request): Answer {
  const count = countOf(sparse.claim.groups);
  if (isFinal(whole, request) || count === 0) return whole;
  return whole.claim.isComplete && countOf(whole.claim.groups) <= 2 * count + 2 ? whole : sparse;
}

/**
 * Whether to compute the whole spectrum for a selection that the radii have limited. Its entrywise route gives narrower
 * discs, but is slow. So for sparse input it is used only if the order is small, or if the sparse route left something
 * out and the order is moderate.
 */
function isWorthEntrywise(a: Matrix, sparse: PrintedClaim): boolean {
  return !isSparse(a) || a.order <= SMALL || (!sparse.isComplete && a.order <= LAST_RESORT);
}

function routedSelection(a: Matrix, b: Matrix | undefined, select: unknown, request: Request, whole: Whole): Answer {
  const { order } = a;
  if (b && b.order !== order) throw new InputError(`b has order ${b.order}, but the matrix has order ${order}`);
  if (order > MOST_SPARSE_ORDER) {
    throw new InputError(`the proofs of a selection hold up to the order ${MOST_SPARSE_ORDER}, not ${order}`);
  }
  const wanted = withLimits(request.limits, () => readSelection(select, order));
  const dense = (isDefinite: boolean): Answer => {
    const claim = whole(denseForm(a), b && denseForm(b));
    return { claim: selectedFromWhole(isDefinite ? withIndices(claim) : claim, wanted), reason: reasonFor(a, b) };
  };
  if (order === 0) return dense(false);
  const [left, right] = [sparseForm(a), b && sparseForm(b)];
  const place = sparseAsymmetry(left) ?? (right && sparseAsymmetry(right));
  if (place && wanted.kind === "index") {
    const name = sparseAsymmetry(left) ? "the matrix" : "b";
    throw new InputError(
      `index needs a Hermitian problem, but ${name} is not so at row ${place[0] + 1}, column ${place[1] + 1}`,
    );
  }
  const isFull = !isSparse(a) && 4 * left.rows.length > order * order;
  if (place ? order <= SMALL || isFull : !b && (order <= SMALL_DEFINITE || isFull)) return dense(!place);
  const job = jobOf(left, right, request, !place);
  const small = order <= SMALL || isFull;
  const beta = place
    ? undefined
    : small
      ? massBound(job.pencil, new Budget())
      : request.budget.run(() => massBound(job.pencil, request.budget));
  if (beta ? order <= SMALL_DEFINITE || isFull : small && wanted.kind !== "index") return dense(!!beta);
  if (beta && !hasNarrowMass(job.pencil, beta)) {
    // The sparse counts use one norm of all the radii of B. The dense route is entrywise, so it may still succeed.
    if ((order <= LAST_RESORT || !isSparse(a)) && isWholeAllowed(order, 0, request)) return dense(true);
    const shortfall = "the radii of b are too wide beside its least eigenvalue";
    return { claim: emptySelection(subjectOf(a, b)), reason: shortfall, shortfall };
  }
  if (request.exactMultiplicities) {
    if (order <= LAST_RESORT && (beta || wanted.kind !== "index")) return dense(!!beta);
    throw new InputError(`with select, exact multiplicities need an order of at most ${LAST_RESORT}`);
  }
  const mayBeDense = !!beta || wanted.kind !== "index";
  const seconds = wholeSeconds(job.pencil, !!beta, request);
  const isAffordable = mayBeDense && isWholeAffordable(order, seconds, request);
  // Where the pencil is not definite, the sparse route seldom proves completeness, so its work is often lost.
  const isCheaper = seconds <= (isAffordable && !beta ? 3 : 1) * sparseSeconds(job.pencil, !!beta, wanted, request);
  if (mayBeDense && isCheaper && isWholeAllowed(order, seconds, request)) return dense(!!beta);
  const selected = attempt(job, !place && (!!beta || wanted.kind === "index"), () => {
    if (beta) return selectDefinite(job, beta, wanted);
    if (request.budget.reason) return { claim: emptySelection(subjectOf(a, b)), shortfall: request.budget.reason };
    if (wanted.kind === "index")
      throw new InputError("index needs a positive definite b, but b is indefinite, singular or too near to singular");
    return selectGeneral(job, wanted, isAffordable ? "quick" : "thorough");
  });
  const result = { ...selected, reason: sparseReason(selected.claim, job) };
  const isLimited = !isFinal(result, request);
  if (request.budget.reason || (!isLimited && result.claim.isComplete)) return result;
  const isAllowed = isWholeAllowed(order, 0, request);
  const isWorthWhole =
    isLimited && !job.pencil.isExact
      ? isAllowed && isWorthEntrywise(a, result.claim)
      : isAffordable || (isLimited && order <= LAST_RESORT && isAllowed);
  return isWorthWhole ? betterAnswer(result, dense(!!beta), request) : result;
}

/**
 * @internal The eigenvalues of A, or of the pencil A − λB, that the option `select` names. `whole` proves a whole
 * spectrum; it is called where that is the cheaper way, or an affordable way to prove that none was missed.
 */
export function selectOfExact(
  a: Matrix,
  b: Matrix | undefined,
  select: unknown,
  request: Request,
  whole: Whole,
): Spectrum {
  const { claim, reason, shortfall } = routedSelection(a, b, select, request, whole);
  // A search for missed eigenvalues that was stopped might have changed the answer.
  const wasStopped = request.budget.reason !== undefined && request.budget.isSpent();
  const isRefused = !claim.isComplete && (request.requireComplete || wasStopped) && isFinal({ claim }, request);
  return spectrumOf(claim, request, {
    reason,
    shortfall: shortfall ?? (isRefused ? "the selection is not proved complete" : undefined),
  });
}
