// Discs for the roots of a polynomial p of degree d, from any d distinct points. With Weierstrass's corrections
// W_i = p(z_i) / (a_d·Π_{j≠i}(z_i − z_j)), Lagrange's formula gives p(x) = a_d·Π(x − z_j)·(1 + Σ W_j / (x − z_j)).
// That is a_d times the characteristic polynomial of diag(z) − 1·Wᵀ, so by Gershgorin's theorem, by columns, the discs
// of radius |W_i| / s_i around z_i are counting, for any positive shares s_i whose sum is at most one.
import { checkpoint } from "../../kernel/interrupt.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { differenceOf, type Located } from "../../scalar/exact/gaussian.js";
import { type Horner, modulusUp } from "../../scalar/exact/horner.js";
import {
  addUp,
  divUp,
  greater,
  hypotDown,
  isLess,
  lesser,
  magnitude,
  type Magnitude,
  mulDown,
  ONE,
  sizeDown,
  sqrtDown,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { areApart, Disc, ORIGIN, type Point } from "../disc.js";

/** Covers the relative error of `differenceOf`, twice for the square, and the rounding of that square. */
const SHRINK = 1 - 1 / (1 << 26);

function squaredDistanceDown(a: Located, b: Located): Magnitude {
  const { x, y, e } = differenceOf(a, b);
  return magnitude((x * x + y * y) * SHRINK, 2 * e);
}

function pointOf({ z: { re, im, exponent } }: Located): Point {
  return { re: fractionOfDyadic({ mantissa: re, exponent }), im: fractionOfDyadic({ mantissa: im, exponent }) };
}

/** The least modulus of the leading coefficient of any member; zero if it may vanish. */
export function leadingDown({ polynomial: { re, im }, degree, radii }: Horner): Magnitude {
  const [x, y] = [re[degree], im?.[degree] ?? 0n].map((mantissa) => sizeDown({ mantissa, exponent: 0 }));
  return subDown(hypotDown(x, y), radii?.[degree] ?? ZERO);
}

/** A disc around zero that holds all roots: each has |z| ≤ 2·max |a_k / a_d|^(1/(d − k)) (Fujiwara 1916). */
export function rootBound(horner: Horner): Disc {
  const { polynomial, degree, radii } = horner;
  const leading = leadingDown(horner);
  const bounds = polynomial.re.slice(0, degree).map((re, k) => {
    const size = addUp(modulusUp({ re, im: polynomial.im?.[k] ?? 0n, exponent: 0 }), radii?.[k] ?? ZERO);
    return size.m === 0 ? ZERO : magnitude(2, Math.ceil((divUp(size, leading).e + 1) / (degree - k)));
  });
  return new Disc(ORIGIN, bounds.reduce(greater, ZERO));
}

/** Π_{j≠i} |z_i − z_j|² for each point, from below. `SHRINK` covers the rounding of each product too. */
function squaredProductsDown(points: readonly Located[]): Magnitude[] {
  const [products, exponents] = [new Float64Array(points.length).fill(1), new Float64Array(points.length)];
  // A square is zero or from 2^−40 to 8, so a product that is kept within 2^±500 neither overflows nor underflows.
  const multiply = (i: number, square: number, exponent: number): void => {
    const product = products[i] * square;
    const shift = product < 1e-150 ? 500 : product > 1e150 ? -500 : 0;
    products[i] = product * powerOfTwo(shift);
    exponents[i] += exponent - shift;
  };
  for (let i = 0; i < points.length; i++) {
    checkpoint();
    for (let j = 0; j < i; j++) {
      const { x, y, e } = differenceOf(points[i], points[j]);
      multiply(i, (x * x + y * y) * SHRINK, 2 * e);
      multiply(j, (x * x + y * y) * SHRINK, 2 * e);
    }
  }
  return points.map((_, i) => magnitude(products[i], exponents[i]));
}

/** Counting discs for every member, given bounds on its values at the points. Undefined if two points are the same. */
export function weierstrassDiscs(
  horner: Horner,
  points: readonly Located[],
  values: readonly Magnitude[],
): { discs: Disc[]; corrections: Magnitude[] } | undefined {
  const products = squaredProductsDown(points);
  if (products.some(({ m }) => m === 0)) return undefined;
  const leading = leadingDown(horner);
  const corrections = values.map((value, i) => divUp(value, mulDown(leading, sqrtDown(products[i]))));
  // Each share is the greater of 1/(4d) and (3/4)·|W_i| / Σ|W_j|, so a few poor points do not get d times their error.
  const most = divUp(timesUp(corrections.reduce(addUp), 4), magnitude(3));
  const radiusOf = (i: number): Magnitude => lesser(most, timesUp(corrections[i], 4 * points.length));
  return { discs: points.map((point, i) => new Disc(pointOf(point), radiusOf(i))), corrections };
}

/**
 * Shrinks each of the discs that meets no other. Its root x is z_i or has 1 + Σ W_j / (x − z_j) = 0, and then
 * |x − z_i| ≤ |W_i| / (1 − Σ_{j≠i} |W_j| / |x − z_j|).
 */
export function sharpenedDiscs(
  points: readonly Located[],
  discs: readonly Disc[],
  corrections: readonly Magnitude[],
): Disc[] {
  return discs.map((disc, i) => {
    checkpoint();
    let sum = ZERO;
    for (let j = 0; j < discs.length; j++) {
      if (j === i) continue;
      const distance = subDown(sqrtDown(squaredDistanceDown(points[i], points[j])), disc.radius);
      if (distance.m === 0 || !areApart(disc, discs[j])) return disc;
      sum = addUp(sum, divUp(corrections[j], distance));
    }
    const margin = subDown(ONE, sum);
    return isLess(ZERO, margin) ? new Disc(disc, lesser(disc.radius, divUp(corrections[i], margin))) : disc;
  });
}
