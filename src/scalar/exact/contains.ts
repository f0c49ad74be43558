// Whether one enclosure lies in another, decided in exact fractions.
import { type Enclosed, readEnclosed } from "./enclosed.js";
import { fractionOf } from "./entry.js";
import { addFractions, compareFractions, multiplyFractions, type Rational, subtractFractions } from "./fraction.js";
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

/** Whether a number, or all of an interval or enclosure, lies in a closed disc. */
export function discContains(centre: Exact, radius: Rational, value: unknown): boolean {
  const enclosed = readEnclosed(value);
  return enclosed !== null && isWithin(enclosed, centre, radius);
}

/** The same for the real numbers within `radius` of `centre`. Null stands for an infinite radius. */
export function intervalContains(centre: Rational, radius: Rational | null, value: unknown): boolean {
  const enclosed = readEnclosed(value);
  if (!enclosed) return radius === null;
  if (enclosed.middle.im !== 0 || enclosed.reach.im.num !== 0n) return false;
  return radius === null || isWithin(enclosed, { re: centre, im: 0 }, radius);
}
