// A selection from a sparse pencil that is not definite. Arnoldi's method proposes eigenvalues, each is proved by
// itself, and one more count may then show that none was missed.
import { scoped } from "../../kernel/heap.js";
import { Disc, distanceUp } from "../../proof/disc.js";
import { clearDisc, proveHalfPlane, proveSeparation } from "../../proof/sparse/separation.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { doubleDouble } from "../../scalar/double-double.js";
import * as fraction from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, isLess, timesUp, ZERO } from "../../scalar/magnitude.js";
import { type Job, scaledDisc } from "./claim.js";
import { inBorderedField } from "./general-block.js";
import { GeneralLevel, type Unindexed } from "./general-level.js";
import type { Selected } from "./hermitian.js";
import { affordableFields, luCost } from "./levels.js";
import { type Least, pick, thresholdOf } from "./selection.js";

/** The most searches for missed eigenvalues. Each but the last finds one. */
const MOST_SEARCHES = 12;

/** Whether every eigenvalue outside the blocks is proved to have a key above the selection's threshold. */
function isComplete(job: Job, wanted: Least, level: GeneralLevel<unknown>): boolean {
  const { pencil } = job;
  const threshold = thresholdOf(wanted, level.found);
  if (!threshold || !level.nextKey || (wanted.kind === "side" && pencil.b)) return false;
  const limit = fraction.multiplyFractions(threshold, pencil.factor);
  const room = fraction.shiftFraction(fraction.subtractFractions(level.nextKey, limit), -3);
  if (room.num <= 0n) return false;
  const trial = fraction.addFractions(limit, room);
  return scoped(() => {
    const blocks = level.blocks.map(({ x }) => x());
    const distance = level.blocks.map((block) => block.distance).reduce(addUp);
    const isReal =
      pencil.isReal && blocks.every(({ im }) => !im) && (wanted.kind === "side" || wanted.point.im.num === 0n);
    const verdict = inBorderedField(job, isReal, 8 - fraction.log2Fraction(room), (field) => {
      if (wanted.kind === "side") {
        const edge = proveHalfPlane(field, pencil, { side: wanted.side, blocks, distance }, trial);
        return edge === "fewer" ? false : (edge && fraction.compareFractions(edge, limit) > 0) || undefined;
      }
      const point = scaledDisc(new Disc(wanted.point, ZERO), pencil.factor);
      const scale = Math.max(0, Math.ceil(fraction.log2Fraction(trial)) + 3);
      const separation = proveSeparation(
        field,
        pencil,
        { point, blocks, scale },
        timesUp(fractionUp(trial), pencil.massNorm),
      );
      if (typeof separation !== "object") return separation && false;
      const clear = clearDisc(pencil, separation, distance, scale);
      return isLess(addUp(distanceUp(point, clear), fractionUp(limit)), clear.radius) || undefined;
    });
    return verdict === true;
  });
}

/** The selection from any sparse pencil whose band fits. A quick one keeps to float64, and seeks no missed eigenvalue. */
export function selectGeneral(job: Job, wanted: Unindexed, effort: "quick" | "thorough"): Selected {
  const { pencil, request } = job;
  const merit = ({ blocks }: GeneralLevel<unknown>): number =>
    blocks.reduce((sum, { deficit }) => sum + (deficit <= 0 ? 2 : 1), 0);
  let best: GeneralLevel<unknown> | undefined;
  let last: GeneralLevel<unknown> | undefined;
  let idle = 0;
  for (const { real } of affordableFields(luCost(pencil), pencil.isReal, request.budget)) {
    const level = new GeneralLevel(job, real as RoundedArithmetic<unknown>);
    // A Jordan block yields to no precision, and a whole run in a slow arithmetic is a dear way to learn that.
    const splits = last && !last.isStuck && real.precision > doubleDouble.precision ? last.splits : undefined;
    if (splits && !request.budget.run(() => splits.some((split) => level.resolves(split)))) break;
    const isDone = request.budget.run(() => (level.run(wanted), true));
    if (!isDone) level.hasGaps = true;
    const isSettled = !level.isStuck && level.splits.length === 0;
    if (!best || (isSettled && isDone) || merit(level) > merit(best)) best = level;
    else idle++;
    if (!isDone || isSettled || idle > 1 || effort === "quick") break;
    last = level;
  }
  const level = best;
  const shortfall = "some of the eigenvalues that were asked for could not be found and proved within the limits";
  if (!level) return { found: [], isComplete: false, shortfall };
  const isProvedComplete = (): boolean =>
    wanted.kind !== "interval" && request.budget.run(() => isComplete(job, wanted, level)) === true;
  let complete = isProvedComplete();
  for (let k = 0; k < MOST_SEARCHES && !complete && !level.hasGaps && effort === "thorough"; k++) {
    if (!request.budget.run(() => level.addMissed(wanted, k))) break;
    complete = isProvedComplete();
  }
  return {
    found: pick(wanted, level.found),
    isComplete: complete,
    shortfall: level.hasGaps && !complete ? shortfall : undefined,
  };
}
