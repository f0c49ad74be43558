// The infinite eigenvalues of a pencil, counted exactly by Luenberger's shuffle (1978).
// If wᵀB = 0, the row wᵀ(A − λB) is the constant c = wᵀA. It may replace a row where w is not zero, and then be
// multiplied by τ − λ, for any number τ. That multiplies the determinant by a constant and by τ − λ, and keeps every
// deflating subspace of finite eigenvalues, as c annihilates it. Once B is regular the determinant has degree n, so the
// number of rows that were multiplied is the number of infinite eigenvalues. If that exceeds n, or c = 0, the
// determinant is zero for all λ.
import { checkpoint } from "../kernel/interrupt.js";
import { adjointOf, type ExactMatrix, log2Entries, radiiOf } from "../matrix/exact.js";
import { matchedScaling } from "../matrix/matching.js";
import { fractionOf } from "../scalar/exact/entry.js";
import type { Rational } from "../scalar/exact/fraction.js";
import { gcd } from "../scalar/exact/integer.js";
import { exactOfFraction } from "../scalar/exact/parse.js";
import { clearDenominators } from "../scalar/exact/polynomial.js";
import { rational } from "../scalar/rational.js";
import { nullBasis } from "./null-space.js";

/** Gaussian integers, each as its real part and then, in a complex pencil, its imaginary part. */
type Integers = readonly bigint[];

/** A row of both matrices, up to a common factor. An uncertain one is null. */
export interface Row {
  readonly a: Integers | null;
  readonly b: Integers | null;
}

/** What the shuffle found. For uncertain input it holds for every member, and the count is a lower bound. */
export interface Shuffled {
  readonly infinite: number;
  /** For exact input: `pencil` has a regular B, and `counts[k]` of the infinite eigenvalues moved to `tau(k)`. */
  readonly counts: readonly number[];
  readonly pencil: () => { a: ExactMatrix; b: ExactMatrix };
}

const isZero = (row: Integers): boolean => row.every((x) => x === 0n);

/** The rows of both matrices in integers, with one or two parts for each entry. */
export function integerPencil(a: ExactMatrix, b: ExactMatrix, parts: number): Row[] {
  const n = a.order;
  const radii = [a, b].map(radiiOf);
  return Array.from({ length: n }, (_, i) => {
    checkpoint();
    const places = Array.from({ length: n }, (_, j) => i + j * n);
    const fractions = [a, b].flatMap(({ re, im }) =>
      places.flatMap((k) => [re[k], im?.[k] ?? 0].slice(0, parts).map(fractionOf)),
    );
    const { numerators } = clearDenominators(fractions);
    const [first, second] = radii.map((own, which) =>
      places.some((k) => own && own[k].m > 0) ? null : numerators.slice(which * parts * n, (which + 1) * parts * n),
    );
    return { a: first, b: second };
  });
}

/** i times a complex row. */
const timesI = (row: Integers): Integers => row.map((_, k) => (k % 2 === 0 ? -row[k + 1] : row[k - 1]));

/**
 * Vectors w with wᵀB = 0 that use no uncertain row, each with a row where it is not zero and the later ones are. So
 * they may all replace their rows at once. There is one if there is any such w.
 */
function dependencies(rows: readonly Row[], parts: number): { own: number; w: Integers }[] {
  const size = rows.length * parts;
  const unit = (own: number): Integers => Array.from({ length: size }, (_, k) => (k === own * parts ? 1n : 0n));
  const plain = rows.flatMap(({ b }, own) => (b && isZero(b) ? [{ own, w: unit(own) }] : []));
  if (plain.length > 0 || size === 0) return plain;
  const zero = new Array<bigint>(size).fill(0n);
  const columns = rows.flatMap(({ b }) => (parts === 1 ? [b ?? zero] : [b ?? zero, timesI(b ?? zero)]));
  const found: { own: number; w: Integers }[] = [];
  const uses = (w: Integers, i: number): boolean => !isZero(w.slice(i * parts, (i + 1) * parts));
  for (const { own, vector } of nullBasis(zero.map((_, k) => columns.map((column) => column[k])))) {
    const isSound = rows.every(({ b }, i) => b !== null || !uses(vector, i));
    if (isSound && !found.some((earlier) => uses(vector, earlier.own)))
      found.push({ own: Math.floor(own / parts), w: vector });
  }
  return found;
}

