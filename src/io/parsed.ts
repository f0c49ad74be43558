// What every reader gives: a shape, and entries that are exact or formulas. Coordinate entries are made dense only on request.
import { InputError } from "../errors.js";
import { checkShape } from "../matrix/checks.js";
import { type Entry, fractionOf, type RealEntry } from "../scalar/exact/entry.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { isUncertainText } from "../scalar/exact/uncertain.js";
import { rational } from "../scalar/rational.js";

/** A real number, or an interval of them. */
export type RealCell = ExactReal | { readonly lower: ExactReal; readonly upper: ExactReal };

/** A number that is not real, or a rectangle of them. */
export interface ComplexCell {
  readonly re: RealCell;
  readonly im: RealCell;
}

/** An entry of a file. A string is a formula that is not known to be rational. */
export type Cell = RealCell | ComplexCell | string;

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
  /** Advice to add to the error message if the matrix should be square and is not. */
  readonly doubt?: string;
}

/** Refuses a matrix that is not square. */
function checkSquare({ rows, cols, doubt }: ParsedMatrix): void {
  if (rows !== cols) throw new InputError(`the matrix is ${rows}×${cols}, not square${doubt ? `; ${doubt}` : ""}`);
}

/** Whether a cell, or a part of it, is an interval. */
export function isUncertainCell(cell: Cell): boolean {
  if (typeof cell === "string") return isUncertainText(cell);
  return typeof cell === "object" && ("re" in cell ? [cell.re, cell.im].some(isUncertainCell) : "lower" in cell);
}

/** Whether a cell is a formula that is not known to be rational. */
export const isIrrationalCell = (cell: Cell): cell is string => typeof cell === "string";

/** Visits the entries that are not zero, row by row. */
function forEachCell({ cols, values, places }: ParsedMatrix, visit: (cell: Cell, i: number, j: number) => void): void {
  values.forEach((cell, k) => {
    if (cell !== 0) visit(cell, places ? places.row[k] : Math.floor(k / cols), places ? places.col[k] : k % cols);
  });
}

/** The dense rows, under the limit on a dense order. */
export function denseRows(matrix: ParsedMatrix, square: boolean): Cell[][] {
  if (square) checkSquare(matrix);
  checkShape(matrix.rows, matrix.cols, false);
  const rows = Array.from({ length: matrix.rows }, () => new Array<Cell>(matrix.cols).fill(0));
  forEachCell(matrix, (cell, i, j) => (rows[i][j] = cell));
  return rows;
}

/** The nonzero entries of a square matrix, as callers list them. An interval becomes a text with exact ends. */
export function listedEntries(matrix: ParsedMatrix): [row: number, column: number, value: Entry][] {
  checkSquare(matrix);
  const entryOf = (part: RealCell | string): RealEntry =>
    typeof part === "object" && "lower" in part
      ? `[${[part.lower, part.upper].map((end) => rational.format(fractionOf(end))).join(", ")}]`
      : part;
  const entries: [number, number, Entry][] = [];
  forEachCell(matrix, (cell, i, j) => {
    const isComplex = typeof cell === "object" && "re" in cell;
    entries.push([i, j, isComplex ? { re: entryOf(cell.re), im: entryOf(cell.im) } : entryOf(cell)]);
  });
  return entries;
}

/** The entries of one row or one column. */
export function listOfCells(matrix: ParsedMatrix): Cell[] {
  const { rows, cols } = matrix;
  if (Math.min(rows, cols) > 1) throw new InputError(`expected one row or column of numbers, not ${rows}×${cols}`);
  return matrix.places ? denseRows(matrix, false).flat() : [...matrix.values];
}
