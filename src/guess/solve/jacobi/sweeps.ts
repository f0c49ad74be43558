// The state and the loop that all the Jacobi-like methods share.
import type { Outcome } from "../../../factor/outcome.js";
import { checkpoint } from "../../../kernel/interrupt.js";
import { Dense } from "../../../matrix/dense.js";
import type { Arithmetic } from "../../../scalar/arithmetic.js";
import type { Vector } from "../../../scalar/bulk/bulk.js";
import { isComplex } from "../../../scalar/complex.js";
import { type Matrix2x2, shear } from "./rotations.js";

/** An iteration reached its limit, or met a step that it cannot take. */
export type IterationFailure = "no-convergence" | "breakdown";

/** When to stop. `goal` is log₂ of a tolerance relative to the Frobenius norm. */
export interface SweepLimits {
  readonly maxSweeps?: number;
  readonly goal?: number;
}

/** A matrix under similarity transformations: `a` is P⁻¹·A·P, and P is `basis`. */
export class SimilarityState<T, R> {
  readonly field: Arithmetic<T, R>;
  readonly basis: Dense<T, R>;
  /** About log₂ of the first Frobenius norm. */
  readonly size: number;
  rotations = 0;
  private readonly held: Vector<T>;

  constructor(readonly a: Dense<T, R>) {
    this.field = a.field;
    this.basis = Dense.identity(a.field, a.rows);
    this.held = Dense.zeros(a.field, a.rows, 1).column(0);
    this.size = a.field.real.log2(this.squares([a.entries()])) / 2;
  }

  block(p: number, q: number): Matrix2x2<T> {
    const { a } = this;
    return { pp: a.get(p, p), pq: a.get(p, q), qp: a.get(q, p), qq: a.get(q, q) };
  }

  /** A ← M⁻¹·A·M and P ← P·M, in the plane (p, q). */
  transform(p: number, q: number, m: Matrix2x2<T>): void {
    const { a, basis, field, held } = this;
    mixColumns(field, a.row(p), a.row(q), { pp: m.qq, pq: field.neg(m.qp), qp: field.neg(m.pq), qq: m.pp }, held);
    mixColumns(field, a.column(p), a.column(q), m, held);
    mixColumns(field, basis.column(p), basis.column(q), m, held);
    this.rotations++;
  }

  /** The norm-reducing shear in the plane (p, q), unless it is the identity. */
  shear(p: number, q: number): Matrix2x2<T> | undefined {
    const { a, field } = this;
    const block = this.block(p, q);
    // The 2×2 block is left out of the sums: subtracting it afterwards would cancel large terms.
    this.setBlock(p, q, { pp: field.zero, pq: field.zero, qp: field.zero, qq: field.zero });
    const outside = field.sub(field.bulk.dot(a.row(q), a.row(p)), field.bulk.dot(a.column(p), a.column(q)));
    const weight = this.squares([a.row(p), a.row(q), a.column(p), a.column(q)]);
    this.setBlock(p, q, block);
    return shear(field, block, outside, weight);
  }

  /** The sum of the squared moduli in some vectors. */
  squares(vectors: readonly Vector<T>[]): R {
    const { real, re, bulk } = this.field;
    return vectors.reduce((sum, x) => real.add(sum, re(bulk.dot(x, x))), real.zero);
  }

  /** The Frobenius norm of the strictly lower triangle. */
  lowerNorm(): R {
    const { a } = this;
    return this.field.real.sqrt(this.squares(Array.from({ length: a.cols }, (_, j) => a.column(j, j + 1))));
  }

  /** Whether a scalar is lost in the rounding of the matrix's larger entries. */
  isNegligible(x: T): boolean {
    return !(this.field.log2(x) > this.size - this.field.real.precision - 2);
  }

  private setBlock(p: number, q: number, { pp, pq, qp, qq }: Matrix2x2<T>): void {
    this.a.set(p, p, pp);
    this.a.set(p, q, pq);
    this.a.set(q, p, qp);
    this.a.set(q, q, qq);
  }
}

/** [x y] ← [x y]·M. `held` is room for one of them. */
export function mixColumns<T, R>(
  field: Arithmetic<T, R>,
  x: Vector<T>,
  y: Vector<T>,
  m: Matrix2x2<T>,
  held: Vector<T>,
): void {
  const { bulk } = field;
  if (!isComplex(field) && m.pp === m.qq && field.isZero(field.add(m.pq, m.qp))) {
    return bulk.rotate(x, y, field.re(m.pp), field.re(m.qp));
  }
  bulk.copy(x, held);
  bulk.scale(m.pp, x);
  bulk.axpy(m.qp, y, x);
  bulk.scale(m.qq, y);
  bulk.axpy(m.pq, held, y);
}

/** One method's part of the loop. */
export interface Sweeper {
  /** Does sweep number k, counted from 0. */
  sweep(k: number): void;
  /** Unless the caller sets a limit, the iteration ends after so many sweeps that fail to halve `lowerNorm()`. */
  readonly patience?: number;
}

/**
 * Sweeps until the lower triangle is at the rounding level; `remainders` holds its norm before each sweep and at the
 * end. A sweep that transforms nothing, or an overflow, is a breakdown. Near a Jordan block convergence is linear, so
 * the default limit grows with the precision.
 */
export function runSweeps<T, R>(
  state: SimilarityState<T, R>,
  sweeper: Sweeper,
  limits: SweepLimits,
): Outcome<{ remainders: R[] }, IterationFailure> {
  const { real } = state.field;
  const n = state.a.rows;
  const { maxSweeps = 50 + 2 * real.precision, goal = Math.log2(n) + 2 - real.precision } = limits;
  const remainders: R[] = [];
  const patience = limits.maxSweeps ?? sweeper.patience ?? 40;
  let [least, leastAt] = [Infinity, 0];
  for (let k = 0; ; k++) {
    checkpoint();
    const remainder = state.lowerNorm();
    remainders.push(remainder);
    if (!real.isFinite(remainder)) return { status: "breakdown" };
    if (real.isZero(remainder) || real.log2(remainder) <= state.size + goal) return { status: "ok", remainders };
    if (real.log2(remainder) < least - 1) [least, leastAt] = [real.log2(remainder), k];
    if (k === maxSweeps || k - leastAt > patience) return { status: "no-convergence" };
    const before = state.rotations;
    sweeper.sweep(k);
    const isStuck = state.rotations === before && real.compare(remainder, state.lowerNorm()) === 0;
    if (isStuck) return { status: "breakdown" };
  }
}

/** Visits the pairs p < q, row by row. */
export function forEachPair(n: number, visit: (p: number, q: number) => void): void {
  for (let p = 0; p < n; p++) {
    checkpoint();
    for (let q = p + 1; q < n; q++) visit(p, q);
  }
}
