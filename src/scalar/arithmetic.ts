import type { Bulk } from "./bulk/bulk.js";
import type { BigFloat } from "./exact/dyadic.js";
import type { Entry, RealEntry } from "./exact/entry.js";
import type { Rational } from "./exact/fraction.js";
import type { Rounding } from "./exact/integer.js";

/** Whether an arithmetic rounds its results, holds them exactly, or encloses them in intervals. */
export type ArithmeticKind = "rounded" | "exact" | "interval";

/** Every number from `lower` to `upper`, as input to an interval arithmetic. */
export interface IntervalEntry {
  readonly lower: RealEntry | null;
  readonly upper: RealEntry | null;
}

/** What an arithmetic converts from. Intervals take all of an enclosure, and a rounded arithmetic its centre. */
export type ScalarEntry =
  Entry | IntervalEntry | { readonly re: RealEntry | IntervalEntry; readonly im: RealEntry | IntervalEntry };

/**
 * The operations on scalars of type T, whose moduli are of type R. It is immutable, and its values are plain data.
 * Results are exact or enclosures only if `kind` says so.
 */
export interface Arithmetic<T, R = T> {
  readonly name: string;
  readonly kind: ArithmeticKind;
  /** The arithmetic of real parts and moduli; a real arithmetic is its own. */
  readonly real: RealArithmetic<R>;
  readonly zero: T;
  readonly one: T;
  /** π, computed when it is first read. An exact arithmetic throws. */
  readonly pi: T;
  /** Converts a number: to the nearest value, or to an interval around it. An exact arithmetic refuses a radius. */
  from(value: ScalarEntry): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  neg(a: T): T;
  conj(a: T): T;
  /** The principal square root. */
  sqrt(a: T): T;
  /** This and the functions below take principal branches. Over intervals, a pole or a gap gives the whole line. */
  exp(a: T): T;
  log(a: T): T;
  /** a^b, with 0^0 = 1. A number or bigint b is taken exactly. A negative real a needs a whole b. */
  pow(a: T, b: T | number | bigint): T;
  sin(a: T): T;
  cos(a: T): T;
  tan(a: T): T;
  asin(a: T): T;
  acos(a: T): T;
  atan(a: T): T;
  sinh(a: T): T;
  cosh(a: T): T;
  tanh(a: T): T;
  asinh(a: T): T;
  acosh(a: T): T;
  atanh(a: T): T;
  /** This, `erf` and `zeta` take real arguments only. */
  gamma(a: T): T;
  erf(a: T): T;
  zeta(a: T): T;
  /** This and `binomial` take whole numbers, and are computed exactly and rounded once. */
  factorial(n: T | number | bigint): T;
  binomial(n: T | number | bigint, k: T | number | bigint): T;
  abs(a: T): R;
  re(a: T): R;
  im(a: T): R;
  fromReal(a: R): T;
  /** Whether the value is exactly zero, and for an interval holds nothing else. */
  isZero(a: T): boolean;
  /** False after an overflow or an undefined operation. */
  isFinite(a: T): boolean;
  /** Decimal text, rounded to the arithmetic's digits; an interval's ends are rounded outward. */
  format(a: T): string;
  /** @internal a·2^k. */
  ldexp(a: T, k: number): T;
  /** @internal About log₂|a|, within one half; for choices, never for bounds. */
  log2(a: T): number;
  /** @internal Vector storage and the operations that inner loops spend their time in. */
  readonly bulk: Bulk<T, R>;
}

/** An arithmetic of real numbers or of intervals of them. */
export interface RealArithmetic<T> extends Arithmetic<T, T> {
  /** Bits: barring underflow, one operation errs by at most 2^(1 − precision) of its result. Infinite if exact. */
  readonly precision: number;
  /** 2^(1 − precision), or a little more; zero if exact. */
  readonly epsilon: T;
  /** The order of two values; `undefined` means "cannot tell", for overlapping intervals and for NaN. */
  compare(a: T, b: T): -1 | 0 | 1 | undefined;
  /** The nearest double; for an interval, a double near its midpoint. */
  toNumber(a: T): number;
  /** @internal Values between 2^−range and 2^range keep their full precision. */
  readonly range: number;
}

/** Toward −∞ or toward +∞. */
export type Direction = Exclude<Rounding, "nearest">;

/** Operations on finite values whose result lies on the stated side of the exact one, or is not finite. */
export interface Directed<T> {
  round(q: Rational, direction: Direction): T;
  add(a: T, b: T, direction: Direction): T;
  mul(a: T, b: T, direction: Direction): T;
  /** b must not be zero. */
  div(a: T, b: T, direction: Direction): T;
  /** Values on both sides of √a, for a ≥ 0, if the arithmetic has a quicker way to them than squaring. */
  encloseSqrt?(a: T): { readonly lower: T; readonly upper: T };
}

/** @internal Conversions to and from dyadic numbers, in which the elementary functions compute. */
export interface Binary<T> {
  /** Bounds on a finite value that agree to about `bits` bits. They are the value itself, unless `isDecimal`. */
  enclose(a: T, bits: number): { readonly lower: BigFloat; readonly upper: BigFloat };
  /** A directed result lies on the stated side, or is not finite. */
  round(x: BigFloat, rounding: Rounding): T;
  /** NaN, an infinity or a limit, as the result of the function `name`. An arithmetic that has none throws. */
  exceptional(x: number, name: string): T;
  readonly isDecimal?: boolean;
}

/** A real arithmetic that rounds. Its results are approximations; `interval` turns them into enclosures. */
export interface RoundedArithmetic<T> extends RealArithmetic<T> {
  readonly kind: "rounded";
  /** The exact value of a finite scalar. */
  toRational(a: T): Rational;
  /** @internal */
  readonly directed: Directed<T>;
  /** @internal */
  readonly binary: Binary<T>;
}
