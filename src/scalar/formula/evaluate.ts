// The value of a formula's tree, in any complex arithmetic.
import { ArithmeticError } from "../../errors.js";
import type { Arithmetic } from "../arithmetic.js";
import type { Complex } from "../complex.js";
import { equals, type Gaussian, integerOf } from "./gaussian.js";
import type { Formula, Product } from "./tree.js";

/** The part of a formula that starts at the character `at` has no finite value in the arithmetic. */
export class NoValue extends ArithmeticError {
  constructor(
    readonly at: number,
    readonly fault = "is not proved finite, as at a pole or on overflow,",
  ) {
    super(`the formula ${fault} at character ${at}`);
  }
}

/**
 * The value of a formula, with the principal branch of each function: an enclosure in intervals, and otherwise an
 * approximation. `variable` gives the values of its variables. Throws NoValue unless every part of it is finite.
 */
export function evaluateFormula<R>(
  field: Arithmetic<Complex<R>, R>,
  formula: Formula,
  variable: (name: string) => Complex<R> = () => field.zero,
): Complex<R> {
  type Value = Complex<R>;
  const { real } = field;

  /** Each step is checked, since zero times an unbounded interval is zero. */
  function checked(at: number, step: () => Value): Value {
    try {
      const value = step();
      if (field.isFinite(value)) return value;
    } catch (error) {
      if (error instanceof NoValue || !(error instanceof ArithmeticError)) throw error;
      throw new NoValue(at, `has no value (${error.message})`);
    }
    throw new NoValue(at);
  }

  // Most formulas are real, and skip the work on imaginary parts.
  const from = (z: Gaussian): Value => (z.im.num === 0n ? field.fromReal(real.from(z.re)) : field.from(z));
  const mul = (a: Value, b: Value): Value =>
    real.isZero(a.im) && real.isZero(b.im) ? field.fromReal(real.mul(a.re, b.re)) : field.mul(a, b);

  function productOf({ coefficient, factors, divisors }: Product): Value {
    const values = factors.map(valueOf);
    const isSign = values.length > 0 && (equals(coefficient, 1n) || equals(coefficient, -1n));
    if (!isSign) values.push(from(coefficient));
    const above = values.reduce(mul);
    const signed = isSign && coefficient.re.num < 0n ? field.neg(above) : above;
    return divisors.length === 0 ? signed : field.div(signed, divisors.map(valueOf).reduce(mul));
  }

  function valueOf(part: Formula): Value {
    switch (part.kind) {
      case "exact":
        return from(part.value);
      case "pi":
        return field.fromReal(real.pi);
      case "variable":
        return variable(part.name);
      case "sum":
        return part.terms.map(valueOf).reduce((a, b) => field.add(a, b));
      case "product":
        return checked(part.at, () => productOf(part));
      case "power": {
        const whole = part.exponent.kind === "exact" ? integerOf(part.exponent.value) : undefined;
        return checked(part.at, () => field.pow(valueOf(part.base), whole ?? valueOf(part.exponent)));
      }
      case "call": {
        const [{ name }, x] = [part, valueOf(part.argument)];
        const isReal = name === "abs" || name === "re" || name === "im";
        return checked(part.at, () => (isReal ? field.fromReal(field[name](x)) : field[name](x)));
      }
    }
  }

  return valueOf(formula);
}
