// Products that are too thin for gemm's tiles. Like it, they are sums of plain products.
import { accumulate, get, paired, plus, pointer, put, splat, times, total } from "./lanes";
import { axpy, dot } from "./vector";

function addFourLanes<V>(from: i32, to: i32, sign: f64, a: i32, stride: i32, x: i32, y: i32): void {
  const x0 = splat<V>(sign * get<f64>(x));
  const x1 = splat<V>(sign * get<f64>(x + 1));
  const x2 = splat<V>(sign * get<f64>(x + 2));
  const x3 = splat<V>(sign * get<f64>(x + 3));
  const apart = pointer(stride);
  const end = pointer(y + to);
  for (let pa = pointer(a + from), py = pointer(y + from); py != end; pa += sizeof<V>(), py += sizeof<V>()) {
    const near = accumulate<V>(times<V>(x0, load<V>(pa)), x1, load<V>(pa + apart));
    const far = accumulate<V>(times<V>(x2, load<V>(pa + 2 * apart)), x3, load<V>(pa + 3 * apart));
    store<V>(py, plus<V>(load<V>(py), plus<V>(near, far)));
  }
}

/** `gemv` for exactly four columns. */
export function addFourColumns(rows: i32, sign: f64, a: i32, stride: i32, x: i32, y: i32): void {
  const k = paired(rows);
  if (ASC_FEATURE_SIMD) addFourLanes<v128>(0, k, sign, a, stride, x, y);
  addFourLanes<f64>(k, rows, sign, a, stride, x, y);
}

/** y += sign·A·x, for contiguous x and y. */
export function gemv(rows: i32, cols: i32, sign: f64, a: i32, stride: i32, x: i32, y: i32): void {
  let j = 0;
  for (; j + 4 <= cols; j += 4) addFourColumns(rows, sign, a + j * stride, stride, x + j, y);
  for (; j < cols; j++) axpy(rows, sign * get<f64>(x + j), a + j * stride, 1, y, 1);
}

function dotFourLanes<V>(from: i32, to: i32, sign: f64, a: i32, stride: i32, x: i32, y: i32): void {
  const apart = pointer(stride);
  const end = pointer(x + to);
  const zero = splat<V>(0);
  // prettier-ignore
  let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
  for (let pa = pointer(a + from), px = pointer(x + from); px != end; pa += sizeof<V>(), px += sizeof<V>()) {
    const factor = load<V>(px);
    s0 = accumulate<V>(s0, factor, load<V>(pa));
    s1 = accumulate<V>(s1, factor, load<V>(pa + apart));
    s2 = accumulate<V>(s2, factor, load<V>(pa + 2 * apart));
    s3 = accumulate<V>(s3, factor, load<V>(pa + 3 * apart));
  }
  put<f64>(y, get<f64>(y) + sign * total<V>(s0));
  put<f64>(y + 1, get<f64>(y + 1) + sign * total<V>(s1));
  put<f64>(y + 2, get<f64>(y + 2) + sign * total<V>(s2));
  put<f64>(y + 3, get<f64>(y + 3) + sign * total<V>(s3));
}

/** y += sign·Aᵀ·x, for contiguous x and y. */
export function gemvTransposed(cols: i32, rows: i32, sign: f64, a: i32, stride: i32, x: i32, y: i32): void {
  const k = paired(rows);
  let j = 0;
  for (; j + 4 <= cols; j += 4) {
    if (ASC_FEATURE_SIMD) dotFourLanes<v128>(0, k, sign, a + j * stride, stride, x, y + j);
    if (k < rows) dotFourLanes<f64>(k, rows, sign, a + j * stride, stride, x, y + j);
  }
  for (; j < cols; j++) put<f64>(y + j, get<f64>(y + j) + sign * dot(rows, a + j * stride, 1, x, 1));
}

/** `gemm` for an A of very few entries. */
// prettier-ignore
export function gemmThin(rows: i32, cols: i32, inner: i32, sign: f64, a: i32, rowStep: i32, colStep: i32,
  b: i32, bStride: i32, c: i32, cStride: i32): void {
  for (let j = 0; j < cols; j++, b += bStride, c += cStride) {
    for (let i = 0; i < rows; i++) {
      let sum: f64 = 0;
      for (let p = 0; p < inner; p++) sum += get<f64>(a + i * rowStep + p * colStep) * get<f64>(b + p);
      put<f64>(c + i, get<f64>(c + i) + sign * sum);
    }
  }
}

/**
 * C += sign·A·B for `cols` columns, where A is given by `count` triples: a row, a column and an entry. Like `gemm`, it
 * sums plain products.
 */
// prettier-ignore
export function gemmSparse(cols: i32, count: i32, sign: f64, triples: i32, b: i32, bStride: i32, c: i32, cStride: i32): void {
  for (let k = triples, end = triples + 3 * count; k < end; k += 3) {
    const factor = sign * get<f64>(k + 2);
    let from = b + <i32>get<f64>(k + 1);
    let to = c + <i32>get<f64>(k);
    for (let j = 0; j < cols; j++, from += bStride, to += cStride) put<f64>(to, get<f64>(to) + factor * get<f64>(from));
  }
}
