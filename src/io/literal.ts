// Matrices in brackets, as JSON, MATLAB, Julia, Python, NumPy and Mathematica write and print them.
import { InputError, quoted } from "../errors.js";
import { beyondLimit, currentLimits } from "../limits.js";
import { checkShape, entryCount } from "../matrix/checks.js";
import { cellReader } from "./cell.js";
import { checkNesting, lineAt, placeAt } from "./decode.js";
import { withBracketsWhole } from "./join.js";
import { CLOSING, OPENING, withoutRemarks } from "./literal-frame.js";
import type { ReadOptions } from "./options.js";
import type { Cell, ParsedMatrix } from "./parsed.js";
import { kindOf } from "./spelling.js";
import { splitAtSpaces } from "./split.js";

/** A bound on the commas that the calls in a row's formulas have, on average. */
const COMMAS_PER_ENTRY = 200;
const ENDS_IN_NAME = /(?:\p{L}\d*|\p{L}{3} )$/u;
const CLOSERS: Record<string, string> = { "[": "]", "{": "}" };

/** The tokens of one row, and the offset at which it starts. */
interface Row {
  readonly at: number;
  readonly tokens: readonly string[];
}

/** NumPy pads the real part, as in "1. +2.j", and always prints both parts. */
function withPartsJoined(tokens: readonly string[]): readonly string[] {
  const isPart = (token: string, k: number): boolean =>
    token.endsWith("j") || /^[+-][^+-]*(e[+-]\d+)?j$/.test(tokens[k + 1] ?? "");
  if (!tokens.every((token, k) => token.includes(".") && isPart(token, k))) return tokens;
  return tokens.flatMap((token, k) =>
    !token.endsWith("j") ? token + tokens[k + 1] : k > 0 && !tokens[k - 1].endsWith("j") ? [] : token,
  );
}

const isPlain = (token: string): boolean => ["number", "letter"].includes(kindOf(token));

/** Reads rows from a text whose comments have been replaced by spaces. */
class Scanner {
  readonly rows: Row[] = [];
  private at: number;

