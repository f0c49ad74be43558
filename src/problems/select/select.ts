// Chooses the route for a selection.
import { InputError, TooWideError } from "../../errors.js";
import { withLimits } from "../../limits.js";
import { cheapestPlaces } from "../../matrix/band/ordering.js";
import { SparsePencil } from "../../matrix/band/pencil.js";
import { symmetrizingScales } from "../../matrix/band/symmetrizing.js";
import { exactAsymmetry, type ExactMatrix } from "../../matrix/exact.js";
import { denseForm, type EitherForm, isSparse, sparseAsymmetry, sparseForm } from "../../matrix/forms.js";
import { type ExactSparse, MOST_SPARSE_ORDER } from "../../matrix/sparse.js";
import { emptySelection, type PrintedClaim, subjectOf } from "../../proof/claim/claim.js";
import { selectedFromWhole, type Wanted, withIndices } from "../../proof/claim/selection.js";
import { type Spectrum, spectrumOf } from "../../proof/result/spectrum.js";
import { hasNarrowMass } from "../../proof/sparse/count.js";
import { Budget } from "../../run/budget.js";
import { isWholeAllowed, LEAST_DENSE_SELECTION, MOST_SELECTED, WHOLE_ORDERS } from "../../run/costs.js";
import { askForFinerInput, forPartOfSpectrum, willBeNarrowed } from "../../run/input-rounding.js";
import { type Request, bitsWanted } from "../../run/options.js";
import { readSelection } from "../../run/selection-option.js";
import { reasonFor } from "../dense/standard.js";
import { massBound } from "./arithmetics.js";
import type { SparseJob } from "./block-route.js";
import { type Answer, betterAnswer, cheaperSelection, isFinal } from "./by-cost.js";
import { selectDense } from "./dense.js";

type Whole = (a: ExactMatrix, b: ExactMatrix | undefined, request: Request) => PrintedClaim;

function jobOf(a: ExactSparse, b: ExactSparse | undefined, request: Request, isHermitian: boolean): SparseJob {
  const scales = isHermitian ? undefined : symmetrizingScales(a, b);
  const places = cheapestPlaces(b ? [a, b] : [a], ({ work, bandwidth }) => (isHermitian ? work : 0) + bandwidth);
  return { pencil: new SparsePencil(a, b, places, scales), request };
}

/** Whether more than a quarter of the entries are not zero. */
const isFull = (a: EitherForm): boolean =>
  4 * (isSparse(a) ? a.rows.length : a.re.filter((x, k) => x !== 0 || (a.im?.[k] ?? 0) !== 0).length) > a.order ** 2;

/** The answer of the route for full Hermitian matrices, if that applies and proves anything. */
function denseSelection(
  a: EitherForm,
  b: EitherForm | undefined,
  wanted: Wanted,
  request: Request,
): Answer | undefined {
  const both = b ? [a, b] : [a];
  const isSuited = a.order > LEAST_DENSE_SELECTION && a.order <= request.limits.order && !request.exactMultiplicities;
  const count = wanted.kind === "index" ? wanted.end - wanted.first : wanted.kind === "interval" ? 1 : wanted.count;
  if (!isSuited || count > MOST_SELECTED * a.order || !both.some(isFull)) return undefined;
  const forms = both.map(denseForm);
  const selected = forms.some(exactAsymmetry) ? undefined : selectDense(forms[0], forms.at(1), wanted, request);
  const hasAnswer = selected && (selected.claim.isComplete || selected.claim.groups.length > 0);
  return hasAnswer ? { ...selected, reason: reasonFor(a, b) } : undefined;
}

function routedSelection(
  a: EitherForm,
  b: EitherForm | undefined,
  select: unknown,
  request: Request,
  whole: Whole,
): Answer {
  const { order } = a;
  if (b && b.order !== order) throw new InputError(`b has order ${b.order}, but the matrix has order ${order}`);
  if (order > MOST_SPARSE_ORDER) {
    throw new InputError(`the proofs of a selection hold up to the order ${MOST_SPARSE_ORDER}, not ${order}`);
  }
  const wanted = withLimits(request.limits, () => readSelection(select, order, bitsWanted(request.digits, order)));
  const dense = (isDefinite: boolean, isOptional = false): Answer => {
    const claim = whole(denseForm(a), b && denseForm(b), { ...forPartOfSpectrum(request), isOptional });
    return { claim: selectedFromWhole(isDefinite ? withIndices(claim) : claim, wanted), reason: reasonFor(a, b) };
  };
  if (order === 0) return dense(false);
  const direct = denseSelection(a, b, wanted, request);
  if (direct)
    return isFinal(direct, request) || request.budget.reason || (willBeNarrowed(request) && direct.claim.isComplete)
      ? direct
      : betterAnswer(direct, dense(true), request);
  const [left, right] = [sparseForm(a), b && sparseForm(b)];
  const place = sparseAsymmetry(left) ?? (right && sparseAsymmetry(right));
  if (place && wanted.kind === "index") {
    const name = sparseAsymmetry(left) ? "the matrix" : "b";
    throw new InputError(
      `index needs a Hermitian problem, but ${name} is not so at row ${place[0] + 1}, column ${place[1] + 1}`,
    );
  }
  const hasFullRows = !isSparse(a) && 4 * left.rows.length > order * order;
  if (place ? order <= WHOLE_ORDERS.general || hasFullRows : !b && (order <= WHOLE_ORDERS.definite || hasFullRows))
    return dense(!place);
  const job = jobOf(left, right, request, !place);
  const small = order <= WHOLE_ORDERS.general || hasFullRows;
  const beta = place
    ? undefined
    : small
      ? massBound(job.pencil, new Budget())
      : request.budget.run(() => massBound(job.pencil, request.budget));
  if (beta ? order <= WHOLE_ORDERS.definite || hasFullRows : small && wanted.kind !== "index") return dense(!!beta);
  if (beta && !hasNarrowMass(job.pencil, beta)) {
    askForFinerInput(request, {});
    // The sparse counts use one norm of all the radii of B. The dense route is entrywise, so it may still succeed.
    if ((order <= WHOLE_ORDERS.lastResort || !isSparse(a)) && isWholeAllowed(order, 0, request)) return dense(true);
    const shortfall = "the radii of b are too wide beside its least eigenvalue";
    return { claim: emptySelection(subjectOf(a, b)), reason: shortfall, shortfall };
  }
  if (request.exactMultiplicities) {
    if (order <= WHOLE_ORDERS.lastResort && (beta || wanted.kind !== "index")) return dense(!!beta);
    throw new InputError(`with select, exact multiplicities need an order of at most ${WHOLE_ORDERS.lastResort}`);
  }
  if (!beta && wanted.kind === "index" && !request.budget.reason) {
    throw new TooWideError("index needs a positive definite b, but b is indefinite, singular or too near to singular");
  }
  return cheaperSelection({ a, job, beta, wanted }, (isOptional) => dense(!!beta, isOptional));
}

/**
 * @internal The eigenvalues of A, or of the pencil A − λB, that the option `select` names. `whole` proves a whole
 * spectrum; it is called where that is the cheaper way, or an affordable way to prove that none was missed.
 */
export function selectOfExact(
  a: EitherForm,
  b: EitherForm | undefined,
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
