// Chooses the route for a selection, and builds its result.
import { InputError, LimitError } from "../../errors.js";
import { withLimits } from "../../limits.js";
import { cheapestPlaces } from "../../matrix/band/ordering.js";
import { SparsePencil } from "../../matrix/band/pencil.js";
import { scaledSimilarly, symmetrizingScales } from "../../matrix/band/symmetrizing.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import {
  denseForm,
  type ExactSparse,
  isSparse,
  MOST_SPARSE_ORDER,
  sparseAsymmetry,
  sparseForm,
} from "../../matrix/sparse.js";
import { distanceDown, ORIGIN } from "../../proof/disc.js";
import { basisOf } from "../../proof/result/basis.js";
import { printBound, tolerance } from "../../proof/result/decimal.js";
import { DiscEnclosure, type Enclosure } from "../../proof/result/enclosure.js";
import { discOfPrinted, valueOfPrinted } from "../../proof/result/printed.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import { Budget } from "../../run/budget.js";
import { isWholeAffordable, isWholeAllowed, sparseCost, wholeCost } from "../../run/costs.js";
import type { Request } from "../../run/options.js";
import { fractionUp, isLess, mulDown } from "../../scalar/magnitude.js";
import type { Job } from "./claim.js";
import { selectGeneral } from "./general.js";
import { type Selected, selectDefinite } from "./hermitian.js";
import { affordableFields, luCost, massBound } from "./levels.js";
import { onRealSpectrum, pick, readSelection, type Wanted } from "./selection.js";

type Matrix = ExactMatrix | ExactSparse;
type Whole = (a: ExactMatrix, b: ExactMatrix | undefined) => Spectrum;

/** Up to these orders the whole spectrum is proved: if the pencil is definite, if it is not, and as a last resort. */
const SMALL_DEFINITE = 64;
const SMALL = 200;
const LAST_RESORT = 1000;

function hasDigits(enclosure: Enclosure, { digits, vectors }: Request): boolean {
  const allowed = tolerance(digits);
  const { basis } = enclosure;
  const hasBasis = !vectors || (basis !== undefined && !isLess(allowed, fractionUp(valueOfPrinted(basis.radius))));
  const disc = discOfPrinted(enclosure);
  return hasBasis && !isLess(mulDown(allowed, distanceDown(disc, ORIGIN)), disc.radius);
}

const countOf = ({ eigenvalues }: Spectrum): number => eigenvalues.reduce((sum, one) => sum + one.multiplicity, 0);

/** The wanted discs of a whole spectrum. Disjoint discs meet the real axis in the order of their centres. */
function fromWhole(whole: Spectrum, wanted: Wanted, isDefinite: boolean, request: Request): Spectrum {
  // A pencil's spectrum that was cut short may lack discs, and then no index is known.
  const held = countOf(whole) + (whole.infinite ?? 0);
  const selection = { isComplete: held === whole.order };
  let next = 1;
  const list = whole.eigenvalues.map((enclosure) => {
    const { multiplicity } = enclosure;
    const index = isDefinite && selection.isComplete ? (next += multiplicity) - multiplicity : undefined;
    return {
      enclosure: index ? Object.assign(enclosure, { index }) : enclosure,
      disc: discOfPrinted(enclosure),
      multiplicity,
      index,
    };
  });
  const eigenvalues = pick(isDefinite ? onRealSpectrum(wanted, whole.order) : wanted, list).map(
    ({ enclosure }) => enclosure,
  );
  const result = { ...whole, eigenvalues, selection };
  if (request.exactMultiplicities) return result;
  if (whole.status === "certified" || !selection.isComplete || !eigenvalues.every((one) => hasDigits(one, request)))
    return result;
  delete result.reason;
  return { ...result, status: "certified" };
}

function fromSelected(order: number, { found, isComplete, shortfall }: Selected, request: Request): Spectrum {
  const { digits, budget, vectors } = request;
  const eigenvalues = found.map(({ cover, isReal, basis, index }) => {
    const printed = basis && basisOf({ columns: basis.columns, radius: printBound(basis.radius).text });
    return Object.assign(new DiscEnclosure(cover, digits, isReal, printed), index ? { index } : {});
  });
  const selection = { isComplete };
  const wide = eigenvalues.filter((one) => !hasDigits(one, request));
  if (!shortfall && wide.length === 0) return { order, digits, status: "certified", eigenvalues, selection };
  let reason = "the selection needs more working precision than the limits allow";
  if (wide.every((one) => one.radius !== "0" && one.contains(0))) {
    reason = "proving an eigenvalue zero, or telling it from zero, needs more work than the limits allow";
  } else if (vectors && wide.every(({ basis }) => !basis)) {
    reason = "an invariant subspace has more vectors than the limits allow";
  }
  return { order, digits, status: "limited", reason: budget.reason ?? shortfall ?? reason, eigenvalues, selection };
}

