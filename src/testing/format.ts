// The numbers that the solver under test works in.
import { InputError, quoted, wholeNumber } from "../errors.js";
import type { Format } from "../proof/solver-check/format.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";

/** The solver's precision. `{ bits }` and `{ digits }` mean binary and decimal floats with no limit on their range. */
export type Precision = "float64" | "float32" | { readonly bits: number } | { readonly digits: number };

const MOST_DIGITS = 3000;

/** @internal Settles the option `precision`. */
export function readFormat(precision: unknown = "float64"): Format {
  const binary = (name: string, bits: number): Format => ({ name, radix: 2, places: bits, bits });
  if (precision === "float64") return { ...binary(precision, 53), range: { least: -1074, most: 1024 } };
  if (precision === "float32") return { ...binary(precision, 24), range: { least: -149, most: 128 } };
  const fields = fieldsOf(precision);
  const keys = Object.keys(fields).join();
  if (keys === "bits") {
    const bits = wholeNumber("the precision's bits", fields.bits, 16, 3 * MOST_DIGITS);
    return binary(`${bits} bits`, bits);
  }
  if (keys === "digits") {
    const places = wholeNumber("the precision's digits", fields.digits, 6, MOST_DIGITS);
    return { name: `${places} digits`, radix: 10, places, bits: Math.ceil(places / DIGITS_PER_BIT) };
  }
  throw new InputError(`precision must be "float64", "float32", { bits } or { digits }, not ${quoted(precision)}`);
}
