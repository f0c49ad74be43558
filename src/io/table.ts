// One row of the matrix on each line: CSV, TSV, or numbers between white space.
import { InputError } from "../errors.js";
import { checkShape, entryCount } from "../matrix/rows.js";
import { cellReader } from "./cell.js";
import { type Layout, layoutOf } from "./layout.js";
import type { Libraries } from "./libraries.js";
import { pointSpeller } from "./marks.js";
import type { ReadOptions } from "./options.js";
import type { Cell, ParsedMatrix } from "./parsed.js";
import { kindOf } from "./spelling.js";
import { type Delimiter, type Line, splitTable } from "./split.js";

/** C++ and Fortran print a complex number as (re,im). */
const PAIR = /^\(\s*([^\s,]+)\s*,\s*([+-]?)([^\s,]+)\s*\)$/;

function withPairsAsComplex(lines: Line[]): Line[] {
  if (!lines.every(({ cells }) => cells.every((cell) => PAIR.test(cell)))) return lines;
  const respell = (cell: string): string => cell.replace(PAIR, (_, re, sign, im) => `${re}${sign || "+"}${im}i`);
  return lines.map(({ number, cells }) => ({ number, cells: cells.map(respell) }));
}

/** The first place where the delimiter may stand inside a number, as in "1,000" or "1 000". */
function splitNumber({ body, indent }: Layout, text: string, delimiter: Delimiter): string | undefined {
  const isMixed =
    delimiter === "comma"
      ? /\d, +[\d+-]/.test(text)
      : /\d[\u00a0\u2009\u202f]\d{3}\b/.test(text) && /\d[ \t]/.test(text);
  if (delimiter !== "comma" && delimiter !== "space") return undefined;
  for (const { number, cells } of body) {
    const isTail = (cell: string): boolean => /^\d{3}(\.\d*)?$/.test(cell) && (isMixed || cell.startsWith("0"));
    const k = cells.findIndex((cell, k) => k > 0 && isTail(cell) && /^\s*[+-]?[1-9]\d{0,2}$/.test(cells[k - 1]));
    if (k < 0) continue;
    const both = `${cells[k - 1].trim()}${delimiter === "comma" ? "," : " "}${cells[k]}`;
    return `line ${number}, column ${indent + k}: "${both}" may be one number or two; for two, give --delimiter ${delimiter}, and for one, put it in quotes and give --decimal`;
  }
  return undefined;
}

/** What may have gone wrong, if the matrix was meant to be square. */
function doubtAbout(
  { body, indent, skipped }: Layout,
  rows: number,
  cols: number,
  delimiter: Delimiter,
): string | undefined {
  const first = `line ${body[0].number}`;
  if (rows === cols + 1 && skipped.length === 0) return `if ${first} names the columns, give --header`;
  if (cols === rows + 1 && rows > 1) return `if column ${indent + 1} names the rows, give --labels`;
  if (delimiter !== "comma" || cols <= rows) return undefined;
  return `if the commas are within numbers, as at ${first}, column ${indent + 1}, give --delimiter space and --decimal comma or --decimal point`;
}

/** The option that may mend a cell that is not a number. */
function remedyFor(cell: string, isFirstRow: boolean, isFirstColumn: boolean, delimiter: Delimiter): string {
  const kind = kindOf(cell);
  if (kind === "empty")
    return `; --empty zero reads it as 0${delimiter === "tab" ? ", and --delimiter space skips it" : ""}`;
  if (kind === "missing" || (kind === "number" && !/\d-\d+-\d/.test(cell))) return "";
  const options = [isFirstRow && "--header skips a first row", isFirstColumn && "--labels skips a first column"];
  return isFirstRow || isFirstColumn ? `; ${options.filter(Boolean).join(", and ")}` : "";
}

/** The matrix in a table. */
export function readTable(text: string, options: ReadOptions, libraries: Libraries): ParsedMatrix {
  const { lines, delimiter } = splitTable(text, options, libraries);
  const layout = layoutOf(delimiter === "space" ? withPairsAsComplex(lines) : lines, options);
  const { body, indent, labels, skipped } = layout;
  const [rows, cols] = [body.length, body[0].cells.length];
  checkShape(rows, cols, false);
  const ragged = body.find(({ cells }) => cells.length !== cols);
  // A square shape rules out that numbers were cut in two.
  const cut = (ragged || rows !== cols) && !options.delimiter && splitNumber(layout, text, delimiter);
  if (cut) throw new InputError(cut);

  const spell = pointSpeller(body, delimiter, options.decimal);
  const readCell = cellReader(options);
  const values: Cell[] = [];
  for (const line of body) {
    line.cells.forEach((cell, k) => {
      try {
        values.push(options.empty && cell.trim() === "" ? 0 : readCell(spell(cell)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const remedy = remedyFor(cell, line === body[0] && !labels, k === 0 && indent === 0, delimiter);
        throw new InputError(`line ${line.number}, column ${indent + k + 1}: ${error.message}${remedy}`);
      }
    });
    if (line !== ragged) continue;
    const fault = `line ${line.number} has ${entryCount(line.cells.length)}, but line ${body[0].number} has ${cols}`;
    const isFirstOdd = body.length > 2 && body.slice(2).every(({ cells }) => cells.length === body[1].cells.length);
    throw new InputError(isFirstOdd ? `${fault}; --skip ${body[0].number} leaves out line ${body[0].number}` : fault);
  }
  return { rows, cols, values, labels, skipped, doubt: doubtAbout(layout, rows, cols, delimiter) };
}
