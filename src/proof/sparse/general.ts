// Claims on a sparse pencil that need not be Hermitian: on one invariant subspace, and that no wanted one is missing.
import { scoped } from "../../kernel/heap.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { keepParts, type Kept } from "../../matrix/long/copies.js";
import type { Long } from "../../matrix/long/long.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import {
  addFractions,
  compareFractions,
  log2Fraction,
  multiplyFractions,
  type Rational,
  shiftFraction,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, isLess, magnitude, type Magnitude, timesUp, ZERO } from "../../scalar/magnitude.js";
import { Claim, type PrintedClaim } from "../claim/claim.js";
import { groupsAt } from "../claim/known-values.js";
import { joinedGroups, type Least, pick, thresholdOf, type Wanted } from "../claim/selection.js";
import { Disc, distanceUp, scaledDisc } from "../disc.js";
import { printSparse, type SparsePrinting } from "./print.js";
import { checkedBlock } from "./residual.js";
import {
  clearDisc,
  entryOfLong,
  proveHalfPlane,
  proveInvariantBlock,
  proveSeparation,
  type Separation,
} from "./separation.js";

/** Printed discs, with vectors that are within `distance` of a basis of their invariant subspace, in the 2-norm. */
export interface ProvedBlock {
  readonly claim: PrintedClaim;
  readonly x: Kept<Long>;
  readonly distance: Magnitude;
  /** The radius before printing, in the pencil's units. */
  readonly radius: Magnitude;
}

/** Tries a proof in ever longer arithmetics of at least so many bits, and gives the first outcome. */
export type FieldSearch = <P>(
  isReal: boolean,
  bits: number,
  attempt: (field: Arithmetic<unknown, unknown>) => P | undefined,
) => P | undefined;

/** Tries ever smaller separations from 2^start. A trial of 2^−k needs 2k bits, as the count does not pivot. */
function findSeparation(
  pencil: SparsePencil,
  { x, m }: LongBlock,
  start: number,
  inFields: FieldSearch,
): Separation | undefined {
  // A border as small as the gap bounds the eigenvalue by the residual, and not by the residual over the gap. That
  // matters only where the radii of the input keep the residual from falling.
  const scale = pencil.isExact ? 0 : Math.min(0, start + 2 - Math.floor(Math.log2(pencil.massNorm)));
  const border = { point: entryOfLong(m, 0, 0), blocks: [x], scale };
  for (let size = start, step = 3; step < 24; size -= step++) {
    const found = inFields(!x.im, 8 - 2 * size, (field) => proveSeparation(field, pencil, border, magnitude(1, size)));
    if (found !== "fewer") return found === "too-wide" ? undefined : found;
  }
  return undefined;
}

/** Proves any guess at an invariant subspace with an estimated gap of 2^separation. Undefined proves nothing. */
export function proveBlock(
  pencil: SparsePencil,
  guess: LongBlock,
  { separation: start, inFields }: { separation: number; inFields: FieldSearch },
  printing: SparsePrinting,
): ProvedBlock | undefined {
  const block = checkedBlock(pencil, guess);
  const separation = block && Number.isSafeInteger(start) && findSeparation(pencil, block, start, inFields);
  const proved = block && separation && proveInvariantBlock(pencil, block, separation);
  if (!block || !proved) return undefined;
  const { disc, clear, distance } = proved;
  const found = {
    discs: new Array<Disc>(block.x.re.cols).fill(disc),
    isClear: (other: Disc) => isLess(addUp(distanceUp(other, clear), other.radius), clear.radius),
    vectors: { x: block.x, distance: () => distance },
  };
  const claim = printSparse(pencil, found, printing);
  return claim && { claim, x: keepParts(block.x), distance, radius: disc.radius };
}

/** Whether two blocks are proved to have different eigenvalues. */
export function areDifferent(a: ProvedBlock, b: ProvedBlock): boolean {
  return b.claim.groups.every(({ cover }) => groupsAt(a.claim.groups, cover.disc).length === 0);
}

/** Whether every eigenvalue outside the blocks is proved to have a key above `threshold`, in the caller's units. */
function isRestBeyond(
  pencil: SparsePencil,
  proved: readonly ProvedBlock[],
  wanted: Least,
  threshold: Rational,
  { nextKey, inFields }: RestSearch,
): boolean {
  const limit = multiplyFractions(threshold, pencil.factor);
  const room = shiftFraction(subtractFractions(nextKey, limit), -3);
  if (room.num <= 0n || (wanted.kind === "side" && pencil.b)) return false;
  const trial = addFractions(limit, room);
  const blocks = proved.map(({ x }) => x());
  const distance = proved.map((block) => block.distance).reduce(addUp);
  const isReal =
    pencil.isReal && blocks.every(({ im }) => !im) && (wanted.kind === "side" || wanted.point.im.num === 0n);
  const isBeyond = inFields(isReal, 8 - log2Fraction(room), (field) => {
    if (wanted.kind === "side") {
      const edge = proveHalfPlane(field, pencil, { side: wanted.side, blocks, distance }, trial);
      return edge === "fewer" ? false : (edge && compareFractions(edge, limit) > 0) || undefined;
    }
    const point = scaledDisc(new Disc(wanted.point, ZERO), pencil.factor);
    const scale = Math.max(0, Math.ceil(log2Fraction(trial)) + 3);
    const separation = proveSeparation(
      field,
      pencil,
      { point, blocks, scale },
      timesUp(fractionUp(trial), pencil.massNorm),
    );
    if (typeof separation !== "object") return separation && false;
    const clear = clearDisc(pencil, separation, distance);
    return isLess(addUp(distanceUp(point, clear), fractionUp(limit)), clear.radius) || undefined;
  });
  return isBeyond === true;
}

/** What the proof of completeness needs: a guess at the least key outside the blocks, in the pencil's units. */
export interface RestSearch {
  readonly nextKey: Rational;
  readonly inFields: FieldSearch;
}

/** The selection from blocks that `areDifferent`. Given `rest`, one more count may prove it complete. */
export function generalSelection(
  pencil: SparsePencil,
  blocks: readonly ProvedBlock[],
  wanted: Exclude<Wanted, { kind: "index" }>,
  rest?: RestSearch,
): PrintedClaim {
  if (!blocks.every((a, k) => blocks.slice(0, k).every((b) => areDifferent(a, b))))
    throw new Error("two blocks overlap");
  const groups = joinedGroups(blocks.map(({ claim }) => claim));
  const threshold = wanted.kind === "interval" ? undefined : thresholdOf(wanted, groups);
  const isComplete =
    wanted.kind !== "interval" &&
    !!threshold &&
    !!rest &&
    scoped(() => isRestBeyond(pencil, blocks, wanted, threshold, rest));
  const subject = { order: pencil.order, isReal: pencil.isReal };
  return new Claim({ subject, groups: pick(wanted, groups), isClear: () => false, isComplete });
}
