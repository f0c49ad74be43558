// Exact fractions, left unreduced: a greatest common divisor costs more than the few operations a bound needs.
import { exponentOf, timesPowerOfTwo } from "./double.js";
import { absolute, bitLength, compareIntegers, divide, log2Integer, powerOfTen, type Rounding } from "./integer.js";

/** The exact number num / den, with den > 0. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

/** Zero. */
export const FRACTION_ZERO: Rational = Object.freeze({ num: 0n, den: 1n });

/** q·2^k. */
export function shiftFraction(q: Rational, k: number): Rational {
  return k >= 0 ? { num: q.num << BigInt(k), den: q.den } : { num: q.num, den: q.den << BigInt(-k) };
}

/** mantissa·10^k. */
export function decimalFraction(mantissa: bigint, k: number): Rational {
  return k >= 0 ? { num: mantissa * powerOfTen(k), den: 1n } : { num: mantissa, den: powerOfTen(-k) };
}

/** The exact value of a finite double, in lowest terms. */
export function fractionOfDouble(x: number): Rational {
  if (Number.isInteger(x)) return { num: BigInt(x), den: 1n };
  let places = 52 - exponentOf(x);
  let whole = timesPowerOfTwo(x, places);
  for (; whole % 2 === 0; places--) whole /= 2;
  return { num: BigInt(whole), den: 1n << BigInt(places) };
}

/** The double next to q in the given direction. Any q that rounds to 2^1024 or beyond gives an infinity. */
export function doubleOfFraction(q: Rational, rounding: Rounding): number {
  if (q.num === 0n) return 0;
  if (rounding === "nearest" && (q.den & (q.den - 1n)) === 0n) {
    // The conversion rounds to nearest, and division by a power of two is exact while the quotient is normal.
    const quotient = Number(q.num) / Number(q.den);
    if (Math.abs(quotient) > 1e-300 && Math.abs(quotient) < Infinity) return quotient;
  }
  const unit = Math.max(floorLog2(q) - 52, -1074);
  const { num, den } = shiftFraction(q, -unit);
  return timesPowerOfTwo(Number(divide(num, den, rounding)), unit);
}

/** ⌊log₂|q|⌋, for q ≠ 0. */
function floorLog2(q: Rational): number {
  const estimate = bitLength(q.num) - bitLength(q.den);
  const { num, den } = shiftFraction(q, -estimate);
  return absolute(num) >= den ? estimate : estimate - 1;
}

/** About log₂|q|; for choices, never for bounds. */
export function log2Fraction(q: Rational): number {
  return log2Integer(q.num) - log2Integer(q.den);
}

/** −q. */
export function negateFraction(q: Rational): Rational {
  return { num: -q.num, den: q.den };
}

/** a + b. */
export function addFractions(a: Rational, b: Rational): Rational {
  return a.den === b.den
    ? { num: a.num + b.num, den: a.den }
    : { num: a.num * b.den + b.num * a.den, den: a.den * b.den };
}

/** a − b. */
export function subtractFractions(a: Rational, b: Rational): Rational {
  return addFractions(a, negateFraction(b));
}

/** a·b. */
export function multiplyFractions(a: Rational, b: Rational): Rational {
  return { num: a.num * b.num, den: a.den * b.den };
}

/** a / b, for b ≠ 0. */
export function divideFractions(a: Rational, b: Rational): Rational {
  return { num: (b.num < 0n ? -a.num : a.num) * b.den, den: a.den * absolute(b.num) };
}

/** The order of two fractions. */
export function compareFractions(a: Rational, b: Rational): -1 | 0 | 1 {
  return a.den === b.den ? compareIntegers(a.num, b.num) : compareIntegers(a.num * b.den, b.num * a.den);
}
