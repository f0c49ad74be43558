// The route for the values of an exact matrix: the roots of its characteristic polynomial. It costs the same however
// ill-conditioned or defective the eigenvalues are, and gives no vectors.
import type { ExactFacts } from "../../proof/claim/exact-facts.js";
import type { Route } from "../../run/driver.js";
import type { Measured } from "../measure.js";
import { rootsRoute } from "../roots/search.js";
import type { DenseJob } from "./job.js";

/** A disc's accuracy is measured against the greater part of its centre, and the roots' against its modulus. */
export const SPARE_ROOT_BITS = 2;

/** The route, unless the budget ends before the polynomial is factored. */
export function polynomialRoute(job: DenseJob, facts: ExactFacts): Route<Measured> | undefined {
  const { budget } = job.request;
  facts.factor();
  const roots = facts.roots();
  if (!roots) return undefined;
  const onStage = (share: number, hasNewDiscs: boolean): void => {
    if (hasNewDiscs) job.interim = roots.claim();
    budget.report("refine", share);
  };
  const route = rootsRoute(roots.provers, budget, { bits: job.bits + SPARE_ROOT_BITS, onStage });
  return {
    ...route,
    attempt(bits, isLast) {
      const outcome = route.attempt(bits, isLast);
      if (outcome.missing > 0) return outcome;
      return { missing: job.offer(roots.claim(), true), isStalled: true };
    },
  };
}
