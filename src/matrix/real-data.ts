// Lists of real numbers that a caller gives exactly or as enclosures. Their order is decided exactly.
import { InputError, located, TooWideError } from "../errors.js";
import { checkLimit } from "../limits.js";
import type { IntervalEntry, RealArithmetic } from "../scalar/arithmetic.js";
import { readEnclosed, readEnds, rectangleOf, isIrrationalNumber } from "../scalar/exact/enclosed.js";
import { fieldsOf, fractionOf, isEnclosure, readRealEntry, type RealEntry } from "../scalar/exact/entry.js";
import { formatFraction } from "../scalar/exact/format.js";
import {
  addFractions,
  compareFractions,
  multiplyFractions,
  negateFraction,
  type Rational,
  shiftFraction,
} from "../scalar/exact/fraction.js";
import { bitLength } from "../scalar/exact/integer.js";
import { isUncertainText } from "../scalar/exact/uncertain.js";
import { rational } from "../scalar/rational.js";
import { loadEntry } from "./checks.js";
import { isSameFormula } from "./formulas.js";
import { checkArithmetic, numbersOf } from "./rows.js";

/**
 * An exact real number, an interval, or an enclosure from a proved result: `{ value, radius }` or a real eigenvalue.
 */
export type RealDatum =
  | RealEntry
  | IntervalEntry
  | { readonly value: RealEntry; readonly radius: RealEntry }
  | { readonly re: RealEntry; readonly im: RealEntry; readonly radius: RealEntry };

/** @internal Some number from `lower` to `upper`. */
export interface Datum {
  readonly lower: Rational;
  readonly upper: Rational;
  /** The irrational formula whose value it is, if any. */
  readonly formula?: string;
}

/** @internal A datum that knows its place in the caller's list. */
export interface Listed extends Datum {
  readonly list: string;
  readonly index: number;
}

/** @internal The datum that is exactly q. */
export const exactDatum = (q: Rational): Datum => ({ lower: q, upper: q });
/** @internal Whether a datum is a single number. */
export const isExact = ({ lower, upper }: Datum): boolean => lower === upper || compareFractions(lower, upper) === 0;
/** @internal The centre of a datum's interval. */
export const midpoint = (x: Datum): Rational =>
  isExact(x) ? x.lower : shiftFraction(addFractions(x.lower, x.upper), -1);

/** @internal Reads one `RealDatum`, which error messages call `name`. */
export function readDatum(name: string, entry: unknown): Datum {
  return located(
    () => name,
    () => {
      // The data are real by the problem's terms, so a disc on the real axis stands for its diameter.
      const enclosed = isEnclosure(entry) ? readEnclosed(entry) : undefined;
      if (enclosed && enclosed.middle.im !== 0) throw new InputError("the data must be real");
      const ends = enclosed ? rectangleOf(enclosed).re : readEnds(entry);
      if (!ends) throw new InputError("the interval is unbounded");
      return isIrrationalNumber(entry) ? { ...ends, formula: entry } : ends;
    },
  );
}

/** @internal One real number, which is exact or else an irrational formula. Uncertain input is refused. */
export function readNumber(entry: unknown, readExact = readRealEntry): Datum {
  if (typeof entry === "string" && isUncertainText(entry))
    throw new InputError("the number must be exact, not an interval");
  return isIrrationalNumber(entry) ? { ...readEnds(entry)!, formula: entry } : exactDatum(fractionOf(readExact(entry)));
}

/** @internal Reads a list, or only its first `count` entries. */
export function readData(list: string, entries: unknown, count = Infinity): Listed[] {
  const given = numbersOf(list, entries);
  if (count === Infinity) checkLimit("order", given.length, `the length of ${list}`);
  return Array.from({ length: Math.min(count, given.length) }, (_, index) => ({
    ...readDatum(`entry ${index + 1} of ${list}`, given[index]),
    list,
    index,
  }));
}

/** @internal A datum as a message shows it. */
export function described(x: Listed): string {
  return `entry ${x.index + 1} of ${x.list} (${formatFraction(midpoint(x), 12)})`;
}

/** @internal The order of two data; undefined if they overlap and are not known to be one number. */
export function compareData(a: Datum, b: Datum): -1 | 0 | 1 | undefined {
  if (compareFractions(a.upper, b.lower) < 0) return -1;
  if (compareFractions(a.lower, b.upper) > 0) return 1;
  const isSame = (isExact(a) && isExact(b)) || (a.formula && b.formula && isSameFormula(a.formula, b.formula));
  return isSame ? 0 : undefined;
}

