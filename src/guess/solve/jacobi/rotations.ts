// The plane transformations of all the Jacobi-like methods. Each has determinant one, so its inverse is its adjugate.
import { direction } from "../../../factor/givens.js";
import type { Arithmetic } from "../../../scalar/arithmetic.js";

/** The 2×2 matrix [pp pq; qp qq]. */
export interface Matrix2x2<T> {
  readonly pp: T;
  readonly pq: T;
  readonly qp: T;
  readonly qq: T;
}

/** The direction of the column (x, y). */
export type Slope<T> = readonly [x: T, y: T];

/** |z|². */
function squaredModulus<T, R>(field: Arithmetic<T, R>, z: T): R {
  return field.re(field.mul(field.conj(z), z));
}

/** A·B. */
export function compose<T, R>({ add, mul }: Arithmetic<T, R>, a: Matrix2x2<T>, b: Matrix2x2<T>): Matrix2x2<T> {
  return {
    pp: add(mul(a.pp, b.pp), mul(a.pq, b.qp)),
    pq: add(mul(a.pp, b.pq), mul(a.pq, b.qq)),
    qp: add(mul(a.qp, b.pp), mul(a.qq, b.qp)),
    qq: add(mul(a.qp, b.pq), mul(a.qq, b.qq)),
  };
}

/** M⁻¹·B·M. */
export function transformed<T, R>(field: Arithmetic<T, R>, block: Matrix2x2<T>, m: Matrix2x2<T>): Matrix2x2<T> {
  const inverse = { pp: m.qq, pq: field.neg(m.pq), qp: field.neg(m.qp), qq: m.pp };
  return compose(field, inverse, compose(field, block, m));
}

/** The square of the difference of a block's eigenvalues. */
export function discriminant<T, R>(field: Arithmetic<T, R>, { pp, pq, qp, qq }: Matrix2x2<T>): T {
  const gap = field.sub(qq, pp);
  return field.add(field.mul(gap, gap), field.ldexp(field.mul(pq, qp), 2));
}

/**
 * A block's eigenvectors: the one nearer e₁, whose rotation is the inner one, and the other. In a real arithmetic the
 * discriminant must not be negative. The root's sign avoids cancellation, so a small angle keeps all its digits.
 */
export function eigenvectorSlopes<T, R>(
  field: Arithmetic<T, R>,
  block: Matrix2x2<T>,
): { inner: Slope<T>; outer: Slope<T> } {
  const { add, sub, real } = field;
  const gap = sub(block.qq, block.pp);
  const root = field.sqrt(discriminant(field, block));
  const isOpposed = real.compare(field.re(field.mul(field.conj(gap), root)), real.zero) === -1;
  const far = isOpposed ? sub(gap, root) : add(gap, root);
  const inner = [far, field.neg(add(block.qp, block.qp))] as const;
  return { inner, outer: field.isZero(far) && field.isZero(block.pq) ? inner : [add(block.pq, block.pq), far] };
}

/** The unitary [c −s̄; s c], with c ≥ 0, whose first column has this direction; the identity for (0, 0). */
export function unitary<T, R>(field: Arithmetic<T, R>, [x, y]: Slope<T>): Matrix2x2<T> {
  const { real, one, zero } = field;
  if (field.isZero(y)) return { pp: one, pq: zero, qp: zero, qq: one };
  const isSteep = field.log2(y) > field.log2(x);
  const ratio = isSteep ? field.div(x, y) : field.div(y, x);
  const scale = field.fromReal(real.div(real.one, real.sqrt(real.add(real.one, squaredModulus(field, ratio)))));
  const c = isSteep ? field.mul(field.fromReal(field.abs(ratio)), scale) : scale;
  const s = field.mul(isSteep ? field.conj(direction(field, ratio)) : ratio, scale);
  return { pp: c, pq: field.neg(field.conj(s)), qp: s, qq: c };
}

/** The inner rotation that makes a block upper triangular, cut back to 45° so that no large entry moves down. */
export function schurRotation<T, R>(field: Arithmetic<T, R>, block: Matrix2x2<T>): Matrix2x2<T> {
  const [x, y] = eigenvectorSlopes(field, block).inner;
  const isSteep = field.real.compare(squaredModulus(field, y), squaredModulus(field, x)) === 1;
  return unitary(field, isSteep ? [direction(field, x), direction(field, y)] : [x, y]);
}

/** Jacobi's rotation for the Hermitian part of w̄·B. */
export function jacobiRotation<T, R>(field: Arithmetic<T, R>, block: Matrix2x2<T>, w: T): Matrix2x2<T> {
  const part = (x: T, y: T): T => field.add(field.mul(field.conj(w), x), field.mul(w, field.conj(y)));
  const diagonal = (x: T): T => field.fromReal(field.re(part(x, x)));
  const pq = part(block.pq, block.qp);
  const hermitian = { pp: diagonal(block.pp), pq, qp: field.conj(pq), qq: diagonal(block.qq) };
  return unitary(field, eigenvectorSlopes(field, hermitian).inner);
}

/**
 * Eberlein's shear [1 t; t̄ 1] / √(1 − |t|²), which lowers the Frobenius norm. `outside` is the part of entry (p, q)
 * of AAᴴ − AᴴA that comes from beyond the block, and `weight` the sum of the squared moduli of the entries there.
 */
export function shear<T, R>(
  field: Arithmetic<T, R>,
  block: Matrix2x2<T>,
  outside: T,
  weight: R,
): Matrix2x2<T> | undefined {
  const { add, sub, mul, conj, real } = field;
  const gap = sub(block.qq, block.pp);
  const commutator = add(outside, sub(mul(conj(gap), block.pq), mul(gap, conj(block.qp))));
  if (field.isZero(commutator)) return undefined;
  const phase = direction(field, commutator);
  const skew = sub(mul(conj(phase), block.pq), mul(phase, block.qp));
  const inside = real.add(squaredModulus(field, gap), squaredModulus(field, skew));
  const curvature = real.add(weight, real.add(inside, inside));
  // |t| ≤ ½ in exact arithmetic; anything larger is underflow or rounding.
  if (!(field.log2(commutator) < real.log2(curvature) + 1)) return undefined;
  const t = field.div(commutator, field.fromReal(curvature));
  const rest = real.sub(real.one, squaredModulus(field, t));
  if (real.compare(rest, real.zero) !== 1) return undefined;
  const cosh = field.fromReal(real.div(real.one, real.sqrt(rest)));
  return { pp: cosh, pq: mul(t, cosh), qp: mul(conj(t), cosh), qq: cosh };
}
