import type { Arithmetic } from "../scalar/arithmetic.js";
import type { Vector } from "../scalar/bulk/bulk.js";
import { complex, isComplex } from "../scalar/complex.js";

/** The unitary G = [c s; −s c]·diag(1, phase), with c and s real. A null phase is one. */
export interface Rotation<T, R> {
  readonly c: R;
  readonly s: R;
  readonly phase: T | null;
}

/** z / |z|, or one for zero. A subnormal modulus has too few digits to divide by, so z is scaled first. */
export function direction<T, R>(field: Arithmetic<T, R>, z: T): T {
  if (field.isZero(z)) return field.one;
  const size = field.log2(z);
  const scaled = size < -field.real.range ? field.ldexp(z, -Math.round(size)) : z;
  return field.div(scaled, field.fromReal(field.abs(scaled)));
}

/** The rotation that takes (a, b) to (r, 0). */
export function givens<T, R>(field: Arithmetic<T, R>, a: T, b: T): Rotation<T, R> {
  const plane = complex(field.real);
  if (!isComplex(field)) {
    const { re: c, im: s } = direction(plane, { re: field.re(a), im: field.re(b) });
    return { c, s, phase: null };
  }
  const { re: c, im: s } = direction(plane, { re: field.abs(a), im: field.abs(b) });
  return { c, s, phase: field.mul(direction(field, a), field.conj(direction(field, b))) };
}

/** Multiplies the rows x and y by G from the left. */
export function rotateRows<T, R>(field: Arithmetic<T, R>, g: Rotation<T, R>, x: Vector<T>, y: Vector<T>): void {
  if (g.phase !== null) field.bulk.scale(g.phase, y);
  field.bulk.rotate(x, y, g.c, g.s);
}

/** Multiplies the columns x and y by Gᴴ from the right. */
export function rotateColumns<T, R>(field: Arithmetic<T, R>, g: Rotation<T, R>, x: Vector<T>, y: Vector<T>): void {
  if (g.phase !== null) field.bulk.scale(field.conj(g.phase), y);
  field.bulk.rotate(x, y, g.c, g.s);
}
