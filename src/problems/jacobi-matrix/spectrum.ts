// The nodes and weights of an irreducible Jacobi matrix: a guess by QL, Newton's method in fixed point, and the proof.
import { golubWelsch, newtonStep, type Rule, twistRow } from "../../guess/golub-welsch.js";
import type { Datum } from "../../matrix/real-data.js";
import { mapTridiagonal, type RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { evaluate, fixedJacobi, type FixedJacobi } from "../../proof/quadrature/jacobi-matrix.js";
import { type Evaluate, JacobiProof } from "../../proof/quadrature/rule.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { doubleDouble } from "../../scalar/double-double.js";
import { type BigFloat, dyadicOfFraction } from "../../scalar/exact/dyadic.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { absolute } from "../../scalar/exact/integer.js";
import { float64 } from "../../scalar/float64.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import { risingArithmetics } from "../../scalar/rising-arithmetics.js";

type Box = Interval<BigFloat>;

/**
 * The start of Newton's method for one eigenvalue: an approximation x, a row where the eigenvector is large, and the
 * derivative in x of that row's pivot.
 */
interface Start {
  readonly x: Rational;
  readonly slope: Rational;
  readonly row: number;
}

const MOST_NEWTON_STEPS = 40;
/** A correction below this many units in the last place is not worth another step. The guard bits allow for it. */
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
  if (nodes?.length !== exact.diagonal.length) return undefined;
  const gaps = nodes.slice(1).map((x, j) => low.log2(low.sub(x, nodes[j])));
  // log₂ of an offset from each node: small enough for its eigenvector to dominate, but above the rounding errors.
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
  if (!starts.every(({ x, slope }) => fine.isFinite(x) && fine.isFinite(slope) && !fine.isZero(slope)))
    return undefined;
  return starts.map(({ x, slope, row }) => ({ x: fine.toRational(x), slope: fine.toRational(slope), row }));
}

/** The residual of `evaluate` alone, in a third of its time. */
function residualAt({ diagonal, offDiagonalSquares }: FixedJacobi, x: bigint, row: number): bigint {
  let [down, up] = [0n, 0n];
  for (let k = 0; k < row; k++) down = offDiagonalSquares[k] / (x - diagonal[k] - down || 1n);
  for (let k = diagonal.length - 1; k > row; k--) up = offDiagonalSquares[k - 1] / (x - diagonal[k] - up || 1n);
  return x - diagonal[row] - down - up;
}

/**
 * Takes one Newton step at each of the rising precisions, the first with the guess's slope, and then as many at `bits`
 * as help. `levels` holds the matrix at the lower precisions, or at `bits` if there are none.
 */
function refine(
  levels: readonly FixedJacobi[],
  bits: number,
  { x: guess, slope, row }: Start,
  evaluateAt: Evaluate,
): void {
  let reached = levels[0].bits;
  let x = dyadicOfFraction(guess, -reached, "nearest").mantissa;
  x -= (residualAt(levels[0], x, row) * slope.den) / slope.num;
  for (let step = 1; step <= levels.length + MOST_NEWTON_STEPS; step++) {
    const level = levels.at(step);
    x <<= BigInt((level?.bits ?? bits) - reached);
    reached = level?.bits ?? bits;
    const { residual, norm } = level ? evaluate(level, x, row) : evaluateAt(x, row);
    const correction = (residual << BigInt(reached)) / norm;
    if (!level && absolute(correction) < CLOSE_ENOUGH) return;
    x -= correction;
  }
}

/**
 * Encloses the spectrum of a Jacobi matrix whose squared off-diagonal entries are positive. It keeps its guess from one
 * precision to the next.
 */
export class JacobiSpectrum {
  private readonly proof: JacobiProof;
  /** The guesses, and the bits of the arithmetic that made them. */
  private guess: { readonly starts: Start[]; readonly bits: number } | undefined;
  /** The bits of the last arithmetic whose guess was not good enough. */
  private failedBits = 0;

  constructor(data: RootFreeTridiagonal<Datum>) {
    this.proof = new JacobiProof(data);
  }

  /**
   * The ascending eigenvalues, and the weights that sum to one, of every member. An eigenvalue of an exact matrix that
   * is zero comes out as exactly zero. Undefined if the field's precision cannot separate the eigenvalues.
   */
  enclose(field: IntervalArithmetic<BigFloat>, report?: (share: number) => void): Rule<Box> | undefined {
    const bits = field.precision;
    const scaled = this.proof.scaledMatrix();
    const guess = (this.guess ??= this.guessWithin(scaled, bits));
    if (!guess) return undefined;
    const precisions = [bits];
    while (precisions[0] > Math.max(200, 2 * guess.bits)) precisions.unshift(Math.ceil(precisions[0] / 2) + 32);
    const levels = precisions
      .slice(0, Math.max(1, precisions.length - 1))
      .map((precision) => fixedJacobi(scaled, precision));
    const rule = this.proof.enclose(field, (k, evaluateAt) => {
      report?.(k / guess.starts.length);
      refine(levels, bits, guess.starts[k], evaluateAt);
    });
    // A failure with bits to spare means that the guess was poor.
    if (!rule && bits > 2 * guess.bits) [this.guess, this.failedBits] = [undefined, guess.bits];
    return rule;
  }

  private guessWithin(scaled: RootFreeTridiagonal<Rational>, bits: number): typeof this.guess {
    for (const low of risingArithmetics((precision) => precision <= Math.max(bits, float64.precision))) {
      if (low.precision <= this.failedBits) continue;
      const starts = startsIn(low, scaled, this.proof.first);
      if (starts) return { starts, bits: low.precision };
      this.failedBits = low.precision;
    }
    return undefined;
  }
}
