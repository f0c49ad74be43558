// Newton's method for the singular vectors of a graded factor, after Ogita and Aishima (2018, 2019). With P = UᴴU,
// Q = VᴴV, μ_j = P_jj / Q_jj and τ = Σ_ii / Σ_jj, the step is V ← V·(I + F) and Z ← Z·(I + τ∘F), where
//   F_ij = (τ·P_ij − μ_j·Q_ij) / ((μ_j − τ²·μ_i)·Q_ii).
// Both F and τ∘F are small, whatever τ is. Vectors of values that are too close for that are only made orthogonal, and
// then turned by the eigenvectors of their own shifted block. Nothing is proved.
import { heap, scoped } from "../../kernel/heap.js";
import { checkpoint, countWork } from "../../kernel/interrupt.js";
import { components } from "../../matrix/components.js";
import { frameOfParts, multiplyFrame } from "../../matrix/dense-frame.js";
import { Dense } from "../../matrix/dense.js";
import { matrixOfFrame, uniformLayout } from "../../matrix/frame.js";
import { type GradedFactor, gradedProducts, type GradedVectors, takeDiagonal } from "../../matrix/graded.js";
import { Ball, BALL_WIDTH, planeAt } from "../../matrix/long/ball.js";
import { longOfParts, roundedParts } from "../../matrix/long/convert.js";
import { topPlane } from "../../matrix/long/fixed.js";
import { addLong, extended, type Long, topOf } from "../../matrix/long/long.js";
import { listParts, mapParts, type Parts } from "../../matrix/parts.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex, type Complex, isComplex } from "../../scalar/complex.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";
import { log2Of } from "../../scalar/magnitude.js";
import { definiteEigensystem } from "../solve/definite.js";

/** The bits of the first guess, and the most that one step in float64 gains. */
const STEP_BITS = 44;
/** Values that agree to so many bits have their F computed in long arithmetic. */
const CLOSE_BITS = 16;
/** An F above 2^−LINK_BITS is no small correction. */
const LINK_BITS = 10;
/** τ is kept within 2^±MOST_RATIO, which changes no F by a noticeable amount. */
const MOST_RATIO = 200;
/** The refinement has stalled after so many steps that gain nothing. */
const MOST_IDLE = 6;

/** The Gram matrices of a guess, with their diagonals taken out. */
interface Grams {
  readonly p: Ball;
  readonly q: Ball;
  readonly squares: readonly BigFloat[];
  /** μ, and the arithmetic that it is in. */
  readonly ratios: readonly BigFloat[];
  readonly real: RoundedArithmetic<BigFloat>;
}

/** τ·P_ij − μ·Q_ij for τ = 1. */
function coupling({ p, q, real }: Grams, i: number, j: number, mu: BigFloat): Complex<BigFloat> {
  const [left, right] = [p.middle(i, j), q.middle(i, j)];
  return { re: real.sub(left.re, real.mul(mu, right.re)), im: real.sub(left.im, real.mul(mu, right.im)) };
}

/** Sets the block of M that diagonalizes a cluster, whose values share an exponent. */
function turnCluster<T>(m: Dense<T, number>, grams: Grams, cluster: readonly number[]): void {
  const { real, ratios, squares } = grams;
  const { field } = m;
  const plane = complex(real);
  const mean = ratios[cluster[cluster.length >> 1]];
  const block = cluster.map((i) =>
    cluster.map((j) =>
      i === j ? plane.fromReal(real.mul(real.sub(ratios[i], mean), squares[i])) : coupling(grams, i, j, mean),
    ),
  );
  const size = Math.ceil(block.flat().reduce((most, z) => Math.max(most, plane.log2(z)), -Infinity));
  const scales = cluster.map((i) => real.toNumber(squares[i]) ** -0.5);
  const entry = (i: number, j: number): T => {
    const { re, im } = plane.ldexp(block[i][j], -size);
    return field.mul(field.from({ re, im: isComplex(field) ? im : 0 }), field.from(scales[i] * scales[j]));
  };
  const turn = definiteEigensystem(Dense.build(field, cluster.length, cluster.length, entry))?.x;
  if (!turn) return;
  cluster.forEach((row, i) =>
    cluster.forEach((col, j) => m.set(row, col, field.mul(turn.get(i, j), field.from(scales[i] / 4)))),
  );
}

/** A guess that is being refined. It is valid in the scope that made it. */
export class GradedRefinement implements GradedVectors {
  readonly h: Long;
  readonly exponents: readonly number[];
  /** Whether some values are close. Their couplings are then measured at the full precision. */
  private hasClose = false;

  /** H is kept to `goal` bits. */
  constructor(
    private readonly factor: GradedFactor,
    first: GradedVectors,
    private readonly goal: number,
  ) {
    this.h = extended(first.h, Math.min(topOf(first.h), 0) - 2, planeAt(-goal));
    this.exponents = first.exponents;
  }

  /** Refines until P and Q should be diagonal to the goal. False if it stalls. `onStep` gets the bits reached. */
  refine(onStep: (bits: number) => void): boolean {
    const { goal } = this;
    let [bits, best, idle] = [STEP_BITS, 0, 0];
    // Each step gains some bits or counts as idle.
    while (bits < goal && idle < MOST_IDLE + (this.hasClose ? goal / 8 : 0)) {
      const precision = this.hasClose ? goal : Math.min(goal, Math.max(bits, best) + STEP_BITS + 8);
      bits = scoped(() => this.step(precision));
      if (!(bits > 0)) return false;
      if (bits > best + 4) best = bits;
      else idle++;
      onStep(bits);
    }
    return bits >= goal;
  }

