// The eigenvalues and weights of every member of a Jacobi matrix, from guesses at the eigenvalues. The bounds are those
// of jacobi-matrix.ts.
import { isSingular, mapTridiagonal, type RootFreeTridiagonal, scaledDown } from "../../matrix/recurrence.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import type { Span } from "../../scalar/exact/enclosed.js";
import {
  addFractions,
  compareFractions,
  type Rational,
  shiftFraction,
  subtractFractions,
} from "../../scalar/exact/fraction.js";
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
import { intervalAround } from "../nonlinear/krawczyk.js";
import { mayBeZero } from "../result/quantity.js";
import { evaluate, type Evaluation, fixedJacobi, gapsOf, mirrored, nodeRadius, weightFactor } from "./jacobi-matrix.js";

type Box = Interval<BigFloat>;

const isPoint = ({ lower, upper }: Span): boolean => lower === upper || compareFractions(lower, upper) === 0;
const middleOf = (x: Span): Rational => (isPoint(x) ? x.lower : shiftFraction(addFractions(x.lower, x.upper), -1));

/** The distance in norm from the matrix of midpoints to any member. |√a − √b| ≤ |a − b| / √b. */
function spreadOf({ diagonal, offDiagonalSquares }: RootFreeTridiagonal<Span>): Magnitude {
  const width = (x: Span): Magnitude => (isPoint(x) ? ZERO : fractionUp(subtractFractions(x.upper, x.lower)));
  const beside = offDiagonalSquares.map((x) => divUp(width(x), sqrtDown(fractionDown(x.lower))));
  return addUp(timesUp(diagonal.map(width).reduce(greater), 0.5), beside.reduce(greater, ZERO));
}

/** Evaluates the pivots at x·2^−bits toward a row, and gives what Newton's step needs. */
export type Evaluate = (x: bigint, row: number) => Pick<Evaluation, "residual" | "norm">;

/** The proof for a Jacobi matrix whose squared off-diagonal entries are positive. */
export class JacobiProof {
  /** The first eigenvalue to guess, from 0. A zero diagonal makes the spectrum symmetric, so half is enough. */
  readonly first: number;
  readonly #data: RootFreeTridiagonal<Span>;
  readonly #scaled: RootFreeTridiagonal<Rational>;
  readonly #exponent: number;
  readonly #spread: Magnitude;
  readonly #isSymmetric: boolean;

  constructor(data: RootFreeTridiagonal<Span>) {
    this.#data = data;
    ({ matrix: this.#scaled, exponent: this.#exponent } = scaledDown(mapTridiagonal(data, middleOf)));
    this.#spread = mulUp(spreadOf(data), magnitude(1, -this.#exponent));
    this.#isSymmetric = data.diagonal.every(({ lower, upper }) => lower.num === 0n && upper.num === 0n);
    this.first = this.#isSymmetric ? data.diagonal.length >> 1 : 0;
  }

  /** A copy of the midpoint matrix, scaled to a norm of about one. The guesses are at its eigenvalues. */
  scaledMatrix(): RootFreeTridiagonal<Rational> {
    return mapTridiagonal(this.#scaled, (entry) => ({ ...entry }));
  }

  /**
   * The ascending eigenvalues, and the weights that sum to one. For each eigenvalue from `first` on, `search` may
   * evaluate any points, and the last is taken as its guess. Undefined unless the guesses separate the eigenvalues.
   */
  enclose(
    field: IntervalArithmetic<BigFloat>,
    search: (k: number, evaluateAt: Evaluate) => void,
  ): { nodes: Box[]; weights: Box[] } | undefined {
    const bits = field.precision;
    const n = this.#data.diagonal.length;
    const matrix = fixedJacobi(this.#scaled, bits);
    const upper: Evaluation[] = [];
    for (let k = 0; this.first + k < n; k++) {
      search(k, (x, row) => {
        const { residual, norm } = (upper[k] = evaluate(
          matrix,
          x,
          Number.isInteger(row) && row > 0 && row < n ? row : 0,
        ));
        return { residual, norm };
      });
      if (!upper[k]) return undefined;
    }
    const all = [
      ...upper
        .toReversed()
        .slice(0, n - upper.length)
        .map(mirrored),
      ...upper,
    ];
    const gaps = gapsOf(all);
    if (!gaps) return undefined;
    const products = [field.one];
    for (const [k, square] of this.#data.offDiagonalSquares.entries()) {
      const [lower, upper] = [square.lower, square.upper].map((end) => shiftFraction(end, -2 * this.#exponent));
      products.push(field.mul(products[k], field.from({ lower, upper })));
    }
    return {
      nodes: all.map((at, j) => this.#node(at, j, bits)),
      weights: all.map((at, j) => {
        const factor = weightFactor(field, matrix, at, gaps[j], this.#spread);
        return factor ? field.mul(products[at.row], factor) : field.from({ lower: 0, upper: 1 });
      }),
    };
  }

  /** An eigenvalue of an exact matrix that is zero comes out as exactly zero. */
  #node(at: Evaluation, j: number, bits: number): Box {
    const radius = mulUp(nodeRadius(at, bits, this.#spread), magnitude(1, this.#exponent));
    const node = intervalAround({ mantissa: at.x, exponent: this.#exponent - bits }, radius);
    // For an exact matrix the intervals are disjoint, so a zero eigenvalue belongs to the one that holds zero.
    const isZero = this.#isSymmetric
      ? 2 * j + 1 === this.#data.diagonal.length
      : this.#spread.m === 0 && mayBeZero(node) && isSingular(this.#scaled);
    return isZero ? { lower: DYADIC_ZERO, upper: DYADIC_ZERO } : node;
  }
}
