// The differences of long points, to the precision of doubles and at any scale.
import { countWork } from "../../kernel/interrupt.js";
import { powerOfTwo, timesPowerOfTwo } from "../../scalar/exact/double.js";
import {
  addGaussians,
  atExponent,
  type GaussianFloat,
  lengthOf,
  type WideComplex,
  wideOf,
} from "../../scalar/exact/gaussian.js";

/** Exponents are multiples of this, so that nearly all numbers of one problem have the same. */
const EXPONENT_STEP = 256;
/** Two points are subtracted exactly if their squared distance is a smaller share than this of their squared size. */
const LEAST_SQUARE = powerOfTwo(-100);

/** The shared exponent for a number of about 2^size. */
export const sharedExponent = (size: number): number => EXPONENT_STEP * Math.round(size / EXPONENT_STEP) + 0;

/** Some points, each also as the sum of two complex doubles times a power of two. */
export class Differences {
  /** After `from(i)`, z_i − z_j is (x[j] + y[j]·i)·2^e[j], where the doubles are within 2^±180. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly e: Float64Array;
  /** For each point, the leading doubles of its two parts, then the trailing ones, and the exponent. */
  private readonly parts: Float64Array;

  constructor(private readonly points: readonly GaussianFloat[]) {
    [this.x, this.y, this.e] = [0, 1, 2].map(() => new Float64Array(points.length));
    this.parts = new Float64Array(5 * points.length);
    points.forEach((z, i) => {
      const size = z.exponent + lengthOf(z);
      const { re, im, exponent } = atExponent(z, size - 106);
      const [x, y, e] = [Number(re), Number(im), sharedExponent(size)];
      const scale = powerOfTwo(exponent - e);
      this.parts.set([x * scale, y * scale, Number(re - BigInt(x)) * scale, Number(im - BigInt(y)) * scale, e], 5 * i);
    });
  }

  /** Fills `x`, `y` and `e` for the point i. */
  from(i: number): void {
    const { x, y, e, parts } = this;
    countWork(40 * x.length);
    const re = parts[5 * i];
    const im = parts[5 * i + 1];
    const lowRe = parts[5 * i + 2];
    const lowIm = parts[5 * i + 3];
    const exponent = parts[5 * i + 4];
    const least = (re * re + im * im) * LEAST_SQUARE;
    for (let j = 0, at = 0; j < x.length; j++, at += 5) {
      const u = re - parts[at] + (lowRe - parts[at + 2]);
      const v = im - parts[at + 1] + (lowIm - parts[at + 3]);
      x[j] = u;
      y[j] = v;
      e[j] = exponent;
      if (j !== i && !(parts[at + 4] === exponent && u * u + v * v > least)) this.subtractWidely(i, j);
    }
  }

  /** Π_{j≠i} (z_i − z_j), and log₂ of the least modulus of its factors. */
  productAt(i: number): { product: WideComplex; nearest: number } {
    this.from(i);
    const { x, y, e } = this;
    // prettier-ignore
    let re = 1, im = 0, exponent = 0, least = Infinity, nearest = Infinity;
    for (let j = 0; j < x.length; j++) {
      if (j === i) continue;
      const square = x[j] * x[j] + y[j] * y[j];
      if (e[j] !== e[i]) nearest = Math.min(nearest, e[j] + Math.log2(square) / 2);
      else if (square < least) least = square;
      const next = re * x[j] - im * y[j];
      im = re * y[j] + im * x[j];
      re = next;
      exponent += e[j];
      const size = Math.abs(re) + Math.abs(im);
      if (size > 1e-40 && size < 1e40) continue;
      const shift = size > 0 ? Math.round(Math.log2(size)) : 0;
      re *= powerOfTwo(-shift);
      im *= powerOfTwo(-shift);
      exponent += shift;
    }
    return { product: { x: re, y: im, e: exponent }, nearest: Math.min(nearest, e[i] + Math.log2(least) / 2) };
  }

  /** One difference, for points that differ in scale or agree in many bits. */
  private subtractWidely(i: number, j: number): void {
    const { parts, points } = this;
    const [a, b] = [5 * i, 5 * j];
    let e = Math.max(parts[a + 4], parts[b + 4]);
    const s = timesPowerOfTwo(1, parts[a + 4] - e);
    const t = timesPowerOfTwo(1, parts[b + 4] - e);
    let x = parts[a] * s - parts[b] * t + (parts[a + 2] * s - parts[b + 2] * t);
    let y = parts[a + 1] * s - parts[b + 1] * t + (parts[a + 3] * s - parts[b + 3] * t);
    if (!(x * x + y * y > ((parts[a] * s) ** 2 + (parts[a + 1] * s) ** 2) * LEAST_SQUARE)) {
      countWork(2000);
      ({ x, y, e } = wideOf(addGaussians(points[i], -1n, points[j])));
    }
    this.x[j] = x;
    this.y[j] = y;
    this.e[j] = e;
  }
}
