// Chooses how to split a block, from its float64 Schur form.
import { scoped } from "../../kernel/heap.js";
import type { Long } from "../../matrix/long/long.js";
import type { DenseSchur } from "../solve/schur.js";
import { findSubspaces, type Subspaces } from "../solve/split.js";
import { Decoupling } from "./decouple.js";
import { Deflation } from "./deflation.js";
import type { Division } from "./solution.js";

/** log₂ of the error growth that a split may cause. If a split's refinement fails, the next limit is tried. */
const SPLIT_LIMITS = [26, 16, 8];
/**
 * With a lower limit, each step of refinement gains more bits. A Hermitian block of this order or more takes it, if no
 * subspace then has more than this share of the dimensions.
 */
const QUICK = { limit: 12, leastOrder: 128, share: 1 / 4 };
/** From this order on, a subspace with more than this share of the dimensions is split from the rest by deflation. */
const LOPSIDED = { leastOrder: 16, share: 0.45 };
/**
 * For p bits a split costs about p², and a flattening about p. So where the scale factors of a flattening differ by
 * more than `spread` bits, a split must leave at most this share of the eigenvalues strongly coupled, or for a weak
 * flattening remove at least this many.
 */
const STRONG = { spread: 31, share: 0.7 };
const WEAK = { spread: 16, removed: 8 };

/** A division, log₂ of each part's distance from the other eigenvalues, and whether the parts are Hermitian. */
export interface Candidate {
  readonly division: Division;
  readonly gaps: readonly number[];
  readonly isHermitian: boolean;
}

/** What bears on the choice. */
export interface Conditions {
  readonly isHermitian: boolean;
  /** log₂ of the greatest error growth that the accuracy of the block allows. */
  readonly limit: number;
  /** The spread of the flattening that could be made instead. */
  readonly spread: number;
}

function mostCoupled(order: number, spread: number): number {
  if (spread > STRONG.spread) return STRONG.share * order + 2;
  return spread > WEAK.spread && order > 2 * WEAK.removed ? order - WEAK.removed : Infinity;
}

function candidateFor<T>(found: Subspaces<T, number>, b: Long, isHermitian: boolean): Candidate | undefined {
  const { layout, subspaces } = found;
  const { rows: n, width } = b.re;
  const large = subspaces.find(
    ({ at, size }) => size > LOPSIDED.share * n && (at < layout.reals || !layout.conjugates),
  );
  if (large && n >= LOPSIDED.leastOrder) {
    const division = Deflation.of(b, found.basisWithout(large));
    // The basis of a deflation is well conditioned, but not unitary.
    return division && { division, gaps: [large.gap, large.gap], isHermitian: false };
  }
  const division = new Decoupling({ layout, subspaces, basis: found.frame() }, width, isHermitian);
  return { division, gaps: subspaces.map(({ gap }) => gap), isHermitian };
}

/**
 * Hands `use` ever safer divisions of B, each in a scope of its own, and returns the first result that it gives.
 * `form` is the Schur form of B, whose entries start in plane 1.
 */
export function firstDivision<T, V>(
  b: Long,
  form: DenseSchur<T, number>,
  { isHermitian, limit, spread }: Conditions,
  use: (candidate: Candidate) => V | undefined,
): V | undefined {
  const n = b.re.rows;
  const quickSubspaces = (): Subspaces<T, number> | undefined => {
    const found = isHermitian && n >= QUICK.leastOrder && findSubspaces(form, Math.min(QUICK.limit, limit));
    return found && found.subspaces.every(({ size }) => size <= QUICK.share * n) ? found : undefined;
  };
  for (const [index, most] of SPLIT_LIMITS.entries()) {
    const outcome = scoped(() => {
      const quick = index === 0 ? quickSubspaces() : undefined;
      const found = quick ?? findSubspaces(form, Math.min(most, limit), mostCoupled(n, spread));
      const candidate = found && candidateFor(found, b, isHermitian);
      return { isWhole: !found, result: candidate && use(candidate) };
    });
    if (outcome.isWhole || outcome.result !== undefined) return outcome.result;
  }
  return undefined;
}
