// Checks a characteristic polynomial modulo powers of primes. Write row i of B as N_i / d_i with integers. The
// coefficients of det(x·diag(d) − N) are Gaussian integers, and none passes the determinant on the unit circle, which
// is at most Π(d_i + ‖N_i‖₂) by Hadamard's inequality. Integers that agree modulo more than their sizes are equal.
import { bitsOf, type Gaussian, max, sizeDown, sum } from "./exact.js";
import type { Meter } from "./limits.js";
import { type Cleared, longest } from "./matrix.js";

/** Each modulus is this power of a prime above 2^16. */
const POWER = 32n;

/** The integers modulo m = prime^POWER. A residue may be negative. */
interface Ring {
  readonly prime: bigint;
  readonly m: bigint;
}

function* rings(): Generator<Ring, never> {
  for (let prime = 65537n; ; prime += 4n) {
    let divisor = 3n;
    while (divisor * divisor <= prime && prime % divisor !== 0n) divisor += 2n;
    if (divisor * divisor > prime) yield { prime, m: prime ** POWER };
  }
}

function power(base: bigint, exponent: bigint, m: bigint): bigint {
  return exponent === 0n ? 1n : (power((base * base) % m, exponent / 2n, m) * (exponent % 2n === 1n ? base : 1n)) % m;
}

/** 1/x, if the prime does not divide x. Fermat's theorem gives it modulo the prime, and each Newton step squares the modulus. */
function inverse(x: bigint, { prime, m }: Ring): bigint {
  let y = power(x % prime, prime - 2n, prime);
  for (let reached = 1n; reached < POWER; reached *= 2n) y = (y * (2n - x * y)) % m;
  return y;
}

/** A square root of −1, which exists since the prime is 1 modulo 4. */
function imaginaryUnit({ prime, m }: Ring): bigint {
  for (let base = 2n; ; base++) {
    const root = power(base, ((m / prime) * (prime - 1n)) / 4n, m);
    if ((root * root + 1n) % m === 0n) return root;
  }
}

/**
 * det(xI − B), the constant first, given v ↦ B·v. The vectors v, Bv, B²v, … are reduced against all earlier ones until
 * one vanishes. In their basis B is block triangular, and the relation that ends a chain is its block's polynomial.
 * Undefined if a vector is not zero but has no entry with an inverse.
 */
function characteristic(apply: (v: bigint[]) => bigint[], n: number, ring: Ring): bigint[] | undefined {
  const { prime, m } = ring;
  const basis: { vector: bigint[]; pivot: number; polynomial: bigint[] }[] = [];
  const times = (v: bigint[], factor: bigint): bigint[] => v.map((x) => (x * factor) % m);
  const subtract = (from: bigint[], factor: bigint, v: bigint[]): void =>
    v.forEach((x, i) => x !== 0n && (from[i] -= factor * x));
  let whole = [1n];
  for (let start = 0; start < n; start++) {
    if (basis.some(({ pivot }) => pivot === start)) continue;
    // The vector is polynomial(B)·e_start, but for a combination of the earlier chains.
    const earlier = basis.length;
    let vector = Array.from({ length: n }, (_, i): bigint => (i === start ? 1n : 0n));
    let polynomial = [1n];
    for (;;) {
      basis.forEach((known, k) => {
        const factor = vector[known.pivot] % m;
        if (factor !== 0n) subtract(vector, factor, known.vector);
        if (factor !== 0n && k >= earlier) subtract(polynomial, factor, known.polynomial);
      });
      const pivot = vector.findIndex((x) => x % prime !== 0n);
      if (pivot < 0) break;
      const scale = inverse(vector[pivot], ring);
      const next = { vector: times(vector, scale), pivot, polynomial: times(polynomial, scale) };
      basis.push(next);
      [vector, polynomial] = [apply(next.vector), [0n, ...next.polynomial]];
    }
    if (vector.some((x) => x % m !== 0n)) return undefined;
    const monic = times(polynomial, inverse(polynomial[polynomial.length - 1], ring));
    whole = Array.from({ length: basis.length + 1 }, (_, k) => sum(monic.map((x, j) => x * (whole[k - j] ?? 0n))) % m);
  }
  return whole;
}

/** Whether det(x·diag(d) − N) has these coefficients, the constant first, modulo m. Undefined if this ring cannot tell. */
function agrees(
  rows: readonly Cleared[],
  coefficients: readonly Gaussian[],
  unit: bigint,
  ring: Ring,
): boolean | undefined {
  const { prime, m } = ring;
  const residue = ({ re, im }: Gaussian): bigint => (re + unit * im) % m;
  const dens = rows.map(({ den }) => den % m);
  if (dens.some((den) => den % prime === 0n)) return undefined;
  const inverses = dens.map((den) => inverse(den, ring));
  const terms = rows.map(({ entries }) => entries.map((z, j) => ({ x: residue(z), j })).filter(({ x }) => x !== 0n));
  const apply = (v: bigint[]): bigint[] =>
    terms.map((row, i) => (row.reduce((total, { x, j }) => total + x * v[j], 0n) * inverses[i]) % m);
  const leading = dens.reduce((a, b) => (a * b) % m, 1n);
  return characteristic(apply, rows.length, ring)?.every((x, k) => (x * leading - residue(coefficients[k])) % m === 0n);
}

/** Whether det(x·diag(d) − N) has exactly these n + 1 coefficients, the constant first. */
export function isCharacteristic(rows: readonly Cleared[], coefficients: readonly Gaussian[], meter: Meter): boolean {
  const n = rows.length;
  const entries = rows.map((row) => row.entries);
  // (d + ‖N‖₂)² ≤ 2·(d² + ‖N‖₂²).
  const square = rows.reduce(
    (total, row) => total * 2n * (row.den * row.den + sum(row.entries.map(({ re, im }) => re * re + im * im))),
    1n,
  );
  const bound = (1n << BigInt(bitsOf(square) / 2)) + coefficients.map(sizeDown).reduce(max);
  const isComplex = [...entries, coefficients].some((row) => row.some(({ im }) => im !== 0n));
  meter.multiply(
    "the characteristic polynomial",
    ((isComplex ? 2 : 1) * n * n * bitsOf(bound)) / 512,
    512,
    512 * n + longest(entries),
  );
  const supply = rings();
  // Only finitely many primes cannot tell.
  for (let covered = 1n; covered <= bound;) {
    const ring = supply.next().value;
    // If a + b·i vanishes for both roots of −1, then 2a and 2b do.
    const units = isComplex ? [1n, -1n].map((sign) => sign * imaginaryUnit(ring)) : [0n];
    const answers = units.map((unit) => agrees(rows, coefficients, unit, ring));
    if (answers.includes(false)) return false;
    if (!answers.includes(undefined)) covered *= ring.m;
  }
  return true;
}
