// Enclosures of Γ: Stirling's series, and a faster series for short fractions at high precision.
import { countWork } from "../../kernel/interrupt.js";
import { compareDyadics } from "../big-float.js";
import { type BigFloat, fractionOfDyadic } from "../exact/dyadic.js";
import type { Rational } from "../exact/fraction.js";
import { bitLength } from "../exact/integer.js";
import { around, type Bounded, type Box, ENTIRE, exactly, type Field, fixed, holdsZero, hull } from "./box.js";
import { isNarrow, isPoint, meet, monotone, point, scaled, size, top, working } from "./box.js";
import { sinPi } from "./circular.js";
import { exp, log, MOST_EXP_BITS, pow } from "./exponential.js";
import { repeatedProduct, risingProduct, tangentNumber } from "./integers.js";
import { pi, powersOf, rationalSeries } from "./series.js";

/** Γ falls on (0, ∞) until a point of this box, 1.46163214496836…, and then rises. */
const LEAST: Bounded = {
  lower: { mantissa: 1607081538922n, exponent: -40 },
  upper: { mantissa: 1607081538925n, exponent: -40 },
};

/** log Γ(z) by Stirling's series, for z ≥ precision / 4. The remainder lies between zero and the first term left out. */
function stirling(w: Field, z: Box): Box {
  let sum = w.add(w.sub(w.mul(w.sub(z, exactly(1, -1)), log(w, z)), z), scaled(log(w, scaled(pi(w), 1)), -1));
  let power = w.div(w.one, z);
  const step = w.neg(w.mul(power, power));
  // Later terms are small, and need few bits.
  for (let k = 1, v = w; ; k++) {
    const divisor = exactly(BigInt(2 * k - 1) * ((1n << BigInt(2 * k)) - 1n), 2 * k);
    const term = v.div(v.mul(v.mul(exactly(tangentNumber(k)), v.one), power), divisor);
    if (size(term) < -w.precision || k > w.precision) return w.add(sum, hull(w.zero, term));
    sum = w.add(sum, term);
    if (w.precision + size(term) < 0.7 * v.precision - 500) v = working(w.precision + size(term) + 32);
    power = v.mul(power, v.mul(step, v.one));
  }
}

/** (x + 1)…(x + count) for x > 0. A block of factors is a polynomial, with whole coefficients, in x's fraction. */
function rising(w: Field, x: BigFloat, count: number): Box {
  const bits = w.precision;
  const block = Math.ceil(Math.sqrt(bits) / 6) + 3;
  const whole = fixed(x, 0);
  const powers = powersOf({ mantissa: fixed(x, bits) - (whole << BigInt(bits)), exponent: -bits }, block, bits);
  let product = w.one;
  for (let j = 1; j <= count;) {
    const coefficients = [1n];
    for (; j <= count && coefficients.length <= block; j++) {
      const n = whole + BigInt(j);
      for (let i = coefficients.push(0n) - 1; i >= 0; i--)
        coefficients[i] = n * coefficients[i] + (i > 0 ? coefficients[i - 1] : 0n);
    }
    countWork(bits * block);
    const value = coefficients.reduce((sum, c, i) => sum + c * powers[i], 0n);
    // The i-th power errs by 2i units, and by i more since the fraction was cut.
    const radius = BigInt(3 * block) * coefficients.reduce((sum, c) => sum + c);
    product = w.mul(product, around(value, radius, -bits));
  }
  return product;
}

