// No enclosure can prove an eigenvalue zero; exact arithmetic can. One prime nearly always shows that there are too few
// zeros. That there are enough follows from null vectors of a power of A, or from the characteristic polynomial.
import type { ExactMatrix } from "../matrix/exact.js";
import { gcd } from "../scalar/exact/integer.js";
import { zeroRoots } from "../scalar/exact/polynomial.js";
import { characteristicImages, integerRows, type IntegerRows, polynomialOfRows } from "./characteristic.js";
import { splitPrimes } from "./modular.js";
import { hasNullity, type IntegerMatrix } from "./null-space.js";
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

/** The powers of A, from 1 up, for which to seek `count` null vectors before the characteristic polynomial is taken. */
export type CheapPowers = (rows: IntegerRows, count: number) => Iterable<number>;

/** Whether zero is an eigenvalue at least `count` times. Both answers are proved; "unknown" is for uncertain input. */
export function hasZeros(
  a: ExactMatrix,
  count: number,
  cheapPowers: CheapPowers = () => [1],
): "yes" | "no" | "unknown" {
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
