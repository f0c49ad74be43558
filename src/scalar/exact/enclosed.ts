// Entries that stand for many numbers: intervals, rectangles, and the enclosures of results. A reader takes either all
// of such an entry, or its centre. The readers of entry.ts refuse it.
import { InputError, quoted } from "../../errors.js";
import { currentLimits, type Limits } from "../../limits.js";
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

/** The last radius that was read, and the limits that it passed. The entries of a matrix mostly share a few. */
let lastRadius: { text: string; limits: Limits; reach: Rational } | undefined;

/** Reads "x±r" for two plain decimals directly, without computing the ends. Undefined for anything else. */
function readPlainBall(value: unknown): { middle: ExactReal; reach: Rational } | undefined {
  const at = typeof value === "string" ? value.indexOf("±") : -1;
  const middle = at > 0 ? parsePlain(value as string, at) : undefined;
  if (middle === undefined) return undefined;
  const [text, limits] = [(value as string).slice(at + 1), currentLimits()];
  if (lastRadius?.text !== text || lastRadius.limits !== limits) {
    const radius = text.startsWith("-") ? undefined : parsePlain(text);
    if (radius === undefined) return undefined;
    lastRadius = { text, limits, reach: Object.freeze(fractionOf(radius)) };
  }
  return { middle, reach: lastRadius.reach };
}

/** Reads a string "x±r", or `{ re, im }` of two such strings. Undefined for anything else. */
function readPlainBalls(value: unknown): Enclosed | undefined {
  const isText = typeof value === "string";
  const re = readPlainBall(isText ? value : fieldsOf(value).re);
  const im = re && (isText ? { middle: 0, reach: NO_REACH } : readPlainBall(fieldsOf(value).im));
  return re && im && { middle: { re: re.middle, im: im.middle }, reach: { re: re.reach, im: im.reach }, isDisc: false };
}

/** All that an entry stands for; null if that is unbounded, and undefined for an entry that is plainly exact. */
export function readUncertain(value: unknown): Enclosed | null | undefined {
  if (typeof value !== "string" && isEnclosure(value)) return enclosedOf(value);
  const plain = typeof value === "string" || !isInterval(value) ? readPlainBalls(value) : undefined;
  if (plain) return plain;
  const entry = typeof value === "string" ? parseUncertain(value) : value;
  const { re, im } = isInterval(entry) ? { re: entry, im: 0 } : fieldsOf(entry);
  const isUncertain = (part: unknown): boolean =>
    typeof part === "string" ? parseUncertain(part) !== undefined : isInterval(part) || isEnclosure(part);
  if (re === undefined || im === undefined || !(isUncertain(re) || isUncertain(im))) return undefined;
  const [x, y] = [readEnds(re), readEnds(im)];
  if (!x || !y) return null;
  return { middle: { re: middleOf(x), im: middleOf(y) }, reach: { re: halfWidth(x), im: halfWidth(y) }, isDisc: false };
}

/** All that any entry stands for; null if that is unbounded. */
export function readEnclosed(value: unknown): Enclosed | null {
  const plain = typeof value === "string" && !value.includes("±") ? parsePlain(value) : undefined;
  if (plain !== undefined)
    return { middle: { re: plain, im: 0 }, reach: { re: NO_REACH, im: NO_REACH }, isDisc: false };
  const enclosed = readUncertain(value);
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
