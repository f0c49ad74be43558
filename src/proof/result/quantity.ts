// From a real interval to `{ value, radius }`. The enclosure holds for the decimals exactly as printed.
import { bigFloat } from "../../scalar/big-float.js";
import { repeatedProduct } from "../../scalar/elementary/integers.js";
import { addDyadics, type BigFloat, fractionOfDyadic, log2Dyadic, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT, formatDecimal, leadingPlace, roundToPlace } from "../../scalar/exact/format.js";
import { decimalFraction, log2Fraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import type { Rounding } from "../../scalar/exact/integer.js";
import { interval, type Interval } from "../../scalar/interval.js";
import { greater, type Magnitude, sizeUp, timesUp, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { coverDiscs, guardDigits, isNarrow, printBound, type Printed, tolerance } from "./decimal.js";
import { timesPowerOfTen } from "./printed.js";
import { realEnclosure, type RealEnclosure } from "./real-enclosure.js";

/** A real number that is known to lie in an interval, or is known exactly. */
export type Quantity = Interval<BigFloat> | Rational;

/** The interval that says nothing. It prints with the radius "Infinity". */
export const UNKNOWN: Interval<BigFloat> = Object.freeze({ lower: null, upper: null });

/** Whether a bounded interval holds zero and other numbers too. */
export function mayBeZero(x: Quantity): boolean {
  if ("num" in x || x.lower === null) return false;
  return x.lower.mantissa <= 0n && x.upper.mantissa >= 0n && x.lower.mantissa !== x.upper.mantissa;
}

/** The radius about zero of an interval that may be zero, and otherwise half its width; undefined if unbounded. */
export function radiusOf(x: Quantity): Magnitude | undefined {
  if ("num" in x) return ZERO;
  if (x.lower === null) return undefined;
  if (mayBeZero(x)) return greater(sizeUp(x.lower), sizeUp(x.upper));
  return timesUp(sizeUp(subtractDyadics(x.upper, x.lower)), 0.5);
}

/** The centre that goes with `radiusOf`. */
export function middleOf(x: Quantity): Rational {
  if ("num" in x) return x;
  if (x.lower === null || mayBeZero(x)) return rational.zero;
  return shiftFraction(fractionOfDyadic(addDyadics(x.lower, x.upper)), -1);
}

/** About log₂ of the greatest modulus in a quantity; for choices, never for bounds. It is −∞ only for zero. */
export function log2Reach(x: Quantity): number {
  return "num" in x
    ? log2Fraction(x)
    : x.lower === null
      ? Infinity
      : Math.max(log2Dyadic(x.lower), log2Dyadic(x.upper));
}

/** Beyond 2^±this, the exact power of ten costs far more than the digits that are printed. */
export const FAR_EXPONENT = 100_000;

/** Encloses x / 10^places, by repeated squaring. */
export function withPointMoved(x: Interval<BigFloat>, places: number, digits: number): Interval<BigFloat> {
  const field = interval(bigFloat(Math.ceil(digits / DIGITS_PER_BIT) + 128));
  const power = repeatedProduct(field, field.from(10), BigInt(Math.abs(places)));
  return places > 0 ? field.div(x, power) : field.mul(x, power);
}

/** The printed form, and whether its radius is at most 10^−digits times its value's modulus. */
export function printQuantity(x: Quantity, digits: number): { enclosure: RealEnclosure; hasDigits: boolean } {
  const radius = radiusOf(x);
  if (!radius) return { enclosure: realEnclosure("0", "Infinity", digits), hasDigits: false };
  const size = log2Reach(x);
  if (!("num" in x) && Math.abs(size) > FAR_EXPONENT && radius.m > 0) {
    const places = leadingPlace(size);
    const { enclosure, hasDigits } = printQuantity(withPointMoved(x, places, digits), digits);
    const [value, reach] = [enclosure.value, enclosure.radius].map((text) => timesPowerOfTen(text, places));
    return { enclosure: realEnclosure(value, reach, digits), hasDigits };
  }
  if (mayBeZero(x)) return { enclosure: realEnclosure("0", printBound(radius).text, digits), hasDigits: false };
  const cover = coverDiscs([new Disc({ re: middleOf(x), im: rational.zero }, radius)], [0], digits + guardDigits(1));
  return {
    enclosure: realEnclosure(cover.re.text, cover.radius.text, digits),
    hasDigits: isNarrow(cover, tolerance(digits)),
  };
}

/** q rounded to about `digits` significant digits, as text and as the fraction that the text means. */
export function printFraction(q: Rational, digits: number, rounding: Rounding = "nearest"): Printed {
  if (q.num === 0n) return { text: "0", value: q };
  const place = leadingPlace(log2Fraction(q)) - digits + 1;
  const mantissa = roundToPlace(q, place, rounding);
  return { text: formatDecimal(mantissa, place), value: decimalFraction(mantissa, place) };
}
