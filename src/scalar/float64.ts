import type { Directed, Direction, RoundedArithmetic } from "./arithmetic.js";
import { float64Bulk } from "./bulk/float64.js";
import { binaryOfDoubles } from "./elementary/binary.js";
import { doubleFunctions } from "./elementary/rounded.js";
import { nextUp, powerOfTwo, timesPowerOfTwo } from "./exact/double.js";
import { readRealCentre } from "./exact/enclosed.js";
import { doubleOfFraction, fractionOfDouble } from "./exact/fraction.js";
import { productError, sumError } from "./exact/rounding-errors.js";
import { directedByFractions, notFinite, realArithmetic } from "./real.js";

const slow = directedByFractions(fractionOfDouble, doubleOfFraction);

/** Moves a rounded result one step if the exact one, `error` away, lies on that side. */
function nudge(result: number, error: number, direction: Direction): number {
  if (direction === "up") return error > 0 ? nextUp(result) : result;
  return error < 0 ? -nextUp(-result) : result;
}

/** The error-free transformations neither overflow nor underflow for results of this size. */
function isModerate(x: number): boolean {
  return Math.abs(x) > powerOfTwo(-900) && Math.abs(x) < powerOfTwo(900);
}

const directed: Directed<number> = {
  round: doubleOfFraction,
  add(a, b, direction) {
    const error = sumError(a, b, a + b);
    return Number.isFinite(error) ? nudge(a + b, error, direction) : slow.add(a, b, direction);
  },
  mul(a, b, direction) {
    if (a === 0 || b === 0) return 0;
    return isModerate(a * b) ? nudge(a * b, productError(a, b, a * b), direction) : slow.mul(a, b, direction);
  },
  div(a, b, direction) {
    const quotient = a / b;
    if (!isModerate(a) || !isModerate(quotient)) return slow.div(a, b, direction);
    // a − quotient·b has this sign: the first difference is exact by Sterbenz's lemma.
    const rest = a - quotient * b - productError(quotient, b, quotient * b);
    return nudge(quotient, b > 0 ? rest : -rest, direction);
  },
};

/** IEEE double precision, with SIMD vector operations. Results are approximations. */
export const float64: RoundedArithmetic<number> = realArithmetic(
  {
    name: "float64",
    kind: "rounded" as const,
    precision: 53,
    range: 1000,
    epsilon: Number.EPSILON,
    zero: 0,
    one: 1,
    from(value: unknown): number {
      const exact = readRealCentre(value, 53);
      return typeof exact === "number" ? exact : doubleOfFraction(exact, "nearest");
    },
    add: (a: number, b: number) => a + b,
    sub: (a: number, b: number) => a - b,
    mul: (a: number, b: number) => a * b,
    div: (a: number, b: number) => a / b,
    neg: (a: number) => 0 - a,
    sqrt: Math.sqrt,
    ...doubleFunctions(() => float64),
    abs: Math.abs,
    ldexp: timesPowerOfTwo,
    log2: (a: number) => Math.log2(Math.abs(a)),
    isZero: (a: number) => a === 0,
    isFinite: (a: number) => Number.isFinite(a),
    compare: (a: number, b: number) => (a < b ? -1 : a > b ? 1 : a === b ? 0 : undefined),
    toNumber: (a: number) => a,
    toRational(a: number) {
      if (!Number.isFinite(a)) throw notFinite("float64");
      return fractionOfDouble(a);
    },
    format: (a: number) => String(a),
    directed,
    binary: binaryOfDoubles(fractionOfDouble, doubleOfFraction, (x) => x),
  },
  () => float64Bulk,
);
