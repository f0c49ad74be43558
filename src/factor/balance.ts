import { scoped } from "../kernel/heap.js";
import { Dense } from "../matrix/dense.js";
import { exactAsymmetry, type ExactMatrix, log2Entries, log2Part } from "../matrix/exact.js";
import { loadMatrix, type MatrixLike } from "../matrix/rows.js";
import { identitySimilarity, type Similarity } from "../matrix/scaled-problem.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { diagonalBlocks } from "./block-triangular.js";
import { symmetrizingExponents } from "./symmetrizing.js";

const MOST_SWEEPS = 100;

/**
 * Osborne's iteration on log₂ of the entries, so that no range is exceeded: each row's largest entry is brought near
 * its column's. The diagonal counts in both, which stops the scaling where it could only harm the eigenvectors.
 */
function balancingExponents(n: number, sizes: Float64Array, isRefined: boolean): number[] {
  const exponents = symmetrizingExponents(n, sizes, isRefined);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = false;
    for (let k = 0; k < n; k++) {
      let row = -Infinity;
      let column = -Infinity;
      for (let i = 0; i < n; i++) {
        const shift = exponents[i] - exponents[k];
        if (sizes[k + i * n] + shift > row) row = sizes[k + i * n] + shift;
        if (sizes[i + k * n] - shift > column) column = sizes[i + k * n] - shift;
      }
      const step = Math.trunc((row - column) / 2);
      if (step === 0 || !Number.isFinite(step)) continue;
      exponents[k] += step;
      changed = true;
    }
  }
  return exponents;
}

/** The balancing of a matrix whose entry (i, j) is about 2^size(i, j). */
function balancing(
  n: number,
  isRefined: boolean,
  size: (i: number, j: number) => number,
): Similarity & { blockSizes: number[] } {
  const sizes = new Float64Array(n * n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) sizes[i + j * n] = size(i, j);
  const blocks = diagonalBlocks(n, (i, j) => sizes[i + j * n] !== -Infinity);
  const exponents = balancingExponents(n, sizes, isRefined);
  const order = blocks.flat();
  return { order, exponents: order.map((k) => exponents[k]), blockSizes: blocks.map((block) => block.length) };
}

/** About log₂ of the modulus of each entry's midpoint. An error in it would add up along a path of the matrix. */
function log2Moduli(a: ExactMatrix): Readonly<Float64Array> {
  const [re, im] = [log2Part(a.re), a.im && log2Part(a.im)];
  const modulus = (x: number, y: number): number =>
    y === -Infinity ? x : Math.max(x, y) + Math.log2(1 + Math.exp(-2 * Math.LN2 * Math.abs(x - y))) / 2;
  return im ? re.map((x, k) => modulus(x, im[k])) : re;
}

/** The balancing of an exact matrix. A Hermitian one needs none, and scaling would magnify an uncertainty. */
export function exactBalancing(a: ExactMatrix): Similarity {
  const n = a.order;
  if (a.uncertainty || !exactAsymmetry(a)) return identitySimilarity(n);
  const sizes = log2Moduli(a);
  return balancing(n, true, (i, j) => sizes[i + j * n]);
}

/** Entry (i, j) of `balanced` is a[order[i]][order[j]]·2^(exponents[j] − exponents[i]). */
export interface Balanced<T> {
  readonly balanced: T[][];
  readonly order: readonly number[];
  readonly exponents: readonly number[];
  /** The orders of the diagonal blocks; all entries below them are zero. */
  readonly blockSizes: number[];
}

/** A balanced copy of A. */
export function balanceDense<T, R>(a: Dense<T, R>): Omit<Balanced<T>, "balanced"> & { balanced: Dense<T, R> } {
  const { field, rows: n } = a;
  const plan = balancing(n, false, (i, j) => field.log2(a.get(i, j)));
  const { order, exponents } = plan;
  const balanced = Dense.build(field, n, n, (i, j) => {
    const entry = a.get(order[i], order[j]);
    return exponents[i] === exponents[j] ? entry : field.ldexp(entry, exponents[j] - exponents[i]);
  });
  return { ...plan, balanced };
}

/**
 * Permutes to block upper triangular form and scales by powers of two. The eigenvalues are exactly preserved unless
 * an entry underflows or, in a decimal arithmetic, is rounded.
 */
export function balance<T, R>(arithmetic: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): Balanced<T> {
  return scoped(() => {
    const result = balanceDense(loadMatrix(arithmetic, matrix));
    return { ...result, balanced: result.balanced.toRows() };
  });
}

/** A scaling, without a permutation, that balances the greatest moduli which the entries may have. */
export function uncertainBalancing(a: ExactMatrix): Similarity {
  const n = a.order;
  const moduli = log2Moduli(a);
  const sizes = log2Entries(a).map((size, k) => Math.max(size, moduli[k]));
  const isSymmetric = sizes.every((size, k) => size === sizes[(k % n) * n + Math.floor(k / n)]);
  const none = identitySimilarity(n);
  return isSymmetric ? none : { ...none, exponents: balancingExponents(n, sizes, true) };
}
