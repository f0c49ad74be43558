// The Matrix Market exchange format (Boisvert, Pozo and Remington 1996).
import { InputError, located, quoted } from "../errors.js";
import { checkShape, entryCount } from "../matrix/rows.js";
import { negateExact, readReal } from "../scalar/exact/entry.js";
import type { Exact } from "../scalar/exact/parse.js";
import { type Line, splitLines } from "./decode.js";

/** How many numbers make up a value. */
const FIELDS = { real: 1, double: 1, integer: 1, complex: 2, pattern: 0 };

/** The entry opposite a given one. */
const SYMMETRIES = {
  general: null,
  symmetric: (z: Exact): Exact => z,
  "skew-symmetric": ({ re, im }: Exact): Exact => ({ re: negateExact(re), im: negateExact(im) }),
  hermitian: ({ re, im }: Exact): Exact => ({ re, im: negateExact(im) }),
};

const BANNER = /^\s*%%?\s*MatrixMarket\b(.*)/i;

interface Header {
  readonly isArray: boolean;
  readonly numbers: number;
  readonly symmetry: keyof typeof SYMMETRIES;
}

/** Whether a text starts with the format's banner. */
export function isMatrixMarket(text: string): boolean {
  return BANNER.test(text);
}

function oneOf<Name extends string>(what: string, word: string | undefined, names: readonly Name[]): Name {
  const name = names.find((known) => known === word);
  if (name) return name;
  throw new InputError(
    `the banner's ${what} is ${word === undefined ? "missing" : quoted(word)}; it must be ${names.join(" or ")}`,
  );
}

function readBanner(text: string): Header {
  const words = (BANNER.exec(text)?.[1] ?? "").toLowerCase().match(/\S+/g) ?? [];
  oneOf("object", words.at(0), ["matrix"]);
  const isArray = oneOf("format", words.at(1), ["coordinate", "array"]) === "array";
  const field = oneOf("field", words.at(2), Object.keys(FIELDS) as (keyof typeof FIELDS)[]);
  const symmetry = oneOf("symmetry", words.at(3), Object.keys(SYMMETRIES) as (keyof typeof SYMMETRIES)[]);
  if (words.length > 4) throw new InputError(`the banner goes on with ${quoted(words[4])}`);
  if (isArray && field === "pattern") throw new InputError("an array cannot be a pattern");
  return { isArray, numbers: FIELDS[field], symmetry };
}

/** Runs `read` on a line's fields, of which there must be `count`. */
function onLine<T>({ number, fields }: Line, count: number, read: (fields: readonly string[]) => T): T {
  return located(
    () => `line ${number}`,
    () => {
      if (fields.length !== count)
        throw new InputError(`expected ${count} ${count === 1 ? "field" : "fields"}, found ${fields.length}`);
      return read(fields);
    },
  );
}

function readCount(field: string): number {
  if (!/^\+?\d{1,15}$/.test(field)) throw new InputError(`${quoted(field)} is not a count or an index`);
  return Number(field);
}

/** The places of an array file's values: column by column, and under a symmetry only the lower triangle. */
function* arrayPlaces(n: number, symmetry: Header["symmetry"]): Generator<[number, number], undefined> {
  for (let j = 0; j < n; j++) {
    for (let i = symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? j + 1 : j; i < n; i++) yield [i, j];
  }
}

function arrayCount(n: number, symmetry: Header["symmetry"]): number {
  return symmetry === "general" ? n * n : (n * (symmetry === "skew-symmetric" ? n - 1 : n + 1)) / 2;
}

/** The rows of a square matrix. An entry given twice is refused, since programs disagree on what that means. */
export function readMatrixMarket(text: string): (Exact | 0)[][] {
  const { isArray, numbers, symmetry } = located(
    () => `line ${text.slice(0, text.indexOf("%")).split("\n").length}`,
    () => readBanner(text),
  );
  const lines = splitLines(text).filter(({ fields }) => !fields[0].startsWith("%"));
  const sizeLine = lines.shift();
  if (!sizeLine) throw new InputError("the file ends before the line with the matrix's size");
  const [n, count] = onLine(sizeLine, isArray ? 2 : 3, (fields) => {
    const [rows, cols, given] = fields.map(readCount);
    checkShape(rows, cols, true);
    return [rows, isArray ? arrayCount(rows, symmetry) : given];
  });

  const rows = Array.from({ length: n }, () => new Array<Exact | 0>(n).fill(0));
  const places = arrayPlaces(n, symmetry);
  const mirror = SYMMETRIES[symmetry];
  function put(fields: readonly string[]): void {
    const [i, j] = isArray ? (places.next().value ?? [n, n]) : fields.slice(0, 2).map((field) => readCount(field) - 1);
    const place = `row ${i + 1}, column ${j + 1}`;
    if (Math.min(i, j) < 0 || Math.max(i, j) >= n) throw new InputError(`${place} is outside a matrix of order ${n}`);
    if (rows[i][j] !== 0) throw new InputError(`${place} is given twice${mirror ? ", counting mirror images" : ""}`);
    const [re = 1, im = 0] = fields.slice(fields.length - numbers).map(readReal);
    if (
      i === j &&
      ((symmetry === "hermitian" && im !== 0) || (symmetry === "skew-symmetric" && (re !== 0 || im !== 0)))
    ) {
      throw new InputError(`${place} must be ${symmetry === "hermitian" ? "real" : "zero"} in a ${symmetry} matrix`);
    }
    if (mirror) rows[j][i] = mirror({ re, im });
    rows[i][j] = { re, im };
  }
  for (const line of lines.slice(0, count)) onLine(line, numbers + (isArray ? 0 : 2), put);
  if (lines.length !== count) {
    throw new InputError(`line ${sizeLine.number} calls for ${entryCount(count)}, but the file has ${lines.length}`);
  }
  return rows;
}
