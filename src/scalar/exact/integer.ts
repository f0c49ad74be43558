import { exponentOf } from "./double.js";

/** To nearest, toward −∞ or toward +∞. */
export type Rounding = "nearest" | "down" | "up";

/** |x|. */
export function absolute(x: bigint): bigint {
  return x < 0n ? -x : x;
}

/** The order of two integers. */
export function compareIntegers(a: bigint, b: bigint): -1 | 0 | 1 {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The powers 2^(STEP_BITS·k), with which a comparison tells the rough length of a number. */
const STEP_BITS = 1000;
const STEPS = Array.from({ length: 16 }, (_, k) => 1n << BigInt(STEP_BITS * k));

/** The number of bits in |x|; 0 for 0. */
export function bitLength(x: bigint): number {
  const near = Math.abs(Number(x));
  if (near === 0) return 0;
  if (near < Infinity) {
    const exponent = exponentOf(near);
    // Conversion may have rounded up to the next power of two.
    return exponentOf(near * (1 - Number.EPSILON)) === exponent || absolute(x) >> BigInt(exponent) !== 0n
      ? exponent + 1
      : exponent;
  }
  const size = absolute(x);
  for (let k = 1; k + 1 < STEPS.length; k++) {
    if (size < STEPS[k + 1]) return STEP_BITS * k + bitLength(size >> BigInt(STEP_BITS * k));
  }
  const hex = size.toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** About log₂|x|; for choices, never for bounds. */
export function log2Integer(x: bigint): number {
  const near = Math.abs(Number(x));
  if (near < Infinity) return Math.log2(near);
  const drop = bitLength(x) - 64;
  return drop + Math.log2(Math.abs(Number(x >> BigInt(drop))));
}

/** The greatest common divisor, never negative. */
export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

/** num / den rounded to an integer, ties to even; den > 0. */
export function divide(num: bigint, den: bigint, rounding: Rounding): bigint {
  const quotient = num / den;
  const rest = num - quotient * den;
  if (rest === 0n) return quotient;
  const away = rest > 0n ? quotient + 1n : quotient - 1n;
  if (rounding !== "nearest") return rest > 0n === (rounding === "up") ? away : quotient;
  const twice = 2n * absolute(rest);
  return twice > den || (twice === den && (quotient & 1n) === 1n) ? away : quotient;
}

/** ⌊√x⌋, for x ≥ 0. */
export function floorSqrt(x: bigint): bigint {
  if (x < 2n) return x;
  const shift = BigInt(Math.max(0, (bitLength(x) >> 2) - 1));
  const start = x < 1n << 100n ? BigInt(Math.ceil(Math.sqrt(Number(x)))) : (floorSqrt(x >> (2n * shift)) + 1n) << shift;
  // Newton's step from any start is not below the answer, and from this one it is at most one above.
  let root = (start + x / start) >> 1n;
  while (root * root > x) root--;
  return root;
}

const SMALL_POWERS = 1200;
const smallPowersOfTen: bigint[] = [];
/** The last few large powers, by their exponents over `SMALL_POWERS`. A result's numbers mostly need the same ones. */
const largePowersOfTen = new Map<number, bigint>();

/** 10^k, for k ≥ 0. */
export function powerOfTen(k: number): bigint {
  if (k < SMALL_POWERS) return (smallPowersOfTen[k] ??= 10n ** BigInt(k));
  const key = Math.floor(k / SMALL_POWERS);
  const large = largePowersOfTen.get(key) ?? 10n ** BigInt(key * SMALL_POWERS);
  if (largePowersOfTen.size >= 16) largePowersOfTen.clear();
  largePowersOfTen.set(key, large);
  return large * powerOfTen(k % SMALL_POWERS);
}