/** Γ(x) for a fraction x > 0 that is short and not large, and otherwise undefined. */
function gammaOfShort(w: Field, { num, den }: Rational): Box | undefined {
  const steps = (num - 1n) / den;
  const rest = num - steps * den;
  const isHalf = 2n * rest === den;
  // The limits are where Stirling's series becomes cheaper.
  if (Number(steps) * bitLength(num) > w.precision * (20 + w.precision / 20)) return undefined;
  if (rest !== den && !isHalf && 50 * bitLength(den) + 2000 > w.precision) return undefined;
  // Γ(x + 1) = x·Γ(x). The factors are multiplied exactly in runs, of which a factorial that fits needs only one.
  const run = Math.ceil((4 * w.precision) / bitLength(num));
  let product = w.one;
  for (let done = 0; done < steps; done += run) {
    const factors = exactly(risingProduct(rest + BigInt(done) * den, den, Math.min(run, Number(steps) - done)));
    product = done === 0 ? factors : w.mul(product, factors);
  }
  if (den > 1n) product = w.div(product, repeatedProduct(w, exactly(den), steps));
  if (rest === den) return product;
  if (isHalf) return w.mul(product, w.sqrt(pi(w)));
  // For y ≤ 1 the integral up to n is n^y·e^−n / y·Σ n^k / ((y + 1)…(y + k)), and the rest is from zero to e^−n.
  const n = Math.ceil(0.7 * w.precision);
  const y = w.div(exactly(rest), exactly(den));
  const sum = rationalSeries(w, Math.ceil(2.75 * n), (k) => ({ num: BigInt(n) * den, den: rest + k * den }));
  const head = w.div(w.mul(pow(w, exactly(n), y), sum), y);
  return w.mul(product, w.mul(w.add(head, hull(w.zero, w.one)), exp(w, exactly(-n))));
}

/** Γ(x)^sign for x > 0. The reciprocal is bounded even where Γ overflows. */
function gammaAt(w: Field, x: BigFloat, sign: 1 | -1): Box {
  if (top(x) > MOST_EXP_BITS) return exp(w, exactly(sign, MOST_EXP_BITS));
  const short = Math.abs(top(x)) < 64 && gammaOfShort(w, lowestTerms(x));
  if (short) return sign > 0 ? short : w.div(w.one, short);
  // A longer shift saves Bernoulli numbers, whose cost grows fastest with the precision.
  const wide = working(w.precision + Math.max(top(x), 16) + 8);
  const least = Math.ceil(wide.precision * Math.min(0.3 + wide.precision / 10000, 3));
  const count = Math.max(0, least - Number(fixed(x, 0)));
  const logarithm = stirling(wide, wide.add(point(x), exactly(count)));
  const product = count === 0 ? w.one : wide.mul(point(x), rising(wide, x, count - 1));
  return sign > 0 ? w.div(exp(w, logarithm), product) : w.mul(exp(w, wide.neg(logarithm)), product);
}

function lowestTerms({ mantissa, exponent }: BigFloat): Rational {
  const zeros = bitLength(mantissa & -mantissa) - 1;
  return fractionOfDyadic({ mantissa: mantissa >> BigInt(zeros), exponent: exponent + zeros });
}

/** Γ^sign on a positive box, from its lower end. The slope of log Γ lies between log x − 1/x and log x − 1/(2x). */
function gammaBySlope(w: Field, x: Bounded, sign: 1 | -1): Box {
  const value = gammaAt(w, x.lower, sign);
  if (isPoint(x)) return value;
  const low = working(0);
  const slope = low.mul(exactly(sign), low.sub(log(low, x), low.div(around(3n, 1n, -2), x)));
  return w.mul(value, exp(w, low.mul(slope, low.sub(x, point(x.lower)))));
}

/** Γ^sign on the part of x where Γ may have its least positive value, if there is such a part. */
export function leastOfGamma(w: Field, x: Bounded, sign: 1 | -1): Box | undefined {
  const core = meet(x, LEAST) as Bounded;
  return compareDyadics(core.lower, core.upper) > 0 ? undefined : gammaBySlope(w, core, sign);
}

function positiveGamma(w: Field, x: Bounded, sign: 1 | -1): Box {
  const ends = monotone(w, x, (_, y) => gammaBySlope(w, y, sign));
  return isNarrow(w, x) ? ends : hull(ends, leastOfGamma(w, x, sign) ?? ends);
}

/** Γ(x), which for x < 0 is π / (sin πx·Γ(1 − x)). */
export function gamma(w: Field, x: Box): Box {
  if (!x.lower || holdsZero(x)) return ENTIRE;
  if (x.lower.mantissa > 0n) return positiveGamma(w, x, 1);
  const sine = sinPi(w, x);
  return holdsZero(sine) ? ENTIRE : w.mul(w.div(pi(w), sine), positiveGamma(w, w.sub(w.one, x) as Bounded, -1));
}

/** Γ(x) for a fraction 0 < x < 2^24, to the precision of `field`. */
export function gammaOfFraction(field: Field, x: Rational): Box {
  const w = working(field.precision + 48);
  return field.mul(field.one, gammaOfShort(w, x) ?? gamma(w, w.div(exactly(x.num), exactly(x.den))));
}
