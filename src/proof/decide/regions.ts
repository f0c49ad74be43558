// Regions of the plane, and how many eigenvalues they hold: from discs, or exactly from a polynomial.
import { squareFreeFactors } from "../../exact/square-free.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { Complex } from "../../scalar/complex.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import {
  addFractions,
  compareFractions,
  multiplyFractions,
  negateFraction,
  type Rational,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import {
  clearDenominators,
  degreeOf,
  multiplyPolynomials,
  type Polynomial,
  polynomialOf,
  zeroRoots,
} from "../../scalar/exact/polynomial.js";
import { dyadicOf } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { areApart, type Disc, ORIGIN, type Point } from "../disc.js";
import { type DistinctRoot, FactorRoots } from "../roots/discs.js";

/** Narrows the discs of some roots until `isEnough` holds, or gives up. The caller tests the discs again itself. */
export type RootNarrower = (provers: readonly FactorRoots[], isEnough: () => boolean) => void;

/** A set of complex numbers. */
export interface Region {
  /** True only if the disc, or with `isReal` its real points, lies inside; false only if outside. */
  holds(disc: Disc, isReal: boolean): boolean | undefined;
  /** Real points of the boundary. The search tests exactly whether they are eigenvalues, which no disc can settle. */
  readonly boundaryPoints: readonly Rational[];
  /** If the boundary is not known exactly: about log₂ of how far it may move. */
  readonly blur?: number;
  /** How many roots lie inside, exactly. Undefined if `narrow` gives up first. */
  countRoots(p: Polynomial, narrow: RootNarrower): number | undefined;
}

const { zero, one } = rational;
const point = (re: Rational, im = zero): Point => ({ re, im });
const square = (q: Rational): Rational => multiplyFractions(q, q);
const radiusOf = ({ radius }: Disc): Rational => fractionOfDyadic(dyadicOf(radius));
const isAtMost = (a: Rational, b: Rational, isStrict: boolean): boolean => compareFractions(a, b) < (isStrict ? 0 : 1);

/** (c + d·w)^n · P((a + b·w) / (c + d·w)), up to a constant. A root at b/d lowers the degree. */
function substituted(p: Polynomial, map: readonly [a: Point, b: Point, c: Point, d: Point]): Polynomial {
  const { numerators: k } = clearDenominators(map.flatMap(({ re, im }) => [re, im]));
  const [above, below] = [0, 4].map((at) => polynomialOf([k[at], k[at + 2]], [k[at + 1], k[at + 3]]));
  const constant = (j: number): Polynomial => polynomialOf([p.re[j]], [p.im?.[j] ?? 0n]);
  let [sum, power] = [constant(degreeOf(p)), below];
  for (let j = degreeOf(p) - 1; j >= 0; j--, power = multiplyPolynomials(power, below)) {
    checkpoint();
    const [x, y] = [multiplyPolynomials(sum, above), multiplyPolynomials(constant(j), power)];
    const part = (name: keyof Complex<bigint>): bigint[] =>
      x.re.map((_, i) => (x[name]?.[i] ?? 0n) + (y[name]?.[i] ?? 0n));
    sum = polynomialOf(part("re"), part("im"));
  }
  const length = sum.re.findLastIndex((x, i) => x !== 0n || (sum.im?.[i] ?? 0n) !== 0n) + 1;
  return polynomialOf(sum.re.slice(0, length), sum.im?.slice(0, length));
}

const shiftedTo = (p: Polynomial, origin: Point): Polynomial =>
  substituted(p, [origin, point(one), point(one), point(zero)]);

/** Counts the roots that pass a test, with multiplicity. The discs are narrowed until the test decides each root. */
function countWhere(
  p: Polynomial,
  narrow: RootNarrower,
  test: (root: DistinctRoot) => boolean | undefined,
): number | undefined {
  const provers = squareFreeFactors(p).map((factor) => new FactorRoots(factor));
  const count = (): number | undefined => {
    const roots = provers.flatMap((prover) => prover.roots);
    const answers = roots.map((root) => (root.isAlone ? test(root) : undefined));
    return answers.includes(undefined)
      ? undefined
      : roots.reduce((sum, root, k) => sum + (answers[k] ? root.multiplicity : 0), 0);
  };
  narrow(provers, () => count() !== undefined);
  return count();
}

/** Tests whether a root is real and, if `least` is given, also ≥ 0 (for `least` = 0) or > 0 (for `least` = 1). */
function isRealFrom(least?: bigint): (root: DistinctRoot) => boolean | undefined {
  return (root) => {
    const { disc, isReal } = root;
    if (!isReal) return isOffAxis(1)(root) === undefined ? undefined : false;
    if (least === undefined) return true;
    return disc.radius.m === 0 || areApart(disc, ORIGIN) ? disc.re.num >= least : undefined;
  };
}

/** Whether a root lies strictly above the real axis, or for the sign −1 below it. */
function isOffAxis(sign: 1 | -1): (root: DistinctRoot) => boolean | undefined {
  return ({ disc, isReal }) => {
    if (isReal) return false;
    return isAtMost(square(disc.im), square(radiusOf(disc)), false) ? undefined : disc.im.num > 0n === sign > 0;
  };
}

/** The open half-plane where the real part has this sign. */
export function halfPlane(sign: 1 | -1): Region {
  return {
    boundaryPoints: [],
    holds(disc) {
      const [depth, r] = [sign > 0 ? disc.re : negateFraction(disc.re), radiusOf(disc)];
      return isAtMost(r, depth, true) ? true : isAtMost(depth, negateFraction(r), false) ? false : undefined;
    },
    // λ = −i·w has the real part Im w.
    countRoots: (p, narrow) =>
      countWhere(
        substituted(p, [point(zero), point(zero, negateFraction(one)), point(one), point(zero)]),
        narrow,
        isOffAxis(sign),
      ),
  };
}

/** The open or closed disc. An open one must have a positive radius. */
export function discRegion(centre: Point, radius: Rational, isOpen: boolean): Region {
  const rim = point(addFractions(centre.re, radius), centre.im);
  return {
    boundaryPoints: centre.im.num === 0n ? [rim.re, subtractFractions(centre.re, radius)] : [],
    holds(disc) {
      const distance = addFractions(
        square(subtractFractions(disc.re, centre.re)),
        square(subtractFractions(disc.im, centre.im)),
      );
      const room = subtractFractions(radius, radiusOf(disc));
      if (room.num >= 0n && isAtMost(distance, square(room), isOpen)) return true;
      return isAtMost(square(addFractions(radius, radiusOf(disc))), distance, !isOpen) ? false : undefined;
    },
    countRoots(p, narrow) {
      if (radius.num === 0n) return zeroRoots(shiftedTo(p, centre));
      // λ = c + r·(w − i)/(w + i) is inside the circle for Im w > 0, and outside for Im w < 0. Its pole is w = −i.
      const start = point(negateFraction(centre.im), subtractFractions(centre.re, radius));
      const count = countWhere(
        substituted(p, [start, rim, point(zero, one), point(one)]),
        narrow,
        isOffAxis(isOpen ? 1 : -1),
      );
      return isOpen || count === undefined ? count : degreeOf(p) - count;
    },
  };
}

/** The real numbers from `lower` to `upper`, both included; a missing end is infinite. */
export function realInterval(lower: Rational | undefined, upper: Rational | undefined): Region {
  return {
    boundaryPoints: [lower, upper].flatMap((end) => end ?? []),
    holds(disc, isReal) {
      const r = radiusOf(disc);
      const [left, right] = [subtractFractions(disc.re, r), addFractions(disc.re, r)];
      if ((lower && isAtMost(right, lower, true)) || (upper && isAtMost(upper, left, true))) return false;
      if (isAtMost(square(r), square(disc.im), true)) return false;
      const isWithin = (!lower || isAtMost(lower, left, false)) && (!upper || isAtMost(right, upper, false));
      return isWithin && (isReal || r.num === 0n) ? true : undefined;
    },
    countRoots(p, narrow) {
      const beyond = (end: Rational | undefined, least: bigint): number | undefined =>
        countWhere(shiftedTo(p, point(end ?? zero)), narrow, isRealFrom(end && least));
      const [from, past] = [beyond(lower, 0n), upper ? beyond(upper, 1n) : 0];
      return from === undefined || past === undefined ? undefined : from - past;
    },
  };
}

/** A region that contains `inner`, which may be empty, and lies in `outer`. */
export function betweenRegions(inner: Region | undefined, outer: Region, blur: number): Region {
  return {
    blur,
    boundaryPoints: [],
    holds: (disc, isReal) =>
      inner?.holds(disc, isReal) ? true : outer.holds(disc, isReal) === false ? false : undefined,
    countRoots(p, narrow) {
      const most = outer.countRoots(p, narrow);
      return most === (inner ? inner.countRoots(p, narrow) : 0) ? most : undefined;
    },
  };
}