  constructor(private readonly text: string) {
    this.at = OPENING.exec(text)![0].length;
    const start = this.at++;
    this.skip(/\s*/y);
    if (text[this.at] in CLOSERS) this.nested(start);
    else this.flat(start);
    const rest = text.slice(this.at).trim();
    if (CLOSING.test(rest)) return;
    this.skip(/\s*/y);
    const advice = /^[[{]/.test(rest) ? "; for several matrices, use eigenproof batch" : "";
    this.fail(`the matrix is followed by ${quoted(rest)}${advice}`);
  }

  private fail(cause: string, at = this.at): never {
    throw new InputError(`${placeAt(this.text, at)}: ${cause}`);
  }

  private skip(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const [match = ""] = pattern.exec(this.text) ?? [];
    this.at += match.length;
    return match;
  }

  private add(at: number, tokens: readonly string[]): void {
    if (this.rows.push({ at, tokens }) > currentLimits().order) throw beyondLimit("order", "the number of rows");
  }

  private close(open: number): void {
    const [closer, found] = [CLOSERS[this.text[open]], this.text.at(this.at)];
    if (found === undefined) this.fail(`this ${quoted(this.text[open])} is never closed`, open);
    if (found === "[")
      this.fail('an entry cannot be a list; write an interval as "[1, 2]" in quotes, and a complex number as "1+2i"');
    if (found !== closer) this.fail(`expected ${quoted(closer)}, found ${quoted(found)}`);
    this.at++;
  }

  /** The text up to the bracket that closes the one at `open`. */
  private content(open: number): string {
    this.at = open + 1;
    // A bracket after a name belongs to a call, such as Sqrt[2].
    for (let depth = 0; ; this.at++) {
      while (this.skip(/[^[\]{}"']+|"[^"\n]*"|'[^'\n]*'/y) !== "");
      const mark = this.text[this.at];
      if (mark === "]" && depth > 0) depth--;
      else if (mark === "[" && ENDS_IN_NAME.test(this.text.slice(Math.max(0, this.at - 4), this.at))) depth++;
      else break;
    }
    const content = this.text.slice(open + 1, this.at);
    this.close(open);
    return content;
  }

  /** The pieces between commas that are not in quotes or in a call. One comma may end the list. */
  private pieces(content: string): string[] {
    const most = currentLimits().order + 2;
    const masked = /["']/.test(content)
      ? content.replace(/"[^"]*"|'[^']*'/g, (string) => string.replaceAll(",", "\0"))
      : content;
    const cut = masked.split(",", COMMAS_PER_ENTRY * most);
    const whole = /[([]/.test(masked) ? withBracketsWhole(cut, ",") : cut;
    const pieces = whole.map((piece) => piece.trim().replaceAll("\0", ","));
    if (pieces.length >= most || cut.length === COMMAS_PER_ENTRY * most)
      throw beyondLimit("order", "the number of columns");
    return pieces[pieces.length - 1] === "" ? pieces.slice(0, -1) : pieces;
  }

  /** [[1, 2], [3, 4]], {{1, 2}, {3, 4}}, or [[1 2] [3 4]] as NumPy prints it. */
  private nested(start: number): void {
    let [separators, isList] = ["", false];
    while (this.text[this.at] in CLOSERS) {
      const open = this.at;
      const content = this.content(open);
      const tokens = this.pieces(content);
      isList ||= tokens.length > 1 || content.trimEnd().endsWith(",");
      this.add(open, tokens);
      separators += this.skip(/\s*[,;]?\s*/y).trim();
    }
    if (this.text.startsWith("...", this.at)) this.fail('"..." stands for rows that were left out');
    this.close(start);
    const isBraced = this.text[start] === "{";
    const isSpaced = !isList && !separators.includes(",");
    if (isList ? !separators.includes(";") : isBraced && !isSpaced) return;
    this.rows.forEach(({ at, tokens }, i) => {
      const words = tokens.map((token) => withPartsJoined(splitAtSpaces(token)));
      // In Mathematica a space is a product, as in {{2 Pi}}.
      const isProduct = isBraced && this.rows.length === 1 && words.flat().some((word) => !isPlain(word));
      if (isSpaced && !isProduct) this.rows[i] = { at, tokens: words.at(0) ?? [] };
      const several = isSpaced ? undefined : tokens.find((token, k) => words[k].length > 1 && !isPlain(token));
      if (several) this.fail(`${quoted(several)} may be one entry or several; write its commas or operators`, at);
    });
  }

  /** The rows of a text that starts at this offset, within the bracket at `open`. */
  private *rowsAt(text: string, offset: number, open: number): Generator<Row> {
    for (const { 0: row, index } of text.matchAll(/[^;\n]+/g)) {
      const pieces = this.pieces(row);
      const tokens = this.text[open] === "{" ? pieces : pieces.flatMap(splitAtSpaces);
      if (tokens.length > 0) yield { at: offset + index, tokens };
    }
  }

  /** In Julia ";;" starts the next column, as in [1; 3;; 2; 4]. In MATLAB it only ends a row. */
  private rowsIn(content: string, open: number): Iterable<Row> {
    const offset = open + 1;
    if (content.includes(";;;")) this.fail('";;;" gives the array a third dimension', offset + content.indexOf(";;;"));
    if (!/;;\s*\S/.test(content)) return this.rowsAt(content, offset, open);
    const columns: Row[][] = [];
    for (let from = 0, to; from < content.length; from = to + 2) {
      to = content.indexOf(";;", from) < 0 ? content.length : content.indexOf(";;", from);
      const column = [...this.rowsAt(content.slice(from, to), offset + from, open)];
      if (column.length > 0 && columns.push(column) > currentLimits().order)
        throw beyondLimit("order", "the number of columns");
    }
    if (columns.some((column) => column.some(({ tokens }) => tokens.length > 1))) {
      // Julia allows spaces beside ";;" only where that ends a line.
      const at = content.search(/;;[ \t]*\n\s*\S/);
      if (at >= 0)
        this.fail('";;" continues the row in Julia, but ends it in MATLAB; write one ";" or none', offset + at);
      return columns.flat();
    }
    const short = columns.find((column) => column.length !== columns[0].length);
    if (short)
      this.fail(`this column has ${entryCount(short.length)}, but the first has ${columns[0].length}`, short[0].at);
    return (columns.at(0) ?? []).map(({ at }, i) => ({ at, tokens: columns.map((column) => column[i].tokens[0]) }));
  }

  /** [1 2; 3 4], where a line end also ends a row unless a comma or "..." is before it; or rows in brackets each. */
  private flat(start: number): void {
    for (let open = start; this.text[open] in CLOSERS; open = this.at) {
      const content = this.content(open).replace(/\.\.\.[ \t]*\n|,[ \t]*\n/g, (end) =>
        (end[0] === "," ? "," : "").padEnd(end.length),
      );
      for (const { at, tokens } of this.rowsIn(content, open)) this.add(at, tokens);
      this.skip(/[ \t]*(?:,[ \t]*)?\n\s*(?=[[{])/y);
      if (this.text[this.at - 1] === CLOSERS[this.text[open]]) return;
    }
  }
}

/** The number in a token, which may be a string in quotes. */
function unquoted(token: string): string {
  // MATLAB and Python read 1/2i as 1/(2i); everywhere else here it is (1/2)i.
  if (/\/[\d.]+[ij]$/.test(token))
    throw new InputError(`${quoted(token)} is ambiguous; in quotes it means a fraction times i`);
  if (!/^".*"$/.test(token)) return token;
  return token
    .slice(1, -1)
    .replace(/\\u([\da-f]{4})|\\\//gi, (_, code?: string) => (code ? String.fromCharCode(parseInt(code, 16)) : "/"));
}

/** The matrix in a text for which `isLiteral` holds. */
export function readLiteral(text: string, options: ReadOptions): ParsedMatrix {
  checkNesting(text);
  const { rows } = new Scanner(withoutRemarks(text));
  const cols = rows[0]?.tokens.length ?? 0;
  checkShape(rows.length, cols, false);
  const [readCode, readString] = [cellReader(options, "code"), cellReader(options)];
  const values: Cell[] = [];
  rows.forEach(({ at, tokens }, i) => {
    try {
      for (const token of tokens)
        values.push((token[0] === '"' || token[0] === "'" ? readString : readCode)(unquoted(token)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `line ${lineAt(text, at)}: row ${i + 1}, column ${values.length - i * cols + 1}: ${error.message}`,
      );
    }
    if (tokens.length === cols) return;
    throw new InputError(
      `line ${lineAt(text, at)}: row ${i + 1} has ${entryCount(tokens.length)}, but row 1 has ${cols}`,
    );
  });
  return { rows: rows.length, cols, values };
}
