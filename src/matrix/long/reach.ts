import { loops } from "../../kernel/heap.js";
import type { Fixed } from "./fixed.js";

/** How many diagonals a square matrix has on either side of the main one. Undefined if that is more than `most`. */
export function reachOf(a: Fixed, most: number): number | undefined {
  const n = a.rows;
  let reach = 0;
  const isWithin = (j: number, column: number): boolean =>
    Boolean(loops.isZero(Math.max(0, j - reach), column)) &&
    Boolean(loops.isZero(Math.max(0, n - j - reach - 1), column + j + reach + 1));
  for (let k = a.top; k <= a.bottom; k++)
    for (let j = 0; j < n; j++) while (reach <= most && !isWithin(j, a.plane(k) + j * n)) reach++;
  return reach <= most ? reach : undefined;
}
