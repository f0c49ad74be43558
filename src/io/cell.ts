// From one token of a file to its exact value, or to the text of an irrational formula.
import { InputError, quoted } from "../errors.js";
import { checkLimit } from "../limits.js";
import { readEnclosed, readEnds, rectangleOf } from "../scalar/exact/enclosed.js";
import { fieldsOf, fractionOf } from "../scalar/exact/entry.js";
import { doubleOfFraction, multiplyFractions } from "../scalar/exact/fraction.js";
import { bitLength } from "../scalar/exact/integer.js";
import {
  type Exact,
  exactOfFraction,
  type ExactReal,
  notANumberError,
  parsePlain,
  parseSpelled,
} from "../scalar/exact/parse.js";
import { parseUncertain, isUncertainText } from "../scalar/exact/uncertain.js";
import { parseText } from "../scalar/formula/parse.js";
import { isIrrational, withoutFormulas } from "../scalar/formula/substitute.js";
import { isRealFormula, nearestDoubles, termOf } from "./formula-cell.js";
import type { ReadOptions } from "./options.js";
import type { Cell, ComplexCell, RealCell } from "./parsed.js";
import { cleaned, lookalikeOf, respelled } from "./spelling.js";

/** Reads one token. */
export type CellReader = (token: string) => Cell;

/** Which formulas a token may be. In "data", one such as 10-20 is refused; in "code" it is a difference. */
export type Formulas = "none" | "data" | "code";

const SHORT_INTEGER = /^[+-]?\d{1,15}$/;
/** Large sparse files repeat a few short values, which then share one fraction. */
const MOST_REMEMBERED = 1024;
const MOST_REMEMBERED_LENGTH = 12;
/** A Map holds 2²⁴ keys. */
const MOST_FORMULAS = 1e7;

/** Whether a cell is given by its two parts. */
export function hasParts(cell: Cell): cell is ComplexCell {
  return typeof cell === "object" && "re" in cell;
}

/** Whether a cell is proved real. */
export function isReal(cell: Cell): boolean {
  return typeof cell === "string" ? isRealFormula(cell) : !hasParts(cell);
}

/** The cell re + im·i. */
export function complexCell(re: Cell, im: Cell): Cell {
  if (!isReal(re) || !isReal(im)) throw new InputError("the parts of a complex number must be real");
  if (im === 0) return re;
  if (typeof re === "string" || typeof im === "string") return `${termOf(re)}+${termOf(im)}*I`;
  return { re, im } as ComplexCell;
}

/** The cell that stands for every number from `lower` to `upper`. */
export function intervalCell(lower: Cell, upper: Cell): Cell {
  if (typeof lower === "string" || typeof upper === "string") return `[0+${termOf(lower)}, 0+${termOf(upper)}]`;
  const ends = readEnds({ lower, upper })!;
  return { lower: exactOfFraction(ends.lower), upper: exactOfFraction(ends.upper) };
}

/** The cell that holds all of an enclosure from a result. A disc becomes the square around it. */
export function enclosureCell(enclosure: unknown): Cell {
  const enclosed = readEnclosed(enclosure);
  if (!enclosed) throw new InputError("the enclosure is unbounded");
  const { re, im } = rectangleOf(enclosed);
  const [x, y] = [re, im].map(({ lower, upper }) =>
    lower === upper ? exactOfFraction(lower) : intervalCell(lower, upper),
  );
  return complexCell(x, y);
}

function nearestDouble(x: ExactReal, token: string): number {
  const double = typeof x === "number" ? x : doubleOfFraction(x, "nearest");
  if (!Number.isFinite(double)) throw new InputError(`${quoted(token)} is beyond the range of float64`);
  return double === 0 ? 0 : double;
}

function exactCell({ re, im }: Exact, token: string, as: ReadOptions["as"]): Cell {
  return as === "float64" ? complexCell(nearestDouble(re, token), nearestDouble(im, token)) : complexCell(re, im);
}

