// What the gallery's matrices share: the checks on arguments, and the layout.
import { InputError, located, wholeNumber } from "../../errors.js";
import { MOST_ORDER, numbersOf } from "../../matrix/rows.js";
import type { Complex } from "../../scalar/complex.js";
import { type Entry, readEntry } from "../../scalar/exact/entry.js";
import { joinParts } from "../../scalar/exact/format.js";
import type { Rational } from "../../scalar/exact/fraction.js";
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

/** Returns the argument `value` if it is an exact number. */
export function checked<E extends Entry>(name: string, value: E): E {
  located(
    () => name,
    () => readEntry(value),
  );
  return value;
}

/** The argument `value` as a fraction. */
export function realOf(name: string, value: Entry): Rational {
  return located(
    () => name,
    () => rational.from(value),
  );
}

/** Returns the argument `values` if it is a list of exact numbers. */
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
