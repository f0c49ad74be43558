// A selection from a sparse pencil that is not definite. Arnoldi's method proposes eigenvalues, each is proved by
// itself, and one more count may then show that none was missed.
import type { PrintedClaim } from "../../proof/claim/claim.js";
import { generalSelection } from "../../proof/sparse/general.js";
import { luSize } from "../../run/costs.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { doubleDouble } from "../../scalar/double-double.js";
import { affordableFields } from "./arithmetics.js";
import type { SparseJob, Selected } from "./block-route.js";
import { borderedFields } from "./general-block.js";
import { GeneralSearch, type Unindexed } from "./general-search.js";

/** The most searches for missed eigenvalues. Each but the last finds one. */
const MOST_SEARCHES = 12;
const SPARE_BITS = 16;

/**
 * The selection from any sparse pencil whose band LU fits the limits. With the effort "quick" it uses float64 alone,
 * and does not search for missed eigenvalues.
 */
export function selectGeneral(job: SparseJob, wanted: Unindexed, effort: "quick" | "thorough"): Selected {
  const { pencil, request } = job;
  const merit = ({ blocks }: GeneralSearch<unknown>): number =>
    blocks.reduce((sum, { missing }) => sum + (missing <= 0 ? 2 : 1), 0);
  let best: GeneralSearch<unknown> | undefined;
  let last: GeneralSearch<unknown> | undefined;
  let idle = 0;
  for (const { real } of affordableFields(luSize(pencil), pencil.isReal, request.budget)) {
    const search = new GeneralSearch(job, real as RoundedArithmetic<unknown>);
    // No precision separates the eigenvalues of a Jordan block. So before a whole run in a slow arithmetic, a cheap
    // test checks that it resolves at least one of the splits.
    const splits = last && !last.isStuck && real.precision > doubleDouble.precision ? last.splits : undefined;
    if (splits && !request.budget.run(() => splits.some((split) => search.resolves(split)))) break;
    const isDone = request.budget.run(() => (search.run(wanted), true));
    if (!isDone) search.hasUnproved = true;
    const isSettled = !search.isStuck && search.splits.length === 0;
    if (!best || (isSettled && isDone) || merit(search) > merit(best)) best = search;
    else idle++;
    // Precision beyond that to which the radii let the input be known gains nothing.
    const isLongEnough = real.precision > pencil.knownBits + SPARE_BITS;
    if (!isDone || isSettled || isLongEnough || idle > 1 || effort === "quick") break;
    last = search;
  }
  const search = best;
  const cause = pencil.isExact ? "within the limits" : "for such uncertain input";
  const shortfall = `some of the eigenvalues that were asked for could not be found and proved ${cause}`;
  if (!search) return { claim: generalSelection(pencil, [], wanted), shortfall };
  const proveComplete = (): PrintedClaim => {
    const rest = search.nextKey && { nextKey: search.nextKey, inFields: borderedFields(job) };
    return (
      request.budget.run(() => generalSelection(pencil, search.blocks, wanted, rest)) ??
      generalSelection(pencil, search.blocks, wanted)
    );
  };
  let claim = proveComplete();
  for (let k = 0; k < MOST_SEARCHES && !claim.isComplete && !search.hasUnproved && effort === "thorough"; k++) {
    const before = search.blocks.length;
    // A search that the budget ends may still have added blocks.
    const isFound = request.budget.run(() => search.addMissed(wanted, k)) ?? search.blocks.length > before;
    if (!isFound) break;
    claim = proveComplete();
  }
  return { claim, shortfall: search.hasUnproved && !claim.isComplete ? shortfall : undefined };
}
