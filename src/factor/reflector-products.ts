// Y = Pₙ⋯P₁X for dense reflectors Pᵢ = I + βᵢuᵢuᵢᴴ and a sparse X (Kaufman 1979). Always Y = X + U·C for a small C,
// and C follows from the original X and the inner products of the uᵢ, so X never fills in.
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import type { Arithmetic } from "../scalar/arithmetic.js";
import type { Vector } from "../scalar/bulk/bulk.js";
import { triangularize } from "./householder.js";

/** Reflectors in the order in which they are applied. Column i of `u` is zero above row `starts[i]`. */
export interface ReflectorList<T, R> {
  readonly u: Dense<T, R>;
  readonly beta: readonly T[];
  readonly starts: readonly number[];
}

/** The nonzero entries of a column. */
export type SparseColumn<T> = readonly (readonly [row: number, value: T])[];

/** A product, and the multiply-adds that it took. */
export interface Counted<T, R> {
  readonly product: Dense<T, R>;
  readonly operations: number;
}

/** Overwrites A, which is not wide, with R, and returns the reflectors whose product is Q. */
export function reflectorsOfQr<T, R>(a: Dense<T, R>): ReflectorList<T, R> {
  const { field, rows: m, cols: n } = a;
  const u = Dense.zeros(field, m, n);
  const beta = new Array<T>(n);
  triangularize(a, n).forEach(({ v, tau }, k) => {
    field.bulk.copy(v, u.column(n - 1 - k, k));
    beta[n - 1 - k] = field.neg(tau);
  });
  return { u, beta, starts: beta.map((_, i) => n - 1 - i) };
}

/** The inner loops, with a tally of their lengths. */
class Tally<T, R> {
  operations = 0;

  constructor(private readonly field: Arithmetic<T, R>) {}

  dot(x: Vector<T>, y: Vector<T>): T {
    this.operations += x.length;
    return this.field.bulk.dot(x, y);
  }

  axpy(a: T, x: Vector<T>, y: Vector<T>): void {
    this.operations += x.length;
    this.field.bulk.axpy(a, x, y);
  }

  mul(a: T, b: T): T {
    this.operations++;
    return this.field.mul(a, b);
  }

  /** uᵢᴴx. An entry 1 needs no multiplication. */
  sparseDot(u: Dense<T, R>, i: number, x: SparseColumn<T>): T {
    const { add, conj, one, zero } = this.field;
    return x.reduce(
      (sum, [row, v]) => add(sum, v === one ? conj(u.get(row, i)) : this.mul(conj(u.get(row, i)), v)),
      zero,
    );
  }
}

/** Entry (q, i) is u_qᴴuᵢ for q < i, over the rows from `from` down. */
function innerProducts<T, R>({ u, starts }: ReflectorList<T, R>, from: number, tally: Tally<T, R>): Dense<T, R> {
  const gram = Dense.zeros(u.field, u.cols, u.cols);
  for (let i = 0; i < u.cols; i++) {
    checkpoint();
    for (let q = 0; q < i; q++) {
      const first = Math.max(from, starts[q], starts[i]);
      gram.set(q, i, tally.dot(u.column(q, first), u.column(i, first)));
    }
  }
  return gram;
}

/** Algorithm A applies the reflectors in turn. Algorithm B takes about half the work if X has many columns. */
export function reflectSparse<T, R>(
  list: ReflectorList<T, R>,
  x: readonly SparseColumn<T>[],
  algorithm: "A" | "B",
): Counted<T, R> {
  const { u, beta, starts } = list;
  const { field } = u;
  const tally = new Tally(field);
  const gram = algorithm === "B" ? innerProducts(list, 0, tally) : undefined;
  const product = Dense.zeros(field, u.rows, x.length);
  const c = Dense.zeros(field, u.cols, 1);
  x.forEach((column, j) => {
    checkpoint();
    for (const [row, value] of column) product.set(row, j, value);
    // The leading reflectors that meet no entry of the column leave it alone.
    const first = starts.findIndex((start) => column.some(([row]) => row >= start));
    for (let i = first; i >= 0 && i < u.cols; i++) {
      const [v, y] = [u.column(i, starts[i]), product.column(j, starts[i])];
      let inner = gram || i === first ? tally.sparseDot(u, i, column) : tally.dot(v, y);
      if (gram) inner = field.add(inner, tally.dot(gram.column(i, first, i), c.column(0, first, i)));
      c.set(i, 0, tally.mul(beta[i], inner));
      tally.axpy(c.get(i, 0), v, y);
    }
  });
  return { product, operations: tally.operations };
}

/** Algorithm C, for X = [W; 0] with a dense W. With uᵢ = [fᵢ; gᵢ], the lower block of the product is G·C. */
export function reflectPadded<T, R>(list: ReflectorList<T, R>, w: Dense<T, R>): Counted<T, R> {
  const { u, beta, starts } = list;
  const { field } = u;
  const [top, rest] = [w.rows, u.rows - w.rows];
  const tally = new Tally(field);
  const gram = innerProducts(list, top, tally);
  const product = Dense.zeros(field, u.rows, w.cols);
  product.block(0, 0, top, w.cols).assign(w);
  const c = Dense.zeros(field, u.cols, w.cols);
  for (let j = 0; j < w.cols; j++) {
    checkpoint();
    for (let i = 0; i < u.cols; i++) {
      const first = Math.min(starts[i], top);
      const [f, y] = [u.column(i, first, top), product.column(j, first, top)];
      c.set(i, j, tally.mul(beta[i], field.add(tally.dot(f, y), tally.dot(gram.column(i, 0, i), c.column(j, 0, i)))));
      tally.axpy(c.get(i, j), f, y);
    }
  }
  field.bulk.gemm(1, u.block(top, 0, rest, u.cols), c, product.block(top, 0, rest, w.cols));
  return { product, operations: tally.operations + rest * u.cols * w.cols };
}
