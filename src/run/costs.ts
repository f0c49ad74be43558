// The cost model from which routes are chosen. A cost is an estimate of the seconds that one core takes. Costs are
// computed from counts of operations and never from a clock, so that no result depends on the machine. No proved bound
// depends on a cost.
import { LimitError } from "../errors.js";
import { checkJob } from "../limits.js";
import type { SparsePencil } from "../matrix/band/pencil.js";
import type { BlockPencil } from "../matrix/block-pencil.js";
import type { ScaledProblem } from "../matrix/scaled-problem.js";
import type { Wanted } from "../proof/claim/selection.js";
import { doubleDouble } from "../scalar/double-double.js";
import { float64 } from "../scalar/float64.js";
import type { Request } from "./options.js";

/** The float64 multiply-adds, or their equivalent, that one second stands for. */
const WORK_PER_SECOND = 1e9;

// Dense problems.

/** The most limbs of one matrix. A few such matrices fill the kernels' memory. */
const MOST_LIMBS = 6e7;

/** The highest precision, in bits, at which a dense guess fits in memory. */
export function mostDenseBits({ order, width, mass }: ScaledProblem): number {
  return (MOST_LIMBS * width) / (order * order * (mass ? 1.5 : 1));
}

/** The seconds for the nested solver's products of two long matrices, at this precision. */
export function longProductSeconds({ order, width }: ScaledProblem, bits: number): number {
  return ((order + 10) ** 3 * (bits / width) ** 2) / (2 * WORK_PER_SECOND);
}

/**
 * Whether the graded route costs less than the nested solver, for a condition number of so many bits. Both are counted
 * in products of planes. The first takes a step for every 44 bits, each with three full products.
 */
export function isGradedCheaper(bits: number, conditionBits: number): boolean {
  return conditionBits > float64.precision / 2 && 2 * (bits / 44) ** 3 < 3 * ((bits + conditionBits) / 22) ** 2;
}

/** The seconds to prove the whole spectrum, if the problem is well conditioned. */
export function wholeSeconds(
  { order, b, isReal }: BlockPencil,
  isDefinite: boolean,
  { digits, vectors }: Request,
): number {
  const cubic = ((isDefinite ? 1.5 : 3.5) + (digits / 100) ** 2) * (b ? 2 : 1);
  const work = order ** 2 * (order * cubic + (isDefinite ? 500 : 2000) + (vectors ? 75 * digits : 0));
  return ((isReal ? 1 : 4) * work) / WORK_PER_SECOND;
}

/**
 * Without a time budget, this is the largest order and cost at which the whole spectrum is computed only to prove a
 * selection complete.
 */
const MOST_FOR_COMPLETENESS = { order: 1500, seconds: 70 };

/** The most bits at which the nested solver costs no more than that. A pass takes the time of a few long products. */
export function mostOptionalBits(problem: ScaledProblem): number {
  return problem.width * Math.sqrt(MOST_FOR_COMPLETENESS.seconds / (4 * longProductSeconds(problem, problem.width)));
}

/** Whether the limits allow the whole spectrum, and a time budget, if there is one, covers so many seconds. */
export function isWholeAllowed(order: number, seconds: number, { limits, digits, vectors, budget }: Request): boolean {
  if (order > limits.order || seconds > budget.seconds) return false;
  try {
    checkJob(limits, order, digits, vectors);
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

/** Whether the whole spectrum is worth its work when all it adds is a proof that nothing was missed. */
export function isWholeAffordable(order: number, seconds: number, request: Request): boolean {
  const isModest = order <= MOST_FOR_COMPLETENESS.order && seconds <= MOST_FOR_COMPLETENESS.seconds;
  return (isModest || request.budget.seconds < Infinity) && isWholeAllowed(order, seconds, request);
}

/**
 * The orders up to which a selection is taken from the whole spectrum whatever the costs: for a definite pencil, for any
 * other, and where the sparse route falls short.
 */
export const WHOLE_ORDERS = { definite: 64, general: 200, lastResort: 1000 };

/** A dense selection costs more than the whole spectrum up to this order, however ill-conditioned the problem is. */
export const LEAST_DENSE_SELECTION = 16;

/** The same if it has more than this share of the eigenvalues. */
export const MOST_SELECTED = 1 / 4;

/**
 * The most groups that a dense selection proves for less than the whole spectrum costs. `isPlain` says that float64
 * resolves that spectrum, and `isGraded` that the wanted part may need as many bits as the graded route takes for all.
 */
export function mostDenseGroups(
  pencil: BlockPencil,
  request: Request,
  { isPlain, isGraded }: { isPlain: boolean; isGraded: boolean },
): number {
  const { order, isReal, b } = pencil;
  if (!isPlain) return isGraded ? 4 : MOST_SELECTED * order;
  // Each group takes a short factorization or two, and about ten products and solves at a rising precision.
  const limbs = 5 + request.digits / 6;
  const work = order * (1.5 * order ** 2 + (b ? 2 : 1) * (order * (150 + limbs ** 2 / 4) + 4000 * limbs));
  return Math.floor((wholeSeconds(pencil, true, request) * WORK_PER_SECOND) / ((isReal ? 1 : 4) * work));
}

// Sparse problems.

/** The size of one factorization: its multiply-adds, and the scalars that it stores. */
export interface FactorSize {
  readonly work: number;
  readonly size: number;
}

/** The size of a pivoted band LU. */
export function luSize({ order, envelope: { bandwidth } }: SparsePencil): FactorSize {
  return { work: 2 * order * bandwidth * bandwidth, size: order * (3 * bandwidth + 1) };
}

/** The seconds for a sparse route in float64. An interval is assumed to hold two eigenvalues. */
export function sparseSeconds(pencil: SparsePencil, isDefinite: boolean, wanted: Wanted, { digits }: Request): number {
  const count = wanted.kind === "index" ? wanted.end - wanted.first : wanted.kind === "interval" ? 2 : wanted.count;
  const { work, size } = isDefinite ? pencil.envelope : luSize(pencil);
  const perRow = (isDefinite ? 3500 : 20_000) + digits ** 2 / 10;
  const each = (isDefinite ? 10 : 2) * work + 100 * size + perRow * pencil.order;
  return ((pencil.isReal ? 1 : 4) * (isDefinite ? count : count + 3) * each) / WORK_PER_SECOND;
}

/** Bounds on one sparse factorization: its cost, its doubles and its precision. */
const MOST_FACTORING = { seconds: 40, doubles: 3e8, bits: 2000 };

/** Whether a factorization of this size is affordable in a real or complex arithmetic of so many bits. */
export function isFactoringAffordable({ work, size }: FactorSize, isReal: boolean, bits: number): boolean {
  const parts = isReal ? 1 : 2;
  const [slowdown, doubles] =
    bits <= float64.precision ? [1, 1] : bits <= doubleDouble.precision ? [10, 2] : [40 * bits, 0];
  const seconds = (slowdown * (work + 10 * size) * parts * parts) / WORK_PER_SECOND;
  return (
    seconds <= MOST_FACTORING.seconds && doubles * size * parts <= MOST_FACTORING.doubles && bits <= MOST_FACTORING.bits
  );
}
