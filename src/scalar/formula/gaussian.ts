// Exact arithmetic on the complex fractions of a formula, within the limits on a number's size.
import { countWork } from "../../kernel/interrupt.js";
import { beyondLimit, currentLimits } from "../../limits.js";
import { floorRoot } from "../elementary/integers.js";
import type { Complex } from "../exact/complex.js";
import { DIGITS_PER_BIT } from "../exact/format.js";
import {
  addFractions,
  divideFractions,
  log2Fraction,
  multiplyFractions,
  negateFraction,
  type Rational,
  subtractFractions,
  FRACTION_ZERO,
} from "../exact/fraction.js";
import { absolute, floorSqrt, gcd, log2Integer } from "../exact/integer.js";

/** The exact number re + im·i. */
export type Gaussian = Complex<Rational>;

/** Euclid's algorithm takes quadratic time, so longer fractions stay unreduced. */
const MOST_REDUCED = 1n << 4000n;

function reduced(q: Rational): Rational {
  if (q.num === 0n) return FRACTION_ZERO;
  if (q.den === 1n || (q.den > MOST_REDUCED && absolute(q.num) > MOST_REDUCED)) return q;
  const common = gcd(q.num, q.den);
  return common === 1n ? q : { num: q.num / common, den: q.den / common };
}

/** re + im·i, in lowest terms unless it is long. */
export const gaussian = (re: Rational, im = FRACTION_ZERO): Gaussian => ({ re: reduced(re), im: reduced(im) });

/** The fraction num / den, for den > 0. */
export const ratio = (num: bigint, den = 1n): Gaussian => gaussian({ num, den });

/** Whether z is this integer. */
export const equals = ({ re, im }: Gaussian, k: bigint): boolean => im.num === 0n && re.num === k * re.den;

/** z as an integer, if it is one. */
export const integerOf = ({ re, im }: Gaussian): bigint | undefined =>
  im.num === 0n && re.num % re.den === 0n ? re.num / re.den : undefined;

/** a + b. */
export const plus = (a: Gaussian, b: Gaussian): Gaussian =>
  gaussian(addFractions(a.re, b.re), b.im.num === 0n ? a.im : addFractions(a.im, b.im));

/** a·b. */
export function times(a: Gaussian, b: Gaussian): Gaussian {
  if (a.im.num === 0n && b.im.num === 0n) return gaussian(multiplyFractions(a.re, b.re));
  return gaussian(
    subtractFractions(multiplyFractions(a.re, b.re), multiplyFractions(a.im, b.im)),
    addFractions(multiplyFractions(a.re, b.im), multiplyFractions(a.im, b.re)),
  );
}

/** 1 / z, for z ≠ 0. */
export function inverse({ re, im }: Gaussian): Gaussian {
  if (im.num === 0n) return { re: divideFractions({ num: 1n, den: 1n }, re), im };
  const size = addFractions(multiplyFractions(re, re), multiplyFractions(im, im));
  return gaussian(divideFractions(re, size), negateFraction(divideFractions(im, size)));
}

/** The k-th root of x ≥ 0, if it is an integer. Long numbers are not tried. */
export function wholeRoot(x: bigint, k: bigint): bigint | undefined {
  if (x < 2n || x > MOST_REDUCED) return x < 2n ? x : undefined;
  const root = k === 2n ? floorSqrt(x) : floorRoot(x, k);
  return root > 1n && root ** k === x ? root : undefined;
}

/** All the exact numbers of one formula may be so many times as long as the longest that is allowed. */
const MOST_NUMBERS = 20;

/** Holds the exact work of one formula to the limits. `subject` names the part of it that is being worked on. */
export class SizeGuard {
  private spent = 0;

  constructor(private readonly subject: () => string) {}

  /** Refuses a number of about 2^size, or one that is written with about `bits` bits. */
  admit(size: number, bits: number): void {
    const { exponent, numberLength } = currentLimits();
    if (!(Math.abs(size) * DIGITS_PER_BIT < exponent + 1))
      throw beyondLimit("exponent", `the exponent of ${this.subject()}`);
    const digits = bits * DIGITS_PER_BIT;
    this.spent += digits;
    if (!(digits <= numberLength) || this.spent > MOST_NUMBERS * numberLength) {
      throw beyondLimit("numberLength", `the length of the exact value of ${this.subject()}`);
    }
    countWork(10 * bits);
  }

  /** z, unless it is too long. */
  checked(z: Gaussian): Gaussian {
    if (!isShort(z.re) || !isShort(z.im)) this.admit(0, lengthOf(z));
    return z;
  }

  /** z^k, where z ≠ 0 or k ≥ 0. Its size is checked before it is computed. */
  power(z: Gaussian, k: bigint): Gaussian {
    if (k < 0n) return this.power(inverse(z), -k);
    if (equals(z, 0n)) return ratio(k === 0n ? 1n : 0n);
    const isUnit = lengthOf(z) === 0 && z.re.num * z.im.num === 0n;
    if (!isUnit) {
      const norm = addFractions(multiplyFractions(z.re, z.re), multiplyFractions(z.im, z.im));
      const count = Math.min(Number(k), Number.MAX_VALUE);
      this.admit((count * log2Fraction(norm)) / 2, count * Math.max(lengthOf(z), 0.5));
    }
    const n = isUnit ? k % 4n : k;
    if (z.im.num === 0n) return { re: { num: z.re.num ** n, den: z.re.den ** n }, im: FRACTION_ZERO };
    // Over one denominator, so that the sums need no cross products.
    const [x, y, den] = [z.re.num * z.im.den, z.im.num * z.re.den, (z.re.den * z.im.den) ** n];
    let [re, im] = [1n, 0n];
    for (const bit of n.toString(2)) {
      [re, im] = [re * re - im * im, 2n * re * im];
      if (bit === "1") [re, im] = [re * x - im * y, re * y + im * x];
    }
    return gaussian({ num: re, den }, { num: im, den });
  }
}

const SHORT = 1n << 60n;
const isShort = ({ num, den }: Rational): boolean => den < SHORT && num < SHORT && num > -SHORT;

/** About the bits of the longest integer in z. */
function lengthOf({ re, im }: Gaussian): number {
  return Math.max(log2Integer(re.num), log2Integer(re.den), log2Integer(im.num), log2Integer(im.den));
}
