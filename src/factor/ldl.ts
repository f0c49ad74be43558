// A − σB = UᴴDU for Hermitian A and B, without exchanges, inside their envelope. By Sylvester's law the negative
// pivots count the eigenvalues below σ (Rick 1977). In a rounded arithmetic that count is a guess.
import { checkpoint } from "../kernel/interrupt.js";
import type { Envelope } from "../matrix/band/envelope.js";
import { addShiftedColumn, type LoadedPencil } from "../matrix/band/loaded.js";
import { Dense } from "../matrix/dense.js";
import type { Store, Vector } from "../scalar/bulk/bulk.js";
import type { Outcome } from "./outcome.js";

/** Overwrites X with an approximation to (A − σB)⁻¹X. */
export interface ShiftedSolver<T, R> {
  solve(x: Dense<T, R>): void;
}

/** A zero pivot would be a divisor, or a pivot's sign cannot be told. */
export type CountFailure = "breakdown" | "undecided";

/** Where a factorization starts and ends. */
export interface PivotRange<T, R> {
  /** Another pencil with the same envelope, whose leading block of order `from` has been factored at this shift. */
  readonly resume?: { readonly pencil: LoadedPencil<T, R>; readonly from: number };
  /** Ends the work early, given the negative pivots so far and the number of pivots. */
  readonly stop?: (negatives: number, pivots: number) => boolean;
}

/** Storage for the factors of one pencil at any shift, which lasts as long as the enclosing scope. */
export class Ldl<T, R> implements ShiftedSolver<T, R> {
  /** U, laid out by the envelope. Its diagonal is one, whatever is stored there. */
  readonly u: Store<T>;
  readonly pivots: R[];
  private readonly work: Dense<T, R>;
  /** log₂ of about the largest entry of A. */
  private readonly size: number;

  constructor(
    readonly pencil: LoadedPencil<T, R>,
    readonly envelope: Envelope,
  ) {
    const { field, a } = pencil;
    this.u = field.bulk.allocate(envelope.size);
    this.pivots = new Array<R>(envelope.order).fill(field.real.zero);
    this.work = Dense.zeros(field, envelope.order, 1);
    const size = a.values.reduce((most, x) => Math.max(most, field.log2(x)), -Infinity);
    this.size = Number.isFinite(size) ? Math.round(size) : 0;
  }

  /** Rows `from` to `to` − 1 of column j of U. */
  column(j: number, from: number, to: number): Vector<T> {
    return { store: this.u, at: this.envelope.offsets[j] + from, length: to - from, step: 1 };
  }

  /** Factors at a shift, and counts the negative ones among the pivots that it finds. */
  factor(
    shift: R,
    { resume, stop }: PivotRange<T, R> = {},
  ): Outcome<{ negatives: number; pivots: number }, CountFailure> {
    const pencil = resume?.pencil ?? this.pencil;
    const { field } = pencil;
    const { real } = field;
    const sigma = field.fromReal(shift);
    const { order, first } = this.envelope;
    let [negatives, j] = [0, resume?.from ?? 0];
    for (let effort = 0; j < order && !stop?.(negatives, j); j++) {
      if ((effort += j - first[j] + 1) > 4096) {
        effort = 0;
        checkpoint();
      }
      addShiftedColumn(pencil, sigma, j, j, this.work);
      let pivot = this.eliminate(j);
      if (pivot === undefined) return { status: "breakdown" };
      // This changes the matrix by about one rounding.
      if (field.kind === "rounded" && real.isZero(pivot)) pivot = real.ldexp(real.epsilon, this.size);
      const sign = real.compare(pivot, real.zero);
      if (sign === undefined) return { status: field.kind === "interval" ? "undecided" : "breakdown" };
      if (sign < 0) negatives++;
      this.pivots[j] = pivot;
    }
    return { status: "ok", negatives, pivots: j - (resume?.from ?? 0) };
  }

  /** Turns the work column into column j of U, and clears it. Returns the pivot, unless zero would be a divisor. */
  private eliminate(j: number): R | undefined {
    const { work: w, pivots } = this;
    const { first, offsets } = this.envelope;
    const { field } = w;
    const { bulk, real } = field;
    // w becomes D·u_j.
    for (let i = first[j] + 1; i < j; i++) {
      const from = Math.max(first[i], first[j]);
      if (from < i) w.set(i, 0, field.sub(w.get(i, 0), bulk.dot(this.column(i, from, i), w.column(0, from, i))));
    }
    let pivot = field.re(w.get(j, 0));
    let isBroken = false;
    for (let i = first[j]; i < j; i++) {
      const entry = w.get(i, 0);
      const isZero = field.isZero(entry);
      isBroken ||= !isZero && real.isZero(pivots[i]);
      const quotient = isZero || isBroken ? field.zero : field.div(entry, field.fromReal(pivots[i]));
      pivot = real.sub(pivot, field.re(field.mul(field.conj(quotient), entry)));
      bulk.set(this.u, offsets[j] + i, quotient);
      w.set(i, 0, field.zero);
    }
    w.set(j, 0, field.zero);
    return isBroken ? undefined : pivot;
  }

  solve(x: Dense<T, R>): void {
    const { field } = x;
    const { order, first } = this.envelope;
    for (let c = 0; c < x.cols; c++) {
      checkpoint();
      for (let j = 1; j < order; j++) {
        x.set(j, c, field.sub(x.get(j, c), field.bulk.dot(this.column(j, first[j], j), x.column(c, first[j], j))));
      }
      for (let j = 0; j < order; j++) x.set(j, c, field.div(x.get(j, c), field.fromReal(this.pivots[j])));
      for (let j = order - 1; j > 0; j--) {
        field.bulk.axpy(field.neg(x.get(j, c)), this.column(j, first[j], j), x.column(c, first[j], j));
      }
    }
  }
}
