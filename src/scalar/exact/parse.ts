// Numbers as written: "0.1", "1/3", "2e-500", "1.5-2i". No digit is lost.
import { InputError, quoted } from "../../errors.js";
import { beyondLimit, checkLimit, currentLimits } from "../../limits.js";
import { decimalFraction, divideFractions, negateFraction, type Rational } from "./fraction.js";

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

/** The usual spelling: a short decimal, with a short exponent. */
const PLAIN = /^(-?\d{1,40})(?:\.(\d{0,39}[1-9])?0{0,40})?(?:[eE]([+-]?\d{1,3}))?$/;

/** The value of a text in the usual spelling, found quickly since files hold millions; otherwise undefined. */
export function parsePlain(text: string): ExactReal | undefined {
  const match = PLAIN.exec(text);
  if (!match) return undefined;
  const fraction = match[2] ?? "";
  const exponent = Number(match[3] ?? 0);
  const limits = currentLimits();
  if (Math.abs(exponent) > limits.exponent || text.length > limits.numberLength) return undefined;
  return exactOfFraction(decimalFraction(BigInt(match[1] + fraction), exponent - fraction.length));
}

/** The exact value of a decimal, a fraction, or a complex number made of them. */
export function parseNumber(text: string): Exact {
  const plain = parsePlain(text);
  if (plain !== undefined) return { re: plain, im: 0 };
  checkLimit("numberLength", text.length, "the length of the number");
  const trimmed = text.trim().replaceAll("\u2212", "-");
  // Python puts a complex number in parentheses; around a real one they may be an accountant's minus sign.
  const { re, im } = parseComplex(/^\(.*[ij]\)$/i.test(trimmed) ? trimmed.slice(1, -1) : trimmed);
  if (re !== undefined && im !== undefined) return { re, im };
  if (trimmed === "") throw new InputError("the entry is empty");
  throw new InputError(`${quoted(text)} is not a ${/^[+-]?(nan|inf|infinity)$/i.test(trimmed) ? "finite " : ""}number`);
}
