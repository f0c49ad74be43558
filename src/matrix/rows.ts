// The checks on a matrix that a caller passes as rows.
import { InputError, located, quoted, wholeNumber } from "../errors.js";
import { DEFAULT_LIMITS } from "../limits.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { excludesZero } from "../scalar/complex.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import { isRoundedReal } from "../scalar/real.js";
import { checkNotFile, entriesOfData } from "./binary.js";
import { checkShape, entryCount, listOf, loadEntry, vectorOf } from "./checks.js";
import { Dense } from "./dense.js";

/** A matrix as an array of rows. */
export type Rows<E> = readonly ArrayLike<E>[];

/** The default limit on the order of a dense matrix. */
export const MOST_ORDER = DEFAULT_LIMITS.order;

/**
 * A matrix as an array of rows; a matrix of ml-matrix or mathjs; a typed array that holds a square matrix row by row;
 * or `{ data, shape }`, as npyjs and ndarray give it.
 */
export type MatrixLike<E> =
  | Rows<E>
  | (ArrayBufferView & (ArrayLike<number> | ArrayLike<bigint>))
  | { readonly rows: number; readonly columns: number; to2DArray(): Rows<number> }
  | { size(): number[]; toArray(): unknown }
  | { readonly data: ArrayLike<E>; readonly shape: readonly number[] };

/** `listOf`, for a list of any length. It also refuses the bytes of a file, which would pass for such a list. */
export function numbersOf(name: string, value: unknown): ArrayLike<unknown> {
  checkNotFile(name, value);
  return listOf(name, value);
}

function checkedShape(shape: unknown, square: boolean): [rows: number, cols: number] {
  const sizes = vectorOf("the matrix's shape", shape, 2);
  const [rows, cols] = sizes.map((size) => wholeNumber("the matrix's size", size, 0, Number.MAX_SAFE_INTEGER));
  checkShape(rows, cols, square);
  return [rows, cols];
}

/** The rows of `{ data, shape }`, which npyjs lays out by `fortranOrder`, and ndarray by `stride` and `offset`. */
function stridedRows(array: Record<string, unknown>, square: boolean): unknown[][] {
  const [rows, cols] = checkedShape(array.shape, square);
  const data = entriesOfData(listOf("the matrix's data", array.data), array.dtype);
  const { stride = array.strides, offset = 0, fortranOrder } = array;
  const length = rows * cols;
  if (stride === undefined && data.length !== length) {
    throw new InputError(`the matrix's data has ${entryCount(data.length)}, but its shape calls for ${length}`);
  }
  const steps = vectorOf("the matrix's stride", stride ?? (fortranOrder ? [1, rows] : [cols, 1]), 2).map(Number);
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: cols }, (_, j) => data[Number(offset) + i * steps[0] + j * steps[1]]),
  );
}

/** Any `MatrixLike` as rows, which may still be ragged. A shape that is too large is refused before it is copied. */
export function toRows<E>(matrix: MatrixLike<E>, square: boolean): Rows<E> {
  if (Array.isArray(matrix)) return matrix as Rows<E>;
  if (ArrayBuffer.isView(matrix)) {
    const { length } = numbersOf("the matrix", matrix);
    const n = Math.sqrt(length);
    if (square && Number.isInteger(n)) return stridedRows({ data: matrix, shape: [n, n] }, square) as E[][];
    throw new InputError(`the shape of a typed array of ${entryCount(length)} is unknown; pass { data, shape }`);
  }
  const fields = fieldsOf(matrix);
  const call = (name: string): unknown => (fields[name] as () => unknown).call(matrix);
  if (typeof fields.to2DArray === "function") {
    checkedShape([fields.rows, fields.columns], square);
    return call("to2DArray") as Rows<E>;
  }
  if (typeof fields.toArray === "function" && typeof fields.size === "function") {
    checkedShape(call("size"), square);
    return call("toArray") as Rows<E>;
  }
  if ("data" in fields && "shape" in fields) return stridedRows(fields, square) as E[][];
  throw new InputError(`the matrix must be an array, not ${quoted(matrix)}`);
}

/** The shape of a `MatrixLike`, which must not be ragged. */
export function shapeOf(matrix: unknown, square: boolean): { rows: number; cols: number } {
  const list = toRows(matrix as MatrixLike<unknown>, square);
  const cols = list.length > 0 ? listOf("row 1", list[0]).length : 0;
  for (let i = 1; i < list.length; i++) {
    const { length } = listOf(`row ${i + 1}`, list[i]);
    if (length !== cols) throw new InputError(`row ${i + 1} has ${entryCount(length)}, but row 1 has ${cols}`);
  }
  checkShape(list.length, cols, square);
  return { rows: list.length, cols };
}

/** Visits the entries of a matrix of known shape, naming the entry in any InputError. */
export function forEachEntry(given: MatrixLike<unknown>, visit: (value: unknown, i: number, j: number) => void): void {
  const matrix = toRows(given, ArrayBuffer.isView(given));
  let i = 0;
  let j = 0;
  located(
    () => `row ${i + 1}, column ${j + 1}`,
    () => {
      for (i = 0; i < matrix.length; i++) for (j = 0; j < matrix[i].length; j++) visit(matrix[i][j], i, j);
    },
  );
}

/** Refuses anything that is not one of this library's arithmetics. */
export function checkArithmetic(field: unknown): void {
  if (!("bulk" in fieldsOf(field)))
    throw new InputError(`expected an arithmetic such as float64, not ${quoted(field)}`);
}

/** Refuses anything but a rounded real arithmetic, for the option called `name`. */
export function checkRoundedReal(name: string, field: unknown): void {
  if (isRoundedReal(field)) return;
  throw new InputError(`${name} must be float64, doubleDouble, decimal(digits) or bigFloat(bits)`);
}

/** Converts a caller's rows to an arithmetic. */
export function loadMatrix<T, R>(field: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>, square = true): Dense<T, R> {
  checkArithmetic(field);
  const { rows, cols } = shapeOf(matrix, square);
  const a = Dense.zeros(field, rows, cols);
  forEachEntry(matrix, (value, i, j) => a.set(i, j, loadEntry(field, value)));
  return a;
}

/** The first entry that is certainly not the conjugate of its mirror image. */
export function asymmetry<T, R>(a: Dense<T, R>): [row: number, column: number] | undefined {
  const { field } = a;
  for (let j = 0; j < a.cols; j++) {
    for (let i = j; i < a.rows; i++) {
      if (excludesZero(field, field.sub(a.get(i, j), field.conj(a.get(j, i))))) return [i, j];
    }
  }
  return undefined;
}

/** The error for a matrix that must be Hermitian and is not, at this entry. */
export function notHermitian([i, j]: [number, number]): InputError {
  return new InputError(`row ${i + 1}, column ${j + 1}: the matrix is not symmetric or Hermitian`);
}

/** Converts a caller's rows, which must be Hermitian. */
export function loadHermitian<T, R>(field: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): Dense<T, R> {
  const a = loadMatrix(field, matrix);
  const place = asymmetry(a);
  if (place) throw notHermitian(place);
  return a;
}
