// A polynomial as text, such as "x^3 - sqrt(2)*x + 1" or "(z-1)**3 = pi".
import { InputError, quoted } from "../../errors.js";
import { checkLimit, currentLimits, withLimits } from "../../limits.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { integerOf } from "../../scalar/formula/gaussian.js";
import { constantNamed, functionNamed } from "../../scalar/formula/names.js";
import { parseFormula } from "../../scalar/formula/parse.js";
import { type Formula, TreeBuilder } from "../../scalar/formula/tree.js";
import { interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { Expander, hasVariable, partsOf } from "./expand.js";

/** Coefficients from the highest degree down, or a function that encloses them at any precision. */
export type Coefficients = ScalarEntry[] | ((f: IntervalArithmetic<BigFloat>) => ScalarEntry[]);

/** "p(x) =" or "p :=" before a polynomial. */
const DEFINITION = /^\s*(\p{L}\w{0,30})(?:[([]\p{L}\w{0,30}[)\]])?\s*:?=(?!=)/u;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** The tree of one side of an equation, and the names in it that are no constants. */
function parseSide(text: string, names: Set<string>): Formula {
  const isVariable = (name: string): boolean => !constantNamed(name) && !!names.add(name);
  return parseFormula(text.trim(), isVariable);
}

/** The tree of left − right. */
function parseEquation(text: string): { formula: Formula; names: string[] } {
  const names = new Set<string>();
  const sides = text.split(/==?/, 3);
  if (sides.length > 2) throw new InputError(`${quoted(text)} has more than one "="`);
  const [left, right] = sides.map((side) => parseSide(side, names)) as [Formula, Formula?];
  const tree = new TreeBuilder(text);
  return { formula: right ? tree.sum([left, tree.negated(right)]) : left, names: [...names] };
}

/** The text without a name that it gives to the polynomial. "x = 2" and "x = x^2" are equations. */
function withoutDefinition(text: string): string {
  const [start, name] = DEFINITION.exec(text) ?? [];
  if (start === undefined || constantNamed(name) || (functionNamed(name) && /[([]/.test(start))) return text;
  const { names } = parseEquation(text.slice(start.length));
  return names.length > 0 && !names.includes(name) ? text.slice(start.length) : text;
}

/** The tree of a polynomial's text, which has exactly one variable. */
export function parsePolynomial(given: string): Formula {
  const digitsOf = (raised: string): string => Array.from(raised, (digit) => SUPERSCRIPTS.indexOf(digit)).join("");
  const text = withoutDefinition(
    given
      .replace(/[⁰¹²³⁴-⁹]+/g, (raised) => `^${digitsOf(raised)} `)
      .trim()
      .replace(/;$/, ""),
  );
  const { formula, names } = parseEquation(text);
  if (names.length === 0) throw new InputError(`${quoted(given)} has no variable; e, i, j and pi are constants`);
  if (names.length > 1) {
    throw new InputError(
      `${quoted(given)} must have one variable, but has ${quoted(names[0])} and ${quoted(names[1])}`,
    );
  }
  const [name] = names;
  if (name.includes(".")) throw new InputError(`${quoted(given)} has the unknown name ${quoted(name)}`);
  // In s(s + 1) the first s is the variable too, and not SymPy's function.
  const call = new RegExp(String.raw`(?<![\p{L}_.])${name}(?=\s*\()`, "gu");
  return functionNamed(name) ? parseEquation(text.replace(call, `${name}*`)).formula : formula;
}

/** A bound on the degree. Refuses a formula that is no polynomial, and any part whose degree is beyond the limit. */
function checkedDegree(text: string, formula: Formula): number {
  const refuse = (fault: string): never => {
    throw new InputError(`${quoted(text)} is not a polynomial: ${fault}`);
  };
  function degreeOf(part: Formula): number {
    if (!hasVariable(part)) return 0;
    switch (part.kind) {
      case "sum":
        return part.terms.reduce((most, term) => Math.max(most, degreeOf(term)), 0);
      case "product":
        if (part.divisors.some(hasVariable)) refuse("it divides by its variable");
        return limited(part.factors.reduce((sum, factor) => sum + degreeOf(factor), 0));
      case "power": {
        if (hasVariable(part.exponent)) refuse("its variable is in an exponent");
        const power = part.exponent.kind === "exact" ? integerOf(part.exponent.value) : undefined;
        if (power === undefined || power < 0n) refuse("a power of its variable is not a whole number from 0 up");
        // A base such as x^0 has the degree 0, but its power must be limited too.
        return limited(Math.max(1, degreeOf(part.base)) * Number(power));
      }
      case "call":
        return refuse(`its variable is within ${part.name}`);
      default:
        return 1;
    }
  }
  function limited(degree: number): number {
    checkLimit("order", degree + 1, `the number of coefficients of ${quoted(text)}`);
    return degree;
  }
  return degreeOf(formula);
}

/** Whether a polynomial has only exact numbers in it. */
function isRational(part: Formula): boolean {
  return part.kind === "exact" || (hasVariable(part) && partsOf(part).every(isRational));
}

/**
 * The coefficients of a polynomial in one variable, or of the difference of the sides of an equation. They are exact if
 * it has only rational numbers. Otherwise each is exact or enclosed. Throws InputError for any other text.
 */
export function coefficientsOfText(text: string): Coefficients {
  checkLimit("numberLength", text.length, "the length of the polynomial");
  const formula = parsePolynomial(text);
  checkedDegree(text, formula);
  if (isRational(formula)) return new Expander(text).coefficientsOf(formula);
  const limits = currentLimits();
  return (f) => withLimits(limits, () => new Expander(text, interval(f.base)).coefficientsOf(formula));
}
