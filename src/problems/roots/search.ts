// Proved discs for the roots of a polynomial, at a precision that rises until they are narrow and apart.
import { LimitError } from "../../errors.js";
import type { SquareFreeFactor } from "../../exact/square-free.js";
import { Aberth, DOUBLE_BITS } from "../../guess/solve/aberth.js";
import { areApart, Disc, distanceDown, ORIGIN, separate } from "../../proof/disc.js";
import { rootBound, sharpenedDiscs, valueUp, weierstrassDiscs } from "../../proof/roots/weierstrass.js";
import { log2Fraction, negateFraction } from "../../scalar/exact/fraction.js";
import { Horner } from "../../scalar/exact/horner.js";
import { degreeOf, type Polynomial } from "../../scalar/exact/polynomial.js";
import {
  fractionDown,
  isLess,
  log2Of,
  magnitude,
  type Magnitude,
  mulDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";

/** A disc for one root of a square-free factor, which P has exactly `multiplicity` times. */
export interface DistinctRoot {
  readonly disc: Disc;
  readonly multiplicity: number;
  /** True if it is proved real, and then the centre is real. */
  readonly isReal: boolean;
}

/** The part of a budget that limits the precision. */
export interface PrecisionLimit {
  allows(bits: number): boolean;
}

const UNLIMITED: PrecisionLimit = { allows: () => true };
/** No BigInt product is practical beyond this. */
const MOST_BITS = 1 << 28;
/** The most rounds of sweeps and restarts at one precision. */
const MOST_ROUNDS = 8;

/** Counting discs for one polynomial that does not vanish at zero, which are narrowed on request. */
class RootDiscs {
  discs: readonly Disc[];
  private readonly aberth: Aberth;
  private readonly values: Magnitude[] = [];

  constructor(private readonly horner: Horner) {
    this.aberth = new Aberth(horner);
    this.discs = new Array<Disc>(horner.degree).fill(rootBound(horner));
  }

  /** Whether rounding adds next to nothing to what the uncertainty makes of each value, so that no precision would help. */
  isSaturated(precision: number): boolean {
    const { horner, aberth } = this;
    return aberth.points.every((point) =>
      isLess(timesUp(horner.taylor(point, precision, 0).error, 1024), horner.uncertainty(point)),
    );
  }

  /** Improves the chosen discs as far as this precision allows. The first call must choose all. */
  narrow(chosen: readonly number[], precision: number): void {
    const { aberth, horner, values } = this;
    const isChosen = new Set(chosen);
    for (let round = 0, isSettled = false; round < MOST_ROUNDS && !isSettled; round++) {
      const crowds = values.length > 0 ? separate(this.discs).filter((group) => group.length > 1) : [];
      for (const group of crowds.filter((crowd) => crowd.every((i) => isChosen.has(i)))) {
        if (round === 0) for (const i of group) aberth.shake(i, precision);
        aberth.restart(group, precision);
      }
      isSettled = aberth.polish(chosen, precision);
      for (const i of chosen) values[i] = valueUp(horner, aberth.points[i], precision + 8);
      const proof = weierstrassDiscs(horner, aberth.points, values);
      if (proof)
        this.discs = horner.radii ? sharpenedDiscs(aberth.points, proof.discs, proof.corrections) : proof.discs;
      else this.discs = this.discs.map(() => rootBound(horner));
    }
  }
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
    const isReal =
      isRealPolynomial && discs.every((other, j) => j === i || (areApart(mirror, other) && areApart(disc, other)));
    return { disc: isReal ? new Disc({ re: disc.re, im: rational.zero }, disc.radius) : disc, multiplicity, isReal };
  });
}

/** Whether the radius is proved to be at most 2^−bits times the centre's modulus. */
function hasBits(disc: Disc, bits: number): boolean {
  return !isLess(mulDown(magnitude(1, -bits), distanceDown(disc, ORIGIN)), disc.radius);
}

