// An interval arithmetic that labels each value by how it was computed. The labels use only identities that hold for
// all real numbers: sums and products commute, signs come out of them, and a function may be odd or even.
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { FUNCTION_NAMES } from "../../scalar/elementary/names.js";
import { type BigFloat, shortened, fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { readEnds } from "../../scalar/exact/enclosed.js";
import { isInterval, fieldsOf, isEnclosure } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { bitLength } from "../../scalar/exact/integer.js";
import { type FormulaReader, withoutRealFormulas } from "../../scalar/formula/substitute.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import { rational } from "../../scalar/rational.js";
import { overridden } from "../overridden.js";
import { isPoint, Labelled, type Labels } from "./labels.js";

type Value = Interval<BigFloat>;

const ODD = ["sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh", "erf"] as const;
const EVEN = ["abs", "cos", "cosh"] as const;
const BOUNDED = ["sin", "cos", "atan", "tanh", "erf"];
const FUNCTIONS = [...FUNCTION_NAMES, "abs", "sqrt"] as const;
const [SUM, PRODUCT, QUOTIENT, POWER] = [0, 1, 2, 3].map((k) => FUNCTIONS.length + k);

/** `plain`, with labels on its values. Each function is evaluated once for each label of its argument. */
export function tracing(
  plain: IntervalArithmetic<BigFloat>,
  labels: Labels,
  readFormula: FormulaReader,
): IntervalArithmetic<BigFloat> {
  const neg = (a: Value): Value => labels.attach(plain.neg(a), () => -labels.of(a));

  function fromFraction(q: Rational): Value {
    // A short binary number stays short, which makes its products and its label cheap.
    if ((q.den & (q.den - 1n)) === 0n && bitLength(q.num) <= plain.precision) {
      const point = { mantissa: q.num, exponent: 1 - bitLength(q.den) };
      return { lower: point, upper: point };
    }
    const { round } = plain.base.directed;
    return labels.attach({ lower: round(q, "down"), upper: round(q, "up") }, () => labels.ofFraction(q));
  }

  function from(given: ScalarEntry): Value {
    const { num, den } = fieldsOf(given);
    if (typeof num === "bigint" && typeof den === "bigint" && den > 0n && !isEnclosure(given))
      return fromFraction({ num, den });
    const value = typeof given === "number" ? given : withoutRealFormulas(given, readFormula);
    if (value instanceof Labelled) return value;
    const ends = isInterval(value) ? null : readEnds(value);
    return ends && ends.lower === ends.upper ? fromFraction(ends.lower) : plain.from(value as ScalarEntry);
  }

  function add(a: Value, b: Value): Value {
    if (plain.isZero(a) || plain.isZero(b)) return plain.isZero(a) ? b : a;
    const own = Labelled.labelIn(labels, a);
    if (own !== 0 && own === -Labelled.labelIn(labels, b)) return plain.zero;
    return labels.attach(plain.add(a, b), () => {
      const [p, q] = [labels.of(a), labels.of(b)].sort((x, y) => Math.abs(x) - Math.abs(y));
      return Math.sign(p) * labels.applied(SUM, Math.abs(p), Math.sign(p) * q);
    });
  }

  const scaled = (operation: number, x: Value, a: Value, b: Value): Value =>
    labels.attach(x, () => {
      const [p, q] = [labels.of(a), labels.of(b)];
      const isSwapped = operation === PRODUCT && Math.abs(p) > Math.abs(q);
      return Math.sign(p * q) * labels.applied(operation, Math.abs(isSwapped ? q : p), Math.abs(isSwapped ? p : q));
    });

  function pow(a: Value, b: Value | number | bigint): Value {
    return labels.attach(plain.pow(a, b), () => {
      const exponent = typeof b === "object" ? b : from(b);
      const [p, q] = [labels.of(a), labels.of(exponent)];
      // 2^k for k > 0 is even, and for k = 0 odd. For k < 0 the exponent is no integer.
      const k = isPoint(exponent) ? shortened(exponent.lower).exponent : -1;
      return k < 0 ? labels.applied(POWER, p, q) : (k > 0 ? 1 : Math.sign(p)) * labels.applied(POWER, Math.abs(p), q);
    });
  }

  const values = new Map<number, Value>();

  function remembered(name: (typeof FUNCTIONS)[number], operation: number): (a: Value) => Value {
    const [isOdd, isEven] = [ODD, EVEN].map((names: readonly string[]) => names.includes(name));
    return (a) => {
      const p = labels.of(a);
      const isTurned = p < 0 && (isOdd || isEven);
      const label = labels.applied(operation, isTurned ? -p : p);
      if (label === 0) return plain[name](a);
      let value = values.get(label);
      if (!value) {
        values.set(label, (value = labels.attach(plain[name](isTurned ? plain.neg(a) : a), () => label)));
        // The sine of a wide interval is [−1, 1] at any width.
        labels.hasStuckWidth ||= BOUNDED.includes(name) && plain.log2(plain.sub(a, a)) > 0;
      }
      return isTurned && isOdd ? neg(value) : value;
    };
  }

  /** An integer is computed exactly, so that `from` can label it. `plain` refuses a wide argument. */
  const counted =
    (name: "factorial" | "binomial") =>
    (...given: (Value | number | bigint)[]): Value => {
      const [n, k] = given.map((x) => (typeof x !== "object" ? x : isPoint(x) ? fractionOfDyadic(x.lower) : null));
      return n === null || k === null ? plain[name](given[0], given[1]) : from(rational[name](n, k));
    };

  const operations = {
    get pi(): Value {
      return labels.attach(plain.pi, () => labels.named("pi"));
    },
    // `complex` reads its formulas with this.
    readFormula,
    from,
    neg,
    add,
    sub: (a: Value, b: Value) => add(a, neg(b)),
    mul: (a: Value, b: Value) => scaled(PRODUCT, plain.mul(a, b), a, b),
    div: (a: Value, b: Value) => scaled(QUOTIENT, plain.div(a, b), a, b),
    ldexp: (a: Value, k: number) => scaled(PRODUCT, plain.ldexp(a, k), a, plain.ldexp(plain.one, k)),
    pow,
    factorial: counted("factorial"),
    binomial: counted("binomial"),
    ...Object.fromEntries(FUNCTIONS.map((name, k) => [name, remembered(name, k)])),
  };
  return overridden(plain, operations);
}
