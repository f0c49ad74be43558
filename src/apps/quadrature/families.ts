// The classical weight functions: their recurrences, which are rational, and their masses, which mostly are not.
import { InputError, quoted } from "../../errors.js";
import { isExact, readDatum } from "../../matrix/real-data.js";
import type { Corner } from "../../matrix/recurrence-pivots.js";
import { fractions, ratio } from "../../problems/jacobi-matrix/fractions.js";
import { bigFloat } from "../../scalar/big-float.js";
import { gammaOfFraction as gamma } from "../../scalar/elementary/gamma.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { formatFraction } from "../../scalar/exact/format.js";
import { compareFractions, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { type Interval, interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { rational } from "../../scalar/rational.js";

/**
 * A weight function. On [−1, 1]: "legendre" is 1, "chebyshev" (1 − x²)^−½, "chebyshev2" (1 − x²)^½, and "jacobi"
 * (1 − x)^α·(1 + x)^β. "laguerre" is x^α·e^−x on [0, ∞), and "hermite" e^−x² on the whole line.
 */
export type FamilyName = "legendre" | "chebyshev" | "chebyshev2" | "jacobi" | "laguerre" | "hermite";

/** @internal The exponents of a Jacobi weight at 1 and at −1. */
export type Exponents = readonly [alpha: Rational, beta: Rational];

/** @internal A measure with the recurrence π_(k+1) = (x − α_k)·π_k − β_k·π_(k−1). */
export interface Family {
  alpha(k: number): Rational;
  /** For k ≥ 1. */
  beta(k: number): Rational;
  /** The total mass, exactly if it is rational. */
  readonly mass: Rational | ((field: IntervalArithmetic<BigFloat>) => Interval<BigFloat>);
  /** The finite ends of its support. */
  readonly ends: readonly Rational[];
  readonly exponents?: Exponents;
}

const { add, sub, mul, div } = fractions;
const plus = (q: Rational, k: number): Rational => add(q, ratio(k));
const product = (...factors: Rational[]): Rational => factors.reduce(mul);

/** The greatest α or β. */
const MOST_EXPONENT = 1_000_000;

/** Whether Γ(q + 1) is an integer that is short enough to keep exactly. */
const hasShortFactorial = ({ num, den }: Rational): boolean => den === 1n && num <= 10_000n;

const { factorial } = rational;

/** 2^x. The whole part of x, which is below 2^22, takes none of the precision. */
function twoToThe(field: IntervalArithmetic<BigFloat>, x: Rational): Interval<BigFloat> {
  return field.pow(field.from(2), interval(bigFloat(field.precision + 24)).from(x));
}

function jacobi(a: Rational, b: Rational): Family {
  const s = add(a, b);
  const enclosed: Family["mass"] = (field) =>
    field.div(
      [twoToThe(field, plus(s, 1)), gamma(field, plus(a, 1)), gamma(field, plus(b, 1))].reduce(field.mul),
      gamma(field, plus(s, 2)),
    );
  const exact = (): Rational =>
    div(shiftFraction(mul(factorial(a), factorial(b)), Number(s.num) + 1), factorial(plus(s, 1)));
  // The first coefficients are the general ones with a factor cancelled that may be zero.
  return {
    alpha: (k) => div(mul(sub(b, a), k === 0 ? rational.one : div(s, plus(s, 2 * k))), plus(s, 2 * k + 2)),
    beta(k) {
      const t = plus(s, 2 * k);
      const last = k === 1 ? rational.one : div(plus(s, k), plus(t, -1));
      return div(product(ratio(4 * k), plus(a, k), plus(b, k), last), product(t, t, plus(t, 1)));
    },
    mass: hasShortFactorial(a) && hasShortFactorial(b) ? exact() : enclosed,
    ends: [ratio(-1), ratio(1)],
    exponents: [a, b],
  };
}

/** @internal The corner of the Jacobi–Lobatto rule with n interior nodes, in closed form (Gautschi 2000). */
export function jacobiLobattoCorner([a, b]: Exponents, n: number): Corner<Rational> {
  const s = add(a, b);
  const t = plus(s, 2 * n + 2);
  const last = n === 0 ? rational.one : div(plus(s, n + 1), plus(t, -1));
  return [div(sub(a, b), t), div(product(ratio(4), plus(a, n + 1), plus(b, n + 1), last), mul(t, t))];
}

function laguerre(a: Rational): Family {
  return {
    alpha: (k) => plus(a, 2 * k + 1),
    beta: (k) => mul(ratio(k), plus(a, k)),
    mass: hasShortFactorial(a) ? factorial(a) : (field) => gamma(field, plus(a, 1)),
    ends: [rational.zero],
  };
}

function hermite(): Family {
  return { alpha: () => rational.zero, beta: (k) => ratio(k, 2), mass: (field) => field.sqrt(field.pi), ends: [] };
}

const FAMILIES: Record<FamilyName, [parameters: number, make: (a: Rational, b: Rational) => Family]> = {
  legendre: [0, jacobi],
  chebyshev: [0, () => jacobi(ratio(-1, 2), ratio(-1, 2))],
  chebyshev2: [0, () => jacobi(ratio(1, 2), ratio(1, 2))],
  jacobi: [2, jacobi],
  laguerre: [1, laguerre],
  hermite: [0, hermite],
};

/** @internal Every `FamilyName`. */
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

function readExponent(name: string, value: unknown): Rational {
  const given = readDatum(name, value ?? 0);
  if (!isExact(given)) throw new InputError(`${name} must be exact, not an interval`);
  const exponent = rational.from(given.lower);
  if (compareFractions(exponent, ratio(-1)) > 0 && compareFractions(exponent, ratio(MOST_EXPONENT)) <= 0) {
    return exponent;
  }
  throw new InputError(`${name} must be above -1 and at most ${MOST_EXPONENT}, not ${formatFraction(exponent, 12)}`);
}

/** @internal The family with this name, and with the exponents that the options `alpha` and `beta` give. */
export function readFamily(name: string, options: Record<string, unknown>): Family {
  if (!Object.hasOwn(FAMILIES, name)) {
    throw new InputError(`there is no family ${quoted(name)}; choose from ${FAMILY_NAMES.join(", ")}`);
  }
  const [parameters, make] = FAMILIES[name as FamilyName];
  const [a, b] = ["alpha", "beta"].map((parameter, k) => {
    if (k >= parameters && options[parameter] !== undefined) throw new InputError(`${name} takes no ${parameter}`);
    return readExponent(parameter, options[parameter]);
  });
  return make(a, b);
}
