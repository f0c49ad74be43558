// The entry point "eigenproof/io": matrices from the files and literals of other programs. It uses no Node module.
import * as csv from "csv-parse/browser/esm/sync";
import { Gunzip } from "fflate";
import { parse as parseJson } from "lossless-json";
import { parse as parseNpy } from "npyjs";
import { InputError, quoted } from "../errors.js";
import { readLimits, withLimits } from "../limits.js";
import type { SparseMatrix } from "../matrix/read-sparse.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import type { Libraries } from "./libraries.js";
import type { ReadOptions } from "./options.js";
import { denseRows, listedEntries, listOfCells, type ParsedMatrix } from "./parsed.js";
import { parseFile } from "./read.js";

export type { ReadOptions } from "./options.js";

/** The text of a file, or its bytes. Bytes may also be UTF-16, .npy, or gzip of any format. */
export type FileContent = string | Uint8Array | ArrayBuffer;

const LIBRARIES: Libraries = {
  csv: () => csv,
  gzip: () => ({ Gunzip }),
  json: () => ({ parse: parseJson }),
  npy: () => ({ parse: parseNpy }),
};

function parseAs<T>(
  content: FileContent,
  options: ReadOptions,
  convert: (matrix: ParsedMatrix) => T,
  needsSquare = false,
): T {
  const file = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
  if (typeof file !== "string" && !(ArrayBuffer.isView(file) && file.BYTES_PER_ELEMENT === 1)) {
    throw new InputError(`the content of a file must be a string or bytes, not ${quoted(content)}`);
  }
  const matrix = parseFile(file, options, LIBRARIES, needsSquare);
  return withLimits(readLimits(options.limits), () => convert(matrix));
}

/**
 * The rows of the matrix in a file, of any shape, as `eig` and `svd` take them. The format is told from the content,
 * and no digit is lost: an entry is a number, a fraction `{ num, den }`, or the text of an irrational formula. Throws
 * InputError, with the place, for a file that is damaged, ambiguous or beyond the limits.
 */
export function parseMatrix(content: FileContent, options: ReadOptions = {}): ScalarEntry[][] {
  return parseAs(content, options, (matrix) => denseRows(matrix, false));
}

/** As `parseMatrix`, but gives the nonzero entries of a square matrix. A sparse file is never made dense. */
export function parseSparseMatrix(content: FileContent, options: ReadOptions = {}): SparseMatrix {
  return parseAs(content, options, (matrix) => ({ order: matrix.rows, entries: listedEntries(matrix) }), true);
}

/** As `parseMatrix`, but gives the entries of one row or one column, such as the coefficients of a polynomial. */
export function parseVector(content: FileContent, options: ReadOptions = {}): ScalarEntry[] {
  return parseAs(content, options, listOfCells);
}