/** @internal True only if a = −b. */
export function areOpposite(a: Datum, b: Datum): boolean {
  const mirror = { lower: negateFraction(b.upper), upper: negateFraction(b.lower) };
  const order = compareData(a, mirror);
  return order === undefined && a.formula && b.formula ? isSameFormula(a.formula, b.formula, true) : order === 0;
}

/** @internal The error for a check that failed with this order or sign. If that is unknown, finer data may pass. */
export function refusal(order: number | undefined, message: string): InputError {
  return order === undefined ? new TooWideError(message) : new InputError(message);
}

/** @internal The sign of a datum; undefined if it may be zero but is not exactly zero. */
export const signOf = (x: Datum): -1 | 0 | 1 | undefined => compareData(x, exactDatum(rational.zero));

/** @internal Refuses a datum that is not certainly positive. */
export function checkPositive(data: readonly Listed[], why = ""): void {
  const bad = data.find((x) => signOf(x) !== 1);
  if (bad) throw refusal(signOf(bad), `${described(bad)} must be positive${why}`);
}

/** @internal The data in ascending order, which must be certain. */
export function ascending<D extends Listed>(data: readonly D[]): D[] {
  const sorted = data.toSorted((a, b) => compareFractions(a.lower, b.lower));
  const k = sorted.findIndex((x, i) => i > 0 && compareData(sorted[i - 1], x) === undefined);
  if (k < 0) return sorted;
  throw new TooWideError(`the enclosures of ${described(sorted[k - 1])} and ${described(sorted[k])} overlap`);
}

/** @internal Refuses ascending data of which two are equal. */
export function checkDistinct(sorted: readonly Listed[]): void {
  const k = sorted.findIndex((x, i) => i > 0 && compareData(sorted[i - 1], x) === 0);
  if (k > 0) throw new InputError(`${described(sorted[k - 1])} and ${described(sorted[k])} must be distinct`);
}

/** @internal Σ plus − Σ minus, without rounding. */
export function sumOfData(plus: readonly Datum[], minus: readonly Datum[] = []): Datum {
  const total = (added: "lower" | "upper", taken: "lower" | "upper"): Rational =>
    minus.reduce(
      (sum, x) => rational.sub(sum, x[taken]),
      plus.reduce((sum, x) => rational.add(sum, x[added]), rational.zero),
    );
  return { lower: total("lower", "upper"), upper: total("upper", "lower") };
}

/** @internal The least interval that holds all the data; zero if there are none. */
export function hullOf(data: readonly Datum[]): Datum {
  const ends = data.flatMap(({ lower, upper }) => [lower, upper]).sort(compareFractions);
  return { lower: ends.at(0) ?? rational.zero, upper: ends.at(-1) ?? rational.zero };
}

/** @internal x², without rounding. */
export function squareOfDatum(x: Datum): Datum {
  const [lower, upper] = [x.lower, x.upper].map((end) => multiplyFractions(end, end)).sort(compareFractions);
  return {
    lower: signOf(x) === undefined ? rational.zero : lower,
    upper,
    ...(x.formula && { formula: `(${x.formula})^2` }),
  };
}

/** @internal The bits of the longest numerator and denominator. */
export function longestDatum(data: readonly Datum[]): number {
  const length = ({ num, den }: Rational): number => bitLength(num) + bitLength(den);
  return data.reduce((most, x) => Math.max(most, length(x.lower), length(x.upper)), 0);
}

/** @internal The datum in an arithmetic: enclosed by an interval, and taken at its midpoint by any other. */
export function loadDatum<T>(field: RealArithmetic<T>, x: Datum): T {
  return loadEntry(field, field.kind === "interval" ? { lower: x.lower, upper: x.upper } : midpoint(x));
}

/** @internal `loadDatum` of each datum. */
export function loadData<T>(field: RealArithmetic<T>, data: readonly Datum[]): T[] {
  return data.map((x) => loadDatum(field, x));
}

/** @internal Refuses anything but one of this library's real arithmetics. */
export function checkRealArithmetic(field: unknown): void {
  checkArithmetic(field);
  const { real, name } = fieldsOf(field);
  if (real !== field) throw new InputError(`the arithmetic must be real, not ${String(name)}`);
}
