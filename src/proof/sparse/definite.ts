// Claims on a definite pencil. A proved count on each side of a group shows which eigenvalues it has.
// The bounds are proved for the midpoint. Then each disc grows, and the gap around the group shrinks, by `driftOf`.
// On the path from the midpoint to a member no eigenvalue can then enter or leave the gap, so the counts still hold.
import { Ldl } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { frobeniusUp } from "../../matrix/long/long.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { type Span, spanAround } from "../../scalar/exact/enclosed.js";
import {
  addFractions,
  compareFractions,
  multiplyFractions,
  type Rational,
  shiftFraction,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { bitLength } from "../../scalar/exact/integer.js";
import {
  addUp,
  divUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  isLess,
  lesser,
  magnitude,
  type Magnitude,
  mulUp,
  sqrtUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Claim, type PrintedClaim, type PrintedGroup } from "../claim/claim.js";
import { joinedGroups, onRealSpectrum, pick, thresholdOf, type Wanted } from "../claim/selection.js";
import { clearance, Disc, ORIGIN } from "../disc.js";
import { type Count, type DefinitePencil, drifted, driftOf, spectralRadiusUp } from "./count.js";
import { printSparse, type SparseDiscs, type SparsePrinting } from "./print.js";
import { checkedBlock, proveDefiniteBlock } from "./residual.js";

/** The counts on both sides of a group. An end of the spectrum has none. */
export interface GroupEnds {
  readonly below: Count | null;
  readonly above: Count | null;
}

/** No eigenvalue outside a group lies strictly between these; an end of the spectrum has none. */
interface Gap {
  readonly lower?: Rational;
  readonly upper?: Rational;
}

/** Lower bounds on the distances from a point inside a gap to its ends; zero if it is not inside. */
function roomAround(at: Rational, { lower, upper }: Gap): Magnitude[] {
  const rooms = [lower && subtractFractions(at, lower), upper && subtractFractions(upper, at)];
  return rooms.flatMap((room) => (!room ? [] : [room.num > 0n ? fractionDown(room) : ZERO]));
}

const isInside = ({ re, radius }: Disc, gap: Gap): boolean => roomAround(re, gap).every((room) => isLess(radius, room));

/** How many eigenvalues are below a group, and how many are in it. */
function rangeOf({ pencil }: DefinitePencil, { below, above }: GroupEnds): { first: number; count: number } {
  const first = below?.count ?? 0;
  return { first, count: (above?.count ?? pencil.order) - first };
}

/** The claim for a group's discs, if they lie in its gap. The counts leave room there for no other eigenvalue. */
function claimInGap(
  definite: DefinitePencil,
  ends: GroupEnds,
  midpoint: Omit<SparseDiscs, "isClear">,
  printing: SparsePrinting,
): PrintedClaim | undefined {
  const { pencil } = definite;
  const { below, above } = ends;
  const { first, count } = rangeOf(definite, ends);
  const gap = {
    lower: below ? drifted(definite, below.upper, 1) : undefined,
    upper: above ? drifted(definite, above.lower, -1) : undefined,
  };
  const widened = (disc: Disc): Disc =>
    new Disc(disc, addUp(disc.radius, driftOf(definite, addUp(fractionUp(disc.re), disc.radius))));
  const discs = pencil.isExact ? midpoint.discs : midpoint.discs.map(widened);
  if (discs.length !== count || ![...new Set(discs)].every((disc) => isInside(disc, gap))) return undefined;
  const found = { ...midpoint, discs, isReal: pencil.keepsSymmetry, isClear: (disc: Disc) => isInside(disc, gap) };
  const claim = printSparse(pencil, found, printing);
  // Disjoint discs that are centred on the real axis have no real part in common.
  let next = first + 1;
  const groups = claim?.groups.map((group) => ({ ...group, index: (next += group.discs.length) - group.discs.length }));
  return claim && groups && new Claim({ ...claim, groups });
}

/**
 * How far a member's invariant subspace moves a vector of length at most `length`, where the midpoint's eigenvalues in
 * it are `gap` from the others. In the norm of B the member is the midpoint's Hermitian matrix plus one of norm at most
 * e. If 4e < gap, its subspace is the graph of a map of norm at most 4e/gap over the midpoint's (Stewart 1973, theorem
 * 4.11). Stewart's separation in the 2-norm is the gap, as the group fills an interval free of the others.
 */
function subspaceDrift(definite: DefinitePencil, gap: Magnitude, length: Magnitude): Magnitude | undefined {
  const { pencil, beta } = definite;
  const e = driftOf(definite, spectralRadiusUp(definite));
  if (!isLess(timesUp(e, 4), gap)) return undefined;
  return mulUp(divUp(timesUp(e, 4), gap), mulUp(length, sqrtUp(divUp(magnitude(pencil.massNorm), beta))));
}

/** The claim for any guess A·X ≈ B·X·M with a real diagonal M. Undefined proves nothing. */
export function claimOfBlock(
  definite: DefinitePencil,
  guess: LongBlock,
  ends: GroupEnds,
  printing: SparsePrinting,
): PrintedClaim | undefined {
  const { pencil, beta } = definite;
  const block = checkedBlock(pencil, guess);
  const proved = block && proveDefiniteBlock(pencil, beta, block);
  if (!block || !proved) return undefined;
  const { discs, defect } = proved;
  const gap = { lower: ends.below?.upper, upper: ends.above?.lower };
  const distance = (columns: readonly number[]): Magnitude | undefined => {
    const rooms = columns.flatMap((j) => [
      ...roomAround(discs[j].re, gap),
      ...[clearance(discs[j], discs, (i) => columns.includes(i)) ?? []].flat(),
    ]);
    if (rooms.length === 0) return ZERO;
    const room = rooms.reduce(lesser);
    if (room.m === 0) return undefined;
    const drift = pencil.isExact ? ZERO : subspaceDrift(definite, subDown(room, discs[0].radius), frobeniusUp(block.x));
    return drift && addUp(divUp(defect, room), drift);
  };
  return claimInGap(definite, ends, { discs, vectors: { x: block.x, distance } }, printing);
}

/** The claim for a group that is too large for vectors, from two more counts that lie close around it. */
export function claimOfCounts(
  definite: DefinitePencil,
  near: readonly [Count, Count],
  ends: GroupEnds,
  printing: SparsePrinting,
): PrintedClaim | undefined {
  const { first, count } = rangeOf(definite, ends);
  const [below, above] = near;
  if (below.count !== first || above.count !== first + count) return undefined;
  const half = shiftFraction(subtractFractions(above.upper, below.lower), -1);
  const disc = new Disc({ re: addFractions(below.lower, half), im: rational.zero }, fractionUp(half));
  return claimInGap(definite, ends, { discs: new Array<Disc>(count).fill(disc) }, printing);
}

/** An exact factorization is given up once a pivot's denominator has more bits. */
const MOST_PIVOT_BITS = 256;

/** Whether an exact factorization shows that these eigenvalues are zero: by Sylvester's law, as many pivots are. */
function areZero<T>(
  field: Arithmetic<T, Rational>,
  pencil: SparsePencil,
  { first, count }: ReturnType<typeof rangeOf>,
): boolean {
  const ldl = new Ldl(pencil.load(field), pencil.envelope);
  const stop = (_: number, done: number): boolean => done > 0 && bitLength(ldl.pivots[done - 1].den) > MOST_PIVOT_BITS;
  const inertia = ldl.factor(rational.zero, { stop });
  if (inertia.status !== "ok" || inertia.pivots < pencil.order) return false;
  return inertia.negatives === first && ldl.pivots.filter(({ num }) => num === 0n).length === count;
}

/** The claim that such a group is zero at the midpoint, if an exact factorization shows that. */
export function claimOfZeros(
  definite: DefinitePencil<SparsePencil>,
  ends: GroupEnds,
  printing: SparsePrinting,
): PrintedClaim | undefined {
  const { pencil } = definite;
  const range = rangeOf(definite, ends);
  const isZero = scoped(() =>
    pencil.isReal ? areZero(rational, pencil, range) : areZero(complex(rational), pencil, range),
  );
  return isZero
    ? claimInGap(definite, ends, { discs: new Array<Disc>(range.count).fill(ORIGIN) }, printing)
    : undefined;
}

/**
 * The interval of real parts, in the caller's units, in which a selection by value must miss no eigenvalue. For `near`
 * it holds all that are as near as the last wanted one among the groups; undefined if they have too few.
 */
export function wantedInterval(
  definite: DefinitePencil,
  wanted: Wanted,
  groups: readonly PrintedGroup[],
): Span | undefined {
  if (wanted.kind !== "near") return wanted.kind === "interval" ? wanted : undefined;
  const reach = thresholdOf(wanted, groups);
  if (!reach || wanted.point.im.num === 0n) return reach && spanAround(wanted.point.re, reach);
  // No eigenvalue is further from the real axis than the greatest drift, so each is at least `height` below the point.
  const drift = divUp(driftOf(definite, spectralRadiusUp(definite)), fractionDown(definite.pencil.factor));
  const height = subtractFractions(rational.abs(wanted.point.im), fractionOfDyadic(dyadicOf(drift)));
  if (height.num <= 0n) return spanAround(wanted.point.re, reach);
  const square = subtractFractions(multiplyFractions(reach, reach), multiplyFractions(height, height));
  return spanAround(wanted.point.re, fractionOfDyadic(dyadicOf(sqrtUp(fractionUp(square)))));
}

/** The selection restated for a definite pencil: by index if possible, and on the real axis if the spectrum is. */
export function definiteQuestion({ pencil }: DefinitePencil, wanted: Wanted): Wanted {
  return wanted.kind === "near" && !pencil.keepsSymmetry ? wanted : onRealSpectrum(wanted, pencil.order);
}

/**
 * The selection from claims on different groups. It is complete if they have every index that was asked for, or every
 * index between two counts that lie outside its `wantedInterval`.
 */
export function definiteSelection(
  definite: DefinitePencil,
  claims: readonly PrintedClaim[],
  asked: Wanted,
  outer?: readonly [Count, Count],
): PrintedClaim {
  const { order, isReal, factor } = definite.pencil;
  const wanted = definiteQuestion(definite, asked);
  const groups = joinedGroups(claims);
  const ends = groups.map(({ index = NaN, discs }) => [index, index + discs.length]);
  if (!ends.every(([first], k) => first >= (k > 0 ? ends[k - 1][1] : 1))) throw new Error("two groups overlap");
  const hasIndices = (first: number, end: number): boolean => {
    let next = first;
    for (const { index = Infinity, discs } of groups)
      if (index - 1 <= next) next = Math.max(next, index - 1 + discs.length);
    return next >= end;
  };
  const span = wantedInterval(definite, wanted, groups);
  const isOutside = (end: Rational, edge: Rational, side: 1 | -1): boolean =>
    compareFractions(drifted(definite, end, side), multiplyFractions(edge, factor)) * side <= 0;
  const isComplete =
    wanted.kind === "index"
      ? hasIndices(wanted.first, wanted.end)
      : !!span &&
        !!outer &&
        isOutside(outer[0].upper, span.lower, 1) &&
        isOutside(outer[1].lower, span.upper, -1) &&
        hasIndices(outer[0].count, outer[1].count);
  return new Claim({ subject: { order, isReal }, groups: pick(wanted, groups), isClear: () => false, isComplete });
}
