// The product of two single planes, which leaves out the rows and columns that are zero, and the zeros of a sparse
// left factor.
import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { checkpoint, countWork } from "../../kernel/interrupt.js";
import { multiply } from "../../kernel/split-loops.js";
import type { Fixed } from "./fixed.js";

/** The indices from the first up to but not including the second. */
type Range = [number, number];

/** A column-major plane, which is zero outside these rows and these runs of columns. */
export interface Plane {
  readonly at: number;
  readonly stride: number;
  readonly rows: Range;
  readonly runs: readonly Range[];
  /** The row, column and value of each entry but zero, if those are few; null if not. It is found on first use. */
  entries: number[] | null | undefined;
}

/** Smaller planes are not searched for zeros, and fewer zero columns than LEAST_GAP do not split a run. */
const LEAST_ENTRIES = 256;
const LEAST_GAP = 4;
/** A plane with at most this share of nonzero entries is multiplied faster entry by entry. */
const SPARSE_SHARE = 1 / 16;
const SPARSE_COLUMNS = 16;

function planeOf(at: number, rows: number, cols: number): Plane {
  if (rows * cols < LEAST_ENTRIES) return { at, stride: rows, rows: [0, rows], runs: [[0, cols]], entries: null };
  const runs: Range[] = [];
  for (let j = 0; j < cols; j++) {
    if (loops.isZero(rows, at + j * rows)) continue;
    const run = runs.at(-1);
    if (run && j - run[1] < LEAST_GAP) run[1] = j + 1;
    else runs.push([j, j + 1]);
  }
  let [first, end] = [0, runs.length > 0 ? rows : 0];
  while (first < end && loops.isZeroRow(cols, at + first, rows)) first++;
  while (first < end && loops.isZeroRow(cols, at + end - 1, rows)) end--;
  return { at, stride: rows, rows: [first, end], runs, entries: undefined };
}

/** A function that gives plane k of x, and finds its zeros only once. So x must not change afterwards. */
export function planesOf(x: Fixed): (k: number) => Plane {
  const known: Plane[] = [];
  return (k) => (known[k - x.top] ??= planeOf(x.plane(k), x.rows, x.cols));
}

/** The triples of a plane's nonzero entries, unless they are more than SPARSE_SHARE of the block that holds them. */
function entriesOf({ at, stride, rows: [first, end] }: Plane, [from, to]: Range): number[] | null {
  const [entries, memory] = [[] as number[], heap];
  const most = 3 * SPARSE_SHARE * (end - first) * (to - from);
  for (let j = from; j < to && entries.length <= most; j++) {
    for (let i = first, k = at + j * stride + i; i < end; i++, k++) if (memory[k] !== 0) entries.push(i, j, memory[k]);
  }
  return entries.length <= most ? entries : null;
}

/** Adds sign·A·B, or sign·Aᵀ·B, to the plane of `height` rows at c. The caller must keep the sums exact. */
export function addPlaneProduct(c: number, height: number, sign: 1 | -1, a: Plane, b: Plane, transposed = false): void {
  if (a.runs.length === 0) return;
  checkpoint();
  const columns: Range = [a.runs[0][0], a.runs[a.runs.length - 1][1]];
  if (a.entries === undefined && !transposed) a.entries = entriesOf(a, columns);
  if (a.entries && !transposed) return addSparseProduct(c, height, sign, a.entries, b);
  const [i, end] = transposed ? columns : a.rows;
  const inner = transposed ? a.rows : columns;
  const p = Math.max(inner[0], b.rows[0]);
  const depth = Math.min(inner[1], b.rows[1]) - p;
  const rowStep = transposed ? a.stride : 1;
  const colStep = transposed ? 1 : a.stride;
  const corner = a.at + i * rowStep + p * colStep;
  for (const [j, after] of b.runs) {
    // prettier-ignore
    multiply(end - i, after - j, depth, sign, corner, rowStep, colStep,
      b.at + p + j * b.stride, b.stride, c + i + j * height, height);
  }
}

/** The same for an A that is given by its entries. A few columns at a time stay in the cache. */
function addSparseProduct(c: number, height: number, sign: 1 | -1, entries: readonly number[], b: Plane): void {
  scoped(() => {
    const triples = allocate(entries.length);
    heap.set(entries, triples);
    for (const [first, end] of b.runs) {
      for (let j = first; j < end; j += SPARSE_COLUMNS) {
        const cols = Math.min(SPARSE_COLUMNS, end - j);
        countWork(cols * entries.length);
        loops.gemmSparse(
          cols,
          entries.length / 3,
          sign,
          triples,
          b.at + j * b.stride,
          b.stride,
          c + j * height,
          height,
        );
      }
    }
  });
}
