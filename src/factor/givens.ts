import type { Arithmetic, RealArithmetic } from "../scalar/arithmetic.js";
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

function realGivens<R>(real: RealArithmetic<R>, a: R, b: R): { c: R; s: R; phase: null } {
  if (real.kind === "rounded") {
    // Nearly always the squares are far inside the range, and need no scaling.
    const length = real.sqrt(real.add(real.mul(a, a), real.mul(b, b)));
    const near = real.toNumber(length);
    if (near > 1e-100 && near < 1e100) return { c: real.div(a, length), s: real.div(b, length), phase: null };
  }
  const { re: c, im: s } = direction(complex(real), { re: a, im: b });
  return { c, s, phase: null };
}

/** The rotation that takes (a, b) to (r, 0). */
export function givens<T, R>(field: Arithmetic<T, R>, a: T, b: T): Rotation<T, R> {
  if (!isComplex(field)) return realGivens(field.real, field.re(a), field.re(b));
  const { c, s } = realGivens(field.real, field.abs(a), field.abs(b));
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
