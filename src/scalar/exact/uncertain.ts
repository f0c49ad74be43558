// Uncertain numbers as written: "1.5±0.01", "1.5+/-0.01", "[1.49, 1.51]", "(1+2i)±0.1", "[1, 2]+(3±0.1)i".
import { InputError, quoted } from "../../errors.js";
import { fractionOf, negateExact } from "./entry.js";
import { addFractions, compareFractions, subtractFractions } from "./fraction.js";
import { type Exact, exactOfFraction, type ExactReal, parseNumber } from "./parse.js";

/** Every real number from `lower` to `upper`. */
export interface Ends {
  readonly lower: ExactReal;
  readonly upper: ExactReal;
}

/** An interval, or a rectangle of complex numbers. */
export type Uncertain = Ends | { readonly re: Ends; readonly im: Ends };

/** A last term in brackets or parentheses, times i. */
const IMAGINARY = /^([[(][^[\]()]*[\])])\s*[ij]$/i;

function realOf(text: string): ExactReal {
  const { re, im } = parseNumber(text);
  if (im !== 0) throw new InputError(`${quoted(text.trim())} is not real`);
  return re;
}

function around(middle: ExactReal, radius: ExactReal): Ends {
  const [m, r] = [fractionOf(middle), fractionOf(radius)];
  return { lower: exactOfFraction(subtractFractions(m, r)), upper: exactOfFraction(addFractions(m, r)) };
}

/** "x", "x±r" or "±r", with or without brackets or parentheses, or "[a, b]". */
function parseTerm(text: string): Uncertain {
  const isBracketed = text.startsWith("[") && text.endsWith("]");
  const inner =
    isBracketed || (text.startsWith("(") && text.endsWith(")") && text.includes("±")) ? text.slice(1, -1) : text;
  const ends = inner.split(",");
  if (isBracketed && ends.length === 2) {
    const [lower, upper] = ends.map(realOf);
    if (compareFractions(fractionOf(lower), fractionOf(upper)) <= 0) return { lower, upper };
    throw new InputError("the interval's lower end is above its upper end");
  }
  const sides = inner.split("±").map((side) => side.trim());
  if (sides.length === 1 && !isBracketed) return around(realOf(inner), 0);
  if (sides.length !== 2 || sides[1] === "") throw new InputError("write an uncertain number as x±r or [a, b]");
  const middle: Exact = sides[0] === "" ? { re: 0, im: 0 } : parseNumber(sides[0]);
  const radius = realOf(sides[1]);
  if (fractionOf(radius).num < 0n) throw new InputError("the radius is negative");
  const re = around(middle.re, radius);
  return /[ij]\)?$/i.test(sides[0]) ? { re, im: around(middle.im, radius) } : re;
}

function realTerm(text: string): Ends {
  const term = parseTerm(text);
  if ("re" in term) throw new InputError("the parts of a complex number must be real");
  return term;
}

function parseSum(text: string): Uncertain {
  const start = Math.max(text.lastIndexOf("["), text.lastIndexOf("("), 0);
  const factor = IMAGINARY.exec(text.slice(start))?.[1];
  if (factor === undefined) {
    // An uncertain real part may be followed by an exact imaginary one.
    const end = /^[[(][^[\]()]*[\])](?=\s*[+-].*[ij]$)/i.exec(text)?.[0];
    if (end === undefined) return parseTerm(text);
    const { re, im } = parseNumber(text.slice(end.length));
    if (re !== 0) throw new InputError("there are two real parts");
    return { re: realTerm(end), im: around(im, 0) };
  }
  const before = text.slice(0, start).trimEnd();
  if (before !== "" && !/[+-]$/.test(before)) throw new InputError("a sign must stand before the imaginary part");
  const im = realTerm(factor);
  return {
    re: realTerm(before.slice(0, -1).trimEnd() || "0"),
    im: before.endsWith("-") ? { lower: negateExact(im.upper), upper: negateExact(im.lower) } : im,
  };
}

/** Whether a number or a formula has a radius or an interval. The bracket of a call such as Sqrt[2] is none. */
export function isUncertainText(text: string): boolean {
  return /±|(?<!\p{L}\d{0,9} ?)\[|\+\/[-\u2212]/u.test(text);
}

/** The exact ends of an uncertain number, or undefined unless `isUncertainText` holds. */
export function parseUncertain(text: string): Uncertain | undefined {
  if (!isUncertainText(text)) return undefined;
  try {
    return parseSum(text.trim().replaceAll("\u2212", "-").replaceAll("+/-", "±"));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`in ${quoted(text)}, ${error.message}`) : error;
  }
}
