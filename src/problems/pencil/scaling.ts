// The powers of two by which the rows and columns of a pencil are scaled. Any are valid; poor ones only cost time.
import { identitySimilarity } from "../../factor/balance.js";
import { equilibrate, peakOf, scaledSizes } from "../../factor/equilibrate.js";
import { exactAsymmetry, type ExactMatrix, log2Entries } from "../../matrix/exact.js";
import type { PencilScaling } from "../../matrix/scaled-problem.js";
import type { Pencil } from "../../proof/pencil/forms.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { rational } from "../../scalar/rational.js";

/** Rows and columns whose largest entries differ by at most so many bits need no scaling. */
const LEVEL_BITS = 4;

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
  const exponents = diagonal.map((x) => -Math.round(rational.log2(x) / 2));
  return scalingOf(exponents, exponents);
}

/**
 * Two scalings for any pencil. `balanced` suits QZ. `levelled` also brings the largest entry in each row of B near one,
 * which suits a solve with B. They scale the columns alike, so they give the same eigenvectors.
 */
export function equivalenceOf({ a, b }: Pencil): { balanced: PencilScaling; levelled: PencilScaling } {
  const n = a.order;
  const sizes = log2Entries(b);
  const { rows, cols } = equilibrate(n, log2Entries(a), sizes);
  const levels = scaledSizes(sizes, rows, cols);
  const levelled = rows.map((e, i) => e - Math.round(peakOf(Float64Array.from(cols, (_, j) => levels[i + j * n]))));
  return { balanced: scalingOf(rows, cols), levelled: scalingOf(levelled, cols) };
}

/** Whether the largest entries of all rows and columns are alike. */
function isLevel(a: ExactMatrix): boolean {
  const n = a.order;
  const peaks = new Float64Array(2 * n).fill(-Infinity);
  log2Entries(a).forEach((size, k) => {
    const [row, column] = [k % n, n + Math.floor(k / n)];
    peaks[row] = Math.max(peaks[row], size);
    peaks[column] = Math.max(peaks[column], size);
  });
  const peak = peakOf(peaks);
  return peaks.every((size) => size >= peak - LEVEL_BITS);
}

/** The scaling for a solve with B. */
export function solvingScaling(pencil: Pencil): PencilScaling {
  return isLevel(pencil.a) && isLevel(pencil.b) ? identitySimilarity(pencil.a.order) : equivalenceOf(pencil).levelled;
}
