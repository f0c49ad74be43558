// Proves the eigenvalues at one guess, for a sparse pencil that need not be Hermitian.
import { bandLu } from "../../factor/band-lu.js";
import { leftDivide } from "../../factor/lu.js";
import { magnifiedSubspace } from "../../guess/sparse/arnoldi.js";
import { BlockRefinement } from "../../guess/sparse/block-refinement.js";
import { innerProducts } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import { multiplySparse } from "../../matrix/band/loaded.js";
import type { LongBlock } from "../../matrix/band/pencil.js";
import { keepParts, type Kept } from "../../matrix/long/keep.js";
import type { Long } from "../../matrix/long/long.js";
import { type Disc, distanceUp } from "../../proof/disc.js";
import { entryOfLong, proveInvariantBlock, proveSeparation, type Separation } from "../../proof/sparse/separation.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { addUp, isLess, magnitude, type Magnitude } from "../../scalar/magnitude.js";
import { climb, firstGoal, type Job, printClaim, type Printout } from "./claim.js";
import { affordableFields, type Field } from "./levels.js";

/** Printed discs, with vectors that are within `distance` of a basis of their invariant subspace, in the 2-norm. */
export interface ProvedBlock extends Printout {
  readonly x: Kept<Long>;
  readonly distance: Magnitude;
}

const MOST_MULTIPLICITY = 64;

/** The first result of `attempt` in the arithmetics that can afford a bordered count and have so many bits. */
export function inBorderedField<P>(
  job: Job,
  isReal: boolean,
  bits: number,
  attempt: (field: Field) => P | undefined,
): P | undefined {
  const { work, size } = job.pencil.envelope;
  for (const field of affordableFields({ work: 8 * work, size: 4 * size }, isReal, job.request.budget)) {
    const result = field.real.precision >= bits ? attempt(field) : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The best separation among trials that fall from 2^start. A count without exchanges loses twice the trial's bits. */
function findSeparation(job: Job, { x, m }: LongBlock, start: number): Separation | undefined {
  const border = { point: entryOfLong(m, 0, 0), blocks: [x], scale: 0 };
  for (let size = start, step = 3; step < 24; size -= step++) {
    const found = inBorderedField(job, !x.im, 8 - 2 * size, (field) =>
      proveSeparation(field, job.pencil, border, magnitude(1, size)),
    );
    if (found !== "fewer") return found;
  }
  return undefined;
}

/**
 * Gives `keep` what it proves of the eigenvalues at `value`, which seems to be 2^gap from the others. Returns whether
 * a longer arithmetic could do better.
 */
export function resolveGuess<T, R>(
  job: Job,
  field: Arithmetic<T, R>,
  value: T,
  gap: number,
  keep: (block: ProvedBlock) => void,
): boolean {
  const { pencil } = job;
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
    const prove = (block: LongBlock): ProvedBlock | undefined => {
      const separation = findSeparation(job, block, trial);
      const proved = separation && proveInvariantBlock(pencil, block, separation);
      if (!proved) return undefined;
      const { disc, clear, distance } = proved;
      // A disc that no longer shrinks holds distinct eigenvalues, which only longer factors tell apart.
      if (disc.radius.e > before - 4) return undefined;
      before = disc.radius.e;
      const printout = printClaim(job, {
        discs: new Array<Disc>(x.cols).fill(disc),
        isClear: (other) => isLess(addUp(distanceUp(other, clear), other.radius), clear.radius),
        vectors: { x: block.x, distance: () => distance },
      });
      return printout && { ...printout, x: keepParts(block.x), distance };
    };
    const goal = firstGoal(job, Math.max(field.log2(value), noise), 0) - trial + 12;
    return climb(job, refinement, { block: refinement.firstBlock(m.x), goal }, prove, keep);
  });
}
