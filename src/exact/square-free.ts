// The square-free factors of an exact polynomial P. They are found modulo primes (Yun 1976) and guessed from those
// images. The guess is proved by multiplying it out. Its factors then have the degrees and the images that were found
// modulo a prime, where they are square-free and coprime, so they are that over the rationals too.
import { checkpoint } from "../kernel/interrupt.js";
import {
  degreeOf,
  multiplyPolynomials,
  type Polynomial,
  polynomialOf,
  withoutZeros,
  zeroRoots,
} from "../scalar/exact/polynomial.js";
import { inverseModulo, type Prime, reduce, splitPrimes } from "./modular.js";
import { reconstructFractions } from "./reconstruct.js";
import { chineseRemainder, partsOfImages, residuesOf, takePrimes } from "./residues.js";

/** A polynomial with simple roots, each of which is a root of P exactly `multiplicity` times. */
export interface SquareFreeFactor {
  readonly factor: Polynomial;
  readonly multiplicity: number;
}

/** A polynomial modulo a prime, the constant first, without leading zeros. */
type Residues = Float64Array;

/** A monic factor modulo a prime: its real parts, then any imaginary ones. */
interface Image {
  readonly parts: ArrayLike<number>;
  readonly degree: number;
  readonly multiplicity: number;
}

const trimmed = (f: Residues): Residues => f.subarray(0, f.findLastIndex((x) => x !== 0) + 1);

function monic(f: Residues, p: number): Residues {
  const inverse = inverseModulo(f[f.length - 1], p);
  return f.map((x) => reduce(x * inverse, p));
}

/** Division by a monic g. */
function divide(f: Residues, g: Residues, p: number): { quotient: Residues; rest: Residues } {
  const work = f.slice();
  const degree = g.length - 1;
  for (let k = f.length - 1; k >= degree; k--) {
    const factor = work[k];
    for (let j = 0; factor !== 0 && j < degree; j++)
      work[k - degree + j] = reduce(work[k - degree + j] - factor * g[j], p);
  }
  return { quotient: work.subarray(degree), rest: trimmed(work.subarray(0, degree)) };
}

/** The monic greatest common divisor, for a monic f. */
function common(f: Residues, g: Residues, p: number): Residues {
  while (g.length > 0) {
    if (g.length % 64 === 0) checkpoint();
    const divisor = monic(g, p);
    [f, g] = [divisor, divide(f, divisor, p).rest];
  }
  return f;
}

const derivative = (f: Residues, p: number): Residues => f.subarray(1).map((x, k) => reduce(x * (k + 1), p));

/** Monic f_1, f_2, … with f = f_1·f_2²·…, for a monic f of degree below p. */
function yun(f: Residues, p: number): Residues[] {
  const factors: Residues[] = [];
  let [rest, slope] = [f, derivative(f, p)];
  while (rest.length > 1) {
    const factor = common(rest, slope, p);
    factors.push(factor);
    rest = divide(rest, factor, p).quotient;
    const change = derivative(rest, p);
    const quotient = divide(slope, factor, p).quotient;
    slope = trimmed(change.map((x, k) => reduce((quotient.at(k) ?? 0) - x, p)));
  }
  return factors.slice(1);
}

/** The factors modulo a prime. Each complex one is split into its greatest real divisor and the rest. */
export function imagesOf(prime: Prime, residues: Float64Array, count: number): Image[] {
  const { p, root } = prime;
  const factorsAt = (i: number): Residues[] => {
    const f = residues.subarray(0, count).map((x, k) => reduce(x + i * (residues.at(count + k) ?? 0), p));
    return yun(monic(f, p), p);
  };
  const plus = factorsAt(root);
  const minus = residues.length > count ? factorsAt(-root) : plus;
  if (plus.map((f) => f.length).join() !== minus.map((f) => f.length).join()) return [];
  return plus
    .flatMap((f, k) => {
      const real = minus === plus ? f : common(f, minus[k], p);
      const rests = [f, minus[k]].map((g) => divide(g, real, p).quotient);
      return [
        { parts: real, degree: real.length - 1, multiplicity: k + 1 },
        { parts: partsOfImages(prime, rests[0], rests[1]), degree: rests[0].length - 1, multiplicity: k + 1 },
      ];
    })
    .filter(({ degree }) => degree > 0);
}

