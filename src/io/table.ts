// One row of the matrix on each line: CSV, TSV, or numbers between white space.
import { InputError, quoted } from "../errors.js";
import { checkShape, entryCount } from "../matrix/checks.js";
import { cellReader, scaledReader } from "./cell.js";
import { pointSpeller } from "./decimal-marks.js";
import type { Dialect } from "./dialect.js";
import { checkNotSparseDisplay, factorsInTitles, takeFactor, withBlocksJoined } from "./display.js";
import { type Layout, layoutOf } from "./layout.js";
import type { Libraries } from "./libraries.js";
import { checkNumbering } from "./numbering.js";
import type { ReadOptions } from "./options.js";
import { pairAsComplex } from "./pairs.js";
import type { Cell, ParsedMatrix } from "./parsed.js";
import { type Kind, kindOf } from "./spelling.js";
import { type Delimiter, type Line, type Split, splitAtSpaces, splitTable } from "./split.js";

function withPairsAsComplex(lines: readonly Line[]): readonly Line[] {
  if (!lines.every(({ cells }) => cells.every(pairAsComplex))) return lines;
  return lines.map(({ number, cells }) => ({ number, cells: cells.map((cell) => pairAsComplex(cell) ?? cell) }));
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

const DATE = /\d[-/.]\d+[-/.]\d/;

/** Whether the cells may all be names. A number or a formula among them shows that they are damaged data. */
function mayBeNames(cells: readonly string[]): boolean {
  const mayBeName = (cell: string): boolean =>
    DATE.test(cell) ||
    (!["number", "missing"].includes(kindOf(cell)) &&
      !/^\s*[-+]?(pi|π|e)\s*$|[*×^%$€£√/=]|\w\(|^\s*\(\s*\d/iu.test(cell));
  return cells.every(mayBeName) && (cells.length > 1 || kindOf(cells[0]) === "name");
}

/** The option that may mend a cell that is not a number. None is named that would drop a part of the matrix. */
function remedyFor({ body, hasHeader, hasLabels }: Layout, line: Line, k: number, delimiter: Delimiter): string {
  if (kindOf(line.cells[k]) === "empty")
    return `; --empty zero reads it as 0${delimiter === "tab" ? ", and --delimiter space skips it" : ""}`;
  return [
    line === body[0] && !hasHeader && mayBeNames(line.cells) && "; --header skips a first row",
    k === 0 && !hasLabels && mayBeNames(body.map(({ cells }) => cells[0])) && "; --labels skips a first column",
  ]
    .filter(Boolean)
    .join("");
}

/** Whether the first line only states the size of the rows below it. */
function isSizeLine([first, ...rest]: readonly Line[]): boolean {
  const sizes = [rest.length, rest[0]?.cells.length];
  const stated = first.cells.map(Number);
  const isStated = stated.length === 1 ? stated[0] === sizes[0] : String(stated) === String(sizes);
  return rest.length > 1 && isStated && rest.every(({ cells }) => cells.length === sizes[1]);
}

/** Refuses "1 pi; 2 e", where the delimiter may end the rows, and each space is no product. */
function checkNotRows({ body, indent }: Layout, delimiter: Delimiter): void {
  const isRow = (cell: string): boolean => kindOf(cell) !== "number" && splitAtSpaces(cell).length > 1;
  if (delimiter === "space" || !body.every(({ cells }) => cells.every(isRow))) return;
  const [{ number, cells }] = body;
  throw new InputError(
    `line ${number}, column ${indent + 1}: ${quoted(cells[0].trim())} may be one formula or several; for one, give --delimiter ${delimiter}`,
  );
}

/** A table that has been cut into cells. */
export interface Table extends Split {
  readonly text: string;
  readonly options: ReadOptions;
  readonly hasFormulas: boolean;
  readonly factor?: Cell;
  readonly factorLine: number;
}

/** One way to read a table. */
export interface Reading {
  readonly matrix: ParsedMatrix;
  readonly layout: Layout;
  readonly delimiter: Delimiter;
  readonly warnings: readonly string[];
}

/** The cells of a table, and its common factor. */
export function cutTable(whole: string, given: ReadOptions, dialect: Dialect, libraries: Libraries): Table {
  if (!given.labels) checkNotSparseDisplay(whole);
  const { rest: text, factor, line: factorLine = 0 } = takeFactor(whole);
  // In a display with a factor, --header can only mean the factor's line, which has been removed already.
  const options = factor !== undefined && given.header ? { ...given, header: undefined } : given;
  const { hasFormulas } = dialect;
  return { ...splitTable(text, options, dialect, libraries), text, options, hasFormulas, factor, factorLine };
}

/** The matrix in a table, whose titles, header and labels are told by `kinds`. */
export function readingOf(table: Table, kinds: (cell: string) => Kind): Reading {
  const { text, options, lines, delimiter, hasFormulas, factor, factorLine } = table;
  const layout = layoutOf(delimiter === "space" ? withPairsAsComplex(withBlocksJoined(lines)) : lines, options, kinds);
  const { body, indent, labels, skipped } = layout;
  if (factorLine > body[0].number) throw new InputError(`line ${factorLine}: a factor must stand above all the rows`);
  const [rows, cols] = [body.length, body[0].cells.length];
  checkShape(rows, cols, false);
  const ragged = body.find(({ cells }) => cells.length !== cols);
  // A square shape rules out that numbers were cut in two.
  const cut = (ragged || rows !== cols) && !options.delimiter && splitNumber(layout, text, delimiter);
  if (cut) throw new InputError(cut);

  const spell = pointSpeller(body, delimiter, options.decimal);
  const formulas = hasFormulas ? "data" : "none";
  const readCell = factor === undefined ? cellReader(options, formulas) : scaledReader(options, formulas, factor);
  const values: Cell[] = [];
  for (const line of body) {
    line.cells.forEach((cell, k) => {
      try {
        values.push(options.empty && cell.trim() === "" ? 0 : readCell(spell(cell)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const remedy = remedyFor(layout, line, k, delimiter);
        // Of a cell that may well be a name, it is no news that the name is unknown.
        const fault = remedy ? error.message.replace(/: unknown name "[^"]*" at character \d+$/, "") : error.message;
        throw new InputError(`line ${line.number}, column ${indent + k + 1}: ${fault}${remedy}`);
      }
    });
    if (line !== ragged) continue;
    const fault = `line ${line.number} has ${entryCount(line.cells.length)}, but line ${body[0].number} has ${cols}`;
    throw new InputError(
      isSizeLine(body) ? `${fault}; --skip ${body[0].number} leaves out line ${body[0].number}` : fault,
    );
  }
  if (hasFormulas && !options.delimiter) checkNotRows(layout, delimiter);
  const warnings = [...table.warnings, ...factorsInTitles(lines, body[0].number), ...checkNumbering(layout, options)];
  const matrix = { rows, cols, values, labels, skipped, doubt: doubtAbout(layout, rows, cols, delimiter) };
  return { matrix, layout, delimiter, warnings };
}
