// The exact values of decimals that a proof printed. The input limits do not apply, as a radius may be far beyond them.
import { discContains } from "../../scalar/exact/contains.js";
import { formatDecimal } from "../../scalar/exact/format.js";
import { decimalFraction, type Rational } from "../../scalar/exact/fraction.js";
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

/** @internal Whether a number, or all of an enclosure, lies in a printed disc. */
export function printedContains({ re, im, radius }: DiscText, value: unknown): boolean {
  return discContains({ re: valueOfPrinted(re), im: valueOfPrinted(im) }, valueOfPrinted(radius), value);
}
