// Band matrices for the examples of sparse methods.
import type { Entry, SparseMatrix } from "eigenproof";

/** Entry (i, j) is `entry(j − i, i)` within the bandwidth. A periodic band wraps round the corners. */
export function band(
  order: number,
  width: number,
  entry: (offset: number, row: number) => Entry,
  periodic = false,
): SparseMatrix {
  const entries: [number, number, Entry][] = [];
  for (let i = 0; i < order; i++) {
    for (let j = i - width; j <= i + width; j++) {
      if (periodic || (j >= 0 && j < order)) entries.push([i, (j + order) % order, entry(j - i, i)]);
    }
  }
  return { order, entries };
}

/** The five-point stencil on a grid. */
export function grid(rows: number, columns: number, centre: Entry = 4, neighbour: Entry = -1): SparseMatrix {
  const entries: [number, number, Entry][] = [];
  for (let k = 0; k < rows * columns; k++) {
    entries.push([k, k, centre]);
    if (k % columns > 0) entries.push([k, k - 1, neighbour], [k - 1, k, neighbour]);
    if (k >= columns) entries.push([k, k - columns, neighbour], [k - columns, k, neighbour]);
  }
  return { order: rows * columns, entries };
}

/** The second difference, with fixed ends or on a ring. */
export function laplacian(order: number, periodic = false): SparseMatrix {
  return band(order, 1, (offset) => (offset === 0 ? 2 : -1), periodic);
}

/** Rick's periodic pentadiagonal matrix of order 50. */
export const PENTADIAGONAL = band(50, 2, (d, i) => (i + d < 0 || i + d >= 50 ? "0.5" : [1, 2, 1][Math.abs(d)]), true);

const DIAGONAL = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, -1, -7, -5, -100, -2];
const ABOVE = [5, 6, 7, 9, 3, -2, -4, 5, 3, 6, 0, 6, 5, 52, -12, 2, 2, 5, 2, 2];
const BELOW = [-3, 2, 4, 2, 3, 5, 6, 8, 9, 1, 2, 3, 0, 5, 4, 2, 5, 3, 5, 1];

/** Rick's unsymmetric periodic matrix of order 20. */
export const UNSYMMETRIC = band(20, 1, (d, i) => [BELOW, DIAGONAL, ABOVE][d + 1][i], true);

/** The result of a method that must not fail. */
export function succeeded<O extends { status: string }>(outcome: O): O & { status: "ok" } {
  if (outcome.status !== "ok") throw new Error(outcome.status);
  return outcome as O & { status: "ok" };
}
