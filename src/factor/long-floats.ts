// The factorizations' inner work for `bigFloat`, whose own operations are slow. Rows and columns are scaled by powers
// of two, the work is done on limbs, and each result is rounded once. Nothing is proved.
import { scoped } from "../kernel/heap.js";
import { countWork } from "../kernel/interrupt.js";
import { Dense, partsOf } from "../matrix/dense.js";
import { Ball, BALL_WIDTH, type BallEntry, planeAt } from "../matrix/long/ball.js";
import { capacity } from "../matrix/long/fixed.js";
import type { Long } from "../matrix/long/long.js";
import { listParts, type Parts } from "../matrix/parts.js";
import type { Complex } from "../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO, log2Dyadic, shiftDyadic } from "../scalar/exact/dyadic.js";
import { LongLdl } from "./long-ldl.js";

/** Below this many rows or columns the conversions cost more than they save. */
const LEAST_ORDER = 16;
const GUARD_BITS = 16;

/** The parts of a matrix, if its arithmetic is a real or complex `bigFloat`. */
function floatParts<T, R>(a: Dense<T, R>): Parts<Dense<BigFloat>> | undefined {
  const { kind, zero } = a.field.real;
  return kind === "rounded" && zero === DYADIC_ZERO ? (partsOf(a) as unknown as Parts<Dense<BigFloat>>) : undefined;
}

/** Visits about log₂ of each part of each entry that is not zero. */
function forEachSize(a: Parts<Dense<BigFloat>>, visit: (size: number, i: number, j: number) => void): void {
  for (const part of listParts(a)) {
    for (let j = 0; j < part.cols; j++) {
      countWork(100 * part.rows);
      for (let i = 0; i < part.rows; i++) if (part.get(i, j).mantissa !== 0n) visit(log2Dyadic(part.get(i, j)), i, j);
    }
  }
}

/** The matrix with entry (i, j) times 2^shift(i, j), to so many bits of the largest. */
function scaledBall({ re, im }: Parts<Dense<BigFloat>>, shift: (i: number, j: number) => number, bits: number): Ball {
  const entry = (i: number, j: number): Complex<BallEntry> => ({
    re: shiftDyadic(re.get(i, j), shift(i, j)),
    im: im ? shiftDyadic(im.get(i, j), shift(i, j)) : 0,
  });
  return Ball.of(re.rows, re.cols, bits, entry).point();
}

/** Adds sign·2^shift(i, j) times each entry of a long matrix, with one rounding. */
function addScaled(sum: Parts<Dense<BigFloat>>, sign: 1 | -1, x: Long, shift: (i: number, j: number) => number): void {
  listParts(x).forEach((whole, k) => {
    const [part, target] = [whole.trimmed(), listParts(sum)[k]];
    const add = sign > 0 ? target.field.add : target.field.sub;
    for (let j = 0; j < part.cols; j++) {
      for (let i = 0; i < part.rows; i++)
        target.set(i, j, add(target.get(i, j), shiftDyadic(part.get(i, j), shift(i, j))));
    }
  });
}

/** The exponent of the largest part in each row or column, and how far any part but zero is below that of its line. */
function peaksOf(a: Parts<Dense<BigFloat>>, lines: "rows" | "cols"): { peaks: number[]; spread: number } {
  const [peaks, lows] = [-Infinity, Infinity].map((start) => new Array<number>(a.re[lines]).fill(start));
  forEachSize(a, (size, i, j) => {
    const line = lines === "rows" ? i : j;
    [peaks[line], lows[line]] = [Math.max(peaks[line], Math.ceil(size)), Math.min(lows[line], size)];
  });
  const spread = peaks.reduce((most, peak, line) => Math.max(most, peak - lows[line]), 0);
  return { peaks: peaks.map((peak) => (peak > -Infinity ? peak : 0)), spread };
}

/** C −= A·B. On limbs, each part's error is below a rounding of its least term, so nothing is lost to the scaling. */
export function subtractProduct<T, R>(a: Dense<T, R>, b: Dense<T, R>, c: Dense<T, R>): void {
  const { precision } = c.field.real;
  const [left, right, sum] = Math.min(a.rows, a.cols, b.cols) >= LEAST_ORDER ? [a, b, c].map(floatParts) : [];
  if (!left || !right || !sum) return c.field.bulk.gemm(-1, a, b, c);
  const [rows, cols] = [peaksOf(left, "rows"), peaksOf(right, "cols")];
  if (rows.spread + cols.spread > 2 * precision + 100) return c.field.bulk.gemm(-1, a, b, c);
  const bits = precision + rows.spread + cols.spread + GUARD_BITS;
  scoped(() => {
    const product = scaledBall(left, (i) => -rows.peaks[i], bits).times(
      scaledBall(right, (_, j) => -cols.peaks[j], bits),
      bits,
    );
    addScaled(sum, -1, product, (i, j) => rows.peaks[i] + cols.peaks[j]);
  });
}

/**
 * Cholesky's factor on limbs, from the lower triangle. As in floating point, entry (i, j) of L·Lᴴ errs by a few
 * roundings of √(a_ii·a_jj). Undefined for a matrix that is small, mostly zeros or has entries far below that scale,
 * and if a pivot is not clearly positive.
 */
export function longCholesky<T, R>(a: Dense<T, R>): Dense<T, R> | undefined {
  const { field, rows: n } = a;
  const { precision } = field.real;
  if (n < 2 * LEAST_ORDER || n > capacity(BALL_WIDTH) || !floatParts(a)) return undefined;
  const [lower, l] = [0, 1].map(() => Dense.zeros(field, n, n));
  for (let j = 0; j < n; j++) field.bulk.copy(a.column(j, j), lower.column(j, j));
  const parts = floatParts(lower)!;
  const roots = Array.from({ length: n }, (_, i) => Math.ceil(log2Dyadic(parts.re.get(i, i)) / 2) + 1);
  let [count, low, high] = [0, 0, -Infinity];
  forEachSize(parts, (size, i, j) => {
    [count, low, high] = [
      count + 1,
      Math.min(low, size - roots[i] - roots[j]),
      Math.max(high, size - roots[i] - roots[j]),
    ];
  });
  if (4 * count < n * n || !roots.every(Number.isFinite) || high > 0 || low < -precision - 100) return undefined;
  const bits = precision - low + GUARD_BITS;
  return scoped(() => {
    const m = scaledBall(parts, (i, j) => -roots[i] - roots[j], bits);
    const { g, ending } = new LongLdl(m, {
      bottom: planeAt(-bits) + 1,
      floor: -precision,
      isDefinite: true,
      weights: "none",
    });
    if (ending !== "complete") return undefined;
    addScaled(floatParts(l)!, 1, g, (i) => roots[i]);
    return l;
  });
}
