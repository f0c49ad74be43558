// Enclosures of exp, log, powers and the hyperbolic functions.
import { type BigFloat, DYADIC_ZERO } from "../exact/dyadic.js";
import { powerOfTwo } from "../exact/double.js";
import { around, type Bounded, type Box, ENTIRE, exactly, type Field, fixed, holdsZero, hull } from "./box.js";
import { isPoint, isWhole, meet, monotone, odd, point, scaled, size, top, UNIT, width, working } from "./box.js";
import { repeatedProduct } from "./integers.js";
import { ARCTANGENT, fixedLogTwo, halvings, isSmall, logTwo, nearZero, powerSeries, times } from "./series.js";

/** exp overflows or underflows from ±2^48 on, which leaves room to multiply two results. */
export const MOST_EXP_BITS = 48;

/** exp x = 2^k·exp(r / 2^s)^(2^s), where r = x − k·log 2 lies within ±½. */
function expAt(w: Field, x: BigFloat): Box {
  if (x.mantissa === 0n) return w.one;
  if (top(x) > MOST_EXP_BITS) {
    return x.mantissa > 0n ? ENTIRE : { lower: DYADIC_ZERO, upper: exactly(1, -powerOfTwo(MOST_EXP_BITS)).upper };
  }
  const s = halvings(w.precision);
  const bits = w.precision + s;
  const k = Math.round(Number(fixed(x, 8)) / 256 / Math.LN2);
  const r = fixed(x, bits) - (k === 0 ? 0n : (BigInt(k) * fixedLogTwo(bits + 50)) >> 50n);
  let value = powerSeries({ mantissa: r, exponent: -bits - s }, bits, { den: (j) => j });
  for (let j = 0; j < s; j++) value = times(value, value, bits);
  // The series and the squarings err by less than 6·2^s units, and the 3 units of r cost 5.
  return around(value, 8n << BigInt(s), k - bits);
}

/** e^x. */
export function exp(w: Field, x: Box): Box {
  return monotone(w, x, (_, y) => {
    const value = expAt(w, y.lower);
    if (y.lower === y.upper || !value.lower) return value;
    // e^d − 1 ≤ d·(1 + 2^−16) for d ≤ 2^−16.
    const { add, mul } = w.base.directed;
    const growth = mul(width(w, y), { mantissa: 65537n, exponent: -16 }, "up");
    return { lower: value.lower, upper: add(value.upper, mul(value.upper, growth, "up"), "up") };
  });
}

/** e^x − 1. */
export function expm1(w: Field, x: Box): Box {
  return monotone(w, x, (_, y) => (isSmall(w, y) ? nearZero(w, y, { den: (k) => k + 1 }) : w.sub(exp(w, y), w.one)));
}

/** log(a / b) = 2·atanh((a − b) / (a + b)), from a − b and a + b, for a near b. */
const logOfRatio = (w: Field, difference: Box, sum: Box): Box =>
  scaled(nearZero(w, w.div(difference, sum), ARCTANGENT, 1n), 1);

/** At short precisions a longer series costs less than e^g. So g has few binary places, and e^g is kept. */
const COARSE = { mostBits: 600, places: 7 };
const coarsePowers = new WeakMap<Field, Map<number, Box>>();

function coarsePower(w: Field, steps: number): Box {
  const known = coarsePowers.get(w) ?? new Map<number, Box>();
  if (!known.has(steps)) coarsePowers.set(w, known.set(steps, expAt(w, exactly(steps, -COARSE.places).lower)));
  return known.get(steps)!;
}

/** log x = k·log 2 + g + log(y / e^g), where y = x / 2^k, and g is any guess of log y. */
export function log(w: Field, x: Box): Box {
  if (!x.lower || x.lower.mantissa <= 0n) return ENTIRE;
  const k = Math.abs(top(x.lower)) > 8 ? top(x.lower) : 0;
  const rest = monotone(w, scaled(x, -k), (_, y) => {
    if (Math.abs(top(y.lower)) > 8) return log(w, y);
    const near = Math.log(Number(fixed(y.lower, 64)) * powerOfTwo(-64));
    const isCoarse = w.precision <= COARSE.mostBits;
    const places = isCoarse ? COARSE.places : 56;
    const steps = Math.abs(near) < powerOfTwo(-20) ? 0 : Math.round(near * powerOfTwo(places));
    const guess = exactly(steps, -places);
    const power = isCoarse ? coarsePower(w, steps) : expAt(w, guess.lower);
    return w.add(guess, logOfRatio(w, w.sub(y, power), w.add(y, power)));
  });
  return k === 0 ? rest : w.add(rest, w.mul(exactly(k), logTwo(w)));
}

