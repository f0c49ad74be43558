// Householder reflections H = I − τ·v·vᵀ of a column-major block; v is contiguous. Order 3 is the QR sweep's own case.
import { accumulate, get, lanes, minus, paired, put, splat, times } from "./lanes";
import { axpy, dot } from "./vector";

/** Reflects the triples (a, a + apart, a + 2·apart), for a = first + i·step. */
function reflectTriples<V>(from: i32, to: i32, v: i32, tau: f64, first: i32, step: i32, apart: i32): void {
  const v0 = splat<V>(get<f64>(v));
  const v1 = splat<V>(get<f64>(v + 1));
  const v2 = splat<V>(get<f64>(v + 2));
  const t = splat<V>(tau);
  for (let i = from; i < to; i += lanes<V>()) {
    const a = first + i * step;
    const x = get<V>(a);
    const y = get<V>(a + apart);
    const z = get<V>(a + 2 * apart);
    const sum = times<V>(t, accumulate<V>(accumulate<V>(times<V>(v0, x), v1, y), v2, z));
    put<V>(a, minus<V>(x, times<V>(sum, v0)));
    put<V>(a + apart, minus<V>(y, times<V>(sum, v1)));
    put<V>(a + 2 * apart, minus<V>(z, times<V>(sum, v2)));
  }
}

/** A ← H·A. */
export function reflectLeft(rows: i32, cols: i32, v: i32, tau: f64, a: i32, stride: i32): void {
  if (rows == 3) {
    reflectTriples<f64>(0, cols, v, tau, a, stride, 1);
    return;
  }
  for (let j = 0; j < cols; j++, a += stride) axpy(rows, -tau * dot(rows, v, 1, a, 1), v, 1, a, 1);
}

/** A ← A·H; `work` holds `rows` doubles. */
export function reflectRight(rows: i32, cols: i32, v: i32, tau: f64, a: i32, stride: i32, work: i32): void {
  if (cols == 3) {
    const k = paired(rows);
    if (ASC_FEATURE_SIMD) reflectTriples<v128>(0, k, v, tau, a, 1, stride);
    reflectTriples<f64>(k, rows, v, tau, a, 1, stride);
    return;
  }
  for (let i = 0; i < rows; i++) put<f64>(work + i, 0);
  for (let j = 0; j < cols; j++) axpy(rows, get<f64>(v + j), a + j * stride, 1, work, 1);
  for (let j = 0; j < cols; j++) axpy(rows, -tau * get<f64>(v + j), work, 1, a + j * stride, 1);
}
