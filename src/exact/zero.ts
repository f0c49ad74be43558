// No enclosure can prove an eigenvalue zero; exact arithmetic can. One prime nearly always shows that there are too few
// zeros. That there are enough follows from null vectors of a power of A, or from the characteristic polynomial.
import type { ExactMatrix } from "../matrix/exact.js";
import { areApart, type Disc, ORIGIN, separate } from "../proof/disc.js";
import { gcd } from "../scalar/exact/integer.js";
import { zeroRoots } from "../scalar/exact/polynomial.js";
import {
  characteristicImages,
  coefficientBits,
  integerRows,
  type IntegerRows,
  polynomialOfRows,
  secondsForBits,
} from "./characteristic.js";
import { splitPrimes } from "./modular.js";
import { hasNullity, type IntegerMatrix, nullitySeconds } from "./null-space.js";
import { takePrimes } from "./residues.js";

/**
 * An integer matrix whose null vectors are the chains (A^(power − 1)·v, …, Av, v) with A^power·v = 0. For a complex A
 * each entry of a chain is its real and then its imaginary part, so there are twice as many null vectors.
 */
export function chainMatrix({ denominators, re, im }: IntegerRows, power: number): IntegerMatrix {
  const real = im
    ? re.flatMap((row, i) => [row.flatMap((x, j) => [x, -im[i][j]]), row.flatMap((x, j) => [im[i][j], x])])
    : re;
  const size = real.length;
  return Array.from({ length: size * power }, (_, i) => {
    const [row, start] = [i % size, i - (i % size)];
    const entry = (j: number): bigint => (j >= start && j < start + size ? real[row][j - start] : 0n);
    return Array.from({ length: size * power }, (_, j) =>
      j === i - size ? -denominators[im ? row >> 1 : row] : entry(j),
    );
  });
}

/** The powers, from 1 up, for which lifting `count` null vectors should cost less than the characteristic polynomial. */
export function* cheapPowers(rows: IntegerRows, count: number): Generator<number> {
  const [n, bits, parts] = [rows.order, coefficientBits(rows), rows.im ? 2 : 1];
  const seconds = (power: number): number =>
    nullitySeconds(parts * power * n, bits / n, parts * power * bits, parts * count);
  for (let power = 1; power <= count && seconds(power) < secondsForBits(n, bits, parts > 1); power++) yield power;
}

/** Whether zero is an eigenvalue at least `count` times. Both answers are proved; "unknown" is for uncertain input. */
export function hasZeros(a: ExactMatrix, count: number): "yes" | "no" | "unknown" {
  if (a.uncertainty) return "unknown";
  if (count > a.order) return "no";
  const given = integerRows(a);
  const [image] = characteristicImages(given, takePrimes(splitPrimes(2 * a.order), 1, given.denominators), count);
  if (image.some((coefficient) => coefficient !== 0)) return "no";
  // A multiple of A has the same zeros, and a small common scale would only lengthen the work.
  const common = given.denominators.reduce(gcd, 0n);
  const rows = { ...given, denominators: given.denominators.map((d) => d / common) };
  for (const power of cheapPowers(rows, count)) {
    if (hasNullity(chainMatrix(rows, power), rows.im ? 2 * count : count)) return "yes";
  }
  return zeroRoots(polynomialOfRows(rows)) >= count ? "yes" : "no";
}

/** The indices of the discs that are linked to a point. */
export function discsAt(point: Disc, discs: readonly Disc[]): number[] {
  if (discs.every((disc) => areApart(disc, point))) return [];
  return separate([point, ...discs])[0]
    .slice(1)
    .map((i) => i - 1);
}

/**
 * The indices of the counting discs that are linked to zero. Every zero eigenvalue lies in these, and they hold as
 * many eigenvalues as they are. So if zero is an eigenvalue that often, they may all shrink to the point zero.
 */
export function discsAtZero(discs: readonly Disc[]): number[] {
  return discsAt(ORIGIN, discs);
}
