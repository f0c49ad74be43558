// What every reader gives: a shape and exact entries. Coordinate entries are made dense only on request.
import { InputError } from "../errors.js";
import { checkShape } from "../matrix/rows.js";
import type { ExactReal } from "../scalar/exact/parse.js";

/** A real number, or an interval of them. */
export type Part = ExactReal | { readonly lower: ExactReal; readonly upper: ExactReal };

/** An entry of a file. It has `re` and `im` only if it is not real. */
export type Cell = Part | { readonly re: Part; readonly im: Part };

/** The matrix in a file. */
export interface ParsedMatrix {
  readonly rows: number;
  readonly cols: number;
  /** Without `places`: all entries, row by row. */
  readonly values: readonly Cell[];
  /** The place of each value, from 0, sorted by row and then column. Mirror images are there, and none is twice. */
  readonly places?: { readonly row: Int32Array; readonly col: Int32Array };
  /** The names of the rows, or else of the columns, if the file has any. They are the user's text. */
  readonly labels?: readonly string[];
  /** What was taken for a title, a header or labels, and left out of the matrix. */
  readonly skipped?: readonly string[];
}

/** Visits the entries that are not zero, row by row. */
export function forEachCell(
  { cols, values, places }: ParsedMatrix,
  visit: (cell: Cell, i: number, j: number) => void,
): void {
  values.forEach((cell, k) => {
    if (cell !== 0) visit(cell, places ? places.row[k] : Math.floor(k / cols), places ? places.col[k] : k % cols);
  });
}

/** The dense rows, under the limit on a dense order. */
export function denseRows(matrix: ParsedMatrix, square: boolean): Cell[][] {
  checkShape(matrix.rows, matrix.cols, square);
  const rows = Array.from({ length: matrix.rows }, () => new Array<Cell>(matrix.cols).fill(0));
  forEachCell(matrix, (cell, i, j) => (rows[i][j] = cell));
  return rows;
}

/** The entries of one row or one column. */
export function listOfCells(matrix: ParsedMatrix): Cell[] {
  const { rows, cols } = matrix;
  if (Math.min(rows, cols) > 1) throw new InputError(`expected one row or column of numbers, not ${rows}×${cols}`);
  return matrix.places ? denseRows(matrix, false).flat() : [...matrix.values];
}
