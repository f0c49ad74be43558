// Enclosures of ζ, through the alternating series η(s) = 1 − 2^−s + 3^−s − … = (1 − 2^(1−s))·ζ(s).
import { countWork } from "../../kernel/interrupt.js";
import { addDyadics, type BigFloat, DYADIC_ZERO, shiftDyadic } from "../exact/dyadic.js";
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

/**
 * k^−f for 0 < f < 1 and k = 1, 2, … in turn, in units of 2^−bits, within 8·(k − 1) units. A composite k takes the product
 * for its factors, and a prime above 64 takes (k − 1)^−f times the binomial series of (1 − 1/k)^f.
 */
function inversePowers(f: BigFloat, bits: number): (k: number) => bigint {
  const one = 1n << BigInt(bits);
  const [powers, coefficients] = [[0n, one], [one]];
  function power(k: number): bigint {
    for (let p = 2; p * p <= k; p++) if (k % p === 0) return times(powers[p], powers[k / p], bits);
    if (k < 64) {
      const w = working(bits + 32);
      const box = pow(w, exactly(k), w.neg(point(f))) as Bounded;
      if (top(width(w, box)) > -bits) throw new Error("a power is not accurate");
      return fixed(box.lower, bits);
    }
    const [count, n] = [Math.ceil(bits / (31 - Math.clz32(k))), BigInt(k)];
    let sum = one;
    for (let j = 1; j <= count; j++) {
      countWork(bits / 8);
      coefficients[j] ??= times(coefficients[j - 1], BigInt(j - 1) * one - fixed(f, bits), bits) / BigInt(j);
      sum = sum * n + coefficients[j];
    }
    return times(powers[k - 1], sum / n ** BigInt(count), bits);
  }
  return (k) => (powers[k] ??= power(k));
}

/** η(s) for s > 0, by algorithm 1 of Cohen, Rodriguez Villegas and Zagier (2000), whose n terms err by η / T_n(3). */
export function etaAt(w: Field, s: BigFloat): Box {
  if (top(s) > 32 || fixed(s, 0) > w.precision) return around(1n << BigInt(w.precision), 1n, -w.precision);
  const n = Math.ceil((w.precision + 2 * Math.log2(w.precision)) / 2.54);
  const [total] = chebyshev(n);
  const [bits, whole] = [bitLength(total), fixed(s, 0)];
  const power = isWhole(s) ? undefined : inversePowers(addDyadics(s, { mantissa: -whole, exponent: 0 }), bits);
  let [sum, weight, step] = [0n, total, 1n];
  for (let k = 1; k <= n; k++) {
    countWork(10 * bits);
    weight -= step;
    const term = (power ? times(weight, power(k), bits) : weight) / BigInt(k) ** whole;
    // The exact terms fall and alternate, so all the rest is within this one's error, which is below 8k.
    if (term === 0n) break;
    sum += k % 2 === 1 ? term : -term;
    step = (step * BigInt(2 * (n + k - 1) * (n - k + 1))) / BigInt((2 * k - 1) * k);
  }
  return w.div(around(sum, BigInt(4 * n * (n + 1) + 1), 0), exactly(total));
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
