// Counts the eigenvalues in a region with ever more effort, block by block, until a question is answered.
import { peakOf } from "../../factor/equilibrate.js";
import { type ExactMatrix, log2Entries, radiiOf } from "../../matrix/exact.js";
import { withMatrixSymmetry } from "../../proof/claim/combine.js";
import { BlockCounts, type CountRange } from "../../proof/decide/count.js";
import type { Region } from "../../proof/decide/regions.js";
import { characteristicSeconds } from "../../run/exact-costs.js";
import type { Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { log2Of } from "../../scalar/magnitude.js";
import { factsOf } from "../dense/facts.js";
import { claimsOfBlock } from "../dense/standard.js";
import { widthOf } from "../input/matrices.js";
import { narrowRoots } from "../roots/search.js";

/**
 * One stage of effort: either discs with this many digits, or the exact characteristic polynomial if it is predicted to
 * take at most this many seconds.
 */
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

/** The digits beyond which the radii of an uncertain matrix should leave nothing to gain. */
function digitsFor(a: ExactMatrix, { rounding }: Request): number {
  const finest = (radiiOf(a) ?? []).reduce(
    (least, radius) => (radius.m > 0 ? Math.min(least, log2Of(radius)) : least),
    Infinity,
  );
  // Formulas are left to the tracked routes, which need radii below the digits.
  if (rounding) return Math.floor((peakOf(log2Entries(a)) - widthOf([a])) * DIGITS_PER_BIT) - UNCERTAIN_DIGITS / 2;
  return UNCERTAIN_DIGITS / 2 + Math.ceil((peakOf(log2Entries(a)) - finest) * DIGITS_PER_BIT);
}

/** The relative accuracy, in bits, that usually shows on which side of the region's boundary a root lies. */
const ROOT_BITS = 16;

/** Narrows the count of block k by one stage. */
function runStage(stage: Stage, counts: BlockCounts, k: number, region: Region, request: Request): void {
  const { budget } = request;
  const a = counts.blocks[k];
  const isFirst = stage === STAGES[0];
  if ("seconds" in stage) {
    if (a.uncertainty || characteristicSeconds(a) > stage.seconds) return;
    return budget.run(() =>
      counts.addRoots(k, (provers, isEnough) => narrowRoots(provers, budget, { bits: ROOT_BITS, isEnough })),
    );
  }
  const digits = !a.uncertainty
    ? stage.digits
    : isFirst
      ? UNCERTAIN_DIGITS
      : stage === STAGES[1]
        ? digitsFor(a, request)
        : 0;
  if (a.uncertainty && !isFirst && digits <= UNCERTAIN_DIGITS) return;
  for (const found of claimsOfBlock(a, { ...request, digits }, a.order)) {
    const claim = withMatrixSymmetry(found, a);
    // After the first stage, an exact rank tests whether an eigenvalue is exactly one of the boundary's `marks`.
    counts.addClaim(k, isFirst ? claim : factsOf(a, budget).narrowed(claim, region.boundaryPoints));
  }
}

/**
 * Bounds on the number of eigenvalues in the region, which hold for every member. They are narrowed until they are
 * equal, `isEnough` accepts them, or the stages or the budget run out.
 */
export function countIn(
  a: ExactMatrix,
  region: Region,
  request: Request,
  isEnough: (range: CountRange) => boolean,
): BlockCounts {
  const { budget } = request;
  const counts = new BlockCounts(a, region);
  STAGES.forEach((stage, place) => {
    for (const k of counts.blocks.keys()) {
      // The first stage always gives something, whatever the budget.
      if (counts.isSettled(k) || isEnough(counts.total) || (place > 0 && budget.isSpent())) continue;
      budget.during(place / STAGES.length, 1 / STAGES.length, () => runStage(stage, counts, k, region, request));
    }
  });
  budget.report("prove", 1);
  return counts;
}
