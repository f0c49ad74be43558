// A pencil with a regular B has the eigenvalues and the vectors of C = B⁻¹A. A proved linear solve gives a ball around
// the C of every member, to any precision, and the ball is then a standard problem.
import { scoped } from "../../kernel/heap.js";
import { type Ball, BALL_WIDTH, ballOfFixed, planeAt } from "../../matrix/long/ball.js";
import { keepingLongest } from "../../matrix/long/longest.js";
import type { ScaledPencil } from "../../matrix/scaled-pencil.js";
import type { FixedBall, ScaledProblem, Similarity } from "../../matrix/scaled-problem.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { log2Of } from "../../scalar/magnitude.js";
import { type ProvedInverse, proveRegular, solveWithInverse } from "../linear/ball-solve.js";

/** The standard problem for C = B⁻¹A. It is valid only in the memory scope that made it. */
export class QuotientProblem implements ScaledProblem {
  readonly order: number;
  readonly width = BALL_WIDTH;
  readonly factor: Rational;
  readonly similarity: Similarity;
  readonly isReal: boolean;
  readonly isHermitian = false;
  readonly hasHermitianMidpoint = false;
  readonly knownBits: number;
  readonly clearedBits = 0;
  /** About log₂‖B⁻¹‖, and the planes by which C is shifted down to bring its entries below one half. */
  private readonly growth: number;
  private readonly planes: number;
  readonly toFixed: (bottom: number) => FixedBall;

  private constructor(
    private readonly a: ScaledMatrix,
    private readonly b: ScaledMatrix,
    pencil: ScaledPencil,
    private readonly inverse: ProvedInverse,
  ) {
    ({ order: this.order, similarity: this.similarity, isReal: this.isReal } = pencil);
    this.growth = Math.max(0, log2Of(inverse.y.adjoint().oneNorm()));
    const size = scoped(() => Math.max(-BALL_WIDTH, log2Of(this.solve(BALL_WIDTH).largest())));
    this.planes = Math.ceil((size + 1) / BALL_WIDTH);
    this.factor = shiftFraction(pencil.factor, -BALL_WIDTH * this.planes);
    this.knownBits = pencil.knownBits - this.growth - Math.max(0, size) + BALL_WIDTH * this.planes;
    this.toFixed = keepingLongest(!this.isReal, (bottom) => this.solve(BALL_WIDTH * bottom).shifted(this.planes));
  }

  /** Undefined unless every member of B is proved regular with at most about so many bits. */
  static of(pencil: ScaledPencil, bits: number): QuotientProblem | undefined {
    const { a, mass } = pencil;
    const inverse = mass && proveRegular(ballOfFixed(mass.toFixed(planeAt(-bits))), bits);
    return inverse && new QuotientProblem(a, mass, pencil, inverse);
  }

  /** C, to about so many bits of its largest entry. The inverse was proved for a ball around all members of B. */
  private solve(bits: number): Ball {
    const bottom = planeAt(-bits - this.growth - 2 * Math.log2(this.order) - 8);
    const [a, b] = [this.a, this.b].map((matrix) => ballOfFixed(matrix.toFixed(bottom)));
    return solveWithInverse(b, this.inverse, a, bits);
  }
}