/** The value of a token that is spelled without a formula; otherwise undefined. */
function spelledCell(token: string, as: ReadOptions["as"]): Cell | undefined {
  const text = respelled(token);
  if (!isUncertainText(text)) {
    const exact = parseSpelled(text);
    return exact && exactCell(exact, token, as);
  }
  if (as === "float64") throw new InputError(`${quoted(token)} is uncertain, and cannot be read as float64`);
  // This reader only shows whether there is a formula.
  return withoutFormulas(text, () => ({ re: 0, im: 0 })) === text ? parseUncertain(text) : undefined;
}

function formulaCell(text: string, as: ReadOptions["as"]): Cell {
  if (isUncertainText(text)) {
    if (isIrrational(text)) return text;
    const { lower, upper } = fieldsOf(withoutFormulas(text));
    if (lower === undefined) throw notANumberError(text);
    return intervalCell(...([lower, upper].map((end) => endOf(end)) as [Cell, Cell]));
  }
  const value = parseText(text);
  if (!("kind" in value)) return exactCell(value, text, as);
  return as === "float64" ? exactCell(nearestDoubles(text, value), text, as) : text;
}

const endOf = (end: unknown): Cell => (typeof end === "string" ? formulaCell(end, "exact") : (end as Cell));

/** The bytes that the fractions of a cell take. */
function sizeOf(cell: Cell): number {
  if (typeof cell !== "object") return 0;
  return "num" in cell
    ? (bitLength(cell.num) + bitLength(cell.den)) / 8
    : (Object.values(cell) as Cell[]).reduce<number>((sum, part) => sum + sizeOf(part), 0);
}

/** The reader of one file's tokens. Each formula is parsed once. */
export function cellReader({ as }: ReadOptions, formulas: Formulas = "data"): CellReader {
  const remembered = new Map<string, Cell>();
  const parsed = new Map<string, Cell>();
  let bytes = 0;

  function readFormula(token: string): Cell {
    const text = cleaned(token);
    if (formulas === "none") throw notANumberError(text);
    const meaning = lookalikeOf(text, formulas === "code");
    if (meaning) throw new InputError(`${quoted(text)} is not a number: it looks like ${meaning}`);
    const cell = formulaCell(text, as);
    // A short formula may have a long value.
    checkLimit("memory", (bytes += sizeOf(cell)), "the memory of the numbers");
    if (parsed.size < MOST_FORMULAS) parsed.set(token, cell);
    return cell;
  }

  function read(token: string): Cell {
    const plain = parsePlain(token);
    if (plain !== undefined) return as === "float64" ? nearestDouble(plain, token) : plain;
    return (parsed.size > 0 ? parsed.get(token) : undefined) ?? spelledCell(token, as) ?? readFormula(token);
  }

  return (token) => {
    if (SHORT_INTEGER.test(token)) return Number(token) + 0;
    if (token.length > MOST_REMEMBERED_LENGTH) return read(token);
    let cell = remembered.get(token);
    if (cell === undefined) {
      cell = read(token);
      if (remembered.size < MOST_REMEMBERED) remembered.set(token, cell);
    }
    return cell;
  };
}

/** The reader of tokens that have a common factor, which is exact and not negative, or a formula. Only products are rounded. */
export function scaledReader(options: ReadOptions, formulas: Formulas, factor: Cell): CellReader {
  const [readCell, readProduct] = [cellReader({}, formulas), cellReader(options)];
  const fraction =
    typeof factor === "number" || (typeof factor === "object" && "num" in factor) ? fractionOf(factor) : undefined;
  return (token) => {
    const cell = readCell(token);
    if (cell === 0) return 0;
    if (!fraction || fraction.num < 0n || typeof cell === "string")
      return readProduct(`${termOf(factor)}*${termOf(cell)}`);
    const times = (x: ExactReal): ExactReal => exactOfFraction(multiplyFractions(fractionOf(x), fraction));
    const part = (x: RealCell): RealCell => {
      if (typeof x === "object" && "lower" in x) return { lower: times(x.lower), upper: times(x.upper) };
      return options.as === "float64" ? nearestDouble(times(x), token) : times(x);
    };
    return hasParts(cell) ? { re: part(cell.re), im: part(cell.im) } : part(cell);
  };
}
