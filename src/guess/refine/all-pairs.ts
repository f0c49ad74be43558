// Dongarra's correction (1980) for all eigenpairs at once. R is the residual and Y ≈ (BX)⁻¹. With E = Y·R, δλ_j = E_jj
// and δX = X·F, where F_ij = E_ij / (λ_j − λ_i). These are computed in the low (short, fast) arithmetic of the first
// guess, whose X, Y and gaps are never updated, so each step gains about as many bits as that guess had.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { Correctable } from "../../matrix/corrections.js";
import { multiplyFrame } from "../../matrix/dense-frame.js";
import { Dense } from "../../matrix/dense.js";
import { matrixOfFrame } from "../../matrix/frame.js";
import { denseOfFixed, fixedOfDense, fixedOfDoubles } from "../../matrix/long/convert.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import { log2Peak } from "../../matrix/long/norms.js";
import { log2Largest } from "../../matrix/vector.js";
import { float64 } from "../../scalar/float64.js";
import { type FirstGuess, log2Norm, planesFor } from "./first-guess.js";
import { InverseGaps, MARGINS } from "./gaps.js";

/** The iteration has stalled when this many steps together gain fewer than this many bits. */
const STALL = { steps: 3, bits: 12 };
/** It has diverged when the residual is this many bits above its start. */
const DIVERGED_BITS = 24;
/** Bits of the low arithmetic that a correction is not expected to have right. */
const LOST_BITS = 6;
/** A correction is cut to its cheapest length only if that still lowers the residual by about so many bits. */
const LEAST_GAIN = 20;
/** The refinement is given up if a cluster keeps it at least so many bits from its goal. */
const HELD_BITS = 12;

/** Refines a first guess to any accuracy, as long as the low arithmetic resolves its gaps. It proves nothing. */
export class Refinement<R> {
  readonly gaps: InverseGaps<R>;
  /** The gaps that the steps divide by, which are more than `gaps` after `divideByAllGaps`. */
  private divisors: InverseGaps<R>;
  /** About log₂ of the factor from the residual's largest entry to the errors it implies. */
  private readonly magnification: number;

  /**
   * `width` is the limb width. The errors are estimated as the proof will bound them: from Y·R or, with
   * `isByResiduals`, from the residual R alone, as for a Hermitian problem.
   */
  constructor(
    private readonly guess: FirstGuess<R>,
    private readonly width: number,
    isByResiduals: boolean,
  ) {
    this.gaps = this.divisors = new InverseGaps(guess);
    // Gershgorin's radius is the 1-norm of Y·r, and a Hermitian one the 2-norm of r over that of x.
    this.magnification = (isByResiduals ? 1 : log2Norm(guess.inverse)) + Math.log2(guess.vectors.rows) / 2;
  }

  /** The last plane to keep, for errors below 2^−bits. One extra plane absorbs the truncation of all the products. */
  planesFor(bits: number): number {
    const { vectors, size } = this.guess;
    // The errors in B·X are multiplied by Λ.
    const spread = Math.log2(vectors.rows * bits) + Math.max(0, size - Math.log2(vectors.rows));
    return Math.max(1, Math.ceil((bits + this.magnification + spread) / this.width) + 1);
  }

  /** Hands the first guess to a system whose X and Λ are still zero, as a correction. False if it is refused. */
  start(system: Correctable): boolean {
    const { width } = this;
    const { low, vectors, values } = this.guess;
    const last = Math.min(system.bottom, Math.ceil((low.precision - LOST_BITS - 2) / width));
    const isSimple = !this.gaps.hasClusters && this.magnification - this.gaps.leastGap < 2 * LEAST_GAIN;
    return scoped(() => {
      const cheap =
        isSimple && this.cheaply(system, vectors, log2Largest(low, vectors.entries()), 0, -width * system.bottom);
      return system.correct(cheap || fixedOfDense(low, vectors, last, width), fixedOfDense(low, values, last, width));
    });
  }

  /**
   * After a stall, tries the bold margin. If that resolves every gap, later steps treat the clustered eigenvalues as
   * distinct, and the result is true.
   */
  divideByAllGaps(): boolean {
    if (this.guess.isHermitian || !this.divisors.hasClusters) return false;
    const bold = new InverseGaps(this.guess, MARGINS.bold);
    if (!bold.hasClusters) this.divisors = bold;
    return !bold.hasClusters;
  }

