// How functions that have no digits to reach read formulas, and when two formulas are one number.
import { InputError, quoted } from "../errors.js";
import { bigFloat } from "../scalar/big-float.js";
import { fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { readEnds } from "../scalar/exact/enclosed.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { remembering } from "../scalar/exact/remember.js";
import { encloseFormula } from "../scalar/formula/enclose.js";
import { parseText } from "../scalar/formula/parse.js";
import { type FormulaReader, readerTo, withFormulaReader } from "../scalar/formula/substitute.js";
import { TreeBuilder } from "../scalar/formula/tree.js";

/** What the readers need to know of an arithmetic. */
interface Precise {
  readonly kind: string;
  readonly real: { readonly precision: number };
}

/** Formulas get this many bits more than their arithmetic has. */
const GUARD_BITS = 64;

/** Runs `read`, and refuses every irrational formula that it meets. `why` ends the message. */
export function withRationalFormulas<T>(why: string, read: () => T): T {
  return withFormulaReader((text) => {
    const value = parseText(text);
    if ("kind" in value) throw new InputError(`${quoted(text)} is not known to be rational, but ${why}`);
    return value;
  }, read);
}

/** Runs `read` with formulas enclosed finely enough for an arithmetic. An exact one refuses irrational formulas. */
export function withEnclosedFormulas<T>({ kind, real }: Precise, read: () => T): T {
  if (kind === "exact") return withRationalFormulas("the arithmetic is exact", read);
  return withFormulaReader(remembering(readerTo(Math.ceil(2 * real.precision) + 4 * GUARD_BITS)), read);
}

/**
 * The reader that rounds each formula to more than `bits` bits. It serves guesses and checks of form, never a proof. It
 * rounds from a finer value, so that two spellings of a number nearly always agree.
 */
export function roundingReader(bits: number): FormulaReader {
  const precision = Math.ceil(bits) + GUARD_BITS;
  function rounded(part: unknown): ExactReal {
    const { lower, upper } = readEnds(part)!;
    return lower.num <= 0n && upper.num >= 0n ? 0 : exactOfFraction(fractionOfDyadic(bigFloat(precision).from(lower)));
  }
  return remembering((text) => {
    const value = parseText(text);
    if (!("kind" in value)) return value;
    const { re, im } = encloseFormula(text, value, precision + GUARD_BITS);
    return { re: rounded(re), im: rounded(im) };
  });
}

/** Runs a reader of exact data for a rounded arithmetic, with formulas rounded. Any other refuses irrational ones. */
export function withRoundedFormulas<T>({ kind, real }: Precise, read: () => T): T {
  if (kind !== "rounded") return withRationalFormulas(`this method needs exact data in an ${kind} arithmetic`, read);
  return withFormulaReader(roundingReader(real.precision), read);
}

/** A formula's tree as text, without the places of its parts. */
function keyOf(text: string, isNegated: boolean): string {
  const value = parseText(text);
  if (!("kind" in value)) throw new Error("the formula is rational");
  const tree = isNegated ? new TreeBuilder(text).negated(value) : value;
  return JSON.stringify(tree, (key, part: unknown) =>
    key === "at" ? undefined : typeof part === "bigint" ? part.toString(32) : part,
  );
}

/** True only if two irrational formulas are one number, or with `isOpposite` opposite ones. False proves nothing. */
export function isSameFormula(a: string, b: string, isOpposite = false): boolean {
  return (a === b && !isOpposite) || keyOf(a, false) === keyOf(b, isOpposite);
}
