import { ArithmeticError, wholeNumber } from "../errors.js";
import { countWork } from "../kernel/interrupt.js";
import type { RoundedArithmetic } from "./arithmetic.js";
import { fractionNearDoubles } from "./elementary/binary.js";
import { roundedFunctions } from "./elementary/rounded.js";
import {
  addDyadics,
  type BigFloat,
  DYADIC_ZERO,
  fractionOfDyadic,
  log2Dyadic,
  negateDyadic,
  topBit,
} from "./exact/dyadic.js";
import { readRealCentre } from "./exact/enclosed.js";
import { fractionOf } from "./exact/entry.js";
import { formatFraction } from "./exact/format.js";
import { doubleOfFraction, type Rational } from "./exact/fraction.js";
import { absolute, bitLength, compareIntegers, floorSqrt, type Rounding } from "./exact/integer.js";
import { checkFractionSize, digitsOfPrecision, realArithmetic } from "./real.js";

/** Exponents are doubles; their sums must stay exact. */
const MOST_EXPONENT = 1e15;

/** Rounds to `bits` bits; ties go away from zero. */
function round(mantissa: bigint, exponent: number, bits: number, rounding: Rounding): BigFloat {
  if (mantissa === 0n) return DYADIC_ZERO;
  if (Math.abs(exponent) > MOST_EXPONENT) throw new ArithmeticError("the bigFloat exponent is out of range");
  const excess = bitLength(mantissa) - bits;
  if (excess <= 0) return { mantissa, exponent };
  // Every rounding passes through here, so the time budget is checked whatever algorithm runs.
  countWork(10 * bits);
  let kept: bigint;
  if (rounding === "nearest") {
    const size = ((absolute(mantissa) >> BigInt(excess - 1)) + 1n) >> 1n;
    kept = mantissa < 0n ? -size : size;
  } else {
    kept = rounding === "down" ? mantissa >> BigInt(excess) : -(-mantissa >> BigInt(excess));
  }
  return { mantissa: kept, exponent: exponent + excess };
}

/** `small`, or if it lies below every bit of `large` and of the rounded sum, a short stand-in that rounds alike. */
function nearEnough(large: BigFloat, small: BigFloat, bits: number): BigFloat {
  if (large.exponent - small.exponent <= 2 * bits || large.mantissa === 0n || small.mantissa === 0n) return small;
  const exponent = Math.min(large.exponent, topBit(large) - bits) - 3;
  return topBit(small) <= exponent ? { mantissa: small.mantissa < 0n ? -1n : 1n, exponent } : small;
}

function add(a: BigFloat, b: BigFloat, bits: number, rounding: Rounding): BigFloat {
  const { mantissa, exponent } = addDyadics(nearEnough(b, a, bits), nearEnough(a, b, bits));
  return round(mantissa, exponent, bits, rounding);
}

function div(a: BigFloat, b: BigFloat, bits: number, rounding: Rounding): BigFloat {
  if (b.mantissa === 0n) throw new ArithmeticError("bigFloat division by zero");
  const shift = Math.max(0, bits + 2 + bitLength(b.mantissa) - bitLength(a.mantissa));
  const dividend = a.mantissa << BigInt(shift);
  const quotient = dividend / b.mantissa;
  // A sticky bit records a nonzero remainder, so that `round` rounds as it would the exact quotient.
  const mark = quotient * b.mantissa === dividend ? 0n : quotient < 0n ? -1n : 1n;
  return round(2n * quotient + mark, a.exponent - b.exponent - shift - 1, bits, rounding);
}

/** ⌊√a⌋ to two bits more than are asked, with the integer that it is the root of. */
function shiftedRoot(a: BigFloat, bits: number): BigFloat & { readonly square: bigint } {
  if (a.mantissa < 0n) throw new ArithmeticError("bigFloat square root of a negative number");
  const wanted = Math.max(0, 2 * bits + 4 - bitLength(a.mantissa));
  const shift = wanted + Math.abs((a.exponent - wanted) % 2);
  const square = a.mantissa << BigInt(shift);
  return { mantissa: floorSqrt(square), exponent: (a.exponent - shift) / 2, square };
}

function sqrt(a: BigFloat, bits: number): BigFloat {
  const { mantissa, exponent } = shiftedRoot(a, bits);
  return round(mantissa, exponent, bits, "nearest");
}

function encloseSqrt(a: BigFloat, bits: number): { lower: BigFloat; upper: BigFloat } {
  const { mantissa, exponent, square } = shiftedRoot(a, bits);
  const ceiling = mantissa * mantissa === square ? mantissa : mantissa + 1n;
  return { lower: round(mantissa, exponent, bits, "down"), upper: round(ceiling, exponent, bits, "up") };
}

