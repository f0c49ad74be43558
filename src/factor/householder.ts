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
 * Overwrites the contiguous x with the reflector whose Hᴴ takes x to β·e₁, with β real.
 * Either sign of β is valid, so an interval that hides the better one costs only width.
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

/** Replaces column j of A, from row i down, by β·e₁, and returns the reflector that does so. */
export function annihilate<T, R>(a: Dense<T, R>, i: number, j: number): Reflector<T> {
  const { field } = a;
  const reflector = reflectorInPlace(
    field,
    a
      .block(i, j, a.rows - i, 1)
      .clone()
      .entries(),
  );
  a.set(i, j, reflector.beta);
  for (let row = i + 1; row < a.rows; row++) a.set(row, j, field.zero);
  return reflector;
}

/** The product H₁·H₂·… of order n, where the reflectors get shorter and each acts on the last coordinates. */
export function productOf<T, R>(field: Arithmetic<T, R>, reflectors: readonly Reflector<T>[], n: number): Dense<T, R> {
  const q = Dense.identity(field, n);
  for (const { v, tau } of reflectors.toReversed()) {
    checkpoint();
    if (!field.isZero(tau)) field.bulk.reflectLeft(v, tau, q.block(n - v.length, n - v.length, v.length, v.length));
  }
  return q;
}
