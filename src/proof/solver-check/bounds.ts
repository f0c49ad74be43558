// The error that a solver's answer is allowed, and the printing of proved ranges as decimals.
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import type { Rounding } from "../../scalar/exact/integer.js";
import {
  addDown,
  addUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  magnitude,
  type Magnitude,
  mulDown,
  mulUp,
  subDown,
} from "../../scalar/magnitude.js";
import type { Point } from "../disc.js";
import type { Printed } from "../result/decimal.js";
import { printFraction } from "../result/quantity.js";
import { rangeEnclosure } from "../result/range-enclosure.js";
import { type Format, radixPower } from "./format.js";
import { lengthDown, lengthUp } from "./gaussian.js";
import { type Range, roundTo, unitFor } from "./grid.js";

/** Bounds on the Frobenius norm of a matrix with these entries. */
export function normRange(points: readonly Point[]): Range {
  const { entries, unit, slack } = roundTo(points, unitFor(points, 64));
  return { lower: subDown(lengthDown(entries, unit), slack), upper: addUp(lengthUp(entries, unit), slack) };
}

/** Bounds on tolerance·n·(ε·size + floor), where ε is the format's spacing of numbers just above one. */
export function allowance(
  { format, tolerance }: { format: Format; tolerance: number },
  n: number,
  size: Range,
  floor: Magnitude,
): Range {
  const epsilon = radixPower(format, 1 - format.places);
  const [factor, order] = [magnitude(tolerance), magnitude(n)];
  return {
    lower: mulDown(mulDown(factor, order), addDown(mulDown(fractionDown(epsilon), size.lower), floor)),
    upper: mulUp(mulUp(factor, order), addUp(mulUp(fractionUp(epsilon), size.upper), floor)),
  };
}

/** A magnitude to three digits. */
export function printShort(x: Magnitude, rounding: Rounding): Printed {
  return printFraction(fractionOfDyadic(dyadicOf(x)), 3, rounding);
}

/** The range in decimals, rounded outward. */
export function boundsOf(range: Range): ReturnType<typeof rangeEnclosure<{ lower: string; upper: string }>> {
  const [lower, upper] = [printShort(range.lower, "down"), printShort(range.upper, "up")];
  const span = { lower: lower.value, upper: upper.value };
  return rangeEnclosure(
    { lower: lower.text, upper: upper.text },
    () => span,
    () => [lower.text, upper.text],
  );
}
