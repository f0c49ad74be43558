// What callers may pass as a number, and its exact meaning.
import type Big from "big.js";
import type { Decimal } from "decimal.js";
import { InputError, quoted } from "../../errors.js";
import { beyondLimit, currentLimits, radiusExponent, withLimits } from "../../limits.js";
import { parseExact } from "../formula/parse.js";
import type { DoubleDouble } from "./double.js";
import { type BigFloat, fractionOfDyadic } from "./dyadic.js";
import {
  addFractions,
  compareFractions,
  divideFractions,
  fractionOfDouble,
  log2Fraction,
  negateFraction,
  type Rational,
} from "./fraction.js";
import { type Exact, exactOfFraction, type ExactReal, parseNumber } from "./parse.js";

/** An exact real number. A `number` means its binary value; a string means the decimal, fraction or formula as written. */
export type RealEntry = number | bigint | string | Decimal | Big | Rational | BigFloat | DoubleDouble;

/**
 * A real or complex number, or an enclosure from a result. As uncertain input, an enclosure means every number in it;
 * as a guess or in a rounded arithmetic, its centre. Where exact data are needed its radius must be zero.
 */
export type Entry =
  | RealEntry
  | { readonly re: RealEntry; readonly im: RealEntry }
  | { readonly value: RealEntry; readonly radius: RealEntry };

/** The value itself if it is an object, and otherwise an empty object, so that any field can be read. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function finite(x: number): number {
  if (!Number.isFinite(x)) throw new InputError(`${x} is not a finite number`);
  return x === 0 ? 0 : x;
}

function fractionOfObject(value: unknown): Rational | undefined {
  const { num, den, mantissa, exponent, hi, lo, s, n, d } = fieldsOf(value);
  // A Fraction of mathjs keeps its sign apart.
  if (typeof n === "bigint" && (s === 1n || s === -1n)) return fractionOfObject({ num: s * n, den: d });
  if (typeof num === "bigint" && typeof den === "bigint") {
    if (den === 0n) throw new InputError("the fraction divides by zero");
    return den > 0n ? { num, den } : divideFractions({ num, den: 1n }, { num: den, den: 1n });
  }
  if (typeof mantissa === "bigint" && typeof exponent === "number" && Number.isInteger(exponent)) {
    if (Math.abs(exponent) > 40 * currentLimits().exponent) throw beyondLimit("exponent", `2^${exponent}`);
    return fractionOfDyadic({ mantissa, exponent });
  }
  if (typeof hi !== "number" || typeof lo !== "number") return undefined;
  return addFractions(fractionOfDouble(finite(hi)), fractionOfDouble(finite(lo)));
}

/** decimal.js and big.js values, from any copy of those libraries, print all their digits. */
function isDecimalObject(value: unknown): value is { toExponential(): string } {
  const fields = fieldsOf(value);
  return typeof fields.toExponential === "function" && "s" in fields && "e" in fields;
}

/** The exact value of a RealEntry. */
export function readReal(value: unknown): ExactReal {
  if (typeof value === "number") return finite(value);
  if (typeof value === "bigint") return exactOfFraction({ num: value, den: 1n });
  if (typeof value === "string" || isDecimalObject(value)) {
    const { re, im } = typeof value === "string" ? parseExact(value) : parseNumber(value.toExponential());
    if (im !== 0) throw new InputError(`${quoted(value)} is not real`);
    return re;
  }
  if (isEnclosure(value)) return readRealEntry(value);
  const fraction = fractionOfObject(value);
  if (fraction) return exactOfFraction(fraction);
  throw new InputError(
    isInterval(value) ? "the number must be exact, not an interval" : `${quoted(value)} is not a number`,
  );
}

/** Whether a value is `{ re, im, radius }` or `{ value, radius }`, as results and their JSON have them. */
export function isEnclosure(value: unknown): boolean {
  return fieldsOf(value).radius !== undefined && !isInterval(value);
}

/** Whether a value is `{ lower, upper }`, or a part of that. */
export function isInterval(value: unknown): boolean {
  return "lower" in fieldsOf(value) || "upper" in fieldsOf(value);
}

/** The exact centre and radius of a value for which `isEnclosure` holds. Null stands for an infinite radius. */
export function readEnclosure(enclosure: unknown): { centre: Exact; radius: Rational | null } {
  const { value, re, im, radius } = fieldsOf(enclosure);
  const parts = value === undefined ? [re, im] : [value, 0];
  if (parts.includes(undefined) || [...parts, radius].some(isEnclosure)) {
    throw new InputError("an enclosure is { value, radius } or { re, im, radius }, of exact numbers");
  }
  const centre = { re: readReal(parts[0]), im: readReal(parts[1]) };
  if (radius === "Infinity" || radius === Infinity) return { centre, radius: null };
  const limits = currentLimits();
  const reach = fractionOf(withLimits({ ...limits, exponent: radiusExponent(limits) }, () => readReal(radius)));
  if (reach.num < 0n) throw new InputError("the radius is negative");
  return { centre, radius: reach };
}

/** The exact value of an Entry. An enclosure is refused unless it is a point. */
export function readEntry(value: unknown): Exact {
  if (typeof value === "string") return parseExact(value);
  if (isEnclosure(value)) {
    const { centre, radius } = readEnclosure(value);
    if (radius?.num === 0n) return centre;
    throw new InputError("the number must be exact, not an enclosure with a radius; if its centre is meant, pass that");
  }
  const fields = fieldsOf(value);
  if (!("re" in fields || "im" in fields)) return { re: readReal(value), im: 0 };
  if (!("re" in fields && "im" in fields)) throw new InputError("a complex number needs both re and im");
  return { re: readReal(fields.re), im: readReal(fields.im) };
}

/** The exact value of an Entry that a real arithmetic is to hold. */
export function readRealEntry(value: unknown): ExactReal {
  if (typeof value === "number") return finite(value);
  const { re, im } = readEntry(value);
  if (im !== 0) throw new InputError("a real arithmetic cannot hold a complex number; use complex(arithmetic)");
  return re;
}

/** The same number as a fraction. */
export function fractionOf(x: ExactReal): Rational {
  return typeof x === "number" ? fractionOfDouble(x) : x;
}

/** −x. */
export function negateExact(x: ExactReal): ExactReal {
  return typeof x === "number" ? 0 - x : negateFraction(x);
}

/** Whether two exact numbers are equal. */
export function sameExact(a: ExactReal, b: ExactReal): boolean {
  if (typeof a === "number" && typeof b === "number") return a === b;
  return compareFractions(fractionOf(a), fractionOf(b)) === 0;
}

/** About log₂|x|; for choices, never for bounds. */
export function log2Exact(x: ExactReal): number {
  return typeof x === "number" ? Math.log2(Math.abs(x)) : log2Fraction(x);
}
