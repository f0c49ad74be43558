// Closed discs with exact centres. Every distance here is bounded from the safe side.
import { components } from "../matrix/components.js";
import type { Complex } from "../scalar/exact/complex.js";
import { powerOfTwo } from "../scalar/exact/double.js";
import { type BigFloat, fractionOfDyadic } from "../scalar/exact/dyadic.js";
import {
  divideFractions,
  doubleOfFraction,
  log2Fraction,
  multiplyFractions,
  type Rational,
  subtractFractions,
  FRACTION_ZERO,
} from "../scalar/exact/fraction.js";
import {
  addUp,
  divUp,
  fractionDown,
  fractionUp,
  hypotDown,
  hypotUp,
  lesser,
  log2Of,
  magnitude,
  type Magnitude,
  mulUp,
  subDown,
  toNumberUp,
  ZERO,
} from "../scalar/magnitude.js";

/** An exact complex number. */
export interface Point {
  readonly re: Rational;
  readonly im: Rational;
}

/** The closed disc of this radius around re + im·i. */
export class Disc implements Point {
  readonly re: Rational;
  readonly im: Rational;
  /** The centre in doubles, and the radius plus far more than the errors of those doubles and of their differences. */
  readonly x: number;
  readonly y: number;
  readonly reach: number;

  constructor(
    centre: Point,
    readonly radius: Magnitude,
  ) {
    this.re = centre.re;
    this.im = centre.im;
    this.x = centre instanceof Disc ? centre.x : doubleOfFraction(centre.re, "nearest");
    this.y = centre instanceof Disc ? centre.y : doubleOfFraction(centre.im, "nearest");
    const rounding = (Math.abs(this.x) + Math.abs(this.y)) * powerOfTwo(-48) + powerOfTwo(-1000);
    this.reach = toNumberUp(radius) * (1 + powerOfTwo(-48)) + rounding;
  }
}

/** The disc that is the single point zero. */
export const ORIGIN = new Disc({ re: FRACTION_ZERO, im: FRACTION_ZERO }, ZERO);

/** |a − b|, from above. */
export function distanceUp(a: Point, b: Point): Magnitude {
  return hypotUp(fractionUp(subtractFractions(a.re, b.re)), fractionUp(subtractFractions(a.im, b.im)));
}

/** |a − b|, from below. */
export function distanceDown(a: Point, b: Point): Magnitude {
  return hypotDown(fractionDown(subtractFractions(a.re, b.re)), fractionDown(subtractFractions(a.im, b.im)));
}

/** A lower bound on the gap, if doubles show the centres over `times` the summed radii apart; otherwise zero. */
function gapInDoubles(a: Disc, b: Disc, times = 16): number {
  const distance = Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));
  const reach = a.reach + b.reach;
  return distance > times * reach && distance < Infinity ? distance - reach : 0;
}

function exactGap(a: Disc, b: Disc): Magnitude {
  return subDown(distanceDown(a, b), addUp(a.radius, b.radius));
}

/** True only if the discs have no common point. */
export function areApart(a: Disc, b: Disc): boolean {
  return gapInDoubles(a, b, 1.0001) > 0 || exactGap(a, b).m > 0;
}

/** A lower bound on the distance from a disc's centre to the discs that are not skipped; undefined if all are. */
export function clearance(from: Disc, discs: readonly Disc[], skip: (index: number) => boolean): Magnitude | undefined {
  const centre = new Disc(from, ZERO);
  let plain = Infinity;
  const gaps: Magnitude[] = [];
  for (let i = 0; i < discs.length; i++) {
    if (skip(i)) continue;
    const gap = gapInDoubles(centre, discs[i]);
    if (gap > 0) plain = Math.min(plain, gap);
    else gaps.push(exactGap(centre, discs[i]));
  }
  if (plain < Infinity) gaps.push(magnitude(plain));
  return gaps.length > 0 ? gaps.reduce(lesser) : undefined;
}

/** Splits the discs, by index, into groups such that discs of different groups have no common point. */
export function separate(discs: readonly Disc[]): number[][] {
  return components(discs.length, (i, j) => !areApart(discs[i], discs[j]));
}

/** The same number as a point. */
export function pointOfDyadic({ re, im }: Complex<BigFloat>): Point {
  return { re: fractionOfDyadic(re), im: fractionOfDyadic(im) };
}

/** A disc for a problem whose eigenvalues are the caller's times a positive factor, as a disc for the caller's. */
export function unscaledDisc({ factor }: { readonly factor: Rational }, { re, im, radius }: Disc): Disc {
  return new Disc(
    { re: divideFractions(re, factor), im: divideFractions(im, factor) },
    divUp(radius, fractionDown(factor)),
  );
}

/** A disc that holds the image of another under multiplication by a positive number. */
export function scaledDisc({ re, im, radius }: Disc, factor: Rational): Disc {
  return new Disc(
    { re: multiplyFractions(re, factor), im: multiplyFractions(im, factor) },
    mulUp(radius, fractionUp(factor)),
  );
}

/** About the bits by which a disc is too wide. */
export function missingBits({ re, im, radius }: Disc, bits: number): number {
  return log2Of(radius) - Math.max(log2Fraction(re), log2Fraction(im)) + bits;
}

/** The indices of the discs that hold a point, or are joined to one that does by a chain of discs that meet. */
export function discsAt(point: Disc, discs: readonly Disc[]): number[] {
  if (discs.every((disc) => areApart(disc, point))) return [];
  return separate([point, ...discs])[0]
    .slice(1)
    .map((i) => i - 1);
}
