// Proved discs for the roots of a product of polynomials, from any guesses at them.
import { negateFraction } from "../../scalar/exact/fraction.js";
import {
  type GaussianFloat,
  isZeroGaussian,
  locate,
  type Located,
  multiplyGaussians,
} from "../../scalar/exact/gaussian.js";
import { type Evaluation, Horner, modulusUp } from "../../scalar/exact/horner.js";
import { degreeOf, inSquares, type Polynomial } from "../../scalar/exact/polynomial.js";
import { addUp, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { areApart, Disc } from "../disc.js";
import { rootBound, sharpenedDiscs, weierstrassDiscs } from "./weierstrass.js";

/** A disc for one root of a square-free factor, which P has exactly `multiplicity` times. */
export interface DistinctRoot {
  readonly disc: Disc;
  readonly multiplicity: number;
  /** True if it meets no other disc of its factor, and so holds just one of that factor's roots. */
  readonly isAlone: boolean;
  /** True if it is proved real, and then the centre is real. */
  readonly isReal: boolean;
}

/** A polynomial, or all within some radii of it, and how often it is a factor. */
export interface Factor {
  readonly factor: Polynomial;
  readonly multiplicity: number;
  readonly radii?: readonly Magnitude[];
  /** Whether every member is real. By default, whether the polynomial is. */
  readonly isReal?: boolean;
}

/** A point, and a bound on the value of every member there. */
interface BoundedPoint {
  readonly point: Located;
  readonly bound: Magnitude;
}

/** The root of a·x + b, which is −b·ā / |a|². */
function linearRoot({ re: [b, a], im }: Polynomial): Disc {
  if (!im) return new Disc({ re: { num: a < 0n ? b : -b, den: a < 0n ? -a : a }, im: rational.zero }, ZERO);
  const den = a * a + im[1] * im[1];
  return new Disc({ re: { num: -b * a - im[0] * im[1], den }, im: { num: b * im[1] - im[0] * a, den } }, ZERO);
}

/**
 * A real polynomial has the conjugate of each root too. So if neither a counting disc nor its mirror image meets
 * another, its root is real. That root is no further from the real part of the centre, so the disc moves there.
 */
function rootsOf(isRealPolynomial: boolean, multiplicity: number, discs: readonly Disc[]): DistinctRoot[] {
  return discs.map((disc, i) => {
    const mirror = new Disc({ re: disc.re, im: negateFraction(disc.im) }, disc.radius);
    const isApart = (own: Disc): boolean => discs.every((other, j) => j === i || areApart(own, other));
    const isAlone = isApart(disc);
    const isReal = isRealPolynomial && isAlone && !areApart(disc, mirror) && (disc.im.num === 0n || isApart(mirror));
    return {
      disc: isReal ? new Disc({ re: disc.re, im: rational.zero }, disc.radius) : disc,
      multiplicity,
      isAlone,
      isReal,
    };
  });
}

/** The roots of one factor, which does not vanish at zero unless it is linear and exact. */
export class FactorRoots {
  /** Their discs are always counting for the factor. */
  roots: readonly DistinctRoot[];
  /** Whether the discs need no guess, as they are exact. */
  readonly isExact: boolean;
  readonly isReal: boolean;
  /** The factor, or q if it is exactly q(x²). */
  readonly evaluated: Polynomial;
  readonly #horner: Horner;
  readonly #half: Horner | undefined;
  readonly #placed: BoundedPoint[] = [];
  #kept: readonly BoundedPoint[] | undefined;

  constructor(readonly given: Factor) {
    const { factor, radii, isReal = !factor.im } = given;
    this.#horner = new Horner(factor, radii);
    this.evaluated = (radii ? undefined : inSquares(factor)) ?? factor;
    this.#half = this.evaluated === factor ? undefined : new Horner(this.evaluated);
    this.isReal = isReal;
    this.isExact = degreeOf(factor) === 1 && !radii;
    this.roots = this.rootsOf(this.isExact ? [linearRoot(factor)] : undefined);
  }

  /**
   * Takes a guess for the root `index` of `evaluated`, or if that is q a square root of one, and returns the value there.
   * If the midpoint is real, the conjugate may serve for the root `mirror`, as it has the same bound.
   */
  place(index: number, { re, im, exponent }: GaussianFloat, precision: number, mirror?: number): Evaluation {
    const horner = this.#half ?? this.#horner;
    const z = { re, im, exponent };
    const isIndex = (i: number): boolean => Number.isInteger(i) && i >= 0 && i < horner.degree;
    // Sums of exponents of 32 bits are exact in doubles.
    const areShort = (exponent | 0) === exponent && (precision | 0) === precision;
    if (!isIndex(index) || !areShort || isZeroGaussian(z)) throw new Error("a malformed guess");
    const found = horner.valueAt(this.#half ? multiplyGaussians(z, z) : z, precision);
    const bound = addUp(addUp(modulusUp(found.value), found.error), horner.uncertainty(z));
    const put = (i: number, y: bigint): void => {
      this.#placed[i] = { point: locate({ re, im: y, exponent }), bound };
      if (this.#half) this.#placed[i + horner.degree] = { point: locate({ re: -re, im: -y, exponent }), bound };
    };
    put(index, im);
    if (mirror !== undefined && isIndex(mirror) && !horner.polynomial.im) put(mirror, -im);
    return { value: found.value, error: { ...found.error } };
  }

  /** Keeps the guesses as they stand for `prove`, if every root has one. Half of a round of new ones proves little. */
  keep(): void {
    if (Object.keys(this.#placed).length === this.#horner.degree) this.#kept = [...this.#placed];
  }

  /** Proves new discs around the guesses that were kept. */
  prove(): void {
    const [horner, kept] = [this.#horner, this.#kept];
    if (!kept) return;
    const [points, bounds] = [kept.map(({ point }) => point), kept.map(({ bound }) => bound)];
    const proof = weierstrassDiscs(horner, points, bounds);
    this.#kept = undefined;
    if (proof)
      this.roots = this.rootsOf(horner.radii ? sharpenedDiscs(points, proof.discs, proof.corrections) : proof.discs);
  }

  /** Without discs, each root gets the one that holds them all. */
  private rootsOf(discs?: readonly Disc[]): DistinctRoot[] {
    const horner = this.#horner;
    return rootsOf(
      this.isReal,
      this.given.multiplicity,
      discs ?? new Array<Disc>(horner.degree).fill(rootBound(horner)),
    );
  }
}