/** wᵀA without a common factor, or null if it is uncertain. */
function constraintOf(rows: readonly Row[], w: Integers, parts: number): Integers | null {
  const sum = w.map(() => 0n);
  for (const [k, factor] of w.entries()) {
    if (factor === 0n) continue;
    const { a } = rows[Math.floor(k / parts)];
    if (!a) return null;
    (k % parts === 0 ? a : timesI(a)).forEach((x, j) => (sum[j] += factor * x));
  }
  checkpoint();
  const common = sum.reduce((divisor, x) => gcd(x, divisor), 0n);
  return common > 1n ? sum.map((x) => x / common) : sum;
}

function matrixOf(rows: readonly (Integers | null)[], parts: number): ExactMatrix {
  const n = rows.length;
  const part = (offset: number): Rational[] =>
    Array.from({ length: n * n }, (_, k) => ({
      num: rows[k % n]?.[Math.floor(k / n) * parts + offset] ?? 0n,
      den: 1n,
    }));
  return { order: n, re: part(0).map(exactOfFraction), im: parts > 1 ? part(1).map(exactOfFraction) : null };
}

/** The count of infinite eigenvalues, of any index. Undefined only if the pencil is proved singular. */
export function shuffle(
  a: ExactMatrix,
  b: ExactMatrix,
  tau: (stage: number) => Rational = () => rational.zero,
): Shuffled | undefined {
  const parts = a.im || b.im ? 2 : 1;
  const rows = integerPencil(a, b, parts);
  const counts: number[] = [];
  for (let infinite = 0; infinite <= a.order;) {
    const found = dependencies(rows, parts);
    if (found.length === 0) {
      const side = (name: keyof Row): ExactMatrix =>
        matrixOf(
          rows.map((row) => row[name]),
          parts,
        );
      return { infinite, counts, pencil: () => ({ a: side("a"), b: side("b") }) };
    }
    const constraints = found.map(({ w }) => constraintOf(rows, w, parts));
    if (constraints.some((c) => c && isZero(c))) return undefined;
    const { num, den } = tau(counts.length);
    constraints.forEach(
      (c, k) => (rows[found[k].own] = { a: c && c.map((x) => x * num), b: c && c.map((x) => x * den) }),
    );
    counts.push(found.length);
    infinite += found.length;
  }
  return undefined;
}

/**
 * The number of infinite eigenvalues that the pattern of zeros forces. If no entry (i, j) of A − λB has a degree above
 * p_i − q_j, the determinant has none above Σp − Σq. The Hungarian method finds p and q that make this least.
 */
function countByPattern(a: ExactMatrix, b: ExactMatrix): number {
  const n = a.order;
  const sizes = log2Entries(b);
  const flat = log2Entries(a).map((size, k) => (sizes[k] > -Infinity ? 1 : size > -Infinity ? 0 : -Infinity));
  const degrees = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => flat[i + j * n]));
  const bounds = matchedScaling(degrees, { rows: degrees.map(() => 1), columns: degrees.map(() => 0) });
  // Every transversal holds a zero, so no member is regular.
  if (!bounds) return n;
  const { rows: p, columns: q } = bounds;
  if (degrees.some((row, i) => row.some((degree, j) => degree > p[i] - q[j])))
    throw new Error("a degree is above its bound");
  return p.reduce((count, bound, i) => count - bound + q[i], n);
}

/** A lower bound on each regular member's infinite eigenvalues, from the exact rows, exact columns or zeros. */
export function leastInfinite(a: ExactMatrix, b: ExactMatrix): number {
  const byRows = shuffle(a, b)?.infinite ?? 0;
  if (!a.uncertainty && !b.uncertainty) return byRows;
  return Math.max(byRows, shuffle(adjointOf(a), adjointOf(b))?.infinite ?? 0, countByPattern(a, b));
}
