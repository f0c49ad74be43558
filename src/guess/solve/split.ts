// A first guess of well separated invariant subspaces, each with an orthonormal basis. A real matrix stays real.
import { frameOfParts } from "../../matrix/dense-frame.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { columnCount, type Layout } from "../../matrix/frame.js";
import { divideEntries, log2Largest, plainNorm } from "../../matrix/vector.js";
import { isComplex } from "../../scalar/complex.js";
import { type BlockSpan, spansOf } from "./block-sylvester.js";
import { findClusters, isDiagonalForm } from "./clusters.js";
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

/**
 * An orthonormal basis for the columns of A, which has this rank, by Gram–Schmidt with pivots. It overwrites A, and
 * permutes `order` as it does the columns.
 */
export function orthonormalBasis<T, R>(a: Dense<T, R>, rank: number, order: number[] = []): Dense<T, R> {
  const { field } = a;
  const { bulk, real } = field;
  for (let k = 0; k < rank; k++) {
    const sizes = Array.from({ length: a.cols - k }, (_, j) => real.log2(plainNorm(field, a.column(k + j))));
    const pivot = k + Math.max(0, sizes.indexOf(Math.max(...sizes)));
    if (pivot > k) bulk.swap(a.column(k), a.column(pivot));
    [order[k], order[pivot]] = [order[pivot], order[k]];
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

/** Invariant subspaces of a Schur form, whose bases are computed on request. */
export interface Subspaces<T, R> extends Omit<Splitting<R>, "basis"> {
  /** A frame with an orthonormal basis for each. */
  frame(): Dense<R>;
  /** One orthonormal basis for all but this one together, with their conjugates. The one must be its own conjugate. */
  basisWithout(subspace: Subspace): Dense<T, R>;
}

/**
 * Splits into as many invariant subspaces as an error growth of about 2^limit allows. Undefined if there would be only
 * one, or if one has more than `mostCoupled` dimensions and its eigenvalues are still strongly coupled.
 */
export function findSubspaces<T, R>(
  form: DenseSchur<T, R>,
  limit: number,
  mostCoupled = Infinity,
): Subspaces<T, R> | undefined {
  const { field, rows: n } = form.t;
  const partners = partnersOf(form.t);
  const { q, t } = complexSchur(form);
  const strong = log2Largest(field, form.t.entries()) - COUPLED_BITS;
  const isLopsided = (indices: readonly number[]): boolean =>
    indices.length > mostCoupled &&
    indices.some((j) => indices.some((i) => i < j && t.field.log2(t.get(i, j)) > strong));
  const found = findClusters(t, partners, limit, isLopsided);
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

  const isDiagonal = isDiagonalForm(t);
  const vectorsAt = (wanted: readonly number[]): typeof q => {
    const chosen = Dense.zeros(t.field, n, wanted.length);
    wanted.forEach((position, j) => t.field.bulk.copy((isDiagonal ? q : found.s).column(position), chosen.column(j)));
    return isDiagonal ? chosen : q.times(chosen);
  };
  function frame(): Dense<R> {
    const vectors = vectorsAt(positions);
    const basis = Dense.zeros(field.real, n, columnCount(layout));
    for (const { at, size } of subspaces) {
      const parts = frameOfParts(partsOf(orthonormalBasis(vectors.columns(at, size), size)));
      // A subspace that is its own conjugate is spanned by the real and imaginary parts of any basis.
      basis.columns(at, size).assign(at < reals ? orthonormalBasis(parts, size) : parts);
      if (at >= reals) basis.columns(at + layout.pairs, size).assign(parts.columns(size, size));
    }
    return basis;
  }
  function basisWithout({ at, size }: Subspace): Dense<T, R> {
    const rest = positions.toSpliced(at, size);
    const vectors = orthonormalBasis(vectorsAt(rest), rest.length);
    const basis = conjugates ? orthonormalBasis(frameOfParts(partsOf(vectors)), n - size) : vectors;
    return basis as unknown as Dense<T, R>;
  }
  return { layout, subspaces, frame, basisWithout };
}

/** The subspaces of `findSubspaces`, with their bases. */
export function splitSchur<T, R>(form: DenseSchur<T, R>, limit: number): Splitting<R> | undefined {
  const found = findSubspaces(form, limit);
  return found && { layout: found.layout, subspaces: found.subspaces, basis: found.frame() };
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
