// No enclosure can prove an eigenvalue zero; the characteristic polynomial can.
// Write row i of A as N_i / d_i with integers. The coefficients of det(λ·diag(d) − N) are Gaussian integers of modulus
// at most B = Π(d_i + ‖N_i‖₁). One that vanishes modulo primes whose product passes B is zero. For complex entries i
// becomes a root of −1 modulo p, so p divides only the squared modulus, and the product must pass B².
import type { ExactMatrix } from "../matrix/exact.js";
import { commonDenominator } from "../matrix/scaled.js";
import { fractionOf } from "../scalar/exact/entry.js";
import { absolute, bitLength } from "../scalar/exact/integer.js";
import { areApart, type Disc, ORIGIN, separate } from "./disc.js";
import { characteristicModulo, powerModulo, splitPrimes } from "./modular.js";

/** The most modular multiplications that a proof may take. */
const MOST_WORK = 3e10;

interface IntegerRow {
  readonly denominator: bigint;
  /** The real parts, then any imaginary ones. */
  readonly numerators: bigint[];
}

function integerRows({ order: n, re, im }: ExactMatrix): IntegerRow[] {
  return Array.from({ length: n }, (_, i) => {
    const row = (im ? [re, im] : [re]).flatMap((part) =>
      Array.from({ length: n }, (_, j) => fractionOf(part[i + j * n])),
    );
    const denominator = commonDenominator(row);
    if (denominator === undefined) throw new Error("no common denominator");
    return { denominator, numerators: row.map(({ num, den }) => num * (denominator / den)) };
  });
}

/** A modulo p, by rows; undefined if p divides a denominator. */
function residues(rows: readonly IntegerRow[], p: number, root: number): Float64Array | undefined {
  const n = rows.length;
  const modulus = BigInt(p);
  const residue = (x: bigint | undefined): number => (x ? (Number(x % modulus) + p) % p : 0);
  const a = new Float64Array(n * n);
  for (const [i, { denominator, numerators }] of rows.entries()) {
    const inverse = powerModulo(residue(denominator), p - 2, p);
    if (inverse === 0) return undefined;
    for (let j = 0; j < n; j++) {
      a[i * n + j] = (((residue(numerators[j]) + root * residue(numerators.at(n + j))) % p) * inverse) % p;
    }
  }
  return a;
}

/** Whether zero is an eigenvalue at least `count` times. Both answers are proved; "unknown" means too much work. */
export function hasZeros(a: ExactMatrix, count: number): "yes" | "no" | "unknown" {
  if (a.uncertainty) return "unknown";
  const n = a.order;
  const rows = integerRows(a);
  const sizes = rows.map(({ denominator, numerators }) =>
    numerators.reduce((sum, x) => sum + absolute(x), denominator),
  );
  let bits = (a.im ? 2 : 1) * sizes.reduce((sum, size) => sum + bitLength(size), 0);
  const affordable = (bits / 24) * n * n * (n + 50 + bits / n / 8) <= MOST_WORK;
  for (const { p, root } of splitPrimes()) {
    const h = residues(rows, p, root);
    if (!h) continue;
    if (characteristicModulo(h, n, p, count).some((coefficient) => coefficient !== 0)) return "no";
    bits -= 31 - Math.clz32(p);
    if (bits <= 0) return "yes";
    if (!affordable) break;
  }
  return "unknown";
}

/**
 * The indices of the counting discs that are linked to zero. Every zero eigenvalue lies in these, and they hold as
 * many eigenvalues as they are. So if zero is an eigenvalue that often, they may all shrink to the point zero.
 */
export function discsAtZero(discs: readonly Disc[]): number[] {
  if (discs.every((disc) => areApart(disc, ORIGIN))) return [];
  return separate([ORIGIN, ...discs])[0]
    .slice(1)
    .map((i) => i - 1);
}
