// The factorizations' inner work for `bigFloat` and `decimal`, whose own operations are slow. Rows and columns are
// scaled by powers of two, the work is done on limbs, and each result is rounded once. Nothing is proved.
import { scoped } from "../kernel/heap.js";
import { Dense } from "../matrix/dense.js";
import { Ball, BALL_WIDTH, type BallEntry, planeAt } from "../matrix/long/ball.js";
import { capacity } from "../matrix/long/fixed.js";
import type { Long } from "../matrix/long/long.js";
import { mapParts } from "../matrix/parts.js";
import type { Arithmetic, RoundedArithmetic } from "../scalar/arithmetic.js";
import { isComplex } from "../scalar/complex.js";
import { doubleDouble } from "../scalar/double-double.js";
import { type BigFloat, fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { shiftFraction } from "../scalar/exact/fraction.js";
import { float64 } from "../scalar/float64.js";
import { LongLdl } from "./long-ldl.js";

/** Below this many rows or columns the conversions cost more than they save. */
const LEAST_ORDER = 16;
const GUARD_BITS = 16;

/** Whether the arithmetic rounds, and has no loops of its own in the kernels. */
function isSlow({ real }: Arithmetic<unknown, unknown>): boolean {
  return real.kind === "rounded" && real !== float64 && real !== doubleDouble;
}

/** About log₂ of each entry, column by column; undefined if one is not finite. */
function sizesOf<T, R>(a: Dense<T, R>): Float64Array | undefined {
  const { field, rows, cols } = a;
  const sizes = Float64Array.from({ length: rows * cols }, (_, k) => {
    const entry = a.get(k % rows, Math.floor(k / rows));
    return field.isFinite(entry) ? field.log2(entry) : NaN;
  });
  return sizes.some(Number.isNaN) ? undefined : sizes;
}

const isBinary = (x: unknown): x is BigFloat => "mantissa" in (x as object);

/** The matrix with entry (i, j) times 2^shift(i, j), to so many bits of the largest. */
function scaledBall<T, R>(a: Dense<T, R>, shift: (i: number, j: number) => number, bits: number): Ball {
  const { field } = a;
  const real = field.real as RoundedArithmetic<R>;
  const scaled = (x: R, k: number): BallEntry =>
    isBinary(x) ? { mantissa: x.mantissa, exponent: x.exponent + k } : shiftFraction(real.toRational(x), k);
  return Ball.of(a.rows, a.cols, bits, (i, j) => {
    const entry = a.get(i, j);
    return {
      re: scaled(field.re(entry), shift(i, j)),
      im: isComplex(field) ? scaled(field.im(entry), shift(i, j)) : 0,
    };
  }).point();
}

/** Entry (i, j) of a long matrix times 2^k, rounded. */
function roundedEntry<T, R>(field: Arithmetic<T, R>, x: Long, i: number, j: number, k: number): T {
  const { real } = field;
  const { re, im } = mapParts(x, (part) => {
    const { mantissa, exponent } = part.get(i, j);
    const exact = { mantissa, exponent: exponent + k };
    return isBinary(real.zero) ? real.add(real.zero, exact as R) : real.from(fractionOfDyadic(exact));
  });
  return isComplex(field) ? ({ re, im: im ?? real.zero } as T) : field.fromReal(re);
}

/** The exponent of the largest entry of each line, and how far any entry but zero is below that of its line. */
function peaksOf(
  sizes: Float64Array,
  lines: number,
  lineOf: (index: number) => number,
): { peaks: number[]; spread: number } {
  const peaks = new Array<number>(lines).fill(-Infinity);
  sizes.forEach((size, k) => (peaks[lineOf(k)] = Math.max(peaks[lineOf(k)], Math.ceil(size))));
  const spread = sizes.reduce(
    (most, size, k) => (size > -Infinity ? Math.max(most, peaks[lineOf(k)] - size) : most),
    0,
  );
  return { peaks: peaks.map((peak) => (peak > -Infinity ? peak : 0)), spread };
}

/** C −= A·B. On limbs, each entry's error is below a rounding of its least term, so nothing is lost to the scaling. */
export function subtractProduct<T, R>(a: Dense<T, R>, b: Dense<T, R>, c: Dense<T, R>): void {
  const { field } = c;
  const { precision } = field.real;
  const [left, right] = Math.min(a.rows, a.cols, b.cols) >= LEAST_ORDER && isSlow(field) ? [a, b].map(sizesOf) : [];
  const rows = left && peaksOf(left, a.rows, (k) => k % a.rows);
  const cols = right && peaksOf(right, b.cols, (k) => Math.floor(k / b.rows));
  if (!rows || !cols || rows.spread + cols.spread > 2 * precision + 100) return field.bulk.gemm(-1, a, b, c);
  const bits = precision + rows.spread + cols.spread + GUARD_BITS;
  scoped(() => {
    const product = scaledBall(a, (i) => -rows.peaks[i], bits).times(
      scaledBall(b, (_, j) => -cols.peaks[j], bits),
      bits,
    );
    for (let j = 0; j < c.cols; j++) {
      for (let i = 0; i < c.rows; i++)
        c.set(i, j, field.sub(c.get(i, j), roundedEntry(field, product, i, j, rows.peaks[i] + cols.peaks[j])));
    }
  });
}

/**
 * Cholesky's factor on limbs, from the lower triangle. As in floating point, entry (i, j) of L·Lᴴ errs by a few
 * roundings of √(a_ii·a_jj). Undefined if this way does not pay, or a pivot is not clearly positive.
 */
export function longCholesky<T, R>(a: Dense<T, R>): Dense<T, R> | undefined {
  const { field, rows: n } = a;
  const { precision } = field.real;
  const sizes = n >= 2 * LEAST_ORDER && n <= capacity(BALL_WIDTH) && isSlow(field) ? sizesOf(a) : undefined;
  if (!sizes) return undefined;
  const roots = Array.from({ length: n }, (_, i) => Math.ceil(sizes[i * (n + 1)] / 2) + 1);
  const scaled = sizes.map((size, k) =>
    k % n < Math.floor(k / n) ? -Infinity : size - roots[k % n] - roots[Math.floor(k / n)],
  );
  const { peaks, spread } = peaksOf(scaled, 1, () => 0);
  if (!roots.every(Number.isFinite) || !(peaks[0] <= 0 && spread <= precision + 100)) return undefined;
  const bits = precision + spread + GUARD_BITS;
  const l = Dense.zeros(field, n, n);
  for (let j = 0; j < n; j++) field.bulk.copy(a.column(j, j), l.column(j, j));
  return scoped(() => {
    const m = scaledBall(l, (i, j) => -roots[i] - roots[j], bits);
    const { g, ending } = new LongLdl(m, {
      bottom: planeAt(-bits) + 1,
      floor: -precision,
      isDefinite: true,
      weights: "none",
    });
    if (ending !== "complete") return undefined;
    const factor = mapParts(g, (part) => part.trimmed());
    for (let j = 0; j < n; j++) for (let i = j; i < n; i++) l.set(i, j, roundedEntry(field, factor, i, j, roots[i]));
    return l;
  });
}
