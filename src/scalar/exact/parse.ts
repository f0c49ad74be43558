// Numbers as written: "0.1", "1/3", "2e-500", "1.5-2i". No digit is lost.
import { InputError, quoted } from "../../errors.js";
import { beyondLimit, checkLimit, currentLimits } from "../../limits.js";
import { decimalFraction, divideFractions, negateFraction, type Rational } from "./fraction.js";
import { powerOfTen } from "./integer.js";

/** A finite double, meaning its exact binary value, or a fraction. Zero is always the number 0. */
export type ExactReal = number | Rational;

/** An exact complex number. */
export interface Exact {
  readonly re: ExactReal;
  readonly im: ExactReal;
}

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:[ed]([+-]?\d+))?$/i;

/** The fraction as an ExactReal. */
export function exactOfFraction(q: Rational): ExactReal {
  if (q.num === 0n) return 0;
  return q.den === 1n && Number.isSafeInteger(Number(q.num)) ? Number(q.num) : q;
}

function parseDecimal(text: string): Rational | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, whole, fraction = "", exponent = "0"] = match;
  if (Math.abs(Number(exponent)) > currentLimits().exponent) {
    throw beyondLimit("exponent", `the exponent of ${quoted(text)}`);
  }
  let places = fraction.length;
  while (places > 0 && fraction[places - 1] === "0") places--;
  return decimalFraction(BigInt(whole + fraction.slice(0, places)), Number(exponent) - places);
}

function parseReal(text: string): ExactReal | undefined {
  const [above, below, extra] = text.replace(/^[+-]/, "").split("/", 3) as (string | undefined)[];
  let value = extra === undefined ? parseDecimal(above ?? "") : undefined;
  if (value && below !== undefined) {
    const divisor = parseDecimal(below);
    if (divisor?.num === 0n) throw new InputError(`${quoted(text)} divides by zero`);
    value = divisor && divideFractions(value, divisor);
  }
  return value && exactOfFraction(text.startsWith("-") ? negateFraction(value) : value);
}

function parseComplex(text: string): { re: ExactReal | undefined; im: ExactReal | undefined } {
  if (!/[ij]$/i.test(text)) return { re: parseReal(text), im: 0 };
  // The imaginary part starts at the last sign that is not an exponent's.
  let cut = text.length - 1;
  while (cut > 0 && !("+-".includes(text[cut]) && !"eEdD".includes(text[cut - 1]))) cut--;
  const factor = text.slice(cut, -1).replace(/^([+-]) +/, "$1");
  return {
    re: cut === 0 ? 0 : parseReal(text.slice(0, cut).trimEnd()),
    im: parseReal(/^[+-]?$/.test(factor) ? `${factor}1` : factor),
  };
}

const [MINUS, PLUS, POINT, SLASH, ZERO_DIGIT, LOWER_E, UPPER_E] = Array.from("-+./0eE", (c) => c.charCodeAt(0));
/** A double holds every integer of so many digits. */
const SAFE_DIGITS = 15;
const DIGITS = /\d*/y;
/** A few digits and then many zeros, as in the denominator of a long decimal. */
const ROUND = /(\d{1,15}?)0{15,}$/y;

/** Where the digits that start at `from` end. A pattern is faster than a loop, but slower to start. */
function endOfDigits(text: string, from: number, end: number): number {
  for (let at = from; at < from + 20; at++) {
    if (at >= end || text.charCodeAt(at) < ZERO_DIGIT || text.charCodeAt(at) > ZERO_DIGIT + 9) return at;
  }
  DIGITS.lastIndex = from + 20;
  DIGITS.test(text);
  return Math.min(DIGITS.lastIndex, end);
}

const integerOf = (digits: string): bigint => BigInt(digits.length <= SAFE_DIGITS ? Number(digits) : digits);

/** The integer before the slash over the digits that follow it up to `end`; undefined unless they are a divisor. */
function parseQuotient(text: string, slash: number, end: number): ExactReal | undefined {
  ROUND.lastIndex = slash + 1;
  const lead = end === text.length && end - slash > 2 * SAFE_DIGITS ? ROUND.exec(text)?.[1] : undefined;
  if (!lead && (slash + 1 === end || endOfDigits(text, slash + 1, end) < end)) return undefined;
  const den = lead
    ? integerOf(lead) * powerOfTen(end - slash - 1 - lead.length)
    : integerOf(text.slice(slash + 1, end));
  return den === 0n ? undefined : exactOfFraction({ num: integerOf(text.slice(0, slash)), den });
}

/**
 * The value of the text before `end`, if it has the usual spelling of a decimal or of a quotient of integers, and is
 * within the limits; otherwise undefined. It is found quickly, since files hold millions.
 */
export function parsePlain(text: string, end = text.length): ExactReal | undefined {
  const limits = currentLimits();
  const first = text.charCodeAt(0) === MINUS ? 1 : 0;
  const point = endOfDigits(text, first, end);
  if (point === first || end > limits.numberLength) return undefined;
  // Adding zero turns −0 into 0.
  if (point === end && end <= SAFE_DIGITS) return Number(text.slice(0, end)) + 0;
  if (point < end && text.charCodeAt(point) === SLASH) return parseQuotient(text, point, end);
  const after = point < end && text.charCodeAt(point) === POINT ? endOfDigits(text, point + 1, end) : point;
  let exponent = 0;
  if (after < end) {
    const [mark, sign] = [text.charCodeAt(after), text.charCodeAt(after + 1)];
    const from = after + (sign === MINUS || sign === PLUS ? 2 : 1);
    if ((mark !== LOWER_E && mark !== UPPER_E) || from >= end || endOfDigits(text, from, end) < end) return undefined;
    exponent = Number(text.slice(after + 1, end));
  }
  if (Math.abs(exponent) > limits.exponent) return undefined;
  let last = after;
  while (last > point + 1 && text.charCodeAt(last - 1) === ZERO_DIGIT) last--;
  const places = Math.max(0, last - point - 1);
  const digits = places > 0 ? text.slice(0, point) + text.slice(point + 1, last) : text.slice(0, point);
  return exactOfFraction(decimalFraction(integerOf(digits), exponent - places));
}

/** The exact value of a decimal, a fraction, or a complex number made of them; undefined for any other text. */
export function parseSpelled(text: string): Exact | undefined {
  const plain = parsePlain(text);
  if (plain !== undefined) return { re: plain, im: 0 };
  checkLimit("numberLength", text.length, "the length of the number");
  // No spelling has any of these, and most formulas do.
  if (/[*^a-cf-hk-z]/.test(text)) return undefined;
  const trimmed = text.trim().replaceAll("\u2212", "-");
  // Python puts a complex number in parentheses; around a real one they may be an accountant's minus sign.
  const { re, im } = parseComplex(/^\(.*[ij]\)$/i.test(trimmed) ? trimmed.slice(1, -1) : trimmed);
  return re === undefined || im === undefined ? undefined : { re, im };
}

/** The error for text that is no number at all. */
export function notANumberError(text: string): InputError {
  if (text.trim() === "") return new InputError("the entry is empty");
  return new InputError(
    `${quoted(text)} is not a ${/^\s*[+-]?(nan|inf|infinity)\s*$/i.test(text) ? "finite " : ""}number`,
  );
}

/** `parseSpelled`, which refuses any other text, formulas too. */
export function parseNumber(text: string): Exact {
  const value = parseSpelled(text);
  if (!value) throw notANumberError(text);
  return value;
}
