import { InputError } from "../errors.js";
import type { Direction, IntervalEntry, RealArithmetic, RoundedArithmetic, ScalarEntry } from "./arithmetic.js";
import { intervalFunctions } from "./elementary/enclose.js";
import { readEnds } from "./exact/enclosed.js";
import type { RealEntry } from "./exact/entry.js";
import { DIGITS_PER_BIT, formatFraction } from "./exact/format.js";
import { compareFractions } from "./exact/fraction.js";
import { digitsOfPrecision, isRoundedReal, realArithmetic } from "./real.js";

/** The closed interval between two finite ends or, with both ends null, the whole real line. */
export type Interval<T> = { readonly lower: T; readonly upper: T } | { readonly lower: null; readonly upper: null };

/** An arithmetic whose every result contains the exact result for all members of its operands. */
export interface IntervalArithmetic<T> extends RealArithmetic<Interval<T>> {
  readonly kind: "interval";
  /** The arithmetic of the ends. */
  readonly base: RoundedArithmetic<T>;
  /** The decimal digits that its precision holds. */
  readonly digits: number;
  /** Whether the exact number `value`, or all of an interval, lies in `a`. */
  contains(a: Interval<T>, value: RealEntry | IntervalEntry): boolean;
  /** Whether all of a real enclosure lies in `a`. */
  contains(a: Interval<T>, value: ScalarEntry): boolean;
}

const ENTIRE = Object.freeze({ lower: null, upper: null });

function isEntire<T>(a: Interval<T>): a is typeof ENTIRE {
  return a.lower === null;
}

/** A value on the stated side of √x, for x ≥ 0. The base's root is only a start: the result is checked by squaring. */
function directedSqrt<T>(base: RoundedArithmetic<T>, x: T, start: T, direction: Direction): T {
  const { add, mul } = base.directed;
  const up = direction === "up";
  let root = start;
  let step = base.mul(base.epsilon, up ? root : base.neg(root));
  for (let tries = 0; tries < 64 && base.isFinite(root) && base.compare(root, base.zero) !== -1; tries++) {
    const square = mul(root, root, up ? "down" : "up");
    if (base.isFinite(square) && base.compare(square, x) !== (up ? -1 : 1)) return root;
    root = add(root, step, direction);
    step = base.add(step, step);
  }
  return up ? add(x, base.one, "up") : base.zero;
}

/**
 * Intervals with ends in `base`, rounded outward. Overflow, and division by an interval that holds zero, give the
 * whole line. A square root encloses the roots of the members that are not negative.
 */