/** A score for the factors modulo a prime. An unlucky prime merges roots or makes more look real, which lowers it. */
function merit(images: readonly Image[], degree: number): number {
  return images.reduce(
    (sum, image) => sum + image.degree * (degree + (image.parts.length > image.degree + 1 ? 2 : 1)),
    0,
  );
}

const patternOf = (images: readonly Image[]): string =>
  images.map(({ parts, degree, multiplicity }) => `${parts.length} ${degree} ${multiplicity}`).join();

function isProductOf(p: Polynomial, factors: readonly SquareFreeFactor[]): boolean {
  let product = polynomialOf([1n]);
  for (const { factor, multiplicity } of factors) {
    for (let k = 0; k < multiplicity; k++) {
      checkpoint();
      product = multiplyPolynomials(product, factor);
    }
  }
  const leading = ({ re, im }: Polynomial): Polynomial => polynomialOf(re.slice(-1), im?.slice(-1));
  const [left, right] = [multiplyPolynomials(p, leading(product)), multiplyPolynomials(product, leading(p))];
  return (
    degreeOf(left) === degreeOf(right) && left.re.every((x, k) => x === right.re[k] && left.im?.[k] === right.im?.[k])
  );
}

/** The factors that the images suggest, if any. The first prime must divide none of their leading coefficients. */
function guessFactors(found: readonly { prime: Prime; images: Image[] }[]): SquareFreeFactor[] | undefined {
  const primes = found.map(({ prime }) => prime);
  const factors: SquareFreeFactor[] = [];
  for (const [k, { degree, multiplicity }] of found[0].images.entries()) {
    const { integers, modulus } = chineseRemainder(
      primes,
      found.map(({ images }) => images[k].parts),
    );
    const guess = reconstructFractions(integers, modulus);
    if (!guess || guess.denominator % BigInt(primes[0].p) === 0n) return undefined;
    factors.push({
      factor: polynomialOf(guess.numerators.slice(0, degree + 1), guess.numerators.slice(degree + 1)),
      multiplicity,
    });
  }
  return factors;
}

function factorsOf(p: Polynomial): SquareFreeFactor[] {
  const degree = degreeOf(p);
  if (degree === 0) return [];
  const [re, im] = [p.re[degree], p.im?.[degree] ?? 0n];
  const supply = splitPrimes();
  let found: { prime: Prime; images: Image[] }[] = [];
  // The loop ends: only finitely many primes are unlucky, and the supply throws when it runs out.
  for (let bits = 1; ; bits = 13 * found.length + 26) {
    for (const [prime, residues] of residuesOf(
      p.re.concat(p.im ?? []),
      takePrimes(supply, bits, [re * re + im * im]),
    )) {
      const images = imagesOf(prime, residues, degree + 1);
      const isWhole = images.length === 1 && images[0].parts.length === residues.length && images[0].degree === degree;
      if (isWhole) return [{ factor: p, multiplicity: 1 }];
      const best = found.at(0)?.images ?? [];
      if (merit(images, degree) > merit(best, degree)) found = [{ prime, images }];
      else if (images.length > 0 && patternOf(images) === patternOf(best)) found.push({ prime, images });
    }
    const guess = found.length > 0 ? guessFactors(found) : undefined;
    if (guess && isProductOf(p, guess)) return guess;
  }
}

/**
 * Coprime factors with simple roots whose powers multiply to P, up to a constant. All of that is proved. The root zero
 * has the factor x to itself, and a factor with imaginary parts has no real root.
 */
export function squareFreeFactors(p: Polynomial): SquareFreeFactor[] {
  const zeros = zeroRoots(p);
  const others = factorsOf(withoutZeros(p, zeros));
  return zeros > 0 ? [{ factor: polynomialOf([0n, 1n]), multiplicity: zeros }, ...others] : others;
}
