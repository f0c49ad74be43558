// The principal branches, from the operations of a real arithmetic alone. Each formula holds at every point, cuts
// included, so over intervals it encloses both sides of a cut. Those of the inverses follow Kahan (1987).
import type { RealArithmetic } from "../arithmetic.js";
import type { Complex, ComplexArithmetic } from "../complex.js";
import type { Rational } from "../exact/fraction.js";
import { log2Integer } from "../exact/integer.js";
import { isNotNegative } from "./cuts.js";
import { checkExactBits, repeatedProduct } from "./integers.js";
import { type FunctionName, isPlain } from "./names.js";

/** The functions that take complex arguments. */
export type ComplexName = Exclude<FunctionName, "gamma" | "erf" | "zeta">;

type Formula = <R>(c: ComplexArithmetic<R>, z: Complex<R>) => Complex<R>;

const square = <R>(real: RealArithmetic<R>, x: R): R => real.mul(real.abs(x), real.abs(x));

/** The angle of x + iy, in (−π, π]. */
function angle<R>(real: RealArithmetic<R>, x: R, y: R): R {
  const { add, sub, div, neg, atan, ldexp, compare, zero } = real;
  if (compare(x, zero) === 1) return atan(div(y, x));
  if (compare(y, zero) === 1) return sub(ldexp(real.pi, -1), atan(div(x, y)));
  if (compare(y, zero) === -1) return neg(angle(real, x, neg(y)));
  if (compare(x, zero) === -1 && isNotNegative(real, y)) return add(real.pi, atan(div(y, x)));
  if (real.isZero(x) && real.isZero(y)) return zero;
  return real.mul(ldexp(real.pi, isNotNegative(real, x) ? -1 : 0), real.from({ lower: -1, upper: 1 }));
}

/** log|z|, which near the unit circle is atanh(u / (u + 2)) for u = |z|² − 1. */
function logModulus<R>(c: ComplexArithmetic<R>, z: Complex<R>): R {
  const { add, sub, mul, one } = c.real;
  if (!c.real.isZero(z.im) && Math.abs(c.log2(z)) < 2) {
    const u = add(mul(sub(z.re, one), add(z.re, one)), square(c.real, z.im));
    if (c.real.log2(u) < -2) return c.real.atanh(c.real.div(u, add(u, add(one, one))));
  }
  return c.real.log(c.abs(z));
}

/** z → −i·f(iz). */
const turned =
  (name: ComplexName): Formula =>
  (c, z) => {
    const { re, im } = FORMULAS[name](c, { re: c.real.neg(z.im), im: z.re });
    return { re: im, im: c.real.neg(re) };
  };

/** The roots of 1 − z and 1 + z, and the imaginary part of asin z. */
function arcsineParts<R>(c: ComplexArithmetic<R>, z: Complex<R>): [Complex<R>, Complex<R>, R] {
  const [s, t] = [c.sqrt(c.sub(c.one, z)), c.sqrt(c.add(c.one, z))];
  return [s, t, c.real.asinh(c.real.sub(c.real.mul(s.re, t.im), c.real.mul(s.im, t.re)))];
}

/** Each function, for a finite argument. */
export const FORMULAS: Record<ComplexName, Formula> = {
  exp: ({ real }, { re, im }) => polar(real, real.exp(re), im),
  log: (c, z) => ({ re: logModulus(c, z), im: angle(c.real, z.re, z.im) }),
  sin: ({ real: { mul, sin, cos, sinh, cosh } }, { re, im }) => ({
    re: mul(sin(re), cosh(im)),
    im: mul(cos(re), sinh(im)),
  }),
  cos: (c, z) => FORMULAS.cosh(c, { re: c.real.neg(z.im), im: z.re }),
  tan: turned("tanh"),
  sinh: turned("sin"),
  cosh: ({ real: { mul, sin, cos, sinh, cosh } }, { re, im }) => ({
    re: mul(cosh(re), cos(im)),
    im: mul(sinh(re), sin(im)),
  }),
  tanh({ real }, { re, im }) {
    // (tanh x + i·q·sin y·cos y) / (tanh² x + q·cos² y), where q = 1 / cosh² x is computed so that it cannot overflow.
    const { add, mul, div, ldexp } = real;
    const fall = real.exp(real.neg(ldexp(real.abs(re), 1)));
    const q = div(ldexp(fall, 2), square(real, add(real.one, fall)));
    const [t, cosine] = [real.tanh(re), real.cos(im)];
    const divisor = add(square(real, t), mul(q, square(real, cosine)));
    return { re: div(t, divisor), im: div(mul(q, mul(real.sin(im), cosine)), divisor) };
  },
  asin(c, z) {
    const [s, t, im] = arcsineParts(c, z);
    return { re: angle(c.real, c.mul(s, t).re, z.re), im };
  },
  acos(c, z) {
    const [s, t, im] = arcsineParts(c, z);
    return { re: c.real.ldexp(angle(c.real, t.re, s.re), 1), im: c.real.neg(im) };
  },
  atan: turned("atanh"),
  asinh: turned("asin"),
  acosh(c, z) {
    const [s, t] = [c.sqrt(c.sub(z, c.one)), c.sqrt(c.add(z, c.one))];
    return { re: c.real.asinh(c.mul(c.conj(s), t).re), im: c.real.ldexp(angle(c.real, t.re, s.im), 1) };
  },
  atanh(c, z) {
    const { sub, div, ldexp, asinh } = c.real;
    const [s, t] = [c.sub(c.one, z), c.add(c.one, z)];
    const re = asinh(ldexp(div(div(z.re, c.abs(s)), c.abs(t)), 1));
    return { re: ldexp(re, -1), im: ldexp(sub(angle(c.real, t.re, t.im), angle(c.real, s.re, s.im)), -1) };
  },
};

