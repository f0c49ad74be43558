import { type Rational, decimalFraction, log2Fraction, multiplyFractions } from "./fraction.js";
import { absolute, divide, type Rounding } from "./integer.js";

/** log₁₀ 2, for choosing sizes. */
export const DIGITS_PER_BIT = Math.LN2 / Math.LN10;

/** Lays out the decimal `digits`·10^exponent, keeping every digit given: plainly if that is short, else as d.ddde±k. */
export function layOutDecimal(negative: boolean, digits: string, exponent: number): string {
  const sign = negative ? "-" : "";
  const whole = digits.length + exponent;
  if (exponent > 0 || whole < -5) {
    return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${whole - 1}`;
  }
  if (whole <= 0) return `${sign}0.${"0".repeat(-whole)}${digits}`;
  return `${sign}${digits.slice(0, whole)}${exponent < 0 ? "." : ""}${digits.slice(whole)}`;
}

/** mantissa·10^exponent exactly, without trailing zeros. */
export function formatDecimal(mantissa: bigint, exponent: number): string {
  if (mantissa === 0n) return "0";
  const text = absolute(mantissa).toString();
  let length = text.length;
  while (text[length - 1] === "0") length--;
  const digits = text.slice(0, length);
  const shifted = exponent + text.length - length;
  return shifted > 0 && length + shifted <= 21
    ? layOutDecimal(mantissa < 0n, digits + "0".repeat(shifted), 0)
    : layOutDecimal(mantissa < 0n, digits, shifted);
}

/** q rounded to a multiple of 10^exponent, as that multiple. */
export function roundToPlace(q: Rational, exponent: number, rounding: Rounding): bigint {
  const { num, den } = multiplyFractions(q, decimalFraction(1n, -exponent));
  return divide(num, den, rounding);
}

/** ⌊log₁₀ x⌋ from about log₂ x; next to a power of ten it may be off by one. For choices, never for bounds. */
export function leadingPlace(log2: number): number {
  return Math.floor(log2 * DIGITS_PER_BIT + 1e-10);
}

/** q rounded to about `digits` significant digits. */
export function formatFraction(q: Rational, digits: number, rounding: Rounding = "nearest"): string {
  if (q.num === 0n) return "0";
  const exponent = leadingPlace(log2Fraction(q)) - digits + 1;
  return formatDecimal(roundToPlace(q, exponent, rounding), exponent);
}

/** The text of re + im·i, from those of its parts. */
export function joinParts(re: string, im: string): string {
  return `${re}${im.startsWith("-") ? "" : "+"}${im}i`;
}
