// Powers of two that scale the rows and columns of a pencil. A matrix is given here as a column-major array of log₂ of
// its entries' moduli, called sizes.
import { checkpoint } from "../kernel/interrupt.js";

/** Entry (i, j) of B is scaled by 2^(rows[i] + cols[j]), and that of A by 2^−shift as well. */
export interface Equilibration {
  readonly rows: number[];
  readonly cols: number[];
  readonly shift: number;
}

const SWEEPS = 24;

/** The largest entry; zero for a zero matrix. */
export function peakOf(sizes: Float64Array): number {
  const peak = sizes.reduce((most, size) => Math.max(most, size), -Infinity);
  return peak === -Infinity ? 0 : peak;
}

/** The sizes after a scaling. */
export function scaledSizes(sizes: Float64Array, rows: readonly number[], cols: readonly number[]): Float64Array {
  return sizes.map((size, k) => size + rows[k % rows.length] + cols[Math.floor(k / rows.length)]);
}

/** Visits the nonzero entries as they are scaled, with their row, column and matrix. */
function visit(
  pair: readonly Float64Array[],
  { rows, cols, shift }: Equilibration,
  use: (size: number, i: number, j: number, which: number) => void,
): void {
  pair.forEach((sizes, which) => {
    for (let j = 0, k = 0; j < cols.length; j++) {
      for (let i = 0; i < rows.length; i++, k++) {
        if (sizes[k] > -Infinity) use(sizes[k] + rows[i] + cols[j] - (which === 0 ? shift : 0), i, j, which);
      }
    }
  });
}

/** Brings the logarithms near zero in the least-squares sense (Ward 1981), which undoes any scaling of the input. */
function leastSquares(pair: readonly Float64Array[], start: Equilibration): Equilibration {
  let scaling = start;
  const means = (count: number, line: (i: number, j: number, which: number) => number): number[] => {
    checkpoint();
    const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
    visit(pair, scaling, (size, i, j, which) => {
      sums[line(i, j, which)] += size;
      counts[line(i, j, which)]++;
    });
    return Array.from(sums, (sum, k) => sum / Math.max(1, counts[k]));
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const side of ["rows", "cols"] as const) {
      const offsets = means(start.rows.length, (i, j) => (side === "rows" ? i : j));
      scaling = { ...scaling, [side]: scaling[side].map((e, k) => e - offsets[k]) };
    }
    const [a, b] = means(2, (_i, _j, which) => which);
    scaling = { ...scaling, shift: scaling.shift + a - b };
  }
  return scaling;
}

/** Brings the largest entry of each row and column near one (Ruiz 2001). */
function levelled(pair: readonly Float64Array[], start: Equilibration): Equilibration {
  let { rows, cols } = start;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const [across, down] = [rows, cols].map((side) => side.map(() => -Infinity));
    visit(pair, { rows, cols, shift: start.shift }, (size, i, j) => {
      across[i] = Math.max(across[i], size);
      down[j] = Math.max(down[j], size);
    });
    if ([...across, ...down].every((size) => !Number.isFinite(size) || Math.abs(size) < 1)) break;
    const halfway = (e: number, size: number): number => (Number.isFinite(size) ? e - size / 2 : e);
    [rows, cols] = [rows.map((e, i) => halfway(e, across[i])), cols.map((e, j) => halfway(e, down[j]))];
  }
  return { rows: rows.map(Math.round), cols: cols.map(Math.round), shift: Math.round(start.shift) };
}

/**
 * A scaling of the pencil with no entry far above one. One candidate starts from the pencil as given, and the other
 * from Ward's least-squares scaling. The second is taken only if it makes det A·det B clearly greater.
 */
export function equilibrate(n: number, a: Float64Array, b: Float64Array): Equilibration {
  const none = new Array<number>(n).fill(-peakOf(b) / 2);
  const start = { rows: none, cols: none, shift: peakOf(a) - peakOf(b) };
  const [plain, fitted] = [start, leastSquares([a, b], start)].map((scaling) => levelled([a, b], scaling));
  const gain = ({ rows, cols, shift }: Equilibration): number =>
    2 * [...rows, ...cols].reduce((sum, e) => sum + e, 0) - n * shift;
  return gain(fitted) > gain(plain) + 4 * n ? fitted : plain;
}
