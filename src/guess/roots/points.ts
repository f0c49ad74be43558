// Rounded arithmetic on the points of the root finder, and its starting points.
import { timesPowerOfTwo } from "../../scalar/exact/double.js";
import {
  atExponent,
  differenceOf,
  type GaussianFloat,
  isZeroGaussian,
  lengthOf,
  type Located,
  log2Gaussian,
  multiplyGaussians,
  type WideComplex,
} from "../../scalar/exact/gaussian.js";
import type { Horner } from "../../scalar/exact/horner.js";
import { absolute, bitLength, floorSqrt } from "../../scalar/exact/integer.js";

/** The golden angle: its multiples favour no direction. */
export const GOLDEN_ANGLE = 2.399963;
/** The bits of a starting point. Short points are cheaper to evaluate at. */
const START_BITS = 28;
const ROOT_GUARD_BITS = 8;

/** z with at most so many bits in its longer part. */
function shortened(z: GaussianFloat, bits: number): GaussianFloat {
  return atExponent(z, z.exponent + Math.max(0, lengthOf(z) - bits));
}

/** z to the nearest multiple of about 2^unit, but not zero, where no point can be. */
export function roundedPoint(z: GaussianFloat, unit: number): GaussianFloat {
  const exponent = Math.max(z.exponent, Math.floor(unit));
  const { re, im } = atExponent(z, exponent - 1);
  const rounded = { re: (re + 1n) >> 1n, im: (im + 1n) >> 1n, exponent };
  return isZeroGaussian(rounded) ? { re: 1n, im: 0n, exponent } : rounded;
}

/** a / b to about so many bits, for b ≠ 0. */
export function divideGaussians(a: GaussianFloat, b: GaussianFloat, bits: number): GaussianFloat {
  const { re, im, exponent } = shortened(b, bits);
  const square = re * re + im * im;
  const above = multiplyGaussians(shortened(a, bits), { re, im: -im, exponent: -exponent });
  const scaled = atExponent(above, above.exponent + lengthOf(above) - bitLength(square) - bits);
  return { re: scaled.re / square, im: scaled.im / square, exponent: scaled.exponent };
}

/** A square root of z ≠ 0, with a few more bits than z. Conjugates get conjugate roots, and a real z one on an axis. */
export function squareRootOf(z: GaussianFloat): GaussianFloat {
  const { re, im, exponent } = atExponent(z, 2 * Math.floor((z.exponent - lengthOf(z) - ROOT_GUARD_BITS) / 2));
  const larger = floorSqrt(((im === 0n ? absolute(re) : floorSqrt(re * re + im * im)) + absolute(re)) >> 1n);
  const smaller = absolute(im) / (2n * larger);
  const [x, y] = re < 0n ? [smaller, larger] : [larger, smaller];
  return { re: x, im: im < 0n ? -y : y, exponent: exponent / 2 };
}

/** The precision at which a polynomial's value at z has an error of about 2^error. */
export function precisionForError(horner: Horner, z: GaussianFloat, error: number): number {
  return Math.max(1, Math.ceil(horner.log2Largest(log2Gaussian(z)) + Math.log2(horner.degree + 1) + 3 - error));
}

/** Whether two points are about 2^size apart or less. */
export function isWithin(a: Located, b: Located, size: number): boolean {
  const { x, y, e } = differenceOf(a, b);
  return x * x + y * y <= timesPowerOfTwo(1, Math.round(2 * (size - e)));
}

/** About the same number, for finite x and y. */
export function gaussianOfWide({ x, y, e }: WideComplex): GaussianFloat {
  const shift = x === 0 && y === 0 ? 0 : 52 - Math.floor(Math.log2(Math.max(Math.abs(x), Math.abs(y))));
  const whole = (part: number): bigint => BigInt(Math.round(timesPowerOfTwo(part, shift)));
  return { re: whole(x), im: whole(y), exponent: e - shift };
}

function polar(log2: number, angle: number): GaussianFloat {
  const e = Math.floor(log2);
  const z = gaussianOfWide({ x: 2 ** (log2 - e) * Math.cos(angle), y: 2 ** (log2 - e) * Math.sin(angle), e });
  return shortened(z, START_BITS);
}

/**
 * Starting points on the circles of the Newton polygon (Bini 1996), in ascending order of modulus. The coefficients
 * have these log₂ sizes, of which the first and the last must be finite.
 */
export function polygonStarts(sizes: readonly number[]): GaussianFloat[] {
  const slope = (a: number, b: number): number => (sizes[b] - sizes[a]) / (b - a);
  const hull = [0];
  for (let k = 1; k < sizes.length; k++) {
    if (sizes[k] === -Infinity) continue;
    while (hull.length > 1 && slope(hull[hull.length - 2], k) >= slope(hull[hull.length - 2], hull[hull.length - 1]))
      hull.pop();
    hull.push(k);
  }
  return hull.slice(1).flatMap((end, edge) => {
    const count = end - hull[edge];
    return Array.from({ length: count }, (_, j) =>
      polar(-slope(hull[edge], end), (2 * Math.PI * j) / count + GOLDEN_ANGLE * edge + 0.7),
    );
  });
}
