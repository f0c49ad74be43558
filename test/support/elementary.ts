// What MPFR says of the elementary functions at the scalars of any arithmetic.
import { q } from "./exact.js";
import { mpfr, mpfrCompare, mpfrOfFraction } from "./mpfr.js";

export const dyadic = (n, exponent = 0) => ({ mantissa: BigInt(n), exponent });
export const log2 = ({ mantissa, exponent }) =>
  mantissa === 0n ? -Infinity : exponent + mantissa.toString(2).replace("-", "").length;

/** A rounded scalar as a dyadic number: exactly, or for a decimal fraction to so many more bits than it has. */
export function dyadicOf(x, bits) {
  if (x.mantissa !== undefined) return x;
  const exact = q(x);
  return mpfrOfFraction(exact, bits + exact.num.toString(2).length);
}

/** Whether an interval holds a value that is known to `bits` bits. Only an end may be that near to it. */
export function holds({ lower, upper }, value, bits) {
  if (lower === null) return true;
  const slack = dyadic(value.mantissa === 0n ? 0 : 1, value.mantissa === 0n ? 0 : log2(value) - bits);
  const [below, above] = ["sub", "add"].map((name) => mpfr(name, [value, slack], 2 * bits));
  return mpfrCompare(dyadicOf(lower, 2 * bits), above) <= 0 && mpfrCompare(below, dyadicOf(upper, 2 * bits)) <= 0;
}

/** About log₂|a − b|, and at most one more. */
export const distance = (a, b, bits) => log2(mpfr("sub", [dyadicOf(a, bits), dyadicOf(b, bits)], 20));

/** The principal values by the textbook's logarithms, from MPFR's real functions. They need bits to spare. */
export function complexOracle(bits) {
  const real =
    (name) =>
    (...operands) =>
      operands.includes(undefined) ? undefined : mpfr(name, operands, bits);
  const [add, sub, mul, div] = ["add", "sub", "mul", "div"].map(real);
  const [zero, one, i, half] = [
    [0, 0],
    [2, 0],
    [0, 2],
    [1, 0],
  ].map(([re, im]) => ({ re: dyadic(re, -1), im: dyadic(im, -1) }));
  const plus = (a, b) => ({ re: add(a.re, b.re), im: add(a.im, b.im) });
  const minus = (a, b) => ({ re: sub(a.re, b.re), im: sub(a.im, b.im) });
  const times = (a, b) => ({ re: sub(mul(a.re, b.re), mul(a.im, b.im)), im: add(mul(a.re, b.im), mul(a.im, b.re)) });
  function over(a, b) {
    const [{ re, im }, size] = [times(a, { re: b.re, im: real("neg")(b.im) }), add(mul(b.re, b.re), mul(b.im, b.im))];
    return { re: div(re, size), im: div(im, size) };
  }
  const exp = ({ re, im }) => times({ re: real("exp")(re), im: zero.im }, { re: real("cos")(im), im: real("sin")(im) });
  const log = ({ re, im }) => ({ re: real("log")(real("hypot")(re, im)), im: real("atan2")(im, re) });
  function sqrt(a) {
    if (a.im.mantissa !== 0n) return exp(times(half, log(a)));
    const root = real("sqrt")(real("abs")(a.re));
    return a.re.mantissa < 0n ? { re: zero.re, im: root } : { re: root, im: zero.im };
  }
  const sinh = (a) => times(half, minus(exp(a), exp(minus(zero, a))));
  const cosh = (a) => times(half, plus(exp(a), exp(minus(zero, a))));
  const tanh = (a) => over(sinh(a), cosh(a));
  const asinh = (a) => log(plus(a, sqrt(plus(one, times(a, a)))));
  const atanh = (a) => times(half, minus(log(plus(one, a)), log(minus(one, a))));
  const turned = (f) => (a) => over(f(times(i, a)), i);
  return {
    ...{ exp, log, sqrt, sinh, cosh, tanh, asinh, atanh },
    ...{ sin: turned(sinh), tan: turned(tanh), asin: turned(asinh), atan: turned(atanh) },
    cos: (a) => cosh(times(i, a)),
    acos: (a) => minus(times(half, { re: real("pi")(), im: zero.im }), turned(asinh)(a)),
    acosh: (a) => log(plus(a, times(sqrt(plus(a, one)), sqrt(minus(a, one))))),
    pow: (a, b) => exp(times(b, log(a))),
  };
}
