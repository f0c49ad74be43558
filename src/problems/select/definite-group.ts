// Proves one group of eigenvalues of a definite pencil, with its indices. Bisection sets the group apart, inverse
// iteration and refinement give its digits, and a proved count on each side shows which eigenvalues they are.
import { bandLu } from "../../factor/band-lu.js";
import { Ldl, type ShiftedSolver } from "../../factor/ldl.js";
import { BlockRefinement, diagonalizedBlock } from "../../guess/sparse/block-refinement.js";
import { inverseStep, ritzStep, settleRitzValues } from "../../guess/sparse/inverse-iteration.js";
import { between, type Slice, Slicer } from "../../guess/sparse/slicer.js";
import { pseudorandomBlock } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import type { LoadedPencil } from "../../matrix/band/loaded.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { Dense } from "../../matrix/dense.js";
import type { PrintedClaim } from "../../proof/claim/claim.js";
import type { Wanted } from "../../proof/claim/selection.js";
import { type Count, type DefinitePencil, driftOf, proveCount } from "../../proof/sparse/count.js";
import { claimOfBlock, type GroupEnds } from "../../proof/sparse/definite.js";
import { luSize } from "../../run/costs.js";
import { bitsWanted } from "../../run/options.js";
import { tryGuess } from "../../run/try-guess.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { compareFractions, log2Fraction, type Rational } from "../../scalar/exact/fraction.js";
import { log2Of, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { affordableFields } from "./arithmetics.js";
import {
  firstGoal,
  followBlock,
  missingOfClaim,
  type Selected,
  type SparseJob,
  sparsePrinting,
  sparseRoute,
} from "./block-route.js";
import { type GroupProver, type IndexedClaim, selectByGroups } from "./definite.js";
import { claimOfLargeGroup } from "./large-group.js";

/** A job whose A is Hermitian and whose B ⪰ β·I ≻ 0. */
export interface DefiniteJob extends SparseJob, DefinitePencil<SparsePencil> {
  /** The last proved `Count`, keyed by the number of eigenvalues below its shift. Neighbouring groups share one. */
  readonly counts: Map<number, Count>;
}

/** Bounds on a block: its columns, its entries, and the multiply-adds of making it orthogonal. */
const MOST_COLUMNS = 256;
const MOST_ENTRIES = 3e6;
const MOST_PRODUCTS = 1e9;
/** The most scalars that a band LU with row exchanges may store. */
const MOST_BAND = 1e8;

const solverOf = <T, R>(ldl: Ldl<T, R>): ShiftedSolver<T, R> => ({ solve: (x) => ldl.solve(x) });

/** The work on a definite pencil in one arithmetic. */
class GroupSolver<T, R> implements GroupProver {
  /** Every eigenvalue is below 2^size in modulus. */
  readonly size: number;
  private readonly real: RoundedArithmetic<R>;
  private readonly slicer: Slicer<R>;

  constructor(
    private readonly job: DefiniteJob,
    private readonly field: Arithmetic<T, R>,
  ) {
    this.real = field.real as RoundedArithmetic<R>;
    this.size = Math.ceil(Math.log2(Math.max(job.pencil.a.norm, 0.125)) - log2Of(job.beta) + 0.01);
    this.slicer = new Slicer(this.real, job.pencil.order, this.size, (shift) => this.resolution(this.real.log2(shift)));
  }

  countBeside(point: Rational, side: 1 | -1): Count | undefined {
    const { real, job } = this;
    return scoped(() => {
      const ldl = this.newLdl();
      for (let offset = this.noise(log2Fraction(point)) + 10, tries = 0; tries < 5; tries++, offset += 5) {
        const shift = real.add(real.from(point), real.ldexp(real.from(side), Math.ceil(offset)));
        const count = proveCount(job.pencil, job.beta, ldl, shift);
        if (count && compareFractions(side < 0 ? count.upper : count.lower, point) === side) return count;
      }
      return undefined;
    });
  }

  resolve(index: number, keep: (group: IndexedClaim) => void): boolean {
    const { real, field, job } = this;
    const { order } = job.pencil;
    const fits = (m: number): boolean =>
      m <= 4 || (m <= MOST_COLUMNS && order * m <= MOST_ENTRIES && order * m * m <= MOST_PRODUCTS);
    const isNarrow = ({ lower, upper }: Slice<R>): boolean =>
      real.log2(real.sub(upper, lower)) + bitsWanted(job.request.digits, 10) < real.log2(upper);
    return scoped(() => {
      const ldl = this.newLdl();
      const counter = (shift: R): number | undefined => {
        const guess = ldl.factor(shift);
        return guess.status === "ok" ? guess.negatives : undefined;
      };
      // Every round but the last splits the slice.
      for (let round = 0; round < MOST_COLUMNS; round++) {
        const slice = this.slicer.isolate(counter, index, (apart) => fits(apart.count) || isNarrow(apart));
        if (!slice) return this.resolution(this.size) === this.noise(this.size);
        if (!fits(slice.count)) return this.count(ldl, slice, keep);
        const outcome = scoped(() => {
          const room = Math.min(
            real.log2(real.sub(slice.lower, slice.below)),
            real.log2(real.sub(slice.above, slice.upper)),
          );
          const noise = this.noise(real.log2(slice.upper));
          const x = pseudorandomBlock(field, order, slice.count);
          if (counter(between(real, slice.lower, slice.upper)) === undefined) return true;
          const values = settleRitzValues(
            this.forGuessers,
            solverOf(ldl),
            x,
            Math.max(noise, room - 0.4 * real.precision),
          );
          if (!values) return true;
          const gaps = values.slice(1).map((value, k) => real.log2(real.sub(value, values[k])));
          const k = gaps.indexOf(Math.max(...gaps));
          // The refinement converges fast only if the values of a block are close together compared with their distance
          // from the rest. So a slice with a wide gap is split there.
          if (gaps[k] > Math.max(room - 16, noise + 10, this.resolution(real.log2(slice.upper)) + 4)) {
            const count = this.slicer.sample(counter, between(real, values[k], values[k + 1])) ?? slice.first;
            if (count > slice.first && count < slice.first + slice.count) return "split";
          }
          return this.refine(ldl, slice, { x, values, room, noise }, keep);
        });
        if (outcome !== "split") return outcome;
      }
      return true;
    });
  }

  /** log₂ of how far rounding blurs the eigenvalues near 2^size. */
  private noise(size: number): number {
    const { pencil, beta } = this.job;
    const norm = Math.max(Math.log2(Math.max(pencil.a.norm, 0.125)), size + Math.log2(pencil.massNorm));
    return norm - log2Of(beta) + 2 - this.real.precision;
  }

  /** The same with the radii of the input. Eigenvalues that are closer than this have to share a disc. */
  private resolution(size: number): number {
    const drift = this.job.pencil.isExact ? ZERO : driftOf(this.job, magnitude(1, Math.ceil(Math.max(size, -1e9))));
    return Math.max(this.noise(size), log2Of(drift) + 3);
  }

  private get forGuessers(): LoadedPencil<T, R> {
    return this.job.pencil.forGuessers.load(this.field);
  }

  /** A new factorization. The proofs use it too, so a guesser is given only its `solverOf`, which cannot change it. */
  private newLdl(): Ldl<T, R> {
    return new Ldl(this.job.pencil.load(this.field), this.job.pencil.envelope);
  }

  /** Proved counts on both sides of a slice, which must agree with it. */
  private endsAround(ldl: Ldl<T, R>, slice: Slice<R>): GroupEnds | undefined {
    const { real, job } = this;
    const countBetween = (count: number, near: R, far: R, side: 1 | -1): Count | undefined => {
      const limit = real.toRational(between(real, near, far, 0.25));
      const serves = (proved: Count | undefined): boolean =>
        proved?.count === count && compareFractions(side < 0 ? proved.upper : proved.lower, limit) === side;
      if (serves(job.counts.get(count))) return job.counts.get(count);
      // A small pivot spoils a count, and another shift seldom has one too.
      for (const share of [0.6, 0.77]) {
        const proved = proveCount(job.pencil, job.beta, ldl, between(real, near, far, share));
        if (proved && serves(proved)) return job.counts.set(count, proved).get(count);
      }
      return undefined;
    };
    const end = slice.first + slice.count;
    const below = slice.first === 0 ? null : countBetween(slice.first, slice.lower, slice.below, -1);
    if (below === undefined) return undefined;
    const above = end === job.pencil.order ? null : countBetween(end, slice.upper, slice.above, 1);
    return above === undefined ? undefined : { below, above };
  }

  private indexed(claim: PrintedClaim | undefined, { first, count }: Slice<R>): IndexedClaim | undefined {
    return claim && { claim, missing: missingOfClaim(this.job, claim), first, count };
  }

  private refine(
    ldl: Ldl<T, R>,
    slice: Slice<R>,
    { x: start, values, room, noise }: { x: Dense<T, R>; values: R[]; room: number; noise: number },
    keep: (group: IndexedClaim) => void,
  ): boolean {
    const { real, field, job } = this;
    const ends = this.endsAround(ldl, slice);
    if (!ends) return true;
    const mass = -log2Of(job.beta);
    const [copy, loaded] = [job.pencil.forGuessers, this.forGuessers];
    const prove = (block: LongBlock, goal: number): IndexedClaim | undefined => {
      const diagonal = tryGuess(() => diagonalizedBlock(copy, block, goal - mass / 2 - 1));
      return this.indexed(diagonal && claimOfBlock(job, diagonal, ends, sparsePrinting(job)), slice);
    };
    // A shift near a multiple eigenvalue makes small pivots. So a second try uses an LU with row exchanges if that
    // fits, and otherwise a shift that is further away.
    const { envelope } = job.pencil;
    const mayExchange = luSize(job.pencil).size <= Math.min(8 * envelope.size, MOST_BAND);
    return [false, true].every((isRetry) =>
      scoped(() => {
        const depth = isRetry && !mayExchange ? 10 : real.precision / 2;
        const offset = Math.max(room - depth, noise, real.log2(real.sub(values[values.length - 1], values[0])) + 1);
        const shift = real.sub(values[0], real.ldexp(real.one, Math.round(offset)));
        const isExchanged = isRetry && mayExchange;
        if (!isExchanged && ldl.factor(shift).status !== "ok") return true;
        const solver = isExchanged ? bandLu(loaded, envelope.bandwidth, field.fromReal(shift)) : solverOf(ldl);
        const x = start.clone();
        const ritz = inverseStep(loaded, solver, x) && ritzStep(loaded, x);
        if (!ritz) return true;
        const refinement = new BlockRefinement(copy, loaded, solver, x);
        const m = Dense.build(field, x.cols, x.cols, (i, j) => (i === j ? field.fromReal(ritz[i]) : field.zero));
        const goal = firstGoal(job, Math.max(real.log2(ritz[0]), noise), room - mass / 2) + mass / 2;
        return followBlock(job, sparseRoute(job, refinement, m, goal), prove, keep);
      }),
    );
  }

  /** A group that is too large for vectors is enclosed by counts alone. */
  private count(ldl: Ldl<T, R>, slice: Slice<R>, keep: (group: IndexedClaim) => void): boolean {
    const ends = this.endsAround(ldl, slice);
    const group = this.indexed(ends && claimOfLargeGroup(this.job, ldl, slice, ends), slice);
    if (group) keep(group);
    return !group || (group.missing > 0 && this.resolution(this.size) === this.noise(this.size));
  }
}

/** A bound on the number of groups times the work of one factorization. */
const MOST_WORK = 2e11;

/** The selection from a sparse Hermitian midpoint A and a B ⪰ β·I ≻ 0. */
export function selectDefinite(sparse: SparseJob, beta: Magnitude, asked: Wanted): Selected {
  const { envelope, isReal } = sparse.pencil;
  const job = { ...sparse, beta, counts: new Map<number, Count>() };
  function* solvers(): Generator<GroupProver> {
    for (const field of affordableFields(envelope, isReal, job.request.budget)) yield new GroupSolver(job, field);
  }
  const mostGroups = Math.max(16, MOST_WORK / (envelope.work + 30 * envelope.size + 1000 * envelope.order));
  return selectByGroups(job, solvers(), mostGroups, asked);
}
