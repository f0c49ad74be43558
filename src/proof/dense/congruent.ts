// For a regular T, the pencil TᴴAT − λ·TᴴBT has the eigenvalues of A − λB, and is Hermitian if that is. A good T brings
// an ill-conditioned definite B near the identity. Any T is valid, since each dense proof shows TᴴBT regular, and so T.
import { scoped } from "../../kernel/heap.js";
import { Ball, BALL_WIDTH, ballOfFixed, planeAt } from "../../matrix/long/ball.js";
import { checkedLong } from "../../matrix/long/copies.js";
import type { Long } from "../../matrix/long/long.js";
import { keepingLongest } from "../../matrix/long/longest.js";
import { scaleParts } from "../../matrix/long/scale.js";
import type { FixedBall, ScaledProblem, Similarity } from "../../matrix/scaled-problem.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { log2Of, magnitude, mulUp } from "../../scalar/magnitude.js";

/** The planes of the first product, which tells its size. They are as many as a guess in float64 reads. */
const FIRST_PLANES = 4;

/** A pencil after a congruence, or its B. It is valid only in the memory scope that made it. */
export class CongruentProblem implements ScaledProblem {
  readonly order: number;
  readonly width = BALL_WIDTH;
  readonly factor: Rational;
  readonly similarity: Similarity;
  readonly hasOtherVectors = true;
  readonly isReal: boolean;
  readonly isHermitian: boolean;
  readonly hasHermitianMidpoint: boolean;
  readonly knownBits: number;
  readonly clearedBits = 0;
  readonly mass: CongruentProblem | undefined;
  /** The product is multiplied by 2^shift, which brings its entries to one half or less. */
  private readonly shift: number;
  private readonly product: (bottom: number) => FixedBall;

  private constructor(given: ScaledProblem, t: Ball) {
    ({ order: this.order, similarity: this.similarity } = given);
    this.isReal = given.isReal && !t.im;
    ({ isHermitian: this.isHermitian, hasHermitianMidpoint: this.hasHermitianMidpoint } = given);
    const growth = 2 * Math.max(0, log2Of(t.oneNorm()));
    this.product = keepingLongest(!this.isReal, (bottom) => {
      const bits = BALL_WIDTH * bottom + growth;
      return t.adjoint().times(ballOfFixed(given.toFixed(planeAt(-bits))).times(t, bits), bits);
    });
    const size = scoped(() => log2Of(ballOfFixed(this.product(FIRST_PLANES)).largest()));
    this.shift = -1 - Math.ceil(Math.max(size, -1));
    this.mass = given.mass && new CongruentProblem(given.mass, t);
    this.factor = shiftFraction(given.factor, this.shift - (this.mass?.shift ?? 0));
    this.knownBits = given.knownBits - growth;
  }

  /** Undefined unless there is a B, and the guess T is well formed, and real if the pencil is. */
  static of(pencil: ScaledProblem, guess: Long): CongruentProblem | undefined {
    const t = checkedLong(guess, pencil.order, pencil.order, BALL_WIDTH);
    return t && pencil.mass && !(t.im && pencil.isReal)
      ? new CongruentProblem(pencil, new Ball(t.re, t.im))
      : undefined;
  }

  toFixed(bottom: number): FixedBall {
    const product = this.product(bottom);
    const exponents = new Array<number>(this.order).fill(this.shift);
    const { re, im } = scaleParts(product, "columns", exponents, 1, Infinity);
    return { re, im, radius: mulUp(product.radius, magnitude(1, this.shift)) };
  }
}
