// The guesses that the proofs of a pass and of a fail start from. Nothing here is proved.
import { invert } from "../factor/lu.js";
import { complexSchur, reduceToSchur } from "../guess/solve/schur.js";
import { scoped } from "../kernel/heap.js";
import { Dense, partsOf } from "../matrix/dense.js";
import { log2Largest } from "../matrix/vector.js";
import type { Witness } from "../proof/solver-check/backward-error-up.js";
import { type Gaussian, minus } from "../proof/solver-check/gaussian.js";
import { type Grid, roundTo } from "../proof/solver-check/grid.js";
import { bestMatching } from "../proof/solver-check/matching.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { type Complex, complex, type ComplexArithmetic } from "../scalar/complex.js";
import type { Rational } from "../scalar/exact/fraction.js";
import { magnitude, type Magnitude, ZERO } from "../scalar/magnitude.js";
import { deflation, turnToward } from "./triangularize.js";

type Matrix<R> = Dense<Complex<R>, R>;

/** `turnToward` costs O(n⁶). */
const MOST_TURNED_ORDER = 12;

/** Guesses for one grid, which it scales so that the largest number is near one. */
export class Guesser<R> {
  private readonly field: ComplexArithmetic<R>;

  constructor(
    private readonly real: RoundedArithmetic<R>,
    private readonly grid: Grid,
  ) {
    this.field = complex(real);
  }

  /** Witnesses for the proof of a pass, from the cheapest up. */
  *witnesses(): Generator<Witness> {
    const schur = this.schurWitness();
    if (schur) yield schur;
    // A value far from its eigenvalue belongs to a long Jordan chain, which a nearer value could cut short.
    const farthestFirst = schur?.farthestFirst ?? [...this.grid.values.keys()];
    if (farthestFirst.length < 2) return;
    for (const order of [farthestFirst, farthestFirst.toReversed()]) {
      for (const fromLeft of [false, true]) yield this.deflate(order, fromLeft, false);
    }
    if (farthestFirst.length > MOST_TURNED_ORDER) return;
    for (const fromLeft of [false, true]) yield this.deflate(farthestFirst, fromLeft, true);
  }

  /** About (A − z)⁻¹, column by column, in multiples of 2^unit. */
  inverse(z: Gaussian): { entries: Gaussian[]; unit: number } | undefined {
    const { field, grid } = this;
    return scoped(() => {
      const inverse = invert(this.load(z));
      const unit = inverse ? Math.ceil(log2Largest(field, inverse.entries())) - grid.bits : NaN;
      const columns = inverse && Number.isFinite(unit) ? this.columnsOf(inverse, unit) : undefined;
      return columns && { entries: columns.flat(), unit: unit - grid.unit - grid.bits };
    });
  }

  private scalar({ re, im }: Gaussian): Complex<R> {
    const part = (mantissa: bigint): R =>
      mantissa === 0n ? this.real.zero : this.real.from({ mantissa, exponent: -this.grid.bits });
    return { re: part(re), im: part(im) };
  }

  private load(shift: Gaussian = { re: 0n, im: 0n }): Matrix<R> {
    const { rows } = this.grid;
    const entry = (i: number, j: number): Gaussian => (i === j ? minus(rows[i][j], shift) : rows[i][j]);
    return Dense.build(this.field, rows.length, rows.length, (i, j) => this.scalar(entry(i, j)));
  }

  /** The columns in multiples of 2^unit. An entry that has overflowed becomes zero, as a proof takes any guess. */
  private columnsOf(a: Matrix<R>, unit = -this.grid.bits): Gaussian[][] {
    const { real } = this;
    const exact = (x: R): Rational => real.toRational(real.isFinite(x) ? x : real.zero);
    const rows = a.toRows().map((row) => row.map(({ re, im }) => ({ re: exact(re), im: exact(im) })));
    const columns = rows.map((_, j) => rows.map((row) => row[j]));
    return columns.map((column) => roundTo(column, unit).entries);
  }

  /** The Schur vectors, with each value in the place of the eigenvalue that it is matched to. */
  private schurWitness(): (Witness & { farthestFirst: number[] }) | undefined {
    const { field, grid } = this;
    return scoped(() => {
      const a = this.load();
      const isReal = grid.rows.every((row) => row.every(({ im }) => im === 0n));
      const reduced = reduceToSchur<unknown, R>(isReal ? partsOf(a).re : a);
      if (!reduced) return undefined;
      const { q, t } = complexSchur(reduced);
      const values = grid.values.map((value) => this.scalar(value));
      const costs = values.map((_, k) => values.map((value) => roughly(field.log2(field.sub(value, t.get(k, k))))));
      const order = bestMatching(costs);
      const misses = order.map((j, k) => ({ j, ...costs[k][j] })).sort((x, y) => y.e - x.e || y.m - x.m);
      return { columns: this.columnsOf(q), order, farthestFirst: misses.map(({ j }) => j) };
    });
  }

  /** The deflation along right eigenvectors, or along left ones, which reverses the order. */
  private deflate(order: readonly number[], fromLeft: boolean, isTurned: boolean): Witness {
    const given = order.map((j) => this.scalar(this.grid.values[j]));
    const values = fromLeft ? given.map(this.field.conj) : given;
    return scoped(() => {
      const a = fromLeft ? this.load().adjoint() : this.load();
      const q = deflation(a.clone(), values);
      const columns = this.columnsOf(isTurned ? turnToward(a, q, values) : q);
      return fromLeft ? { columns: columns.toReversed(), order: order.toReversed() } : { columns, order };
    });
  }
}

/** About 2^log2. */
function roughly(log2: number): Magnitude {
  return Number.isFinite(log2) ? magnitude(1 + log2 - Math.floor(log2), Math.floor(log2)) : ZERO;
}
