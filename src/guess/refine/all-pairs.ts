// Dongarra's correction (1980) for all pairs at once. With E = Y·R in the low arithmetic, δλ_j = E_jj and δX = X·F.
// The low factors are never recomputed, so each step gains about as many bits as the first guess had.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { matrixOfFrame, multiplyFrame } from "../../matrix/frame.js";
import { denseOfFixed, fixedOfDense, fixedOfDoubles } from "../../matrix/long/convert.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import { log2Peak } from "../../matrix/long/norms.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { log2Largest } from "../../matrix/vector.js";
import { TrackedEigensystem } from "../../proof/dense/residual.js";
import { float64 } from "../../scalar/float64.js";
import { type FirstGuess, log2Norm } from "./first-guess.js";
import { InverseGaps } from "./gaps.js";

/** The iteration has stalled when this many steps together gain fewer than this many bits. */
const STALL = { steps: 3, bits: 12 };
/** Bits of the low arithmetic that a correction is not expected to have right. */
const LOST_BITS = 6;
/** A correction is cut to its cheapest length only if that still lowers the residual by about so many bits. */
const LEAST_GAIN = 20;

/** Refines a first guess to any accuracy, as long as the low arithmetic resolves its gaps. It proves nothing. */
export class Refinement<R> {
  readonly gaps: InverseGaps<R>;
  /** About log₂ of the factor from the residual's largest entry to the errors it implies. */
  private readonly magnification: number;
  private tracked: TrackedEigensystem | undefined;

  constructor(
    readonly matrix: ScaledMatrix,
    readonly guess: FirstGuess<R>,
  ) {
    this.gaps = new InverseGaps(guess);
    // Gershgorin's radius is the 1-norm of Y·r, and a Hermitian one the 2-norm of r over that of x.
    this.magnification = (matrix.isHermitian ? 1 : log2Norm(guess.inverse)) + Math.log2(matrix.order) / 2;
  }

  /**
   * Iterates until the errors are about 2^−goal, keeping the residual right to about 2^−floor.
   * `onStep` gets the bits reached before each step, on the scale of `goal`; by returning true it stops them.
   */
  refine(
    goal: number,
    floor = goal,
    onStep?: (bits: number, system: TrackedEigensystem) => unknown,
  ): { system: TrackedEigensystem; reached: boolean } {
    const system = this.trackedTo(floor);
    const sizes: number[] = [];
    // Each STALL.steps steps gain STALL.bits or end the loop, and the goal is finite.
    for (let top = system.residual.top; ;) {
      // A step cannot raise the residual by whole planes, so the zeros above need not be searched again.
      const residual = system.residual.planes(top - 3, system.bottom).leading(this.planesOfLow());
      top = residual.top;
      const size = log2Peak(residual);
      if (size + this.magnification <= -goal) return { system, reached: true };
      if (onStep?.(-size - this.magnification, system) === true) return { system, reached: false };
      checkpoint();
      const stalled = size > (sizes.at(-STALL.steps) ?? Infinity) - STALL.bits;
      if (stalled || !scoped(() => this.step(system, residual, size, goal))) return { system, reached: false };
      sizes.push(size);
    }
  }

  private trackedTo(floor: number): TrackedEigensystem {
    const { width, order } = this.matrix;
    const { low, layout, vectors, values } = this.guess;
    // The spare plane takes the products' truncation, which grows with the order and the number of steps.
    const planes = (bits: number): number =>
      Math.ceil((bits + this.magnification + Math.log2(order * floor)) / width) + 1;
    if (this.tracked && this.tracked.bottom >= planes(floor)) return this.tracked;
    // Some slack, so that a slightly higher goal need not recompute the residual.
    const bottom = planes(floor + width / 2);
    if (this.tracked) return (this.tracked = this.tracked.deepened(bottom));
    const system = new TrackedEigensystem(this.matrix, layout, bottom);
    const last = Math.min(bottom, Math.ceil((low.precision - LOST_BITS - 2) / width));
    const isSimple = !this.gaps.hasClusters && this.magnification - this.gaps.leastGap < 2 * LEAST_GAIN;
    scoped(() => {
      const cheap = isSimple && this.cheaply(system, vectors, log2Largest(low, vectors.entries()), 0, -width * bottom);
      system.correct(cheap || fixedOfDense(low, vectors, last, width), fixedOfDense(low, values, last, width));
    });
    return (this.tracked = system);
  }

