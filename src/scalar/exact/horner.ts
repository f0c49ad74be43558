// Horner's rule at a chosen precision, with no normalizing. Partial sum k is an integer times its own power of two,
// chosen so that one unit of it, times |z|^k, is about 2^−precision of the polynomial's largest term at the point z.
// It divides by x² − u·x + v = (x − z)(x − z̄), which halves the products (Goertzel 1958): b_k = a_k + u·b_{k+1} −
// v·b_{k+2}, and p(z) = b_0 − z̄·b_1. As u and v are exact, a rounding of b_k is the same as a change of a_k.
import { countWork } from "../../kernel/interrupt.js";
import { addUp, hypotUp, magnitude, type Magnitude, mulUp, sizeUp, sumSlack, ZERO } from "../magnitude.js";
import { timesPowerOfTwo } from "./double.js";
import { addGaussians, conjugateGaussian, type GaussianFloat, log2Gaussian, multiplyGaussians } from "./gaussian.js";
import { degreeOf, type Polynomial } from "./polynomial.js";

/** A value of a polynomial, and a bound on its error. */
export interface Evaluation {
  readonly value: GaussianFloat;
  readonly error: Magnitude;
}

/** Converting a shift costs as much as making it, so the short ones are kept. */
const KEPT_SHIFTS = 4096;
const shifts = new Array<bigint | undefined>(2 * KEPT_SHIFTS);

/** ⌊x / 2^k⌋. */
function shifted(x: bigint, k: number): bigint {
  return x >> (Math.abs(k) < KEPT_SHIFTS ? (shifts[k + KEPT_SHIFTS] ??= BigInt(k)) : BigInt(k));
}

/** |z|, from above. */
export function modulusUp({ re, im, exponent }: GaussianFloat): Magnitude {
  return hypotUp(sizeUp({ mantissa: re, exponent }), sizeUp({ mantissa: im, exponent }));
}

/** b_0 and b_1 for real coefficients, in their units. For a real z it is the plain rule, and b_0 is the value. */
function lastSums(a: readonly bigint[], { re, im, exponent }: GaussianFloat, units: Float64Array): bigint[] {
  const [u, v] = im === 0n ? [re, 0n] : [2n * re, re * re + im * im];
  let near = 0n;
  let far = 0n;
  for (let k = a.length - 1; k >= 0; k--) {
    let sum = shifted(u * near, units[k] - units[k + 1] - exponent);
    if (v !== 0n) sum -= shifted(v * far, units[k] - units[k + 2] - 2 * exponent);
    far = near;
    near = a[k] === 0n ? sum : sum + shifted(a[k], units[k]);
  }
  return [near, far];
}

/** Evaluates one polynomial, or all whose coefficients are within `radii` of its own, at points other than zero. */
export class Horner {
  readonly degree: number;
  /** About log₂ of each coefficient's modulus, or of its radius if that is greater. */
  readonly sizes: readonly number[];

  constructor(
    readonly polynomial: Polynomial,
    readonly radii?: readonly Magnitude[],
  ) {
    this.degree = degreeOf(polynomial);
    this.sizes = polynomial.re.map((re, k) =>
      Math.max(log2Gaussian({ re, im: polynomial.im?.[k] ?? 0n, exponent: 0 }), radii?.[k].e ?? -Infinity),
    );
  }

  /** About log₂ of the largest term at a point of modulus 2^size. */
  log2Largest(size: number): number {
    let largest = -Infinity;
    for (let k = 0; k <= this.degree; k++) largest = Math.max(largest, this.sizes[k] + k * size);
    return largest;
  }

  /** How far the value at z of any member may be from that of the polynomial itself. */
  uncertainty(z: GaussianFloat): Magnitude {
    if (!this.radii) return ZERO;
    const modulus = modulusUp(z);
    return this.radii.reduceRight((sum, radius) => addUp(mulUp(sum, modulus), radius));
  }

  /** The value of the polynomial itself. */
  valueAt(z: GaussianFloat, precision: number): Evaluation {
    const { degree, polynomial } = this;
    countWork(degree * (500 + precision * (1 + precision / 1000)));
    const [size, { m, e }] = [log2Gaussian(z), modulusUp(z)];
    const top = this.log2Largest(size) - precision;
    const units = new Float64Array(degree + 3);
    // Σ 2^units[k]·|z|^k, by Horner's rule in the current unit. It is at least one, so no underflow matters.
    let total = 0;
    for (let k = degree + 2; k >= 0; k--) {
      units[k] = Math.floor(top - k * size);
      if (k <= degree) total = 1 + timesPowerOfTwo(total * m, units[k + 1] + e - units[k]);
    }
    const [re, im] = [lastSums(polynomial.re, z, units), polynomial.im && lastSums(polynomial.im, z, units)];
    const [last, before] = [0, 1].map((k) => ({ re: re[k], im: im?.[k] ?? 0n, exponent: units[k] }));
    return {
      value: z.im === 0n ? last : addGaussians(last, -1n, multiplyGaussians(conjugateGaussian(z), before)),
      // Each part of each sum is rounded down twice and up once, and 2√2 < 3.
      error: magnitude(3 * total * (1 + sumSlack(2 * degree + 2)), units[0]),
    };
  }
}
