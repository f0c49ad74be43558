// From what is proved of one block to printed discs and bases, and the refinement that makes them narrow enough.
import { discsAtZero } from "../../exact/zero.js";
import type { BlockRefinement } from "../../guess/sparse/block-refinement.js";
import { scoped } from "../../kernel/heap.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { uniformLayout } from "../../matrix/frame.js";
import { Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { Disc, ORIGIN, type Point } from "../../proof/disc.js";
import { type DecimalDisc, decimalDiscs } from "../../proof/result/decimal.js";
import { hasNullVectors } from "../../proof/sparse/null-vectors.js";
import { printedBasis, type ProvedBasis } from "../../proof/vectors/basis.js";
import { bitsWanted, type Request } from "../../run/options.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { divideFractions, log2Fraction, multiplyFractions, type Rational } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, log2Of, magnitude, type Magnitude, mulUp, timesUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";

/** A pencil, what is asked of it, and the diagonal that turns its vectors into the caller's. */
export interface Job {
  readonly pencil: SparsePencil;
  readonly request: Request;
  /** By the caller's indices; each is at most one. */
  readonly scales?: readonly BigFloat[];
}

/** Counting discs for some eigenvalues of the pencil. */
export interface Claim {
  readonly discs: readonly Disc[];
  /** True only if a disc holds none of the other eigenvalues. */
  readonly isClear: (disc: Disc) => boolean;
  /** A column for each disc, and how far some columns are from their invariant subspace, if that is known. */
  readonly vectors?: { readonly x: Long; distance(columns: readonly number[]): Magnitude | undefined };
}

/** A printed disc of the caller's problem, which holds exactly `multiplicity` eigenvalues. */
export interface Found {
  readonly cover: DecimalDisc;
  readonly disc: Disc;
  readonly multiplicity: number;
  readonly basis?: ProvedBasis;
}

/** Printed discs in order, and by how many bits they miss the request; infinite if that is unknown. */
export interface Printout {
  readonly found: readonly Found[];
  readonly deficit: number;
}

/** The most goals for one block, and a bound on the limb products of a goal beyond the first. */
const MOST_GOALS = 12;
const MOST_PRODUCTS = 1e9;

/** A disc that holds the image of another under multiplication by a positive number. */
export function scaledDisc({ re, im, radius }: Disc, factor: Rational): Disc {
  return new Disc(
    { re: multiplyFractions(re, factor), im: multiplyFractions(im, factor) },
    mulUp(radius, fractionUp(factor)),
  );
}

const log2Point = ({ re, im }: Point): number => Math.max(log2Fraction(re), log2Fraction(im));

/**
 * Prints with more digits until three times each radius is clear of the other eigenvalues. Then discs of different
 * claims do not meet either: the larger one, tripled, would hold the smaller.
 */
function printClear(
  { pencil: { factor }, request }: Job,
  discs: readonly Disc[],
  isClear: Claim["isClear"],
): DecimalDisc[] | undefined {
  const unscaled = discs.map((disc) => scaledDisc(disc, divideFractions(rational.one, factor)));
  for (let extra = 0; extra < 2000; extra = 2 * extra + 2) {
    const covers = decimalDiscs(unscaled, request.digits + extra);
    if (covers.every(({ disc }) => isClear(scaledDisc(new Disc(disc, timesUp(disc.radius, 3)), factor)))) return covers;
  }
  return undefined;
}

/** Some columns, in the caller's order and scale, printed as a basis. */
function printColumns(
  { pencil, request, scales }: Job,
  x: Long,
  columns: readonly number[],
  distance?: Magnitude,
): ProvedBasis {
  const { rows, top, bottom, width } = x.re;
  const parts = listParts(x);
  return scoped(() => {
    const frame = Fixed.zeros(rows, parts.length * columns.length, top - 1, bottom, width).fill((i, j) => {
      const { mantissa } = parts[Math.floor(j / columns.length)].get(pencil.places[i], columns[j % columns.length]);
      return scales ? (mantissa * scales[i].mantissa) >> BigInt(-scales[i].exponent) : mantissa;
    });
    const error = distance && addUp(distance, magnitude(2, -width * bottom));
    // Rounding every entry of a long vector moves its length by √n roundings.
    return printedBasis(
      { frame, layout: uniformLayout(columns.length, !x.im) },
      error,
      request.digits + (rows > 5000 ? 2 : 0),
    );
  });
}

/** Prints a claim. Discs that are proved to hold only zeros shrink to the origin. Undefined if they are not clear. */
export function printClaim(job: Job, { discs, isClear, vectors }: Claim): Printout | undefined {
  const { pencil, request } = job;
  const narrowed = [...discs];
  const atZero = discsAtZero(discs);
  const distance = atZero.length > 0 && isClear(ORIGIN) ? vectors?.distance(atZero) : undefined;
  if (vectors && distance) {
    const known = -log2Of(distance) - Math.log2(pencil.order * discs.length) - 4;
    if (hasNullVectors(pencil.a.matrix, vectors.x, atZero, known)) for (const j of atZero) narrowed[j] = ORIGIN;
  }
  const covers = printClear(job, narrowed, isClear);
  if (!covers) return undefined;
  const bits = bitsWanted(request.digits, discs.length);
  const widths = narrowed.map((disc) => (disc.radius.m === 0 ? -Infinity : log2Of(disc.radius) - log2Point(disc)));
  let deficit = Math.max(...widths.map((width) => (width > -1 ? Infinity : width + bits)));
  const found = covers.map((cover): Found => {
    const plain = { cover, disc: cover.disc, multiplicity: cover.indices.length };
    if (!request.vectors || !vectors) return plain;
    const basis = printColumns(job, vectors.x, cover.indices, vectors.distance(cover.indices));
    const width = log2Of(basis.radius);
    deficit = Math.max(deficit, width >= 0 ? Infinity : width + (request.digits + 0.5) / DIGITS_PER_BIT);
    return { ...plain, basis };
  });
  return { found, deficit };
}

/** The printout that misses the request by less; the second in a tie. */
export function betterOf<P extends Printout>(a: P | undefined, b: P | undefined): P | undefined {
  return a && (!b || a.deficit < b.deficit) ? a : b;
}

/**
 * Refines a block until what `prove` makes of it meets the request. `keep` gets every result, as the budget may end
 * the work at any time. Returns whether factors in a longer arithmetic could do better.
 */
export function climb<T, R, P extends Printout>(
  { pencil, request: { budget } }: Job,
  refinement: BlockRefinement<T, R>,
  start: { block: LongBlock; goal: number },
  prove: (block: LongBlock, goal: number) => P | undefined,
  keep: (printout: P) => void,
): boolean {
  let { block, goal } = start;
  for (let goals = 0; goals < MOST_GOALS; goals++) {
    const isAllowed = budget.allows(goal);
    const refined = refinement.refine(block, (goal = Math.min(goal, budget.mostBits)));
    block = refined.block;
    const printout = scoped(() => prove(block, goal));
    if (printout) keep(printout);
    if (!isAllowed || (printout && printout.deficit <= 0)) return false;
    if (!printout || refined.isStuck) return true;
    goal += printout.deficit < Infinity ? printout.deficit + 8 : Math.max(goal, 64);
    if (
      pencil.a.matrix.rows.length * block.m.re.cols * (goal / pencil.width) ** 2 >
      MOST_PRODUCTS + (8 * start.goal ** 2 * pencil.order) / pencil.width ** 2
    )
      return false;
  }
  return false;
}

/** The bits of residual that should meet the request, for a value of 2^size that is 2^gap from the others. */
export function firstGoal({ request }: Job, size: number, gap: number): number {
  return (
    bitsWanted(request.digits, 10) + 2 - Math.min(size, request.vectors ? gap : Infinity, gap + 3 * request.digits - 4)
  );
}
