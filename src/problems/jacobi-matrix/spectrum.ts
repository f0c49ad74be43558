// The nodes and weights of an irreducible Jacobi matrix: a guess by QL, Newton's method in fixed point, and the proof.
import { golubWelsch, newtonStep, type Rule, scaledDown, twistRow } from "../../guess/golub-welsch.js";
import { type Datum, isExact, midpoint, signOf } from "../../matrix/real-data.js";
import { isSingular, mapTridiagonal, type RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { intervalAround } from "../../proof/nonlinear/krawczyk.js";
import {
  evaluate,
  type Evaluation,
  type FixedJacobi,
  fixedJacobi,
  gapsOf,
  mirrored,
  nodeRadius,
  weightFactor,
} from "../../proof/quadrature/jacobi-matrix.js";
import { mayBeZero } from "../../proof/result/real-enclosure.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { doubleDouble } from "../../scalar/double-double.js";
import { type BigFloat, DYADIC_ZERO, dyadicOfFraction } from "../../scalar/exact/dyadic.js";
import { type Rational, shiftFraction, subtractFractions } from "../../scalar/exact/fraction.js";
import { absolute } from "../../scalar/exact/integer.js";
import { float64 } from "../../scalar/float64.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import {
  addUp,
  divUp,
  fractionDown,
  fractionUp,
  greater,
  magnitude,
  type Magnitude,
  mulUp,
  sqrtDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";

type Box = Interval<BigFloat>;

/** An eigenvalue to the precision of the guess, a row where its eigenvector is large, and the slope of that row's pivot. */
interface Start {
  readonly x: Rational;
  readonly slope: Rational;
  readonly row: number;
}

const MOST_NEWTON_STEPS = 40;
/** A correction of so many units is not worth another step. The guard bits allow for it. */
const CLOSE_ENOUGH = 1n << 16n;

/** The bits that the proof loses at order n, if the gaps are about 1 / n². */
export const guardBitsFor = (n: number): number => 24 + Math.ceil(5 * Math.log2(n + 1));

/** Starts for the eigenvalues from `first` on, or undefined if this arithmetic cannot separate them well. */
function startsIn<T>(
  low: RoundedArithmetic<T>,
  exact: RootFreeTridiagonal<Rational>,
  first: number,
): Start[] | undefined {
  const matrix = mapTridiagonal(exact, low.from);
  const nodes = golubWelsch(low, matrix)?.nodes;
  if (!nodes) return undefined;
  const gaps = nodes.slice(1).map((x, j) => low.log2(low.sub(x, nodes[j])));
  // Near enough for one eigenvector to dominate, and far enough to be above the noise.
  const offsets = nodes.map((_, j) => Math.min(gaps[j - 1] ?? 0, gaps[j] ?? 0) - Math.log2(nodes.length) - 3);
  if (!offsets.every((offset) => offset > 3 - low.precision)) return undefined;
  // Two steps in doubleDouble cost less than one in BigInt.
  const fine: RoundedArithmetic<unknown> = low.precision < doubleDouble.precision ? doubleDouble : low;
  const finer = mapTridiagonal(exact, fine.from);
  const starts = nodes.slice(first).map((node, j) => {
    const row = twistRow(low, matrix, low.add(node, low.ldexp(low.one, Math.floor(offsets[first + j]))));
    const near = newtonStep(fine, finer, fine.from(low.toRational(node)), row).x;
    return { ...newtonStep(fine, finer, near, row), row };
  });
  if (!starts.every(({ x, slope }) => fine.isFinite(x) && fine.isFinite(slope))) return undefined;
  return starts.map(({ x, slope, row }) => ({ x: fine.toRational(x), slope: fine.toRational(slope), row }));
}

/** The residual of `evaluate` alone, in a third of its time. */
function residualAt({ diagonal, offDiagonalSquares }: FixedJacobi, x: bigint, row: number): bigint {
  let [down, up] = [0n, 0n];
  for (let k = 0; k < row; k++) down = offDiagonalSquares[k] / (x - diagonal[k] - down || 1n);
  for (let k = diagonal.length - 1; k > row; k--) up = offDiagonalSquares[k - 1] / (x - diagonal[k] - up || 1n);
  return x - diagonal[row] - down - up;
}

/** Takes one Newton step at each of the rising precisions, the first with the guess's slope, and then as many as help. */
function refine(levels: readonly FixedJacobi[], { x: guess, slope, row }: Start): Evaluation {
  let level = levels[0];
  let x = dyadicOfFraction(guess, -level.bits, "nearest").mantissa;
  x -= (residualAt(level, x, row) * slope.den) / slope.num;
  for (let step = 1; ; step++) {
    const next = levels[Math.min(step, levels.length - 1)];
    x <<= BigInt(next.bits - level.bits);
    level = next;
    const at = evaluate(level, x, row);
    const correction = (at.residual << BigInt(level.bits)) / at.norm;
    const isLast = step >= levels.length - 1;
    if (isLast && (absolute(correction) < CLOSE_ENOUGH || step > MOST_NEWTON_STEPS)) return at;
    x -= correction;
  }
}

/** The distance in norm from the matrix of midpoints to any member. |√a − √b| ≤ |a − b| / √b. */
function spreadOf({ diagonal, offDiagonalSquares }: RootFreeTridiagonal<Datum>): Magnitude {
  const width = (x: Datum): Magnitude => (isExact(x) ? ZERO : fractionUp(subtractFractions(x.upper, x.lower)));
  const beside = offDiagonalSquares.map((x) => divUp(width(x), sqrtDown(fractionDown(x.lower))));
  return addUp(timesUp(diagonal.map(width).reduce(greater), 0.5), beside.reduce(greater, ZERO));
}

/** A Jacobi matrix whose squares are positive. It keeps its guess from one precision to the next. */
export class JacobiSpectrum {
  private readonly scaled: RootFreeTridiagonal<Rational>;
  private readonly exponent: number;
  private readonly spread: Magnitude;
  /** With a zero diagonal the spectrum is symmetric, and only its upper half is computed. */
  private readonly isSymmetric: boolean;
  private low: RoundedArithmetic<unknown> = float64;
  private starts: Start[] | undefined;

  constructor(private readonly data: RootFreeTridiagonal<Datum>) {
    ({ matrix: this.scaled, exponent: this.exponent } = scaledDown(mapTridiagonal(data, midpoint)));
    this.spread = mulUp(spreadOf(data), magnitude(1, -this.exponent));
    this.isSymmetric = data.diagonal.every((entry) => signOf(entry) === 0);
  }

  /**
   * The ascending eigenvalues, and the weights that sum to one, of every member. An eigenvalue of an exact matrix that
   * is zero comes out as exactly zero. Undefined if the field's precision cannot separate the eigenvalues.
   */
  enclose(field: IntervalArithmetic<BigFloat>, report?: (share: number) => void): Rule<Box> | undefined {
    const bits = field.precision;
    const n = this.data.diagonal.length;
    const starts = this.startsWithin(bits);
    if (!starts) return undefined;
    const precisions = [bits];
    while (precisions[0] > Math.max(200, 2 * this.low.precision)) precisions.unshift(Math.ceil(precisions[0] / 2) + 32);
    const levels = precisions.map((precision) => fixedJacobi(this.scaled, precision));
    const upper = starts.map((start, j) => (report?.(j / starts.length), refine(levels, start)));
    const all = [
      ...upper
        .toReversed()
        .slice(0, n - upper.length)
        .map(mirrored),
      ...upper,
    ];
    const gaps = gapsOf(all);
    if (!gaps) {
      // With bits to spare, the fault is the guess's.
      if (bits > 2 * this.low.precision) this.dropGuess();
      return undefined;
    }

    const products = [field.one];
    for (const [k, square] of this.data.offDiagonalSquares.entries()) {
      const [lower, upper] = [square.lower, square.upper].map((end) => shiftFraction(end, -2 * this.exponent));
      products.push(field.mul(products[k], field.from({ lower, upper })));
    }
    return {
      nodes: all.map((at, j) => this.node(at, j, bits)),
      weights: all.map((at, j) => {
        const factor = weightFactor(field, levels[levels.length - 1], at, gaps[j], this.spread);
        return factor ? field.mul(products[at.row], factor) : field.from({ lower: 0, upper: 1 });
      }),
    };
  }

  private node(at: Evaluation, j: number, bits: number): Box {
    const radius = mulUp(nodeRadius(at, bits, this.spread), magnitude(1, this.exponent));
    const node = intervalAround({ mantissa: at.x, exponent: this.exponent - bits }, radius);
    // For an exact matrix the intervals are disjoint, so a zero eigenvalue belongs to the one that holds zero.
    const isZero = this.isSymmetric
      ? 2 * j + 1 === this.data.diagonal.length
      : this.spread.m === 0 && mayBeZero(node) && isSingular(this.scaled);
    return isZero ? { lower: DYADIC_ZERO, upper: DYADIC_ZERO } : node;
  }

  private startsWithin(bits: number): Start[] | undefined {
    const first = this.isSymmetric ? this.data.diagonal.length >> 1 : 0;
    while (!this.starts && (this.low === float64 || this.low.precision <= bits)) {
      this.starts = startsIn(this.low, this.scaled, first);
      if (!this.starts) this.dropGuess();
    }
    return this.starts;
  }

  private dropGuess(): void {
    this.starts = undefined;
    this.low = this.low === float64 ? doubleDouble : bigFloat(2 * this.low.precision);
  }
}
