// A first guess of well separated invariant subspaces, each with an orthonormal basis. A real matrix stays real.
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { frameOfParts, type Layout, columnCount } from "../../matrix/frame.js";
import { divideEntries, log2Largest, plainNorm } from "../../matrix/vector.js";
import { isComplex } from "../../scalar/complex.js";
import { type BlockSpan, spansOf } from "./block-sylvester.js";
import { findClusters } from "./clusters.js";
import { complexSchur, type DenseSchur } from "./schur.js";

/** Entries within so many bits of the largest count as a strong coupling. */
const COUPLED_BITS = 8;

/** The vectors of one subspace, and about log₂ of the distance from its eigenvalues to the others. */
export interface Subspace extends BlockSpan {
  readonly gap: number;
}

/**
 * A frame whose vectors span the subspaces in order. With `layout.conjugates`, a complex subspace also stands for its
 * conjugate.
 */
export interface Splitting<R> {
  readonly layout: Layout;
  readonly basis: Dense<R>;
  readonly subspaces: readonly Subspace[];
}

/** An orthonormal basis for the columns of A, which has this rank, by Gram–Schmidt with pivots. It overwrites A. */
function orthonormalBasis<T, R>(a: Dense<T, R>, rank: number): Dense<T, R> {
  const { field } = a;
  const { bulk, real } = field;
  for (let k = 0; k < rank; k++) {
    const sizes = Array.from({ length: a.cols - k }, (_, j) => real.log2(plainNorm(field, a.column(k + j))));
    const pivot = k + Math.max(0, sizes.indexOf(Math.max(...sizes)));
    if (pivot > k) bulk.swap(a.column(k), a.column(pivot));
    const q = a.column(k);
    divideEntries(field, q, field.fromReal(plainNorm(field, q)));
    for (let j = k + 1; j < a.cols; j++) bulk.axpy(field.neg(bulk.dot(q, a.column(j))), q, a.column(j));
  }
  return a.columns(0, rank);
}

/** The position of each eigenvalue's conjugate in a real Schur form. In a triangular form each is its own. */
export function partnersOf<T, R>(t: Dense<T, R>): number[] {
  const isBelow = (k: number): boolean => k > 0 && k < t.rows && !t.field.isZero(t.get(k, k - 1));
  return Array.from({ length: t.rows }, (_, k) => (isBelow(k) ? k - 1 : isBelow(k + 1) ? k + 1 : k));
}

/**
 * Splits into as many invariant subspaces as an error growth of about 2^limit allows. Undefined if there would be only
 * one. With `mustBeEven` it is also undefined if one subspace has more than about a quarter of the dimensions and its
 * eigenvalues are still strongly coupled, so that the split would gain little.
 */
export function splitSchur<T, R>(form: DenseSchur<T, R>, limit: number, mustBeEven = false): Splitting<R> | undefined {
  const { field, rows: n } = form.t;
  const partners = partnersOf(form.t);
  const { q, t } = complexSchur(form);
  const strong = log2Largest(field, form.t.entries()) - COUPLED_BITS;
  const isLopsided = (indices: readonly number[]): boolean =>
    indices.length > n / 4 + 2 && indices.some((j) => indices.some((i) => i < j && t.field.log2(t.get(i, j)) > strong));
  const found = findClusters(t, partners, limit, (indices) => mustBeEven && isLopsided(indices));
  if (!found) return undefined;
  const conjugates = !isComplex(field);
  const real = found.clusters.filter(({ indices }) => conjugates && indices.includes(partners[indices[0]]));
  const others = found.clusters.filter((cluster) => !real.includes(cluster));
  const kept = [...real, ...others.filter(({ indices }) => partners[indices[0]] >= indices[0])];
  const subspaces = spansOf(kept.map(({ indices }) => indices.length)).map((span, k) => ({
    ...span,
    gap: kept[k].gap,
  }));
  const positions = kept.flatMap(({ indices }) => indices);
  const reals = real.reduce((sum, { indices }) => sum + indices.length, 0);
  const layout = { reals, pairs: positions.length - reals, conjugates };

  const chosen = Dense.zeros(t.field, n, positions.length);
  positions.forEach((position, j) => t.field.bulk.copy(found.s.column(position), chosen.column(j)));
  const vectors = q.times(chosen);
  const basis = Dense.zeros(field.real, n, columnCount(layout));
  for (const { at, size } of subspaces) {
    const parts = frameOfParts(partsOf(orthonormalBasis(vectors.columns(at, size), size)));
    // A subspace that is its own conjugate is spanned by the real and imaginary parts of any basis.
    basis.columns(at, size).assign(at < reals ? orthonormalBasis(parts, size) : parts);
    if (at >= reals) basis.columns(at + layout.pairs, size).assign(parts.columns(size, size));
  }
  return { layout, basis, subspaces };
}

/** The vectors of a frame as complex columns, followed on request by the conjugates that it stands for. */
export function complexColumns<R>(
  frame: Dense<R>,
  { reals, pairs }: Layout,
  withConjugates: boolean,
): ReturnType<typeof complexOf<R>> {
  const { field, rows } = frame;
  const count = reals + (withConjugates ? 2 : 1) * pairs;
  const [re, im] = [Dense.zeros(field, rows, count), Dense.zeros(field, rows, count)];
  re.columns(0, reals + pairs).assign(frame);
  im.columns(reals, pairs).assign(frame.columns(reals + pairs, pairs));
  if (withConjugates) {
    re.columns(reals + pairs, pairs).assign(re.columns(reals, pairs));
    field.bulk.axpy(
      field.neg(field.one),
      im.columns(reals, pairs).entries(),
      im.columns(reals + pairs, pairs).entries(),
    );
  }
  return complexOf({ re, im });
}

/** The frame of these complex columns, of which the first `reals` lose their imaginary parts. */
export function frameOfColumns<T, R>(columns: Dense<T, R>, layout: Layout): Dense<R> {
  const { reals, pairs } = layout;
  const { re, im } = partsOf(columns);
  const frame = Dense.zeros(re.field, re.rows, columnCount(layout));
  frame.columns(0, reals + pairs).assign(re);
  if (im) frame.columns(reals + pairs, pairs).assign(im.columns(reals, pairs));
  return frame;
}
