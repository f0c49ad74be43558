// Cuts a table into lines and cells.
import { InputError, printable } from "../errors.js";
import { beyondLimit, currentLimits } from "../limits.js";
import { rowsAmongComments } from "./comments.js";
import { linesOf } from "./decode.js";
import type { Dialect } from "./dialect.js";
import { withFormulasWhole } from "./join.js";
import type { Libraries } from "./libraries.js";
import type { ReadOptions } from "./options.js";
import { kindOf } from "./spelling.js";

/** The cells of one line of a file, which counts from 1. */
export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

/** A delimiter's name. */
export type Delimiter = NonNullable<ReadOptions["delimiter"]>;

/** The mark of each delimiter, in the order in which they are preferred. */
export const DELIMITERS: Record<Delimiter, string> = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " };

/** The lines or cells that titles, labels and padding may add to the greatest order. */
const SLACK = 1000;
const SAMPLE_LINES = 40;
const SAMPLE_CELLS = 40;

/** Whole lines only: "5%" and "#N/A" in a cell are errors, not comments. Rules such as "----" count too. */
const COMMENT = /^\s*(?:%|!|\/\/|#(?![A-Z/0]{3,}[!?]|N\/A|##+[,;\t]))|^(?=.*[-=_]{3})[-=_+|: ]+$/;
/** A comment that may be a row with a label. */
const MAY_BE_LABEL = /^\s*(?:[#%!]\S|# \d+[,;|\t]|#\t)/;
const JOINER = /^(?:[+\-−±]|\+\/-)$/;

function checkCount(count: number, what: string): void {
  if (count > currentLimits().order + SLACK) throw beyondLimit("order", `the number of ${what}`);
}

/** Joins again the pieces of a cell that has the delimiter within its brackets or quotes. */
function rejoined(pieces: readonly string[], mark: string, pairs: Record<string, string | undefined>): string[] {
  const cells: string[] = [];
  for (let k = 0; k < pieces.length; k++) {
    const piece = pieces[k].trimStart();
    const closer = pairs[piece[0]];
    const isOpen = closer !== undefined && !piece.includes(closer, 1);
    const more = isOpen ? pieces.slice(k + 1, k + 21).findIndex((next) => next.includes(closer)) + 1 : 0;
    cells.push(more > 0 ? pieces.slice(k, k + more + 1).join(mark) : pieces[k]);
    k += more;
  }
  return cells;
}

/** The cells between white space. "1 + 2i", "1.5 ± 0.01" and what is in brackets or quotes are one cell each. */
function wordsOf(line: string): string[] {
  const words = line.trim().split(/\s+/, 4 * (currentLimits().order + SLACK));
  if (!/[[("'±]|[-+−]\s/.test(line)) return words;
  const pieces = rejoined(words, " ", { "[": "]", "(": ")", '"': '"', "'": "'" });
  const cells: string[] = [];
  for (let k = 0; k < pieces.length; k++) {
    const joins = JOINER.test(pieces[k]) && k > 0 && k + 1 < pieces.length;
    cells.push(joins ? `${cells.pop()} ${pieces[k]} ${pieces[++k]}` : pieces[k]);
  }
  return cells;
}

/** The numbers and formulas between white space. */
export const splitAtSpaces = (line: string): string[] => withFormulasWhole(wordsOf(line), line);

/** Drops a comment after the numbers, and the semicolon that ends a row in MATLAB. */
function withoutEnding(line: string, delimiter: Delimiter): string {
  const content = line.includes('"') ? line : line.replace(/\s(#\s|% \p{L}).*/u, "");
  return delimiter !== "semicolon" && content.trimEnd().endsWith(";") ? content.trimEnd().slice(0, -1) : content;
}

function splitPlain(whole: string, delimiter: Delimiter, { joined }: Dialect): string[] {
  const [line, mark] = [withoutEnding(whole, delimiter), DELIMITERS[delimiter]];
  if (delimiter === "space") return joined(wordsOf(line), mark);
  const pieces = line.split(mark, 4 * (currentLimits().order + SLACK));
  return joined(line.includes("[") ? rejoined(pieces, mark, { "[": "]" }) : pieces, mark);
}

/** The line with a stand-in for each quoted cell: "0" for a number, and "a" for anything else. */
const masked = (line: string, dialect: Dialect): string =>
  line.replace(/"[^"]*"/g, (cell) => (["number", "formula"].includes(dialect.kindOf(cell)) ? "0" : "a"));

const isPlainNumber = (cell: string): boolean => ["number", "letter"].includes(kindOf(cell));

/** The delimiter under which most of the last lines are rows of numbers, perhaps after a label. */
function likelyDelimiter(lines: readonly string[], dialect: Dialect): Delimiter {
  // The comma of a complex number (re,im) is no delimiter.
  if (/^\s*\([^(),]+,[^(),]+\)/.test(lines.at(-1) ?? "")) return "space";
  const sample = lines.slice(-SAMPLE_LINES).map((line) => masked(line, dialect));
  let best = { delimiter: "space" as Delimiter, rows: 0, numbers: 0 };
  for (const delimiter of Object.keys(DELIMITERS) as Delimiter[]) {
    let [rows, numbers] = [0, 0];
    for (const line of sample) {
      const cells = splitPlain(line, delimiter, dialect);
      // "1 -pi;" is a row of two, and not one formula before a delimiter.
      if (cells.length < 2 || (cells.length === 2 && !/\S/.test(cells[1]) && !isPlainNumber(cells[0]))) continue;
      const kinds = cells.slice(0, SAMPLE_CELLS).map(dialect.kindOf);
      const count = kinds.filter((kind) => ["number", "letter", "formula"].includes(kind)).length;
      const isRow = kinds.every((kind, k) => kind !== "other" && (k === 0 || kind !== "name"));
      numbers += count;
      if (isRow && count > 0) rows++;
    }
    if (rows > best.rows || (best.rows === 0 && numbers > best.numbers)) best = { delimiter, rows, numbers };
  }
  return best.delimiter;
}

function splitQuoted(text: string, delimiter: Delimiter, { joined }: Dialect, libraries: Libraries): Line[] {
  const lines: Line[] = [];
  const mark = DELIMITERS[delimiter];
  try {
    libraries.csv().parse(text, {
      delimiter: mark,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: delimiter !== "tab",
      on_record(cells: string[], { lines: number }) {
        lines.push({ number, cells: joined(rejoined(cells, mark, { "[": "]" }), mark) });
        return null;
      },
    });
  } catch (error) {
    const { message, lines: number = 1 } = error as Error & { lines?: number };
    throw new InputError(`line ${number}: not valid CSV: ${printable(message.split(":")[0], 100).toLowerCase()}`);
  }
  return lines;
}

/** A line of the file before it is cut. */
interface Uncut {
  readonly number: number;
  readonly line: string;
}

function splitLines(kept: readonly Uncut[], delimiter: Delimiter, dialect: Dialect, libraries: Libraries): Line[] {
  if (delimiter === "space" || !kept.some(({ line }) => line.includes('"'))) {
    return kept.map(({ number, line }) => ({ number, cells: splitPlain(line, delimiter, dialect) }));
  }
  const spaced = kept.map(
    ({ number, line }, k) => "\n".repeat(number - (kept[k - 1]?.number ?? 1)) + withoutEnding(line, delimiter),
  );
  return splitQuoted(spaced.join(""), delimiter, dialect, libraries);
}

/** The lines of a table that are neither blank nor comments, the delimiter that was used, and any doubts. */
export interface Split {
  readonly lines: readonly Line[];
  readonly delimiter: Delimiter;
  readonly warnings: readonly string[];
}

/** Cuts a table into its cells. */
export function splitTable(text: string, options: ReadOptions, dialect: Dialect, libraries: Libraries): Split {
  const kept: Uncut[] = [];
  const comments: Uncut[] = [];
  let stated = options.delimiter;
  let number = 0;
  for (const line of linesOf(text)) {
    number++;
    // Excel names the delimiter on a first line such as "sep=;".
    const mark = kept.length === 0 ? /^"?sep=(.)"?\s*$/i.exec(line)?.[1] : undefined;
    if (mark) stated ??= (Object.keys(DELIMITERS) as Delimiter[]).find((name) => DELIMITERS[name] === mark);
    else if (/\S/.test(line) && !COMMENT.test(line.slice(0, 1000))) checkCount(kept.push({ number, line }), "rows");
    else if (options.empty && /^\t+$/.test(line)) checkCount(kept.push({ number, line }), "rows");
    else if (MAY_BE_LABEL.test(line) && comments.length <= currentLimits().order + SLACK)
      comments.push({ number, line });
  }
  const numbered = comments.filter(({ line }) => /^\s*#\d/.test(line));
  const sample = kept.length < 2 ? [...kept, ...numbered] : kept;
  const delimiter =
    stated ??
    likelyDelimiter(
      sample.map(({ line }) => line),
      dialect,
    );
  let lines = splitLines(kept, delimiter, dialect, libraries);
  // A comment need not be valid CSV.
  const cut = comments.map(({ number, line }) => ({
    number,
    cells: splitPlain(masked(line, dialect), delimiter, dialect),
  }));
  const { numbers, warnings } = rowsAmongComments(cut, lines, delimiter === "space", dialect);
  if (numbers.length > 0) {
    const rows = new Set(numbers);
    const all = [...kept, ...comments.filter(({ number }) => rows.has(number))];
    lines = splitLines(
      all.sort((a, b) => a.number - b.number),
      delimiter,
      dialect,
      libraries,
    );
  }
  for (const { number, cells } of lines) checkCount(cells.length, `cells on line ${number}`);
  return { lines, delimiter, warnings };
}
