// From one token of a file to its exact value.
import { InputError, quoted } from "../errors.js";
import { readEnclosed, readEnds, rectangleOf } from "../scalar/exact/enclosed.js";
import { fractionOf } from "../scalar/exact/entry.js";
import { doubleOfFraction, multiplyFractions, type Rational } from "../scalar/exact/fraction.js";
import { exactOfFraction, type ExactReal, parseNumber, parsePlain } from "../scalar/exact/parse.js";
import { parseUncertain } from "../scalar/exact/uncertain.js";
import type { ReadOptions } from "./options.js";
import type { Cell, RealCell } from "./parsed.js";
import { respelled } from "./spelling.js";

/** Reads one token. */
export type CellReader = (token: string) => Cell;

const SHORT_INTEGER = /^[+-]?\d{1,15}$/;
/** Large sparse files repeat a few short values, which then share one fraction. */
const MOST_REMEMBERED = 1024;
const MOST_REMEMBERED_LENGTH = 12;

/** Whether a cell has an imaginary part. */
export function isComplex(cell: Cell): cell is Exclude<Cell, RealCell> {
  return typeof cell === "object" && "re" in cell;
}

/** The cell re + im·i. */
export function complexCell(re: Cell, im: Cell): Cell {
  if (isComplex(re) || isComplex(im)) throw new InputError("the parts of a complex number must be real");
  return im === 0 ? re : { re, im };
}

/** The cell that stands for every number from `lower` to `upper`. */
export function intervalCell(lower: Cell, upper: Cell): Cell {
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

function parseCell(token: string, as: ReadOptions["as"]): Cell {
  const plain = parsePlain(token);
  if (plain !== undefined) return as === "float64" ? nearestDouble(plain, token) : plain;
  const text = respelled(token);
  const uncertain = parseUncertain(text);
  if (uncertain && as === "float64")
    throw new InputError(`${quoted(token)} is uncertain, and cannot be read as float64`);
  if (uncertain) return uncertain;
  const { re, im } = parseNumber(text);
  return as === "float64" ? complexCell(nearestDouble(re, token), nearestDouble(im, token)) : complexCell(re, im);
}

/** The value of a token times a factor that is not negative. Only the product is rounded. */
function scaledCell(token: string, as: ReadOptions["as"], factor: Rational): Cell {
  const times = (x: ExactReal): ExactReal => exactOfFraction(multiplyFractions(fractionOf(x), factor));
  const part = (x: RealCell): RealCell => {
    if (typeof x === "number" || "num" in x) return as === "float64" ? nearestDouble(times(x), token) : times(x);
    return { lower: times(x.lower), upper: times(x.upper) };
  };
  const cell = parseCell(token, "exact");
  return isComplex(cell) ? { re: part(cell.re), im: part(cell.im) } : part(cell);
}

/** The reader of one file's tokens, which may have a common factor. */
export function cellReader({ as }: ReadOptions, factor?: Rational): CellReader {
  if (factor) return (token) => scaledCell(token, as, factor);
  const remembered = new Map<string, Cell>();
  return (token) => {
    if (SHORT_INTEGER.test(token)) return Number(token) + 0;
    if (token.length > MOST_REMEMBERED_LENGTH) return parseCell(token, as);
    let cell = remembered.get(token);
    if (cell === undefined) {
      cell = parseCell(token, as);
      if (remembered.size < MOST_REMEMBERED) remembered.set(token, cell);
    }
    return cell;
  };
}
