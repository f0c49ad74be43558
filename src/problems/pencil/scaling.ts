// The powers of two by which the rows and columns of a pencil are scaled. Any are valid; poor ones only cost time.
import { equilibrate, peakOf, scaledSizes } from "../../factor/equilibrate.js";
import { exactAsymmetry, log2Entries } from "../../matrix/exact.js";
import { diagonalScaling, identitySimilarity, type PencilScaling } from "../../matrix/scaled-problem.js";
import type { Pencil } from "../../proof/pencil/forms.js";
import { fractionOf } from "../../scalar/exact/entry.js";

/** Rows and columns whose largest entries differ by at most so many bits need no scaling. */
const LEVEL_BITS = 4;

type Equivalence = Record<"balanced" | "levelled", PencilScaling>;

function scalingOf(rows: readonly number[], cols: readonly number[]): PencilScaling {
  return { order: cols.map((_, i) => i), exponents: cols, rowExponents: rows.map((e) => -e) };
}

/**
 * The scaling D·A·D, D·B·D, which keeps both matrices Hermitian and brings the diagonal of B near one. Undefined unless
 * the midpoints are Hermitian and that diagonal is positive.
 */
export function congruenceOf({ a, b }: Pencil): PencilScaling | undefined {
  const n = a.order;
  const diagonal = Array.from({ length: n }, (_, i) => fractionOf(b.re[i * (n + 1)]));
  if (diagonal.some(({ num }) => num <= 0n) || exactAsymmetry(a) || exactAsymmetry(b)) return undefined;
  return diagonalScaling(b);
}

/**
 * Two scalings for any pencil. `balanced` suits QZ. `levelled` also brings the largest entry in each row of B near one,
 * which suits a solve with B. They scale the columns alike, so they give the same eigenvectors.
 */
export function equivalenceOf({ a, b }: Pencil): Equivalence {
  return equivalenceOfSizes(a.order, log2Entries(a), log2Entries(b));
}

function equivalenceOfSizes(n: number, ofA: Float64Array, sizes: Float64Array): Equivalence {
  const { rows, cols } = equilibrate(n, ofA, sizes);
  const levels = scaledSizes(sizes, rows, cols);
  const levelled = rows.map((e, i) => e - Math.round(peakOf(new Float64Array(cols.map((_, j) => levels[i + j * n])))));
  return { balanced: scalingOf(rows, cols), levelled: scalingOf(levelled, cols) };
}

/** Whether the largest entries of all rows and columns are alike. */
function isLevel(n: number, sizes: Float64Array): boolean {
  const peaks = new Float64Array(2 * n).fill(-Infinity);
  for (let j = 0, k = 0; j < n; j++) {
    for (let i = 0; i < n; i++, k++) {
      peaks[i] = Math.max(peaks[i], sizes[k]);
      peaks[n + j] = Math.max(peaks[n + j], sizes[k]);
    }
  }
  const peak = peakOf(peaks);
  return peaks.every((size) => size >= peak - LEVEL_BITS);
}

/** The scaling for a solve with B. */
export function solvingScaling({ a, b }: Pencil): PencilScaling {
  const [n, ofA, ofB] = [a.order, log2Entries(a), log2Entries(b)];
  return isLevel(n, ofA) && isLevel(n, ofB) ? identitySimilarity(n) : equivalenceOfSizes(n, ofA, ofB).levelled;
}
