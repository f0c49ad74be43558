// Which discs answer a selection.
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import {
  addFractions,
  compareFractions,
  negateFraction,
  type Rational,
  subtractFractions,
  shiftFraction,
} from "../../scalar/exact/fraction.js";
import { absolute, bitLength } from "../../scalar/exact/integer.js";
import { interval } from "../../scalar/interval.js";
import { dyadicOf } from "../../scalar/magnitude.js";
import type { Disc, Point } from "../disc.js";
import { Claim, countOf, type PrintedClaim, type PrintedGroup, unplacedOf } from "./claim.js";

/** A selection that has been checked. Indices count from 0 here, and `end` is not included. */
export type Wanted =
  | { readonly kind: "index"; readonly first: number; readonly end: number }
  | { readonly kind: "interval"; readonly lower: Rational; readonly upper: Rational }
  | Least;

/** The `count` eigenvalues of least key, which is side·Re λ or |λ − point|. The point that is meant is within `blur`. */
export type Least =
  | { readonly kind: "side"; readonly side: 1 | -1; readonly count: number }
  | { readonly kind: "near"; readonly point: Point; readonly count: number; readonly blur?: Rational };

type Range = readonly [lower: Rational, upper: Rational];

function distanceRange(a: Point, b: Point): Range {
  const offset = { re: subtractFractions(a.re, b.re), im: subtractFractions(a.im, b.im) };
  const along = { num: absolute(offset.re.num), den: offset.re.den };
  if (offset.im.num === 0n) return [along, along];
  const plane = complex(interval(bigFloat(64 + 2 * Math.max(bitLength(offset.re.num), bitLength(offset.im.num)))));
  const { lower, upper } = plane.abs(plane.from(offset));
  if (!lower || !upper) throw new Error("a distance overflowed");
  return [fractionOfDyadic(lower), fractionOfDyadic(upper)];
}

function widened([lower, upper]: Range, { radius }: Disc): Range {
  const reach = fractionOfDyadic(dyadicOf(radius));
  return [subtractFractions(lower, reach), addFractions(upper, reach)];
}

/** Bounds on the key over a disc. */
export function keyRange(wanted: Least, disc: Disc): Range {
  if (wanted.kind === "near") {
    const [lower, upper] = widened(distanceRange(disc, wanted.point), disc);
    // Moving the point changes the difference of two distances by at most twice as much.
    return [lower, wanted.blur ? addFractions(upper, shiftFraction(wanted.blur, 1)) : upper];
  }
  const key = wanted.side < 0 ? negateFraction(disc.re) : disc.re;
  return widened([key, key], disc);
}

/** A number that the keys of `count` eigenvalues in these discs do not exceed, if they hold so many. */
export function thresholdOf(wanted: Least, list: readonly PrintedGroup[]): Rational | undefined {
  const ends = list.map(({ cover, discs }) => ({ key: keyRange(wanted, cover.disc)[1], multiplicity: discs.length }));
  let held = 0;
  return ends.sort((a, b) => compareFractions(a.key, b.key)).find((end) => (held += end.multiplicity) >= wanted.count)
    ?.key;
}

/** Leaves out the discs that are proved to hold no wanted eigenvalue. */
export function pick(wanted: Wanted, list: readonly PrintedGroup[]): PrintedGroup[] {
  if (wanted.kind === "index") {
    return list.filter(
      ({ index, discs }) => !index || (index <= wanted.end && index + discs.length > wanted.first + 1),
    );
  }
  if (wanted.kind === "interval") {
    return list.filter(({ cover: { disc } }) => {
      const [lower, upper] = widened([disc.re, disc.re], disc);
      return compareFractions(lower, wanted.upper) <= 0 && compareFractions(wanted.lower, upper) <= 0;
    });
  }
  const threshold = thresholdOf(wanted, list);
  return list.filter(
    ({ cover: { disc } }) => !threshold || compareFractions(keyRange(wanted, disc)[0], threshold) <= 0,
  );
}

/** The same selection for a real spectrum of so many eigenvalues, by index where that is possible. */
export function onRealSpectrum(wanted: Wanted, order: number): Wanted {
  if (wanted.kind === "near") return { ...wanted, point: { re: wanted.point.re, im: { num: 0n, den: 1n } } };
  if (wanted.kind !== "side") return wanted;
  const first = wanted.side > 0 ? 0 : order - wanted.count;
  return { kind: "index", first, end: first + wanted.count };
}

/**
 * Adds the indices to a claim on the whole spectrum. Disjoint discs meet the real axis in the order of their centres.
 * A group that is not proved real has an index only if no other disc has a real part in common with its own.
 */
export function withIndices(claim: PrintedClaim): PrintedClaim {
  const { groups } = claim;
  if (countOf(groups) < claim.subject.order) return claim;
  const areReal = groups.every(({ isReal }) => isReal);
  const spans = areReal ? [] : groups.map(({ cover: { disc } }) => widened([disc.re, disc.re], disc));
  const isApart = (k: number): boolean =>
    spans.every(
      (other, l) => l === k || compareFractions(l < k ? other[1] : spans[k][1], l < k ? spans[k][0] : other[0]) < 0,
    );
  let next = 1;
  const indexed = groups.map((group, k) => {
    next += group.discs.length;
    return isApart(k) ? { ...group, index: next - group.discs.length } : group;
  });
  return new Claim({ ...claim, groups: indexed });
}

/** The wanted groups of a claim on the whole spectrum. The selection is complete unless some are unplaced. */
export function selectedFromWhole(claim: PrintedClaim, wanted: Wanted): PrintedClaim {
  const { groups, subject } = claim;
  const unplaced = unplacedOf(claim);
  const isRealSpectrum = countOf(groups) === subject.order && groups.every(({ isReal, index }) => isReal && index);
  const picked = pick(isRealSpectrum ? onRealSpectrum(wanted, subject.order) : wanted, groups);
  const isClear = (): boolean => false;
  return new Claim({ ...claim, groups: picked, unplaced, isComplete: unplaced === 0, isClear });
}

/** The groups of several printed claims on one problem, in order. Their discs must be disjoint. */
export function joinedGroups(claims: readonly PrintedClaim[]): PrintedGroup[] {
  return claims
    .flatMap(({ groups }) => groups)
    .sort(
      ({ cover: { disc: a } }, { cover: { disc: b } }) => compareFractions(a.re, b.re) || compareFractions(a.im, b.im),
    );
}
