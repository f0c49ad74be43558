// What the gallery's matrices share: the checks on arguments, and the layout.
import { InputError, located, wholeNumber } from "../../errors.js";
import { roundingReader } from "../../matrix/formulas.js";
import { MOST_ORDER, numbersOf } from "../../matrix/rows.js";
import { complex, type Complex } from "../../scalar/complex.js";
import { isIrrationalNumber } from "../../scalar/exact/enclosed.js";
import { type Entry, fieldsOf, readEntry } from "../../scalar/exact/entry.js";
import { joinParts } from "../../scalar/exact/format.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { withoutFormulas } from "../../scalar/formula/substitute.js";
import { rational } from "../../scalar/rational.js";

/** Entries whose length grows with the order would fill the memory long before `MOST_ORDER`. */
export const MOST_LONG_ORDER = 500;

/** The order n, checked. */
export function orderOf(n: unknown, most = MOST_ORDER): number {
  return wholeNumber("the order", n, 0, most);
}

/** The rows of a matrix of order n, which is checked. Indices count from 0. */
export function square<T>(n: number, entry: (i: number, j: number) => T): T[][] {
  const length = orderOf(n);
  return Array.from({ length }, (_, i) => Array.from({ length }, (_, j) => entry(i, j)));
}

/** Returns the argument `value` if it is an exact number or a formula. */
export function checked<E extends Entry>(name: string, value: E): E {
  located(
    () => name,
    () => readEntry(withoutFormulas(value, roundingReader(1))),
  );
  return value;
}

/** Whether an entry holds an irrational formula. */
export function hasIrrational(value: Entry): boolean {
  const { re, im } = fieldsOf(value);
  return [value, re, im].some(isIrrationalNumber);
}

/** A checked entry as a formula in brackets. */
export function formulaOf(value: Entry): string {
  if (isIrrationalNumber(value)) return `(${value})`;
  const { re, im } = hasIrrational(value) ? (value as Complex<Entry>) : complex(rational).from(value);
  const [x, y] = [re, im].map((part) => (isIrrationalNumber(part) ? part : rational.format(rational.from(part))));
  return y === "0" ? `(${x})` : `((${x}) + (${y})*i)`;
}

/** The argument `value` as a fraction. */
export function realOf(name: string, value: Entry): Rational {
  return located(
    () => name,
    () => rational.from(value),
  );
}

/** Returns the argument `values` if it is a list of exact numbers or formulas. */
export function checkedList<E extends Entry>(name: string, values: ArrayLike<E>): E[] {
  if (numbersOf(name, values).length > MOST_ORDER + 1)
    throw new InputError(`${name}: the greatest order is ${MOST_ORDER}`);
  return Array.from(values, (value, k) => checked(`${name}, entry ${k + 1}`, value));
}

/** A number if the value is a safe integer, and otherwise its exact text. */
export function entryOf({ re, im }: Complex<Rational>): number | string {
  const text = rational.format(re);
  if (im.num !== 0n) return joinParts(text, rational.format(im));
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}
