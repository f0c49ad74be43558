// Double-double vector loops, for guesses only. The low word of the element at x is at x + xLow.
// Sums skip the second error term, so errors are relative to the operands, as backward stability needs.
import { accumulate, get, lanes, minus, paired, plus, put, splat, times } from "./lanes";
import { scratch } from "./scratch";

/** The leading 26 bits. Veltkamp's product would overflow above 2^996, so it is avoided or scaled. */
function upperHalf<V>(a: V): V {
  if (isVector<V>()) return <V>v128.and(i64x2.add(<v128>a, i64x2.splat(1 << 26)), i64x2.splat(-(1 << 27)));
  else {
    const huge = abs<f64>(<f64>a) > 1e290;
    const x = huge ? <f64>a / 4294967296.0 : <f64>a;
    const t = 134217729.0 * x;
    return <V>(huge ? (t - (t - x)) * 4294967296.0 : t - (t - x));
  }
}

/** What the rounded product p of the high words misses of (a + aLow)·(b + bLow). */
function productRest<V>(a: V, aLow: V, b: V, bLow: V, p: V): V {
  const a1 = upperHalf<V>(a);
  const a2 = minus<V>(a, a1);
  const b1 = upperHalf<V>(b);
  const b2 = minus<V>(b, b1);
  const error = accumulate<V>(accumulate<V>(accumulate<V>(minus<V>(times<V>(a1, b1), p), a1, b2), a2, b1), a2, b2);
  return plus<V>(error, accumulate<V>(times<V>(a, bLow), aLow, b));
}

/** Stores a + b + rest, where `rest` is small beside the larger of a and b. */
function putSum<V>(z: i32, zLow: i32, a: V, b: V, rest: V): void {
  const sum = plus<V>(a, b);
  const part = minus<V>(sum, a);
  const error = plus<V>(plus<V>(minus<V>(a, minus<V>(sum, part)), minus<V>(b, part)), rest);
  const high = plus<V>(sum, error);
  put<V>(z, high);
  put<V>(z + zLow, minus<V>(error, minus<V>(high, sum)));
}

function addProduct<V>(z: i32, zLow: i32, a: V, aLow: V, x: i32, xLow: i32): void {
  const b = get<V>(x);
  const p = times<V>(a, b);
  putSum<V>(z, zLow, get<V>(z), p, plus<V>(get<V>(z + zLow), productRest<V>(a, aLow, b, get<V>(x + xLow), p)));
}

function axpyLanes<V>(
  from: i32,
  to: i32,
  a: f64,
  aLow: f64,
  x: i32,
  xLow: i32,
  sx: i32,
  y: i32,
  yLow: i32,
  sy: i32,
): void {
  const high = splat<V>(a);
  const low = splat<V>(aLow);
  for (let i = from; i < to; i += lanes<V>()) addProduct<V>(y + i * sy, yLow, high, low, x + i * sx, xLow);
}

/** y += (a + aLow)·x, for vectors with the steps sx and sy. */
export function axpyDouble(n: i32, a: f64, aLow: f64, x: i32, xLow: i32, sx: i32, y: i32, yLow: i32, sy: i32): void {
  const k = paired(n, sx == 1 && sy == 1);
  if (ASC_FEATURE_SIMD) axpyLanes<v128>(0, k, a, aLow, x, xLow, 1, y, yLow, 1);
  axpyLanes<f64>(k, n, a, aLow, x, xLow, sx, y, yLow, sy);
}

function dotLanes<V>(from: i32, to: i32, x: i32, xLow: i32, sx: i32, y: i32, yLow: i32, sy: i32): void {
  for (let i = from; i < to; i += lanes<V>()) {
    addProduct<V>(scratch, 2, get<V>(x + i * sx), get<V>(x + xLow + i * sx), y + i * sy, yLow);
  }
}

/** Σ x_i·y_i. Returns the address of its high word; the low word is two doubles further on. */
export function dotDouble(n: i32, x: i32, xLow: i32, sx: i32, y: i32, yLow: i32, sy: i32): i32 {
  const sums = scratch;
  for (let i = 0; i < 4; i++) put<f64>(sums + i, 0);
  const k = paired(n, sx == 1 && sy == 1);
  if (ASC_FEATURE_SIMD) dotLanes<v128>(0, k, x, xLow, 1, y, yLow, 1);
  dotLanes<f64>(k, n, x, xLow, sx, y, yLow, sy);
  putSum<f64>(sums, 2, get<f64>(sums), get<f64>(sums + 1), get<f64>(sums + 2) + get<f64>(sums + 3));
  return sums;
}

/** Stores c·u + s·v. */
function putCombination<V>(z: i32, zLow: i32, c: V, cLow: V, u: V, uLow: V, s: V, sLow: V, v: V, vLow: V): void {
  const p = times<V>(c, u);
  const q = times<V>(s, v);
  putSum<V>(z, zLow, p, q, plus<V>(productRest<V>(c, cLow, u, uLow, p), productRest<V>(s, sLow, v, vLow, q)));
}

function rotateLanes<V>(
  from: i32,
  to: i32,
  x: i32,
  xLow: i32,
  sx: i32,
  y: i32,
  yLow: i32,
  sy: i32,
  c: f64,
  cLow: f64,
  s: f64,
  sLow: f64,
): void {
  for (let i = from; i < to; i += lanes<V>()) {
    const u = get<V>(x + i * sx);
    const uLow = get<V>(x + xLow + i * sx);
    const v = get<V>(y + i * sy);
    const vLow = get<V>(y + yLow + i * sy);
    putCombination<V>(x + i * sx, xLow, splat<V>(c), splat<V>(cLow), u, uLow, splat<V>(s), splat<V>(sLow), v, vLow);
    putCombination<V>(y + i * sy, yLow, splat<V>(c), splat<V>(cLow), v, vLow, splat<V>(-s), splat<V>(-sLow), u, uLow);
  }
}

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function rotateDouble(
  n: i32,
  x: i32,
  xLow: i32,
  sx: i32,
  y: i32,
  yLow: i32,
  sy: i32,
  c: f64,
  cLow: f64,
  s: f64,
  sLow: f64,
): void {
  const k = paired(n, sx == 1 && sy == 1);
  if (ASC_FEATURE_SIMD) rotateLanes<v128>(0, k, x, xLow, 1, y, yLow, 1, c, cLow, s, sLow);
  rotateLanes<f64>(k, n, x, xLow, sx, y, yLow, sy, c, cLow, s, sLow);
}