function polar<R>(real: RealArithmetic<R>, modulus: R, phase: R): Complex<R> {
  return { re: real.mul(modulus, real.cos(phase)), im: real.mul(modulus, real.sin(phase)) };
}

/** 2b, if b is a real whole number or half of one. A scalar is recognized only up to 2^52. */
function twiceOf<R>(real: RealArithmetic<R>, b: Complex<R> | number | bigint): bigint | undefined {
  if (typeof b === "bigint") return 2n * b;
  const near = typeof b === "number" ? b : real.toNumber(b.re);
  if (typeof b === "number" && Number.isInteger(b)) return 2n * BigInt(b);
  if (!Number.isSafeInteger(2 * near)) return undefined;
  const isSame = isPlain(b) || (real.isZero(b.im) && real.compare(b.re, real.from(near)) === 0);
  return isSame ? BigInt(2 * near) : undefined;
}

/** Higher powers are taken in polar form, since each product widens a rectangle. */
const MOST_PRODUCTS = 1n << 16n;

function wholePower<R>(c: ComplexArithmetic<R>, z: Complex<R>, n: bigint): Complex<R> | undefined {
  const { real } = c;
  if (n === 0n || real.isZero(z.im)) return c.fromReal(real.pow(z.re, n));
  if (real.isZero(z.re)) {
    const power = real.pow(z.im, n);
    const signed = (n & 2n) === 0n ? power : real.neg(power);
    return (n & 1n) === 0n ? c.fromReal(signed) : { re: real.zero, im: signed };
  }
  if (real.kind === "exact") {
    const lengths = ([z.re, z.im] as Rational[]).flatMap(({ num, den }) => [log2Integer(num), log2Integer(den)]);
    checkExactBits("the power", Math.abs(Number(n)) * Math.max(0.5, ...lengths), 10_000);
  } else if (n > MOST_PRODUCTS || n < -MOST_PRODUCTS) return undefined;
  return repeatedProduct(c, z, n);
}

/** z^b = exp(b·log z), with 0^0 = 1, and 0^b = 0 where the real part of b is positive. */
export function complexPower<R>(c: ComplexArithmetic<R>, z: Complex<R>, b: Complex<R> | number | bigint): Complex<R> {
  const { real } = c;
  const exponent = isPlain(b) ? b : real.isZero(b.im) ? b.re : undefined;
  if (exponent !== undefined && real.isZero(z.im) && isNotNegative(real, z.re)) {
    return c.fromReal(real.pow(z.re, exponent));
  }
  const twice = twiceOf(real, b);
  const power =
    twice !== undefined && (twice % 2n === 0n ? wholePower(c, z, twice / 2n) : wholePower(c, c.sqrt(z), twice));
  if (power) return power;
  const { re, im } = isPlain(b) ? c.from(b) : b;
  if (c.isZero(z) && real.compare(re, real.zero) === 1 && real.isFinite(im)) return c.zero;
  const [modulus, phase] = [real.pow(c.abs(z), exponent ?? re), angle(real, z.re, z.im)];
  if (exponent !== undefined) return polar(real, modulus, real.mul(re, phase));
  const turn = real.add(real.mul(re, phase), real.mul(im, logModulus(c, z)));
  return polar(real, real.mul(modulus, real.exp(real.neg(real.mul(im, phase)))), turn);
}