/** log(1 + x). */
function log1p(w: Field, x: Box): Box {
  return monotone(w, x, (_, y) => (isSmall(w, y) ? logOfRatio(w, y, w.add(exactly(2), y)) : log(w, w.add(w.one, y))));
}

/** x^y for x > 0: by products if 2y is a short whole number, so that a power that fits is exact. */
function positivePower(w: Field, x: Bounded, y: Bounded): Box {
  const wide = working(w.precision + MOST_EXP_BITS);
  const twice = scaled(y, 1) as Bounded;
  const isShort =
    size(y) < 32 && Math.max(Math.abs(top(x.lower)), Math.abs(top(x.upper))) < powerOfTwo(47 - Math.max(0, size(y)));
  if (!isShort || !isPoint(y) || !isWhole(twice.lower)) return exp(w, wide.mul(y, log(wide, x)));
  const n = fixed(twice.lower, 0);
  return n % 2n === 0n ? repeatedProduct(wide, x, n / 2n) : repeatedProduct(wide, wide.sqrt(x), n);
}

/** x^y, with 0^0 = 1. A negative x needs y to be one whole number. */
export function pow(w: Field, x: Box, y: Box): Box {
  if (w.isZero(y)) return w.one;
  if (!x.lower || !y.lower) return ENTIRE;
  if (x.lower.mantissa > 0n) return positivePower(w, x, y);
  if (x.lower.mantissa === 0n) {
    if (y.lower.mantissa < 0n) return ENTIRE;
    const atZero = holdsZero(y) ? hull(w.zero, w.one) : w.zero;
    return w.isZero(x) ? atZero : hull(atZero, positivePower(w, point(x.upper), y));
  }
  if (!isPoint(y) || !isWhole(y.lower)) return ENTIRE;
  if (isWhole((scaled(y, -1) as Bounded).lower)) return pow(w, w.abs(x), y);
  if (x.upper.mantissa <= 0n) return w.neg(pow(w, w.neg(x), y));
  return hull(pow(w, { ...x, upper: DYADIC_ZERO }, y), pow(w, { ...x, lower: DYADIC_ZERO }, y));
}

/** sinh x = (E + E / (E + 1)) / 2, where E = e^x − 1. */
export function sinh(w: Field, x: Box): Box {
  return odd(w, x, (_, y) => {
    const e = expm1(w, y);
    return scaled(w.add(e, w.div(e, w.add(e, w.one))), -1);
  });
}

/** cosh x = 1 + 2·sinh²(x / 2). */
export function cosh(w: Field, x: Box): Box {
  const half = sinh(w, scaled(w.abs(x), -1));
  return w.add(w.one, scaled(w.mul(half, half), 1));
}

/** tanh x = −E / (E + 2), where E = e^(−2x) − 1. */
export function tanh(w: Field, x: Box): Box {
  return odd(w, x, (_, y) => {
    const e = expm1(w, scaled(w.neg(y), 1));
    return meet(w.div(w.neg(e), w.add(e, exactly(2))), UNIT);
  });
}

/** asinh x = log(1 + x + x² / (1 + √(1 + x²))). */
export function asinh(w: Field, x: Box): Box {
  return odd(w, x, (_, y) => {
    const square = w.mul(y, y);
    return log1p(w, w.add(y, w.div(square, w.add(w.one, w.sqrt(w.add(w.one, square))))));
  });
}

/** acosh x = log(1 + t + √(t·(t + 2))), where t = x − 1. */
export function acosh(w: Field, x: Box): Box {
  const t = w.sub(x, w.one);
  if (!t.lower || t.lower.mantissa < 0n) return ENTIRE;
  return log1p(w, w.add(t, w.sqrt(w.mul(t, w.add(t, exactly(2))))));
}

/** atanh x = log(1 + 2x / (1 − x)) / 2. */
export function atanh(w: Field, x: Box): Box {
  return size(x) > 0 ? ENTIRE : odd(w, x, (_, y) => scaled(log1p(w, w.div(scaled(y, 1), w.sub(w.one, y))), -1));
}
