import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { discContains } from "../../scalar/exact/contains.js";
import { centreAndRadius, type DiscText, provedText } from "./enclosure-text.js";
import { valueOfPrinted } from "./printed.js";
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

/** @internal Whether a number, or all of an enclosure, lies in a printed disc. */
export function printedContains({ re, im, radius }: DiscText, value: unknown): boolean {
  return discContains({ re: valueOfPrinted(re), im: valueOfPrinted(im) }, valueOfPrinted(radius), value);
}

/** @internal Its text has at most `digits` digits; without them, it is the centre ± the radius. */
export function complexEnclosure({ re, im, radius }: DiscText, digits?: number, isReal = false): ComplexEnclosure {
  const disc = { re, im, radius, ...(isReal && radius !== "0" && { isReal }) };
  return withMethods(disc, {
    contains: (value: ScalarEntry) => printedContains(disc, value),
    toString: () => (digits === undefined ? centreAndRadius(disc) : provedText(disc, digits, isReal)),
  });
}
