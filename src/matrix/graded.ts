// The singular vectors of F = L·Δ, for a well-conditioned L and a diagonal Δ of powers of two with any range.
// With a diagonal Σ of powers of two near the singular values, F·V·Σ⁻¹ = L·Z for Z = Δ·V·Σ⁻¹. For the true vectors both
// V and Z are of moderate size. So a guess H holds the greater of V_ij and Z_ij, and short fixed point serves for all.
import { heap, loops } from "../kernel/heap.js";
import { countWork } from "../kernel/interrupt.js";
import { powerOfTwo } from "../scalar/exact/double.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import { addUp, magnitude, mulUp, timesUp, ZERO } from "../scalar/magnitude.js";
import { Ball, BALL_WIDTH, planeAt } from "./long/ball.js";
import { capacity } from "./long/fixed.js";
import { addLongProduct } from "./long/long-product.js";
import { type Long, topOf } from "./long/long.js";
import { listParts, mapParts } from "./parts.js";

/** F = L·diag(2^exponents). */
export interface GradedFactor {
  readonly l: Ball;
  readonly exponents: readonly number[];
}

/** H, and the exponents of Σ. */
export interface GradedVectors {
  readonly h: Long;
  readonly exponents: readonly number[];
}

/** A ball around x with entry (i, j) times 2^shift(i, j), in row places[i]. Its planes run from `top` to `last`. */
export function shiftedEntries(
  x: Long,
  shift: (i: number, j: number) => number,
  [top, last]: readonly [number, number],
  places?: readonly number[],
): Ball {
  const { rows, cols, width } = x.re;
  const bottom = last + 2;
  const ball = Ball.zeros(rows, cols, top, bottom, !!x.im);
  listParts(x).forEach((part, index) => {
    const [from, to, memory] = [part.trimmed(), listParts(ball)[index], heap];
    to.checkRoom(top, bottom, from);
    for (let j = 0; j < cols; j++) {
      countWork(10 * rows * to.limbs);
      for (let i = 0; i < rows; i++) {
        // The power of two is an integer factor below 2^width, and a move down by whole planes.
        const down = Math.ceil(-shift(i, j) / width);
        const factor = powerOfTwo(width * down + shift(i, j));
        const [source, target] = [i + j * rows, (places?.[i] ?? i) + j * rows];
        for (let k = from.top; k <= from.bottom && k + down <= bottom; k++) {
          const limb = memory[from.plane(k) + source];
          if (limb === 0) continue;
          if (k + down < top) throw new Error("fixed-point overflow");
          memory[to.plane(k + down) + target] = limb * factor;
        }
      }
    }
    to.carry(top, bottom);
  });
  // Each plane left out holds at most 2^(2·width − 2). With the two spare planes they weigh under 0.6 units of the
  // last plane, in each part.
  const { re, im } = mapParts(ball, (part) => part.planes(top, last).trimmed());
  return new Ball(re, im, magnitude(1, -width * last));
}

/**
 * A ball around XᴴX, for half the work of a product. Of two different planes of X only one product is taken, and the
 * other is its conjugate transpose.
 */
function gramBall(x: Ball, bits: number): Ball {
  const { rows: n, cols } = x;
  const { top, bottom } = x.planeRange();
  if (top > bottom || n > capacity(BALL_WIDTH)) return x.adjoint().times(x, bits);
  const last = planeAt(-bits - Math.log2(n) - 6) + 1;
  const adjoint = x.adjoint();
  const [mixed, squares] = [0, 1].map(() => Ball.zeros(cols, cols, 2 * top - 2, last, !!x.im));
  const planes = (ball: Ball, first: number, end: number): Long => mapParts(ball, (part) => part.planes(first, end));
  let lost = ZERO;
  for (let k = top; k <= bottom; k++) {
    const left = planes(adjoint, k, k);
    const across = addLongProduct(mixed, 1, left, planes(x, k + 1, bottom));
    lost = [lost, across, across, addLongProduct(squares, 1, left, planes(x, k, k))].reduce(addUp);
  }
  // XᴴX − X̃ᴴX̃ = (X − X̃)ᴴ·X + X̃ᴴ·(X − X̃), where X is any member and X̃ the midpoint.
  return mixed
    .plus(mixed.adjoint())
    .plus(squares)
    .widened(addUp(lost, timesUp(mulUp(x.radius, x.oneNorm()), 2)));
}

/** Balls around V, Z, U = L·Z, P = UᴴU and Q = VᴴV, with radii of about 2^−bits. */
export function gradedProducts(
  factor: GradedFactor,
  { h, exponents }: GradedVectors,
  bits: number,
): Record<"v" | "z" | "u" | "p" | "q", Ball> {
  const planes = [Math.min(topOf(h), 0) - 2, planeAt(-bits - 2 * Math.log2(h.re.rows))] as const;
  const v = shiftedEntries(h, (i, j) => Math.min(0, exponents[j] - factor.exponents[i]), planes);
  const z = shiftedEntries(h, (i, j) => Math.min(0, factor.exponents[i] - exponents[j]), planes);
  const u = factor.l.times(z, bits);
  return { v, z, u, p: gramBall(u, bits), q: gramBall(v, bits) };
}

/** Takes the real diagonal out of a ball's midpoint, which is left with zeros there. */
export function takeDiagonal(ball: Ball): BigFloat[] {
  const diagonal = Array.from({ length: ball.rows }, (_, j) => ball.re.get(j, j));
  for (const part of listParts(ball)) {
    for (let k = part.top; k <= part.bottom; k++) loops.scale(part.rows, 0, part.plane(k), part.rows + 1);
  }
  return diagonal;
}
