// Enclosures of ζ, through the alternating series η(s) = 1 − 2^−s + 3^−s − … = (1 − 2^(1−s))·ζ(s).
import { countWork } from "../../kernel/interrupt.js";
import { type BigFloat, DYADIC_ZERO, shiftDyadic } from "../exact/dyadic.js";
import { bitLength } from "../exact/integer.js";
import { around, type Bounded, type Box, ENTIRE, exactly, type Field, fixed, holdsZero, isWhole } from "./box.js";
import { meet, point, scaled, top, width, working } from "./box.js";
import { sinPi } from "./circular.js";
import { expm1, pow } from "./exponential.js";
import { gamma } from "./gamma.js";
import { logTwo, pi, times } from "./series.js";

/** The Chebyshev polynomials T_n and T_(n+1) at 3. */
function chebyshev(n: number): [bigint, bigint] {
  if (n === 0) return [1n, 3n];
  const [a, b] = chebyshev(n >> 1);
  return n % 2 === 0 ? [2n * a * a - 1n, 2n * a * b - 3n] : [2n * a * b - 3n, 2n * b * b - 1n];
}

/** A way to get weight·k^−s for k = 1, 2, … in turn, for weights below 2^bits, and a bound on its errors so far. */
interface Terms {
  term(weight: bigint, k: number): bigint;
  error(): bigint;
}

/** Only a prime needs a power. The error of a product is at most 1 more than those of its factors, at most 31 in all. */
function termsOf(s: BigFloat, bits: number): Terms {
  if (isWhole(s)) {
    const n = fixed(s, 0);
    return { term: (weight, k) => weight / BigInt(k) ** n, error: () => 1n };
  }
  const w = working(bits);
  const powers = [0n, 1n << BigInt(bits)];
  let worst = 0n;
  function power(k: number): bigint {
    for (let p = 2; p * p <= k; p++) if (k % p === 0) return times(powers[p], powers[k / p], bits);
    const { lower, upper } = pow(w, exactly(k), w.neg(point(s))) as Bounded;
    const [below, above] = [fixed(lower, bits), fixed(upper, bits) + 1n];
    if (above - below > worst) worst = above - below;
    return below;
  }
  return { term: (weight, k) => times(weight, (powers[k] ??= power(k)), bits), error: () => 32n * (worst + 1n) };
}

/** η(s) for s > 0, by algorithm 1 of Cohen, Rodriguez Villegas and Zagier (2000), whose n terms err by η / T_n(3). */
function etaAt(w: Field, s: BigFloat): Box {
  if (top(s) > 32 || fixed(s, 0) > w.precision) return around(1n << BigInt(w.precision), 1n, -w.precision);
  const n = Math.ceil((w.precision + 16) / 2.54);
  const [total] = chebyshev(n);
  const terms = termsOf(s, bitLength(total));
  let [sum, weight, step] = [0n, total, 1n];
  for (let k = 0; k < n; k++) {
    countWork(10 * w.precision);
    const term = terms.term((weight -= step), k + 1);
    // The exact terms fall and alternate, so all the rest is within this one's error.
    if (term === 0n) break;
    sum += k % 2 === 0 ? term : -term;
    step = (step * BigInt(2 * (n + k) * (n - k))) / BigInt((2 * k + 1) * (k + 1));
  }
  return w.div(around(sum, BigInt(n) * terms.error() + 1n, 0), exactly(total));
}

/** On (0, ∞), η rises from ½ to 1, with a slope of at most ¼ and at most 2^−s. */
function eta(w: Field, s: Bounded): Box {
  const fall = top(s.lower) > 32 ? 1e9 : Math.max(2, Number(fixed(s.lower, 0)));
  const rise = { lower: DYADIC_ZERO, upper: shiftDyadic(width(w, s), -fall) };
  return meet(w.add(etaAt(w, s.lower), rise), around(3n, 1n, -2));
}

/** ζ(s), which for s < 0 is 2·(2π)^(s−1)·sin(πs / 2)·Γ(1 − s)·ζ(1 − s). A box around zero gives the whole line. */
export function zeta(w: Field, s: Box): Box {
  if (w.isZero(s)) return exactly(-1, -1);
  if (!s.lower || holdsZero(s)) return ENTIRE;
  const mirror = w.sub(w.one, s) as Bounded;
  // Both t and 1 − t are given, since near the pole neither can be had from the other.
  const positive = (t: Bounded, rest: Box): Box =>
    holdsZero(rest) ? ENTIRE : w.div(eta(w, t), w.neg(expm1(w, w.mul(rest, logTwo(w)))));
  if (s.lower.mantissa > 0n) return positive(s, mirror);
  const sine = sinPi(w, scaled(s, -1));
  if (w.isZero(sine)) return sine;
  const factor = w.mul(pow(w, scaled(pi(w), 1), w.neg(mirror)), gamma(w, mirror));
  return w.mul(w.mul(scaled(sine, 1), factor), positive(mirror, s));
}
