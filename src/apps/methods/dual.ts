// Automatic differentiation in one variable, by dual numbers. A constant stays a plain scalar.
import { InputError } from "../../errors.js";
import { overridden } from "../../problems/overridden.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { isPlain } from "../../scalar/elementary/names.js";

/** @internal A value that depends on the variable, and its derivative. */
export class Dual<T> {
  constructor(
    readonly value: T,
    readonly slope: T,
  ) {}
}

/** The derivative of each function of one argument, from the argument x and the value y. They hold off the cuts. */
function derivatives<T, R>(field: Arithmetic<T, R>): Record<string, (x: T, y: T) => T> {
  const { add, sub, mul, div, neg, sqrt, one } = field;
  const over = (x: T): T => div(one, x);
  const oneMinusSquare = (x: T): T => mul(sub(one, x), add(one, x));
  const onePlusSquare = (x: T): T => add(one, mul(x, x));
  const overSquare = (x: T): T => over(mul(x, x));
  return {
    neg: () => neg(one),
    sqrt: (_, y) => over(add(y, y)),
    exp: (_, y) => y,
    log: over,
    sin: field.cos,
    cos: (x) => neg(field.sin(x)),
    tan: (x) => overSquare(field.cos(x)),
    sinh: field.cosh,
    cosh: field.sinh,
    tanh: (x) => overSquare(field.cosh(x)),
    asin: (x) => over(sqrt(oneMinusSquare(x))),
    acos: (x) => neg(over(sqrt(oneMinusSquare(x)))),
    atan: (x) => over(onePlusSquare(x)),
    asinh: (x) => over(sqrt(onePlusSquare(x))),
    acosh: (x) => over(mul(sqrt(sub(x, one)), sqrt(add(x, one)))),
    atanh: (x) => over(oneMinusSquare(x)),
    erf: (x) => div(mul(add(one, one), field.exp(neg(mul(x, x)))), sqrt(field.pi)),
  };
}

/** The operations that take only constants: they are not holomorphic, or there is no derivative for them. */
const CONSTANT_ONLY = [
  ...["abs", "conj", "re", "im", "fromReal", "from", "compare", "toNumber", "toRational", "format", "ldexp", "log2"],
  ...["gamma", "zeta", "factorial", "binomial"],
];

/** @internal The same arithmetic, whose operations also take a `Dual` in the place of a scalar, and then give one. */
export function differentiating<T, R>(field: Arithmetic<T, R>): Arithmetic<T, R> {
  type Value = T | Dual<T>;
  const { add, sub, mul, div, zero } = field;
  const plain = field as unknown as Record<string, (...values: unknown[]) => T>;
  const isDual = (x: unknown): x is Dual<T> => x instanceof Dual;
  const valueOf = <X>(x: X | Dual<T>): X | T => (isDual(x) ? x.value : x);

  /** An operation with its partial derivatives, each a function of the arguments and the value. */
  const binary =
    <B>(apply: (a: T, b: T | B) => T, ...partials: ((a: T, b: T | B, y: T) => T)[]) =>
    (a: Value, b: Value | B): Value => {
      const [u, v] = [valueOf(a), valueOf<T | B>(b)];
      const y = apply(u, v);
      const terms = [a, b].flatMap((x, k) => (isDual(x) ? [mul(partials[k](u, v, y), x.slope)] : []));
      return terms.length > 0 ? new Dual(y, terms.reduce(add)) : y;
    };

  function powerSlope(a: T, b: T | number | bigint): T {
    const exponent = isPlain(b) ? field.from(b) : b;
    return field.isZero(exponent) ? zero : mul(exponent, field.pow(a, sub(exponent, field.one)));
  }

  const [one, minusOne] = [() => field.one, () => field.neg(field.one)];
  const members: Record<string, unknown> = {
    add: binary<T>(add, one, one),
    sub: binary<T>(sub, one, minusOne),
    mul: binary<T>(
      mul,
      (_, b) => b,
      (a) => a,
    ),
    div: binary<T>(
      div,
      (_, b) => div(field.one, b),
      (_, b, y) => field.neg(div(y, b)),
    ),
    pow: binary<number | bigint>(field.pow, powerSlope, (a, _, y) => mul(y, field.log(a))),
    // A branch on either of these must not depend on the point.
    isZero: (x: Value) => !isDual(x) && field.isZero(x),
    isFinite: (x: Value) => isDual(x) || field.isFinite(x),
  };
  for (const [name, derivative] of Object.entries(derivatives(field))) {
    members[name] = (x: Value): Value => {
      const y = plain[name](valueOf(x));
      return isDual(x) ? new Dual(y, mul(derivative(x.value, y), x.slope)) : y;
    };
  }
  for (const name of CONSTANT_ONLY.filter((key) => key in field)) {
    members[name] = (...values: unknown[]): T => {
      if (values.some(isDual)) throw new InputError(`${name} cannot be differentiated, so it must not depend on z`);
      return plain[name](...values);
    };
  }
  return overridden(field, members);
}
