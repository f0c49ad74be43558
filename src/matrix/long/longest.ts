import { scoped } from "../../kernel/heap.js";
import { addUp, magnitude, type Magnitude } from "../../scalar/magnitude.js";
import { mapParts } from "../parts.js";
import type { FixedBall } from "../scaled-problem.js";
import { keepParts, type Kept } from "./copies.js";
import { Fixed } from "./fixed.js";
import type { Long } from "./long.js";

/** Fresh balls down to any plane, cut from the longest that `compute` has given. It may leave out a zero `im`. */
export function keepingLongest(
  isComplex: boolean,
  compute: (bottom: number) => FixedBall,
): (bottom: number) => FixedBall {
  let longest: { bottom: number; midpoint: Kept<Long>; radius: Magnitude } | undefined;
  return (bottom) => {
    if (!longest || (longest.bottom < bottom && longest.radius.m > 0)) {
      longest = scoped(() => {
        const ball = compute(bottom);
        return { bottom, midpoint: keepParts(ball), radius: ball.radius };
      });
    }
    // The limbs below a plane weigh less than one unit of it.
    const { re, im } = mapParts(longest.midpoint(), (part) => part.planes(part.top, bottom));
    const radius = addUp(longest.radius, magnitude(1, -re.width * bottom));
    return { re, im: im ?? (isComplex ? Fixed.zeros(re.rows, re.cols, 1, 1, re.width) : null), radius };
  };
}
