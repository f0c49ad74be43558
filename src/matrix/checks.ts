// Checks on a caller's lists, shapes and entries.
import { InputError, quoted } from "../errors.js";
import { beyondLimit, currentLimits } from "../limits.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";

/** The array or typed array `value`, which the message calls `name`. */
export function listOf(name: string, value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return value as ArrayLike<unknown>;
  throw new InputError(`${name} must be an array, not ${quoted(value)}`);
}

/** The array `value`, which must have `length` entries. */
export function vectorOf(name: string, value: unknown, length: number): unknown[] {
  const list = listOf(name, value);
  if (list.length !== length) throw new InputError(`${name} has ${entryCount(list.length)}, but must have ${length}`);
  return Array.from(list);
}

/** "1 entry", "2 entries". */
export function entryCount(count: number): string {
  return `${count} ${count === 1 ? "entry" : "entries"}`;
}

/** Refuses a shape that is too large or, if it must be square, is not. */
export function checkShape(rows: number, cols: number, square: boolean): void {
  if (square && rows !== cols) throw new InputError(`the matrix is ${rows}×${cols}, not square`);
  if (Math.max(rows, cols) > currentLimits().order) throw beyondLimit("order", `the order of a ${rows}×${cols} matrix`);
}

/** Converts one entry, which must be within the arithmetic's range. */
export function loadEntry<T, R>(field: Arithmetic<T, R>, value: unknown): T {
  const scalar = field.from(value as ScalarEntry);
  if (!field.isFinite(scalar)) throw new InputError(`${quoted(value)} is beyond the range of ${field.name}`);
  return scalar;
}
