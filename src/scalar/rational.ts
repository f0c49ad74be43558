import { ArithmeticError } from "../errors.js";
import type { RealArithmetic } from "./arithmetic.js";
import { exactFunctions } from "./elementary/exact.js";
import { fractionOf, readRealEntry } from "./exact/entry.js";
import {
  addFractions,
  compareFractions,
  divideFractions,
  doubleOfFraction,
  log2Fraction,
  multiplyFractions,
  negateFraction,
  type Rational,
  shiftFraction,
  subtractFractions,
} from "./exact/fraction.js";
import { absolute, floorSqrt, gcd } from "./exact/integer.js";
import { realArithmetic } from "./real.js";

function reduced({ num, den }: Rational): Rational {
  const common = gcd(num, den);
  return { num: num / common, den: den / common };
}

function sqrt(a: Rational): Rational {
  const square = a.num * a.den;
  const root = square < 0n ? 0n : floorSqrt(square);
  if (root * root !== square)
    throw new ArithmeticError("the square root is not rational; use a rounded or interval arithmetic");
  return reduced({ num: root, den: a.den });
}

const zero: Rational = Object.freeze({ num: 0n, den: 1n });

/** Exact fractions in lowest terms. Division by zero, and a square root that is not rational, throw. */
export const rational: RealArithmetic<Rational> = realArithmetic({
  name: "rational",
  kind: "exact" as const,
  precision: Infinity,
  range: Infinity,
  epsilon: zero,
  zero,
  one: Object.freeze({ num: 1n, den: 1n }),
  from: (value: unknown) => reduced(fractionOf(readRealEntry(value))),
  add: (a: Rational, b: Rational) => reduced(addFractions(a, b)),
  sub: (a: Rational, b: Rational) => reduced(subtractFractions(a, b)),
  mul: (a: Rational, b: Rational) => reduced(multiplyFractions(a, b)),
  div(a: Rational, b: Rational) {
    if (b.num === 0n) throw new ArithmeticError("rational division by zero");
    return reduced(divideFractions(a, b));
  },
  neg: negateFraction,
  sqrt,
  ...exactFunctions(() => rational),
  abs: (a: Rational) => ({ num: absolute(a.num), den: a.den }),
  ldexp: (a: Rational, k: number) => reduced(shiftFraction(a, k)),
  log2: log2Fraction,
  isZero: (a: Rational) => a.num === 0n,
  isFinite: () => true,
  compare: compareFractions,
  toNumber: (a: Rational) => doubleOfFraction(a, "nearest"),
  format: (a: Rational) => (a.den === 1n ? `${a.num}` : `${a.num}/${a.den}`),
});
