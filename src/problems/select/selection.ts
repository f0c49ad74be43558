// The option `select`, and which discs answer it.
import { InputError, located, wholeNumber } from "../../errors.js";
import { vectorOf } from "../../matrix/rows.js";
import { knownOptions } from "../../options.js";
import type { Disc, Point } from "../../proof/disc.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex } from "../../scalar/complex.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { readCentre } from "../../scalar/exact/enclosed.js";
import { type Entry, fractionOf, readReal, type RealEntry } from "../../scalar/exact/entry.js";
import {
  addFractions,
  compareFractions,
  negateFraction,
  type Rational,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { absolute, bitLength } from "../../scalar/exact/integer.js";
import { interval } from "../../scalar/interval.js";
import { dyadicOf } from "../../scalar/magnitude.js";

/**
 * Which eigenvalues to prove, counted with multiplicity. `index` counts from 1, includes both ends, and needs a
 * Hermitian matrix or a definite pencil. `interval` is closed. It, `smallest` and `largest` go by the real part.
 * `near` takes the `count` nearest, by default one. A disc is never split, so a multiple eigenvalue or a tie at the
 * edge of a selection is listed whole.
 */
export type Selection =
  | { readonly index: readonly [first: number, last: number] }
  | { readonly interval: readonly [lower: RealEntry, upper: RealEntry] }
  | { readonly smallest: number }
  | { readonly largest: number }
  | { readonly near: Entry; readonly count?: number };

/** @internal A selection that has been checked. Indices count from 0 here, and `end` is not included. */
export type Wanted =
  | { readonly kind: "index"; readonly first: number; readonly end: number }
  | { readonly kind: "interval"; readonly lower: Rational; readonly upper: Rational }
  | Least;

/** @internal The `count` eigenvalues of least key, which is side·Re λ or |λ − point|. */
export type Least =
  | { readonly kind: "side"; readonly side: 1 | -1; readonly count: number }
  | { readonly kind: "near"; readonly point: Point; readonly count: number };

const KINDS = ["index", "interval", "smallest", "largest", "near"] as const;

/** @internal Checks the option for a matrix of this order. */
export function readSelection(select: unknown, order: number): Wanted {
  const given = knownOptions("select", select, [...KINDS, "count"]);
  const [kind, ...others] = KINDS.filter((name) => given[name] !== undefined);
  if (kind === undefined || others.length > 0) throw new InputError(`select needs exactly one of ${KINDS.join(", ")}`);
  if (given.count !== undefined && kind !== "near") throw new InputError("count goes with near only");
  if (order === 0 && kind !== "interval") throw new InputError("an empty matrix has no eigenvalue to select");
  if (kind === "index") {
    const [from, to] = vectorOf("index", given.index, 2);
    const first = wholeNumber("the first index", from, 1, order);
    return { kind, first: first - 1, end: wholeNumber("the last index", to, first, order) };
  }
  if (kind === "interval") {
    const ends = vectorOf("interval", given.interval, 2);
    const [lower, upper] = located(
      () => "interval",
      () => ends.map((end) => fractionOf(readReal(end))),
    );
    if (compareFractions(lower, upper) > 0) throw new InputError("the interval's lower end is above its upper end");
    return { kind, lower, upper };
  }
  if (kind !== "near")
    return { kind: "side", side: kind === "smallest" ? 1 : -1, count: wholeNumber(kind, given[kind], 1, order) };
  const { re, im } = located(
    () => "near",
    () => readCentre(given.near),
  );
  const count = wholeNumber("count", given.count === undefined ? 1 : given.count, 1, order);
  return { kind, point: { re: fractionOf(re), im: fractionOf(im) }, count };
}

/** @internal A disc that holds exactly `multiplicity` eigenvalues, the first of which has this `index`, from 1. */
export interface Counted {
  readonly disc: Disc;
  readonly multiplicity: number;
  readonly index?: number;
}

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

/** @internal Bounds on the key over a disc. */
export function keyRange(wanted: Least, disc: Disc): Range {
  if (wanted.kind === "near") return widened(distanceRange(disc, wanted.point), disc);
  const key = wanted.side < 0 ? negateFraction(disc.re) : disc.re;
  return widened([key, key], disc);
}

/** @internal A number that the keys of `count` eigenvalues in these discs do not exceed, if they hold so many. */
export function thresholdOf(wanted: Least, list: readonly Counted[]): Rational | undefined {
  const ends = list.map(({ disc, multiplicity }) => ({ key: keyRange(wanted, disc)[1], multiplicity }));
  let held = 0;
  return ends.sort((a, b) => compareFractions(a.key, b.key)).find((end) => (held += end.multiplicity) >= wanted.count)
    ?.key;
}

/** @internal Leaves out the discs that are proved to hold no wanted eigenvalue. */
export function pick<C extends Counted>(wanted: Wanted, list: readonly C[]): C[] {
  if (wanted.kind === "index") {
    return list.filter(
      ({ index, multiplicity }) => !index || (index <= wanted.end && index + multiplicity > wanted.first + 1),
    );
  }
  if (wanted.kind === "interval") {
    return list.filter(({ disc }) => {
      const [lower, upper] = widened([disc.re, disc.re], disc);
      return compareFractions(lower, wanted.upper) <= 0 && compareFractions(wanted.lower, upper) <= 0;
    });
  }
  const threshold = thresholdOf(wanted, list);
  return list.filter(({ disc }) => !threshold || compareFractions(keyRange(wanted, disc)[0], threshold) <= 0);
}

/** @internal The same selection for a real spectrum of so many eigenvalues, by index where that is possible. */
export function onRealSpectrum(wanted: Wanted, order: number): Wanted {
  if (wanted.kind === "near") return { ...wanted, point: { re: wanted.point.re, im: { num: 0n, den: 1n } } };
  if (wanted.kind !== "side") return wanted;
  const first = wanted.side > 0 ? 0 : order - wanted.count;
  return { kind: "index", first, end: first + wanted.count };
}
