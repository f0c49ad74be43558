// The numbers that a solver under test works in.
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { decimalFraction, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";

/** A binary or decimal floating-point format. */
export interface Format {
  readonly name: string;
  readonly radix: 2 | 10;
  /** The length of a significand, in the radix. */
  readonly places: number;
  /** That length in bits, rounded up. */
  readonly bits: number;
  /** All numbers are multiples of 2^least, and less than 2^most. */
  readonly range?: { readonly least: number; readonly most: number };
}

/** radix^k. */
export function radixPower({ radix }: Format, k: number): Rational {
  return radix === 2 ? shiftFraction(rational.one, k) : decimalFraction(1n, k);
}

/** The decimal digits that tell any two numbers of the format apart. */
export function digitsOf({ radix, places }: Format): number {
  return radix === 10 ? places : Math.ceil(places * DIGITS_PER_BIT) + 1;
}
