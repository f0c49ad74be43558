import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { isLess, magnitude, mulDown } from "../../scalar/magnitude.js";
import { areApart, type Disc, distanceDown, ORIGIN } from "../disc.js";
import { coverDiscs, tolerance } from "./decimal.js";
import { centreAndRadius, type DiscText, provedText } from "./enclosure-text.js";
import { printedContains } from "./printed.js";
import { withMethods } from "./with-methods.js";

/** A complex number within `radius` of re + im·i. All three are decimals, and the claim holds for them as written. */
export interface ComplexEnclosure {
  readonly re: string;
  readonly im: string;
  readonly radius: string;
  /** True if the number is proved real although the radius is not zero. Its absence proves nothing. */
  readonly isReal?: boolean;
  /** Whether a number, or all of an enclosure, lies in the disc, decided exactly. */
  contains(value: ScalarEntry): boolean;
  /** The proved digits: each part is within one unit of its last digit. Or else the centre ± the radius. */
  toString(): string;
}

/** @internal Its text has at most `digits` digits; without them, it is the centre ± the radius. */
export function complexEnclosure({ re, im, radius }: DiscText, digits?: number, isReal = false): ComplexEnclosure {
  const disc = { re, im, radius, ...(isReal && radius !== "0" && { isReal }) };
  return withMethods(disc, {
    contains: (value: ScalarEntry) => radius === "Infinity" || printedContains(disc, value),
    toString: () => (digits === undefined ? centreAndRadius(disc) : provedText(disc, digits, isReal)),
  });
}

/** @internal The text of a disc, beside the disc that the text means, with its radius rounded up. */
export interface PrintedDisc extends DiscText {
  readonly disc: Disc;
}

/** @internal A decimal disc around this one, with a centre of at most so many digits. */
export function printDisc(disc: Disc, digits: number, spare = areApart(disc, ORIGIN) ? 1 : -1): PrintedDisc {
  const cover = coverDiscs([disc], [0], digits, spare);
  return { re: cover.re.text, im: cover.im.text, radius: cover.radius.text, disc: cover.disc };
}

/** @internal True only if the radius is at most 10^−digits times the centre's modulus. */
export function hasOwnDigits({ disc }: PrintedDisc, digits: number): boolean {
  return !isLess(mulDown(tolerance(digits), distanceDown(disc, ORIGIN)), disc.radius);
}

/** @internal True only if the radius is at most 10^−digits·2^exponent. */
export function hasPlaces({ disc }: PrintedDisc, digits: number, exponent = 0): boolean {
  return !isLess(mulDown(tolerance(digits), magnitude(1, exponent)), disc.radius);
}

/** @internal Whether the disc may hold zero, and has a radius of at most 10^−digits·2^exponent. */
export function isNarrowZero(printed: PrintedDisc, digits: number, exponent = 0): boolean {
  return !areApart(printed.disc, ORIGIN) && hasPlaces(printed, digits, exponent);
}

/** @internal An entry that a normalization fixes, and that so needs no proof. */
export function fixedEntry(re: "0" | "1"): ComplexEnclosure {
  return complexEnclosure({ re, im: "0", radius: "0" });
}
