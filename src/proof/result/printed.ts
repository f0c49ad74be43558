// The exact values of decimals that a proof printed. The limits are on input, and a radius may be far beyond them.
import { formatDecimal } from "../../scalar/exact/format.js";
import { decimalFraction, type Rational } from "../../scalar/exact/fraction.js";
import { fractionUp } from "../../scalar/magnitude.js";
import { Disc } from "../disc.js";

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
