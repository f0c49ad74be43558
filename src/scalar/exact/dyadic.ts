import { type Rational, shiftFraction } from "./fraction.js";
import { bitLength, divide, log2Integer, type Rounding } from "./integer.js";

/** The exact number mantissa·2^exponent. One number has many such forms. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** Zero. */
export const DYADIC_ZERO: BigFloat = Object.freeze({ mantissa: 0n, exponent: 0 });

/** The same number as a fraction. */
export function fractionOfDyadic(x: BigFloat): Rational {
  return shiftFraction({ num: x.mantissa, den: 1n }, x.mantissa === 0n ? 0 : x.exponent);
}

/** q rounded to a multiple of 2^exponent. */
export function dyadicOfFraction(q: Rational, exponent: number, rounding: Rounding): BigFloat {
  const { num, den } = shiftFraction(q, -exponent);
  return { mantissa: divide(num, den, rounding), exponent };
}

/** −x. */
export function negateDyadic(x: BigFloat): BigFloat {
  return { mantissa: -x.mantissa, exponent: x.exponent };
}

/** x·2^k. */
export function shiftDyadic({ mantissa, exponent }: BigFloat, k: number): BigFloat {
  return { mantissa, exponent: exponent + k };
}

/** The same number with an odd mantissa, or zero. */
export function shortened({ mantissa, exponent }: BigFloat): BigFloat {
  if (mantissa === 0n) return DYADIC_ZERO;
  const zeros = bitLength(mantissa & -mantissa) - 1;
  return { mantissa: mantissa >> BigInt(zeros), exponent: exponent + zeros };
}

/** a + b, exactly. */
export function addDyadics(a: BigFloat, b: BigFloat): BigFloat {
  if (a.mantissa === 0n) return b;
  if (b.mantissa === 0n) return a;
  return a.exponent >= b.exponent
    ? { mantissa: (a.mantissa << BigInt(a.exponent - b.exponent)) + b.mantissa, exponent: b.exponent }
    : { mantissa: (b.mantissa << BigInt(b.exponent - a.exponent)) + a.mantissa, exponent: a.exponent };
}

/** a − b, exactly. */
export function subtractDyadics(a: BigFloat, b: BigFloat): BigFloat {
  return addDyadics(a, negateDyadic(b));
}

/** The least k with |x| < 2^k, for x ≠ 0. */
export function topBit(x: BigFloat): number {
  return x.exponent + bitLength(x.mantissa);
}

/** About log₂|x|; for choices, never for bounds. */
export function log2Dyadic(x: BigFloat): number {
  return x.exponent + log2Integer(x.mantissa);
}
