// From exact discs to decimal ones. Each decimal disc, exactly as printed, contains the discs that it covers.
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { formatDecimal, leadingPlace, roundToPlace } from "../../scalar/exact/format.js";
import {
  addFractions,
  compareFractions,
  decimalFraction,
  log2Fraction,
  type Rational,
  shiftFraction,
  FRACTION_ZERO,
} from "../../scalar/exact/fraction.js";
import {
  addUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  greater,
  isLess,
  log2Of,
  type Magnitude,
  mulDown,
  ZERO,
} from "../../scalar/magnitude.js";
import { Disc, distanceDown, distanceUp, ORIGIN, type Point, separate } from "../disc.js";

/** A decimal number, as text and as the fraction that the text means. */
export interface Printed {
  readonly text: string;
  readonly value: Rational;
}

/** A printed disc, which covers the exact discs with these indices. */
export interface DecimalDisc {
  readonly re: Printed;
  readonly im: Printed;
  readonly radius: Printed;
  readonly indices: number[];
  /** The same disc, with its radius rounded up. */
  readonly disc: Disc;
}

function printed(q: Rational, place: number, rounding: "nearest" | "up"): Printed {
  const mantissa = roundToPlace(q, place, rounding);
  return {
    text: formatDecimal(mantissa, place),
    value: mantissa === 0n ? FRACTION_ZERO : decimalFraction(mantissa, place),
  };
}

/** A bound, rounded up to a few digits. */
export function printBound(bound: Magnitude, digits = 2): Printed {
  return printed(fractionOfDyadic(dyadicOf(bound)), bound.m === 0 ? 0 : leadingPlace(log2Of(bound)) + 1 - digits, "up");
}

/** 10^−digits, from below. */
export function tolerance(digits: number): Magnitude {
  return fractionDown(decimalFraction(1n, -digits));
}

/** The digits printed beyond those asked: enough that a chain of n discs, merged for touching, is still narrow. */
export function guardDigits(n: number): number {
  return 2 + String(n).length;
}

function middleOf(discs: readonly Disc[]): Point {
  const middle = (part: "re" | "im"): Rational => {
    const sorted = discs.map((disc) => disc[part]).sort(compareFractions);
    return shiftFraction(addFractions(sorted[0], sorted[sorted.length - 1]), -1);
  };
  return { re: middle("re"), im: middle("im") };
}

/** A decimal disc around the chosen discs. Its centre has at most `digits` digits, and `spare` below the radius. */
export function coverDiscs(all: readonly Disc[], indices: number[], digits: number, spare = 2): DecimalDisc {
  const middle = indices.length === 1 ? all[indices[0]] : middleOf(indices.map((i) => all[i]));
  const size = Math.max(log2Fraction(middle.re), log2Fraction(middle.im));
  let [widest, reach] = [ZERO, ZERO];
  for (const i of indices) widest = greater(widest, all[i].radius);
  const place =
    size === -Infinity ? 0 : Math.max(leadingPlace(size) - digits + 1, leadingPlace(log2Of(widest)) - spare);
  const [re, im] = [printed(middle.re, place, "nearest"), printed(middle.im, place, "nearest")];
  const centre = { re: re.value, im: im.value };
  for (const i of indices) reach = greater(reach, addUp(distanceUp(centre, all[i]), all[i].radius));
  // Rounding a radius up may merge the disc with the next, and so on. With two digits a long chain would blow up.
  const radius = printBound(reach, indices.length < 8 ? 2 : guardDigits(indices.length));
  return decimalDiscOf(re, im, radius, indices);
}

/** The disc with these decimals. By itself it claims nothing. */
export function decimalDiscOf(re: Printed, im: Printed, radius: Printed, indices: number[]): DecimalDisc {
  return { re, im, radius, indices, disc: new Disc({ re: re.value, im: im.value }, fractionUp(radius.value)) };
}

/** Up to so many digits, a number is printed in a few microseconds. */
const QUICK_DIGITS = 100;

/** The digits to print of the next number: those asked for, or only a few once `isOverdue` holds. */
export function digitsInTime(digits: number, isOverdue?: () => boolean): number {
  return digits > QUICK_DIGITS && isOverdue?.() ? QUICK_DIGITS : digits;
}

/** Covers counting discs by disjoint, sorted decimal ones. A cover of k discs holds exactly k eigenvalues. */
export function decimalDiscs(discs: readonly Disc[], digits: number, isOverdue?: () => boolean): DecimalDisc[] {
  const cover = (indices: number[]): DecimalDisc =>
    coverDiscs(discs, indices, digitsInTime(digits, isOverdue) + guardDigits(discs.length));
  // A large group repeats one disc many times. Such a run gets a single cover from the start.
  const runs: number[][] = [];
  discs.forEach((disc, i) => (disc === discs[i - 1] ? runs[runs.length - 1].push(i) : runs.push([i])));
  let covers = runs.map(cover);
  // Every round but the last lowers the number of covers.
  for (let before = Infinity; covers.length < before;) {
    const old = covers;
    before = old.length;
    covers = separate(old.map(({ disc }) => disc)).map((group) =>
      group.length === 1 ? old[group[0]] : cover(group.flatMap((k) => old[k].indices)),
    );
  }
  // Rounding is monotone, so doubles that differ are in the right order.
  return covers.sort(
    ({ disc: a }, { disc: b }) => a.x - b.x || compareFractions(a.re, b.re) || compareFractions(a.im, b.im),
  );
}

/** True only if the radius is at most `relative` times the centre's modulus. */
export function isNarrow({ disc }: DecimalDisc, relative: Magnitude): boolean {
  return !isLess(mulDown(relative, distanceDown(disc, ORIGIN)), disc.radius);
}
