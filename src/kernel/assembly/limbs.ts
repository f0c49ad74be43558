// Loops on planes of limbs: integers held in doubles, most significant plane first, `stride` doubles apart.
// Everything here is exact provided the caller keeps every limb below 2^53.
import { accumulate, get, lanes, minus, nearestInteger, paired, plus, put, splat, times, total } from "./lanes";
import { dot } from "./vector";

export function isZero(n: i32, x: i32): bool {
  for (let i = 0; i < n; i++) if (get<f64>(x + i) != 0) return false;
  return true;
}

function carryLanes<V>(from: i32, to: i32, low: i32, high: i32, radix: f64): bool {
  const base = splat<V>(radix);
  const inverse = splat<V>(1 / radix);
  let squares = splat<V>(0);
  for (let i = from; i < to; i += lanes<V>()) {
    const limb = get<V>(low + i);
    const excess = nearestInteger<V>(times<V>(limb, inverse));
    put<V>(low + i, minus<V>(limb, times<V>(excess, base)));
    put<V>(high + i, plus<V>(get<V>(high + i), excess));
    squares = accumulate<V>(squares, excess, excess);
  }
  return total<V>(squares) != 0;
}

/**
 * Brings planes `first` to `last` within ±radix/2, and any plane above them that receives a carry.
 * Plane 0 keeps what it receives. Returns whether plane 0 may have changed.
 */
export function carry(n: i32, at: i32, stride: i32, first: i32, last: i32, radix: f64): bool {
  const k = paired(n);
  for (let plane = last; plane > 0; plane--) {
    const low = at + plane * stride;
    let moved = carryLanes<f64>(k, n, low, low - stride, radix);
    if (ASC_FEATURE_SIMD) moved = carryLanes<v128>(0, k, low, low - stride, radix) || moved;
    if (!moved && plane <= first) return false;
  }
  return true;
}

function peelLanes<V>(from: i32, to: i32, x: i32, limb: i32, radix: f64): void {
  const base = splat<V>(radix);
  for (let i = from; i < to; i += lanes<V>()) {
    const value = get<V>(x + i);
    const whole = nearestInteger<V>(value);
    put<V>(limb + i, whole);
    put<V>(x + i, times<V>(minus<V>(value, whole), base));
  }
}

/** Moves the nearest integers of x to `limb` and leaves radix times the remainder in x. */
export function peel(n: i32, x: i32, limb: i32, radix: f64): void {
  const k = paired(n);
  if (ASC_FEATURE_SIMD) peelLanes<v128>(0, k, x, limb, radix);
  peelLanes<f64>(k, n, x, limb, radix);
}

function addThree<V>(from: i32, to: i32, z: i32, a: f64, x: i32, b: f64, y: i32, c: f64, w: i32): void {
  const ta = splat<V>(a);
  const tb = splat<V>(b);
  const tc = splat<V>(c);
  for (let i = from; i < to; i += lanes<V>()) {
    const sum = accumulate<V>(accumulate<V>(times<V>(ta, get<V>(x + i)), tb, get<V>(y + i)), tc, get<V>(w + i));
    put<V>(z + i, plus<V>(get<V>(z + i), sum));
  }
}

/** z_k += sign·Σ t_i·x_(k−i) for the first zCount planes of z: a long vector times the long scalar t. */
export function convolve(
  n: i32,
  sign: f64,
  z: i32,
  zStride: i32,
  zCount: i32,
  x: i32,
  xStride: i32,
  xCount: i32,
  t: i32,
  tStride: i32,
  tCount: i32,
): void {
  const wide = paired(n);
  for (let k = 0; k < zCount; k++, z += zStride) {
    const last = min(k, tCount - 1);
    for (let i = max(0, k - xCount + 1); i <= last; i += 3) {
      const a = sign * get<f64>(t + i * tStride);
      const b = i + 1 <= last ? sign * get<f64>(t + (i + 1) * tStride) : 0;
      const c = i + 2 <= last ? sign * get<f64>(t + (i + 2) * tStride) : 0;
      const first = x + (k - i) * xStride;
      const second = i + 1 <= last ? first - xStride : first;
      const third = i + 2 <= last ? second - xStride : first;
      if (ASC_FEATURE_SIMD) addThree<v128>(0, wide, z, a, first, b, second, c, third);
      addThree<f64>(wide, n, z, a, first, b, second, c, third);
    }
  }
}

/**
 * z_k += Σ x_i · y_(k−i) for k < zCount: the inner product of two long vectors. The limbs z are contiguous, and each
 * term's high part goes to z_(k−1), so z needs one limb in front.
 */
export function correlate(
  n: i32,
  z: i32,
  zCount: i32,
  x: i32,
  xStride: i32,
  xCount: i32,
  y: i32,
  yStride: i32,
  yCount: i32,
  radix: f64,
): void {
  for (let k = 0; k < zCount; k++) {
    for (let i = max(0, k - yCount + 1); i <= min(k, xCount - 1); i++) {
      const term = dot(n, x + i * xStride, 1, y + (k - i) * yStride, 1);
      const high = nearestInteger<f64>(term * (1 / radix));
      put<f64>(z + k, get<f64>(z + k) + (term - high * radix));
      put<f64>(z + k - 1, get<f64>(z + k - 1) + high);
    }
  }
}
