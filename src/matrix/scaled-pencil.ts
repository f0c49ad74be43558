import { divideFractions, type Rational } from "../scalar/exact/fraction.js";
import type { ExactMatrix } from "./exact.js";
import type { FixedBall, PencilScaling, ScaledProblem, Similarity } from "./scaled-problem.js";
import { ScaledMatrix } from "./scaled.js";

/** A pencil whose two matrices are scaled by the same powers of two, and then each by a factor of its own. */
export class ScaledPencil implements ScaledProblem {
  readonly a: ScaledMatrix;
  readonly mass: ScaledMatrix | undefined;
  readonly order: number;
  readonly width: number;
  readonly factor: Rational;
  readonly similarity: Similarity;
  readonly isReal: boolean;
  readonly isHermitian: boolean;
  readonly hasHermitianMidpoint: boolean;
  readonly knownBits: number;
  readonly clearedBits: number;

  /** Without B the scaling must be a similarity. The last two arguments are those of `ScaledMatrix`. */
  constructor(
    exact: { a: ExactMatrix; b?: ExactMatrix },
    scaling: PencilScaling,
    denominatorBits: number,
    width?: number,
  ) {
    if (!exact.b && scaling.rowExponents) throw new Error("not a similarity");
    const a = (this.a = new ScaledMatrix(exact.a, scaling, denominatorBits, width));
    const mass = (this.mass = exact.b && new ScaledMatrix(exact.b, a.similarity, denominatorBits, width));
    const both = mass ? [a, mass] : [a];
    ({ order: this.order, width: this.width, similarity: this.similarity, clearedBits: this.clearedBits } = a);
    this.factor = mass ? divideFractions(a.factor, mass.factor) : a.factor;
    this.isReal = both.every(({ isReal }) => isReal);
    this.isHermitian = both.every(({ isHermitian }) => isHermitian);
    this.hasHermitianMidpoint = both.every(({ hasHermitianMidpoint }) => hasHermitianMidpoint);
    this.knownBits = Math.min(...both.map(({ knownBits }) => knownBits));
  }

  toFixed(bottom: number): FixedBall {
    return this.a.toFixed(bottom);
  }
}