function toRational(a: BigFloat): Rational {
  checkFractionSize("bigFloat", a.exponent);
  return fractionOfDyadic(a);
}

/** The order of two dyadic numbers, however far apart their exponents are. */
export function compareDyadics(a: BigFloat, b: BigFloat): -1 | 0 | 1 {
  const gap = a.exponent - b.exponent;
  const sign = compareIntegers(a.mantissa, 0n);
  if (gap === 0 || sign * compareIntegers(b.mantissa, 0n) <= 0) return compareIntegers(a.mantissa, b.mantissa);
  const lead = Math.abs(gap) > 1000 ? topBit(a) - topBit(b) : 0;
  if (lead !== 0) return lead * sign > 0 ? 1 : -1;
  return gap > 0
    ? compareIntegers(a.mantissa << BigInt(gap), b.mantissa)
    : compareIntegers(a.mantissa, b.mantissa << BigInt(-gap));
}

function exceptional(x: number, name: string): never {
  const cause = Number.isNaN(x) ? "outside its domain or too large" : "a pole, or its value is out of range";
  throw new ArithmeticError(`bigFloat ${name}: the argument is ${cause}`);
}

/** The arithmetics that were made lately. Making one costs as much as a hundred of its operations. */
const recent = new Map<number, RoundedArithmetic<BigFloat>>();
const MOST_RECENT = 32;

/** Binary floats with a BigInt mantissa of `bits` bits and no practical limit on range. Results are approximations. */
export function bigFloat(bits: number): RoundedArithmetic<BigFloat> {
  wholeNumber("bits", bits, 2, 10_000_000);
  const field = recent.get(bits) ?? makeBigFloat(bits);
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(bits, field);
  return field;
}

/** `bigFloat` without its limit on the bits, which a working precision may pass. */
export function makeBigFloat(bits: number): RoundedArithmetic<BigFloat> {
  // Either way the mantissa has its full length, so one number gets one form.
  const fromFraction = (q: Rational, rounding: Rounding): BigFloat =>
    q.den > 0n && (q.den & (q.den - 1n)) === 0n
      ? round(q.num << BigInt(bits), 1 - bitLength(q.den) - bits, bits, rounding)
      : div({ mantissa: q.num, exponent: 0 }, { mantissa: q.den, exponent: 0 }, bits, rounding);
  const mul = (a: BigFloat, b: BigFloat, rounding: Rounding): BigFloat =>
    round(a.mantissa * b.mantissa, a.exponent + b.exponent, bits, rounding);
  const field: RoundedArithmetic<BigFloat> = realArithmetic({
    name: `bigFloat(${bits})`,
    kind: "rounded" as const,
    precision: bits,
    range: Infinity,
    epsilon: Object.freeze({ mantissa: 1n, exponent: 1 - bits }),
    zero: DYADIC_ZERO,
    one: Object.freeze({ mantissa: 1n, exponent: 0 }),
    from: (value: unknown) => fromFraction(fractionOf(readRealCentre(value, bits)), "nearest"),
    add: (a: BigFloat, b: BigFloat) => add(a, b, bits, "nearest"),
    sub: (a: BigFloat, b: BigFloat) => add(a, negateDyadic(b), bits, "nearest"),
    mul: (a: BigFloat, b: BigFloat) => mul(a, b, "nearest"),
    div: (a: BigFloat, b: BigFloat) => div(a, b, bits, "nearest"),
    neg: negateDyadic,
    sqrt: (a: BigFloat) => sqrt(a, bits),
    ...roundedFunctions(() => field),
    abs: (a: BigFloat) => (a.mantissa < 0n ? negateDyadic(a) : a),
    ldexp: (a: BigFloat, k: number) => ({ mantissa: a.mantissa, exponent: a.exponent + k }),
    log2: log2Dyadic,
    isZero: (a: BigFloat) => a.mantissa === 0n,
    isFinite: () => true,
    compare: compareDyadics,
    toNumber: (a: BigFloat) => doubleOfFraction(fractionNearDoubles(a), "nearest"),
    toRational,
    format: (a: BigFloat) => formatFraction(toRational(a), digitsOfPrecision(bits)),
    directed: {
      round: fromFraction,
      encloseSqrt: (a: BigFloat) => encloseSqrt(a, bits),
      add: (a: BigFloat, b: BigFloat, rounding: Rounding) => add(a, b, bits, rounding),
      mul,
      div: (a: BigFloat, b: BigFloat, rounding: Rounding) => div(a, b, bits, rounding),
    },
    binary: {
      enclose: (a: BigFloat) => ({ lower: a, upper: a }),
      round: (x: BigFloat, rounding: Rounding) => round(x.mantissa, x.exponent, bits, rounding),
      exceptional,
    },
  });
  return field;
}
