// Every operation calls the static methods of a private clone of Decimal. A value's own methods would round with the
// settings of whichever constructor made it.
import { Decimal } from "decimal.js";
import { wholeNumber } from "../errors.js";
import type { Directed, RoundedArithmetic } from "./arithmetic.js";
import { binaryOfDecimals } from "./elementary/binary.js";
import { roundedFunctions } from "./elementary/rounded.js";
import { readRealCentre } from "./exact/enclosed.js";
import { fractionOf } from "./exact/entry.js";
import { DIGITS_PER_BIT } from "./exact/format.js";
import { decimalFraction, type Rational } from "./exact/fraction.js";
import type { Rounding } from "./exact/integer.js";
import { checkFractionSize, notFinite, realArithmetic } from "./real.js";

function toRational(a: Decimal): Rational {
  if (!a.isFinite()) throw notFinite("decimal");
  checkFractionSize("decimal", a.e / DIGITS_PER_BIT);
  return decimalFraction(BigInt(a.toExponential().replace(/\.|e.*/g, "")), a.e + 1 - a.precision());
}

function log2(a: Decimal): number {
  if (a.isZero() || !a.isFinite()) return Math.log2(Math.abs(a.toNumber()));
  return a.e / DIGITS_PER_BIT + Math.log2(Math.abs(Number(a.toExponential(6).split("e")[0])));
}

/** decimal.js numbers of `digits` significant digits, whatever its global settings. Results are approximations. */
export function decimal(digits: number): RoundedArithmetic<Decimal> {
  wholeNumber("digits", digits, 1, 1_000_000);
  const clone = (rounding: Decimal.Rounding): Decimal.Constructor =>
    Decimal.clone({ defaults: true, precision: digits, rounding });
  const clones = {
    nearest: clone(Decimal.ROUND_HALF_EVEN),
    down: clone(Decimal.ROUND_FLOOR),
    up: clone(Decimal.ROUND_CEIL),
  };
  const Nearest = clones.nearest;
  const round = (q: Rational, rounding: Rounding): Decimal =>
    new Nearest(clones[rounding].div(q.num.toString(), q.den.toString()));
  // decimal.js flushes a result below 1e-9000000000000000 to zero in every rounding mode.
  const unlessFlushed = (result: Decimal, isExactlyZero: () => boolean): Decimal =>
    new Nearest(result.isZero() && !isExactlyZero() ? NaN : result);
  const directed: Directed<Decimal> = {
    round,
    add: (a, b, direction) => unlessFlushed(clones[direction].add(a, b), () => a.eq(b.neg())),
    mul: (a, b, direction) => unlessFlushed(clones[direction].mul(a, b), () => a.isZero() || b.isZero()),
    div: (a, b, direction) => unlessFlushed(clones[direction].div(a, b), () => a.isZero()),
  };
  const precision = Math.floor((digits - 1) / DIGITS_PER_BIT) + 2;
  const field: RoundedArithmetic<Decimal> = realArithmetic({
    name: `decimal(${digits})`,
    kind: "rounded" as const,
    precision,
    range: Infinity,
    epsilon: new Nearest(`1e${1 - digits}`),
    zero: new Nearest(0),
    one: new Nearest(1),
    from: (value: unknown) => round(fractionOf(readRealCentre(value, precision)), "nearest"),
    add: (a: Decimal, b: Decimal) => Nearest.add(a, b),
    sub: (a: Decimal, b: Decimal) => Nearest.sub(a, b),
    mul: (a: Decimal, b: Decimal) => Nearest.mul(a, b),
    div: (a: Decimal, b: Decimal) => Nearest.div(a, b),
    neg: (a: Decimal) => new Nearest(a).neg(),
    sqrt: (a: Decimal) => Nearest.sqrt(a),
    ...roundedFunctions(() => field),
    abs: (a: Decimal) => Nearest.abs(a),
    ldexp: (a: Decimal, k: number) => Nearest[k < 0 ? "div" : "mul"](a, (1n << BigInt(Math.abs(k))).toString()),
    log2,
    isZero: (a: Decimal) => a.isZero(),
    isFinite: (a: Decimal) => a.isFinite(),
    compare: (a: Decimal, b: Decimal) => (a.isNaN() || b.isNaN() ? undefined : (a.cmp(b) as -1 | 0 | 1)),
    toNumber: (a: Decimal) => a.toNumber(),
    toRational,
    format: (a: Decimal) => new Nearest(a).toString(),
    directed,
    binary: binaryOfDecimals(digits, (text, rounding) => new Nearest(text).toSD(digits, clones[rounding].rounding)),
  });
  return field;
}
