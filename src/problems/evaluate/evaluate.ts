// The entry point `evaluate`: a caller's computation in intervals, at whatever precision gives the digits asked.
import { InputError, quoted } from "../../errors.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { ProofStatus } from "../../proof/result/status.js";
import { printValues } from "../../proof/result/values.js";
import type { BudgetOptions } from "../../run/budget.js";
import { followRoute } from "../../run/driver.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions } from "../../run/options.js";
import { reportIfCertified } from "../../run/request.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
import { callAt } from "./call.js";
import { noteAgreement } from "./observer.js";
import { evaluationRoute, type Found, unbounded } from "./route.js";
import type { Evaluated, Values } from "./values.js";

/** Enclosures of what a function returns. "certified" means that each has the digits asked, of its own. */
export interface ProvedValue<V> extends ProofStatus {
  /** If the budget ended before the function had ever returned, this is one enclosure with an infinite radius. */
  readonly value: Evaluated<V>;
}

/** The precision of a call that is made only to learn the shape of the value. */
const SHAPE_BITS = 32;

const SHAPELESS: Values = { list: [[UNKNOWN]], names: ["value"], shaped: (items) => items[0] };

/**
 * Encloses the numbers that `compute` returns, each to `digits` digits. It is called with an interval arithmetic, and
 * again with a finer one if it must be. The result is proved if every call encloses the same exact numbers, as it does
 * when it takes them through the operations of `f` alone. A formula may stand in its place.
 */
export function evaluate<V = string>(
  compute: ((f: IntervalArithmetic<BigFloat>) => V) | string,
  options: DigitsOption & BudgetOptions = {},
): ProvedValue<V> {
  const request = readOptions(options, PROOF_OPTIONS);
  if (typeof compute !== "function" && typeof compute !== "string") {
    throw new InputError(`evaluate needs a function or a formula, not ${quoted(compute)}`);
  }
  const { digits, budget } = request;
  const fn = typeof compute === "string" ? () => compute : compute;
  const route = evaluationRoute((bits) => callAt(fn, bits, request), request);
  // The calls within one that the budget cut short may have returned less than they did before.
  const better = (old: Found, next: Found): Found => (budget.isSpent() && old.missing <= next.missing ? old : next);
  const found =
    followRoute(budget, route, better).best ??
    unbounded(budget.runWithGrace(() => callAt(fn, SHAPE_BITS, request).values) ?? SHAPELESS);
  // An outer call of `evaluate` inherits the doubt.
  if (found.isDoubtful) noteAgreement(0);
  const causes = [budget.reason, found.lack].filter((cause) => cause !== undefined);
  const { proofStatus, enclosures } = printValues(
    found.list,
    { digits, budget: { reason: undefined, isOverdue: budget.isOverdue } },
    {
      isDoubtful: found.isDoubtful === true,
      reason: causes.join(": ") || "the limit on working precision was reached",
    },
  );
  return reportIfCertified(request, { ...proofStatus, value: found.shaped(enclosures) as Evaluated<V> });
}
