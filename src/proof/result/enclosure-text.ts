// An enclosure as text: only the digits that are proved.
import { Decimal } from "decimal.js";
import { DIGITS_PER_BIT, joinParts, layOutDecimal, leadingPlace } from "../../scalar/exact/format.js";

/** Decimals that are never rounded. They stay in base ten, so that the time is linear in the length. */
const Exact = Decimal.clone({ defaults: true, precision: 1e9 });

/** The place of the first digit, or the next one for a number that is all but a power of ten. */
function placeOf(x: Decimal): number {
  return x.isZero()
    ? -Infinity
    : x.e +
        leadingPlace(
          Math.log10(Math.abs(parseFloat(x.toExponential(16, Decimal.ROUND_DOWN).split("e")[0]))) / DIGITS_PER_BIT,
        );
}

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
  const [re, im, radius] = [disc.re, disc.im, disc.radius].map((text) => new Exact(text));
  const leading = Math.max(placeOf(re), placeOf(im));
  // Rounding errs by half a unit, so the radius may take the other half.
  let place = Math.max(leading - digits + 1, radius.e);
  while (radius.greaterThan(`5e${place - 1}`)) place++;
  if (place > leading) return centreAndRadius(disc);
  const [x, y] = [re, im].map((part) => {
    const mantissa = part.times(`1e${-place}`).toDecimalPlaces(0, Decimal.ROUND_HALF_EVEN);
    if (!mantissa.isZero()) return layOutDecimal(mantissa.isNegative(), mantissa.abs().toFixed(), place);
    // A part that rounds to zero is laid out like the other, so that it shows how many of its places are proved.
    return layOutDecimal(false, "0".repeat(leading - place + 1), place).replace(/^0+(?=0)/, "");
  });
  return isReal ? x : joinParts(x, y);
}
