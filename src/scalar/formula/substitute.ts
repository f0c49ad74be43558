// Puts numbers and intervals in the place of the formulas in a caller's entry, so that no other reader needs to know of
// formulas. The precision is the reader's own, or that which a solver has set for all of its input.
import { InputError, quoted } from "../../errors.js";
import { fieldsOf, isEnclosure, isInterval } from "../exact/entry.js";
import type { Exact } from "../exact/parse.js";
import { type Box, encloseFormula } from "./enclose.js";
import { parseText } from "./parse.js";

/** Gives the exact value of a text, or a rectangle around it. */
export type FormulaReader = (text: string) => Exact | Box;

/** The reader whose rectangles have about this many bits. */
export const readerTo =
  (bits: number): FormulaReader =>
  (text) => {
    const value = parseText(text);
    return "kind" in value ? encloseFormula(text, value, bits) : value;
  };

/** For a guess, and for functions that have no digits to reach. */
let current = readerTo(256);

/** Runs the synchronous `read` with this reader for every formula that is not given another. */
export function withFormulaReader<T>(reader: FormulaReader, read: () => T): T {
  const outer = current;
  current = reader;
  try {
    return read();
  } finally {
    current = outer;
  }
}

/** Every formula that is not rational has a name, a root or a power. No plain number has one. */
const MARK_OF_FORMULA = /[^\d\s.,+\-/()[\]±\u2212deij]|(?<![\d.])e/i;
const PLUS_MINUS = /±|\+\/-/;

/** "x±r" and "[a, b]" as their two ends. */
function endsOfText(text: string): { lower: string; upper: string } | undefined {
  const [middle, radius, more] = text.split(PLUS_MINUS, 3) as [string, ...(string | undefined)[]];
  if (radius !== undefined) {
    const isPlain = more === undefined && !/^\s*\[/.test(middle);
    if (!isPlain) throw new InputError(`in ${quoted(text)}, write an uncertain formula as x±r or [a, b]`);
    return { lower: `${middle.trim() || 0} - (0 + ${radius})`, upper: `${middle.trim() || 0} + (0 + ${radius})` };
  }
  const inner = /^\s*\[([^]*)\]\s*$/.exec(text)?.[1] ?? "";
  for (let k = 0, depth = 0; k < inner.length; k++) {
    depth += Number("([".includes(inner[k])) - Number(")]".includes(inner[k]));
    if (depth === 0 && inner[k] === ",") return { lower: inner.slice(0, k), upper: inner.slice(k + 1) };
  }
  return undefined;
}

const isNothing = (part: unknown): boolean => part === 0 || (isInterval(part) && isZeroInterval(part));
const isZeroInterval = (part: unknown): boolean =>
  (["lower", "upper"] as const).every((end) => fieldsOf(fieldsOf(part)[end]).mantissa === 0n);

function realPart(value: unknown, reader: FormulaReader): unknown {
  const part = typeof value === "string" ? withoutFormulas(value, reader) : withoutFormulasInEnds(value, reader);
  if (part !== value && "im" in fieldsOf(part)) throw new InputError(`${quoted(value)} is not known to be real`);
  return part;
}

/** An end that is a formula is taken on its outer side. */
function withoutFormulasInEnds(value: unknown, reader: FormulaReader): unknown {
  const given = fieldsOf(value);
  if (!hasFormula(given.lower) && !hasFormula(given.upper)) return value;
  const ends = Object.entries(given).map(([end, text]) => {
    const part = hasFormula(text) && !PLUS_MINUS.test(text) ? realPart(text, reader) : text;
    return [end, part !== text && isInterval(part) ? fieldsOf(part)[end] : part] as const;
  });
  return Object.fromEntries(ends);
}

const hasFormula = (value: unknown): value is string => typeof value === "string" && MARK_OF_FORMULA.test(value);

/**
 * The same entry, with an exact number or an interval for each formula in it; a value that is proved real has no `im`.
 * An entry without formulas is returned as it is.
 */
export function withoutFormulas(value: unknown, reader = current): unknown {
  if (hasFormula(value)) {
    const ends = endsOfText(value);
    if (ends) return withoutFormulasInEnds(ends, reader);
    const number = reader(value);
    return isNothing(number.im) ? number.re : number;
  }
  if (typeof value !== "object" || value === null || isEnclosure(value)) return value;
  const { re, im } = fieldsOf(value);
  if (re === undefined || im === undefined) return withoutFormulasInEnds(value, reader);
  const parts = { re: realPart(re, reader), im: realPart(im, reader) };
  return parts.re === re && parts.im === im ? value : parts;
}

/** `withoutFormulas`, for a real arithmetic. */
export const withoutRealFormulas = (value: unknown, reader = current): unknown =>
  typeof value === "string" ? realPart(value, reader) : withoutFormulas(value, reader);

/** Whether a text holds a formula that is not known to be rational. Throws InputError for a bad one. */
export function isIrrational(text: string): boolean {
  let isFound = false;
  withoutFormulas(text, (part) => {
    const value = parseText(part);
    isFound ||= "kind" in value;
    return "kind" in value ? { re: 0, im: 0 } : value;
  });
  return isFound;
}
