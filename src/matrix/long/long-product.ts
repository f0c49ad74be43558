// Products of real or complex long matrices. Each returns a bound on |re| + |im| of the error in every entry.
import { addUp, type Magnitude } from "../../scalar/magnitude.js";
import { uniformLayout } from "../frame.js";
import type { Parts } from "../parts.js";
import type { Fixed } from "./fixed.js";
import { type Long, topOf, zerosLike } from "./long.js";
import { addProduct, addScaledFrame } from "./product.js";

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

/** C += sign·A·B, where C is complex if a factor is. */
export function addLongProduct(c: Long, sign: 1 | -1, a: Long, b: Long): Magnitude {
  return addByParts(c, sign, a, b, addProduct);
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
