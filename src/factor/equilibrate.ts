// Powers of two that scale the rows and columns of a pencil. A matrix is given here as a column-major array of log₂ of
// its entries' moduli, called sizes.
import { checkpoint } from "../kernel/interrupt.js";

/** Entry (i, j) of B is scaled by 2^(rows[i] + cols[j]), and that of A by 2^−shift as well. */
export interface Equilibration {
  readonly rows: number[];
  readonly cols: number[];
  readonly shift: number;
}

/** A number for each row and for each column. */
type Lines = Record<"rows" | "cols", Float64Array>;

const SWEEPS = 24;
/** The sweeps end sooner if none moves an exponent by more than this. */
const SETTLED_BITS = 1e-6;

/** The largest entry; zero for a zero matrix. */
export function peakOf(sizes: Float64Array): number {
  let peak = -Infinity;
  for (let k = 0; k < sizes.length; k++) if (sizes[k] > peak) peak = sizes[k];
  return peak === -Infinity ? 0 : peak;
}

/** The sizes after a scaling. */
export function scaledSizes(sizes: Float64Array, rows: readonly number[], cols: readonly number[]): Float64Array {
  return sizes.map((size, k) => size + rows[k % rows.length] + cols[Math.floor(k / rows.length)]);
}

/** For each row and column of one matrix, the sum of the sizes of its nonzero entries as they are scaled. */
function lineSums(sizes: Float64Array, rows: Float64Array, cols: Float64Array, shift: number): Lines {
  const n = rows.length;
  const sums = { rows: new Float64Array(n), cols: new Float64Array(n) };
  const across = sums.rows;
  for (let j = 0, k = 0; j < n; j++) {
    const offset = cols[j] - shift;
    let down = 0;
    for (let i = 0; i < n; i++, k++) {
      const size = sizes[k] + rows[i] + offset;
      if (size === -Infinity) continue;
      across[i] += size;
      down += size;
    }
    sums.cols[j] = down;
  }
  return sums;
}

const totalOf = ({ rows }: Lines): number => rows.reduce((sum, x) => sum + x, 0);

/** Brings the logarithms near zero in the least-squares sense (Ward 1981), which undoes any scaling of the input. */
function leastSquares([a, b]: readonly Float64Array[], start: Equilibration): Equilibration {
  const scaling = { rows: new Float64Array(start.rows), cols: new Float64Array(start.cols) };
  let { shift } = start;
  const none = new Float64Array(start.rows.length);
  const counts = [a, b].map((sizes) =>
    lineSums(
      sizes.map((size) => (size > -Infinity ? 1 : size)),
      none,
      none,
      0,
    ),
  );
  const sums = (): Lines[] =>
    [a, b].map((sizes, k) => lineSums(sizes, scaling.rows, scaling.cols, k === 0 ? shift : 0));
  for (let sweep = 0, moved = Infinity; sweep < SWEEPS && moved > SETTLED_BITS; sweep++) {
    checkpoint();
    moved = 0;
    for (const side of ["rows", "cols"] as const) {
      const [ofA, ofB] = sums();
      for (let k = 0; k < none.length; k++) {
        const mean = (ofA[side][k] + ofB[side][k]) / Math.max(1, counts[0][side][k] + counts[1][side][k]);
        scaling[side][k] -= mean;
        moved = Math.max(moved, Math.abs(mean));
      }
    }
    const [meanOfA, meanOfB] = sums().map((lines, k) => totalOf(lines) / Math.max(1, totalOf(counts[k])));
    shift += meanOfA - meanOfB;
    moved = Math.max(moved, Math.abs(meanOfA - meanOfB));
  }
  return { rows: Array.from(scaling.rows), cols: Array.from(scaling.cols), shift };
}

/** Brings the largest entry of each row and column near one (Ruiz 2001). */
function levelled([a, b]: readonly Float64Array[], start: Equilibration): Equilibration {
  const n = start.rows.length;
  let { rows, cols } = start;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const [across, down] = [rows, cols].map(() => new Float64Array(n).fill(-Infinity));
    for (let j = 0, k = 0; j < n; j++) {
      for (let i = 0; i < n; i++, k++) {
        const size = Math.max(a[k] + rows[i] + cols[j] - start.shift, b[k] + rows[i] + cols[j]);
        if (size > across[i]) across[i] = size;
        if (size > down[j]) down[j] = size;
      }
    }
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
