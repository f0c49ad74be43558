// Exact facts about doubles. `**` and Math.pow promise no accuracy, so powers of two are built by doubling.

const bytes = new DataView(new ArrayBuffer(8));

const powersOfTwo = new Float64Array(2098);
powersOfTwo[0] = Number.MIN_VALUE;
for (let k = 1; k < powersOfTwo.length; k++) powersOfTwo[k] = 2 * powersOfTwo[k - 1];

/** 2^k, for −1074 ≤ k ≤ 1023. */
export function powerOfTwo(k: number): number {
  return powersOfTwo[k + 1074];
}

/** x·2^k for any integer k; exact unless the result is subnormal or overflows. */
export function timesPowerOfTwo(x: number, k: number): number {
  if (k >= -1074 && k <= 1023) return x * powerOfTwo(k);
  const step = k > 0 ? 1000 : -1000;
  return Math.abs(k) > 2200 ? x * (k > 0 && x !== 0 ? Infinity : 0) : timesPowerOfTwo(x * powerOfTwo(step), k - step);
}

/** ⌊log₂|x|⌋, for finite nonzero x. */
export function exponentOf(x: number): number {
  bytes.setFloat64(0, x);
  const biased = (bytes.getUint16(0) >> 4) & 0x7ff;
  return biased > 0 ? biased - 1023 : exponentOf(x * powerOfTwo(64)) - 64;
}

/** The least double above the finite x. */
export function nextUp(x: number): number {
  if (x === 0) return Number.MIN_VALUE;
  bytes.setFloat64(0, x);
  bytes.setBigInt64(0, bytes.getBigInt64(0) + (x > 0 ? 1n : -1n));
  return bytes.getFloat64(0);
}

/** The exact number hi + lo, where hi is the double nearest to it. */
export interface DoubleDouble {
  readonly hi: number;
  readonly lo: number;
}
