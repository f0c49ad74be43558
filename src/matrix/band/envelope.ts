// Elimination without exchanges fills in only between each column's first entry and the diagonal. That one shape
// serves tridiagonal, periodic, pentadiagonal, bordered and general band matrices, each at its natural cost.
import { forEachStored, type Pattern } from "../sparse.js";

/** Column j of an upper triangle holds rows `first[j]` to j. Entry (i, j) is stored at `offsets[j] + i`. */
export interface Envelope {
  readonly order: number;
  readonly first: Int32Array;
  readonly offsets: Float64Array;
  readonly size: number;
  /** The greatest distance of an entry from the diagonal. */
  readonly bandwidth: number;
  /** About the multiply-adds of one factorization. */
  readonly work: number;
}

/** The envelope of these patterns and their transposes, with index i moved to `places[i]` if those are given. */
export function envelopeOf(patterns: readonly Pattern[], places?: Int32Array): Envelope {
  const { order } = patterns[0];
  const first = new Int32Array(order).map((_, j) => j);
  for (const pattern of patterns) {
    forEachStored(pattern, (row, column) => {
      const i = places ? places[row] : row;
      const j = places ? places[column] : column;
      first[Math.max(i, j)] = Math.min(first[Math.max(i, j)], i, j);
    });
  }
  const offsets = new Float64Array(order);
  const opening = new Int32Array(order);
  let [size, bandwidth, work] = [0, 0, 0];
  for (let j = 0; j < order; j++) {
    offsets[j] = size - first[j];
    size += j - first[j] + 1;
    bandwidth = Math.max(bandwidth, j - first[j]);
    opening[first[j]]++;
  }
  // Row i updates each pair of the columns that pass through it.
  for (let i = 0, open = 0; i < order; i++, open--) work += ((open += opening[i]) * (open + 1)) / 2;
  return { order, first, offsets, size, bandwidth, work };
}
