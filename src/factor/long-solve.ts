// Linear systems with the factors of `LongLdl`. The results are guesses.
import { loops } from "../kernel/heap.js";
import { countWork } from "../kernel/interrupt.js";
import { addLongMultiple, segmentOf } from "../matrix/long/dot.js";
import { Fixed } from "../matrix/long/fixed.js";
import { type Long, topOf, zerosLike } from "../matrix/long/long.js";
import { listParts, mapParts } from "../matrix/parts.js";
import { gathered, type LongLdl } from "./long-ldl.js";

/**
 * M⁻¹b for one column b. `size` is about log₂ of the result's largest entry: if it is too high the result has fewer
 * right bits, and if it is too low the work takes longer.
 */
export type LongSolver = (b: Long, size: number) => Long;

/** T⁻¹b, for a lower or an upper triangular T whose diagonal has these reciprocals. It overwrites b. */
function substitute(t: Long, reciprocals: readonly Long[], b: Long, direction: 1 | -1): Long {
  const { rows: n, top, bottom } = b.re;
  const x = zerosLike(b, n, 1, top, bottom);
  for (let k = direction > 0 ? 0 : n - 1; k >= 0 && k < n; k += direction) {
    const entry = segmentOf(x, 0, k, 1);
    addLongMultiple(entry, 1, segmentOf(b, 0, k, 1), reciprocals[k]);
    const [first, count] = direction > 0 ? [k + 1, n - k - 1] : [0, k];
    if (count > 0) addLongMultiple(segmentOf(b, 0, first, count), -1, segmentOf(t, k, first, count), entry);
  }
  return x;
}

/** The conjugate transpose of G's strictly lower triangle. */
function adjointOf(g: Long): Long {
  return mapParts(g, (whole) => {
    const part = whole.trimmed();
    const n = part.rows;
    const upper = Fixed.zeros(n, n, part.top, part.bottom, part.width);
    for (let s = part.top; s <= part.bottom; s++) {
      countWork(n * n);
      for (let k = 1; k < n; k++)
        loops.axpy(k, whole === g.im ? -1 : 1, part.plane(s) + k, n, upper.plane(s) + k * n, 1);
    }
    return upper;
  });
}

/** The solver for complete factors. It lasts as long as the enclosing scope. */
export function longSolver({ g, rows, signs, reciprocals }: LongLdl): LongSolver {
  const upper = adjointOf(g);
  const places = new Array<number>(rows.length);
  rows.forEach((row, k) => (places[row] = k));
  return (b, size) => {
    const unit = Math.floor(-size / g.re.width);
    // The solution exceeds the right side by no more than the factors can resolve.
    const [top, bottom] = [Math.min(topOf(b), unit) - 2 * g.re.limbs, unit + g.re.bottom];
    const y = substitute(g, reciprocals, gathered(b, rows, top, bottom), 1);
    for (const part of listParts(y))
      signs.forEach((sign, k) => loops.scale(part.limbs, sign, part.at + k, part.stride));
    const x = substitute(upper, reciprocals, y, -1);
    return gathered(x, places, Math.min(topOf(x) - 1, bottom), bottom);
  };
}
