import type { Arithmetic } from "../scalar/arithmetic.js";
import type { Block, Store, Vector } from "../scalar/bulk/bulk.js";
import { partStore } from "../scalar/bulk/complex.js";
import { complex, type Complex, isComplex } from "../scalar/complex.js";
import type { Parts } from "./parts.js";

/** A column-major view of an arithmetic's storage. It must not outlive the `scoped` call that allocated it. */
export class Dense<T, R = T> implements Block<T> {
  constructor(
    readonly field: Arithmetic<T, R>,
    readonly store: Store<T>,
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    readonly stride: number,
  ) {}

  static zeros<T, R>(field: Arithmetic<T, R>, rows: number, cols: number): Dense<T, R> {
    return new Dense(field, field.bulk.allocate(rows * cols), 0, rows, cols, rows);
  }

  static build<T, R>(
    field: Arithmetic<T, R>,
    rows: number,
    cols: number,
    entry: (i: number, j: number) => T,
  ): Dense<T, R> {
    const a = Dense.zeros(field, rows, cols);
    for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) a.set(i, j, entry(i, j));
    return a;
  }

  static identity<T, R>(field: Arithmetic<T, R>, n: number): Dense<T, R> {
    const a = Dense.zeros(field, n, n);
    for (let i = 0; i < n; i++) a.set(i, i, field.one);
    return a;
  }

  get(i: number, j: number): T {
    return this.field.bulk.get(this.store, this.at + i + j * this.stride);
  }

  set(i: number, j: number, value: T): void {
    this.field.bulk.set(this.store, this.at + i + j * this.stride, value);
  }

  /** Column j, from row `from` up to but not including row `to`. */
  column(j: number, from = 0, to = this.rows): Vector<T> {
    return { store: this.store, at: this.at + from + j * this.stride, length: to - from, step: 1 };
  }

  /** Row i, from column `from` up to but not including column `to`. */
  row(i: number, from = 0, to = this.cols): Vector<T> {
    return { store: this.store, at: this.at + i + from * this.stride, length: to - from, step: this.stride };
  }

  /** All entries as one vector. The columns must be contiguous: `stride` must equal `rows`. */
  entries(): Vector<T> {
    return { store: this.store, at: this.at, length: this.rows * this.cols, step: 1 };
  }

  block(i: number, j: number, rows: number, cols: number): Dense<T, R> {
    return new Dense(this.field, this.store, this.at + i + j * this.stride, rows, cols, this.stride);
  }

  columns(first: number, count: number): Dense<T, R> {
    return this.block(0, first, this.rows, count);
  }

  /** Overwrites this block with the first columns of `source`, which has as many rows. */
  assign(source: Dense<T, R>): this {
    const { bulk } = this.field;
    const isWhole = (a: Dense<T, R>): boolean => a.stride === a.rows && a.rows === this.rows && a.cols === this.cols;
    if (isWhole(this) && isWhole(source)) bulk.copy(source.entries(), this.entries());
    else for (let j = 0; j < this.cols; j++) bulk.copy(source.column(j), this.column(j));
    return this;
  }

  clone(): Dense<T, R> {
    return Dense.zeros(this.field, this.rows, this.cols).assign(this);
  }

  /** The transpose, as a copy. */
  transposed(): Dense<T, R> {
    const { bulk } = this.field;
    const result = Dense.zeros(this.field, this.cols, this.rows);
    if (this.rows < this.cols) for (let i = 0; i < this.rows; i++) bulk.copy(this.row(i), result.column(i));
    else for (let j = 0; j < this.cols; j++) bulk.copy(this.column(j), result.row(j));
    return result;
  }

  /** The conjugate transpose, as a copy. */
  adjoint(): Dense<T, R> {
    const { real } = this.field;
    const result = this.transposed();
    const { im } = partsOf(result);
    if (im) real.bulk.scale(real.neg(real.one), im.entries());
    return result;
  }

  times(other: Dense<T, R>): Dense<T, R> {
    const product = Dense.zeros(this.field, this.rows, other.cols);
    this.field.bulk.gemm(1, this, other, product);
    return product;
  }

  adjointTimes(other: Dense<T, R>): Dense<T, R> {
    const product = Dense.zeros(this.field, this.cols, other.cols);
    this.field.bulk.gemmAdjoint(1, this, other, product);
    return product;
  }

  /** Plain rows, which outlive the scope. */
  toRows(): T[][] {
    return Array.from({ length: this.rows }, (_, i) => Array.from({ length: this.cols }, (_, j) => this.get(i, j)));
  }
}

/** Views of a matrix's real and imaginary parts. */
export function partsOf<T, R>(a: Dense<T, R>): Parts<Dense<R>> {
  if (!isComplex(a.field)) return { re: a as unknown as Dense<R>, im: null };
  const part = (name: "re" | "im"): Dense<R> =>
    new Dense(a.field.real, partStore(a.store as unknown as Store<Complex<R>>, name), a.at, a.rows, a.cols, a.stride);
  return { re: part("re"), im: part("im") };
}

/** A complex copy of the matrix with these parts. */
export function complexOf<R>({ re, im }: Parts<Dense<R>>): Dense<Complex<R>, R> {
  const result = Dense.zeros(complex(re.field.real), re.rows, re.cols);
  const target = partsOf(result);
  target.re.assign(re);
  if (im) target.im?.assign(im);
  return result;
}

/** Runs generic code on the real or the complex matrix with these parts, which it may overwrite. */
export function onMatrix<V>(a: Parts<Dense<number>>, work: <T>(matrix: Dense<T, number>) => V): V {
  return a.im ? work(complexOf(a)) : work(a.re);
}
