// How far a printed result is from its digits. This guides the precision of the input, and proves nothing.
import { fieldsOf } from "../../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";

/** What a result lacks. */
export interface Lack {
  /** The most bits that any enclosure lacks; infinite if one holds zero, or if that is not known. */
  missing: number;
  /** How many numbers lie in an enclosure that holds zero, or in none. */
  unresolved: number;
  /** How many lie apart from zero, and log₂ of the greatest and least of them. */
  resolved: number;
  greatest: number;
  least: number;
  /** Set if a wide disc holds several eigenvalues, or a basis is unknown. `missing` may then be too low. */
  isUnsure: boolean;
}

/** What is known of an attempt that gave no result. */
export const UNKNOWN_LACK: Lack = {
  missing: Infinity,
  unresolved: Infinity,
  resolved: 0,
  greatest: -Infinity,
  least: Infinity,
  isUnsure: false,
};

/** About log₂ of a printed decimal's modulus. Its exponent may be beyond that of a double. */
function log2Text(text: unknown): number {
  if (typeof text !== "string") return -Infinity;
  const [, whole, fraction = "", exponent = "0"] = /^-?(\d+)(?:\.(\d*))?(?:e(.*))?$/.exec(text) ?? [];
  if (whole === undefined) return Infinity;
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return -Infinity;
  return (
    (Math.log10(Number(`0.${digits.slice(first, first + 4)}`)) + whole.length - first + Number(exponent)) /
    DIGITS_PER_BIT
  );
}

/** Measures every enclosure and basis in a result, whatever its shape. */
export function lackOf(result: unknown, digits: number): Lack {
  const unplaced = Number(fieldsOf(result).unplaced ?? 0);
  const lack = { ...UNKNOWN_LACK, missing: -Infinity, unresolved: unplaced };

  function measure({ radius, re, im, value, columns, multiplicity = 1 }: Record<string, unknown>): void {
    const [width, count] = [log2Text(radius), Number(multiplicity)];
    const size = columns ? 0 : Math.max(log2Text(re), log2Text(im), log2Text(value));
    if (width === -Infinity) return;
    const isResolved = width < size - 1;
    const missing = (isResolved ? width - size : 0) + digits / DIGITS_PER_BIT;
    if (isResolved || columns) lack.missing = Math.max(lack.missing, missing);
    lack.isUnsure ||= missing > 0 && (count > 1 || !isResolved);
    if (columns) return;
    lack[isResolved ? "resolved" : "unresolved"] += count;
    if (isResolved) [lack.greatest, lack.least] = [Math.max(lack.greatest, size), Math.min(lack.least, size)];
  }

  function visit(part: unknown): void {
    const fields = fieldsOf(part);
    if (typeof fields.radius === "string") measure(fields);
    for (const key of Object.keys(fields)) if (key !== "columns") visit(fields[key]);
  }

  visit(result);
  return lack.unresolved > 0 ? { ...lack, missing: Infinity } : lack;
}

/** The reason for a result that the caller's own radii limit, with about how many more digits the entries need. */
export function withDigitsNeeded(reason: string, { missing, unresolved, isUnsure }: Lack, digits: number): string {
  const needed = Math.ceil(unresolved > 0 ? digits : missing * DIGITS_PER_BIT);
  if (needed <= 0) return reason;
  const amount = `${isUnsure || unresolved > 0 ? "at least " : ""}about ${needed} more digit${needed === 1 ? "" : "s"}`;
  return `${reason}; its entries need ${amount}`;
}
