// Finds the numbers in a table, apart from its title, header, labels and padding. What could be data is never dropped.
import { InputError } from "../errors.js";
import type { ReadOptions } from "./options.js";
import { type Kind, respelled } from "./spelling.js";
import type { Line } from "./split.js";

/** Where the matrix is. */
export interface Layout {
  /** Its lines, with only its own cells. */
  readonly body: readonly Line[];
  /** The cells of a line that come before the matrix. */
  readonly indent: number;
  readonly labels?: string[];
  /** Whether a line above names the columns, and whether a column before names the rows. */
  readonly hasHeader: boolean;
  readonly hasLabels: boolean;
  readonly skipped: string[];
  /** The titles and the header. */
  readonly headings: readonly Line[];
}

type KindOf = (cell: string) => Kind;

/** What a header calls a column of labels. */
const LABELS_TITLE = /^(#|id|index|row|no\.?|name|label|node|unnamed: 0)$/i;

/** Whether a cell has more than white space. */
export const isFilled = (cell: string): boolean => /\S/.test(cell);

/** Drops the empty rows and the outer empty columns, with which spreadsheets pad a table. */
function withoutPadding(lines: readonly Line[], kindOf: KindOf): { lines: Line[]; indent: number } {
  const spans = lines
    .map((line) => ({ line, from: line.cells.findIndex(isFilled), to: line.cells.findLastIndex(isFilled) + 1 }))
    .filter(({ to }) => to > 0)
    .map((span) => ({ ...span, isTitle: span.to - span.from === 1 && kindOf(span.line.cells[span.from]) === "name" }));
  const rows = spans.filter(({ isTitle }) => !isTitle);
  const indent = rows.reduce((least, { from }) => Math.min(least, from), rows[0]?.from ?? 0);
  const end = rows.reduce((most, { to }) => Math.max(most, to), 0);
  return {
    indent,
    lines: spans.map(({ line: { number, cells }, from, to, isTitle }) => ({
      number,
      cells: isTitle ? cells.slice(from, to) : cells.slice(indent, end),
    })),
  };
}

/** Whether the cells count 0, 1, 2, … or 1, 2, 3, …, as the indices that pandas and R write. */
export function isCounting(cells: readonly string[]): boolean {
  const start = respelled(cells[0] ?? "") === "1" ? 1 : 0;
  return cells.length > 0 && cells.every((cell, k) => respelled(cell) === String(start + k));
}

/**
 * Whether a line is a title or a header, and not a mistyped row. `last` is the table's last line, which is taken as a
 * typical row, and `below` is the number of lines under this one.
 */
function isHeading({ cells }: Line, last: Line, below: number, kindOf: KindOf): boolean {
  const kinds = cells.map(kindOf);
  const count = (kind: Kind): number => kinds.filter((other) => other === kind).length;
  const isLabelled = kindOf(last.cells[0]) === "name";
  const width = last.cells.length - (isLabelled ? 1 : 0);
  const filled = cells.length - count("empty");
  if (count("number") === 0) {
    if (count("name") === 0) return count("other") === 1 && filled === 1 && width > 1 && cells.length === 1;
    return count("missing") + count("formula") === 0 || count("name") > (isLabelled ? 1 : 0);
  }
  // Words and numbers, as in "Matrix 7" or "Col 1  Col 2".
  const numbersAtEnd = kinds.length - 1 - kinds.findLastIndex((kind) => kind !== "number");
  if (count("name") <= (isLabelled ? 1 : 0) || numbersAtEnd >= width) return false;
  return filled !== last.cells.length || (!isLabelled && below === width && /^\p{L}{3}/u.test(cells[0]));
}

/** Whether a cell such as "id" is the title of a column of labels. It is not if some label is itself such a word. */
function isTitleOfLabels(cell: string, labels: readonly string[]): boolean {
  const isTitle = (text: string): boolean => LABELS_TITLE.test(respelled(text));
  return isTitle(cell) && !labels.some(isTitle);
}

/** Whether the first line holds the numbers of the columns, above rows that are numbered or named. */
function isIndexHeader([{ cells }, ...rest]: readonly Line[], kindOf: KindOf): boolean {
  if (rest.length === 0) return false;
  const firsts = rest.map((line) => line.cells[0]);
  const isNamed = firsts.every((cell) => kindOf(cell) === "name");
  if (cells.length === rest[0].cells.length - 1) return isCounting(cells) && (isNamed || isCounting(firsts));
  if (isNamed) return !isFilled(cells[0]) || isTitleOfLabels(cells[0], firsts);
  return ["empty", "name"].includes(kindOf(cells[0])) && isCounting(cells.slice(1)) && isCounting(firsts);
}

function hasLabels(body: readonly Line[], header: Line | undefined, kindOf: KindOf): boolean {
  const firsts = body.map(({ cells }) => cells[0]);
  const kinds = firsts.map(kindOf);
  if (body[0].cells.length < 2) return false;
  if (kinds.includes("name") && !kinds.includes("number") && !kinds.includes("empty")) return true;
  if (!header || header.cells.length < 2) return false;
  // R leaves out the corner of the header; pandas and spreadsheets leave it empty, or name it.
  if (header.cells.length === body[0].cells.length - 1) return isCounting(firsts);
  if (header.cells.length !== body[0].cells.length) return false;
  const corner = respelled(header.cells[0]);
  const names = header.cells.slice(1).map(respelled);
  // In a header 0, 1, 2, … the corner is a column's number like the others.
  if (isCounting(header.cells)) return false;
  return corner === "" || (isCounting(firsts) && (isCounting(names) || LABELS_TITLE.test(corner)));
}

/** Refuses a table whose last row is labelled as totals, or whose columns are named in another order than its rows. */
function checkNames(body: readonly Line[], header: Line | undefined): void {
  const [rows, last] = [body.map(({ cells }) => cells[0].trim()), body[body.length - 1]];
  const refuse = (fault: string): never => {
    throw new InputError(`${fault}; mend the file, or give --labels to read the numbers as they stand`);
  };
  if (rows.length !== last.cells.length - 1) {
    if (/^(grand )?(total|sum)s?:?$/i.test(last.cells[0].trim()))
      refuse(`line ${last.number} looks like a row of totals`);
    return;
  }
  const columns = header?.cells.slice(-rows.length).map((cell) => cell.trim()) ?? [];
  if (String(columns) !== String(rows) && String(columns.toSorted()) === String(rows.toSorted())) {
    refuse(`line ${header?.number} names the columns in another order than the rows have`);
  }
}

/** Tells the matrix from what is around it. */
export function layoutOf(given: readonly Line[], options: ReadOptions, kindOf: KindOf): Layout {
  // Where an empty cell is a zero, there is no padding.
  const { lines, indent } = options.empty ? { lines: given, indent: 0 } : withoutPadding(given, kindOf);
  if (lines.length === 0) throw new InputError("the file holds no matrix");
  const last = lines[lines.length - 1];
  let start = 0;
  if (options.header !== false) {
    while (start < lines.length - 1 && isHeading(lines[start], last, lines.length - start - 1, kindOf)) start++;
    const isFound = start > 0 && lines[start - 1].cells.length >= Math.max(2, last.cells.length - 1);
    if (
      options.header
        ? !isFound && !(start > 0 && last.cells.length === 1)
        : !options.empty && !isFound && isIndexHeader(lines.slice(start), kindOf)
    )
      start++;
  }
  if (start === lines.length) throw new InputError("the file holds no matrix below its header");
  const header = start > 0 ? lines[start - 1] : undefined;
  const [headings, body] = [lines.slice(0, start), lines.slice(start)];
  const skipped = headings.map(({ number }) => `line ${number}`);
  const isIndexed = header !== undefined && isIndexHeader([header, ...body], kindOf);
  if (!(options.labels ?? (isIndexed || hasLabels(body, header, kindOf)))) {
    const labels = header?.cells.length === last.cells.length ? header.cells.map((cell) => cell.trim()) : undefined;
    return { body, indent, labels, skipped, headings, hasHeader: labels !== undefined, hasLabels: false };
  }
  if (!options.labels) checkNames(body, header);
  return {
    body: body.map(({ number, cells }) => ({ number, cells: cells.slice(1) })),
    indent: indent + 1,
    hasHeader: header !== undefined && header.cells.length >= last.cells.length - 1,
    hasLabels: true,
    headings,
    labels: body.map(({ cells }) => cells[0].trim()),
    skipped: [...skipped, `column ${indent + 1}`],
  };
}
