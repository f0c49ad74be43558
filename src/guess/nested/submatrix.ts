// Copies between a long matrix and the submatrix in some of its rows and columns.
import { heap } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts, mapParts } from "../../matrix/parts.js";

type Indices = readonly number[];

/** The `count` indices from `first` on. */
export function indicesFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => first + k);
}

/** Copies the planes of `part` out of `whole`, or with `isInward` into it. */
function transfer(part: Fixed, whole: Fixed, rows: Indices, cols: Indices, isInward: boolean): void {
  countWork(part.limbs * rows.length * cols.length);
  const [limbs, places] = [heap, Int32Array.from(rows)];
  for (let k = part.top; k <= part.bottom; k++) {
    for (let j = 0, at = part.plane(k); j < cols.length; j++, at += places.length) {
      const column = whole.plane(k) + cols[j] * whole.rows;
      if (isInward) for (let i = 0; i < places.length; i++) limbs[column + places[i]] = limbs[at + i];
      else for (let i = 0; i < places.length; i++) limbs[at + i] = limbs[column + places[i]];
    }
  }
}

/** A copy of these rows and columns. */
export function submatrix(x: Long, rows: Indices, cols: Indices): Long {
  return mapParts(x, (part) => {
    const whole = part.trimmed();
    const copy = Fixed.zeros(rows.length, cols.length, whole.top, whole.bottom, whole.width);
    transfer(copy, whole, rows, cols, false);
    return copy;
  });
}

/** Writes `source` to these rows and columns of `target`, which must be zero there. */
export function placeSubmatrix(source: Long, target: Long, rows: Indices, cols: Indices): void {
  listParts(source).forEach((part, k) => {
    const whole = listParts(target)[k];
    const kept = part.planes(part.top, whole.bottom).trimmed();
    if (kept.limbs > 0) whole.checkRoom(kept.top, kept.bottom, kept);
    transfer(kept, whole, rows, cols, true);
  });
}
