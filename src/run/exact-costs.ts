// The costs of exact arithmetic, in the estimated seconds of `costs.ts`.
import { coefficientBits, type IntegerRows } from "../exact/characteristic.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { log2Exact } from "../scalar/exact/entry.js";
import { log2Integer } from "../scalar/exact/integer.js";
import { clearDenominators } from "../scalar/exact/polynomial.js";

/** The seconds for a characteristic polynomial of degree n whose coefficients have this many bits. */
function secondsForBits(n: number, bits: number, isComplex: boolean): number {
  const perPrime = 1e-9 * (0.4 * n * n * n + 60 * n * n) + 2e-6 * (n + 4) * (1 + Math.log2(1 + bits / 1000));
  return (isComplex ? 2 : 1) * (bits / 23 + 1) * perPrime;
}

/** The seconds for the exact characteristic polynomial of a matrix. */
export function characteristicSeconds({ order: n, re, im }: ExactMatrix): number {
  let bits = 0;
  for (let i = 0; i < n; i++) {
    let [size, places] = [0, 0];
    const denominators = new Set<bigint>();
    for (const part of im ? [re, im] : [re]) {
      for (let j = 0; j < n; j++) {
        const x = part[i + j * n];
        if (x === 0) continue;
        const log2 = log2Exact(x);
        size = Math.max(size, log2);
        if (typeof x !== "number") denominators.add(x.den);
        else if (!Number.isInteger(x)) places = Math.max(places, (Math.fround(x) === x ? 12 : 52) - log2);
      }
    }
    const { denominator } = clearDenominators([...denominators].map((den) => ({ num: 1n, den })));
    bits += size + places + Math.log2(n) / 2 + log2Integer(denominator);
  }
  return secondsForBits(n, bits, im !== null);
}

/** About the seconds that `hasNullity` takes to find `count` null vectors, for entries and minors of these lengths. */
function nullitySeconds(order: number, entryBits: number, minorBits: number, count: number): number {
  const perStep = order * Math.max(1, order - count) * (entryBits / 20 + 2) * (0.4 + 0.12 * count) + 10 * order * count;
  return 1e-9 * ((minorBits / 20) * perStep + order * order * (order + 15 * entryBits));
}

/**
 * The exponents k = 1, 2, … for which finding `count` null vectors of A^k by p-adic lifting should cost less than the
 * characteristic polynomial of A.
 */
export function* cheapPowers(rows: IntegerRows, count: number): Generator<number> {
  const [n, bits, parts] = [rows.order, coefficientBits(rows), rows.im ? 2 : 1];
  const seconds = (power: number): number =>
    nullitySeconds(parts * power * n, bits / n, parts * power * bits, parts * count);
  for (let power = 1; power <= count && seconds(power) < secondsForBits(n, bits, parts > 1); power++) yield power;
}
