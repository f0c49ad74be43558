// From the clusters of a nearly diagonal matrix to parts of the caller's spectrum, and from those to printed bases.
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { uniformLayout } from "../../matrix/frame.js";
import { Ball } from "../../matrix/long/ball.js";
import type { Columns } from "../../matrix/long/columns.js";
import { plainNorm } from "../../matrix/vector.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { divUp, greater, magnitude, type Magnitude, mulUp, ZERO } from "../../scalar/magnitude.js";
import { log2PeakAt, type Part, type PartVectors } from "../claim/groups.js";
import { Disc } from "../disc.js";
import { coordinateBasis, printBases, type ProvedBasis } from "../vectors/basis.js";
import { Bounds, modulusUp } from "./bounds.js";
import type { Cluster } from "./near-diagonal.js";

const shifted = ({ mantissa, exponent }: BigFloat, k: number): BigFloat => ({ mantissa, exponent: exponent + k });

/** The disc times 2^k. */
export function shiftedDisc({ re, im, radius }: Disc, k: number): Disc {
  return new Disc({ re: shiftFraction(re, k), im: shiftFraction(im, k) }, mulUp(radius, magnitude(1, k)));
}

/**
 * The parts, for eigenvalues 2^shift times the clusters', and on request for vectors D·X times theirs.
 * As |z_ij| ≤ v_i / v_j, the vector D·X·(e_j + z_j) is within D·|X|·v / v_j of D·x_j, with v taken outside the cluster.
 */
export function partsOfClusters(
  clusters: readonly Cluster[],
  shift: number,
  basis?: Omit<PartVectors, "errors">,
): Part[] {
  const parts = clusters.map(({ discs }) => ({ discs: discs.map((disc) => shiftedDisc(disc, shift)) }));
  if (!basis) return parts;
  const { columns, exponents } = basis;
  const n = columns.length;
  const sizes = new Bounds(n, n, (i, j) => mulUp(modulusUp(columns[j][i]), magnitude(1, exponents[i])));
  return clusters.map(({ indices, weights }, k) => {
    const outside = [...weights];
    for (const j of indices) outside[j] = ZERO;
    const error = sizes.apply(outside).reduce(greater);
    const errors = indices.map((j) => divUp(error, weights[j]));
    return { ...parts[k], vectors: { columns: indices.map((j) => columns[j]), exponents, errors } };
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
function realVectors({ columns, exponents, errors }: PartVectors): PartVectors {
  if (columns.every((column) => column.every(({ im }) => im.mantissa === 0n))) return { columns, exponents, errors };
  const candidates = columns.flatMap((column) => [column.map(({ re }) => re), column.map(({ im }) => im)]);
  const chosen = independentHalf(candidates);
  return {
    columns: chosen.map((k) => candidates[k].map((re) => ({ re, im: DYADIC_ZERO }))),
    exponents,
    errors: chosen.map((k) => errors[k >> 1]),
  };
}

/** The vectors D·x of some parts, each scaled to a largest entry near one, and their greatest error. */
function unscaled(list: readonly PartVectors[]): { columns: Columns; error: Magnitude } {
  let error = ZERO;
  const columns = list.flatMap((vectors) =>
    vectors.columns.map((column, j) => {
      const { exponents, errors } = vectors;
      const peak = log2PeakAt(vectors, j);
      const k = peak === -Infinity ? 0 : -Math.round(peak);
      error = greater(error, mulUp(errors[j], magnitude(1, k)));
      return column.map(({ re, im }, i) => ({ re: shifted(re, exponents[i] + k), im: shifted(im, exponents[i] + k) }));
    }),
  );
  return { columns, error };
}

function printAll(
  groups: readonly ReturnType<typeof unscaled>[],
  isReal: boolean,
  digits: number,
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
    return printBases({ frame: ball.re, layout: uniformLayout(k, isReal), error }, near, digits);
  });
}

/** A basis for each list of parts, from `bits` bits of their vectors. One that lacks some gets the radius 2. */
export function basesOfParts(
  lists: readonly (readonly Part[])[],
  { order, isReal, digits, bits }: { order: number; isReal: boolean; digits: number; bits: number },
): ProvedBasis[] {
  const bases = lists.map((parts) => coordinateBasis(order, parts.flatMap(({ discs }) => discs).length));
  const groups = lists.flatMap((parts, k) => {
    const vectors = parts.flatMap(({ vectors: own, isSelfConjugate }) =>
      own ? [isReal && isSelfConjugate ? realVectors(own) : own] : [],
    );
    if (vectors.length < parts.length || bases[k].columns.length === order) return [];
    const group = unscaled(vectors);
    return [{ ...group, k, isReal: group.columns.every((column) => column.every(({ im }) => im.mantissa === 0n)) }];
  });
  for (const kind of [true, false]) {
    const chosen = groups.filter((group) => group.isReal === kind);
    printAll(chosen, kind, digits, bits).forEach((basis, j) => (bases[chosen[j].k] = basis));
  }
  return bases;
}
