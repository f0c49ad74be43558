// The exact values of decimals that a proof printed. The input limits do not apply, as a radius may be far beyond them.
import { discContains } from "../../scalar/exact/contains.js";
import { formatDecimal, leadingPlace, roundToPlace } from "../../scalar/exact/format.js";
import { decimalFraction, log2Fraction, type Rational } from "../../scalar/exact/fraction.js";
import type { Rounding } from "../../scalar/exact/integer.js";
import type { Printed } from "./decimal.js";
import type { DiscText } from "./enclosure-text.js";

function partsOfPrinted(text: string): [mantissa: bigint, exponent: number] {
  const [digits, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = digits.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** The value of one of our own finite decimals. */
export function valueOfPrinted(text: string): Rational {
  return decimalFraction(...partsOfPrinted(text));
}

/** Such a decimal times 10^k, exactly. */
export function timesPowerOfTen(text: string, k: number): string {
  const [mantissa, exponent] = partsOfPrinted(text);
  return formatDecimal(mantissa, exponent + k);
}

/** q rounded to about `digits` significant digits, as text and as the fraction that the text means. */
export function printFraction(q: Rational, digits: number, rounding: Rounding = "nearest"): Printed {
  if (q.num === 0n) return { text: "0", value: q };
  const place = leadingPlace(log2Fraction(q)) - digits + 1;
  const mantissa = roundToPlace(q, place, rounding);
  return { text: formatDecimal(mantissa, place), value: decimalFraction(mantissa, place) };
}

/** @internal Whether a number, or all of an enclosure, lies in a printed disc. */
export function printedContains({ re, im, radius }: DiscText, value: unknown): boolean {
  return discContains({ re: valueOfPrinted(re), im: valueOfPrinted(im) }, valueOfPrinted(radius), value);
}
