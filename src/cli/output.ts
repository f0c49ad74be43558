// A result as JSON, as CSV or as a table.
import { EXIT, type OutputFlags } from "./flags.js";
import { deliver } from "./write.js";

export { print } from "./write.js";

function* piecesOf(value: unknown, depth: number): Generator<string> {
  if (depth === 0 || typeof value !== "object" || value === null || "toJSON" in value) {
    yield JSON.stringify(value) ?? "null";
    return;
  }
  const isList = Array.isArray(value);
  let separator = "";
  yield isList ? "[" : "{";
  for (const [key, field] of Object.entries(value)) {
    if (!isList && (field === undefined || typeof field === "function")) continue;
    yield isList ? separator : `${separator}${JSON.stringify(key)}:`;
    yield* piecesOf(field, depth - 1);
    separator = ",";
  }
  yield isList ? "]" : "}";
}

/** `JSON.stringify(result)` and a line end, in pieces: the whole may be longer than a string can be. */
export function* jsonPieces(result: object): Generator<string> {
  yield* piecesOf(result, 2);
  yield "\n";
}

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/;

/** A spreadsheet runs a cell that starts with one of = + - @, so text that does gets an apostrophe first. */
function csvCell(cell: string): string {
  if (NUMBER.test(cell)) return cell;
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The lines of a CSV file, with their ends. No cell is read as a formula. */
export function* csvLines(rows: Iterable<readonly string[]>): Generator<string> {
  for (const row of rows) yield `${row.map(csvCell).join(",")}\n`;
}

/** The forms of a result other than JSON. The first row of the CSV is its header. */
export interface Forms {
  readonly table: () => Iterable<string>;
  readonly csv: () => Iterable<readonly string[]>;
}

function* ended(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${line}\n`;
}

/** Writes a result as the flags ask, and sets the exit code 1 if it is limited. */
export async function emit(
  flags: OutputFlags,
  result: { readonly status: string; readonly reason?: string },
  { table, csv }: Forms,
): Promise<void> {
  if (result.status === "limited") {
    process.exitCode = EXIT.no;
    // CSV has no place for the reason.
    if (flags.csv) console.error(`eigenproof: limited: ${result.reason}`);
  }
  await deliver(flags.output, flags.json ? jsonPieces(result) : flags.csv ? csvLines(csv()) : ended(table()));
}
