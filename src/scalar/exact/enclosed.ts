// Entries that stand for many numbers: intervals, rectangles, and the enclosures of results. A reader takes either all
// of such an entry, or its centre. The readers of entry.ts refuse it.
import { InputError, quoted } from "../../errors.js";
import { DEFAULT_LIMITS } from "../../limits.js";
import type { ScalarEntry } from "../arithmetic.js";
import {
  type FormulaReader,
  readerTo,
  withoutFormulas,
  withoutRealFormulas,
  isIrrational,
} from "../formula/substitute.js";
import type { Complex } from "./complex.js";
import { addDyadics, type BigFloat, fractionOfDyadic, shiftDyadic, shortened, subtractDyadics } from "./dyadic.js";
import {
  fieldsOf,
  fractionOf,
  isEnclosure,
  isInterval,
  readEnclosure,
  readEntry,
  readRealEntry,
  readReal,
} from "./entry.js";
import { addFractions, compareFractions, type Rational, shiftFraction, subtractFractions } from "./fraction.js";
import { type Exact, exactOfFraction, type ExactReal, parsePlain } from "./parse.js";
import { parseUncertain, isUncertainText } from "./uncertain.js";

/** Every real number from `lower` to `upper`. */
export interface Span {
  readonly lower: Rational;
  readonly upper: Rational;
}

/** A rectangle by its middle and half widths, `reach`. With `isDisc`, only the disc inscribed in it is meant. */
export interface Enclosed {
  readonly middle: Exact;
  readonly reach: { readonly re: Rational; readonly im: Rational };
  readonly isDisc: boolean;
}

const NO_REACH: Rational = { num: 0n, den: 1n };

/** The numbers within `reach` of `middle`. */
export function spanAround(middle: ExactReal, reach: Rational): Span {
  const centre = fractionOf(middle);
  if (reach.num === 0n) return { lower: centre, upper: centre };
  return { lower: subtractFractions(centre, reach), upper: addFractions(centre, reach) };
}

/** A disc on the real axis stands for its diameter only if it says that its numbers are proved real. */
function enclosedOf(enclosure: unknown): Enclosed | null {
  const { centre, radius } = readEnclosure(enclosure);
  if (!radius) return null;
  const { value, isReal } = fieldsOf(enclosure);
  const isDisc = radius.num > 0n && value === undefined && !(isReal === true && centre.im === 0);
  return { middle: centre, reach: { re: radius, im: isDisc ? radius : NO_REACH }, isDisc };
}

/** A reader of formulas for an arithmetic of so many bits. Without them, the reader is the solver's. */
const readerFor = (bits?: number): FormulaReader | undefined => (bits === undefined ? undefined : readerTo(bits + 32));

/**
 * The exact ends of a real interval or enclosure, or of a point; null for the whole line. The ends around a formula
 * serve an arithmetic of `bits` bits.
 */
export function readEnds(given: unknown, bits?: number): Span | null {
  const value = typeof given === "number" ? given : withoutRealFormulas(given, readerFor(bits));
  if (isEnclosure(value)) {
    const enclosed = enclosedOf(value);
    if (!enclosed) return null;
    if (!enclosed.isDisc && enclosed.middle.im === 0) return spanAround(enclosed.middle.re, enclosed.reach.re);
    throw new InputError("the enclosure is not proved real, so it needs complex intervals; use complex(arithmetic)");
  }
  const fields = fieldsOf(typeof value === "string" ? parseUncertain(value) : value);
  if (typeof value === "string" && "im" in fields) throw new InputError(`${quoted(value)} is not real`);
  if ("lower" in fields !== "upper" in fields) throw new InputError("an interval needs both lower and upper");
  if (!("lower" in fields)) return spanAround(readRealEntry(value), NO_REACH);
  if (fields.lower === null || fields.upper === null) return null;
  // An end that is itself an enclosure is taken on its outer side.
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    isEnclosure(fields[end]) ? readEnds(fields[end])?.[end] : fractionOf(readRealEntry(fields[end])),
  );
  if (!lower || !upper) return null;
  if (compareFractions(lower, upper) > 0) throw new InputError("the interval's lower end is above its upper end");
  return { lower, upper };
}

function middleOf({ lower, upper }: Span): ExactReal {
  const { num, den } = shiftFraction(addFractions(lower, upper), -1);
  return exactOfFraction(num % den === 0n ? { num: num / den, den: 1n } : { num, den });
}

const halfWidth = ({ lower, upper }: Span): Rational => shiftFraction(subtractFractions(upper, lower), -1);

/** The middle and half width of an interval, an enclosure or a point; null if it is unbounded. */
function readPart(value: unknown): { middle: ExactReal; reach: Rational } | null {
  const { lower, upper } = fieldsOf(value);
  // Two binary ends need no common denominator.
  if (isDyadic(lower) && isDyadic(upper)) {
    const [middle, reach] = [addDyadics(upper, lower), subtractDyadics(upper, lower)].map((x) =>
      fractionOfDyadic(shortened(shiftDyadic(x, -1))),
    );
    if (reach.num >= 0n) return { middle: exactOfFraction(middle), reach };
  }
  const ends = readEnds(value);
  return ends && { middle: middleOf(ends), reach: halfWidth(ends) };
}

/** Whether a value is a BigFloat that is within the limits on the work's own numbers. */
function isDyadic(value: unknown): value is BigFloat {
  const { mantissa, exponent } = fieldsOf(value);
  return (
    typeof mantissa === "bigint" &&
    Number.isInteger(exponent) &&
    Math.abs(exponent as number) <= 40 * DEFAULT_LIMITS.exponent
  );
}

/** The value of a radius that is plainly spelled and has no sign; otherwise undefined. */
export function readPlainRadius(text: string): Rational | undefined {
  const radius = text.startsWith("-") ? undefined : parsePlain(text);
  return radius === undefined ? undefined : fractionOf(radius);
}

