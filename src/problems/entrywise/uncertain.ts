// The routes for an uncertain problem. The tracked routes, which are those of an exact problem, come first: they count
// narrow radii as one more error in the residual. If that does not give the digits, several entrywise proofs are made,
// and each part of the spectrum takes its discs from the best of them.
import { exactAsymmetry, type ExactMatrix } from "../../matrix/exact.js";
import type { Claim } from "../../proof/claim/claim.js";
import { withMatrixSymmetry } from "../../proof/claim/combine.js";
import { claimByRows } from "../../proof/dense/without-guess.js";
import { followRoute } from "../../run/driver.js";
import { willBeNarrowed } from "../../run/input-rounding.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DenseJob, type Knowledge } from "../dense/job.js";
import { followMatrixRoutes, hasNarrowRadii, scaledFor } from "../dense/search.js";
import { type EntrywiseProblem, EntrywiseSearch, type Form } from "./route.js";

/** The last evaluation of formulas is so long that beyond this order the entrywise route is too slow for it. */
const MOST_ROUNDED_ORDER = 12;

/**
 * The claims that the entrywise route proves within the budget, which may be none. `order` is that of the whole
 * problem, of which this one may be a diagonal block.
 */
export function followEntrywise(problem: EntrywiseProblem, form: Form, request: Request, order: number): Claim[] {
  const { budget } = request;
  if (willBeNarrowed(request)) return [];
  const wanted = bitsWanted(request.digits, order);
  const searches: EntrywiseSearch[] = [];
  budget.run(() => {
    const fine = (searches[0] = new EntrywiseSearch(problem, form, request));
    const { ending } = followRoute(budget, fine.route(wanted));
    if (ending === "stopped" || (ending === "done" && fine.claims.at(-1)?.groups.length === problem.a.order)) return;
    fine.proveWithoutGuess();
    // The second search, from a coarse basis, is of no use to a Hermitian midpoint, whose vectors are orthogonal
    // however close its eigenvalues are.
    if (!problem.b && !exactAsymmetry(problem.a)) return;
    followRoute(budget, (searches[1] = new EntrywiseSearch(problem, form, request, true)).route(wanted));
  });
  return searches.flatMap(({ claims }) => claims);
}

/** The entrywise claims on a matrix. There is always one. */
export function entrywiseClaims(a: ExactMatrix, request: Request, order: number): Claim[] {
  const form: Form = { narrowed: (claim) => withMatrixSymmetry(claim, a), imageOf: (group) => group };
  return [form.narrowed(claimByRows(a)), ...followEntrywise({ a }, form, request, order)];
}

/**
 * Claims on an uncertain matrix. If the tracked routes meet the request, or spend the budget and have a claim, that is
 * the only claim, and it has any bases. Otherwise there may be several, for `betterClaim` to combine.
 */
export function uncertainClaims(a: ExactMatrix, request: Request, order: number): Claim[] {
  const { budget } = request;
  const bits = bitsWanted(request.digits, order);
  const knowledge: Knowledge = {
    values: [],
    hasZeros: () => false,
    callersClaim: (claim) => withMatrixSymmetry(claim, a),
  };
  const job = new DenseJob(request, bits, knowledge);
  budget.run(() => {
    const problem = scaledFor(a, bits);
    if (hasNarrowRadii(problem, request)) followMatrixRoutes(job, problem);
  });
  const tracked = job.finish()?.claim;
  const isLong = request.rounding === "last" && a.order > MOST_ROUNDED_ORDER;
  if (tracked && (job.driver.isOver || isLong)) return [tracked];
  return [...(tracked ? [tracked] : []), ...entrywiseClaims(a, request, order)];
}
