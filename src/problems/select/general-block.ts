// Proves the eigenvalues at one guess, for a sparse pencil that need not be Hermitian.
import { bandLu } from "../../factor/band-lu.js";
import { leftDivide } from "../../factor/lu.js";
import { magnifiedSubspace } from "../../guess/sparse/arnoldi.js";
import { BlockRefinement } from "../../guess/sparse/block-refinement.js";
import { innerProducts } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import { multiplySparse } from "../../matrix/band/loaded.js";
import type { LongBlock } from "../../matrix/band/pencil.js";
import { type FieldSearch, proveBlock, type ProvedBlock } from "../../proof/sparse/general.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { affordableFields } from "./arithmetics.js";
import { firstGoal, followBlock, missingOfClaim, type SparseJob, sparsePrinting, sparseRoute } from "./block-route.js";

const MOST_MULTIPLICITY = 64;

/** A block, and the bits that its claim lacks. */
export interface MeasuredBlock extends ProvedBlock {
  readonly missing: number;
}

/** Tries a proof in each arithmetic that can afford to factor the bordered matrix of `proveSeparation`. */
export function borderedFields({ pencil, request }: SparseJob): FieldSearch {
  const { work, size } = pencil.envelope;
  return (isReal, bits, attempt) => {
    for (const field of affordableFields({ work: 8 * work, size: 4 * size }, isReal, request.budget)) {
      const result = field.real.precision >= bits ? attempt(field) : undefined;
      if (result !== undefined) return result;
    }
    return undefined;
  };
}

/**
 * Gives `keep` what it proves of the eigenvalues at `value`, which seems to be 2^gap from the others. Returns whether
 * a longer arithmetic could do better.
 */
export function resolveGuess<T, R>(
  job: SparseJob,
  field: Arithmetic<T, R>,
  value: T,
  gap: number,
  keep: (block: MeasuredBlock) => void,
): boolean {
  const pencil = job.pencil.forGuessers;
  const { precision } = field.real;
  const loaded = pencil.load(field);
  const noise = Math.max(0, field.log2(value)) + 4 - precision;
  const offset = Math.round(Math.max(gap - precision / 2, noise));
  return scoped(() => {
    const solver = bandLu(loaded, pencil.envelope.bandwidth, field.sub(value, field.ldexp(field.one, offset)));
    const x = magnifiedSubspace(loaded, solver, (offset + gap) / 2, Math.min(MOST_MULTIPLICITY, pencil.order));
    if (x.cols === 0) return true;
    // M by least squares.
    const v = multiplySparse(loaded.b, x);
    const m = leftDivide(innerProducts(v, v), innerProducts(v, multiplySparse(loaded.a, x)));
    if (m.status !== "ok") return true;
    const refinement = new BlockRefinement(pencil, loaded, solver, x);
    const trial = Math.floor(Math.min(gap, 0) + Math.log2(pencil.massNorm)) - 2;
    let before = Infinity;
    const prove = (block: LongBlock): MeasuredBlock | undefined => {
      const proved = proveBlock(
        job.pencil,
        block,
        { separation: trial, inFields: borderedFields(job) },
        sparsePrinting(job),
      );
      // If refinement no longer shrinks the disc, it holds distinct eigenvalues. Only a factorization in a longer
      // arithmetic can separate them.
      if (!proved || proved.radius.e > before - 4) return undefined;
      if (job.pencil.isExact) before = proved.radius.e;
      return { ...proved, missing: missingOfClaim(job, proved.claim) };
    };
    const goal = firstGoal(job, Math.max(field.log2(value), noise), 0) - trial + 12;
    return followBlock(job, sparseRoute(job, refinement, m.x, goal), prove, keep);
  });
}
