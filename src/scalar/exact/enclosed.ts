// Entries that stand for many numbers: intervals, rectangles, and the enclosures of results. A reader takes either all
// of such an entry, or its centre. The readers of entry.ts refuse it.
import { InputError, quoted } from "../../errors.js";
import { fieldsOf, fractionOf, isEnclosure, isInterval, readEnclosure, readEntry, readRealEntry } from "./entry.js";
import { addFractions, compareFractions, type Rational, shiftFraction, subtractFractions } from "./fraction.js";
import { type Exact, exactOfFraction, type ExactReal, parsePlain } from "./parse.js";
import { parseUncertain } from "./uncertain.js";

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

/** The exact ends of a real interval or enclosure, or of a point; null for the whole line. */
export function readEnds(value: unknown): Span | null {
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
export function readUncertain(value: unknown): Enclosed | null | undefined {
  if (typeof value !== "string" && isEnclosure(value)) return enclosedOf(value);
  const plain = readPlainBalls(value, readPlainRadius);
  if (plain) return plain.reach.re === NO_REACH && plain.reach.im === NO_REACH ? undefined : plain;
  const entry = typeof value === "string" ? parseUncertain(value) : value;
  const { re, im } = isInterval(entry) ? { re: entry, im: 0 } : fieldsOf(entry);
  const isUncertain = (part: unknown): boolean =>
    typeof part === "string" ? parseUncertain(part) !== undefined : isInterval(part) || isEnclosure(part);
  if (re === undefined || im === undefined || !(isUncertain(re) || isUncertain(im))) return undefined;
  const [x, y] = [readEnds(re), readEnds(im)];
  if (!x || !y) return null;
  return { middle: { re: middleOf(x), im: middleOf(y) }, reach: { re: halfWidth(x), im: halfWidth(y) }, isDisc: false };
}

/** All that any entry stands for; null if that is unbounded. A reader of many may remember their radii. */
export function readEnclosed(value: unknown, readRadius = readPlainRadius): Enclosed | null {
  const enclosed = readPlainBalls(value, readRadius) ?? readUncertain(value);
  if (enclosed !== undefined) return enclosed;
  return { middle: readEntry(value), reach: { re: NO_REACH, im: NO_REACH }, isDisc: false };
}

/** The least rectangle that holds every number that the entry stands for. */
export function rectangleOf({ middle, reach }: Enclosed): { readonly re: Span; readonly im: Span } {
  return { re: spanAround(middle.re, reach.re), im: spanAround(middle.im, reach.im) };
}

/** For a guess or a rounded scalar: the centre of an enclosure or an interval. Any other value stays as it is. */
function centreOf(value: unknown): unknown {
  const enclosed = typeof value === "object" ? readUncertain(value) : undefined;
  if (enclosed === null) throw new InputError("the enclosure is unbounded, so it has no centre");
  return enclosed ? enclosed.middle : value;
}

/** The exact value of a guess. */
export function readCentre(value: unknown): Exact {
  return readEntry(centreOf(value));
}

/** The exact value that a rounded real arithmetic is to round. */
export function readRealCentre(value: unknown): ExactReal {
  return readRealEntry(centreOf(value));
}
