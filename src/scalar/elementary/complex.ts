// The functions of a complex arithmetic. Intervals and fractions use the formulas as they stand, and a rounded
// arithmetic uses them in intervals of a higher precision.
import { ArithmeticError } from "../../errors.js";
import type { RealArithmetic, RoundedArithmetic } from "../arithmetic.js";
import { type Complex, complex, type ComplexArithmetic } from "../complex.js";
import type { Box } from "./box.js";
import { complexPower, FORMULAS } from "./complex-formulas.js";
import { isNotNegative } from "./cuts.js";
import { eachFunction, type FunctionName, type Functions, isPlain } from "./names.js";
import { roundedParts } from "./rounded.js";

/** Whether the principal value is certainly that of the real function. */
function isInRealDomain<R>(real: RealArithmetic<R>, name: FunctionName, x: R): boolean {
  if (name === "log") return isNotNegative(real, x);
  if (name === "acosh") return isNotNegative(real, real.sub(x, real.one));
  return !["asin", "acos", "atanh"].includes(name) || isNotNegative(real, real.sub(real.one, real.abs(x)));
}

/** These have a logarithm's singularity. */
const SINGULAR = ["log", "atan", "atanh"];

/** Each part of these is one product, which needs no higher precision. */
const PRODUCTS = ["exp", "sin", "cos", "sinh", "cosh"];

/** The functions of the complex numbers over `real`, whose arithmetic is not asked for until one of them is called. */
export function complexFunctions<R>(real: RealArithmetic<R>): Functions<Complex<R>> {
  type Value = Complex<R>;
  type Lift = (z: Value) => Complex<Box>;
  const fromReal = (re: R): Value => ({ re, im: real.zero });
  const isFinite = (z: Value): boolean => real.isFinite(z.re) && real.isFinite(z.im);

  /** NaN or the whole plane: what has no bound may have no value, so no function of it gets one. */
  function unknown(): Value {
    const part = (): R => real.div(real.zero, real.zero);
    return { re: part(), im: part() };
  }

  /** At a singular point neither part has a value, though the formula for one of them may give a bound. */
  const whole = (z: Value): Value => (real.kind === "interval" && !isFinite(z) ? unknown() : z);

  function rounded(name: string, enclose: (c: ComplexArithmetic<Box>, lift: Lift) => Complex<Box>): Value {
    const base = real as RoundedArithmetic<R>;
    const [re, im] = roundedParts(base, name, (w) => {
      const box = (x: R): Box => base.binary.enclose(x, w.precision);
      const value = enclose(complex(w), (z) => ({ re: box(z.re), im: box(z.im) }));
      return [value.re, value.im];
    });
    return { re, im };
  }

  function realPart(name: string, z: Value | number | bigint): R | number | bigint {
    if (isPlain(z)) return z;
    if (real.isZero(z.im)) return z.re;
    throw new ArithmeticError(`${name} needs a real argument, whose imaginary part is exactly zero`);
  }

  function apply(name: FunctionName, z: Value): Value {
    if (name === "gamma" || name === "erf" || name === "zeta") return fromReal(real[name](realPart(name, z) as R));
    if (real.isZero(z.im) && isInRealDomain(real, name, z.re)) return fromReal(real[name](z.re));
    if (!isFinite(z)) return unknown();
    if (real.kind !== "rounded") return FORMULAS[name](complex(real), z);
    const direct = PRODUCTS.includes(name) && FORMULAS[name](complex(real), z);
    return direct && isFinite(direct) ? direct : rounded(name, (c, lift) => FORMULAS[name](c, lift(z)));
  }

  function pow(z: Value, b: Value | number | bigint): Value {
    const isZeroth = isPlain(b) ? Number(b) === 0 : complex(real).isZero(b);
    if (isZeroth) return fromReal(real.one);
    if (!isFinite(z) || !(isPlain(b) || isFinite(b))) return unknown();
    if (real.kind !== "rounded") return complexPower(complex(real), z, b);
    const isReal = real.isZero(z.im) && isNotNegative(real, z.re) && (isPlain(b) || real.isZero(b.im));
    if (isReal) return fromReal(real.pow(z.re, realPart("pow", b)));
    return rounded("pow", (c, lift) => complexPower(c, lift(z), isPlain(b) ? b : lift(b)));
  }

  return {
    ...eachFunction((name) => (z: Value) => (SINGULAR.includes(name) ? whole(apply(name, z)) : apply(name, z))),
    pow: (z, b) => whole(pow(z, b)),
    factorial: (n) => fromReal(real.factorial(realPart("factorial", n))),
    binomial: (n, k) => fromReal(real.binomial(realPart("binomial", n), realPart("binomial", k))),
  };
}
