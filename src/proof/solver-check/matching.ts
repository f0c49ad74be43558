// The one-to-one matching whose greatest cost is least.
import { checkpoint } from "../../kernel/interrupt.js";
import { isLess, type Magnitude } from "../../scalar/magnitude.js";

/**
 * For each row of a square table, its column. No matching has a smaller greatest cost: by Berge's theorem, one that
 * avoided the costliest pair with cheaper ones would give an alternating path. That pair is then set aside, and the
 * rest is matched in the same way.
 */
export function bestMatching(costs: readonly (readonly Magnitude[])[]): number[] {
  const n = costs.length;
  const columnOf: number[] = [];
  const rowOf = new Array<number>(n).fill(-1);
  const pair = (i: number, j: number): void => void ([columnOf[i], rowOf[j]] = [j, i]);
  costs.forEach((row, i) => {
    let nearest = rowOf.indexOf(-1);
    for (let j = nearest + 1; j < n; j++) if (rowOf[j] < 0 && isLess(row[j], row[nearest])) nearest = j;
    pair(i, nearest);
  });

  function rematch(i: number, limit: Magnitude, free: number, closed: boolean[]): boolean {
    for (const j of [free, ...costs.keys()]) {
      if (closed[j] || !isLess(costs[i][j], limit)) continue;
      closed[j] = true;
      if (j !== free && !rematch(rowOf[j], limit, free, closed)) continue;
      pair(i, j);
      return true;
    }
    return false;
  }

  const settled = new Array<boolean>(n).fill(false);
  const costOf = (j: number): Magnitude => costs[rowOf[j]][j];
  // Each round settles a column, or gives up a pair that is too costly ever to be taken again.
  for (let costliest = settled.indexOf(false); costliest >= 0; costliest = settled.indexOf(false)) {
    checkpoint();
    for (let j = costliest + 1; j < n; j++) if (!settled[j] && isLess(costOf(costliest), costOf(j))) costliest = j;
    if (!rematch(rowOf[costliest], costOf(costliest), costliest, [...settled])) settled[costliest] = true;
  }
  return columnOf;
}
