// Singular vectors that belong together. If V is an orthonormal basis of an invariant subspace of AᴴA, and AV has full
// rank, its polar decomposition AV = U·S gives an orthonormal U and a Hermitian S > 0 with Aᴴ·U = V·S.
// If ‖I − YᴴY‖ ≤ η < 1, then Y has full rank and is within η of its polar factor, as |s − 1| ≤ |s² − 1|.
import { checkpoint } from "../../kernel/interrupt.js";
import { Ball } from "../../matrix/long/ball.js";
import { spell } from "../../matrix/long/decimal.js";
import { decimalFraction, divideFractions, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, isLess, log2Of, magnitude, type Magnitude, mulUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import type { ProvedBasis } from "../vectors/basis.js";

/** Newton–Schulz steps: each multiplies the least singular value by 1.5, and in the end squares the error. */
const MOST_STEPS = 80;

const scalarBall = (k: number, value: Rational, bits: number): Ball =>
  Ball.of(k, k, bits, (i, j) => ({ re: i === j ? value : 0, im: 0 }));

/** η for all members, if it is below one half. The 1-norm of a Hermitian matrix bounds its 2-norm. */
function polarDistance(y: Ball, bits: number): Magnitude | undefined {
  const eta = Ball.identity(y.cols).minus(y.adjoint().times(y, bits)).oneNorm();
  return isLess(eta, magnitude(0.5)) ? eta : undefined;
}

/** A guess: T for which X·T is orthonormal, by the iteration of Newton and Schulz. */
function orthonormalizing(x: Ball, bits: number): Ball {
  const identity = Ball.identity(x.cols);
  const gram = x.point().adjoint().times(x.point(), bits).point();
  const half = scalarBall(x.cols, shiftFraction(rational.one, -1), 1);
  const goal = Math.max(log2Of(x.radius), 8 - bits) + Math.log2(x.cols);
  let t = scalarBall(x.cols, shiftFraction(rational.one, -Math.max(0, Math.ceil(log2Of(gram.oneNorm()) / 2 - 0.5))), 1);
  for (let step = 0; step < MOST_STEPS; step++) {
    checkpoint();
    const error = identity.minus(t.adjoint().times(gram.times(t, bits).point(), bits)).point();
    if (error.size <= goal) break;
    t = t.plus(t.times(error.times(half, bits).point(), bits)).point(bits);
  }
  return t;
}

/** For each member X, the ball holds an orthonormal basis of its range, within `distance` of X·T in the 2-norm. */
function orthonormalBasis(x: Ball, bits: number): { ball: Ball; t: Ball; distance: Magnitude } | undefined {
  const t = orthonormalizing(x, bits);
  const y = x.times(t, bits);
  const distance = polarDistance(y, bits);
  return distance && { ball: y.widened(distance), t, distance };
}

/** Right vectors V, their image A·V and, where they are proved, left vectors U. */
export interface SingularBalls {
  readonly right: Ball;
  readonly image: Ball;
  readonly left?: Ball;
}

/**
 * V and U from balls around some basis X of the subspace and around A·X, with ‖A‖₂ ≤ `norm`. `value` is a guess at the
 * singular values, or zero if no U is wanted.
 */
export function singularBalls(
  x: Ball,
  ax: Ball,
  norm: Magnitude,
  value: Rational,
  bits: number,
): SingularBalls | undefined {
  const v = orthonormalBasis(x, bits);
  if (!v) return undefined;
  const image = ax.times(v.t, bits).widened(mulUp(norm, v.distance));
  if (value.num <= 0n) return { right: v.ball, image };
  const w = image.times(scalarBall(x.cols, divideFractions(rational.one, value), bits).point(), bits);
  const distance = polarDistance(w, bits);
  return { right: v.ball, image, left: distance && w.widened(distance) };
}

/** A ball around orthonormal vectors that are orthogonal to the orthonormal ones in `u`, from any guess at them. */
export function complementOf(u: Ball, guess: Ball, bits: number): Ball | undefined {
  return orthonormalBasis(guess.minus(u.times(u.adjoint().times(guess, bits), bits)), bits)?.ball;
}

/** The midpoint in decimals. Its entries must be below 2. */
export function printBall({ re, im, radius, rows, cols }: Ball, places: number): ProvedBasis {
  const [x, y] = [spell(re, places), im && spell(im, places)];
  const columns = Array.from({ length: cols }, (_, j) =>
    Array.from({ length: rows }, (_, i) => ({ re: x(i + j * rows, false), im: y ? y(i + j * rows, false) : "0" })),
  );
  // `spell` errs by at most 0.7 units of the last place in each part, so by less than one unit in modulus.
  return { columns, radius: addUp(radius, fractionUp(decimalFraction(1n, -places))) };
}
