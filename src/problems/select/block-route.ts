// The route for one block of a pencil: it is refined until what is proved of it meets the request. A block is a
// few vectors X and a small matrix M with A·X ≈ B·X·M.
import type { BlockRefinement } from "../../guess/sparse/block-refinement.js";
import { guessNullVectors } from "../../guess/sparse/null-vectors.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import type { BlockPencil } from "../../matrix/block-pencil.js";
import type { Dense } from "../../matrix/dense.js";
import { countOf, type PrintedClaim } from "../../proof/claim/claim.js";
import type { SparsePrinting } from "../../proof/sparse/print.js";
import { followRoute, STALLED } from "../../run/driver.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { tryGuess } from "../../run/try-guess.js";
import { basisFormat, measureDiscs, missingOfBases } from "../measure.js";

/** A pencil, and what is asked of it. */
export interface SelectionJob<Pencil extends BlockPencil = BlockPencil> {
  readonly pencil: Pencil;
  readonly request: Request;
}

/** The same for a sparse pencil. */
export type SparseJob = SelectionJob<SparsePencil>;

/** How a block is refined. */
export interface BlockRoute {
  /** The bits of the residual that should meet the request. */
  readonly goal: number;
  /** The long products in one residual. */
  readonly products: number;
  /** A block whose residual is about 2^−bits, unless the refinement is stuck before that. */
  refine(bits: number): { block: LongBlock; isStuck: boolean };
}

/** The route of a sparse refinement, from its first block with the small matrix M. */
export function sparseRoute<T, R>(
  { pencil }: SparseJob,
  refinement: BlockRefinement<T, R>,
  m: Dense<T, R>,
  goal: number,
): BlockRoute {
  let block: LongBlock | undefined;
  return {
    goal,
    products: pencil.a.matrix.rows.length * m.cols,
    refine(bits) {
      const refined = refinement.refine(block ?? refinement.firstBlock(m), bits);
      ({ block } = refined);
      return refined;
    },
  };
}

/** The claim on a selection, and why wanted eigenvalues are missing from it, if some are known to be. */
export interface Selected {
  readonly claim: PrintedClaim;
  readonly shortfall?: string;
}

/** The most attempts for one block, and a bound on the limb products of an attempt beyond the first. */
const MOST_ATTEMPTS = 12;
const MOST_PRODUCTS = 1e9;
/** The least precision, however wide the radii of the input are. */
const LEAST_BITS = 64;

/** How the request wants a sparse claim printed. */
export function sparsePrinting({ request }: SelectionJob): SparsePrinting {
  return { digits: request.digits, format: request.vectors ? basisFormat(request) : undefined, guessNullVectors };
}

/** The bits that a sparse claim lacks. A group that has no vectors at all is measured by its disc. */
export function missingOfClaim({ request }: SelectionJob, claim: PrintedClaim): number {
  const { missing } = measureDiscs(claim, bitsWanted(request.digits, Math.min(countOf(claim.groups), 999)));
  return claim.groups.some(({ basis }) => basis) ? Math.max(missing, missingOfBases(claim, request.digits)) : missing;
}

/** The one that misses the request by less; the second in a tie. */
export function betterOf<P extends { readonly missing: number }>(a: P | undefined, b: P): P {
  return a && a.missing < b.missing ? a : b;
}

/**
 * Refines a block until what `prove` makes of it meets the request. `keep` gets every result, as the budget may end
 * the work at any time. Returns whether factors in a longer arithmetic could do better.
 */
export function followBlock<P extends { readonly missing: number }>(
  { pencil, request: { budget } }: SelectionJob,
  start: BlockRoute,
  prove: (block: LongBlock, goal: number) => P | undefined,
  keep: (proved: P) => void,
): boolean {
  const products = MOST_PRODUCTS * pencil.width ** 2 + 8 * start.goal ** 2 * pencil.order;
  const affordable = Math.max(start.goal, Math.sqrt(products / start.products));
  const { ending } = followRoute(budget, {
    firstBits: start.goal,
    mostBits: Math.min(affordable, Math.max(LEAST_BITS, pencil.knownBits + 16)),
    mostAttempts: MOST_ATTEMPTS,
    attempt(goal) {
      const refined = tryGuess(() => start.refine(goal));
      if (!refined) return STALLED;
      const proved = scoped(() => prove(refined.block, goal));
      if (!proved) return STALLED;
      keep(proved);
      const { missing } = proved;
      return {
        missing,
        isStalled: refined.isStuck,
        nextBits: missing < Infinity ? undefined : goal + Math.max(goal, LEAST_BITS),
      };
    },
  });
  // If the budget stopped the route, this checkpoint throws and so stops the caller too.
  if (ending === "stopped") checkpoint();
  return ending === "stalled" && budget.reason === undefined;
}

/**
 * The bits of accuracy in the residual that should meet the request, for an eigenvalue of about 2^size that is 2^gap
 * from the others.
 */
export function firstGoal({ request }: SelectionJob, size: number, gap: number): number {
  return (
    bitsWanted(request.digits, 10) + 2 - Math.min(size, request.vectors ? gap : Infinity, gap + 3 * request.digits - 4)
  );
}
