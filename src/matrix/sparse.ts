// A square sparse matrix of exact numbers, and the form in which callers give one.
import { InputError, located, quoted, wholeNumber } from "../errors.js";
import { checkLimit } from "../limits.js";
import { type Entry, fieldsOf, fractionOf, negateExact, readEntry, sameExact } from "../scalar/exact/entry.js";
import { addFractions } from "../scalar/exact/fraction.js";
import { gcd } from "../scalar/exact/integer.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { type ExactMatrix, readMatrix } from "./exact.js";
import type { Parts } from "./parts.js";
import { checkShape, type MatrixLike, toRows, vectorOf } from "./rows.js";

/** A square matrix as a list of its entries. Indices count from 0, and entries given for one place are added. */
export interface SparseMatrix {
  readonly order: number;
  readonly entries: Iterable<readonly [row: number, column: number, value: Entry]>;
}

/** The greatest order for which the bounds on long vectors hold. */
export const MOST_SPARSE_ORDER = 2_000_000;
/** The most entries that are read. */
const MOST_SPARSE_ENTRIES = 50_000_000;

/** Where the entries are: those of column j are `starts[j]` to `starts[j + 1] − 1`, with ascending `rows`. */
export interface Pattern {
  readonly order: number;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** No stored entry is zero, and there are imaginary parts only if one is not. */
export interface ExactSparse extends Pattern, Parts<readonly ExactReal[]> {}

/** Entries in any order, with indices from 0 that are known to be in range. */
export interface Triplets extends Parts<ArrayLike<ExactReal>> {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
}

function sum(a: ExactReal, b: ExactReal): ExactReal {
  if (a === 0) return b;
  const { num, den } = addFractions(fractionOf(a), fractionOf(b));
  const common = gcd(num, den);
  return exactOfFraction({ num: num / common, den: den / common });
}

/** `items` in ascending order of their keys, which are below n; equal keys keep their order. */
export function sortedByKey(n: number, keys: ArrayLike<number>, items: Int32Array): Int32Array {
  const next = new Int32Array(n + 1);
  for (const item of items) next[keys[item] + 1]++;
  for (let key = 0; key < n; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(items.length);
  for (const item of items) sorted[next[keys[item]]++] = item;
  return sorted;
}

/** 0, 1, …, n − 1. */
export function firstIndices(n: number): Int32Array {
  return new Int32Array(n).map((_, i) => i);
}

/** The matrix with these entries; those of one place are added. */
export function sparseOfTriplets(order: number, given: Triplets): ExactSparse {
  const sorted = sortedByKey(order, given.columns, sortedByKey(order, given.rows, firstIndices(given.rows.length)));
  const starts = new Int32Array(order + 1);
  const rows = new Int32Array(sorted.length);
  const re: ExactReal[] = [];
  const im: ExactReal[] = [];
  for (let k = 0; k < sorted.length;) {
    const i = given.rows[sorted[k]];
    const j = given.columns[sorted[k]];
    let x: ExactReal = 0;
    let y: ExactReal = 0;
    for (; k < sorted.length && given.rows[sorted[k]] === i && given.columns[sorted[k]] === j; k++) {
      x = sum(x, given.re[sorted[k]]);
      if (given.im) y = sum(y, given.im[sorted[k]]);
    }
    if (x === 0 && y === 0) continue;
    rows[re.length] = i;
    re.push(x);
    if (given.im) im.push(y);
    starts[j + 1]++;
  }
  for (let j = 0; j < order; j++) starts[j + 1] += starts[j];
  return { order, starts, rows: rows.subarray(0, re.length), re, im: im.some((y) => y !== 0) ? im : null };
}

/** Whether a caller's matrix is in the sparse form rather than in rows. */
export function isSparseInput(matrix: unknown): matrix is SparseMatrix {
  // Arrays and ml-matrix have a method of that name.
  return "entries" in fieldsOf(matrix) && typeof fieldsOf(matrix).entries !== "function";
}

/** Reads a caller's sparse matrix exactly. */
export function readSparse(matrix: SparseMatrix): ExactSparse {
  const order = wholeNumber("the order", matrix.order, 0, Number.MAX_SAFE_INTEGER);
  checkLimit("sparseOrder", order, "the order");
  const unknown = Object.keys(matrix).find((key) => key !== "order" && key !== "entries");
  if (unknown !== undefined) throw new InputError(`a sparse matrix has no field ${quoted(unknown)}`);
  if (!(Symbol.iterator in fieldsOf(matrix.entries))) {
    throw new InputError(`the entries must be a list of [row, column, value], not ${quoted(matrix.entries)}`);
  }
  const read = { rows: [] as number[], columns: [] as number[], re: [] as ExactReal[], im: [] as ExactReal[] };
  located(
    () => `entry ${read.re.length + 1}`,
    () => {
      for (const entry of matrix.entries) {
        if (read.re.length === MOST_SPARSE_ENTRIES) throw new InputError("there are too many entries");
        const [i, j, value] = vectorOf("[row, column, value]", entry, 3);
        read.rows.push(wholeNumber("the row", i, 0, order - 1));
        read.columns.push(wholeNumber("the column", j, 0, order - 1));
        const { re, im } = readEntry(value);
        read.re.push(re);
        read.im.push(im);
      }
    },
  );
  return sparseOfTriplets(order, read);
}

/** The same input, with the entries of a sparse matrix in an array, which can be copied and read twice. */
export function withListedEntries<M>(matrix: M): M {
  if (!isSparseInput(matrix) || Array.isArray(matrix.entries) || !(Symbol.iterator in fieldsOf(matrix.entries))) {
    return matrix;
  }
  const entries: unknown[] = [];
  for (const entry of matrix.entries) {
    if (entries.length === MOST_SPARSE_ENTRIES) throw new InputError("there are too many entries");
    // A generator may refill one array.
    entries.push(Array.isArray(entry) ? entry.slice() : entry);
  }
  return { ...matrix, order: matrix.order, entries };
}

/** Reads a caller's square matrix in whichever form it has, and keeps that form. */
export function readEitherForm(matrix: MatrixLike<unknown> | SparseMatrix): ExactMatrix | ExactSparse {
  return isSparseInput(matrix) ? readSparse(matrix) : readMatrix(toRows(matrix, true));
}

/** Whether a matrix that has been read is sparse. */
export function isSparse(a: ExactMatrix | ExactSparse): a is ExactSparse {
  return "starts" in a;
}

/** Visits the stored entries, column by column; k indexes their values. */
export function forEachStored(
  { order, starts, rows }: Pattern,
  visit: (i: number, j: number, k: number) => void,
): void {
  for (let j = 0; j < order; j++) for (let k = starts[j]; k < starts[j + 1]; k++) visit(rows[k], j, k);
}

/** The dense form, if the order allows one. */
export function denseForm(a: ExactMatrix | ExactSparse): ExactMatrix {
  if (!isSparse(a)) return a;
  const n = a.order;
  checkShape(n, n, true);
  const spread = (part: readonly ExactReal[]): ExactReal[] => {
    const all = new Array<ExactReal>(n * n).fill(0);
    forEachStored(a, (i, j, k) => (all[i + j * n] = part[k]));
    return all;
  };
  return { order: n, re: spread(a.re), im: a.im && spread(a.im) };
}

/** The sparse form of a matrix that is not uncertain. */
export function sparseForm(a: ExactMatrix | ExactSparse): ExactSparse {
  if (isSparse(a)) return a;
  if (a.uncertainty) throw new InputError("the matrix must be exact, without intervals");
  const places: number[] = [];
  a.re.forEach((x, place) => (x !== 0 || (a.im && a.im[place] !== 0)) && places.push(place));
  const pick = (part: readonly ExactReal[]): ExactReal[] => places.map((place) => part[place]);
  return sparseOfTriplets(a.order, {
    rows: places.map((place) => place % a.order),
    columns: places.map((place) => Math.floor(place / a.order)),
    re: pick(a.re),
    im: a.im && pick(a.im),
  });
}

/** The index of the stored entry (i, j), or −1. */
export function findStored({ starts, rows }: Pattern, i: number, j: number): number {
  for (let low = starts[j], high = starts[j + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (rows[middle] === i) return middle;
    if (rows[middle] < i) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The first entry that is not exactly the conjugate of its mirror image. */
export function sparseAsymmetry(a: ExactSparse): [row: number, column: number] | undefined {
  for (let j = 0; j < a.order; j++) {
    for (let k = a.starts[j]; k < a.starts[j + 1]; k++) {
      const mirror = findStored(a, j, a.rows[k]);
      const isMirrored =
        mirror >= 0 && sameExact(a.re[k], a.re[mirror]) && (!a.im || sameExact(a.im[k], negateExact(a.im[mirror])));
      if (!isMirrored) return [a.rows[k], j];
    }
  }
  return undefined;
}
