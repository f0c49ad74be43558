// Exact numbers. big.js reads the decimals, and all else is BigInt: no claim rests on a rounded operation.
import Big from "big.js";
import { pause } from "./pause.js";

/** The Gaussian integer re + im·i. */
export interface Gaussian {
  readonly re: bigint;
  readonly im: bigint;
}

/** The number (re + im·i) / den, with den > 0. It is not reduced. */
export interface Exact extends Gaussian {
  readonly den: bigint;
}

const abs = (x: bigint): bigint => (x < 0n ? -x : x);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const sum = (terms: readonly bigint[]): bigint => terms.reduce((a, b) => a + b, 0n);
/** The bits of |x|, or up to four more. */
export const bitsOf = (x: bigint): number => 4 * abs(x).toString(16).length;

export const isZero = (z: Gaussian): boolean => z.re === 0n && z.im === 0n;
export const conj = <T extends Gaussian>(z: T): T => ({ ...z, im: -z.im });
export const scaled = (z: Gaussian, k: bigint): Gaussian => ({ re: z.re * k, im: z.im * k });
export const plus = (a: Gaussian, b: Gaussian): Gaussian => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Gaussian, b: Gaussian): Gaussian => ({ re: a.re - b.re, im: a.im - b.im });
export function times(a: Gaussian, b: Gaussian): Gaussian {
  pause();
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** At most |z|. */
export const sizeDown = (z: Gaussian): bigint => max(abs(z.re), abs(z.im));
/** At least |z|, since (a + b/2)² ≥ a² + b² for a ≥ b ≥ 0. */
export const sizeUp = (z: Gaussian): bigint => (abs(z.re) + abs(z.im) + sizeDown(z) + 1n) / 2n;

export const over = ({ re, im }: Gaussian, den: bigint): Exact => ({ re, im, den });
export const real = (re: bigint, den = 1n): Exact => ({ re, im: 0n, den });
export const ZERO = real(0n);
export const powerOfTwo = (k: number): Exact => (k < 0 ? real(1n, 1n << BigInt(-k)) : real(1n << BigInt(k)));

export const add = (a: Exact, b: Exact): Exact => over(plus(scaled(a, b.den), scaled(b, a.den)), a.den * b.den);
export const sub = (a: Exact, b: Exact): Exact => over(minus(scaled(a, b.den), scaled(b, a.den)), a.den * b.den);
export const mul = (a: Exact, b: Exact): Exact => over(times(a, b), a.den * b.den);
export const equal = (a: Exact, b: Exact): boolean => isZero(sub(a, b));
/** |z|². */
export const norm = (z: Exact): Exact => real(z.re * z.re + z.im * z.im, z.den * z.den);
/** Whether a < b, for their real parts. */
export const less = (a: Exact, b: Exact): boolean => a.re * b.den < b.re * a.den;

/** A short number that is at least q ≥ 0, and at most q·(1 + 2^−30). */
export function roundUp(q: Exact): Exact {
  if (q.re === 0n) return ZERO;
  const exponent = bitsOf(q.re) - bitsOf(q.den) - 36;
  const { re, den } = mul(q, powerOfTwo(-exponent));
  return mul(real((re + den - 1n) / den), powerOfTwo(exponent));
}

const UNSIGNED = String.raw`\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?:/0*[1-9]\d*)?`;
const NUMBER = new RegExp(`^(?:(-?${UNSIGNED})(?:([+-]${UNSIGNED})i)?|(-?${UNSIGNED})i)$`);

function parseReal(text = "0"): Exact {
  if (/^[+-]?\d+$/.test(text)) return real(BigInt(text));
  const [above, below = "1"] = text.replace(/^\+/, "").split("/");
  const { s, c, e } = new Big(above);
  const [digits, places] = [BigInt(s) * BigInt(c.join("")), BigInt(c.length - 1 - e)];
  return places > 0n ? real(digits, 10n ** places * BigInt(below)) : real(digits * 10n ** -places, BigInt(below));
}

/** The value of a number such as "-1.5e-7", "1/3" or "2-0.5i"; undefined for any other text. */
export function parseExact(text: string): Exact | undefined {
  const match = NUMBER.exec(text) as (string | undefined)[] | null;
  if (!match) return undefined;
  const [x, y] = [parseReal(match[1]), parseReal(match[2] ?? match[3])];
  if (x.den % y.den === 0n) return { re: x.re, im: y.re * (x.den / y.den), den: x.den };
  if (y.den % x.den === 0n) return { re: x.re * (y.den / x.den), im: y.re, den: y.den };
  return { re: x.re * y.den, im: y.re * x.den, den: x.den * y.den };
}

/** About six digits of a number, for messages. */
export function approximately({ re, im, den }: Exact): string {
  const part = (x: bigint): string => {
    const places = Math.round((bitsOf(den) - bitsOf(x)) * 0.30103) + 12;
    const power = 10n ** BigInt(Math.abs(places));
    return new Big(`${places < 0 ? x / (den * power) : (x * power) / den}e${-places}`).prec(6).toString();
  };
  return im === 0n ? part(re) : `${part(re)}${im < 0n ? "" : "+"}${part(im)}i`;
}
