// The Matrix Market exchange format (Boisvert, Pozo and Remington 1996).
import { InputError, located, quoted } from "../errors.js";
import { checkShape, entryCount } from "../matrix/checks.js";
import { cellReader, complexCell, isReal } from "./cell.js";
import { Coordinates, MIRRORS, type Symmetry } from "./coordinates.js";
import { lineAt, linesOf } from "./decode.js";
import type { ReadOptions } from "./options.js";
import type { Cell, ParsedMatrix } from "./parsed.js";
import { splitAtSpaces } from "./split.js";

/** How many numbers make up a value. */
const FIELDS = { real: 1, double: 1, integer: 1, "unsigned-integer": 1, complex: 2, pattern: 0 };

const BANNER = /^[^\S\n]*%%?[^\S\n]*MatrixMarket\b(.*)/im;

interface Header {
  readonly isArray: boolean;
  readonly numbers: number;
  readonly symmetry: Symmetry;
}

/** Whether a text has the format's banner near its top, even a damaged one: its lines must not pass for a table. */
export function isMatrixMarket(text: string): boolean {
  const top = text.slice(0, 4096);
  return BANNER.test(top) || /%%.*\bmatrix\s+(coordinate|array)\b/i.test(top);
}

function oneOf<Name extends string>(what: string, word: string | undefined, names: readonly Name[]): Name {
  const name = names.find((known) => known === word);
  if (name) return name;
  throw new InputError(
    `the banner's ${what} is ${word === undefined ? "missing" : quoted(word)}; it must be ${names.join(" or ")}`,
  );
}

function readBanner(text: string): Header {
  const banner = BANNER.exec(text);
  if (!banner) throw new InputError('the banner must start with "%%MatrixMarket"');
  const words = banner[1].toLowerCase().match(/\S+/g) ?? [];
  oneOf("object", words.at(0), ["matrix"]);
  const isArray = oneOf("format", words.at(1), ["coordinate", "array"]) === "array";
  const field = oneOf("field", words.at(2), Object.keys(FIELDS) as (keyof typeof FIELDS)[]);
  const symmetry = oneOf("symmetry", words.at(3), Object.keys(MIRRORS) as Symmetry[]);
  if (words.length > 4) throw new InputError(`the banner goes on with ${quoted(words[4])}`);
  if (isArray && field === "pattern") throw new InputError("an array cannot be a pattern");
  return { isArray, numbers: FIELDS[field], symmetry };
}

/** Steps through the lines that are neither blank nor comments, without keeping them. */
class Lines {
  number = 0;
  private readonly lines: Iterator<string, undefined>;

  constructor(text: string) {
    this.lines = linesOf(text);
  }

  /** The fields of the next line, of which there must be `count`; undefined at the end. */
  next(count: number): string[] | undefined {
    for (let whole; (whole = this.lines.next().value) !== undefined;) {
      const line = whole.trim();
      this.number++;
      if (line === "" || line[0] === "%" || line[0] === "#") continue;
      const fields = line.split(/\s+/, 100);
      if (fields.length === count) return fields;
      const joined = splitAtSpaces(line);
      if (joined.length === count) return joined;
      throw new InputError(`expected ${count} ${count === 1 ? "field" : "fields"}, found ${fields.length}`);
    }
    return undefined;
  }
}

/** The value of a field that holds a count or an index. */
export function readCount(field: unknown): number {
  if (typeof field !== "string" || !/^\+?\d{1,15}$/.test(field))
    throw new InputError(`${quoted(field)} is not a count or an index`);
  return Number(field);
}

/** The places of an array file's values: column by column, and under a symmetry only the lower triangle. */
function* arrayPlaces(rows: number, cols: number, symmetry: Symmetry): Generator<[number, number], undefined> {
  for (let j = 0; j < cols; j++) {
    for (let i = symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? j + 1 : j; i < rows; i++) yield [i, j];
  }
}

function arrayCount(rows: number, cols: number, symmetry: Symmetry): number {
  return symmetry === "general" ? rows * cols : (rows * (symmetry === "skew-symmetric" ? rows - 1 : rows + 1)) / 2;
}

/** The matrix in a text with the format's banner. */
export function readMatrixMarket(text: string, options: ReadOptions): ParsedMatrix {
  const { isArray, numbers, symmetry } = located(
    () => `line ${lineAt(text, text.search(BANNER))}`,
    () => readBanner(text),
  );
  const lines = new Lines(text);
  const onLines = <T>(read: () => T): T => located(() => `line ${lines.number}`, read);
  const size = onLines(() => lines.next(isArray ? 2 : 3)?.map(readCount));
  if (!size) throw new InputError("the file ends before the line with the matrix's size");
  const [rows, cols, count = arrayCount(rows, cols, symmetry)] = size;
  const sizeLine = lines.number;
  const readCell = cellReader(options);
  const first = isArray ? 0 : 2;

  function readValue(fields: readonly string[]): Cell {
    const re = numbers === 0 ? 1 : readCell(fields[first]);
    if (!isReal(re)) throw new InputError(`${quoted(fields[first])} is not real`);
    return numbers === 2 ? complexCell(re, readCell(fields[first + 1])) : re;
  }

  let found = 0;
  const entries = onLines(() => {
    if (isArray) checkShape(rows, cols, false);
    // Every entry takes at least two characters, so the text's length caps what a false count can allocate.
    const collected = new Coordinates(rows, cols, symmetry, Math.min(count, text.length >> 1));
    const places = arrayPlaces(rows, cols, symmetry);
    for (let fields; (fields = lines.next(first + numbers));) {
      if (++found > count) continue;
      const [i, j] = isArray ? places.next().value! : [readCount(fields[0]) - 1, readCount(fields[1]) - 1];
      collected.add(i, j, readValue(fields), lines.number);
    }
    return collected;
  });
  if (found !== count)
    throw new InputError(`line ${sizeLine} calls for ${entryCount(count)}, but the file has ${found}`);
  return entries.finish("line", options.duplicates);
}
