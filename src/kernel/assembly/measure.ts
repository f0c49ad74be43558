// Sizes of fixed-point numbers. The two leading limbs, high·radix + low, make an exact integer.
import { accumulate, get, greaterOf, greatestLane, lanes, magnitudeOf, minus, paired, plus, put } from "./lanes";
import { splat, total } from "./lanes";
import { scratch } from "./scratch";

function peakLanes<V>(from: i32, to: i32, high: i32, low: i32, radix: f64): f64 {
  const base = splat<V>(radix);
  let most = splat<V>(0);
  for (let i = from; i < to; i += lanes<V>()) {
    most = greaterOf<V>(most, magnitudeOf<V>(accumulate<V>(get<V>(low + i), get<V>(high + i), base)));
  }
  return greatestLane<V>(most);
}

/** The greatest |high_i·radix + low_i|. */
export function peak(n: i32, high: i32, low: i32, radix: f64): f64 {
  const k = paired(n);
  let most: f64 = 0;
  if (ASC_FEATURE_SIMD) most = peakLanes<v128>(0, k, high, low, radix);
  return max(most, peakLanes<f64>(k, n, high, low, radix));
}

function sumLanes<V>(from: i32, to: i32, high: i32, low: i32, radix: f64, tail: f64): void {
  const base = splat<V>(radix);
  const rest = splat<V>(tail);
  const zero = splat<V>(0);
  // prettier-ignore
  let sum = zero, most = zero, above = zero, below = zero;
  for (let i = from; i < to; i += lanes<V>()) {
    const size = magnitudeOf<V>(accumulate<V>(get<V>(low + i), get<V>(high + i), base));
    const upper = plus<V>(size, rest);
    const lower = greaterOf<V>(zero, minus<V>(size, rest));
    sum = plus<V>(sum, upper);
    most = greaterOf<V>(most, upper);
    above = accumulate<V>(above, upper, upper);
    below = accumulate<V>(below, lower, lower);
  }
  put<f64>(scratch, get<f64>(scratch) + total<V>(sum));
  put<f64>(scratch + 1, max(get<f64>(scratch + 1), greatestLane<V>(most)));
  put<f64>(scratch + 2, get<f64>(scratch + 2) + total<V>(above));
  put<f64>(scratch + 3, get<f64>(scratch + 3) + total<V>(below));
}

/**
 * For s_i = |high_i·radix + low_i|, the address of four doubles: the rounded sum of the s_i + tail, the greatest of
 * them, and the rounded sums of the squares of s_i + tail and of max(0, s_i − tail).
 */
export function leadingSums(n: i32, high: i32, low: i32, radix: f64, tail: f64): i32 {
  for (let i = 0; i < 4; i++) put<f64>(scratch + i, 0);
  const k = paired(n);
  if (ASC_FEATURE_SIMD) sumLanes<v128>(0, k, high, low, radix, tail);
  sumLanes<f64>(k, n, high, low, radix, tail);
  return scratch;
}

/** The greatest k ≤ 31 for which 2^k divides all of these integers, which are below 2^31. */
export function lowestBit(n: i32, x: i32): i32 {
  let bits = 1 << 31;
  for (let i = 0; i < n && (bits & 1) == 0; i++) bits |= <i32>get<f64>(x + i);
  return 31 - clz<i32>(bits & -bits);
}
