// Loops on planes of limbs: integers held in doubles, most significant plane first, `stride` doubles apart.
// Everything here is exact provided the caller keeps every limb below 2^53.
import { accumulate, get, lanes, minus, nearestInteger, paired, plus, pointer, put, splat, times } from "./lanes";
import { greaterOf, greatestLane, magnitudeOf, total } from "./lanes";

/** Entries that pass through all their planes together, and so stay in the cache. */
const BLOCK = 512;

/** Whether n contiguous doubles are all zero. */
export function isZero(n: i32, x: i32): bool {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    for (let p = pointer(x); i + 8 <= n; i += 8, p += 64) {
      const bits = v128.or(v128.or(load<v128>(p), load<v128>(p, 16)), v128.or(load<v128>(p, 32), load<v128>(p, 48)));
      // The shift drops the sign of −0.
      if (v128.any_true(i64x2.shl(bits, 1))) return false;
    }
  }
  return isZeroRow(n - i, x + i, 1);
}

/** Whether n doubles that are `step` apart are all zero. */
export function isZeroRow(n: i32, x: i32, step: i32): bool {
  for (let i = 0; i < n; i++) if (get<f64>(x + i * step) != 0) return false;
  return true;
}

function areLimbLanes<V>(from: i32, to: i32, x: i32, most: f64): bool {
  let peak = splat<V>(0);
  let fractions = splat<V>(0);
  for (let i = from; i < to; i += lanes<V>()) {
    const limb = get<V>(x + i);
    peak = greaterOf<V>(peak, magnitudeOf<V>(limb));
    fractions = plus<V>(fractions, magnitudeOf<V>(minus<V>(limb, nearestInteger<V>(limb))));
  }
  // A number that is not finite makes the sum NaN.
  return total<V>(fractions) == 0 && greatestLane<V>(peak) <= most;
}

/** Whether all are integers of magnitude at most `most`, which is below 2^51. */
export function areLimbs(n: i32, x: i32, most: f64): bool {
  const k = paired(n);
  if (ASC_FEATURE_SIMD && !areLimbLanes<v128>(0, k, x, most)) return false;
  return areLimbLanes<f64>(k, n, x, most);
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

/** Brings one plane within ±radix/2, and returns whether the one above has changed. */
export function carryPlane(n: i32, low: i32, high: i32, radix: f64): bool {
  const k = paired(n);
  let moved = k < n && carryLanes<f64>(k, n, low, high, radix);
  if (ASC_FEATURE_SIMD) moved = carryLanes<v128>(0, k, low, high, radix) || moved;
  return moved;
}

/**
 * Brings planes `first` to `last` within ±radix/2, and any plane above them that receives a carry.
 * Plane 0 keeps what it receives. Returns whether plane 0 may have changed.
 */
export function carry(n: i32, at: i32, stride: i32, first: i32, last: i32, radix: f64): bool {
  let reachedTop = false;
  for (let i = 0; i < n; i += BLOCK) {
    let plane = last;
    for (; plane > 0; plane--) {
      const low = at + i + plane * stride;
      if (!carryPlane(min(BLOCK, n - i), low, low - stride, radix) && plane <= first) break;
    }
    if (plane == 0) reachedTop = true;
  }
  return reachedTop;
}

function peelLanes<V>(from: i32, to: i32, x: i32, factor: f64, limb: i32, radix: f64): void {
  const scaling = splat<V>(factor);
  const base = splat<V>(radix);
  for (let i = from; i < to; i += lanes<V>()) {
    const value = times<V>(get<V>(x + i), scaling);
    const whole = nearestInteger<V>(value);
    put<V>(limb + i, plus<V>(get<V>(limb + i), whole));
    put<V>(x + i, times<V>(minus<V>(value, whole), base));
  }
}

/** Adds the nearest integers of factor·x to `limb`, and leaves radix times the remainders in x. */
export function peel(n: i32, x: i32, factor: f64, limb: i32, radix: f64): void {
  const k = paired(n);
  if (ASC_FEATURE_SIMD) peelLanes<v128>(0, k, x, factor, limb, radix);
  peelLanes<f64>(k, n, x, factor, limb, radix);
}

/**
 * Adds factor·x, in units of the first plane and below 2^51, to `count` planes, without carrying. The factor is a
 * power of two. What is left, at most half a unit of the last plane, stays in x in units of the next.
 */
export function deposit(n: i32, x: i32, factor: f64, at: i32, stride: i32, count: i32, radix: f64): void {
  for (let i = 0; i < n; i += BLOCK) {
    for (let k = 0; k < count; k++) peel(min(BLOCK, n - i), x + i, k == 0 ? factor : 1, at + i + k * stride, radix);
  }
}
