// The matrices of bench/eig.ts, and a check of a result that shares no code with the library.
import type { Spectrum } from "eigenproof";
import { frank, hilbert } from "eigenproof/gallery";

export type Matrix = (number | string)[][];

/** Multiples of 2^−52 in (−1, 1), the same on every run (Lehmer's generator). */
function general(n: number): number[][] {
  let state = 1;
  const bits = (count: number): number => (state = (state * 48271) % 2147483647) >> (31 - count);
  return Array.from({ length: n }, () =>
    Array.from({ length: n }, () => (bits(26) * 2 ** 27 + bits(27)) / 2 ** 52 - 1),
  );
}

const symmetric = (n: number): number[][] => general(n).map((row, i, a) => row.map((x, j) => (j < i ? a[j][i] : x)));

/** The matrix and digits of a name such as "general-100@30". */
export function workload(name: string): { matrix: Matrix; digits: number } {
  const [kind, order, digits = "16"] = name.split(/[-@]/);
  const kinds: Record<string, (n: number) => Matrix> = { general, symmetric, hilbert, frank };
  return { matrix: kinds[kind](Number(order)), digits: Number(digits) };
}

/** An entry of a workload as a numerator and a denominator. */
export function fractionOf(entry: number | string): [bigint, bigint] {
  if (typeof entry === "number") return [BigInt(entry * 2 ** 52), 1n << 52n];
  const [above, below = "1"] = entry.split("/");
  return [BigInt(above), BigInt(below)];
}

const abs = (x: bigint): bigint => (x < 0n ? -x : x);
const total = <T>(list: readonly T[], term: (x: T, k: number) => bigint): bigint =>
  list.reduce((sum, x, k) => sum + term(x, k), 0n);

/**
 * Throws unless the result is certified, and agrees within its radii with the traces of A and A², and with Ax = λx for
 * its first and last vectors. Numbers are integers in units of 10^−places, far below any radius.
 */
export function checkSpectrum(matrix: Matrix, { status, reason, digits, eigenvalues }: Spectrum): void {
  const require = (holds: boolean, what: string): void => {
    if (!holds) throw new Error(`a result failed its check: ${what}`);
  };
  const places = digits + 200;
  const one = 10n ** BigInt(places);
  const slack = 10n ** 20n;
  function read(text: string): bigint {
    const [mantissa, exponent = "0"] = text.split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    const shift = places + Number(exponent) - fraction.length;
    return shift < 0
      ? BigInt(whole + fraction) / 10n ** BigInt(-shift)
      : BigInt(whole + fraction) * 10n ** BigInt(shift);
  }
  function times(x: bigint, ...entries: (number | string)[]): bigint {
    const fractions = entries.map(fractionOf);
    return fractions.reduce((p, [above]) => p * above, x) / fractions.reduce((p, [, below]) => p * below, 1n);
  }

  require(status === "certified", `${reason}`);
  const discs = eigenvalues.flatMap((disc) =>
    Array.from({ length: disc.multiplicity }, () => ({ re: read(disc.re), im: read(disc.im), r: read(disc.radius) })),
  );
  require(discs.length === matrix.length, "the count");
  require(discs.every(({ re, im, r }) => (r * 10n ** BigInt(digits)) ** 2n <= re * re + im * im), "a radius");
  const trace = total(matrix, (row, i) => times(one, row[i]));
  require(abs(total(discs, ({ re }) => re) - trace) <= total(discs, ({ r }) => r) + slack, "the trace");
  const squares = total(matrix, (row, i) => total(row, (x, j) => times(one, x, matrix[j][i])));
  const spread = total(discs, ({ re, im, r }) => r * (2n * (abs(re) + abs(im)) + r)) / one;
  require(abs(total(discs, ({ re, im }) => re * re - im * im) / one - squares) <= spread + slack, "the trace of A²");

  for (const disc of [eigenvalues[0], eigenvalues[eigenvalues.length - 1]]) {
    if (!disc.basis || disc.multiplicity > 1) continue;
    const x = disc.basis.columns[0].map((entry) => ({ re: read(entry.re), im: read(entry.im) }));
    const [re, im, r, error] = [disc.re, disc.im, disc.radius, disc.basis.radius].map(read);
    require(abs(total(x, (z) => z.re * z.re + z.im * z.im) / one - one) * 10n ** BigInt(digits) <=
      3n * one, "a length");
    matrix.forEach((row, i) => {
      const residual = total(row, (a, j) => times(x[j].re, a)) - (re * x[i].re - im * x[i].im) / one;
      const allowed = total(row, (a) => abs(times(error, a))) + ((abs(re) + abs(im)) * error) / one + 2n * r;
      require(abs(residual) <= allowed + slack, "a vector");
    });
  }
}

/** Throws unless each unproved pair has a residual near float64's rounding, in one row. */
export function checkPairs(matrix: number[][], { values, vectors }: { values: Pair[]; vectors: Pair[][] }): void {
  const n = matrix.length;
  const isGood = (x: Pair[], j: number): boolean => {
    const image = matrix[j].reduce((sum, a, k) => sum + a * x[k].re, 0);
    const length = x.reduce((sum, { re, im }) => sum + re * re + im * im, 0);
    return Math.abs(image - values[j].re * x[j].re + values[j].im * x[j].im) + Math.abs(length - 1) < n * 1e-14;
  };
  if (vectors.length !== n || !vectors.every(isGood)) throw new Error("a result failed its check: a residual");
}

interface Pair {
  readonly re: number;
  readonly im: number;
}
