// The row-cyclic methods of Gudgin's thesis (1974): Jacobi's for Hermitian and normal matrices, and Eberlein's.
import { discriminant, jacobiRotation, type Matrix2x2 } from "./rotations.js";
import { forEachPair, type SimilarityState, type Sweeper } from "./sweeps.js";

/** Rutishauser's strategy: so many first sweeps pass over the entries that are well below the mean. */
const THRESHOLD_SWEEPS = 3;

/** Jacobi's method for a Hermitian matrix, which may be real. */
export function hermitianSweeper<T, R>(state: SimilarityState<T, R>): Sweeper {
  const { a, field } = state;
  return {
    sweep(k) {
      const threshold = k < THRESHOLD_SWEEPS ? field.real.log2(state.lowerNorm()) - Math.log2(8 * a.rows) : -Infinity;
      forEachPair(a.rows, (p, q) => {
        const block = state.block(p, q);
        const size = field.log2(block.qp);
        if (size < threshold) return;
        if (size > Math.min(field.log2(block.pp), field.log2(block.qq)) - field.real.precision - 2) {
          state.transform(p, q, jacobiRotation(field, block, field.one));
        }
        a.set(p, q, field.zero);
        a.set(q, p, field.zero);
      });
    },
  };
}

/**
 * Jacobi's method for a normal matrix in a complex arithmetic or, with shears, Eberlein's for any. Write A = B + iC
 * with B and C Hermitian. Each rotation is Jacobi's for whichever of B and C has the 2×2 block whose eigenvalues are
 * further apart, as that one gains more on the diagonal.
 */
export function normalSweeper<T, R>(state: SimilarityState<T, R>, withShears: boolean): Sweeper {
  const { a, field } = state;
  const { real } = field;
  const i = field.from({ re: 0, im: 1 });
  const widerPart = (block: Matrix2x2<T>): T =>
    real.compare(field.re(discriminant(field, block)), real.zero) === -1 ? i : field.one;
  return {
    sweep() {
      forEachPair(a.rows, (p, q) => {
        const block = state.block(p, q);
        if (!state.isNegligible(block.pq) || !state.isNegligible(block.qp)) {
          state.transform(p, q, jacobiRotation(field, block, widerPart(block)));
        }
        const shear = withShears ? state.shear(p, q) : undefined;
        if (shear) state.transform(p, q, shear);
      });
    },
  };
}
