// Proved discs for the roots of a product of polynomials, from any guesses at them.
import { negateFraction } from "../../scalar/exact/fraction.js";
import { type GaussianFloat, locate, type Located } from "../../scalar/exact/gaussian.js";
import { Horner } from "../../scalar/exact/horner.js";
import { degreeOf, type Polynomial } from "../../scalar/exact/polynomial.js";
import { isLess, type Magnitude, timesUp, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { areApart, Disc } from "../disc.js";
import { rootBound, sharpenedDiscs, valueUp, weierstrassDiscs } from "./weierstrass.js";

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
    const isReal = isRealPolynomial && isAlone && isApart(mirror);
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
  readonly #horner: Horner;
  /** The points that the discs rest on, and a bound on the value at each. They change only together. */
  #points: readonly Located[] = [];
  #values: readonly Magnitude[] = [];

  constructor(readonly given: Factor) {
    const { factor, radii, isReal = !factor.im } = given;
    this.#horner = new Horner(factor, radii);
    this.isReal = isReal;
    this.isExact = degreeOf(factor) === 1 && !radii;
    this.roots = this.rootsOf(this.isExact ? [linearRoot(factor)] : undefined);
  }

  /** Takes the guesses at the chosen roots, or at first at all, and proves new discs at this precision. */
  narrow(guesses: readonly GaussianFloat[], chosen: readonly number[], precision: number): void {
    const horner = this.#horner;
    const [points, values] = [[...this.#points], [...this.#values]];
    for (const i of points.length > 0 ? chosen : this.roots.keys()) {
      const { re, im, exponent } = guesses[i];
      if (!Number.isSafeInteger(exponent) || (re === 0n && im === 0n)) return;
      points[i] = locate({ re, im, exponent });
      values[i] = valueUp(horner, points[i], precision + 8);
    }
    const proof = weierstrassDiscs(horner, points, values);
    this.roots = this.rootsOf(
      proof && horner.radii ? sharpenedDiscs(points, proof.discs, proof.corrections) : proof?.discs,
    );
    [this.#points, this.#values] = [points, values];
  }

  /** Whether at each point the rounding error is far below the effect of the radii, so that no precision would help. */
  isSaturated(precision: number): boolean {
    const horner = this.#horner;
    return this.#points.every((point) =>
      isLess(timesUp(horner.taylor(point, precision, 0).error, 1024), horner.uncertainty(point)),
    );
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
