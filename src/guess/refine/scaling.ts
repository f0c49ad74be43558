// Scalings of a square matrix by powers of two, from the whole binary exponents of its entries (−∞ for a zero).
import type { Scaling } from "../../matrix/equations.js";

/** The greatest of some sizes; −∞ if there are none. */
export const largestOf = (sizes: readonly number[]): number => sizes.reduce((a, b) => Math.max(a, b), -Infinity);

/** Brings the largest entry of each row, and then of each column, near one. */
export function equilibration(sizes: readonly number[][]): Scaling {
  const rows = sizes.map(largestOf);
  return { rows, columns: rows.map((_, j) => -largestOf(sizes.map((row, i) => row[j] - rows[i]))) };
}
