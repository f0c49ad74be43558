// How far the singular values and vectors of A + E can be from those of A, for |E| ≤ Δ entrywise and ε ≥ ‖Δ‖₂.
import type { Ball } from "../../matrix/long/ball.js";
import { bigFloat } from "../../scalar/big-float.js";
import { dyadicOfFraction, fractionOfDyadic, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import {
  addFractions,
  compareFractions,
  log2Fraction,
  type Rational,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
import { interval } from "../../scalar/interval.js";
import {
  addUp,
  divUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  magnitude,
  type Magnitude,
  mulUp,
  sqrtUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Bounds } from "../entrywise/bounds.js";
import { clustersOf } from "../entrywise/near-diagonal.js";

/** Exact bounds on one real number. */
export interface Range {
  readonly lower: Rational;
  readonly upper: Rational;
}

const least = (a: Rational, b: Rational): Rational => (compareFractions(a, b) <= 0 ? a : b);
const greatest = (a: Rational, b: Rational): Rational => (compareFractions(a, b) <= 0 ? b : a);

/** The numbers that are not negative and within `radius` of the range. */
export function widenedRange({ lower, upper }: Range, radius: Magnitude): Range {
  const r = fractionOfDyadic(dyadicOf(radius));
  return { lower: greatest(rational.zero, subtractFractions(lower, r)), upper: addFractions(upper, r) };
}

/** The numbers in both. */
export function commonRange(a: Range, b: Range): Range {
  return { lower: greatest(a.lower, b.lower), upper: least(a.upper, b.upper) };
}

/** The square roots of those numbers in the range that are not negative. */
export function rootOfRange({ lower, upper }: Range, bits: number): Range {
  const field = interval(bigFloat(bits));
  const root = field.sqrt(field.from({ lower, upper }));
  if (root.lower === null) throw new Error("a square is negative");
  return { lower: fractionOfDyadic(root.lower), upper: fractionOfDyadic(root.upper) };
}

/**
 * First-order ranges for the squared singular values of every member, in descending order. V is unitary, and VᴴAᴴAV is
 * zero between groups, with eigenvalues in `squares` within each. Then Vᴴ(A + E)ᴴ(A + E)V differs from that by at most
 * P + Pᵀ + DᵀD, for D = Δ·|V| and P = |AV|ᵀ·D, and is nearly diagonal.
 */
export function squaredRanges(
  radii: Bounds,
  groups: readonly { right: Ball; image: Ball; squares: Range }[],
  bits: number,
): Range[] {
  const columns = groups.flatMap((group) => {
    const { lower, upper } = group.squares;
    const centre =
      upper.num === 0n ? DYADIC_ZERO : dyadicOfFraction(upper, Math.floor(log2Fraction(upper)) - bits, "up");
    const own = { centre, width: fractionUp(subtractFractions(fractionOfDyadic(centre), lower)) };
    const [v, image] = [Bounds.ofBall(group.right), Bounds.ofBall(group.image)];
    return Array.from({ length: v.cols }, (_, j) => ({ ...own, group, v, image, j }));
  });
  const n = columns.length;
  const d = radii.times(new Bounds(n, n, (i, k) => columns[k].v.get(i, columns[k].j)));
  const p = new Bounds(n, radii.rows, (k, i) => columns[k].image.get(i, columns[k].j)).times(d);
  const own = new Bounds(n, n, (i, k) =>
    addUp(p.get(k, i), columns[i].group === columns[k].group ? columns[i].width : ZERO),
  );
  const centres = columns.map(({ centre }) => ({ re: centre, im: DYADIC_ZERO }));
  const hulls = clustersOf({ centres, bounds: own.plus(p).plus(d.transposed().times(d)) }).flatMap(({ discs }) => {
    const ranges = discs.map(({ re, radius }) => widenedRange({ lower: re, upper: re }, radius));
    const hull = ranges.reduce((a, b) => ({ lower: least(a.lower, b.lower), upper: greatest(a.upper, b.upper) }));
    return ranges.map(() => hull);
  });
  // If each value has its own bounds, the k-th largest value lies between the k-th largest lower and upper bounds.
  const sorted = (end: keyof Range): Rational[] =>
    hulls.map((hull) => hull[end]).sort((a, b) => compareFractions(b, a));
  const [lowers, uppers] = [sorted("lower"), sorted("upper")];
  return lowers.map((lower, i) => ({ lower, upper: uppers[i] }));
}

/**
 * How far each entry of k pairs of vectors can move, or undefined if that is unknown. `ranges` hold the singular values
 * of every member, the midpoint too, and the pairs belong to those from `first` on.
 *
 * X = [U; V]/√2 is invariant under [0 A; Aᴴ 0], whose other eigenvalues are singular values, their negatives, or zero.
 * If a member's stay c away from the pairs' values, ‖sin Θ‖_F ≤ √k·ε/c (Davis and Kahan), and some orthonormal basis of
 * the member's subspace is within √2 times that of X.
 */
export function vectorSpread(
  ranges: readonly Range[],
  first: number,
  k: number,
  epsilon: Magnitude,
): Magnitude | undefined {
  const inside = ranges.slice(first, first + k);
  const [lower, upper] = [
    inside.map((range) => range.lower).reduce(least),
    inside.map((range) => range.upper).reduce(greatest),
  ];
  const gaps = [
    lower,
    ...ranges.slice(0, first).map((range) => subtractFractions(range.lower, upper)),
    ...ranges.slice(first + k).map((range) => subtractFractions(lower, range.upper)),
  ];
  const gap = gaps.reduce(least);
  return gap.num > 0n ? divUp(mulUp(sqrtUp(magnitude(4 * k)), epsilon), fractionDown(gap)) : undefined;
}
