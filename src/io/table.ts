// One row of the matrix on each line: CSV, or numbers between white space.
import { CsvError, parse } from "csv-parse/sync";
import { InputError, located, printable } from "../errors.js";
import { checkShape, entryCount } from "../matrix/rows.js";
import { type Exact, parseNumber } from "../scalar/exact/parse.js";
import { type Line, splitLines } from "./decode.js";

/** Whole lines only: "5%" and "#N/A" in a cell are errors, not comments. */
const COMMENT = /^[^\S\n]*(?:%|#(?![A-Z/0]{3,}[!?]|N\/A|##)).*/gm;

function csvLines(text: string, delimiter: string): Line[] {
  const lines: Line[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      trim: delimiter !== "\t",
      on_record(fields: string[], { lines: number }) {
        if (fields.some((field) => field.trim() !== "")) lines.push({ number, fields });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `line ${String(error.lines)}: not valid CSV: ${printable(error.message.split(":")[0], 100).toLowerCase()}`,
    );
  }
  // Spreadsheets pad rows with empty cells.
  const filled = ({ fields }: Line): number => fields.findLastIndex((field) => field.trim() !== "") + 1;
  const width = lines.reduce((most, line) => Math.max(most, filled(line)), 0);
  return lines.map(({ number, fields }) => ({ number, fields: fields.slice(0, width) }));
}

/** The rows of a table. The delimiter is ";" if there is one, else "," if there is one, else white space. */
export function readTable(text: string): Exact[][] {
  const content = text.replace(COMMENT, "");
  const delimiter = [";", ","].find((mark) => content.includes(mark)) ?? (content.includes('"') ? "\t" : undefined);
  const lines = delimiter ? csvLines(content, delimiter) : splitLines(content);
  if (lines.length === 0) throw new InputError("the file holds no matrix");
  const [first] = lines;
  const rows = lines.map(({ number, fields }) => {
    let column = 0;
    const row = located(
      () => `line ${number}, column ${column}`,
      () => fields.map((field) => (column++, parseNumber(field))),
    );
    if (row.length === first.fields.length) return row;
    throw new InputError(
      `line ${number} has ${entryCount(row.length)}, but line ${first.number} has ${first.fields.length}`,
    );
  });
  checkShape(rows.length, first.fields.length, false);
  return rows;
}
