// A pencil with a regular B has the eigenvalues and the vectors of C = B⁻¹A. A proved linear solve gives a ball around
// the C of every member, to any precision, and the ball is then a standard problem.
import { scoped } from "../../kernel/heap.js";
import { type Ball, BALL_WIDTH, ballOfFixed, planeAt } from "../../matrix/long/ball.js";
import { keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed } from "../../matrix/long/fixed.js";
import type { Long } from "../../matrix/long/long.js";
import { mapParts } from "../../matrix/parts.js";
import type { ScaledPencil } from "../../matrix/scaled-pencil.js";
import type { FixedBall, ScaledProblem, Similarity } from "../../matrix/scaled-problem.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { addUp, log2Of, magnitude, type Magnitude } from "../../scalar/magnitude.js";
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
  private longest: { bottom: number; midpoint: Kept<Long>; radius: Magnitude } | undefined;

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
  }

  /** Undefined unless every member of B is proved regular with at most about so many bits. */
  static of(pencil: ScaledPencil, bits: number): QuotientProblem | undefined {
    const { a, mass } = pencil;
    const inverse = mass && proveRegular(ballOfFixed(mass.toFixed(planeAt(-bits))), bits);
    return inverse && new QuotientProblem(a, mass, pencil, inverse);
  }

  toFixed(bottom: number): FixedBall {
    if (!this.longest || this.longest.bottom < bottom) {
      this.longest = scoped(() => {
        const c = this.solve(BALL_WIDTH * bottom).shifted(this.planes);
        return { bottom, midpoint: keepParts(c), radius: c.radius };
      });
    }
    const { midpoint, radius } = this.longest;
    // The limbs below a plane weigh less than one unit of it.
    const parts = mapParts(midpoint(), (part) => part.planes(part.top, bottom));
    // The quotient of a zero A is real, even if the problem is not.
    const im = parts.im ?? (this.isReal ? null : Fixed.zeros(this.order, this.order, 1, 1, BALL_WIDTH));
    return { re: parts.re, im, radius: addUp(radius, magnitude(1, -BALL_WIDTH * bottom)) };
  }

  /** C, to about so many bits of its largest entry. The inverse was proved for a ball around all members of B. */
  private solve(bits: number): Ball {
    const bottom = planeAt(-bits - this.growth - 2 * Math.log2(this.order) - 8);
    const [a, b] = [this.a, this.b].map((matrix) => ballOfFixed(matrix.toFixed(bottom)));
    return solveWithInverse(b, this.inverse, a, bits);
  }
}
