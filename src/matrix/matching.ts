// The Hungarian method, as a scaling of a square matrix whose entries have whole exponents (−∞ for a zero).
import { checkpoint } from "../kernel/interrupt.js";
import type { Scaling } from "./equations.js";

/**
 * From a scaling with no entry above one, a scaling that also has ones on a whole transversal (Olschowka and Neumaier
 * 1996), by the Hungarian method. Those are in row `order[j]` of column j. Undefined if every transversal holds a zero.
 */
export function matchedScaling(
  sizes: readonly number[][],
  start: Scaling,
): (Scaling & { readonly order: number[] }) | undefined {
  const [rows, columns] = [[...start.rows], [...start.columns]];
  if (![...rows, ...columns].every(Number.isFinite)) return undefined;
  const n = rows.length;
  // The row matched with each column. Column n stands for the row that is being added.
  const owner = new Array<number>(n + 1).fill(-1);
  for (let added = 0; added < n; added++) {
    checkpoint();
    const slack = new Array<number>(n).fill(Infinity);
    const before = new Array<number>(n).fill(n);
    const reached = new Array<boolean>(n).fill(false);
    let last = n;
    // Each round reaches one more column, until a free one.
    for (owner[n] = added; owner[last] >= 0; reached[last] = true) {
      const i = owner[last];
      let next = -1;
      for (let j = 0; j < n; j++) {
        if (reached[j]) continue;
        const gap = rows[i] - columns[j] - sizes[i][j];
        if (gap < slack[j]) [slack[j], before[j]] = [gap, last];
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      if (step === Infinity) return undefined;
      rows[added] -= step;
      for (let j = 0; j < n; j++) {
        if (!reached[j]) slack[j] -= step;
        else [rows[owner[j]], columns[j]] = [rows[owner[j]] - step, columns[j] - step];
      }
      last = next;
    }
    for (; last < n; last = before[last]) owner[last] = owner[before[last]];
  }
  return { rows, columns, order: owner.slice(0, n) };
}
