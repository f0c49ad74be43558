// An enclosure as text: only the digits that are proved.
import { valueOfPrinted } from "../certify/printed.js";
import { joinParts, layOutDecimal, leadingPlace, roundToPlace } from "../scalar/exact/format.js";
import { compareFractions, decimalFraction, log2Fraction } from "../scalar/exact/fraction.js";
import { absolute } from "../scalar/exact/integer.js";

/** The decimals of a disc. */
export interface DiscText {
  readonly re: string;
  readonly im: string;
  readonly radius: string;
}

/** The centre with all its digits, and the radius unless that is zero. */
export function centreAndRadius({ re, im, radius }: DiscText): string {
  const centre = im === "0" ? re : joinParts(re, im);
  return radius === "0" ? centre : `${centre} ± ${radius}`;
}

/** At most so many digits, with each part within one unit of its last one. Without a proved digit, centre ± radius. */
export function provedText(disc: DiscText, digits: number, isReal: boolean): string {
  if (disc.radius === "0" || disc.radius === "Infinity") return centreAndRadius(disc);
  const [re, im, radius] = [disc.re, disc.im, disc.radius].map(valueOfPrinted);
  const leading = leadingPlace(Math.max(log2Fraction(re), log2Fraction(im)));
  // Rounding errs by half a unit, so the radius may take the other half.
  let place = Math.max(leading - digits + 1, leadingPlace(log2Fraction(radius)));
  while (compareFractions(radius, decimalFraction(5n, place - 1)) > 0) place++;
  if (place > leading) return centreAndRadius(disc);
  const [x, y] = [re, im].map((part) => {
    const mantissa = roundToPlace(part, place, "nearest");
    if (mantissa !== 0n) return layOutDecimal(mantissa < 0n, absolute(mantissa).toString(), place);
    // A part that rounds to zero is laid out like the other, so that it shows how many of its places are proved.
    return layOutDecimal(false, "0".repeat(leading - place + 1), place).replace(/^0+(?=0)/, "");
  });
  return isReal ? x : joinParts(x, y);
}
