// Products of long numbers that are held as planes of limbs; see limbs.ts.
import { accumulate, get, lanes, minus, nearestInteger, paired, plus, pointer, put, splat, splatAt } from "./lanes";
import { times, total } from "./lanes";

/** Adds sign·sum to the limbs at z. Unless `up` is zero, their excess goes to the limbs so many bytes before. */
function addAndCarry<V>(z: usize, sum: V, sign: f64, up: usize, radix: f64, inverse: f64): void {
  const limb = accumulate<V>(load<V>(z), sum, splat<V>(sign));
  if (up == 0) return store<V>(z, limb);
  const excess = nearestInteger<V>(times<V>(limb, splat<V>(inverse)));
  store<V>(z, minus<V>(limb, times<V>(excess, splat<V>(radix))));
  store<V>(z - up, plus<V>(load<V>(z - up), excess));
}

/** Four lane groups of one plane of `addScaled` if `wide`, and otherwise one. */
// prettier-ignore
function sumTerms<V>(wide: bool, terms: i32, z: usize, x: usize, xStep: usize, t: usize, tStep: usize,
  sign: f64, up: usize, radix: f64, inverse: f64): void {
  const zero = splat<V>(0);
  let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
  if (wide) {
    for (; terms > 0; terms--, x -= xStep, t += tStep) {
      const factor = splatAt<V>(t);
      s0 = accumulate<V>(s0, factor, load<V>(x));
      s1 = accumulate<V>(s1, factor, load<V>(x, sizeof<V>()));
      s2 = accumulate<V>(s2, factor, load<V>(x, 2 * sizeof<V>()));
      s3 = accumulate<V>(s3, factor, load<V>(x, 3 * sizeof<V>()));
    }
    addAndCarry<V>(z + sizeof<V>(), s1, sign, up, radix, inverse);
    addAndCarry<V>(z + 2 * sizeof<V>(), s2, sign, up, radix, inverse);
    addAndCarry<V>(z + 3 * sizeof<V>(), s3, sign, up, radix, inverse);
  } else {
    for (; terms > 0; terms--, x -= xStep, t += tStep) s0 = accumulate<V>(s0, splatAt<V>(t), load<V>(x));
  }
  addAndCarry<V>(z, s0, sign, up, radix, inverse);
}

/** z += sign·Σ t_i·x_(−i) for i < terms, on one plane of a column. Unless `up` is zero, it carries to z − up. */
// prettier-ignore
export function addScaled(n: i32, terms: i32, z: i32, x: i32, xStride: i32, t: i32, tStride: i32,
  sign: f64, up: i32, radix: f64, inverse: f64): void {
  const xStep = pointer(xStride), pt = pointer(t), tStep = pointer(tStride), back = pointer(up);
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    for (; i + 8 <= n; i += 8)
      sumTerms<v128>(true, terms, pointer(z + i), pointer(x + i), xStep, pt, tStep, sign, back, radix, inverse);
    for (; i + 2 <= n; i += 2)
      sumTerms<v128>(false, terms, pointer(z + i), pointer(x + i), xStep, pt, tStep, sign, back, radix, inverse);
  } else {
    for (; i + 4 <= n; i += 4)
      sumTerms<f64>(true, terms, pointer(z + i), pointer(x + i), xStep, pt, tStep, sign, back, radix, inverse);
  }
  for (; i < n; i++)
    sumTerms<f64>(false, terms, pointer(z + i), pointer(x + i), xStep, pt, tStep, sign, back, radix, inverse);
}

/**
 * z_k += sign·Σ t_i·x_(k−i) for the first zCount planes of z: each of `cols` long columns times its own long scalar.
 * Unless `apart` is zero they are complex, with the imaginary parts so many columns further on.
 * All planes but the first are left within ±radix/2.
 */
// prettier-ignore
export function convolve(cols: i32, n: i32, apart: i32, sign: f64, z: i32, zStride: i32, zCount: i32,
  x: i32, xStride: i32, xCount: i32, t: i32, tStride: i32, tCount: i32, radix: f64): void {
  const inverse = 1 / radix;
  const far = apart * n;
  for (let j = 0; j < cols; j++, z += n, x += n, t++) {
    for (let k = zCount - 1; k >= 0; k--) {
      const first = max(0, k - xCount + 1);
      const terms = min(k, tCount - 1) - first + 1;
      const zk = z + k * zStride, xk = x + (k - first) * xStride, tk = t + first * tStride;
      const up = k > 0 ? zStride : 0;
      if (apart != 0) {
        addScaled(n, terms, zk, xk + far, xStride, tk + apart, tStride, -sign, 0, radix, inverse);
        addScaled(n, terms, zk + far, xk, xStride, tk + apart, tStride, sign, 0, radix, inverse);
        addScaled(n, terms, zk + far, xk + far, xStride, tk, tStride, sign, up, radix, inverse);
      }
      addScaled(n, terms, zk, xk, xStride, tk, tStride, sign, up, radix, inverse);
    }
  }
}

/** Σ x_i · y_(−i) over `terms` planes, for rows `from` to `to`. */
function sumProducts<V>(from: i32, to: i32, terms: i32, x: i32, xStride: i32, y: i32, yStride: i32): f64 {
  let even = splat<V>(0);
  let odd = even;
  for (; terms > 0 && from < to; terms--, x += xStride, y -= yStride) {
    let i = from;
    for (; i + lanes<V>() < to; i += 2 * lanes<V>()) {
      const px = pointer(x + i);
      const py = pointer(y + i);
      even = accumulate<V>(even, load<V>(px), load<V>(py));
      odd = accumulate<V>(odd, load<V>(px, sizeof<V>()), load<V>(py, sizeof<V>()));
    }
    if (i < to) even = accumulate<V>(even, get<V>(x + i), get<V>(y + i));
  }
  return total<V>(plus<V>(even, odd));
}

/**
 * z_k += Σ x_i · y_(k−i) for k < zCount: the inner product of two long vectors, of which `batch` pairs of planes have
 * an exact sum. The limbs z are contiguous, and each sum's high part goes to z_(k−1), so z needs one limb in front.
 */
// prettier-ignore
export function correlate(n: i32, batch: i32, z: i32, zCount: i32, x: i32, xStride: i32, xCount: i32,
  y: i32, yStride: i32, yCount: i32, radix: f64): void {
  const isSquare = x == y && xStride == yStride && xCount == yCount;
  const wide = paired(n);
  for (let k = 0; k < zCount; k++) {
    // In a square the terms i and k − i are equal: those with 2i < k count twice.
    const last = isSquare ? min(k >> 1, xCount - 1) : min(k, xCount - 1);
    for (let i = max(0, k - yCount + 1); i <= last; ) {
      const isDoubled = isSquare && 2 * i < k;
      const terms = min(batch, (isDoubled ? (k - 1) >> 1 : last) - i + 1);
      const xi = x + i * xStride, yi = y + (k - i) * yStride;
      let sum = sumProducts<f64>(wide, n, terms, xi, xStride, yi, yStride);
      if (ASC_FEATURE_SIMD) sum += sumProducts<v128>(0, wide, terms, xi, xStride, yi, yStride);
      const high = nearestInteger<f64>(sum * (1 / radix));
      const weight: f64 = isDoubled ? 2 : 1;
      put<f64>(z + k, get<f64>(z + k) + weight * (sum - high * radix));
      put<f64>(z + k - 1, get<f64>(z + k - 1) + weight * high);
      i += terms;
    }
  }
}