  /** One step, with products of so many bits. Returns about the bits that the guess then has. */
  private step(precision: number): number {
    const { h, exponents, factor } = this;
    const n = exponents.length;
    const { v, z, p, q } = gradedProducts(factor, this, precision);
    const real = bigFloat(Math.ceil(precision) + 16);
    const [lengths, squares] = [p, q].map(takeDiagonal);
    const grams = { p, q, squares, real, ratios: lengths.map((length, j) => real.div(length, squares[j])) };
    const size = Math.max(p.size, q.size, -precision);
    const unit = topPlane(size, BALL_WIDTH);
    const { f, scaled, clusters, largest } = this.corrections(
      grams,
      unit,
      Math.max(log2Of(p.radius), log2Of(q.radius)),
    );
    const [dv, dz] = [[v, f] as const, [z, scaled] as const].map(([x, change]) =>
      matrixOfFrame(multiplyFrame(roundedParts(float64, x), frameOfParts(change)), uniformLayout(n, !h.im)),
    );
    listParts(dv).forEach((part, k) => {
      const other = listParts(dz)[k];
      for (let j = 0; j < n; j++)
        for (let i = 0; i < n; i++) if (factor.exponents[i] >= exponents[j]) part.set(i, j, other.get(i, j));
    });
    const reached = BALL_WIDTH * unit - largest;
    if (!(reached > 1)) return 0;
    addLong(h, longOfParts(dv, Math.min(h.re.bottom, planeAt(-reached - 53)), BALL_WIDTH, unit));
    if (clusters.length === 0) return Math.min(2 * reached - 4, reached + STEP_BITS, precision);
    const m = (h.im ? Dense.identity(complex(float64), n) : Dense.identity(float64, n)) as Dense<unknown, number>;
    for (const cluster of clusters) turnCluster(m, grams, cluster);
    const turned = new Ball(h.re, h.im).times(Ball.near(m), Infinity);
    for (const part of listParts(h)) heap.fill(0, part.at, part.at + part.limbs * part.stride);
    addLong(h, turned);
    return Math.min(STEP_BITS, 2 * reached - 4);
  }

  /**
   * F and τ∘F in units of plane `unit`, log₂ of their largest entry, and the clusters that must be turned. The entries
   * of P and Q are right to about 2^noise.
   */
  private corrections(
    grams: Grams,
    unit: number,
    noise: number,
  ): { f: Parts<Dense<number>>; scaled: Parts<Dense<number>>; largest: number; clusters: number[][] } {
    const { exponents } = this;
    const { real, ratios } = grams;
    const n = exponents.length;
    const [p, q] = [grams.p, grams.q].map((gram) => listParts(roundedParts(float64, gram, unit)));
    const [mu, squares] = [ratios, grams.squares].map((list) => list.map((x) => real.toNumber(x)));
    const [f, scaled] = [0, 1].map(() => mapParts(this.h, () => Dense.zeros(float64, n, n)));
    const [fs, scaleds] = [f, scaled].map(listParts);
    let largest = 0;
    const set = (k: number, i: number, j: number, value: number, tau: number): void => {
      fs[k].set(i, j, value);
      scaleds[k].set(i, j, tau * value);
      largest = Math.max(largest, Math.abs(value), Math.abs(tau * value));
    };
    const close: [number, number][] = [];
    for (let j = 0; j < n; j++) {
      checkpoint();
      for (let i = 0; i < n; i++) {
        const tau = powerOfTwo(Math.min(Math.max(exponents[i] - exponents[j], -MOST_RATIO), MOST_RATIO));
        const gap = mu[j] - tau * tau * mu[i];
        if (tau === 1 && Math.abs(gap) < mu[j] * 2 ** -CLOSE_BITS) {
          if (i !== j) close.push([i, j]);
        } else
          for (let k = 0; k < p.length; k++)
            set(k, i, j, (tau * p[k].get(i, j) - mu[j] * q[k].get(i, j)) / (gap * squares[i]), tau);
      }
    }
    this.hasClose ||= close.length > 0;
    // The errors toward other values reach a close pair in the second order.
    const floor = Math.max(noise + 1, 2 * (Math.log2(largest) - BALL_WIDTH * unit) + Math.log2(n));
    const plane = complex(real);
    const links = new Set<number>();
    const steps = close.map(([i, j]) => {
      countWork(20 * real.precision);
      const [above, below] = [
        coupling(grams, i, j, ratios[j]),
        real.mul(real.sub(ratios[j], ratios[i]), grams.squares[i]),
      ];
      if (plane.log2(above) <= floor) return undefined;
      if (plane.log2(above) < real.log2(below) - LINK_BITS)
        return plane.ldexp(plane.div(above, plane.fromReal(below)), BALL_WIDTH * unit);
      links.add(Math.min(i, j) + n * Math.max(i, j));
      return undefined;
    });
    const clusters =
      links.size === 0
        ? []
        : components(n, (i, j) => links.has(Math.min(i, j) + n * Math.max(i, j))).filter(({ length }) => length > 1);
    const home = new Map(clusters.flatMap((cluster) => cluster.map((j) => [j, cluster])));
    const places = new Map(close.map(([i, j], k) => [i + n * j, k]));
    close.forEach(([i, j], index) => {
      const step = steps[index];
      // F_ij and F_ji must follow one rule, or the vectors would not stay orthogonal.
      const isNewton = step && steps[places.get(j + n * i) ?? index] && !(home.has(i) && home.get(i) === home.get(j));
      for (let k = 0; k < p.length; k++)
        set(k, i, j, isNewton ? real.toNumber(k === 0 ? step.re : step.im) : -q[k].get(i, j) / (2 * squares[i]), 1);
    });
    return { f, scaled, largest: Math.log2(largest), clusters };
  }
}
