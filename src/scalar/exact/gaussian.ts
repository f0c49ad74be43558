// Complex numbers whose two integer parts share an exponent, and doubles that approximate them at any scale.
import { timesPowerOfTwo } from "./double.js";
import { absolute, bitLength } from "./integer.js";

/** The exact number (re + im·i)·2^exponent. */
export interface GaussianFloat {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** The number (x + y·i)·2^e. */
export interface WideComplex {
  readonly x: number;
  readonly y: number;
  readonly e: number;
}

/** The bits of the longer part. */
export const lengthOf = ({ re, im }: GaussianFloat): number => bitLength(absolute(re) | absolute(im));

/** Whether z = 0. */
export const isZeroGaussian = ({ re, im }: GaussianFloat): boolean => re === 0n && im === 0n;

/** Each part rounded down to a multiple of 2^exponent. */
export function atExponent(z: GaussianFloat, exponent: number): GaussianFloat {
  const drop = BigInt(exponent - z.exponent);
  return { re: z.re >> drop, im: z.im >> drop, exponent };
}

/** The conjugate of z. */
export const conjugateGaussian = ({ re, im, exponent }: GaussianFloat): GaussianFloat => ({ re, im: -im, exponent });

/** a + sign·b, exactly. */
export function addGaussians(a: GaussianFloat, sign: 1n | -1n, b: GaussianFloat): GaussianFloat {
  if (isZeroGaussian(b)) return a;
  const exponent = isZeroGaussian(a) ? b.exponent : Math.min(a.exponent, b.exponent);
  const [x, y] = [atExponent(a, exponent), atExponent(b, exponent)];
  return { re: x.re + sign * y.re, im: x.im + sign * y.im, exponent };
}

/** a·b, exactly. */
export function multiplyGaussians(a: GaussianFloat, b: GaussianFloat): GaussianFloat {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re, exponent: a.exponent + b.exponent };
}

/** z with each part in error by less than 2^(e − 51). Unless z = 0, the greater of |x| and |y| is from ½ to 1. */
export function wideOf(z: GaussianFloat): WideComplex {
  const e = z.exponent + lengthOf(z);
  const { re, im } = atExponent(z, e - 53);
  return { x: timesPowerOfTwo(Number(re), -53), y: timesPowerOfTwo(Number(im), -53), e };
}

/** About log₂ of the modulus; for choices, never for bounds. */
export function log2Wide({ x, y, e }: WideComplex): number {
  return e + Math.log2(x * x + y * y) / 2;
}

/** About log₂|z|; for choices, never for bounds. */
export const log2Gaussian = (z: GaussianFloat): number => log2Wide(wideOf(z));

/** An exact number together with its `wideOf`. */
export interface Located {
  readonly z: GaussianFloat;
  readonly wide: WideComplex;
}

/** z, ready for `differenceOf`. */
export const locate = (z: GaussianFloat): Located => ({ z, wide: wideOf(z) });

/** a − b, with a relative error below 2^−28. Doubles give it unless more than 20 bits cancel. */
export function differenceOf(a: Located, b: Located): WideComplex {
  const e = Math.max(a.wide.e, b.wide.e);
  const s = timesPowerOfTwo(1, a.wide.e - e);
  const t = timesPowerOfTwo(1, b.wide.e - e);
  const x = a.wide.x * s - b.wide.x * t;
  const y = a.wide.y * s - b.wide.y * t;
  return x * x + y * y > 1e-12 ? { x, y, e } : wideOf(addGaussians(a.z, -1n, b.z));
}
