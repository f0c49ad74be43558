// Prints real and complex quantities, each to digits of its own.
import { leadingPlace } from "../../scalar/exact/format.js";
import { hypotUp } from "../../scalar/magnitude.js";
import { Disc } from "../disc.js";
import { type ComplexEnclosure, complexEnclosure, hasOwnDigits, printDisc } from "./complex-enclosure.js";
import { digitsInTime, guardDigits } from "./decimal.js";
import { timesPowerOfTen } from "./printed.js";
import {
  FAR_EXPONENT,
  log2Reach,
  middleOf,
  printQuantity,
  type Quantity,
  radiusOf,
  withPointMoved,
} from "./quantity.js";
import type { RealEnclosure } from "./real-enclosure.js";
import { type Printing, type ProofStatus, statusOf } from "./status.js";

/** @internal A real quantity, or the two parts of a complex one. They are both exact, or both intervals. */
export type Value = readonly [re: Quantity, im?: Quantity];

function printComplex(re: Quantity, im: Quantity, digits: number): { enclosure: ComplexEnclosure; hasDigits: boolean } {
  const size = Math.max(log2Reach(re), log2Reach(im));
  const places = !("num" in re) && Number.isFinite(size) && Math.abs(size) > FAR_EXPONENT ? leadingPlace(size) : 0;
  const [x, y] = [re, im].map((part) => ("num" in part || places === 0 ? part : withPointMoved(part, places, digits)));
  const [across, up] = [radiusOf(x), radiusOf(y)];
  if (!across || !up)
    return { enclosure: complexEnclosure({ re: "0", im: "0", radius: "Infinity" }), hasDigits: false };
  const disc = printDisc(
    new Disc({ re: middleOf(x), im: middleOf(y) }, hypotUp(across, up)),
    digits + guardDigits(1),
    2,
  );
  const [a, b, radius] = [disc.re, disc.im, disc.radius].map((text) => timesPowerOfTen(text, places));
  const enclosure = complexEnclosure({ re: a, im: b, radius }, digits, log2Reach(im) === -Infinity);
  return { enclosure, hasDigits: hasOwnDigits(disc, digits) };
}

/** @internal The printed values, which are taken as proved, and their status. With `isDoubtful` that is "limited". */
export function printValues(
  values: readonly Value[],
  request: Printing,
  { isDoubtful, reason }: { isDoubtful: boolean; reason: string },
): { proofStatus: ProofStatus; enclosures: (RealEnclosure | ComplexEnclosure)[] } {
  let hasAllDigits = !isDoubtful;
  const enclosures = values.map(([re, im]) => {
    const digits = digitsInTime(request.digits, request.budget.isOverdue);
    const { enclosure, hasDigits } = im ? printComplex(re, im, digits) : printQuantity(re, digits);
    hasAllDigits &&= hasDigits && (digits === request.digits || enclosure.radius === "0");
    return enclosure;
  });
  return { proofStatus: statusOf(request, hasAllDigits, reason), enclosures };
}
