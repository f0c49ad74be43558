// C += sign·A·B. Each entry is a sum of plain products in some order, so it is exact whenever the operands are
// integers and |C| + |A||B| ≤ 2^53. The exact long product relies on that: no Strassen-like identity may be used here.
import { accumulate, get, lanes, plus, put, splat, splatAt, times } from "./lanes";
import { scratch } from "./scratch";

const DEPTH = 256;
const HEIGHT = 128;
const TILE_ROWS = ASC_FEATURE_SIMD ? 4 : 2;
/** The work area holds a packed block of A, and then one tile for the edges of C. */
const EDGE = DEPTH * HEIGHT;

function addColumn<V>(c: i32, upper: V, lower: V): void {
  put<V>(c, plus<V>(get<V>(c), upper));
  put<V>(c + lanes<V>(), plus<V>(get<V>(c + lanes<V>()), lower));
}

function tileLanes<V>(depth: i32, a: i32, b: i32, bStride: i32, cols: i32, c: i32, cStride: i32): void {
  let pa = (<usize>a) << 3;
  let pb = (<usize>b) << 3;
  const end = pb + ((<usize>depth) << 3);
  // Columns beyond the last repeat it; the caller discards them.
  const b1 = (<usize>(min(1, cols - 1) * bStride)) << 3;
  const b2 = (<usize>(min(2, cols - 1) * bStride)) << 3;
  const b3 = (<usize>(min(3, cols - 1) * bStride)) << 3;
  const zero = splat<V>(0);
  // prettier-ignore
  let u0 = zero, u1 = zero, u2 = zero, u3 = zero, l0 = zero, l1 = zero, l2 = zero, l3 = zero;
  do {
    const upper = load<V>(pa);
    const lower = load<V>(pa, sizeof<V>());
    let factor = splatAt<V>(pb);
    u0 = accumulate<V>(u0, upper, factor);
    l0 = accumulate<V>(l0, lower, factor);
    factor = splatAt<V>(pb + b1);
    u1 = accumulate<V>(u1, upper, factor);
    l1 = accumulate<V>(l1, lower, factor);
    factor = splatAt<V>(pb + b2);
    u2 = accumulate<V>(u2, upper, factor);
    l2 = accumulate<V>(l2, lower, factor);
    factor = splatAt<V>(pb + b3);
    u3 = accumulate<V>(u3, upper, factor);
    l3 = accumulate<V>(l3, lower, factor);
    pa += 2 * sizeof<V>();
    pb += 8;
  } while (pb != end);
  addColumn<V>(c, u0, l0);
  addColumn<V>(c + cStride, u1, l1);
  addColumn<V>(c + 2 * cStride, u2, l2);
  addColumn<V>(c + 3 * cStride, u3, l3);
}

/** One TILE_ROWS × 4 tile. */
export function tile(depth: i32, a: i32, b: i32, bStride: i32, cols: i32, c: i32, cStride: i32): void {
  if (ASC_FEATURE_SIMD) tileLanes<v128>(depth, a, b, bStride, cols, c, cStride);
  else tileLanes<f64>(depth, a, b, bStride, cols, c, cStride);
}

/** Copies a block of A into panels of TILE_ROWS rows, padded with zeros. */
function pack(rows: i32, depth: i32, sign: f64, a: i32, rowStep: i32, colStep: i32): void {
  let to = scratch;
  for (let i = 0; i < rows; i += TILE_ROWS) {
    const height = min(TILE_ROWS, rows - i);
    if (ASC_FEATURE_SIMD) {
      if (height == 4 && rowStep == 1) {
        for (let p = 0, from = a + i; p < depth; p++, from += colStep, to += 4) {
          put<v128>(to, times<v128>(splat<v128>(sign), get<v128>(from)));
          put<v128>(to + 2, times<v128>(splat<v128>(sign), get<v128>(from + 2)));
        }
        continue;
      }
    }
    for (let p = 0, from = a + i * rowStep; p < depth; p++, from += colStep, to += TILE_ROWS) {
      put<f64>(to, sign * get<f64>(from));
      put<f64>(to + 1, height > 1 ? sign * get<f64>(from + rowStep) : 0);
      if (TILE_ROWS == 2) continue;
      put<f64>(to + 2, height > 2 ? sign * get<f64>(from + 2 * rowStep) : 0);
      put<f64>(to + 3, height > 3 ? sign * get<f64>(from + 3 * rowStep) : 0);
    }
  }
}

function multiplyPacked(rows: i32, cols: i32, depth: i32, b: i32, bStride: i32, c: i32, cStride: i32): void {
  const edge = scratch + EDGE;
  for (let j = 0; j < cols; j += 4) {
    const width = min(4, cols - j);
    for (let i = 0; i < rows; i += TILE_ROWS) {
      const height = min(TILE_ROWS, rows - i);
      const corner = c + i + j * cStride;
      if (height == TILE_ROWS && width == 4) {
        tile(depth, scratch + i * depth, b + j * bStride, bStride, 4, corner, cStride);
        continue;
      }
      for (let k = 0; k < 16; k++) put<f64>(edge + k, 0);
      tile(depth, scratch + i * depth, b + j * bStride, bStride, width, edge, 4);
      for (let q = 0; q < width; q++) {
        for (let p = 0; p < height; p++) {
          put<f64>(corner + p + q * cStride, get<f64>(corner + p + q * cStride) + get<f64>(edge + p + 4 * q));
        }
      }
    }
  }
}

/** A is rows × inner with entry (i, p) at a + i·rowStep + p·colStep; B and C are column-major. */
export function gemm(
  rows: i32,
  cols: i32,
  inner: i32,
  sign: f64,
  a: i32,
  rowStep: i32,
  colStep: i32,
  b: i32,
  bStride: i32,
  c: i32,
  cStride: i32,
): void {
  for (let p = 0; p < inner; p += DEPTH) {
    const depth = min(DEPTH, inner - p);
    for (let i = 0; i < rows; i += HEIGHT) {
      const height = min(HEIGHT, rows - i);
      pack(height, depth, sign, a + i * rowStep + p * colStep, rowStep, colStep);
      multiplyPacked(height, cols, depth, b + p, bStride, c + i, cStride);
    }
  }
}
