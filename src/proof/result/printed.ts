// The exact values of decimals that a proof printed. The limits are on input, and a radius may be far beyond them.
import { formatDecimal, leadingPlace, roundToPlace } from "../../scalar/exact/format.js";
import { decimalFraction, log2Fraction, type Rational } from "../../scalar/exact/fraction.js";
import type { Rounding } from "../../scalar/exact/integer.js";
import { fractionUp } from "../../scalar/magnitude.js";
import { Disc } from "../disc.js";
import type { Printed } from "./decimal.js";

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

/** The same disc, with its radius rounded up. */
export function discOfPrinted({ re, im, radius }: Readonly<Record<"re" | "im" | "radius", string>>): Disc {
  return new Disc({ re: valueOfPrinted(re), im: valueOfPrinted(im) }, fractionUp(valueOfPrinted(radius)));
}

/** q rounded to about `digits` significant digits, as text and as the fraction that the text means. */
export function printFraction(q: Rational, digits: number, rounding: Rounding = "nearest"): Printed {
  if (q.num === 0n) return { text: "0", value: q };
  const place = leadingPlace(log2Fraction(q)) - digits + 1;
  const mantissa = roundToPlace(q, place, rounding);
  return { text: formatDecimal(mantissa, place), value: decimalFraction(mantissa, place) };
}
