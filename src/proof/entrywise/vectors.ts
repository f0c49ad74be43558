// From the clusters of a nearly diagonal matrix to groups of the caller's spectrum, and from those to printed bases.
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { uniformLayout } from "../../matrix/frame.js";
import { Ball } from "../../matrix/long/ball.js";
import type { Columns } from "../../matrix/long/long.js";
import { plainNorm } from "../../matrix/vector.js";
import { type BigFloat, DYADIC_ZERO, shiftDyadic } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { divUp, greater, magnitude, type Magnitude, mulUp, ZERO } from "../../scalar/magnitude.js";
import { countOf, type Group, type GroupVectors } from "../claim/claim.js";
import { log2PeakAt } from "../claim/groups.js";
import { unscaledDisc } from "../disc.js";
import { type BasisFormat, printBases, type ProvedBasis } from "../vectors/basis.js";
import { Bounds, modulusUp } from "./bounds.js";
import type { Cluster } from "./near-diagonal.js";

/**
 * The clusters as groups of the caller's problem. With a `basis` X they get the vectors D·X too. For the weights v,
 * |z_ij| ≤ v_i / v_j, so D·X·(e_j + z_j) is within D·|X|·v / v_j of D·x_j, with v taken outside the cluster.
 */
export function groupsOfClusters(
  clusters: readonly Cluster[],
  problem: { readonly factor: Rational },
  basis?: Omit<GroupVectors, "errors">,
): Group[] {
  const groups = clusters.map(({ discs }) => ({ discs: discs.map((disc) => unscaledDisc(problem, disc)) }));
  if (!basis) return groups;
  const { columns, exponents } = basis;
  const n = columns.length;
  const sizes = new Bounds(n, n, (i, j) => mulUp(modulusUp(columns[j][i]), magnitude(1, exponents[i])));
  return clusters.map(({ indices, weights }, k) => {
    const outside = [...weights];
    for (const j of indices) outside[j] = ZERO;
    const error = sizes.apply(outside).reduce(greater);
    const errors = indices.map((j) => divUp(error, weights[j]));
    return { ...groups[k], vectors: { ...basis, columns: indices.map((j) => columns[j]), errors } };
  });
}

/** A guess: half of these real vectors that are far from dependent, by Gram–Schmidt with pivoting. */
function independentHalf(candidates: readonly BigFloat[][]): number[] {
  return scoped(() => {
    const x = Dense.build(float64, candidates[0].length, candidates.length, (i, j) => float64.from(candidates[j][i]));
    return Array.from({ length: candidates.length / 2 }, () => {
      const lengths = candidates.map((_, j) => plainNorm(float64, x.column(j)));
      const best = lengths.indexOf(Math.max(...lengths));
      const pivot = x.columns(best, 1).clone().entries();
      if (lengths[best] > 0) float64.bulk.scale(1 / lengths[best], pivot);
      for (let j = 0; j < x.cols; j++) float64.bulk.axpy(-float64.bulk.dot(pivot, x.column(j)), pivot, x.column(j));
      return best;
    });
  });
}

/** In a subspace that is its own conjugate, the real and imaginary parts of a vector are vectors too. */
function realVectors(vectors: GroupVectors): GroupVectors {
  const { columns, errors } = vectors;
  if (columns.every((column) => column.every(({ im }) => im.mantissa === 0n))) return vectors;
  const candidates = columns.flatMap((column) => [column.map(({ re }) => re), column.map(({ im }) => im)]);
  const chosen = independentHalf(candidates);
  return {
    ...vectors,
    columns: chosen.map((k) => candidates[k].map((re) => ({ re, im: DYADIC_ZERO }))),
    errors: chosen.map((k) => errors[k >> 1]),
  };
}

/** The vectors D·x of some groups, each scaled to a largest entry near one, and their greatest error. */
function unscaled(list: readonly GroupVectors[]): { columns: Columns; error: Magnitude } {
  let error = ZERO;
  const columns = list.flatMap((vectors) =>
    vectors.columns.map((column, j) => {
      const { exponents, errors } = vectors;
      const peak = log2PeakAt(vectors, j);
      const k = peak === -Infinity ? 0 : -Math.round(peak);
      error = greater(error, mulUp(errors[j], magnitude(1, k)));
      return column.map(({ re, im }, i) => ({
        re: shiftDyadic(re, exponents[i] + k),
        im: shiftDyadic(im, exponents[i] + k),
      }));
    }),
  );
  return { columns, error };
}

function printAll(
  groups: readonly ReturnType<typeof unscaled>[],
  isReal: boolean,
  format: BasisFormat,
  bits: number,
): ProvedBasis[] {
  const all = groups.flatMap(({ columns }) => columns);
  if (all.length === 0) return [];
  return scoped(() => {
    const k = all.length;
    const entry = (i: number, j: number): BigFloat => (j < k ? all[j][i].re : all[j - k][i].im);
    const ball = Ball.of(all[0].length, isReal ? k : 2 * k, bits, (i, j) => ({ re: entry(i, j), im: 0 }));
    let index = 0;
    const near = groups.map(({ columns, error }) => ({
      refs: columns.map(() => ({ index: index++, conjugated: false })),
      error,
    }));
    const error = mulUp(ball.radius, magnitude(1.5));
    return printBases({ frame: ball.re, layout: uniformLayout(k, isReal), error }, near, format);
  });
}

/** A basis for each list of groups that all have vectors, unless it owns the whole spectrum and so needs none. */
export function basesOfGroups(lists: readonly (readonly Group[])[], format: BasisFormat): (ProvedBasis | undefined)[] {
  const bases = new Array<ProvedBasis | undefined>(lists.length);
  let bits = format.digits / DIGITS_PER_BIT;
  const spans = lists.flatMap((groups, k) => {
    const vectors = groups.flatMap(({ vectors: own, isSelfConjugate }) =>
      own ? [own.isOfRealProblem && isSelfConjugate ? realVectors(own) : own] : [],
    );
    if (vectors.length < groups.length || countOf(groups) === vectors[0].exponents.length) return [];
    for (const own of vectors) bits = Math.max(bits, own.bits);
    const span = unscaled(vectors);
    return [{ ...span, k, isReal: span.columns.every((column) => column.every(({ im }) => im.mantissa === 0n)) }];
  });
  for (const kind of [true, false]) {
    const chosen = spans.filter((span) => span.isReal === kind);
    printAll(chosen, kind, format, bits + 64).forEach((basis, j) => (bases[chosen[j].k] = basis));
  }
  return bases;
}
