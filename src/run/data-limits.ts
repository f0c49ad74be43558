// How far to raise the precision for a caller's data, and when to accept a zero.
import { type Datum, isExact, longestDatum } from "../matrix/real-data.js";
import { fractionDown, greater, type Magnitude, ZERO } from "../scalar/magnitude.js";
import { bitsWanted } from "./options.js";

/** When a computation may stop short of the digits of every quantity. */
export interface PrecisionLimits {
  /**
   * Where zero cannot be decided: a quantity that may be zero is accepted once its radius is below
   * 10^−digits·2^−depth times the scale of the field that holds it. Without this it is never accepted.
   */
  readonly zeros?: { readonly scale: (field: string) => Magnitude; readonly depth: number };
  /** The precision beyond which nothing is gained, and the reason to give there. */
  readonly limit?: { readonly bits: number; readonly reason: string };
}

/** About the largest modulus in the data, from below. */
export function sizeOfData(data: readonly Datum[]): Magnitude {
  return data.reduce((most, x) => greater(most, greater(fractionDown(x.lower), fractionDown(x.upper))), ZERO);
}

/**
 * The limits for a computation on these data. With exact data, a quantity that may be zero is accepted only once it is
 * so small that data of this bit length are unlikely to give a nonzero value of that size. With uncertain data, the
 * precision is capped, since going far beyond that of the data gains nothing.
 */
export function limitsFor(
  data: readonly Datum[],
  digits: number,
  scale: (field: string) => Magnitude,
): PrecisionLimits {
  const depth = bitsWanted(digits, 1) + 2 * longestDatum(data);
  if (data.every(isExact)) return { zeros: { scale, depth } };
  return { zeros: { scale, depth: 0 }, limit: { bits: depth + 256, reason: "the input is uncertain" } };
}
