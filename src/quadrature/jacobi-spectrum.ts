// The nodes and weights of an irreducible Jacobi matrix: a guess by QL, Newton's method in fixed point, and the proof.
import { intervalAround } from "../certify/krawczyk.js";
import { type Datum, isExact, midpoint, signOf } from "../matrix/real-data.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { doubleDouble } from "../scalar/double-double.js";
import { type BigFloat, DYADIC_ZERO, dyadicOfFraction } from "../scalar/exact/dyadic.js";
import { type Rational, shiftFraction, subtractFractions } from "../scalar/exact/fraction.js";
import { absolute } from "../scalar/exact/integer.js";
import { float64 } from "../scalar/float64.js";
import type { Interval, IntervalArithmetic } from "../scalar/interval.js";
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
} from "../scalar/magnitude.js";
import { mayBeZero } from "../spectrum/real-enclosure.js";
import { golubWelsch, type Rule, scaledDown, twistedAt } from "./guess.js";
import {
  evaluate,
  type Evaluation,
  type FixedJacobi,
  fixedJacobi,
  gapsOf,
  mirrored,
  nodeRadius,
  weightFactor,
} from "./proof.js";
import { isSingular, mapTridiagonal, type RootFreeTridiagonal } from "./recurrence.js";

type Box = Interval<BigFloat>;

/** An eigenvalue to the precision of the guess, and a row where its eigenvector is large. */
interface Start {
  readonly x: Rational;
  readonly row: number;
}

const MOST_NEWTON_STEPS = 40;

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
  return nodes.slice(first).map((x, j) => ({
    x: low.toRational(x),
    row: twistedAt(low, matrix, low.add(x, low.ldexp(low.one, Math.floor(offsets[first + j])))).row,
  }));
}

/** Takes one Newton step at each of the rising precisions, and at the last as many as help. */
function refine(levels: readonly FixedJacobi[], { x: guess, row }: Start): Evaluation {
  let x = dyadicOfFraction(guess, -levels[0].bits, "nearest").mantissa;
  for (let step = 0; ; step++) {
    const [level, next] = [step, step + 1].map((k) => levels[Math.min(k, levels.length - 1)]);
    const at = evaluate(level, x, row);
    const correction = (at.residual << BigInt(level.bits)) / at.norm;
    if (level === next && (absolute(correction) < 256n || step > MOST_NEWTON_STEPS)) return at;
    x = (x - correction) << BigInt(next.bits - level.bits);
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
    while (precisions[0] > Math.max(160, 2 * this.low.precision)) precisions.unshift(Math.ceil(precisions[0] / 2) + 32);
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
