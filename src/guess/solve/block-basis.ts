// From a Schur form to a block diagonal one, whose blocks hold the eigenvalues that noise could confuse.
import type { Dense } from "../../matrix/dense.js";
import { log2Largest, normalize, plainNorm } from "../../matrix/vector.js";
import type { Complex } from "../../scalar/complex.js";
import { findClusters } from "./clusters.js";
import { complexSchur, type DenseSchur, reduceToSchur } from "./schur.js";

/** A guess: unit vectors X for which X⁻¹AX is nearly zero between the groups, and upper triangular within each. */
export interface BlockBasis<T, R> {
  readonly x: Dense<T, R>;
  readonly groups: number[][];
}

/**
 * Rounding errors are assumed this many bits larger than they are, so that later corrections to the basis are small.
 */
const MARGIN = 12;

/** The basis for Q·T·Qᴴ, whose entries are known to about 2^noise at best; undefined after an overflow. */
export function blockBasisOfSchur<T, R>({ q, t }: DenseSchur<T, R>, noise: number): BlockBasis<T, R> | undefined {
  const { field, rows: n } = t;
  const isFinite = (m: Dense<T, R>): boolean => field.real.isFinite(plainNorm(field, m.entries()));
  if (!isFinite(t)) return undefined;
  const all = Array.from({ length: n }, (_, i) => i);
  const size = log2Largest(field, t.entries());
  const found =
    size > noise && findClusters(t, all, Math.min(size - noise, field.real.precision - MARGIN), () => false);
  const x = found ? q.times(found.s) : q;
  if (!isFinite(x)) return undefined;
  for (const j of all) normalize(field, x.column(j));
  return { x, groups: found ? found.clusters.map(({ indices }) => [...indices]) : [all] };
}

/** The basis for a matrix with entries of moderate size, which is overwritten; undefined without convergence. */
export function blockBasis<T, R>(a: Dense<T, R>, noise: number): BlockBasis<Complex<R>, R> | undefined {
  const form = reduceToSchur(a);
  return form && blockBasisOfSchur(complexSchur(form), noise);
}
