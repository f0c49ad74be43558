// The exact rounding errors of a sum and of a product of doubles.
import { powerOfTwo } from "./double.js";

/** a + b − sum exactly, where sum is the rounded a + b and no step overflows (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

function upperHalf(x: number): number {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

const SPLIT_LIMIT = powerOfTwo(995);

/** a·b − product, where product is the rounded, finite a·b (Dekker). Exact if |product| ≥ 2^−900. */
export function productError(a: number, b: number, product: number): number {
  if (Math.abs(a) > SPLIT_LIMIT || Math.abs(b) > SPLIT_LIMIT || Math.abs(product) > SPLIT_LIMIT) {
    // The split, or the product of the upper halves, would overflow: scale the larger factor.
    const [large, small] = Math.abs(a) > Math.abs(b) ? [a, b] : [b, a];
    if (!Number.isFinite(product)) return NaN;
    return productError(large * powerOfTwo(-64), small, product * powerOfTwo(-64)) * powerOfTwo(64);
  }
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}