  /** The planes that fill the low arithmetic, even if the first holds one bit. */
  private planesOfLow(): number {
    return Math.ceil(this.guess.low.precision / this.matrix.width) + 1;
  }

  /**
   * A correction in float64, of about 2^peak, rounded to the length that costs least, or to 2^finest if that is coarser.
   * Undefined if its rounding error would pass 2^coarsest.
   */
  private cheaply(
    system: TrackedEigensystem,
    change: Dense<R>,
    peak: number,
    coarsest: number,
    finest: number,
  ): Fixed | undefined {
    if ((this.guess.low as unknown) !== float64) return undefined;
    const size = Math.ceil(Math.max(peak, finest) + 0.01);
    const unit = Math.max(size + 1 - system.cheapBits, finest);
    if (unit > Math.max(coarsest, finest)) return undefined;
    return fixedOfDoubles(change as unknown as Dense<number>, size, unit, this.matrix.width);
  }

  /** One correction, for a residual of about 2^size. False if it would be too large to trust. */
  private step(system: TrackedEigensystem, residual: Fixed, size: number, goal: number): boolean {
    const { low, layout, vectors, inverse } = this.guess;
    const { width } = this.matrix;
    // R is far below the low arithmetic's range, so the work is done in units of its first plane.
    const unit = residual.top;
    const e = multiplyFrame(inverse, denseOfFixed(low, residual.shifted(-unit)));
    const dX = multiplyFrame(matrixOfFrame(vectors, layout), this.gaps.divide(e));
    const dValues = this.diagonalOf(e);
    const peak = log2Largest(low, dX.entries());
    if (!(Math.max(peak, log2Largest(low, dValues.entries())) - width * unit < -2)) return false;
    const last = Math.min(system.bottom, Math.ceil((0.75 * low.precision - LOST_BITS - size) / width)) - unit;
    // Rounding δX leaves a residual of up to ‖W‖ times its unit, and nothing is gained by going far below the goal.
    const enough = Math.floor(-goal - this.magnification - Math.max(this.guess.size, 0) - 1);
    const finest = Math.max(enough, -width * system.bottom, Math.floor(size) - low.precision) + width * unit;
    const cheap = this.cheaply(system, dX, peak, size - LEAST_GAIN + width * unit, finest);
    system.correct(
      (cheap ?? fixedOfDense(low, dX, last, width)).shifted(unit),
      fixedOfDense(low, dValues, Math.max(last, cheap?.bottom ?? last), width).shifted(unit),
    );
    return true;
  }

  /** δΛ. For a conjugate pair, E's block [a b; c d] has the part ((a + d) + i(b − c))/2 along the eigenvector. */
  private diagonalOf(e: Dense<R>): Dense<R> {
    const { low, layout } = this.guess;
    const { reals, pairs, conjugates } = layout;
    const half = low.from(0.5);
    return Dense.build(low, 1, e.cols, (_, j) => {
      if (j < reals + pairs) {
        return j < reals || !conjugates
          ? e.get(j, j)
          : low.mul(half, low.add(e.get(j, j), e.get(j + pairs, j + pairs)));
      }
      if (conjugates) return low.mul(half, low.sub(e.get(j - pairs, j), e.get(j, j - pairs)));
      return this.matrix.isHermitian ? low.zero : e.get(j - pairs, j);
    });
  }
}
