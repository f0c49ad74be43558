import { Decimal } from "decimal.js";
import type { Enclosure } from "../proof/result/enclosure.js";

/** Decimals of any exponent and a few digits, rounded toward zero. */
export const Short = Decimal.clone({ defaults: true, precision: 20, rounding: Decimal.ROUND_DOWN });

/** A lower bound on the squared modulus of the centre. */
export function squaredModulus({ re, im }: Enclosure): Decimal {
  const [x, y] = [re, im].map((part) => new Short(part).toSignificantDigits());
  return x.times(x).plus(y.times(y));
}

/** The greatest d ≥ 0 with radius ≤ 10^−d·|centre|, or one less because of rounding. Null if the radius is zero. */
export function provedDigits(disc: Enclosure): number | null {
  if (disc.radius === "0") return null;
  const ratio = squaredModulus(disc).dividedBy(disc.radius).dividedBy(disc.radius);
  return Math.max(0, Math.floor(ratio.e / 2));
}
