// The functions of an interval arithmetic: its ends become boxes, and the enclosure is rounded outward.
import type { Arithmetic, RoundedArithmetic } from "../arithmetic.js";
import { compareDyadics } from "../big-float.js";
import { fractionOf, readRealEntry } from "../exact/entry.js";
import { bitLength } from "../exact/integer.js";
import type { Interval } from "../interval.js";
import { type Bounded, type Box, type Encloser, ENTIRE, exactly, type Field, fixed, holdsZero, hull } from "./box.js";
import { isNarrow, isPoint, isWhole, isWithin, point, scaled, size, top, UNIT, width, working } from "./box.js";
import { acos, asin, atan, cos, peaks, sin, sinPi, tan } from "./circular.js";
import { erf } from "./erf.js";
import { acosh, asinh, atanh, cosh, exp, log, MOST_EXP_BITS, pow, sinh, tanh } from "./exponential.js";
import { gamma, leastOfGamma } from "./gamma.js";
import { checkExactBits, countingFunctions, repeatedProduct } from "./integers.js";
import { eachFunction, type FunctionName, type Functions, isPlain } from "./names.js";
import { halvings } from "./series.js";
import { zeta } from "./zeta.js";

let enclosers: Record<FunctionName, Encloser> | undefined;

/** The enclosure of the function with this name. */
export function encloserOf(name: FunctionName): Encloser {
  // prettier-ignore
  enclosers ??= { exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, gamma, erf, zeta };
  return enclosers[name];
}

/** The arithmetic of a first try at results of so many bits. */
const firstField = (bits: number): Field => working(bits + halvings(bits) + 24);

/** Whether each box is narrower than 2^−(bits + 6) of the largest. */
function isAccurate(parts: readonly Box[], bits: number): boolean {
  let [largest, widest] = [-Infinity, -Infinity];
  for (const part of parts) {
    if (!part.lower) return false;
    largest = Math.max(largest, top(part.upper));
    widest = Math.max(widest, top(width(working(0), part)));
  }
  return widest <= largest - bits - 7;
}

/** Encloses a number's parts at rising precision until they are accurate to so many bits, or a bound is reached. */
export function accurately(bits: number, enclose: (w: Field) => Box[]): { parts: Box[]; isAccurate: boolean } {
  for (let w = firstField(bits); ; w = working(w.precision + Math.max(64, 2 * (w.precision - bits)))) {
    const parts = enclose(w);
    const isDone = isAccurate(parts, bits);
    if (isDone || w.precision > 2 * bits + 2200) return { parts, isAccurate: isDone };
  }
}

/** The exact value of a finite number or bigint. */
export function boxOfPlain(value: number | bigint): Bounded {
  const { num, den } = fractionOf(readRealEntry(value));
  return exactly(num, 1 - bitLength(den));
}

/** The whole number that a finite scalar is, if it is one. */
export function wholeOf<T>(base: RoundedArithmetic<T>, a: T): bigint | undefined {
  if (!base.isFinite(a)) return undefined;
  checkExactBits("the argument", base.log2(a), 1_000_000);
  const x = base.binary.enclose(a, base.precision + 32);
  return isPoint(x) && isWhole(x.lower) ? fixed(x.lower, 0) : undefined;
}

const MOST_BISECTIONS = 80;

/** The range of f on x, which holds `ends`. Pieces are halved while they reach well beyond the values seen. */
function bisected(f: Encloser, x: Bounded, ends: Box): Box {
  const w = working(64 + Math.max(0, size(x) - top(width(working(0), x))));
  if (size(x) > MOST_EXP_BITS) return hull(ends, f(w, x));
  let [seen, range] = [ends, ends];
  const pieces = [x];
  for (const piece of pieces) {
    if (!seen.lower) return ENTIRE;
    const value = f(w, piece);
    const spread = top(width(w, seen));
    const [below, above] = [seen.lower, seen.upper].map((end) =>
      w.add(
        point(end),
        end.mantissa === 0n ? w.zero : scaled(UNIT, Math.max(Math.min(spread, top(end)), top(end) - w.precision) - 6),
      ),
    );
    if (pieces.length > 2 * MOST_BISECTIONS || isWithin(value, hull(below, above) as Bounded)) {
      range = hull(range, value);
      continue;
    }
    const middle = (scaled(w.add(point(piece.lower), point(piece.upper)), -1) as Bounded).lower;
    seen = hull(seen, f(w, point(middle)));
    pieces.push(hull(point(piece.lower), point(middle)) as Bounded, hull(point(middle), point(piece.upper)) as Bounded);
  }
  return range;
}