/** The precisions: doubled while roots are crowded, and then only raised by the bits that are missing. */
function nextPrecision(precision: number, missing: number): number {
  if (precision > MOST_BITS) throw new LimitError("the roots need more precision than an integer can hold");
  return Math.max(128, Math.min(2 * precision, precision + Math.ceil(Math.max(missing, 0)) + 24));
}

/** About the bits by which a disc is too wide. */
export function missingBits({ re, im, radius }: Disc, bits: number): number {
  return log2Of(radius) - Math.max(log2Fraction(re), log2Fraction(im)) + bits;
}

/**
 * Ever better discs, in one list for each factor, until they are as `rootsOfFactors` promises or the limit refuses.
 * Each list is always counting for its factor. The first stage costs next to nothing.
 */
export function* rootStages(
  factors: readonly SquareFreeFactor[],
  bits: number,
  limit = UNLIMITED,
): Generator<{ roots: DistinctRoot[][]; isFinal: boolean; missing: number }> {
  const solvers = factors.map(({ factor }) => (degreeOf(factor) > 1 ? new RootDiscs(new Horner(factor)) : undefined));
  for (let precision = 0; ;) {
    const counting = factors.map((factor, k) => solvers[k]?.discs ?? [linearRoot(factor.factor)]);
    const roots = factors.map(({ factor, multiplicity }, k) => rootsOf(!factor.im, multiplicity, counting[k]));
    const all = roots.flat();
    const crowded = new Set(
      separate(all.map(({ disc }) => disc)).flatMap((group) => (group.length > 1 ? group.map((i) => all[i]) : [])),
    );
    // A root that is not proved real must be proved not to be, so that the answer does not depend on the precision.
    const isOpen = (root: DistinctRoot, k: number): boolean =>
      crowded.has(root) ||
      (!root.isReal && !factors[k].factor.im && !isLess(root.disc.radius, fractionDown(root.disc.im)));
    const missing = roots.map((list, k) =>
      list.map((root) =>
        isOpen(root, k) ? Infinity : hasBits(root.disc, bits) ? -Infinity : missingBits(root.disc, bits),
      ),
    );
    const most = missing.flat().reduce((a, b) => Math.max(a, b), -Infinity);
    yield { roots, isFinal: most === -Infinity, missing: most };
    precision = precision === 0 ? DOUBLE_BITS : nextPrecision(precision, most);
    if (most === -Infinity || !limit.allows(precision)) return;
    for (const [k, solver] of solvers.entries()) {
      const chosen = missing[k].flatMap((lack, i) => (lack > -Infinity ? [i] : []));
      if (chosen.length > 0) solver?.narrow(chosen, precision);
    }
  }
}

/** Ever better counting discs for all polynomials within the radii, until no precision would help or the limit refuses. */
export function* uncertainStages(
  horner: Horner,
  isReal: boolean,
  bits: number,
  limit: PrecisionLimit,
): Generator<DistinctRoot[], void> {
  const solver = new RootDiscs(horner);
  const all = solver.discs.map((_, i) => i);
  for (let precision = DOUBLE_BITS; limit.allows(precision); precision = nextPrecision(precision, Infinity)) {
    solver.narrow(all, precision);
    yield rootsOf(isReal, 1, solver.discs);
    if (solver.discs.every((disc) => hasBits(disc, bits)) || solver.isSaturated(precision - 8)) return;
  }
}

/**
 * Pairwise disjoint discs, in one list for each factor, each proved to hold one distinct root and to have a radius of
 * at most 2^−bits times its centre's modulus. Zero, and the root of a linear factor, have radius 0. Every real root is
 * proved real. Undefined only if the limit refuses a precision.
 */
export function rootsOfFactors(
  factors: readonly SquareFreeFactor[],
  bits: number,
  limit?: PrecisionLimit,
): DistinctRoot[][] | undefined {
  for (const { roots, isFinal } of rootStages(factors, bits, limit)) if (isFinal) return roots;
  return undefined;
}