export function interval<T>(base: RoundedArithmetic<T>): IntervalArithmetic<T> {
  if (!isRoundedReal(base)) {
    throw new InputError(
      "interval needs a rounded real base: float64, doubleDouble, decimal(digits) or bigFloat(bits)",
    );
  }
  type Value = Interval<T>;
  const { directed } = base;
  const sign = (x: T): number => base.compare(x, base.zero) ?? 0;
  const least = (a: T, b: T): T => (base.compare(a, b) === 1 ? b : a);
  const greatest = (a: T, b: T): T => (base.compare(a, b) === -1 ? b : a);
  const between = (lower: T, upper: T): Value =>
    base.isFinite(lower) && base.isFinite(upper) ? { lower, upper } : ENTIRE;
  const point = (x: T): Value => Object.freeze({ lower: x, upper: x });
  const neg = (a: Value): Value => (isEntire(a) ? ENTIRE : { lower: base.neg(a.upper), upper: base.neg(a.lower) });
  const isZero = (a: Value): boolean => !isEntire(a) && base.isZero(a.lower) && base.isZero(a.upper);
  const [zero, one] = [point(base.zero), point(base.one)];

  const encloseSqrt =
    directed.encloseSqrt ??
    ((x: T) => {
      const root = base.sqrt(x);
      return { lower: directedSqrt(base, x, root, "down"), upper: directedSqrt(base, x, root, "up") };
    });

  function from(value: unknown): Value {
    const ends = readEnds(value, base.precision);
    return ends ? between(directed.round(ends.lower, "down"), directed.round(ends.upper, "up")) : ENTIRE;
  }

  function add(a: Value, b: Value): Value {
    if (isEntire(a) || isEntire(b)) return ENTIRE;
    return between(directed.add(a.lower, b.lower, "down"), directed.add(a.upper, b.upper, "up"));
  }

  /** The range of a product, or of a quotient whose divisor excludes zero. The signs tell which ends give it. */
  function rangeOf(a: Value, b: Value, operation: "mul" | "div"): Value {
    if (isEntire(a) || isEntire(b)) return ENTIRE;
    const apply = directed[operation];
    if (sign(b.lower) < 0 && sign(b.upper) <= 0) return rangeOf(neg(a), neg(b), operation);
    if (sign(b.lower) >= 0) {
      // The ends of b that shrink and that stretch the modulus.
      const [shrink, stretch] = operation === "mul" ? [b.lower, b.upper] : [b.upper, b.lower];
      return between(
        apply(a.lower, sign(a.lower) < 0 ? stretch : shrink, "down"),
        apply(a.upper, sign(a.upper) < 0 ? shrink : stretch, "up"),
      );
    }
    if (sign(a.lower) >= 0 || sign(a.upper) <= 0) return rangeOf(b, a, operation);
    const below = [apply(a.lower, b.upper, "down"), apply(a.upper, b.lower, "down")];
    const above = [apply(a.lower, b.lower, "up"), apply(a.upper, b.upper, "up")];
    if (![...below, ...above].every((x) => base.isFinite(x))) return ENTIRE;
    return { lower: below.reduce(least), upper: above.reduce(greatest) };
  }

  const mul = (a: Value, b: Value): Value => (isZero(a) || isZero(b) ? zero : rangeOf(a, b, "mul"));

  const div = (a: Value, b: Value): Value =>
    isEntire(b) || sign(b.lower) * sign(b.upper) <= 0 ? ENTIRE : rangeOf(a, b, "div");

  function abs(a: Value): Value {
    if (isEntire(a) || sign(a.lower) >= 0) return a;
    return sign(a.upper) <= 0 ? neg(a) : { lower: base.zero, upper: greatest(base.neg(a.lower), a.upper) };
  }

  function compare(a: Value, b: Value): -1 | 0 | 1 | undefined {
    if (isEntire(a) || isEntire(b)) return undefined;
    const below = base.compare(a.upper, b.lower);
    const above = base.compare(a.lower, b.upper);
    return below === -1 ? -1 : above === 1 ? 1 : below === 0 && above === 0 ? 0 : undefined;
  }

  const formatEnd = (x: T, direction: Direction): string =>
    formatFraction(base.toRational(x), digitsOfPrecision(base.precision), direction);

  return realArithmetic({
    name: `interval(${base.name})`,
    kind: "interval" as const,
    base,
    precision: base.precision,
    digits: Math.max(1, Math.floor(base.precision * DIGITS_PER_BIT) + (base.binary.isDecimal ? 1 : 0)),
    range: base.range,
    epsilon: point(base.epsilon),
    zero,
    one,
    from,
    add,
    sub: (a: Value, b: Value) => add(a, neg(b)),
    mul,
    div,
    neg,
    sqrt(a: Value): Value {
      if (isEntire(a) || sign(a.upper) < 0) return ENTIRE;
      const lower = greatest(a.lower, base.zero);
      const first = encloseSqrt(lower);
      const isPoint = lower === a.upper || base.compare(lower, a.upper) === 0;
      return between(first.lower, (isPoint ? first : encloseSqrt(a.upper)).upper);
    },
    ...intervalFunctions(base, { one, mul, div }),
    abs,
    ldexp(a: Value, k: number): Value {
      const end = (exponent: number, direction: Direction): T =>
        base.binary.round({ mantissa: 1n, exponent }, direction);
      const power = (j: number): Value => between(end(j, "down"), end(j, "up"));
      if (base.range === Infinity) return mul(a, power(k));
      // In two steps, as 2^k may be out of range when the result is not.
      return mul(mul(a, power(Math.floor(k / 2))), power(Math.ceil(k / 2)));
    },
    log2: (a: Value) => (isEntire(a) ? Infinity : Math.max(base.log2(a.lower), base.log2(a.upper))),
    isZero,
    isFinite: (a: Value) => !isEntire(a),
    compare,
    toNumber(a: Value): number {
      if (isEntire(a)) return NaN;
      const middle = base.toNumber(a.lower) / 2 + base.toNumber(a.upper) / 2;
      // Ends beyond the doubles may still cancel.
      return Number.isFinite(middle) ? middle : base.toNumber(base.add(a.lower, a.upper)) / 2;
    },
    format: (a: Value) =>
      isEntire(a) ? "[-inf, inf]" : `[${formatEnd(a.lower, "down")}, ${formatEnd(a.upper, "up")}]`,
    contains(a: Value, value: unknown): boolean {
      const ends = readEnds(value, 2 * base.precision + 64);
      if (isEntire(a) || !ends) return isEntire(a);
      return (
        compareFractions(base.toRational(a.lower), ends.lower) <= 0 &&
        compareFractions(ends.upper, base.toRational(a.upper)) <= 0
      );
    },
  });
}
