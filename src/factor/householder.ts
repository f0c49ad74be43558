import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { log2Largest, plainNorm, rescale } from "../matrix/vector.js";
import type { Arithmetic } from "../scalar/arithmetic.js";
import type { Vector } from "../scalar/bulk/bulk.js";

/** The unitary H = I − τ·v·vᴴ, where v₀ = 1. */
export interface Reflector<T> {
  readonly v: Vector<T>;
  readonly tau: T;
}

/**
 * Overwrites the contiguous x with the reflector whose Hᴴ takes x to β·e₁, with β real. Either sign of β is valid, so
 * if an interval leaves the sign that avoids cancellation unknown, the result is only wider.
 */
export function reflectorInPlace<T, R>(field: Arithmetic<T, R>, x: Vector<T>): Reflector<T> & { beta: T } {
  const { real, bulk } = field;
  const tail: Vector<T> = { store: x.store, at: x.at + 1, length: x.length - 1, step: 1 };
  const k = rescale(field, x);
  const head = bulk.get(x.store, x.at);
  let beta = head;
  let tau = field.zero;
  if (log2Largest(field, tail) !== -Infinity || !real.isZero(field.im(head))) {
    const length = plainNorm(field, x);
    beta = field.fromReal(real.compare(field.re(head), real.zero) === -1 ? length : real.neg(length));
    tau = field.div(field.sub(beta, head), beta);
    bulk.scale(field.div(field.one, field.sub(head, beta)), tail);
  }
  bulk.set(x.store, x.at, field.one);
  return { v: x, tau, beta: k === 0 ? beta : field.ldexp(beta, k) };
}

/** Replaces column j of A, from row i down, by β·e₁, and returns the reflector that does so. `room` gets its v. */
export function annihilate<T, R>(
  a: Dense<T, R>,
  i: number,
  j: number,
  room = Dense.zeros(a.field, a.rows - i, 1).entries(),
): Reflector<T> {
  const { field } = a;
  field.bulk.copy(a.column(j, i), room);
  const reflector = reflectorInPlace(field, room);
  scoped(() => field.bulk.copy(Dense.zeros(field, room.length, 1).entries(), a.column(j, i)));
  a.set(i, j, reflector.beta);
  return reflector;
}

/** Householder's QR. Makes the first `count` columns of A upper triangular in place, and returns the reflectors. */
export function triangularize<T, R>(a: Dense<T, R>, count = Math.min(a.rows, a.cols)): Reflector<T>[] {
  const { field, rows, cols } = a;
  return Array.from({ length: count }, (_, k) => {
    checkpoint();
    const reflector = annihilate(a, k, k);
    field.bulk.reflectLeft(reflector.v, field.conj(reflector.tau), a.block(k, k + 1, rows - k, cols - k - 1));
    return reflector;
  });
}

/** How many reflectors to gather before they are applied. That takes more operations, but nearly all in products. */
export function panelWidth<T, R>(field: Arithmetic<T, R>): number {
  return field.real.bulk.kernels ? 32 : 1;
}

/** A product H₁·H₂·… = I − U·Vᴴ of reflectors, each of which acts on the last coordinates. */
export class BlockReflector<T, R> {
  /** Whether it is the identity. */
  isTrivial = true;
  private readonly room: { u: Dense<T, R>; v: Dense<T, R> };
  private count = 0;

  constructor(field: Arithmetic<T, R>, order: number, most: number) {
    this.room = { u: Dense.zeros(field, order, most), v: Dense.zeros(field, order, most) };
  }

  get u(): Dense<T, R> {
    return this.room.u.columns(0, this.count);
  }

  get v(): Dense<T, R> {
    return this.room.v.columns(0, this.count);
  }

  /** Multiplies by one more reflector on the right. Returns its Vᴴv, for the V before it. */
  push({ v: vector, tau }: Reflector<T>): Dense<T, R> {
    const [u, v] = [this.room.u.columns(this.count, 1), this.room.v.columns(this.count, 1)];
    const { field } = v;
    field.bulk.copy(vector, v.column(0, v.rows - vector.length));
    const overlap = this.v.adjointTimes(v);
    field.bulk.gemm(-1, this.u, overlap, u.assign(v));
    field.bulk.scale(tau, u.entries());
    this.isTrivial &&= field.isZero(tau);
    this.count++;
    return overlap;
  }

  /** Multiplies A from the left by this product, or by its adjoint. */
  applyLeft(a: Dense<T, R>, isAdjoint: boolean): void {
    if (this.isTrivial) return;
    const [outer, inner] = isAdjoint ? [this.v, this.u] : [this.u, this.v];
    scoped(() => a.field.bulk.gemm(-1, outer, inner.adjointTimes(a), a));
  }
}

/** The product H₁·H₂·… of order n, where the reflectors get shorter and each acts on the last coordinates. */
export function productOf<T, R>(field: Arithmetic<T, R>, reflectors: readonly Reflector<T>[], n: number): Dense<T, R> {
  const q = Dense.identity(field, n);
  const active = reflectors.filter(({ tau }) => !field.isZero(tau));
  for (let end = active.length; end > 0; end -= panelWidth(field)) {
    checkpoint();
    const panel = active.slice(Math.max(0, end - panelWidth(field)), end);
    const order = panel[0].v.length;
    scoped(() => {
      const block = new BlockReflector(field, order, panel.length);
      for (const reflector of panel) block.push(reflector);
      block.applyLeft(q.block(n - order, n - order, order, order), false);
    });
  }
  return q;
}

/** Overwrites A with R, and returns the square unitary Q with A = Q·R. */
export function factorQr<T, R>(a: Dense<T, R>): Dense<T, R> {
  return productOf(a.field, triangularize(a), a.rows);
}

/** Reduces all but the last column of a square matrix, a panel at a time, and returns the product of the reflectors. */
export function reduceByPanels<T, R>(
  a: Dense<T, R>,
  reducePanel: (a: Dense<T, R>, first: number, width: number, room: Dense<T, R>) => Reflector<T>[],
): Dense<T, R> {
  const { field, rows: n } = a;
  const room = Dense.zeros(field, n, n);
  const reflectors: Reflector<T>[] = [];
  for (let k = 0; k < n - 1; k += panelWidth(field)) {
    reflectors.push(...scoped(() => reducePanel(a, k, Math.min(panelWidth(field), n - 1 - k), room)));
  }
  scoped(() => room.assign(productOf(field, reflectors, n)));
  return room;
}
