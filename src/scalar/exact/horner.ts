// Horner's rule at a chosen precision, with no normalizing. Partial sum k is an integer times its own power of two,
// chosen so that one unit of it, times |z|^k, is about 2^−precision of the polynomial's largest term at the point z.
import { countWork } from "../../kernel/interrupt.js";
import { addUp, greater, hypotUp, magnitude, type Magnitude, mulUp, sizeUp, ZERO } from "../magnitude.js";
import { timesPowerOfTwo } from "./double.js";
import { type GaussianFloat, gaussianOfWide, type Located, log2Wide, type WideComplex, wideOf } from "./gaussian.js";
import { degreeOf, type Polynomial } from "./polynomial.js";

/** |z|, from above. */
export function modulusUp({ re, im, exponent }: GaussianFloat): Magnitude {
  return hypotUp(sizeUp({ mantissa: re, exponent }), sizeUp({ mantissa: im, exponent }));
}

/** Evaluates one polynomial, or all whose coefficients are within `radii` of its own, at points other than zero. */
export class Horner {
  readonly degree: number;
  /** About log₂ of each coefficient's modulus, or of its radius if that is greater. */
  readonly sizes: readonly number[];
  private readonly wide: readonly WideComplex[];

  constructor(
    readonly polynomial: Polynomial,
    readonly radii?: readonly Magnitude[],
  ) {
    this.degree = degreeOf(polynomial);
    this.wide = polynomial.re.map((re, k) => wideOf({ re, im: polynomial.im?.[k] ?? 0n, exponent: 0 }));
    this.sizes = this.wide.map((a, k) => Math.max(log2Wide(a), radii?.[k].e ?? -Infinity));
  }

  /** The exponent of the unit of each partial sum. */
  private units({ wide }: Located, precision: number): number[] {
    const step = log2Wide(wide);
    const largest = this.sizes.reduce((most, size, k) => Math.max(most, size + k * step), -Infinity);
    return this.sizes.map((_, k) => Math.floor(largest - precision - k * step));
  }

  /** How far the value at z of any member may be from that of the polynomial itself. */
  uncertainty({ z }: Located): Magnitude {
    if (!this.radii) return ZERO;
    const modulus = modulusUp(z);
    return this.radii.reduceRight((sum, radius) => addUp(mulUp(sum, modulus), radius));
  }

  /** About the first `count` Taylor coefficients at a point. The first, the value, is proved to be within `error`. */
  taylor(point: Located, precision: number, count: number): { terms: GaussianFloat[]; error: Magnitude } {
    const { degree, polynomial } = this;
    const { re: x, im: y, exponent } = point.z;
    const units = this.units(point, precision);
    const drops = units.map((unit, k) => BigInt(k < degree ? unit - units[k + 1] - exponent : 0));
    const re = polynomial.re.map((a, k) => a >> BigInt(units[k]));
    const im = polynomial.im?.map((a, k) => a >> BigInt(units[k])) ?? re.map(() => 0n);
    for (let j = 0; j < count; j++) {
      for (let k = degree - 1; k >= j; k--) {
        countWork(10 * precision);
        re[k] += (re[k + 1] * x - im[k + 1] * y) >> drops[k];
        im[k] += (re[k + 1] * y + im[k + 1] * x) >> drops[k];
      }
    }
    // Each part of each sum is rounded twice, and 2√2 < 3.
    const modulus = modulusUp(point.z);
    const error = units.reduceRight((sum, unit) => addUp(mulUp(sum, modulus), magnitude(3, unit)), ZERO);
    return { terms: units.slice(0, count).map((unit, k) => ({ re: re[k], im: im[k], exponent: unit })), error };
  }

  /** As `taylor` for the value and the slope, in doubles. Here `error` is only an estimate. */
  roughly(point: Located): { terms: GaussianFloat[]; error: Magnitude } {
    const { x, y, e } = point.wide;
    const units = this.units(point, 0);
    let [re, im, slopeRe, slopeIm, total] = [0, 0, 0, 0, 0];
    for (let k = this.degree; k >= 0; k--) {
      // The slope is kept in the unit of the value over 2^e.
      const scale = k < this.degree ? timesPowerOfTwo(1, units[k + 1] + e - units[k]) : 0;
      const [u, v] = [x * scale, y * scale];
      const a = this.wide[k];
      const weight = a.x === 0 && a.y === 0 ? 0 : timesPowerOfTwo(1, a.e - units[k]);
      const nextSlope = slopeRe * u - slopeIm * v + re * scale;
      slopeIm = slopeRe * v + slopeIm * u + im * scale;
      slopeRe = nextSlope;
      const next = re * u - im * v + a.x * weight;
      im = re * v + im * u + a.y * weight;
      re = next;
      total += Math.abs(re) + Math.abs(im);
    }
    const terms = [
      { x: re, y: im, e: units[0] },
      { x: slopeRe, y: slopeIm, e: units[0] - e },
    ];
    return {
      terms: terms.map(gaussianOfWide),
      error: greater(magnitude(total, units[0] - 50), magnitude(1, units[0] - 50)),
    };
  }
}
