// Bounds on sizes, with a separate exponent: radii go far below the least double.
// A significand stays in [1, 2), so no operation here underflows, and each errs by at most 2^−53 before it is pushed
// outward by 2^−50. A name ending in Up never returns too little, and one ending in Down never too much.
import { exponentOf, powerOfTwo, timesPowerOfTwo } from "./exact/double.js";
import { type BigFloat, DYADIC_ZERO } from "./exact/dyadic.js";
import type { Rational } from "./exact/fraction.js";
import { absolute, bitLength } from "./exact/integer.js";

/** The exact number m·2^e, with m = 0 or 1 ≤ m < 2. */
export interface Magnitude {
  readonly m: number;
  readonly e: number;
}

/** Zero. */
export const ZERO: Magnitude = Object.freeze({ m: 0, e: -Infinity });
/** One. */
export const ONE: Magnitude = Object.freeze({ m: 1, e: 0 });

const UP = 1 + powerOfTwo(-50);
const DOWN = 1 - powerOfTwo(-50);

/** x·2^e exactly, for a finite x ≥ 0. */
export function magnitude(x: number, e = 0): Magnitude {
  if (x === 0) return ZERO;
  if (!(x > 0 && x < Infinity)) throw new Error(`${x} is not a magnitude`);
  const k = exponentOf(x);
  return { m: timesPowerOfTwo(x, -k), e: e + k };
}

function ofDyadic(x: BigFloat, push: number): Magnitude {
  const near = Math.abs(Number(x.mantissa));
  if (near <= Number.MAX_SAFE_INTEGER) return magnitude(near, x.exponent);
  const size = absolute(x.mantissa);
  const drop = bitLength(size) - 53;
  return magnitude(Number(size >> BigInt(drop)) * push, x.exponent + drop);
}

/** |x|. */
export const sizeUp = (x: BigFloat): Magnitude => ofDyadic(x, UP);
/** |x|. */
export const sizeDown = (x: BigFloat): Magnitude => ofDyadic(x, 1);

/** The same number as a dyadic. */
export function dyadicOf(a: Magnitude): BigFloat {
  return a.m === 0 ? DYADIC_ZERO : { mantissa: BigInt(a.m * powerOfTwo(52)), exponent: a.e - 52 };
}

/** Whether a < b. */
export function isLess(a: Magnitude, b: Magnitude): boolean {
  return a.e < b.e || (a.e === b.e && a.m < b.m);
}

/** The greater of two. */
export const greater = (a: Magnitude, b: Magnitude): Magnitude => (isLess(a, b) ? b : a);
/** The lesser of two. */
export const lesser = (a: Magnitude, b: Magnitude): Magnitude => (isLess(a, b) ? a : b);

/** (a + sign·b)·push for a ≥ b. A b below about 2^−100·a is dropped: the outward factor `push` covers it. */
function combine(a: Magnitude, sign: number, b: Magnitude, push: number): Magnitude {
  if (b.m === 0) return a;
  return magnitude((a.m + (a.e - b.e > 100 ? 0 : sign * b.m * powerOfTwo(b.e - a.e))) * push, a.e);
}

/** a + b. */
export const addUp = (a: Magnitude, b: Magnitude): Magnitude => combine(greater(a, b), 1, lesser(a, b), UP);
/** a + b. */
export const addDown = (a: Magnitude, b: Magnitude): Magnitude => combine(greater(a, b), 1, lesser(a, b), DOWN);
/** a − b, or zero if that is negative. */
export const subDown = (a: Magnitude, b: Magnitude): Magnitude => (isLess(b, a) ? combine(a, -1, b, DOWN) : ZERO);
/** |a − b|. */
export const differenceUp = (a: Magnitude, b: Magnitude): Magnitude => combine(greater(a, b), -1, lesser(a, b), UP);
/** a·b. */
export const mulUp = (a: Magnitude, b: Magnitude): Magnitude => magnitude(a.m * b.m * UP, a.e + b.e);
/** a·b. */
export const mulDown = (a: Magnitude, b: Magnitude): Magnitude => magnitude(a.m * b.m * DOWN, a.e + b.e);
/** a·k, for a finite k ≥ 0. */
export const timesUp = (a: Magnitude, k: number): Magnitude => mulUp(a, magnitude(k));
/** a / b, for b > 0. */
export const divUp = (a: Magnitude, b: Magnitude): Magnitude => magnitude((a.m / b.m) * UP, a.e - b.e);
/** a / b, for b > 0. */
export const divDown = (a: Magnitude, b: Magnitude): Magnitude => magnitude((a.m / b.m) * DOWN, a.e - b.e);

const whole = (mantissa: bigint): BigFloat => ({ mantissa, exponent: 0 });

/** |q|. */
export const fractionUp = (q: Rational): Magnitude => divUp(sizeUp(whole(q.num)), sizeDown(whole(q.den)));
/** |q|. */
export const fractionDown = (q: Rational): Magnitude => divDown(sizeDown(whole(q.num)), sizeUp(whole(q.den)));
/** |x|, for a double or a fraction. */
export const exactUp = (x: number | Rational): Magnitude =>
  typeof x === "number" ? magnitude(Math.abs(x)) : fractionUp(x);

function root(a: Magnitude, push: number): Magnitude {
  if (a.m === 0) return ZERO;
  const odd = Math.abs(a.e % 2);
  const x = a.m * (1 + odd);
  const r = Math.sqrt(x) * push;
  // Rounding is monotone and x is a double, so a strict inequality for the rounded square holds for the exact one.
  if (!(push > 1 ? r * r > x : r * r < x)) throw new Error("Math.sqrt is inaccurate");
  return magnitude(r, (a.e - odd) / 2);
}

/** √a. */
export const sqrtUp = (a: Magnitude): Magnitude => root(a, UP);
/** √a. */
export const sqrtDown = (a: Magnitude): Magnitude => root(a, DOWN);
/** √(a² + b²). */
export const hypotUp = (a: Magnitude, b: Magnitude): Magnitude => sqrtUp(addUp(mulUp(a, a), mulUp(b, b)));
/** √(a² + b²). */
export const hypotDown = (a: Magnitude, b: Magnitude): Magnitude => sqrtDown(addDown(mulDown(a, a), mulDown(b, b)));

/** A double that is not less than a. */
export function toNumberUp(a: Magnitude): number {
  return a.m === 0 ? 0 : timesPowerOfTwo(a.m, Math.max(a.e, -1000));
}

/** About log₂ a; for choices, never for bounds. */
export function log2Of(a: Magnitude): number {
  return a.e + Math.log2(a.m);
}

/**
 * More than the relative error of a float64 sum of so many terms that are not negative, each rounded once, and of one
 * more product. That error is below 1.01·(terms + 2)·2^−53 (Higham 2002, lemma 3.4 and section 4.2).
 */
export function sumSlack(terms: number): number {
  if (!(terms <= powerOfTwo(40))) throw new Error(`a float64 sum of ${terms} terms has no error bound`);
  return Math.max(terms, powerOfTwo(22)) * Number.EPSILON;
}
