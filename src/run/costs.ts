// Estimates of the work of a selection's routes, in float64 multiply-adds or their equivalent. They choose a route,
// and enter no bound. They count work, not time, so that the choice does not depend on the machine.
import { LimitError } from "../errors.js";
import { checkJob } from "../limits.js";
import type { SparsePencil } from "../matrix/band/pencil.js";
import { luCost } from "../problems/select/levels.js";
import type { Wanted } from "../problems/select/selection.js";
import type { Request } from "./options.js";

/** Without a time budget, the whole spectrum is taken for completeness' sake up to this order and this work. */
const USUAL_ORDER = 1500;
const USUAL_WORK = 7e10;
/** The work that one second of a budget stands for. */
const WORK_PER_SECOND = 1e9;

/** The work of proving the whole spectrum, if the problem is well conditioned. */
export function wholeCost({ order, b, isReal }: SparsePencil, isDefinite: boolean, request: Request): number {
  const { digits, vectors } = request;
  const cubic = (b ? 110 : isDefinite ? 1.5 : 3.5) + (digits / 100) ** 2 * (b ? 10 : 1);
  return (isReal ? 1 : 4) * order ** 2 * (order * cubic + (isDefinite ? 500 : 2000) + (vectors ? 75 * digits : 0));
}

/** The work of a sparse route in float64. An interval is taken to hold few eigenvalues. */
export function sparseCost(pencil: SparsePencil, isDefinite: boolean, wanted: Wanted, { digits }: Request): number {
  const count = wanted.kind === "index" ? wanted.end - wanted.first : wanted.kind === "interval" ? 2 : wanted.count;
  const { work, size } = isDefinite ? pencil.envelope : luCost(pencil);
  const perRow = (isDefinite ? 3500 : 20_000) + digits ** 2 / 10;
  const each = (isDefinite ? 10 : 2) * work + 100 * size + perRow * pencil.order;
  return (pencil.isReal ? 1 : 4) * (isDefinite ? count : count + 3) * each;
}

/** Whether the limits allow the whole spectrum, and a time budget, if there is one, covers so much work. */
export function isWholeAllowed(order: number, work: number, { limits, digits, vectors, budget }: Request): boolean {
  if (order > limits.order || work > budget.seconds * WORK_PER_SECOND) return false;
  try {
    checkJob(limits, order, digits, vectors);
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

/** Whether the whole spectrum is worth its work when all it adds is a proof that nothing was missed. */
export function isWholeAffordable(order: number, work: number, request: Request): boolean {
  const isUsual = order <= USUAL_ORDER && work <= USUAL_WORK;
  return (isUsual || request.budget.seconds < Infinity) && isWholeAllowed(order, work, request);
}
