// The pivots of A − λI, which multiply to its determinant, for any band or periodic pattern (Rick 1977).
import { checkpoint } from "../../kernel/interrupt.js";
import { type Envelope, envelopeOf } from "../../matrix/band/envelope.js";
import { loadSparse } from "../../matrix/band/loaded.js";
import { type ExactSparse, forEachStored } from "../../matrix/sparse.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { checkStorage } from "./input.js";

/** What elimination needs of its numbers. */
interface Ring<S> {
  sub(a: S, b: S): S;
  mul(a: S, b: S): S;
  div(a: S, b: S): S;
}

/** A value and its derivative. */
type Dual<T> = readonly [T, T];

/** A square matrix inside its envelope, for elimination without exchanges in a rounded arithmetic. */
export class PivotSequence<T, R> {
  readonly envelope: Envelope;
  /** log₂ of a bound on the eigenvalues. */
  readonly size: number;
  /** The upper triangle by columns, and the strictly lower one by rows. */
  private readonly triangles: T[][];

  constructor(
    readonly field: Arithmetic<T, R>,
    a: ExactSparse,
  ) {
    const { offsets, size, bandwidth } = (this.envelope = envelopeOf([a]));
    checkStorage(2 * size, `elimination at the bandwidth ${bandwidth}`);
    const { values } = loadSparse(field, a);
    this.triangles = [0, 1].map(() => new Array<T>(size).fill(field.zero));
    const sums = new Array<R>(a.order).fill(field.real.zero);
    forEachStored(a, (i, j, k) => {
      this.triangles[i <= j ? 0 : 1][offsets[Math.max(i, j)] + Math.min(i, j)] = values[k];
      sums[j] = field.real.add(sums[j], field.abs(values[k]));
    });
    this.size =
      values.length === 0 ? 0 : Math.ceil(sums.reduce((most, sum) => Math.max(most, field.real.log2(sum)), -Infinity));
  }

  /** The pivots. With `kept`, fill is dropped unless it is that near the diagonal or the edge of the band. */
  at(lambda: T, kept = Infinity): T[] {
    return this.eliminate(
      this.field,
      (x) => x,
      lambda,
      (pivot) => this.guard(pivot),
      kept,
    );
  }

  /** p′(λ)/p(λ) = Σ s′_i/s_i, for the characteristic polynomial p. */
  logarithmicDerivative(lambda: T): T {
    const { add, sub, mul, div, zero, one } = this.field;
    const duals: Ring<Dual<T>> = {
      sub: (a, b) => [sub(a[0], b[0]), sub(a[1], b[1])],
      mul: (a, b) => [mul(a[0], b[0]), add(mul(a[0], b[1]), mul(a[1], b[0]))],
      div: (a, b) => [div(a[0], b[0]), div(sub(a[1], mul(div(a[0], b[0]), b[1])), b[0])],
    };
    const pivots = this.eliminate<Dual<T>>(
      duals,
      (x) => [x, zero],
      [lambda, one],
      ([s, slope]) => [this.guard(s), slope],
      Infinity,
    );
    return pivots.reduce((sum, [s, slope]) => add(sum, div(slope, s)), zero);
  }

  private guard(pivot: T): T {
    const { field } = this;
    return field.isZero(pivot) ? field.ldexp(field.fromReal(field.real.epsilon), this.size) : pivot;
  }

  private eliminate<S>(
    { sub, mul, div }: Ring<S>,
    lift: (x: T) => S,
    lambda: S,
    guard: (pivot: S) => S,
    kept: number,
  ): S[] {
    checkpoint();
    const { order, first, offsets } = this.envelope;
    const [u, l] = this.triangles.map((triangle) => triangle.map(lift));
    const isKept = (i: number, j: number): boolean => j - i <= kept || i - first[j] < kept;
    const pivots: S[] = [];
    for (let j = 0; j < order; j++) {
      const at = offsets[j];
      for (let i = first[j]; i <= j; i++) {
        if (!isKept(i, j)) continue;
        for (let k = Math.max(first[i], first[j]); k < i; k++) {
          if (!isKept(k, i) || !isKept(k, j)) continue;
          u[at + i] = sub(u[at + i], mul(l[offsets[i] + k], u[at + k]));
          if (i < j) l[at + i] = sub(l[at + i], mul(l[at + k], u[offsets[i] + k]));
        }
        if (i < j) l[at + i] = div(l[at + i], pivots[i]);
      }
      pivots.push(guard(sub(u[at + j], lambda)));
    }
    return pivots;
  }
}
