// The steps of Dongarra's refinement: residuals in the high arithmetic, corrections in the low one.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { divideEntries, log2Largest } from "../../matrix/vector.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import type { Entry } from "../../scalar/exact/entry.js";
import { hasRealEntries } from "../solve/structure.js";
import type { Corrector } from "./correctors.js";

/** A complex matrix over R. */
export type Matrix<R> = Dense<Complex<R>, R>;

/** A·2^k in another arithmetic. */
export function converted<A, B>(a: Matrix<A>, to: RoundedArithmetic<B>, k: number): Matrix<B> {
  const from = a.field.real;
  // The scaling must be done where the range is wider.
  const part = (x: A): B =>
    from.range > to.range ? to.from(from.ldexp(x, k) as Entry) : to.ldexp(to.from(x as Entry), k);
  return Dense.build(complex(to), a.rows, a.cols, (i, j) => ({ re: part(a.get(i, j).re), im: part(a.get(i, j).im) }));
}

/** A pair of the scaled pencil (A, M) as it is being refined. */
export class Iterate<L, H> {
  private pivot = 0;
  private readonly r: Matrix<H>;
  private readonly staysReal: boolean;

  constructor(
    private readonly pencil: { a: Matrix<H>; m?: Matrix<H> },
    readonly value: Matrix<H>,
    readonly x: Matrix<H>,
    private readonly low: RoundedArithmetic<L>,
    private readonly corrector: Corrector<Complex<L>, L>,
  ) {
    this.r = x.clone();
    this.staysReal = [pencil.a, pencil.m ?? x, value, x].every(hasRealEntries);
  }

  /** Makes the largest entry of x one, and the pivot. */
  choosePivot(): void {
    const { x } = this;
    this.pivot = x.field.bulk.largest(x.column(0));
    divideEntries(x.field, x.column(0), x.get(this.pivot, 0));
    x.set(this.pivot, 0, x.field.one);
  }

  /** Computes r = λMx − Ax, and returns log₂ of its size relative to that of the pencil. */
  residual(): number {
    const { x, r, value } = this;
    const { a, m } = this.pencil;
    scoped(() => x.field.bulk.gemm(-1, a, x, r.assign((m ? m.times(x) : x).times(value))));
    return log2Largest(x.field, r.column(0)) - (m ? Math.max(0, x.field.log2(value.get(0, 0))) : 0);
  }

  /** Corrects the pair by its residual. False if B is singular or a number leaves the range of either scalar. */
  correct(isStale: boolean): boolean {
    const { x, r, value, pivot, low } = this;
    const { field } = x;
    const high = field.real as RoundedArithmetic<H>;
    const size = Math.round(log2Largest(field, r.column(0)));
    if (size === -Infinity) return true;
    if (!(Math.max(log2Largest(field, x.column(0)), field.log2(value.get(0, 0))) < 64)) return false;
    return scoped(() => {
      const pair = { value: converted(value, low, 0).get(0, 0), vector: converted(x, low, 0), pivot };
      const solved = this.corrector(pair, converted(r, low, -size), isStale);
      if (!solved?.y.toRows().every(([entry]) => solved.y.field.isFinite(entry))) return false;
      const change = converted(solved.y, high, solved.exponent + size);
      if (this.staysReal) partsOf(change).im?.assign(Dense.zeros(high, x.rows, 1));
      value.set(0, 0, field.add(value.get(0, 0), change.get(pivot, 0)));
      change.set(pivot, 0, field.zero);
      field.bulk.axpy(field.one, change.column(0), x.column(0));
      return x.toRows().every(([entry]) => field.isFinite(entry));
    });
  }

  /**
   * Finds x from λ alone. From any start, the correction of x is a step of inverse iteration. The starts are the
   * columns of the reflector that takes (1, …, 1) to e₁; they are orthogonal, so one of them is good. λ is kept.
   */
  findVector(): boolean {
    const { x, value } = this;
    const { field, rows: n } = x;
    const [given, best] = [value.get(0, 0), x.clone()];
    const v = (i: number): number => (i === 0 ? 1 + Math.sqrt(n) : 1);
    let least = Infinity;
    for (let k = 0; k < n && least > -this.low.precision / 2; k++) {
      checkpoint();
      for (let i = 0; i < n; i++) x.set(i, 0, field.from(Number(i === k) - (v(i) * v(k)) / (n + Math.sqrt(n))));
      this.choosePivot();
      this.residual();
      const isFinite = this.correct(true);
      value.set(0, 0, given);
      if (!isFinite) continue;
      this.choosePivot();
      const size = this.residual();
      if (size < least) best.assign(x);
      least = Math.min(least, size);
    }
    x.assign(best);
    return least < Infinity;
  }
}