  /**
   * Iterates until the errors are about 2^−goal, and returns whether it got there. Before each step, `onStep` gets the
   * bits reached, on the scale of `goal`. If it returns true, the iteration stops.
   */
  refine(system: Correctable, goal: number, onStep?: (bits: number) => unknown): boolean {
    const sizes: number[] = [];
    let top = -Infinity;
    const advance = (): boolean | "again" => {
      // A step cannot raise the residual by whole planes, so the zeros above need not be searched again.
      const residual = system.leadingResidual(planesFor(this.guess.low, this.width), top - 3);
      top = residual.top;
      const size = log2Peak(residual);
      if (size + this.magnification <= -goal) return true;
      if (onStep?.(-size - this.magnification) === true) return false;
      checkpoint();
      const isStalled =
        size > Math.min((sizes.at(-STALL.steps) ?? Infinity) - STALL.bits, (sizes[0] ?? Infinity) + DIVERGED_BITS);
      sizes.push(size);
      return !isStalled && this.step(system, residual, size, goal) && "again";
    };
    // Each STALL.steps steps gain STALL.bits or end the loop, and the goal is finite.
    for (;;) {
      const outcome = scoped(advance);
      if (outcome !== "again") return outcome;
    }
  }

  /**
   * A correction in float64, of about 2^peak, rounded to the length that costs least, or to 2^finest if that is
   * coarser. Undefined if its rounding error would pass 2^coarsest.
   */
  private cheaply(
    system: Correctable,
    change: Dense<R>,
    peak: number,
    coarsest: number,
    finest: number,
  ): Fixed | undefined {
    if ((this.guess.low as unknown) !== float64) return undefined;
    const size = Math.ceil(Math.max(peak, finest) + 0.01);
    const unit = Math.max(size + 1 - system.cheapBits, finest);
    if (unit > Math.max(coarsest, finest)) return undefined;
    return fixedOfDoubles(change as unknown as Dense<number>, size, unit, this.width);
  }

  /** One correction, for a residual of about 2^size. False if it would be too large to trust, or in vain. */
  private step(system: Correctable, residual: Fixed, size: number, goal: number): boolean {
    const { low, layout, vectors, inverse } = this.guess;
    const { width } = this;
    // R is far below the low arithmetic's range, so the work is done in units of its first plane.
    const unit = residual.top;
    const e = multiplyFrame(inverse, denseOfFixed(low, residual.shifted(-unit)));
    if (this.isHeldBack(e, unit, size, goal)) return false;
    const dX = multiplyFrame(matrixOfFrame(vectors, layout), this.divisors.divide(e));
    const dValues = this.diagonalOf(e);
    const peak = log2Largest(low, dX.entries());
    if (!(Math.max(peak, log2Largest(low, dValues.entries())) - width * unit < -2)) return false;
    const last = Math.min(system.bottom, Math.ceil((0.75 * low.precision - LOST_BITS - size) / width)) - unit;
    // Rounding δX leaves a residual of up to ‖W‖ times its unit, and nothing is gained by going far below the goal.
    const enough = Math.floor(-goal - this.magnification - Math.max(this.guess.size, 0) - 1);
    const finest = Math.max(enough, -width * system.bottom, Math.floor(size) - low.precision) + width * unit;
    const cheap = this.cheaply(system, dX, peak, size - LEAST_GAIN + width * unit, finest);
    return system.correct(
      (cheap ?? fixedOfDense(low, dX, last, width)).shifted(unit),
      fixedOfDense(low, dValues, Math.max(last, cheap?.bottom ?? last), width).shifted(unit),
    );
  }

  /**
   * Whether a cluster of a Hermitian problem has eigenvalues that differ by more than the goal. No step lowers the
   * entries of E within a cluster. For a multiple eigenvalue they are of second order, and so far below the residual.
   */
  private isHeldBack(e: Dense<R>, unit: number, size: number, goal: number): boolean {
    if (!this.guess.isHermitian || !this.gaps.hasClusters) return false;
    const coupling = this.gaps.largestCoupling(e) - this.width * unit;
    return coupling > Math.max(size + this.magnification - LEAST_GAIN, HELD_BITS - goal);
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
      return this.guess.isHermitian ? low.zero : e.get(j - pairs, j);
    });
  }
}
