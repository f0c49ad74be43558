// Real or complex blocks of long vectors in fixed point, and their products. Each product returns a bound on
// |re| + |im| of the error in every entry.
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { addUp, type Magnitude, mulUp, sqrtUp, timesUp, ZERO } from "../../scalar/magnitude.js";
import { complexOf, type Dense, type Parts, partsOf } from "../dense.js";
import { uniformLayout } from "../frame.js";
import { denseOfFixed, fixedOfDense } from "./convert.js";
import { capacity, Fixed } from "./fixed.js";
import { vectorNorms } from "./norms.js";
import { mapParts } from "./parts.js";
import { addProduct, addScaledFrame } from "./product.js";

/** A real or complex fixed-point matrix. */
export type Long = Parts<Fixed>;

/** The limb width at which a sum of 3n products is exact. */
export function longWidth(n: number): number {
  let width = 24;
  while (capacity(width) < 3 * n) width--;
  return width;
}

/** The parts that there are. */
export function listParts<M>({ re, im }: Parts<M>): M[] {
  return im ? [re, im] : [re];
}

/** Zeros of another's width, complex if it is. */
export function zerosLike(like: Long, rows: number, cols: number, top: number, bottom: number): Long {
  return mapParts(like, ({ width }) => Fixed.zeros(rows, cols, Math.min(top, bottom), bottom, width));
}

/** The first plane that is not zero. */
export function topOf(x: Long): number {
  return Math.min(...listParts(x).map((part) => part.trimmed().top));
}

/** Adds a term exactly. */
export function addLong(sum: Long, term: Long): void {
  listParts(term).forEach((part, k) => listParts(sum)[k].add(part));
}

/** A copy with room from plane `top` to `bottom`. */
export function extended(x: Long, top: number, bottom: number): Long {
  const copy = zerosLike(x, x.re.rows, x.re.cols, top, bottom);
  addLong(copy, x);
  return copy;
}

/** A guess, rounded to plane `bottom`. */
export function longOfDense<T, R>(a: Dense<T, R>, bottom: number, width: number): Long {
  return mapParts(partsOf(a), (part) => fixedOfDense(a.field.real as RoundedArithmetic<R>, part, bottom, width));
}

/** An approximation, in an arithmetic that is complex if the matrix is. */
export function denseOfLong<T, R>(field: Arithmetic<T, R>, x: Long): Dense<T, R> {
  const parts = mapParts(x, (part) => denseOfFixed(field.real as RoundedArithmetic<R>, part));
  return (isComplex(field) ? complexOf(parts) : parts.re) as unknown as Dense<T, R>;
}

/** C += sign·A·X by real products; with `conjugate` = −1, A's imaginary part is negated. */
export function addByParts<A>(
  c: Long,
  sign: 1 | -1,
  a: Parts<A>,
  x: Long,
  add: (c: Fixed, sign: 1 | -1, a: A, x: Fixed) => Magnitude,
  conjugate: 1 | -1 = 1,
): Magnitude {
  if (!c.im && (a.im || x.im)) throw new Error("a complex product needs a complex sum");
  const errors = [add(c.re, sign, a.re, x.re)];
  if (a.im && x.im) errors.push(add(c.re, (-sign * conjugate) as 1 | -1, a.im, x.im));
  if (c.im && x.im) errors.push(add(c.im, sign, a.re, x.im));
  if (c.im && a.im) errors.push(add(c.im, (sign * conjugate) as 1 | -1, a.im, x.re));
  return errors.reduce(addUp);
}

/** C += X·M, for a small M. */
function addCombination(c: Long, x: Long, m: Long): Magnitude {
  return addByParts(c, 1, x, m, (sum, sign, left, right) =>
    right.rows * right.cols === 1
      ? addScaledFrame(sum, sign, left, right, uniformLayout(1, true))
      : addProduct(sum, sign, left, right),
  );
}

/** X·M down to plane `bottom`. */
export function combination(x: Long, m: Long, bottom: number): { product: Long; error: Magnitude } {
  const product = zerosLike(x, x.re.rows, m.re.cols, topOf(x) + topOf(m) - 2, bottom);
  return { product, error: addCombination(product, x, m) };
}

/** XᴴY down to plane `bottom`. */
export function adjointProduct(x: Long, y: Long, bottom: number): { product: Long; error: Magnitude } {
  const product = zerosLike(x, x.re.cols, y.re.cols, topOf(x) + topOf(y) - 3, bottom);
  return { product, error: addByParts(product, 1, x, y, (c, sign, a, b) => addProduct(c, sign, a, b, true), -1) };
}

/** A bound on the Frobenius norm of any matrix whose entries are within `error` of these. */
export function frobeniusUp(x: Long, error = ZERO): Magnitude {
  const lengths = listParts(x).flatMap((part) => vectorNorms(part, uniformLayout(part.cols, true)));
  const stored = sqrtUp(lengths.reduce((sum, { length }) => addUp(sum, mulUp(length, length)), ZERO));
  return addUp(stored, sqrtUp(timesUp(mulUp(error, error), x.re.rows * x.re.cols)));
}