/** Reads "x" or "x±r" for plain numbers directly, without computing the ends. Undefined for anything else. */
function readPlainBall(value: unknown, readRadius: typeof readPlainRadius): Enclosed | undefined {
  if (typeof value !== "string") return undefined;
  const at = value.indexOf("±");
  const re = parsePlain(value, at < 0 ? value.length : at);
  if (re === undefined) return undefined;
  const reach = at < 0 ? NO_REACH : readRadius(value.slice(at + 1));
  return reach && { middle: { re, im: 0 }, reach: { re: reach, im: NO_REACH }, isDisc: false };
}

/** Reads such a string, or `{ re, im }` of two such strings. Undefined for anything else. */
function readPlainBalls(value: unknown, readRadius: typeof readPlainRadius): Enclosed | undefined {
  if (typeof value === "string") return readPlainBall(value, readRadius);
  const x = isEnclosure(value) || isInterval(value) ? undefined : readPlainBall(fieldsOf(value).re, readRadius);
  const y = x && readPlainBall(fieldsOf(value).im, readRadius);
  return (
    y && { middle: { re: x.middle.re, im: y.middle.re }, reach: { re: x.reach.re, im: y.reach.re }, isDisc: false }
  );
}

/** All that an entry stands for; null if that is unbounded, and undefined for an entry that is plainly exact. */
export function readUncertain(given: unknown): Enclosed | null | undefined {
  const plain = readPlainBalls(given, readPlainRadius);
  if (plain) return plain.reach.re === NO_REACH && plain.reach.im === NO_REACH ? undefined : plain;
  return uncertainOf(withoutFormulas(given));
}

/** `readUncertain`, for an entry without formulas. */
function uncertainOf(value: unknown): Enclosed | null | undefined {
  if (isEnclosure(value)) return enclosedOf(value);
  const entry = typeof value === "string" ? parseUncertain(value) : value;
  const { re, im } = isInterval(entry) ? { re: entry, im: 0 } : fieldsOf(entry);
  const isUncertain = (part: unknown): boolean =>
    typeof part === "string" ? parseUncertain(part) !== undefined : isInterval(part) || isEnclosure(part);
  if (re === undefined || im === undefined || !(isUncertain(re) || isUncertain(im))) return undefined;
  const [x, y] = [readPart(re), im === 0 ? { middle: 0, reach: NO_REACH } : readPart(im)];
  return x && y && { middle: { re: x.middle, im: y.middle }, reach: { re: x.reach, im: y.reach }, isDisc: false };
}

/** All that any entry stands for; null if that is unbounded. A reader of many may remember their radii. */
export function readEnclosed(given: unknown, readRadius = readPlainRadius): Enclosed | null {
  const plain = readPlainBalls(given, readRadius);
  if (plain) return plain;
  const value = withoutFormulas(given);
  const enclosed = uncertainOf(value);
  if (enclosed !== undefined) return enclosed;
  return { middle: readEntry(value), reach: { re: NO_REACH, im: NO_REACH }, isDisc: false };
}

/** The least rectangle that holds every number that the entry stands for. */
export function rectangleOf({ middle, reach }: Enclosed): { readonly re: Span; readonly im: Span } {
  return { re: spanAround(middle.re, reach.re), im: spanAround(middle.im, reach.im) };
}

/** For a guess or a rounded scalar: the centre of an enclosure or an interval. Any other value stays as it is. */
function centreOf(given: unknown, bits?: number): unknown {
  if (typeof given === "number") return given;
  const value = withoutFormulas(given, readerFor(bits));
  const enclosed = typeof value === "object" ? uncertainOf(value) : undefined;
  if (enclosed === null) throw new InputError("the enclosure is unbounded, so it has no centre");
  return enclosed ? enclosed.middle : value;
}

/** The exact value of a guess. A formula is first rounded, to more than `bits` bits. */
export function readCentre(value: unknown, bits?: number): Exact {
  return readEntry(centreOf(value, bits));
}

/** The exact value that a rounded real arithmetic of `bits` bits is to round. */
export function readRealCentre(value: unknown, bits?: number): ExactReal {
  return readRealEntry(centreOf(value, bits));
}

/** A text as a number or an interval, or as `{ re, im }` of them, for a real arithmetic that may have its own reader. */
export function entryOfText(text: string, real: { precision: number; readFormula?: FormulaReader }): ScalarEntry {
  const value =
    real.precision === Infinity ? text : withoutFormulas(text, real.readFormula ?? readerFor(real.precision));
  return (value === text ? (parseUncertain(text) ?? readEntry(text)) : value) as ScalarEntry;
}

/** Whether a value is the text of one number that is not known to be rational. */
export const isIrrationalNumber = (value: unknown): value is string =>
  typeof value === "string" && !isUncertainText(value) && isIrrational(value);

/** The ends around one real number, which differ only for an irrational formula. Uncertain input is refused. */
export function readBound(value: unknown, bits?: number): Span {
  return isIrrationalNumber(value) ? readEnds(value, bits)! : spanAround(readReal(value), NO_REACH);
}

/** A point near the value of a formula, and a bound on its distance. Any other value is read by `readOther`. */
export function readPoint(
  given: unknown,
  readOther: (value: unknown) => Exact,
  bits?: number,
): Complex<Rational> & { error: Rational } {
  const value = withoutFormulas(given, readerFor(bits));
  const { middle, reach } = value === given ? { middle: readOther(given), reach: undefined } : readEnclosed(value)!;
  return {
    re: fractionOf(middle.re),
    im: fractionOf(middle.im),
    error: reach ? addFractions(reach.re, reach.im) : NO_REACH,
  };
}
