// Tells a comment from a row whose label starts as a comment does, such as "#1".
import { InputError, quoted } from "../errors.js";
import type { Dialect } from "./dialect.js";
import type { Line } from "./split.js";

/** The cells after the label, without the empty ones that a closing delimiter leaves. */
const entriesOf = ({ cells }: Line): readonly string[] =>
  cells.slice(1, cells.findLastIndex((cell) => cell.trim() !== "") + 1);

/** Whether a line looks like a row: at least half of its entries are numbers, so that a damaged row counts too. */
function isRowIn({ kindOf }: Dialect, line: Line): boolean {
  const entries = entriesOf(line);
  const numbers = entries.filter((cell) => ["number", "formula"].includes(kindOf(cell)));
  return entries.length > 0 && 2 * numbers.length >= entries.length;
}

/**
 * The numbers of the lines that look like comments but are rows of the table. The first doubtful line gives a warning,
 * or an InputError if the rows have labels and the matrix is not square without it.
 */
export function rowsAmongComments(
  comments: readonly Line[],
  lines: readonly Line[],
  isSpaced: boolean,
  dialect: Dialect,
): { numbers: number[]; warnings: string[] } {
  if (comments.length === 0) return { numbers: [], warnings: [] };
  const isRow = (line: Line): boolean => isRowIn(dialect, line);
  const last = lines.findLast(isRow);
  const model = last ?? comments.findLast(isRow);
  const isLabelled = !last || dialect.kindOf(last.cells[0]) === "name";
  const numbers: number[] = [];
  const doubtful: Line[] = [];
  for (const line of comments) {
    const label = line.cells[0].trim();
    const fits = line.cells.length === model?.cells.length;
    if (!isRow(line)) {
      // The header of a column of row numbers: "#,a,b".
      const isFirst = line.number < (lines.at(0)?.number ?? Infinity);
      if (fits && label === "#" && !isSpaced && isFirst) numbers.push(line.number);
    } else if (isLabelled && /^#\s?\d+$/.test(label) && (fits || !isSpaced)) numbers.push(line.number);
    else if (last && (isLabelled && fits ? /^[#%!]\S/ : /^#\d+$/).test(label) && (fits || isLabelled))
      doubtful.push(line);
  }
  if (doubtful.length === 0) return { numbers, warnings: [] };
  const [{ number, cells }] = doubtful;
  const columns = model ? entriesOf(model).length : 0;
  const fault = `line ${number} may be a comment, or a row with the label ${quoted(cells[0].trim())}`;
  const choice = `quotes around the label keep the row, and a space after the ${cells[0].trim()[0]} leaves it out`;
  const isSquareWithout = lines.filter(isRow).length + numbers.length === columns;
  if (isLabelled && !isSquareWithout) throw new InputError(`${fault}; ${choice}`);
  return { numbers, warnings: [`${fault}, and it is left out; ${choice}`] };
}
