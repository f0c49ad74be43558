// Shroff's norm-reducing method (1989). A sweep takes the index pairs in sets of disjoint ones. All transformations of
// a set are computed before any is applied, as they would be in parallel.
import { checkpoint } from "../../../kernel/interrupt.js";
import { compose, jacobiRotation, type Matrix2x2, schurRotation, transformed } from "./rotations.js";
import { forEachPair, type SimilarityState, type Sweeper } from "./sweeps.js";

/** How the pairs of a sweep are split into sets of disjoint ones. */
export type PairOrdering = "brent-luk" | "modulus";

type Pair = readonly [p: number, q: number];

/** The sets of one sweep. Every pair p < q is in exactly one. */
export function pairSets(n: number, ordering: PairOrdering): Pair[][] {
  if (ordering === "modulus") {
    const sets = Array.from({ length: n }, (): Pair[] => []);
    forEachPair(n, (p, q) => sets[(p + q - 1) % n].push([p, q]));
    return sets;
  }
  // A round robin: index 0 stays and the others move round a table. For odd n, the partner of index n sits out.
  const half = Math.ceil(n / 2);
  const seats = Array.from({ length: 2 * half }, (_, k) => (k < half ? 2 * k : 2 * (2 * half - k) - 1));
  return Array.from({ length: Math.max(0, 2 * half - 1) }, () => {
    const facing = seats.slice(0, half).map((p, k) => [p, seats[2 * half - 1 - k]]);
    seats.splice(1, 0, ...seats.splice(-1));
    return facing.map(([p, q]): Pair => [Math.min(p, q), Math.max(p, q)]).filter(([, q]) => q < n);
  });
}

/** Gives row j and column j equal norms off the diagonal, by a factor of at most 1/√ε either way. */
function equilibrate<T, R>(state: SimilarityState<T, R>, j: number): void {
  const { a, basis, field } = state;
  const { real, bulk } = field;
  const column = state.squares([a.column(j, 0, j), a.column(j, j + 1)]);
  const row = state.squares([a.row(j, 0, j), a.row(j, j + 1)]);
  // A norm at the rounding level says nothing, and scaling by it would only spoil the basis.
  if (!(Math.min(real.log2(row), real.log2(column)) / 2 > state.size - real.precision)) return;
  const exponent = (real.log2(row) - real.log2(column)) / 4;
  const most = Math.floor(real.precision / 2);
  const factor = field.fromReal(
    Math.abs(exponent) > most
      ? real.ldexp(real.one, Math.sign(exponent) * most)
      : real.sqrt(real.sqrt(real.div(row, column))),
  );
  const diagonal = a.get(j, j);
  bulk.scale(factor, a.column(j));
  bulk.scale(field.div(field.one, factor), a.row(j));
  bulk.scale(factor, basis.column(j));
  a.set(j, j, diagonal);
}

/**
 * The variant of the method. A Hermitian matrix gets no shears: they would come only from rounding errors, and would
 * spoil the orthogonality of its basis.
 */
export interface ShroffVariant {
  readonly ordering: PairOrdering;
  readonly kind: "norm-reducing" | "unitary" | "hermitian";
}

/** The sweeps toward an upper triangular matrix, in a complex arithmetic unless the matrix is Hermitian. */
export function shroffSweeper<T, R>(state: SimilarityState<T, R>, { ordering, kind }: ShroffVariant): Sweeper {
  const { field, a } = state;
  const sets = pairSets(a.rows, ordering);

  function planned([p, q]: Pair): Matrix2x2<T> | undefined {
    const shear = kind === "norm-reducing" ? state.shear(p, q) : undefined;
    const block = shear ? transformed(field, state.block(p, q), shear) : state.block(p, q);
    if (state.isNegligible(block.qp)) return shear;
    const rotation = kind === "hermitian" ? jacobiRotation(field, block, field.one) : schurRotation(field, block);
    return shear ? compose(field, shear, rotation) : rotation;
  }

  return {
    sweep() {
      for (let k = 0; k < a.rows; k++) {
        checkpoint();
        const set = sets[k] ?? [];
        set.map(planned).forEach((m, place) => m && state.transform(...set[place], m));
        if (kind === "norm-reducing") equilibrate(state, k);
      }
    },
  };
}
