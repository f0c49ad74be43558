// Generic code is slow in V8 if it dispatches per number, so algorithms spend their inner loops in these calls.

declare const holds: unique symbol;

/** An arithmetic's own storage for scalars; only that arithmetic's Bulk may look inside. */
export interface Store<T> {
  readonly [holds]: T;
}

/** The scalars at `at`, `at + step`, … of a store. */
export interface Vector<T> {
  readonly store: Store<T>;
  readonly at: number;
  readonly length: number;
  readonly step: number;
}

/** A column-major block of a store, with entry (i, j) at `at + i + j·stride`. */
export interface Block<T> {
  readonly store: Store<T>;
  readonly at: number;
  readonly rows: number;
  readonly cols: number;
  readonly stride: number;
}

/** Storage and bulk operations. Operands that are written never overlap others. */
export interface Bulk<T, R> {
  /** Zeros that last at least until the enclosing `scoped` call returns. */
  allocate(length: number): Store<T>;
  get(store: Store<T>, index: number): T;
  set(store: Store<T>, index: number, value: T): void;
  /** Σ conj(x_i)·y_i. */
  dot(x: Vector<T>, y: Vector<T>): T;
  /** y += a·x. */
  axpy(a: T, x: Vector<T>, y: Vector<T>): void;
  /** x ← a·x. */
  scale(a: T, x: Vector<T>): void;
  /** y ← x. */
  copy(x: Vector<T>, y: Vector<T>): void;
  swap(x: Vector<T>, y: Vector<T>): void;
  /** (x, y) ← (c·x + s·y, c·y − s·x). */
  rotate(x: Vector<T>, y: Vector<T>, c: R, s: R): void;
  /** The index of an entry within a factor of two of the largest, in a vector that is not empty. */
  largest(x: Vector<T>): number;
  /** z_i += sign·x_i·y_i, on contiguous vectors. */
  addProducts(sign: 1 | -1, x: Vector<T>, y: Vector<T>, z: Vector<T>): void;
  /** A ← (I − τ·v·vᴴ)·A, for contiguous v. */
  reflectLeft(v: Vector<T>, tau: T, a: Block<T>): void;
  /** A ← A·(I − τ·v·vᴴ), for contiguous v. */
  reflectRight(v: Vector<T>, tau: T, a: Block<T>): void;
  /** C += sign·A·B. */
  gemm(sign: 1 | -1, a: Block<T>, b: Block<T>, c: Block<T>): void;
  /** C += sign·Aᴴ·B. */
  gemmAdjoint(sign: 1 | -1, a: Block<T>, b: Block<T>, c: Block<T>): void;
  /** Present if scalar operations are so cheap that these loops too must not dispatch on each. */
  readonly kernels?: Kernels<T>;
}

/** The operations that `blockOperations` can build from the others. */
export type BlockOperation = "reflectLeft" | "reflectRight" | "gemm" | "gemmAdjoint";

/** `count` successive reflectors or rotations of one sweep, the first of which acts on row or column `start`. */
export interface Run {
  readonly start: number;
  readonly count: number;
}

/** The longest vectors of `applyChains` and `chaseBulge`, whose panel must fit in a work area. */
export const LONGEST_CHAIN = 16_380;

/** Faster forms of loops on real numbers. The file named at each has the generic code that it must match. */
export interface Kernels<T> {
  /** See matrix/vector.ts. */
  invertAbove(x: Vector<T>, floor: T, floors: Vector<T>): number;
  /** See guess/solve/recorded-sweeps.ts. */
  applyChains(a: Block<T>, lines: "columns" | "rows", links: Block<T>, runs: readonly Run[]): void;
  /** See guess/solve/francis.ts. */
  chaseBulge(h: Block<T>, first: number, last: number, bulge: readonly T[], links: Block<T>): void;
  /** See guess/solve/ql.ts. */
  chaseRotations(d: Vector<T>, e: Vector<T>, pivot: T, links: Block<T>): T;
}

/** Column j of a block. */
export function columnOf<T>(a: Block<T>, j: number): Vector<T> {
  return { store: a.store, at: a.at + j * a.stride, length: a.rows, step: 1 };
}
