// Encloses the eigenvalues of a Jacobi matrix J, and the squares of its eigenvectors' first entries, in O(n) each.
//
// Interval recurrences widen exponentially, so the errors are counted backward instead. The pivots of x·I − J, taken in
// fixed point from both ends to a row r, make x an exact eigenvalue of a tridiagonal Ĵ with ‖Ĵ − J‖ ≤ δ. By Weyl's
// theorem J has an eigenvalue λ within δ of x, and n disjoint such intervals hold one each.
//
// Let χ, χ₁ and χ₂ be the characteristic polynomials of J and of its blocks above and below row r, and β_k the squared
// off-diagonal entries. The weight of λ is β₁…β_r·χ₂(λ) / (χ₁(λ)·χ′(λ)), a product of 2n − 2 differences of
// eigenvalues. For Ĵ the quotient of polynomials is 1 / (S·D²), where D is the product of the pivots above r, and S =
// ‖v‖² / v_r² for the eigenvector v. If x is g away from Ĵ's other eigenvalues, interlacing puts it at least g / S away
// from those of the blocks. Each difference moves by at most 2δ from Ĵ to J, so by a share θ ≤ 2δ·S / g of itself. That
// bounds the weight's relative error, however tiny the weight is.
import { checkpoint, countWork } from "../../kernel/interrupt.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { type BigFloat, dyadicOfFraction } from "../../scalar/exact/dyadic.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { absolute } from "../../scalar/exact/integer.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import {
  addUp,
  divUp,
  dyadicOf,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  sizeDown,
  sizeUp,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";

/** A Jacobi matrix, rounded: the diagonal in units of 2^−bits, and the off-diagonal squares in units of 2^−2·bits. */
export interface FixedJacobi extends RootFreeTridiagonal<bigint> {
  readonly bits: number;
}

/** The matrix in fixed point. */
export function fixedJacobi(matrix: RootFreeTridiagonal<Rational>, bits: number): FixedJacobi {
  const inUnits = (x: Rational, places: number): bigint => {
    countWork(10 * bits);
    return dyadicOfFraction(x, -places, "nearest").mantissa;
  };
  return {
    bits,
    diagonal: matrix.diagonal.map((entry) => inUnits(entry, bits)),
    offDiagonalSquares: matrix.offDiagonalSquares.map((b) => inUnits(b, 2 * bits)),
  };
}

/** What the pivots at x say, in the matrix's units. */
export interface Evaluation {
  readonly x: bigint;
  readonly row: number;
  /** The pivot of the row r, whose derivative is S. */
  readonly residual: bigint;
  /** δ. Truncations move the diagonal by at most 2. Rounding J moves it by ½, and each off-diagonal by under 1. */
  readonly distance: bigint;
  /** S, from below. */
  readonly norm: bigint;
  /** |D|, from below. Unlike the other fields, it is not in units of 2^−bits. */
  readonly pivotProduct: BigFloat;
  /** S·D² is at most (1 + 2^−bits) to this power times `norm`·`pivotProduct`². */
  readonly truncations: number;
}

/** Eliminates from both ends to `row`. Any x and any row may be given. */
export function evaluate({ bits, diagonal, offDiagonalSquares }: FixedJacobi, x: bigint, row: number): Evaluation {
  checkpoint();
  const n = diagonal.length;
  const shift = BigInt(bits);
  const one = 1n << shift;
  const limit = one << shift;
  let residual = x - diagonal[row];
  let norm = one;
  let product = one;
  let shifts = 0;
  for (const step of [1, -1]) {
    let quotient = 0n;
    let sum = 0n;
    for (let k = step > 0 ? 0 : n - 1; k !== row; k += step) {
      countWork(10 * bits);
      const pivot = x - diagonal[k] - quotient || 1n;
      const square = offDiagonalSquares[step > 0 ? k : k - 1];
      quotient = square / pivot;
      // The sum, and the product after a shift, are at least one: a truncation takes a share of 2^−bits at most.
      sum = ((one + sum) * square) / (pivot * pivot);
      if (step < 0) continue;
      for (product *= absolute(pivot); product >= limit; shifts++) product >>= shift;
    }
    residual -= quotient;
    norm += sum;
  }
  const pivotProduct = { mantissa: product, exponent: bits * (shifts - 1 - row) };
  return { x, row, residual, distance: absolute(residual) + 5n, norm, pivotProduct, truncations: n + 1 + 2 * shifts };
}

/** The evaluation for −x, if the diagonal is zero: J is then similar to −J by a change of signs. */
export const mirrored = (at: Evaluation): Evaluation => ({ ...at, x: -at.x });

/** For each of n ascending evaluations its gap g, or undefined unless their intervals are disjoint. */
export function gapsOf(all: readonly Evaluation[]): (bigint | undefined)[] | undefined {
  const between = all.slice(1).map((at, j) => at.x - at.distance - all[j].x - all[j].distance);
  if (between.some((gap) => gap <= 0n)) return undefined;
  return all.map((_, j) => between.slice(Math.max(0, j - 1), j + 1).sort((a, b) => (a < b ? -1 : 1))[0]);
}

/** δ for every matrix within `spread` of the one that was evaluated. */
export function nodeRadius(at: Evaluation, bits: number, spread: Magnitude): Magnitude {
  return addUp(sizeUp({ mantissa: at.distance, exponent: -bits }), spread);
}

/** The weight over β₁…β_r, for every Jacobi matrix within `spread`. Undefined if the bound is useless. */
export function weightFactor(
  field: IntervalArithmetic<BigFloat>,
  { bits, diagonal }: FixedJacobi,
  at: Evaluation,
  gap: bigint | undefined,
  spread: Magnitude,
): Interval<BigFloat> | undefined {
  const norm = { mantissa: at.norm, exponent: -bits };
  // While the whole error is below ½, S is below twice `norm`.
  const reach = mulUp(nodeRadius(at, bits, spread), timesUp(sizeUp(norm), 4));
  const share = gap === undefined ? ZERO : divUp(reach, sizeDown({ mantissa: gap, exponent: -bits }));
  // Each factor and its reciprocal is at least 1 − share, so the product lies between 1 − error and 1 / (1 − error).
  const error = addUp(timesUp(share, 2 * diagonal.length), magnitude(at.truncations, -bits));
  if (!isLess(error, magnitude(0.5))) return undefined;
  const bound = dyadicOf(error);
  const change = { lower: { ...bound, mantissa: -bound.mantissa }, upper: { ...bound, exponent: bound.exponent + 1 } };
  const [s, d] = [norm, at.pivotProduct].map((end) => ({ lower: end, upper: end }));
  return field.div(field.add(field.one, change), field.mul(s, field.mul(d, d)));
}
