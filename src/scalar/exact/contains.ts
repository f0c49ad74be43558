// Whether one enclosure lies in another, decided in exact fractions.
import { readerTo, withoutFormulas } from "../formula/substitute.js";
import { type Enclosed, readEnclosed } from "./enclosed.js";
import { fractionOf, log2Exact } from "./entry.js";
import {
  addFractions,
  compareFractions,
  multiplyFractions,
  type Rational,
  subtractFractions,
  log2Fraction,
} from "./fraction.js";
import { absolute } from "./integer.js";
import type { Exact } from "./parse.js";

const square = (q: Rational): Rational => multiplyFractions(q, q);

function isWithin({ middle, reach, isDisc }: Enclosed, centre: Exact, radius: Rational): boolean {
  // A disc is inside if its centre is at least its radius from the edge; a rectangle, if its farthest corner is.
  const room = isDisc ? subtractFractions(radius, reach.re) : radius;
  const [x, y] = (["re", "im"] as const).map((part) => {
    const { num, den } = subtractFractions(fractionOf(middle[part]), fractionOf(centre[part]));
    const offset = { num: absolute(num), den };
    return square(isDisc ? offset : addFractions(offset, reach[part]));
  });
  return room.num >= 0n && compareFractions(addFractions(x, y), square(room)) <= 0;
}

/** Reads a value, and a formula so finely that its own width hardly counts beside this radius. */
function readAgainst(value: unknown, { re, im }: Exact, radius: Rational | null): Enclosed | null {
  const bits = radius?.num ? Math.max(log2Exact(re), log2Exact(im)) - log2Fraction(radius) : 0;
  return readEnclosed(withoutFormulas(value, readerTo(Math.ceil(Math.max(0, bits)) + 128)));
}

/** Whether a number, or all of an interval or enclosure, lies in a closed disc. */
export function discContains(centre: Exact, radius: Rational, value: unknown): boolean {
  const enclosed = readAgainst(value, centre, radius);
  return enclosed !== null && isWithin(enclosed, centre, radius);
}

/** The same for the real numbers within `radius` of `centre`. Null stands for an infinite radius. */
export function intervalContains(centre: Rational, radius: Rational | null, value: unknown): boolean {
  const enclosed = readAgainst(value, { re: centre, im: 0 }, radius);
  if (!enclosed) return radius === null;
  if (enclosed.middle.im !== 0 || enclosed.reach.im.num !== 0n) return false;
  return radius === null || isWithin(enclosed, { re: centre, im: 0 }, radius);
}
