// Gaussian integers, in which the testing kit builds its matrices and its proofs without rounding.
import type { Complex } from "../../scalar/complex.js";
import { type Magnitude, sizeDown, sizeUp, sqrtDown, sqrtUp } from "../../scalar/magnitude.js";

/** re + im·i, with integer parts. */
export type Gaussian = Complex<bigint>;

/** The Gaussian integer with these parts. */
export const gaussian = (re: number | bigint, im: number | bigint = 0): Gaussian => ({
  re: BigInt(re),
  im: BigInt(im),
});

/** a + b. */
export const plus = (a: Gaussian, b: Gaussian): Gaussian => ({ re: a.re + b.re, im: a.im + b.im });
/** a − b. */
export const minus = (a: Gaussian, b: Gaussian): Gaussian => ({ re: a.re - b.re, im: a.im - b.im });
/** The complex conjugate. */
export const conjugate = (a: Gaussian): Gaussian => ({ re: a.re, im: -a.im });
/** a·2^k, for k ≥ 0. */
export const shifted = (a: Gaussian, k: number): Gaussian => ({ re: a.re << BigInt(k), im: a.im << BigInt(k) });

/** a·b. */
export function times(a: Gaussian, b: Gaussian): Gaussian {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** Σ x_k·y_k, with no conjugate. */
export function sumOfProducts(x: readonly Gaussian[], y: readonly Gaussian[]): Gaussian {
  let [re, im] = [0n, 0n];
  for (let k = 0; k < x.length; k++) {
    const a = x[k];
    const b = y[k];
    re += a.re * b.re;
    if (b.im !== 0n) im += a.re * b.im;
    if (a.im === 0n) continue;
    re -= a.im * b.im;
    im += a.im * b.re;
  }
  return { re, im };
}

/** Σ |x_k|². */
export function squaredLength(x: readonly Gaussian[]): bigint {
  return x.reduce((sum, { re, im }) => sum + re * re + im * im, 0n);
}

/** The 2-norm of x·2^exponent, from above. */
export function lengthUp(x: readonly Gaussian[], exponent = 0): Magnitude {
  return sqrtUp(sizeUp({ mantissa: squaredLength(x), exponent: 2 * exponent }));
}

/** The 2-norm of x·2^exponent, from below. */
export function lengthDown(x: readonly Gaussian[], exponent = 0): Magnitude {
  return sqrtDown(sizeDown({ mantissa: squaredLength(x), exponent: 2 * exponent }));
}
