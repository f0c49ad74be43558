// The functions of a rounded arithmetic: an enclosure is narrowed until it is well below a unit, and then rounded.
import { ArithmeticError } from "../../errors.js";
import type { RoundedArithmetic } from "../arithmetic.js";
import { powerOfTwo } from "../exact/double.js";
import { type Box, exactly, type Field, holdsZero, size } from "./box.js";
import { accurately, boxOfPlain, encloserOf, wholeOf } from "./enclose.js";
import { MOST_EXP_BITS, pow } from "./exponential.js";
import { countingFunctions } from "./integers.js";
import { eachFunction, type FunctionName, type Functions, isPlain } from "./names.js";

/**
 * The parts of a number, each rounded, with errors of little more than half a unit of the largest. If they have no
 * bound, each is what `limit` gives: NaN or an infinity, for which an arithmetic without them throws.
 */
export function roundedParts<T>(
  base: RoundedArithmetic<T>,
  name: string,
  enclose: (w: Field) => Box[],
  limit: () => number = () => NaN,
): T[] {
  const { parts, isAccurate } = accurately(base.precision, enclose);
  if (isAccurate) return parts.map((x) => (holdsZero(x) ? base.zero : base.binary.round(x.lower!, "nearest")));
  const largest = Math.max(...parts.map(size));
  const hasUnderflowed = largest < -powerOfTwo(MOST_EXP_BITS - 1);
  if (largest < Infinity && !hasUnderflowed) throw new ArithmeticError(`the argument of ${name} is too large`);
  const value = hasUnderflowed ? 0 : limit();
  return parts.map(() => base.binary.exceptional(hasUnderflowed || !Number.isFinite(value) ? value : NaN, name));
}

/** What IEEE arithmetic has for a function at a pole, on overflow, or at an infinity. */
function limitOf(name: FunctionName, x: number): number {
  if (name === "gamma") return x > 0 ? Infinity : NaN;
  if (name === "zeta") return x === Infinity ? 1 : NaN;
  return name === "erf" ? Math.sign(x) : Math[name](x);
}

/** The functions of the arithmetic that `own` gives. It is not called until one of them is. */
export function roundedFunctions<T>(own: () => RoundedArithmetic<T>): Functions<T> {
  function apply(name: FunctionName, a: T): T {
    const base = own();
    function limit(): number {
      // A value next to a pole keeps its side.
      const x = base.toNumber(a);
      return limitOf(name, Math.abs(x) <= 1 ? x + (base.compare(a, base.from(x)) ?? 0) * Number.EPSILON : x);
    }
    if (base.isFinite(a)) {
      return roundedParts(base, name, (w) => [encloserOf(name)(w, base.binary.enclose(a, w.precision))], limit)[0];
    }
    if (name !== "atan" || Number.isNaN(limit())) return base.binary.exceptional(limit(), name);
    return base.asin(base.from(Math.sign(limit())));
  }

  function power(a: T, b: T | number | bigint): T {
    const base = own();
    const limit = (): number => base.toNumber(a) ** (isPlain(b) ? Number(b) : base.toNumber(b));
    const isFinite = base.isFinite(a) && (isPlain(b) || base.isFinite(b));
    if (!isFinite) return base.binary.exceptional(limit(), "pow");
    const exponent = (w: Field): Box => (isPlain(b) ? boxOfPlain(b) : base.binary.enclose(b, w.precision));
    return roundedParts(base, "pow", (w) => [pow(w, base.binary.enclose(a, w.precision), exponent(w))], limit)[0];
  }

  return {
    ...eachFunction((name) => (a: T) => apply(name, a)),
    pow: power,
    ...countingFunctions<T>(
      (a) => wholeOf(own(), a),
      (n) => own().binary.round(exactly(n).lower, "nearest"),
    ),
  };
}

/** The same for doubles, with those of `Math` where it has them. They promise no accuracy, and no interval uses them. */
export function doubleFunctions(own: () => RoundedArithmetic<number>): Functions<number> {
  const general = roundedFunctions(own);
  return {
    ...general,
    ...eachFunction((name) => (name === "gamma" || name === "erf" || name === "zeta" ? general[name] : Math[name])),
    pow: (a, b) => (typeof b === "number" ? a ** b : general.pow(a, b)),
  };
}
