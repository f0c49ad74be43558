// The classical weight functions: their exponents, their recurrences, and their masses, which are mostly not rational.
import { InputError, quoted, TooWideError } from "../../errors.js";
import { type Datum, exactDatum, isExact, loadData, longestDatum, readDatum } from "../../matrix/real-data.js";
import { fractions, ratio } from "../../problems/jacobi-matrix/fractions.js";
import { bigFloat } from "../../scalar/big-float.js";
import { gammaOfFraction as gamma } from "../../scalar/elementary/gamma.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { formatFraction } from "../../scalar/exact/format.js";
import { compareFractions, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { type Interval, interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { rational } from "../../scalar/rational.js";
import { type Coefficients, jacobiRecurrence, laguerreRecurrence, type Numbers } from "./recurrences.js";

/**
 * A weight function. On [−1, 1]: "legendre" is 1, "chebyshev" (1 − x²)^−½, "chebyshev2" (1 − x²)^½, and "jacobi"
 * (1 − x)^α·(1 + x)^β. "laguerre" is x^α·e^−x on [0, ∞), and "hermite" e^−x² on the whole line.
 */
export type FamilyName = "legendre" | "chebyshev" | "chebyshev2" | "jacobi" | "laguerre" | "hermite";

/** @internal The exponents of a Jacobi weight at 1 and at −1. */
export type Exponents = readonly [alpha: Rational, beta: Rational];

/** @internal A measure by its recurrence, which is exact unless an exponent is irrational. */
export interface Family extends Coefficients<Datum> {
  /** The total mass, exactly if it is rational. */
  readonly mass: Rational | ((field: IntervalArithmetic<BigFloat>) => Interval<BigFloat>);
  /** The finite ends of its support. */
  readonly ends: readonly Rational[];
  /** Those of a Jacobi weight, if they are rational. */
  readonly exponents?: Exponents;
}

const { add, sub, mul, div } = fractions;
const plus = (q: Rational, k: number): Rational => add(q, ratio(k));
const FRACTIONS: Numbers<Rational> = { ...fractions, from: (k) => ratio(k) };

function asData<T>(given: Coefficients<T>, datumOf: (x: T) => Datum): Coefficients<Datum> {
  const { alpha, beta, lobattoCorner } = given;
  return {
    alpha: (k) => datumOf(alpha(k)),
    beta: (k) => datumOf(beta(k)),
    lobattoCorner:
      lobattoCorner &&
      ((n) => {
        const [x, y] = lobattoCorner(n);
        return [datumOf(x), datumOf(y)];
      }),
  };
}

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
  return {
    ...asData(jacobiRecurrence(FRACTIONS, a, b, sub(b, a)), exactDatum),
    mass: hasShortFactorial(a) && hasShortFactorial(b) ? exact() : enclosed,
    ends: [ratio(-1), ratio(1)],
    exponents: [a, b],
  };
}

function laguerre(a: Rational): Family {
  return {
    ...asData(laguerreRecurrence(FRACTIONS, a), exactDatum),
    mass: hasShortFactorial(a) ? factorial(a) : (field) => gamma(field, plus(a, 1)),
    ends: [rational.zero],
  };
}

function hermite(): Family {
  return {
    alpha: () => exactDatum(rational.zero),
    beta: (k) => exactDatum(ratio(k, 2)),
    mass: (field) => field.sqrt(field.pi),
    ends: [],
  };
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

/** @internal Refuses a number that is an interval, unless it only encloses a formula. */
export function checkPoint(name: string, datum: Datum): void {
  if (!isExact(datum) && !datum.formula) throw new InputError(`${name} must be exact, not an interval`);
}

function readExponent(name: string, value: unknown): Datum {
  const given = readDatum(name, value ?? 0);
  checkPoint(name, given);
  const isAbove = (end: Rational, bound: number): boolean => compareFractions(end, ratio(bound)) > 0;
  const [lower, upper] = [given.lower, given.upper].map((end) => rational.from(end));
  if (isAbove(lower, -1) && !isAbove(upper, MOST_EXPONENT)) return { lower, upper };
  const Fault = isAbove(upper, -1) && !isAbove(lower, MOST_EXPONENT) ? TooWideError : InputError;
  throw new Fault(`${name} must be above -1 and at most ${MOST_EXPONENT}, not ${formatFraction(lower, 12)}`);
}

/** The family "jacobi" or "laguerre", for enclosures of its exponents. `areEqual` tells that they are one number. */
function enclosedFamily(isJacobi: boolean, exponents: readonly Datum[], areEqual: boolean): Family {
  // The numerator and the denominator of an end each have about the bits of the enclosure.
  const field = interval(bigFloat((longestDatum(exponents.filter((x) => !isExact(x))) >> 1) + 64));
  const [a, b] = loadData(field, exponents);
  const recurrence = isJacobi
    ? jacobiRecurrence(field, a, b, areEqual ? field.zero : field.sub(b, a))
    : laguerreRecurrence(field, a);
  return {
    ...asData(recurrence, (x) => readDatum("the recurrence", x)),
    mass(asked) {
      // The gamma function is slow, and gains nothing from more bits than the exponents have.
      const f = asked.precision < field.precision ? asked : field;
      const [p, q] = loadData(f, exponents).map((x) => f.add(x, f.one));
      if (!isJacobi) return f.gamma(p);
      const power = f.pow(f.from(2), f.sub(f.add(p, q), f.one));
      return f.div(f.mul(power, f.mul(f.gamma(p), f.gamma(q))), f.gamma(f.add(p, q)));
    },
    ends: isJacobi ? [ratio(-1), ratio(1)] : [rational.zero],
  };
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
  if (isExact(a) && isExact(b)) return make(a.lower, b.lower);
  return enclosedFamily(name === "jacobi", [a, b], options.alpha === options.beta);
}
