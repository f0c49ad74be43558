// How the scalars of each rounded arithmetic become dyadic numbers, and come back.
import type { Decimal } from "decimal.js";
import type { Binary } from "../arithmetic.js";
import { type BigFloat, fractionOfDyadic, log2Dyadic, topBit } from "../exact/dyadic.js";
import { leadingPlace } from "../exact/format.js";
import { decimalFraction, multiplyFractions, type Rational } from "../exact/fraction.js";
import { bitLength, powerOfTen, type Rounding } from "../exact/integer.js";
import { type Bounded, exactly, point, working } from "./box.js";
import { repeatedProduct } from "./integers.js";

/** x as a fraction or, far outside the doubles, a shorter one that rounds to the same doubles. */
export function fractionNearDoubles(x: BigFloat): Rational {
  const top = topBit(x);
  return fractionOfDyadic({ mantissa: x.mantissa, exponent: x.exponent - top + Math.min(Math.max(top, -1100), 1100) });
}

/** The conversions of an arithmetic that is made of doubles, whose exact values have powers of two as denominators. */
export function binaryOfDoubles<T>(
  exact: (a: T) => Rational,
  round: (q: Rational, rounding: Rounding) => T,
  exceptional: (x: number) => T,
): Binary<T> {
  return {
    enclose(a) {
      const { num, den } = exact(a);
      return exactly(num, 1 - bitLength(den));
    },
    round: (x, rounding) => round(fractionNearDoubles(x), rounding),
    exceptional,
  };
}

/** Powers of ten up to this one, beyond the digits themselves, are computed exactly. */
const MOST_EXACT_PLACES = 330_000;

/** Encloses x·10^k, for a k too large for an exact power. */
function timesPowerOfTen(x: BigFloat, k: number, bits: number): Bounded {
  const w = working(bits + 64);
  return w.mul(point(x), repeatedProduct(w, exactly(10), BigInt(k))) as Bounded;
}

/** The conversions of `decimal(digits)`, whose `read` rounds a number's text. */
export function binaryOfDecimals(digits: number, read: (text: string, rounding: Rounding) => Decimal): Binary<Decimal> {
  function round(x: BigFloat, rounding: Rounding, shift = 0): Decimal {
    if (x.mantissa === 0n) return read("0", rounding);
    const place = leadingPlace(log2Dyadic(x)) - digits - 2;
    if (Math.abs(place) > MOST_EXACT_PLACES + digits) {
      const near = timesPowerOfTen(x, -place, 4 * digits);
      return round(rounding === "up" ? near.upper : near.lower, rounding, place);
    }
    const { num, den } = multiplyFractions(fractionOfDyadic(x), decimalFraction(1n, -place));
    const kept = num / den;
    // A last digit 1 records a remainder, so that the text rounds as the exact number would.
    return read(`${kept}${kept * den === num ? 0 : 1}e${place + shift - 1}`, rounding);
  }
  return {
    isDecimal: true,
    enclose(a, bits) {
      const mantissa = BigInt(a.toExponential().replace(/\.|e.*/g, ""));
      const place = a.e + 1 - a.precision();
      if (Math.abs(place) > MOST_EXACT_PLACES + digits) return timesPowerOfTen({ mantissa, exponent: 0 }, place, bits);
      if (place >= 0) return exactly(mantissa * powerOfTen(place));
      const den = powerOfTen(-place);
      const shift = Math.max(0, bits + bitLength(den) - bitLength(mantissa));
      const num = mantissa << BigInt(shift);
      const kept = num / den;
      if (kept * den === num) return exactly(kept, -shift);
      const lower = num < 0n ? kept - 1n : kept;
      return { lower: { mantissa: lower, exponent: -shift }, upper: { mantissa: lower + 1n, exponent: -shift } };
    },
    round,
    exceptional: (x) => read(String(x), "nearest"),
  };
}