/** The range on a wide box, given the values at its ends: what lies between them adds only poles and extrema. */
function rangeOf(name: FunctionName, w: Field, x: Bounded, ends: Box): Box {
  const two = exactly(-2).lower;
  switch (name) {
    case "sin":
    case "cos":
      return hull(ends, peaks(w, x, name === "sin" ? 1n : 0n) ?? ends);
    case "tan":
      return peaks(w, x, 1n) ? ENTIRE : ends;
    case "cosh":
      return holdsZero(x) ? hull(ends, w.one) : ends;
    case "gamma":
      if (x.lower.mantissa > 0n) return hull(ends, leastOfGamma(w, x, 1) ?? ends);
      return holdsZero(sinPi(w, x)) ? ENTIRE : bisected(gamma, x, ends);
    case "zeta":
      // ζ falls from −2 to its pole, and again after it.
      if (isWithin(w.one, x)) return ENTIRE;
      if (compareDyadics(x.lower, two) >= 0) return ends;
      return bisected(zeta, compareDyadics(x.upper, two) > 0 ? { lower: x.lower, upper: two } : x, ends);
    default:
      return ends;
  }
}

/** The functions of the intervals over `base`, whose products and quotients are those of `own`. */
export function intervalFunctions<T>(
  base: RoundedArithmetic<T>,
  own: Pick<Arithmetic<Interval<T>>, "one" | "mul" | "div">,
): Functions<Interval<T>> {
  type Value = Interval<T>;
  const { binary, precision } = base;
  const isSingle = (a: Value): boolean => a.lower !== null && base.compare(a.lower, a.upper!) === 0;

  function boxOf(w: Field, a: Value | number | bigint): Box {
    if (isPlain(a)) return boxOfPlain(a);
    if (a.lower === null) return ENTIRE;
    const first = binary.enclose(a.lower, w.precision);
    return isSingle(a) ? first : { lower: first.lower, upper: binary.enclose(a.upper!, w.precision).upper };
  }

  function outward(x: Box): Value {
    if (!x.lower) return ENTIRE;
    const [lower, upper] = [binary.round(x.lower, "down"), binary.round(x.upper, "up")];
    return base.isFinite(lower) && base.isFinite(upper) ? { lower, upper } : ENTIRE;
  }

  function range(name: FunctionName, a: Value): Box {
    if (a.lower === null) return ENTIRE;
    const f = encloserOf(name);
    const at = (end: T): Box => accurately(precision, (w) => [f(w, binary.enclose(end, w.precision))]).parts[0];
    if (isSingle(a)) return at(a.lower);
    const w = firstField(precision);
    const x = boxOf(w, a) as Bounded;
    return isNarrow(w, x) ? f(w, x) : rangeOf(name, w, x, hull(at(a.lower), at(a.upper!)));
  }

  function power(a: Value, b: Value | number | bigint): Value {
    const enclose = (w: Field): Box[] => [pow(w, boxOf(w, a), boxOf(w, b))];
    const w = firstField(precision);
    if (!isSingle(a) || !(isPlain(b) || isSingle(b))) return outward(enclose(w)[0]);
    // A decimal fraction is no dyadic number, yet its power may fit.
    const y = boxOf(w, b) as Bounded;
    if (binary.isDecimal && isPoint(y) && isWhole(y.lower) && size(y) < 20) {
      const n = fixed(y.lower, 0);
      const product = repeatedProduct(own, n < 0n ? own.div(own.one, a) : a, n < 0n ? -n : n);
      if (isSingle(product)) return { ...product };
    }
    return outward(accurately(precision, enclose).parts[0]);
  }

  return {
    ...eachFunction((name) => (a: Value) => outward(range(name, a))),
    pow: power,
    ...countingFunctions<Value>(
      (a) => (isSingle(a) ? wholeOf(base, a.lower!) : undefined),
      (n) => outward(exactly(n)),
    ),
  };
}
