// One disc for the whole spectrum of A + E, where the radii are too wide to tell any eigenvalues apart.
// Put M = A − c and a_i ≥ ‖M^(2^i)‖₂. For |z| ≥ r, the resolvent (z − M)⁻¹ is z⁻¹·(I − (M/z)^(2^m))⁻¹ times the product
// of I + (M/z)^(2^i) for i < m. If its norm is below 1/‖E‖₂, then c + z is no eigenvalue of A + E.
import { checkpoint } from "../../kernel/interrupt.js";
import { Ball } from "../../matrix/long/ball.js";
import { bigFloat } from "../../scalar/big-float.js";
import { addDyadics } from "../../scalar/exact/dyadic.js";
import {
  addUp,
  divUp,
  isLess,
  type Magnitude,
  mulDown,
  mulUp,
  ONE,
  sqrtUp,
  subDown,
  timesUp,
} from "../../scalar/magnitude.js";
import { Disc, pointOfDyadic } from "../disc.js";

const SQUARINGS = 5;
const BITS = 60;

/** ‖X‖₂ for every member, from ‖(XᴴX)⁴‖₁. */
export function twoNormOfBall(x: Ball): Magnitude {
  let power = x.adjoint().times(x, 40);
  for (let k = 0; k < 2; k++) power = power.times(power, 40);
  return sqrtUp(sqrtUp(sqrtUp(power.oneNorm())));
}

/** True only if no z of modulus r or more is an eigenvalue of M + E. */
function isBeyond(r: Magnitude, norms: readonly Magnitude[], epsilon: Magnitude): boolean {
  let [product, power] = [epsilon, r];
  for (const norm of norms.slice(0, -1)) {
    [product, power] = [mulUp(product, addUp(ONE, divUp(norm, power))), mulDown(power, power)];
  }
  return isLess(product, mulDown(r, subDown(ONE, divUp(norms[norms.length - 1], power))));
}

/** A disc about the mean eigenvalue that holds the spectrum of A + E for all ‖E‖₂ ≤ ε, with ε > 0. */
export function wholeDisc(a: Ball, epsilon: Magnitude): Disc {
  const n = a.rows;
  const real = bigFloat(BITS);
  const diagonal = Array.from({ length: n }, (_, i) => a.middle(i, i));
  const [re, im] = (["re", "im"] as const).map((part) =>
    real.div(diagonal.map((z) => z[part]).reduce(addDyadics), real.from(n)),
  );
  const centre = Ball.of(n, n, BITS, (i, j) => (i === j ? { re, im } : { re: 0, im: 0 })).point();
  let power = a.minus(centre);
  const norms = [twoNormOfBall(power)];
  for (let k = 0; k < SQUARINGS; k++) {
    checkpoint();
    norms.push(twoNormOfBall((power = power.times(power, BITS))));
  }
  // The sum of the norms is always a bound. Bisection on the logarithm lowers it.
  let [below, above] = [epsilon, addUp(norms[0], epsilon)];
  for (let step = 0; step < 40 && isLess(timesUp(below, 1.002), above); step++) {
    const r = sqrtUp(mulUp(below, above));
    if (isBeyond(r, norms, epsilon)) above = r;
    else below = r;
  }
  return new Disc(pointOfDyadic(centre.middle(0, 0)), above);
}
