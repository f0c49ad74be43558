// Exact products of matrices, which are arrays of rows.
import { bitsOf, type Exact, type Gaussian, max, scaled, sizeDown } from "./exact.js";
import type { Meter } from "./limits.js";
import { pause } from "./pause.js";

export type Matrix<T> = readonly (readonly T[])[];

export function transpose<T>(a: Matrix<T>): T[][] {
  return (a.at(0) ?? []).map((_, j) => a.map((row) => row[j]));
}

/** At least the bits of the longest part of any entry. */
export function longest(a: Matrix<Gaussian>): number {
  return bitsOf(a.reduce((most, row) => row.reduce((m, z) => max(m, sizeDown(z)), most), 0n));
}

/** The least common multiple of positive integers. */
export function commonMultiple(integers: readonly bigint[], meter: Meter): bigint {
  let multiple = 1n;
  for (const x of new Set(integers)) {
    let [a, b] = [x, multiple % x];
    if (b === 0n) continue;
    meter.multiply("a common denominator", 1, bitsOf(multiple), 64 * Math.min(bitsOf(x), bitsOf(b)));
    while (b !== 0n) [a, b] = [b, a % b];
    multiple *= x / a;
  }
  return multiple;
}

/** Numbers as Gaussian integers over one denominator. */
export interface Cleared {
  readonly entries: Gaussian[];
  readonly den: bigint;
}

/** Each row over its own least common denominator. */
export function clearRows(a: Matrix<Exact>, meter: Meter): Cleared[] {
  const dens = a.map((row) =>
    commonMultiple(
      row.map(({ den }) => den),
      meter,
    ),
  );
  const bits = dens.reduce((total, den) => total + bitsOf(den), 0);
  meter.hold("the common denominators", a.at(0)?.length ?? 0, bits);
  return a.map((row, i) => ({ entries: row.map((z) => scaled(z, dens[i] / z.den)), den: dens[i] }));
}

/**
 * A·B for integers whose sums of products are all below 2^(width − 1) in modulus. Each row of B is packed into one
 * integer, as its signed digits in base 2^width. A row of the product is then a sum of multiples of those.
 */
function packedProduct(a: Matrix<bigint>, b: Matrix<bigint>, width: number): bigint[][] {
  const shift = BigInt(width);
  const packed = b.map((row) => (pause(), row.reduceRight((whole, x) => (whole << shift) + x, 0n)));
  return a.map((row) => {
    let whole = row.reduce((total, x, k) => (x === 0n ? total : (pause(), total + x * packed[k])), 0n);
    pause();
    return b[0].map(() => {
      const digit = BigInt.asIntN(width, whole);
      whole = (whole - digit) >> shift;
      return digit;
    });
  });
}

/** A·B, for matrices that are not empty. */
export function product(a: Matrix<Gaussian>, b: Matrix<Gaussian>, meter: Meter): Gaussian[][] {
  const width = longest(a) + longest(b) + bitsOf(BigInt(b.length)) + 1;
  meter.hold("a product of matrices", Math.max(a.length, b.length) * b[0].length, width);
  meter.multiply("a product of matrices", 4 * a.length * b.length * b[0].length, longest(a), width);
  const parts = (m: Matrix<Gaussian>): bigint[][][] => [
    m.map((row) => row.map((z) => z.re)),
    m.map((row) => row.map((z) => z.im)),
  ];
  const [[rr, ri], [ir, ii]] = parts(a).map((left) => parts(b).map((right) => packedProduct(left, right, width)));
  return rr.map((row, i) => row.map((x, j) => ({ re: x - ii[i][j], im: ri[i][j] + ir[i][j] })));
}
