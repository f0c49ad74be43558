// The form in which callers give a sparse matrix, and its reader.
import { InputError, located, quoted, wholeNumber } from "../errors.js";
import { checkLimit } from "../limits.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import { type Entry, fieldsOf, readEntry } from "../scalar/exact/entry.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { type Magnitude, ZERO } from "../scalar/magnitude.js";
import { vectorOf } from "./checks.js";
import type { ExactMatrix } from "./exact.js";
import { radiusOfEnclosed, readBounded, readMatrix } from "./read-exact.js";
import { type MatrixLike, toRows } from "./rows.js";
import { type ExactSparse, sparseOfTriplets } from "./sparse.js";

/** A square matrix as a list of its entries. Indices count from 0, and entries given for one place are added. */
export interface SparseMatrix {
  readonly order: number;
  readonly entries: Iterable<readonly [row: number, column: number, value: Entry]>;
}

/** A `SparseMatrix` whose entries may be intervals. Every entry that is left out is exactly zero. */
export interface UncertainSparseMatrix {
  readonly order: number;
  readonly entries: Iterable<readonly [row: number, column: number, value: ScalarEntry]>;
}

/** The most entries that are read. */
const MOST_SPARSE_ENTRIES = 50_000_000;

/** Whether a caller's matrix is in the sparse form rather than in rows. */
export function isSparseInput(matrix: unknown): matrix is SparseMatrix {
  // Arrays and ml-matrix have a method of that name.
  return "entries" in fieldsOf(matrix) && typeof fieldsOf(matrix).entries !== "function";
}

/** Reads a caller's sparse matrix exactly. Intervals are refused unless it `takesRadii`. */
export function readSparse(matrix: UncertainSparseMatrix, takesRadii = false): ExactSparse {
  const order = wholeNumber("the order", matrix.order, 0, Number.MAX_SAFE_INTEGER);
  checkLimit("sparseOrder", order, "the order");
  const unknown = Object.keys(matrix).find((key) => key !== "order" && key !== "entries");
  if (unknown !== undefined) throw new InputError(`a sparse matrix has no field ${quoted(unknown)}`);
  if (!(Symbol.iterator in fieldsOf(matrix.entries))) {
    throw new InputError(`the entries must be a list of [row, column, value], not ${quoted(matrix.entries)}`);
  }
  const read = { rows: [] as number[], columns: [] as number[], re: [] as ExactReal[], im: [] as ExactReal[] };
  const radii: Magnitude[] = [];
  let isComplex = false;
  located(
    () => `entry ${read.re.length + 1}`,
    () => {
      for (const entry of matrix.entries) {
        if (read.re.length === MOST_SPARSE_ENTRIES) throw new InputError("there are too many entries");
        const [i, j, value] = vectorOf("[row, column, value]", entry, 3);
        read.rows.push(wholeNumber("the row", i, 0, order - 1));
        read.columns.push(wholeNumber("the column", j, 0, order - 1));
        const enclosed = typeof value === "number" ? undefined : readBounded(value);
        const { re, im } = enclosed?.middle ?? readEntry(value);
        const radius = enclosed ? radiusOfEnclosed(enclosed) : ZERO;
        if (radius.m > 0 && !takesRadii) throw new InputError("the number must be exact, without a radius");
        if (radius.m > 0) radii[read.re.length] = radius;
        isComplex ||= im !== 0 || (enclosed !== undefined && enclosed.reach.im.num > 0n);
        read.re.push(re);
        read.im.push(im);
      }
    },
  );
  const all = radii.length > 0 ? read.re.map((_, k) => radii[k] ?? ZERO) : undefined;
  return sparseOfTriplets(order, { ...read, im: isComplex ? read.im : null, radii: all });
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

/** Reads a caller's square matrix in whichever form it has, and keeps that form. See `readSparse`. */
export function readEitherForm(
  matrix: MatrixLike<unknown> | UncertainSparseMatrix,
  takesRadii = false,
): ExactMatrix | ExactSparse {
  if (isSparseInput(matrix)) return readSparse(matrix, takesRadii);
  const a = readMatrix(toRows(matrix as MatrixLike<unknown>, true));
  if (a.uncertainty && !takesRadii) throw new InputError("the matrix must be exact, without intervals");
  return a;
}
