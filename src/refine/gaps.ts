// Solves F·Λ − Λ·F = E − δΛ, that is F_ij = E_ij / (λ_j − λ_i), on frames.
// Under conjugates a pair's two rows form the block a·I + b·J of Λ, with J = [0 1; −1 0] and J² = −I. So
// (μ − a − b·J)⁻¹ = S + K·J, with S = (g + h)/2 and K = (g − h)/2i for g = 1/(μ − λ) and h = 1/(μ − conj λ).
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { columnsOf, entryOf, type Layout, widthOf } from "../matrix/frame.js";
import { log2Largest } from "../matrix/vector.js";
import { type Complex, complex } from "../scalar/complex.js";
import type { FirstGuess } from "./first-guess.js";

/** A gap must pass the expected error of its ends by so many bits to be divided by. */
const MARGIN = 6;

/** Z += X∘Y, entry by entry, for frames. */
function addEntrywise<R>(z: Dense<R>, x: Dense<R>, y: Dense<R>, { reals, pairs }: Layout): void {
  const add = (sign: 1 | -1, count: number, to: number, left: number, right: number): void =>
    z.field.bulk.addProducts(
      sign,
      x.columns(left, count).entries(),
      y.columns(right, count).entries(),
      z.columns(to, count).entries(),
    );
  const [u, v] = [reals, reals + pairs];
  add(1, v, 0, 0, 0);
  add(-1, pairs, u, v, v);
  add(1, pairs, v, u, v);
  add(1, pairs, v, v, u);
}

/** The reciprocals of the gaps between a guess's eigenvalues, with zero for those that its precision cannot resolve. */
export class InverseGaps<R> {
  /** About log₂ of the least resolved gap, and of the least eigenvalue that is told from zero; at most zero. */
  leastGap = 0;
  leastValue = 0;
  /** Whether some gap is not resolved. */
  hasClusters = false;
  private readonly s: Dense<R>;
  private readonly k: Dense<R> | null;

  constructor(private readonly guess: FirstGuess<R>) {
    const { low, layout, values, vectors } = guess;
    const { reals, pairs, conjugates } = layout;
    const field = complex(low);
    const half = low.from(0.5);
    const s = (this.s = Dense.zeros(low, vectors.rows, widthOf(layout)));
    const k = (this.k = conjugates && pairs > 0 ? Dense.zeros(low, vectors.rows, widthOf(layout)) : null);
    const lambda = Array.from({ length: reals + pairs }, (_, j) =>
      entryOf(values, layout, { index: j, conjugated: false }, 0),
    );
    const noise = lambda.map((_, j) => this.expectedError(j) + MARGIN);

    const reciprocal = (gap: Complex<R>, i: number, j: number): Complex<R> => {
      const size = field.log2(gap);
      if (size > Math.max(noise[i], noise[j])) {
        this.leastGap = Math.min(this.leastGap, size);
        return field.div(field.one, gap);
      }
      this.hasClusters = true;
      return field.zero;
    };
    const put = (frame: Dense<R>, i: number, j: number, re: R, im: R): void => {
      frame.set(i, j, re);
      if (j >= reals) frame.set(i, j + pairs, im);
    };

    lambda.forEach((mu, j) => {
      checkpoint();
      if (field.log2(mu) > noise[j]) this.leastValue = Math.min(this.leastValue, field.log2(mu));
      lambda.forEach((other, i) => {
        const g = i === j ? field.zero : reciprocal(field.sub(mu, other), i, j);
        if (!k || i < reals) return put(s, i, j, g.re, g.im);
        const h = reciprocal(field.sub(mu, field.conj(other)), i, j);
        const [sum, difference] = [field.add(g, h), field.sub(g, h)];
        for (const row of [i, i + pairs]) {
          put(s, row, j, low.mul(half, sum.re), low.mul(half, sum.im));
          put(k, row, j, low.mul(half, difference.im), low.neg(low.mul(half, difference.re)));
        }
      });
    });
  }

  /** About log₂ of ε·‖W‖ times the condition number of eigenvalue j, which is the length of row j of Y. */
  private expectedError(j: number): number {
    const { low, layout, inverse, size } = this.guess;
    const rows = layout.conjugates ? columnsOf(layout, j).map((i) => inverse.re.row(i)) : [inverse.re.row(j)];
    if (inverse.im) rows.push(inverse.im.row(j));
    const condition = Math.max(...rows.map((row) => log2Largest(low, row))) + Math.log2(inverse.re.rows) / 2;
    return condition + size - low.precision;
  }

  /** F, for E = Y·R. */
  divide(e: Dense<R>): Dense<R> {
    const { low, layout } = this.guess;
    const f = Dense.zeros(low, e.rows, e.cols);
    addEntrywise(f, this.s, e, layout);
    if (!this.k) return f;
    const [u, v] = [layout.reals, layout.reals + layout.pairs];
    const turned = Dense.zeros(low, e.rows, e.cols);
    for (let j = 0; j < e.cols; j++) {
      low.bulk.copy(e.column(j, v), turned.column(j, u, v));
      low.bulk.axpy(low.neg(low.one), e.column(j, u, v), turned.column(j, v));
    }
    addEntrywise(f, this.k, turned, layout);
    return f;
  }
}
