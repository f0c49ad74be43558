// Looks off the real axis for eigenvalues that a selection by real part has missed. It only proposes guesses.
import { searchHalfPlane } from "../../guess/sparse/half-plane.js";
import { makeUnit, projectOut } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import type { SparsePencil } from "../../matrix/band/pencil.js";
import { Dense } from "../../matrix/dense.js";
import { denseOfLong } from "../../matrix/long/convert.js";
import type { Kept } from "../../matrix/long/copies.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { forEachStored } from "../../matrix/sparse.js";
import { luSize } from "../../run/costs.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";
import { float64 } from "../../scalar/float64.js";

/** A bound on the work of one search, in float64 multiply-adds or their equivalent. */
const MOST_WORK = 6e9;
/** Where ‖A‖ ≈ 1, a search in float64 cannot resolve eigenvalues within 2^this of the half plane's edge. */
const LEAST_SCALE = -44;

/** An orthonormal basis for the blocks' vectors. In a real field their two parts count as vectors. */
function knownSubspace<T>(
  field: Arithmetic<T, number>,
  pencil: SparsePencil,
  blocks: readonly Kept<Long>[],
): Dense<T, number> {
  const longs = blocks.flatMap((x) => (pencil.isReal ? listParts(x()).map((re) => ({ re, im: null })) : [x()]));
  const basis = Dense.zeros(
    field,
    pencil.order,
    longs.reduce((sum, { re }) => sum + re.cols, 0),
  );
  let count = 0;
  for (const x of longs.map((long) => denseOfLong(field, long))) {
    for (let j = 0; j < x.cols; j++) {
      const v = basis.columns(count, 1).assign(x.columns(j, 1)).column(0);
      projectOut(v, basis.columns(0, count));
      // The second of a conjugate pair adds nothing.
      if (makeUnit(field, v) > 2 ** -30) count++;
    }
  }
  return basis.columns(0, count);
}

/** About log₂ of the greatest modulus of a finite eigenvalue. */
function greatestScale<T>(field: Arithmetic<T, number>, pencil: SparsePencil): number {
  const { b } = pencil.load(field);
  let mass = 1;
  if (b) forEachStored(b, (i, j, k) => i === j && (mass = Math.min(mass, field.abs(b.values[k]) / 8 || 1)));
  return Math.min(-LEAST_SCALE, Math.log2(Math.max(pencil.a.norm, 0.125) / mass));
}

/** The half plane side·(Re λ − line) < 0, in the pencil's units. */
export interface MissedSearch {
  readonly line: number;
  readonly side: 1 | -1;
  /** A distance from the point `line` within which no unknown eigenvalue is thought to lie. */
  readonly clear: number;
  /** The searches that came before this one. */
  readonly round: number;
}

/** Offers guesses at eigenvalues in the half plane and outside the blocks, until `take` returns true. */
export function searchMissed(
  pencil: SparsePencil,
  blocks: readonly Kept<Long>[],
  { line, side, clear, round }: MissedSearch,
  take: (guesses: Complex<number>[]) => boolean,
): boolean {
  const field = (pencil.isReal ? float64 : complex(float64)) as Arithmetic<unknown, number>;
  const greatest = Math.max(greatestScale(field, pencil), Math.log2(Math.abs(line)));
  const least = Math.min(greatest - 1, Math.max(LEAST_SCALE, Math.log2(clear)));
  const mostSolves = MOST_WORK / ((luSize(pencil).size + 100 * pencil.order) * (pencil.isReal ? 1 : 4));
  // Rounding turns the infinite eigenvalues of a singular B into huge ones.
  const isFinite = ({ re, im }: Complex<number>): boolean => Math.log2(Math.hypot(re, im)) < greatest + 20;
  return scoped(() => {
    const known = knownSubspace(field, pencil, blocks);
    const plane = { line, side, scales: [least, greatest] as const, known, mostSolves, patience: round };
    return searchHalfPlane(pencil.load(field), pencil.envelope.bandwidth, plane, (guesses) =>
      take(guesses.filter(isFinite)),
    );
  });
}
