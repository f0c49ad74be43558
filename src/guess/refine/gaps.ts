// Solves F·Λ − Λ·F = E − δΛ, that is F_ij = E_ij / (λ_j − λ_i), on frames. δΛ is the diagonal of E. If the layout has
// `conjugates`, the two rows of a pair λ = a ± bi form the block a·I + b·J of Λ, with J = [0 1; −1 0] and J² = −I. For
// the column of an eigenvalue μ, (μ − a − b·J)⁻¹ = S + K·J, with S = (g + h)/2 and K = (g − h)/2i for g = 1/(μ − λ) and
// h = 1/(μ − conj λ).
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { entryOf } from "../../matrix/dense-frame.js";
import { Dense } from "../../matrix/dense.js";
import { columnCount, columnsOf, type Layout, vectorRefsOf } from "../../matrix/frame.js";
import { invertEntries } from "../../matrix/reciprocals.js";
import { log2Largest } from "../../matrix/vector.js";
import { complex, type Complex } from "../../scalar/complex.js";
import type { FirstGuess } from "./first-guess.js";

/**
 * A step divides by a gap only if that exceeds the expected errors of its two eigenvalues by this many bits. For a
 * matrix far from normal the estimate is often too large, so an iteration that stalls tries the bold margin too.
 */
export const MARGINS = { safe: 6, bold: -6 };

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

  constructor(
    private readonly guess: FirstGuess<R>,
    margin = MARGINS.safe,
  ) {
    const { low, layout, values, vectors } = guess;
    const { reals, pairs, conjugates } = layout;
    this.s = Dense.zeros(low, vectors.rows, columnCount(layout));
    this.k = conjugates && pairs > 0 ? Dense.zeros(low, vectors.rows, columnCount(layout)) : null;
    const refs = vectorRefsOf(layout);
    const lambda = refs.map((ref) => entryOf(values, layout, ref, 0));
    const noise = Array.from({ length: reals + pairs }, (_, j) => this.expectedError(j) + margin);
    const column = (entry: (i: number) => R): Dense<R> => Dense.build(low, refs.length, 1, entry);
    const floors = column((i) => low.ldexp(low.one, Math.round(2 * noise[refs[i].index])));
    const ones = column(() => low.one);
    const negated = { re: column((i) => low.neg(lambda[i].re)), im: column((i) => low.neg(lambda[i].im)) };
    const gapsTo = (mu: Complex<R>, part: "re" | "im"): Dense<R> => {
      const gaps = negated[part].clone();
      low.bulk.axpy(mu[part], ones.entries(), gaps.entries());
      return gaps;
    };

    noise.forEach((error, j) => {
      checkpoint();
      const size = complex(low).log2(lambda[j]);
      if (size > error) this.leastValue = Math.min(this.leastValue, size);
      scoped(() => {
        const gaps = { re: gapsTo(lambda[j], "re"), im: pairs > 0 ? gapsTo(lambda[j], "im") : null };
        const g = { re: Dense.zeros(low, ones.rows, 1), im: Dense.zeros(low, ones.rows, 1) };
        const { zeros, least } = invertEntries(gaps, g, floors.get(j, 0), floors);
        // The gap from an eigenvalue to itself always gives one zero.
        this.hasClusters ||= zeros > 1;
        this.leastGap = Math.min(this.leastGap, least);
        this.store(j, g.re, g.im, 1);
        if (j >= reals) this.store(j + pairs, g.im, g.re, -1);
      });
    });
  }

  /**
   * Stores column j of S and of K. `part` is the real or the imaginary part of the reciprocal gaps z, with the rows of
   * the conjugates last, and sign·other is the same part of z/i.
   */
  private store(j: number, part: Dense<R>, other: Dense<R>, sign: 1 | -1): void {
    const { low, layout } = this.guess;
    const { reals, pairs } = layout;
    const { s, k } = this;
    low.bulk.copy(part.column(0, 0, k ? reals : part.rows), s.column(j, 0, k ? reals : part.rows));
    if (!k) return;
    const add = (factor: number, source: Dense<R>, from: number, target: Dense<R>): void => {
      for (const row of [reals, reals + pairs]) {
        low.bulk.axpy(low.from(factor), source.column(0, from, from + pairs), target.column(j, row, row + pairs));
      }
    };
    add(0.5, part, reals, s);
    add(0.5, part, reals + pairs, s);
    add(sign / 2, other, reals, k);
    add(-sign / 2, other, reals + pairs, k);
  }

  /** About log₂ of ε·‖W‖ times the condition number of eigenvalue j, which is the length of row j of Y. */
  private expectedError(j: number): number {
    const { low, layout, inverse, size } = this.guess;
    const rows = layout.conjugates ? columnsOf(layout, j).map((i) => inverse.re.row(i)) : [inverse.re.row(j)];
    if (inverse.im) rows.push(inverse.im.row(j));
    const condition = Math.max(...rows.map((row) => log2Largest(low, row))) + Math.log2(inverse.re.rows) / 2;
    return condition + size - low.precision;
  }

  /** About log₂ of the largest entry of E between two eigenvalues whose gap is not resolved. For real values only. */
  largestCoupling(e: Dense<R>): number {
    const { low, layout } = this.guess;
    let largest = -Infinity;
    for (let j = 0; j < layout.reals + layout.pairs; j++) {
      for (let i = 0; i < e.rows; i++) {
        if (i === j || !low.isZero(this.s.get(i, j))) continue;
        for (const column of columnsOf(layout, j)) largest = Math.max(largest, low.log2(e.get(i, column)));
      }
    }
    return largest;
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