function jobOf(a: ExactSparse, b: ExactSparse | undefined, request: Request, isHermitian: boolean): Job {
  const scales = isHermitian ? undefined : symmetrizingScales(a, b);
  const places = cheapestPlaces(b ? [a, b] : [a], ({ work, bandwidth }) => (isHermitian ? work : 0) + bandwidth);
  const pencil = scales
    ? new SparsePencil(scaledSimilarly(a, scales), b && scaledSimilarly(b, scales), places)
    : new SparsePencil(a, b, places);
  return { pencil, request, scales };
}

/** Runs a sparse route, unless its factors would not fit. */
function attempt(job: Job, isDefinite: boolean, route: () => Selected): Selected {
  const { pencil, request } = job;
  const refusal = (shortfall: string): Selected => ({ found: [], isComplete: false, shortfall });
  const cost = isDefinite ? pencil.envelope : luCost(pencil);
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

/** A whole spectrum that was cut short may be a few wide discs, which say less than the sparse route's narrow ones. */
function betterAnswer(sparse: Spectrum, whole: Spectrum): Spectrum {
  if (whole.status === "certified" || sparse.eigenvalues.length === 0) return whole;
  const isSharp = whole.selection?.isComplete && countOf(whole) <= 2 * countOf(sparse) + 2;
  return isSharp ? whole : sparse;
}

function routedSelection(a: Matrix, b: Matrix | undefined, select: unknown, request: Request, whole: Whole): Spectrum {
  const { order } = a;
  if (b && b.order !== order) throw new InputError(`b has order ${b.order}, but the matrix has order ${order}`);
  if (order > MOST_SPARSE_ORDER) {
    throw new InputError(`the proofs of a selection hold up to the order ${MOST_SPARSE_ORDER}, not ${order}`);
  }
  const wanted = withLimits(request.limits, () => readSelection(select, order));
  const dense = (isDefinite: boolean): Spectrum =>
    fromWhole(whole(denseForm(a), b && denseForm(b)), wanted, isDefinite, request);
  if (order === 0 || [a, b].some((matrix) => matrix && !isSparse(matrix) && matrix.uncertainty)) {
    if (wanted.kind === "index") throw new InputError("index needs an exact matrix, without intervals");
    return dense(false);
  }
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
  if (request.exactMultiplicities) {
    if (order <= LAST_RESORT && (beta || wanted.kind !== "index")) return dense(!!beta);
    throw new InputError(`with select, exact multiplicities need an order of at most ${LAST_RESORT}`);
  }
  const mayBeDense = !!beta || wanted.kind !== "index";
  const work = wholeCost(job.pencil, !!beta, request);
  const isAffordable = mayBeDense && isWholeAffordable(order, work, request);
  // Where the pencil is not definite, the sparse route seldom proves completeness, so its work is often lost.
  const isCheaper = work <= (isAffordable && !beta ? 3 : 1) * sparseCost(job.pencil, !!beta, wanted, request);
  if (mayBeDense && isCheaper && isWholeAllowed(order, work, request)) return dense(!!beta);
  const selected = attempt(job, !place && (!!beta || wanted.kind === "index"), () => {
    if (beta) return selectDefinite(job, beta, wanted);
    if (request.budget.reason) return { found: [], isComplete: false, shortfall: request.budget.reason };
    if (wanted.kind === "index")
      throw new InputError("index needs a positive definite b, but b is indefinite, singular or too near to singular");
    return selectGeneral(job, wanted, isAffordable ? "quick" : "thorough");
  });
  const result = fromSelected(order, selected, request);
  const isLimited = result.status === "limited";
  if (request.budget.reason || (!isLimited && selected.isComplete)) return result;
  const isLastResort = isLimited && order <= LAST_RESORT && isWholeAllowed(order, 0, request);
  return isAffordable || isLastResort ? betterAnswer(result, dense(!!beta)) : result;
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
  const result = routedSelection(a, b, select, request, whole);
  if (result.status === "limited" || result.selection?.isComplete) return result;
  // A search for missed eigenvalues that was stopped might have changed the answer.
  const wasStopped = request.budget.reason !== undefined && request.budget.isSpent();
  if (!request.requireComplete && !wasStopped) return result;
  return { ...result, status: "limited", reason: request.budget.reason ?? "the selection is not proved complete" };
}
