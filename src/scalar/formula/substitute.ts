// Puts numbers and intervals in the place of the formulas in a caller's entry, so that no other reader needs to know of
// formulas. The precision is the reader's own, or that which a solver has set for all of its input.
import { CallSetting } from "../../call-setting.js";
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
const current = new CallSetting(readerTo(256));

/** Runs the synchronous `read` with this reader for every formula that is not given another. */
export function withFormulaReader<T>(reader: FormulaReader, read: () => T): T {
  return current.during(reader, read);
}

/** Every formula that is not rational has a name, a root or a power. No plain number has one. */
const MARK_OF_FORMULA = /[^\d\s.,+\-/()[\]±\u2212deij]|(?<![\d.])e/i;
const PLUS_MINUS = /±|\+\/[-\u2212]/;

/** The text with a dot for each character within brackets; undefined if a bracket closes that was not opened. */
function outerText(text: string): string | undefined {
  let [outer, depth] = ["", 0];
  for (let k = 0; k < text.length; k++) {
    if (")]".includes(text[k]) && --depth < 0) return undefined;
    outer += depth > 0 ? "." : text[k];
    if ("([".includes(text[k])) depth++;
  }
  return outer;
}

/** A sum or a difference, as opposed to a sign or an exponent. */
const SUM = /[^\s^*/ed]\s*[+-]|(?<![\d.])[ed]\s*[+-]/i;

/** "x±r" and "[a, b]" as their two ends. A ± anywhere else would not mean that interval, and is refused. */
function endsOfText(given: string): { lower: string; upper: string } | undefined {
  const isUncertain = PLUS_MINUS.test(given);
  if (!isUncertain && !/^\s*\[/.test(given)) return undefined;
  const whole = given.trim().replaceAll("\u2212", "-").replaceAll("+/-", "±");
  const text = /^[[(]\.*[\])]$/.test(outerText(whole) ?? "") ? whole.slice(1, -1) : whole;
  const outer = outerText(text) ?? "";
  const at = outer.indexOf(isUncertain ? "±" : ",");
  const [before, after] = [text.slice(0, at), text.slice(at + 1)];
  if (!isUncertain) return at < 0 || text === whole ? undefined : { lower: before, upper: after };
  if (at < 0 || (before + after).includes("±") || SUM.test(outer.slice(at + 1))) {
    throw new InputError(`in ${quoted(given)}, write an uncertain formula as x±r or [a, b]`);
  }
  return { lower: `${before.trim() || 0} - (0 + ${after})`, upper: `${before.trim() || 0} + (0 + ${after})` };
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
export function withoutFormulas(value: unknown, reader = current.value): unknown {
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
export const withoutRealFormulas = (value: unknown, reader = current.value): unknown =>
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
