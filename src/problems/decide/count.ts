// Counts the eigenvalues in a region with ever more effort, block by block, until a question is answered.
import { characteristicPolynomial, characteristicSeconds } from "../../exact/characteristic.js";
import { hasZeros } from "../../exact/zero.js";
import { peakOf } from "../../factor/equilibrate.js";
import { type ExactMatrix, log2Entries, radiiOf, shiftedMatrix } from "../../matrix/exact.js";
import { countOf, meet, type Part, partAt, withKnownValue } from "../../proof/claim/groups.js";
import { countParts, type CountRange, type Region } from "../../proof/regions.js";
import type { Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { log2Of } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { candidatesOf, sharedBlocks } from "../entrywise/uncertain.js";

/** Discs of so many digits, or the characteristic polynomial if it is predicted to take at most so many seconds. */
type Stage = { readonly digits: number } | { readonly seconds: number };

const STAGES: readonly Stage[] = [
  { digits: 2 },
  { digits: 20 },
  { seconds: 2 },
  { digits: 100 },
  { digits: 400 },
  { seconds: 120 },
];

/** Uncertain input is tried with so many digits, and once more if its radii are much finer. */
const UNCERTAIN_DIGITS = 20;

/** The parts, with those shrunk that hold nothing but a marked point of the boundary. */
function withMarks(a: ExactMatrix, parts: Part[], region: Region): Part[] {
  return region.marks.reduce((known, mark) => {
    const point = { re: mark, im: rational.zero };
    const count = countOf(known.filter((part) => meet(part, partAt(point))));
    return count > 0 && hasZeros(shiftedMatrix(a, mark), count) === "yes" ? withKnownValue(known, point, count) : known;
  }, parts);
}

/** The digits beyond which the radii of an uncertain matrix should leave nothing to gain. */
function digitsFor(a: ExactMatrix): number {
  const finest = (radiiOf(a) ?? []).reduce(
    (least, radius) => (radius.m > 0 ? Math.min(least, log2Of(radius)) : least),
    Infinity,
  );
  return UNCERTAIN_DIGITS / 2 + Math.ceil((peakOf(log2Entries(a)) - finest) * DIGITS_PER_BIT);
}

function rangesAt(stage: Stage, a: ExactMatrix, region: Region, request: Request): CountRange[] {
  const { budget } = request;
  if (a.uncertainty) {
    const digits = stage === STAGES[0] ? UNCERTAIN_DIGITS : stage === STAGES[1] ? digitsFor(a) : 0;
    if (stage !== STAGES[0] && digits <= UNCERTAIN_DIGITS) return [];
    return candidatesOf(a, { ...request, digits }, a.order).lists.map((parts) => countParts(parts, region));
  }
  if ("seconds" in stage) {
    if (characteristicSeconds(a) > stage.seconds) return [];
    const count = budget.run(() => region.countRoots(characteristicPolynomial(a), budget));
    return count === undefined ? [] : [{ least: count, most: count }];
  }
  return candidatesOf(a, { ...request, digits: stage.digits }, a.order).lists.map((parts) => {
    const marked = stage === STAGES[0] ? undefined : budget.run(() => withMarks(a, parts, region));
    return countParts(marked ?? parts, region);
  });
}

/** Bounds on the count that hold for every member. They are narrowed until they meet, or are enough. */
export function countIn(
  a: ExactMatrix,
  region: Region,
  request: Request,
  isEnough: (range: CountRange) => boolean,
): CountRange {
  const { budget } = request;
  const blocks = sharedBlocks(a).map((matrix) => ({ matrix, least: 0, most: matrix.order }));
  const total = { least: 0, most: a.order };
  STAGES.forEach((stage, k) => {
    for (const block of blocks) {
      // The first stage always gives something, whatever the budget.
      if (block.least === block.most || isEnough(total) || (k > 0 && budget.isSpent())) continue;
      for (const range of budget.during(k / STAGES.length, 1 / STAGES.length, () =>
        rangesAt(stage, block.matrix, region, request),
      )) {
        const [least, most] = [Math.max(block.least, range.least), Math.min(block.most, range.most)];
        total.least += least - block.least;
        total.most += most - block.most;
        Object.assign(block, { least, most });
      }
    }
  });
  budget.report("prove", 1);
  return total;
}
