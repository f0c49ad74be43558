// A selection from a sparse pencil that is not definite. Arnoldi's method proposes eigenvalues, each is proved by
// itself, and one more count may then show that none was missed.
import type { PrintedClaim } from "../../proof/claim/claim.js";
import { generalSelection } from "../../proof/sparse/general.js";
import { luSize } from "../../run/costs.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { doubleDouble } from "../../scalar/double-double.js";
import type { Job, Selected } from "./block-route.js";
import { borderedFields } from "./general-block.js";
import { GeneralLevel, type Unindexed } from "./general-level.js";
import { affordableFields } from "./levels.js";

/** The most searches for missed eigenvalues. Each but the last finds one. */
const MOST_SEARCHES = 12;
const SPARE_BITS = 16;

/** The selection from any sparse pencil whose band fits. A quick one keeps to float64, and seeks no missed eigenvalue. */
export function selectGeneral(job: Job, wanted: Unindexed, effort: "quick" | "thorough"): Selected {
  const { pencil, request } = job;
  const merit = ({ blocks }: GeneralLevel<unknown>): number =>
    blocks.reduce((sum, { missing }) => sum + (missing <= 0 ? 2 : 1), 0);
  let best: GeneralLevel<unknown> | undefined;
  let last: GeneralLevel<unknown> | undefined;
  let idle = 0;
  for (const { real } of affordableFields(luSize(pencil), pencil.isReal, request.budget)) {
    const level = new GeneralLevel(job, real as RoundedArithmetic<unknown>);
    // A Jordan block yields to no precision, and a whole run in a slow arithmetic is a costly way to learn that.
    const splits = last && !last.isStuck && real.precision > doubleDouble.precision ? last.splits : undefined;
    if (splits && !request.budget.run(() => splits.some((split) => level.resolves(split)))) break;
    const isDone = request.budget.run(() => (level.run(wanted), true));
    if (!isDone) level.hasGaps = true;
    const isSettled = !level.isStuck && level.splits.length === 0;
    if (!best || (isSettled && isDone) || merit(level) > merit(best)) best = level;
    else idle++;
    // An arithmetic that is longer than the input is known gains nothing.
    const isLongEnough = real.precision > pencil.knownBits + SPARE_BITS;
    if (!isDone || isSettled || isLongEnough || idle > 1 || effort === "quick") break;
    last = level;
  }
  const level = best;
  const cause = pencil.isExact ? "within the limits" : "for such uncertain input";
  const shortfall = `some of the eigenvalues that were asked for could not be found and proved ${cause}`;
  if (!level) return { claim: generalSelection(pencil, [], wanted), shortfall };
  const proveComplete = (): PrintedClaim => {
    const rest = level.nextKey && { nextKey: level.nextKey, inFields: borderedFields(job) };
    return (
      request.budget.run(() => generalSelection(pencil, level.blocks, wanted, rest)) ??
      generalSelection(pencil, level.blocks, wanted)
    );
  };
  let claim = proveComplete();
  for (let k = 0; k < MOST_SEARCHES && !claim.isComplete && !level.hasGaps && effort === "thorough"; k++) {
    const before = level.blocks.length;
    request.budget.run(() => level.addMissed(wanted, k));
    if (level.blocks.length === before) break;
    claim = proveComplete();
  }
  return { claim, shortfall: level.hasGaps && !claim.isComplete ? shortfall : undefined };
}
