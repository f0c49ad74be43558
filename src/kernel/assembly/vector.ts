// Float64 vector loops. A vector is an address and a step.
import { accumulate, get, lanes, minus, paired, plus, put, splat, times, total } from "./lanes";

function dotLanes<V>(n: i32, x: i32, sx: i32, y: i32, sy: i32): f64 {
  const w = lanes<V>();
  let even = splat<V>(0);
  let odd = even;
  let i = 0;
  for (; i + w < n; i += 2 * w) {
    even = accumulate<V>(even, get<V>(x + i * sx), get<V>(y + i * sy));
    odd = accumulate<V>(odd, get<V>(x + (i + w) * sx), get<V>(y + (i + w) * sy));
  }
  if (i < n) even = accumulate<V>(even, get<V>(x + i * sx), get<V>(y + i * sy));
  return total<V>(plus<V>(even, odd));
}

/** Σ x_i·y_i. */
export function dot(n: i32, x: i32, sx: i32, y: i32, sy: i32): f64 {
  const k = paired(n, sx == 1 && sy == 1);
  let sum: f64 = 0;
  if (ASC_FEATURE_SIMD) sum = dotLanes<v128>(k, x, 1, y, 1);
  return sum + dotLanes<f64>(n - k, x + k, sx, y + k, sy);
}

function axpyLanes<V>(from: i32, to: i32, a: f64, x: i32, sx: i32, y: i32, sy: i32): void {
  const factor = splat<V>(a);
  for (let i = from; i < to; i += lanes<V>()) {
    put<V>(y + i * sy, accumulate<V>(get<V>(y + i * sy), factor, get<V>(x + i * sx)));
  }
}

/** y += a·x. */
export function axpy(n: i32, a: f64, x: i32, sx: i32, y: i32, sy: i32): void {
  const k = paired(n, sx == 1 && sy == 1);
  if (ASC_FEATURE_SIMD) axpyLanes<v128>(0, k, a, x, 1, y, 1);
  axpyLanes<f64>(k, n, a, x, sx, y, sy);
}

function scaleLanes<V>(from: i32, to: i32, a: f64, x: i32, sx: i32): void {
  const factor = splat<V>(a);
  for (let i = from; i < to; i += lanes<V>()) put<V>(x + i * sx, times<V>(factor, get<V>(x + i * sx)));
}

/** x ← a·x. */
export function scale(n: i32, a: f64, x: i32, sx: i32): void {
  const k = paired(n, sx == 1);
  if (ASC_FEATURE_SIMD) scaleLanes<v128>(0, k, a, x, 1);
  scaleLanes<f64>(k, n, a, x, sx);
}

function rotateLanes<V>(from: i32, to: i32, x: i32, sx: i32, y: i32, sy: i32, c: f64, s: f64): void {
  const cosine = splat<V>(c);
  const sine = splat<V>(s);
  for (let i = from; i < to; i += lanes<V>()) {
    const u = get<V>(x + i * sx);
    const v = get<V>(y + i * sy);
    put<V>(x + i * sx, plus<V>(times<V>(cosine, u), times<V>(sine, v)));
    put<V>(y + i * sy, minus<V>(times<V>(cosine, v), times<V>(sine, u)));
  }
}

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function rotate(n: i32, x: i32, sx: i32, y: i32, sy: i32, c: f64, s: f64): void {
  const k = paired(n, sx == 1 && sy == 1);
  if (ASC_FEATURE_SIMD) rotateLanes<v128>(0, k, x, 1, y, 1, c, s);
  rotateLanes<f64>(k, n, x, sx, y, sy, c, s);
}

function productLanes<V>(from: i32, to: i32, sign: f64, x: i32, y: i32, z: i32): void {
  const factor = splat<V>(sign);
  for (let i = from; i < to; i += lanes<V>()) {
    put<V>(z + i, accumulate<V>(get<V>(z + i), times<V>(factor, get<V>(x + i)), get<V>(y + i)));
  }
}

/** z_i += sign·x_i·y_i, on contiguous vectors. */
export function addProducts(n: i32, sign: f64, x: i32, y: i32, z: i32): void {
  const k = paired(n);
  if (ASC_FEATURE_SIMD) productLanes<v128>(0, k, sign, x, y, z);
  productLanes<f64>(k, n, sign, x, y, z);
}

/** y ← x. */
export function copy(n: i32, x: i32, sx: i32, y: i32, sy: i32): void {
  const k = paired(n, sx == 1 && sy == 1);
  if (ASC_FEATURE_SIMD) for (let i = 0; i < k; i += 2) put<v128>(y + i, get<v128>(x + i));
  for (let i = k; i < n; i++) put<f64>(y + i * sy, get<f64>(x + i * sx));
}

/** Sets n contiguous doubles to zero. */
export function clear(n: i32, x: i32): void {
  const k = paired(n);
  if (ASC_FEATURE_SIMD) for (let i = 0; i < k; i += 2) put<v128>(x + i, splat<v128>(0));
  for (let i = k; i < n; i++) put<f64>(x + i, 0);
}

/** x_i ← 1/x_i where x_i passes both `floor` and floors_i, and otherwise zero. Returns the number of those zeros. */
export function invertAbove(n: i32, x: i32, floor: f64, floors: i32): i32 {
  let zeros = 0;
  for (let i = 0; i < n; i++) {
    const value = get<f64>(x + i);
    const isAbove = value > floor && value > get<f64>(floors + i);
    put<f64>(x + i, isAbove ? 1 / value : 0);
    if (!isAbove) zeros++;
  }
  return zeros;
}

/** Exchanges x and y. */
export function swap(n: i32, x: i32, sx: i32, y: i32, sy: i32): void {
  for (let i = 0; i < n; i++) {
    const held = get<f64>(x + i * sx);
    put<f64>(x + i * sx, get<f64>(y + i * sy));
    put<f64>(y + i * sy, held);
  }
}

/** The index of the first entry of greatest magnitude, or of the first NaN. */
export function largest(n: i32, x: i32, sx: i32): i32 {
  let best: f64 = -1;
  let index = 0;
  for (let i = 0; i < n; i++) {
    const size = abs<f64>(get<f64>(x + i * sx));
    if (size <= best) continue;
    if (size != size) return i;
    best = size;
    index = i;
  }
  return index;
}
