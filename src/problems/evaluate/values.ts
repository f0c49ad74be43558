// What the function of `evaluate` may return, and how that is read.
import type Big from "big.js";
import type { Decimal } from "decimal.js";
import { InputError, located, quoted } from "../../errors.js";
import { countWork } from "../../kernel/interrupt.js";
import { checkLimit } from "../../limits.js";
import type { ComplexEnclosure } from "../../proof/result/complex-enclosure.js";
import { log2Reach, type Quantity } from "../../proof/result/quantity.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { Value } from "../../proof/result/values.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import type { DoubleDouble } from "../../scalar/exact/double.js";
import { type BigFloat, DYADIC_ZERO, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { fieldsOf, fractionOf, isEnclosure, isInterval, readEntry, type RealEntry } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { parseUncertain } from "../../scalar/exact/uncertain.js";
import { isIrrational } from "../../scalar/formula/substitute.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
import type { Box } from "../interval-matrices/bounds.js";
import { isBox } from "../interval-matrices/operations.js";

/** The shape of V, with an enclosure for each number. A text gives a real one if its value is proved real. */
export type Evaluated<V> = V extends string
  ? RealEnclosure | ComplexEnclosure
  : V extends number | bigint | Decimal | Big | Rational | BigFloat | DoubleDouble
    ? RealEnclosure
    : V extends
          | { readonly lower: RealEntry | null; readonly upper: RealEntry | null }
          | { readonly value: RealEntry; readonly radius: string }
      ? RealEnclosure
      : V extends { readonly re: unknown; readonly im: unknown }
        ? ComplexEnclosure
        : { -readonly [Key in keyof V]: Evaluated<V[Key]> };

/** @internal The numbers in a returned value, in order. */
export interface Values {
  readonly list: readonly Value[];
  /** The place of each, such as "value[2].gap". */
  readonly names: readonly string[];
  /** The returned value's shape, with one of these items in the place of each number. */
  shaped(items: readonly unknown[]): unknown;
}

type Boxes = IntervalArithmetic<BigFloat>;

/** Whether an object is a plain record of values, and not the form of one number. */
function isRecord(value: unknown): boolean {
  const fields = fieldsOf(value);
  if (fields !== value || ![Object.prototype, null].includes(Object.getPrototypeOf(value) as object)) return false;
  const isEnd = (end: unknown): boolean => end !== undefined && !isInterval(end) && !Array.isArray(end);
  const has = (...keys: string[]): boolean => keys.every((key) => key in fields);
  const isJust = (...keys: string[]): boolean => has(...keys) && Object.keys(fields).length === keys.length;
  return !(
    (typeof fields.radius === "string" && (has("value") || has("re", "im"))) ||
    (isJust("lower", "upper") && isEnd(fields.lower) && isEnd(fields.upper)) ||
    isJust("re", "im") ||
    (isJust("mantissa", "exponent") && typeof fields.mantissa === "bigint") ||
    (isJust("num", "den") && typeof fields.num === "bigint") ||
    (isJust("hi", "lo") && typeof fields.hi === "number")
  );
}

/** A point beyond 2^±this gets a radius, as its exact decimal would be far too long to compute. */
const FARTHEST_POINT = 1_000_000;

/**
 * The same intervals, widened so that they can be printed: an end that is negligible beside the greatest one is moved
 * outward to zero, or to the negligible size.
 */
function printable(f: Boxes, parts: Box[]): Box[] {
  const size = Math.max(...parts.map(log2Reach));
  if (!Number.isFinite(size)) return parts;
  const least = Math.floor(size) - 2 * f.precision - 64;
  const moved = (end: BigFloat, outward: bigint): BigFloat => {
    if (log2Dyadic(end) > least - 2) return end;
    return end.mantissa * outward > 0n ? { mantissa: outward, exponent: least } : DYADIC_ZERO;
  };
  const blur = { lower: f.base.one, upper: f.base.directed.add(f.base.one, f.base.epsilon, "up") };
  return parts
    .map((x) => (Math.abs(size) > FARTHEST_POINT ? f.mul(x, blur) : x))
    .map((x) => (x.lower === null ? x : { lower: moved(x.lower, -1n), upper: moved(x.upper, 1n) }));
}

/** Whether an entry, or a part of a complex one, is one number that needs no rounding. */
function isExact(entry: unknown): boolean {
  if (typeof entry === "string") return !isIrrational(entry) && !parseUncertain(entry);
  const { re, im } = fieldsOf(entry);
  return !isEnclosure(entry) && !isInterval(entry) && (re === undefined || (isExact(re) && isExact(im)));
}

function readValue(f: Boxes, entry: unknown): Value {
  const { re, im } = fieldsOf(entry);
  if (isBox(f, entry)) return [printable(f, [entry])[0]];
  let parts: Quantity[];
  if (isBox(f, re) && isBox(f, im) && !isEnclosure(entry)) parts = printable(f, [re, im]);
  else if (isExact(entry)) {
    const exact = readEntry(entry);
    parts = [fractionOf(exact.re), fractionOf(exact.im)];
  } else {
    const z = complex(f).from(entry as ScalarEntry);
    parts = printable(f, [z.re, z.im]);
  }
  const isComplex = typeof entry === "string" ? log2Reach(parts[1]) > -Infinity : re !== undefined;
  return isComplex ? [parts[0], parts[1]] : [parts[0]];
}

/** @internal Reads what a caller's function returned. */
export function readValues(f: Boxes, returned: unknown): Values {
  const [list, names]: [Value[], string[]] = [[], []];
  function read(value: unknown, name: string, depth: number): Values["shaped"] {
    countWork(1000);
    checkLimit("nesting", depth, "the depth of the function's value");
    if (Array.isArray(value)) {
      const parts = Array.from(value, (item, k) => read(item, `${name}[${k}]`, depth + 1));
      return (items) => parts.map((part) => part(items));
    }
    if (isRecord(value)) {
      const parts = Object.entries(fieldsOf(value)).map(
        ([key, item]) => [key, read(item, `${name}.${key}`, depth + 1)] as const,
      );
      return (items) => Object.fromEntries(parts.map(([key, part]) => [key, part(items)]));
    }
    if (value instanceof Promise) throw new InputError("the function must return its value at once, not a promise");
    if (depth === 0 && value === undefined) throw new InputError(`the function returned ${quoted(value)}`);
    const k = names.push(name) - 1;
    list.push(
      located(
        () => name,
        () => readValue(f, value),
      ),
    );
    return (items) => items[k];
  }
  return { list, names, shaped: read(returned, "value", 0) };
}
