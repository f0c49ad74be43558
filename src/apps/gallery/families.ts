// Matrices that take exact numbers or formulas as arguments.
import { InputError } from "../../errors.js";
import { roundingReader } from "../../matrix/formulas.js";
import { readDatum } from "../../matrix/real-data.js";
import { complex } from "../../scalar/complex.js";
import type { Entry, RealEntry } from "../../scalar/exact/entry.js";
import { multiplyFractions, negateFraction } from "../../scalar/exact/fraction.js";
import { withoutFormulas } from "../../scalar/formula/substitute.js";
import { rational } from "../../scalar/rational.js";
import {
  checked,
  checkedList,
  entryOf,
  formulaOf,
  hasIrrational,
  MOST_LONG_ORDER,
  orderOf,
  realOf,
  square,
} from "./build.js";

/** The matrix with these values on its diagonal. */
export function diagonal<E extends Entry>(values: ArrayLike<E>): (E | number)[][] {
  const list = checkedList("values", values);
  return square(list.length, (i, j) => (i === j ? list[i] : 0));
}

/** The tridiagonal Toeplitz matrix, with the eigenvalues middle + 2·√(below·above)·cos(kπ/(n + 1)). */
export function tridiagonal<E extends Entry = number>(
  n: number,
  below: E | number = -1,
  middle: E | number = 2,
  above: E | number = below,
): (E | number)[][] {
  const bands = [checked("below", below), checked("middle", middle), checked("above", above)];
  return square(n, (i, j) => (Math.abs(i - j) <= 1 ? bands[j - i + 1] : 0));
}

/** The Jordan block with this eigenvalue, and ones above the diagonal. */
export function jordan<E extends Entry = number>(n: number, value: E | number = 0): (E | number)[][] {
  return tridiagonal(n, 0, checked("value", value), 1);
}

/**
 * Forsythe's matrix: a Jordan block with `corner` added at its lower left, by default 2^−26. The eigenvalues are
 * `value` plus the n-th roots of `corner`.
 */
export function forsythe<E extends Entry = number>(
  n: number,
  corner: E | number = 1 / (1 << 26),
  value: E | number = 0,
): (E | number)[][] {
  if (orderOf(n) < 2) throw new InputError(`Forsythe's matrix needs an order from 2 up, not ${n}`);
  const rows = jordan(n, value);
  rows[n - 1][0] = checked("corner", corner);
  return rows;
}

/** The circulant with this first row c. Its eigenvalues are Σ c_j·ω^j, for each n-th root of unity ω. */
export function circulant<E extends Entry>(firstRow: ArrayLike<E>): E[][] {
  const row = checkedList("firstRow", firstRow);
  return square(row.length, (i, j) => row[(j - i + row.length) % row.length]);
}

/**
 * Kahan's triangular matrix, diag(1, s, s², …) times the matrix with ones on its diagonal and −c above, as fractions
 * or formulas. It is far closer to singular than its eigenvalues s^k suggest. The order is at most 500.
 */
export function kahan(n: number, s: RealEntry = "12/13", c: RealEntry = "5/13"): string[][] {
  if (hasIrrational(checked("s", s)) || hasIrrational(checked("c", c))) {
    for (const [name, value] of Object.entries({ s, c })) readDatum(name, value);
    const [sine, cosine] = [s, c].map(formulaOf);
    return square(orderOf(n, MOST_LONG_ORDER), (i, j) => (j < i ? "0" : `${j > i ? `-${cosine}*` : ""}${sine}^${i}`));
  }
  const [sine, cosine] = [realOf("s", s), negateFraction(realOf("c", c))];
  const rows = Array.from({ length: orderOf(n, MOST_LONG_ORDER) }, (_, i) => {
    const power = { num: sine.num ** BigInt(i), den: sine.den ** BigInt(i) };
    return ["0", rational.format(power), rational.format(multiplyFractions(power, cosine))];
  });
  return square(n, (i, j) => rows[i][Math.sign(j - i) + 1]);
}

/**
 * The companion matrix of a polynomial, whose roots are its eigenvalues. The coefficients start with the highest
 * power. An entry is a number if it is a safe integer, and otherwise exact text or a formula.
 */
export function companion(coefficients: ArrayLike<Entry>): (number | string)[][] {
  const field = complex(rational);
  const [leading, ...rest] = checkedList("coefficients", coefficients);
  // The reader gives zero for a part that is not proved to be another number.
  if (leading === undefined || field.isZero(field.from(withoutFormulas(leading, roundingReader(1)) as Entry))) {
    throw new InputError("the polynomial needs a leading coefficient that is not zero");
  }
  const top = rest.map((value) =>
    hasIrrational(value) || hasIrrational(leading)
      ? `-${formulaOf(value)}/${formulaOf(leading)}`
      : entryOf(field.neg(field.div(field.from(value), field.from(leading)))),
  );
  return square(top.length, (i, j) => (i === 0 ? top[j] : i === j + 1 ? 1 : 0));
}
