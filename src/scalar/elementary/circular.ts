// Enclosures of the circular functions and their inverses.
import { powerOfTwo } from "../exact/double.js";
import { addDyadics, type BigFloat, negateDyadic, shiftDyadic } from "../exact/dyadic.js";
import { addUp, dyadicOf, mulUp, sizeUp, sqrtUp } from "../magnitude.js";
import { around, type Bounded, type Box, ENTIRE, exactly, type Field, fixed, hull, isNarrow, isPoint } from "./box.js";
import { isWhole, isWithin, meet, odd, point, scaled, size, top, UNIT, width, working } from "./box.js";
import { ARCTANGENT, fixedPi, halvings, isSmall, nearZero, pi, powerSeries, times } from "./series.js";

/** Reducing an argument takes π to as many more bits as it has before its point. This is the most that is spent. */
const MOST_REDUCED_BITS = 1 << 20;

/** 0 stands for the cosine, and 1 for the sine: cos(x − phase·π/2). */
export type Phase = 0n | 1n;

/** cos(x − phase·π/2) = ±cos r for |r| < 2, which comes from the series at r / 2^s by s steps c → 2c² − 1. */
function waveAt(w: Field, x: BigFloat, phase: Phase): Box {
  if (phase === 1n && isSmall(w, point(x))) return nearZero(w, point(x), { den: (k) => 2 * k * (2 * k + 1) }, -1n);
  if (x.mantissa === 0n) return w.one;
  if (top(x) > MOST_REDUCED_BITS + w.precision) return UNIT;
  const s = (halvings(w.precision) >> 1) + 2;
  const bits = w.precision + 2 * s;
  const extra = Math.max(top(x), 0) + 4;
  const halfPi = fixedPi(bits + extra - 1);
  const distance = fixed(x, bits + extra) - phase * halfPi;
  const positive = distance < 0n ? -distance : distance;
  const turns = (positive + halfPi) / (2n * halfPi);
  const r = (positive - 2n * turns * halfPi) >> BigInt(extra);
  const one = 1n << BigInt(bits);
  let value = powerSeries({ mantissa: -r * r, exponent: -2 * (bits + s) }, bits, { den: (k) => 2 * k * (2 * k - 1) });
  for (let j = 0; j < s; j++) value = times(value, value, bits - 1) - one;
  // The series and the steps err by less than 3·4^s units, and r by 2.
  return around(turns % 2n === 0n ? value : -value, 4n << BigInt(2 * s), -bits);
}

/** The values ±1 that cos(x − phase·π/2) may take on x, if any. */
export function peaks(w: Field, x: Bounded, phase: Phase): Box | undefined {
  if (top(width(w, x)) > 3 || size(x) > MOST_REDUCED_BITS + w.precision) return UNIT;
  const wide = working(w.precision + Math.max(size(x), 0));
  const turns = wide.sub(wide.div(x, pi(wide)), exactly(phase, -1)) as Bounded;
  const [first, last] = [-fixed(negateDyadic(turns.lower), 0), fixed(turns.upper, 0)];
  return first > last ? undefined : first < last ? UNIT : exactly(first % 2n === 0n ? 1 : -1);
}

function wave(w: Field, x: Box, phase: Phase): Box {
  if (!x.lower) return x;
  const at = (y: BigFloat): Box => meet(waveAt(w, y, phase), UNIT);
  if (x.lower === x.upper) return at(x.lower);
  if (!isNarrow(w, x))
    return [at(x.lower), at(x.upper), peaks(w, x, phase)].filter((y) => y !== undefined).reduce(hull);
  const value = at(shiftDyadic(addDyadics(x.lower, x.upper), -1));
  // In the middle the slope is ±√(1 − value²), and the second derivative is at most 1.
  const least = (w.abs(value) as Bounded).lower;
  const { add, mul } = w.base.directed;
  const slope = sqrtUp(sizeUp(add(UNIT.upper, negateDyadic(mul(least, least, "down")), "up")));
  const step = sizeUp(shiftDyadic(width(w, x), -1));
  const change = dyadicOf(mulUp(step, addUp(slope, step)));
  return meet(w.add(value, { lower: negateDyadic(change), upper: change }), UNIT);
}

/** sin x. */
export const sin = (w: Field, x: Box): Box => wave(w, x, 1n);
/** cos x. */
export const cos = (w: Field, x: Box): Box => wave(w, x, 0n);
/** tan x. */
export const tan = (w: Field, x: Box): Box => w.div(sin(w, x), cos(w, x));

/** sin πx. The nearest whole number is taken from x first, so the zeros are exact. */
export function sinPi(w: Field, x: Box): Box {
  if (!x.lower) return x;
  if (isPoint(x) && isWhole(x.lower)) return w.zero;
  if (size(x) > MOST_REDUCED_BITS + w.precision) return UNIT;
  const n = (fixed(x.lower, 1) + 1n) >> 1n;
  const value = sin(w, w.mul(pi(w), w.sub(x, exactly(n))));
  return n % 2n === 0n ? value : w.neg(value);
}

/** atan x = g + atan((x·cos g − sin g) / (cos g + x·sin g)) for x ≥ 0 and any guess g from 0 to 2 that is near. */
export function atan(w: Field, x: Box): Box {
  return odd(w, x, (_, y) => {
    if (isSmall(w, y)) return nearZero(w, y, ARCTANGENT, -1n);
    const near = Math.atan(top(y.lower) > 60 ? Infinity : Number(fixed(y.lower, 100)) * powerOfTwo(-100));
    const guess = exactly(Math.round(Math.min(Math.abs(near), 2) * powerOfTwo(56)), -56);
    const [c, s] = [cos(w, guess), sin(w, guess)];
    return w.add(guess, nearZero(w, w.div(w.sub(w.mul(y, c), s), w.add(c, w.mul(y, s))), ARCTANGENT, -1n));
  });
}

/** asin x = 2·atan(x / (1 + √((1 − x)·(1 + x)))). */
export function asin(w: Field, x: Box): Box {
  if (!isWithin(x, UNIT)) return ENTIRE;
  return scaled(atan(w, w.div(x, w.add(w.one, w.sqrt(w.mul(w.sub(w.one, x), w.add(w.one, x)))))), 1);
}

/** acos x = 2·atan √((1 − x) / (1 + x)) = π − acos(−x). */
export function acos(w: Field, x: Box): Box {
  if (!x.lower || !isWithin(x, UNIT)) return ENTIRE;
  if (x.upper.mantissa < 0n) return w.sub(pi(w), acos(w, w.neg(x)));
  return scaled(atan(w, w.sqrt(w.div(w.sub(w.one, x), w.add(w.one, x)))), 1);
}
