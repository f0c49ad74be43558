import { InputError } from "../errors.js";
import type { Arithmetic, RealArithmetic, ScalarEntry } from "./arithmetic.js";
import { complexBulk } from "./bulk/complex.js";
import { complexFunctions } from "./elementary/complex.js";
import { isNotNegative } from "./elementary/cuts.js";
import type { Complex } from "./exact/complex.js";
import { entryOfText, readCentre, readEnclosed, rectangleOf } from "./exact/enclosed.js";
import { fieldsOf, isEnclosure, readEntry } from "./exact/entry.js";
import { joinParts } from "./exact/format.js";

export type { Complex };

/** The arithmetic of complex numbers over R. */
export type ComplexArithmetic<R> = Arithmetic<Complex<R>, R>;

const made = new WeakMap<object, unknown>();

/**
 * Complex numbers over a real arithmetic: exact over rationals, enclosing over intervals, and otherwise
 * approximate, with errors of a few units relative to the modulus.
 */
export function complex<R>(real: RealArithmetic<R>): ComplexArithmetic<R> {
  if (fieldsOf(real).real !== real || !real) throw new InputError("complex needs a real arithmetic");
  if (!made.has(real)) made.set(real, makeComplex(real));
  return made.get(real) as ComplexArithmetic<R>;
}

/** Whether an arithmetic is one of complex numbers. */
export function isComplex<T, R>(arithmetic: Arithmetic<T, R>): boolean {
  return (arithmetic.real as unknown) !== arithmetic;
}

/** Whether a scalar is certainly not zero. It takes no modulus, which an exact arithmetic may not have. */
export function excludesZero<T, R>(field: Arithmetic<T, R>, z: T): boolean {
  const hasSign = (part: R): boolean => (field.real.compare(part, field.real.zero) ?? 0) !== 0;
  return hasSign(field.re(z)) || hasSign(field.im(z));
}

/** The rectangle around an enclosure. An unbounded one may lie anywhere. */
function boxOf(enclosure: unknown): ScalarEntry {
  const enclosed = readEnclosed(enclosure);
  const line = { lower: null, upper: null };
  return enclosed ? rectangleOf(enclosed) : { re: line, im: line };
}

function makeComplex<R>(real: RealArithmetic<R>): ComplexArithmetic<R> {
  type Value = Complex<R>;
  const two = real.add(real.one, real.one);
  const add = (a: Value, b: Value): Value => ({ re: real.add(a.re, b.re), im: real.add(a.im, b.im) });
  const neg = (a: Value): Value => ({ re: real.neg(a.re), im: real.neg(a.im) });
  const conj = (a: Value): Value => ({ re: a.re, im: real.neg(a.im) });
  const log2 = (a: Value): number => Math.max(real.log2(a.re), real.log2(a.im));
  const ldexp = (a: Value, k: number): Value => (k === 0 ? a : { re: real.ldexp(a.re, k), im: real.ldexp(a.im, k) });
  const isZero = (a: Value): boolean => real.isZero(a.re) && real.isZero(a.im);
  // The modulus first: an interval around zero times itself would reach below zero.
  const square = (x: R): R => real.mul(real.abs(x), real.abs(x));
  const squaredModulus = (a: Value): R => real.add(square(a.re), square(a.im));

  /** The even exponent to take out of a value so that products of such values stay in range. */
  function excess(a: Value): number {
    if (real.range === Infinity) return 0;
    const size = log2(a);
    return Math.abs(size) > real.range / 4 && Number.isFinite(size) ? 2 * Math.round(size / 2) : 0;
  }

  function mul(a: Value, b: Value): Value {
    return {
      re: real.sub(real.mul(a.re, b.re), real.mul(a.im, b.im)),
      im: real.add(real.mul(a.re, b.im), real.mul(a.im, b.re)),
    };
  }

  function div(a: Value, b: Value): Value {
    if (real.isZero(b.im)) return { re: real.div(a.re, b.re), im: real.div(a.im, b.re) };
    const above = excess(a);
    const below = excess(b);
    const divisor = ldexp(b, -below);
    const { re, im } = mul(ldexp(a, -above), conj(divisor));
    const size = squaredModulus(divisor);
    return ldexp({ re: real.div(re, size), im: real.div(im, size) }, above - below);
  }

  function abs(a: Value): R {
    if (real.isZero(a.im)) return real.abs(a.re);
    const k = excess(a);
    const modulus = real.sqrt(squaredModulus(ldexp(a, -k)));
    return k === 0 ? modulus : real.ldexp(modulus, k);
  }

  function sqrt(a: Value): Value {
    if (isZero(a)) return a;
    if (real.isZero(a.im) && isNotNegative(real, a.re)) return { re: real.sqrt(a.re), im: real.zero };
    if (real.isZero(a.im) && isNotNegative(real, real.neg(a.re)))
      return { re: real.zero, im: real.sqrt(real.neg(a.re)) };
    const k = excess(a);
    const { re, im } = ldexp(a, -k);
    const modulus = abs({ re, im });
    const root = (x: R): R => real.sqrt(real.div(real.add(modulus, x), two));
    const side = real.compare(re, real.zero);
    const large = root(side === -1 ? real.neg(re) : re);
    const small = real.div(im, real.mul(two, large));
    if (side === 1 || (side === 0 && real.isFinite(small))) return ldexp({ re: large, im: small }, k / 2);
    // The sign of the root's imaginary part; a rectangle across the real axis needs both.
    const half = isNotNegative(real, a.im) ? 1 : real.compare(a.im, real.zero);
    const either = real.kind === "interval" && half === undefined;
    const sign = either ? real.from({ lower: -1, upper: 1 }) : half === -1 ? real.neg(real.one) : real.one;
    const parts = side === -1 ? [real.abs(small), large] : [large, root(real.neg(re))];
    return ldexp({ re: parts[0], im: real.mul(sign, parts[1]) }, k / 2);
  }

  const pointOf = real.kind === "exact" ? readEntry : readCentre;

  function from(given: ScalarEntry): Value {
    const value = typeof given === "string" ? entryOfText(given, real) : given;
    if (isEnclosure(value)) return from(real.kind === "interval" ? boxOf(value) : pointOf(value));
    const parts = fieldsOf(value) as Partial<Complex<ScalarEntry>>;
    if (parts.re === undefined || parts.im === undefined) return { re: real.from(value), im: real.zero };
    return { re: real.from(parts.re), im: real.from(parts.im) };
  }

  const arithmetic = {
    name: `complex(${real.name})`,
    kind: real.kind,
    real,
    zero: Object.freeze({ re: real.zero, im: real.zero }),
    one: Object.freeze({ re: real.one, im: real.zero }),
    from,
    add,
    sub: (a: Value, b: Value) => ({ re: real.sub(a.re, b.re), im: real.sub(a.im, b.im) }),
    mul,
    div,
    neg,
    conj,
    sqrt,
    ...complexFunctions(real),
    abs,
    re: (a: Value) => a.re,
    im: (a: Value) => a.im,
    fromReal: (re: R) => ({ re, im: real.zero }),
    ldexp,
    log2,
    isZero,
    isFinite: (a: Value) => real.isFinite(a.re) && real.isFinite(a.im),
    format: (a: Value) => joinParts(real.format(a.re), real.format(a.im)),
    bulk: complexBulk(real, { add, mul, neg, conj }),
  };
  const pi = { get: (): Value => ({ re: real.pi, im: real.zero }) };
  return Object.freeze(Object.defineProperty(arithmetic, "pi", pi)) as ComplexArithmetic<R>;
}
