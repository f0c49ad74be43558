// The dot products of the rows of a long matrix with one long vector. The vector's limbs are the columns of a small
// matrix, so one `gemm` multiplies a plane of the long matrix by all of them. Its results are added one plane lower for
// each further plane of the long matrix, which sums the products of limbs along their antidiagonals. All that is exact.
import { loops } from "../../kernel/heap.js";
import { multiply } from "../../kernel/split-loops.js";
import { greater, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { uniformLayout } from "../frame.js";
import { mapParts } from "../parts.js";
import { capacity, Fixed } from "./fixed.js";
import { addByParts } from "./long-product.js";
import type { Long } from "./long.js";
import { addScaledFrame, truncation } from "./product.js";

/** A view of `count` entries of column j, from row `first` on. */
export function segmentOf(x: Long, j: number, first: number, count: number): Long {
  return mapParts(x, ({ at, rows, top, bottom, stride, width }) => {
    return new Fixed(at + first + j * rows, count, 1, top, bottom, stride, width);
  });
}

function addRealDots(sum: Fixed, sign: 1 | -1, a: Fixed, firstRow: number, vector: Fixed): Magnitude {
  const y = vector.trimmed();
  const { rows, width } = sum;
  if (sum.cols !== 1 || y.cols !== 1 || firstRow + rows > a.rows || y.rows > a.cols)
    throw new Error("fixed-point shapes differ");
  if (y.limbs === 0 || rows === 0) return ZERO;
  const batch = Math.floor(capacity(width) / y.rows);
  if (batch < 1) throw new Error("the limbs are too wide for this product");
  let [first, added] = [Infinity, 0];
  for (let s = a.top; s <= a.bottom && s + y.top <= sum.bottom; s++) {
    // The leading planes of a graded matrix end in zero columns.
    const corner = a.plane(s) + firstRow;
    let inner = y.rows;
    while (inner > 0 && loops.isZero(rows, corner + (inner - 1) * a.rows)) inner--;
    if (inner === 0) continue;
    const top = s + y.top;
    const last = Math.min(s + y.bottom, sum.bottom);
    sum.checkRoom(top, last, a, y);
    multiply(rows, last - top + 1, inner, sign, corner, 1, a.rows, y.at, y.stride, sum.plane(top), sum.stride);
    first = Math.min(first, top);
    if (++added % batch === 0) sum.carry(first, last);
  }
  if (added > 0) sum.carry(first, Math.min(a.bottom + y.bottom, sum.bottom));
  return truncation(a, y, y.rows, sum.bottom);
}

/**
 * sum += sign·A·y, for two single columns. It reads as many rows of A as the sum has, from `firstRow` on, and as many
 * columns as y has rows. Returns a bound on |re| + |im| of the error in each entry.
 */
export function addDots(sum: Long, sign: 1 | -1, a: Long, y: Long, firstRow = 0): Magnitude {
  return addByParts(sum, sign, a, y, (c, s, left, right) => addRealDots(c, s, left, firstRow, right));
}

/** C += sign·A·X, for an X of few columns. Returns a bound on |re| + |im| of the error in each entry. */
export function addThinProduct(c: Long, sign: 1 | -1, a: Long, x: Long): Magnitude {
  let error = ZERO;
  for (let j = 0; j < x.re.cols; j++)
    error = greater(error, addDots(segmentOf(c, j, 0, c.re.rows), sign, a, segmentOf(x, j, 0, x.re.rows)));
  return error;
}

/** sum += sign·x·t, for two single columns and one number t. Returns a bound as `addDots` does. */
export function addLongMultiple(sum: Long, sign: 1 | -1, x: Long, t: Long): Magnitude {
  return addByParts(sum, sign, x, t, (c, s, left, right) => addScaledFrame(c, s, left, right, ONE_REAL));
}

const ONE_REAL = uniformLayout(1, true);
