// How far to raise the precision for a caller's data, and when to accept a zero.
import { type Datum, isExact, longestDatum } from "../matrix/real-data.js";
import type { Computation } from "../problems/quantities.js";
import { fractionDown, greater, type Magnitude, ZERO } from "../scalar/magnitude.js";
import { bitsWanted } from "./options.js";

/** About the largest modulus in the data, from below. */
export function sizeOfData(data: readonly Datum[]): Magnitude {
  return data.reduce((most, x) => greater(most, greater(fractionDown(x.lower), fractionDown(x.upper))), ZERO);
}

/**
 * Exact data are pursued until a quantity that may be zero is smaller than their length could plausibly make it. With
 * uncertain data, a precision far beyond their own gains nothing.
 */
export function limitsFor(
  data: readonly Datum[],
  digits: number,
  scale: (field: string) => Magnitude,
): Pick<Computation<object>, "zeros" | "limit"> {
  const depth = bitsWanted(digits, 1) + 2 * longestDatum(data);
  if (data.every(isExact)) return { zeros: { scale, depth } };
  return { zeros: { scale, depth: 0 }, limit: { bits: depth + 256, reason: "the input is uncertain" } };
}
