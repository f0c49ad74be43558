// Vector operations that guard against overflow and underflow in arithmetics of limited range.
import type { Arithmetic, RealArithmetic } from "../scalar/arithmetic.js";
import type { Vector } from "../scalar/bulk/bulk.js";

/** Replaces each entry by its image. */
export function mapEntries<T, R>(field: Arithmetic<T, R>, x: Vector<T>, image: (value: T) => T): void {
  const { bulk } = field;
  for (let i = 0, at = x.at; i < x.length; i++, at += x.step) bulk.set(x.store, at, image(bulk.get(x.store, at)));
}

/** About log₂ of the largest entry; −∞ for a zero or empty vector. */
export function log2Largest<T, R>(field: Arithmetic<T, R>, x: Vector<T>): number {
  return x.length === 0 ? -Infinity : field.log2(field.bulk.get(x.store, x.at + field.bulk.largest(x) * x.step));
}

/** x ← x·2^k. */
export function shiftEntries<T, R>(field: Arithmetic<T, R>, x: Vector<T>, k: number): void {
  if (k !== 0) mapEntries(field, x, (value) => field.ldexp(value, k));
}

/** Divides x by 2^k if products of its entries could otherwise leave the range, and returns k. */
export function rescale<T, R>(field: Arithmetic<T, R>, x: Vector<T>): number {
  return field.real.range === Infinity ? 0 : scaleToUnit(field, x, field.real.range / 8);
}

/** Divides x by the 2^k that brings its largest entry near one, unless that is within 2^±slack, and returns k. */
export function scaleToUnit<T, R>(field: Arithmetic<T, R>, x: Vector<T>, slack = 0): number {
  const size = log2Largest(field, x);
  const k = Math.abs(size) > slack && Number.isFinite(size) ? Math.round(size) : 0;
  shiftEntries(field, x, -k);
  return k;
}

/** x ← x / divisor. */
export function divideEntries<T, R>(field: Arithmetic<T, R>, x: Vector<T>, divisor: T): void {
  if (Math.abs(field.log2(divisor)) < field.real.range) field.bulk.scale(field.div(field.one, divisor), x);
  else mapEntries(field, x, (value) => field.div(value, divisor));
}

/** The 2-norm, with no guard against overflow or underflow: call `rescale` first if the entries may be extreme. */
export function plainNorm<T, R>(field: Arithmetic<T, R>, x: Vector<T>): R {
  return field.real.sqrt(field.re(field.bulk.dot(x, x)));
}

/** Scales a nonzero vector to unit length, with a largest entry real and positive. */
export function normalize<T, R>(field: Arithmetic<T, R>, x: Vector<T>): void {
  const { bulk } = field;
  rescale(field, x);
  const at = x.at + bulk.largest(x) * x.step;
  const pivot = bulk.get(x.store, at);
  if (field.isZero(pivot)) return;
  bulk.scale(field.div(field.conj(pivot), field.fromReal(field.real.mul(field.abs(pivot), plainNorm(field, x)))), x);
  bulk.set(x.store, at, field.fromReal(field.re(bulk.get(x.store, at))));
}

/** x_i ← 1/x_i if x_i exceeds `floor` and floors_i, else zero, on contiguous vectors. Returns the number of zeros. */
export function invertAbove<R>(real: RealArithmetic<R>, x: Vector<R>, floor: R, floors: Vector<R>): number {
  if (real.bulk.kernels) return real.bulk.kernels.invertAbove(x, floor, floors);
  let at = floors.at;
  let zeros = 0;
  mapEntries(real, x, (value) => {
    const own = real.bulk.get(floors.store, at++);
    if (real.compare(value, floor) === 1 && real.compare(value, own) === 1) return real.div(real.one, value);
    zeros++;
    return real.zero;
  });
  return zeros;
}
