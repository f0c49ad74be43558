// Proves one group of eigenvalues of a definite pencil, with its indices. Bisection sets the group apart, inverse
// iteration and refinement give its digits, and a proved count on each side shows which eigenvalues they are.
import { bandLu } from "../../factor/band-lu.js";
import { Ldl } from "../../factor/ldl.js";
import { BlockRefinement, diagonalBlock } from "../../guess/sparse/block-refinement.js";
import { inverseStep, ritzStep, settleRitzValues } from "../../guess/sparse/inverse-iteration.js";
import { between, type Slice, Slicer } from "../../guess/sparse/slicer.js";
import { scatteredBlock } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import type { LongBlock } from "../../matrix/band/pencil.js";
import { Dense } from "../../matrix/dense.js";
import { clearance, type Disc } from "../../proof/disc.js";
import { type Fence, proveFence } from "../../proof/sparse/count.js";
import { proveDefiniteBlock } from "../../proof/sparse/residual.js";
import { bitsWanted } from "../../run/options.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { compareFractions, log2Fraction, type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import { divUp, fractionDown, isLess, lesser, log2Of, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { type Claim, climb, firstGoal, type Job, printClaim, type Printout } from "./claim.js";
import { crowdDisc } from "./large-group.js";
import { luCost } from "./levels.js";

/** A job whose A is Hermitian and whose B ⪰ β·I ≻ 0. */
export interface DefiniteJob extends Job {
  readonly beta: Magnitude;
  /** The last proved fence with each count. Neighbouring groups share one. */
  readonly fences: Map<number, Fence>;
}

/** Printed discs that hold eigenvalues `first` to `first + count − 1`, from 0, and no others. */
export interface Group extends Printout {
  readonly first: number;
  readonly count: number;
}

/** No eigenvalue outside a group lies strictly between these; an end of the spectrum has none. */
interface Gap {
  readonly lower?: Rational;
  readonly upper?: Rational;
}

/** Bounds on a block: its columns, its entries, and the multiply-adds of making it orthogonal. */
const MOST_COLUMNS = 256;
const MOST_ENTRIES = 3e6;
const MOST_PRODUCTS = 1e9;
/** The most scalars in a band with exchanges. */
const MOST_BAND = 1e8;

/** Lower bounds on the distances from a point inside a gap to its ends; zero if it is not inside. */
function roomAround(at: Rational, { lower, upper }: Gap): Magnitude[] {
  const rooms = [lower && subtractFractions(at, lower), upper && subtractFractions(upper, at)];
  return rooms.flatMap((room) => (!room ? [] : [room.num > 0n ? fractionDown(room) : ZERO]));
}

const isInside = ({ re, radius }: Disc, gap: Gap): boolean => roomAround(re, gap).every((room) => isLess(radius, room));

/** The work on a definite pencil in one arithmetic. */
export class DefiniteLevel<T, R> {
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
    this.slicer = new Slicer(this.real, job.pencil.order, this.size, (shift) => this.noise(this.real.log2(shift)));
  }

  /** A fence that lies wholly on one side of a point, and close to it. */
  fenceBeside(point: Rational, side: 1 | -1): Fence | undefined {
    const { real, job } = this;
    return scoped(() => {
      const ldl = this.newLdl();
      for (let offset = this.noise(log2Fraction(point)) + 10, tries = 0; tries < 5; tries++, offset += 5) {
        const shift = real.add(real.from(point), real.ldexp(real.from(side), Math.ceil(offset)));
        const fence = proveFence(job.pencil, job.beta, ldl, shift);
        if (fence && compareFractions(side < 0 ? fence.upper : fence.lower, point) === side) return fence;
      }
      return undefined;
    });
  }

  /** Gives `keep` what it proves of the group of eigenvalue `index`. Returns whether a longer arithmetic could do better. */
  resolve(index: number, keep: (group: Group) => void): boolean {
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
        if (!slice) return true;
        if (!fits(slice.count)) return this.count(ldl, slice, keep);
        const outcome = scoped(() => {
          const room = Math.min(
            real.log2(real.sub(slice.lower, slice.below)),
            real.log2(real.sub(slice.above, slice.upper)),
          );
          const noise = this.noise(real.log2(slice.upper));
          const x = scatteredBlock(field, order, slice.count);
          if (counter(between(real, slice.lower, slice.upper)) === undefined) return true;
          const values = settleRitzValues(ldl.pencil, ldl, x, Math.max(noise, room - 0.4 * real.precision));
          if (!values) return true;
          const gaps = values.slice(1).map((value, k) => real.log2(real.sub(value, values[k])));
          const k = gaps.indexOf(Math.max(...gaps));
          // The refinement converges as the spread of a block compares with its distance from the rest.
          if (gaps[k] > Math.max(room - 16, noise + 10)) {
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

  private newLdl(): Ldl<T, R> {
    return new Ldl(this.job.pencil.load(this.field), this.job.pencil.envelope);
  }

  /** Proved counts on both sides of a slice, which must agree with it. */
  private gapAround(ldl: Ldl<T, R>, slice: Slice<R>): Gap | undefined {
    const { real, job } = this;
    const fenceBetween = (count: number, near: R, far: R, side: 1 | -1): Fence | undefined => {
      const limit = real.toRational(between(real, near, far, 0.25));
      const serves = (fence: Fence | undefined): boolean =>
        fence?.count === count && compareFractions(side < 0 ? fence.upper : fence.lower, limit) === side;
      if (serves(job.fences.get(count))) return job.fences.get(count);
      // A small pivot spoils a count, and another shift seldom has one too.
      for (const share of [0.6, 0.77]) {
        const fence = proveFence(job.pencil, job.beta, ldl, between(real, near, far, share));
        if (fence && serves(fence)) return job.fences.set(count, fence).get(count);
      }
      return undefined;
    };
    const end = slice.first + slice.count;
    const below = slice.first === 0 ? null : fenceBetween(slice.first, slice.lower, slice.below, -1);
    if (below === undefined) return undefined;
    const above = end === job.pencil.order ? null : fenceBetween(end, slice.upper, slice.above, 1);
    return above === undefined ? undefined : { lower: below?.upper, upper: above?.lower };
  }

  /** The gap holds at most as many eigenvalues as the block has columns, so discs inside it hold just those. */
  private claim(block: LongBlock, gap: Gap): Claim | undefined {
    const proved = proveDefiniteBlock(this.job.pencil, this.job.beta, block);
    if (!proved?.discs.every((disc) => isInside(disc, gap))) return undefined;
    const { discs, defect } = proved;
    const distance = (columns: readonly number[]): Magnitude | undefined => {
      const rooms = columns.flatMap((j) => [
        ...roomAround(discs[j].re, gap),
        ...[clearance(discs[j], discs, (i) => columns.includes(i)) ?? []].flat(),
      ]);
      if (rooms.length === 0) return ZERO;
      return rooms.some((room) => room.m === 0) ? undefined : divUp(defect, rooms.reduce(lesser));
    };
    return { discs, isClear: (disc) => isInside(disc, gap), vectors: { x: block.x, distance } };
  }

  private refine(
    ldl: Ldl<T, R>,
    slice: Slice<R>,
    { x: start, values, room, noise }: { x: Dense<T, R>; values: R[]; room: number; noise: number },
    keep: (group: Group) => void,
  ): boolean {
    const { real, field, job } = this;
    const gap = this.gapAround(ldl, slice);
    if (!gap) return true;
    const mass = -log2Of(job.beta);
    const prove = (block: LongBlock, goal: number): Group | undefined => {
      const diagonal = diagonalBlock(job.pencil, block, goal - mass / 2 - 1);
      const claim = diagonal && this.claim(diagonal, gap);
      const printout = claim && printClaim(job, claim);
      return printout && { ...printout, first: slice.first, count: slice.count };
    };
    // A shift near a multiple eigenvalue makes small pivots. A second try exchanges rows, or else stands further off.
    const { envelope } = job.pencil;
    const mayExchange = luCost(job.pencil).size <= Math.min(8 * envelope.size, MOST_BAND);
    return [false, true].every((isRetry) =>
      scoped(() => {
        const depth = isRetry && !mayExchange ? 10 : real.precision / 2;
        const offset = Math.max(room - depth, noise, real.log2(real.sub(values[values.length - 1], values[0])) + 1);
        const shift = real.sub(values[0], real.ldexp(real.one, Math.round(offset)));
        const solver = isRetry && mayExchange ? bandLu(ldl.pencil, envelope.bandwidth, field.fromReal(shift)) : ldl;
        if (solver === ldl && ldl.factor(shift).status !== "ok") return true;
        const x = start.clone();
        const ritz = inverseStep(ldl.pencil, solver, x) && ritzStep(ldl.pencil, x);
        if (!ritz) return true;
        const refinement = new BlockRefinement(job.pencil, ldl.pencil, solver, x);
        const m = Dense.build(field, x.cols, x.cols, (i, j) => (i === j ? field.fromReal(ritz[i]) : field.zero));
        const goal = firstGoal(job, Math.max(real.log2(ritz[0]), noise), room - mass / 2) + mass / 2;
        return climb(job, refinement, { block: refinement.firstBlock(m), goal }, prove, keep);
      }),
    );
  }

  /** A group that is too large for vectors is enclosed by counts alone. */
  private count(ldl: Ldl<T, R>, slice: Slice<R>, keep: (group: Group) => void): boolean {
    const gap = this.gapAround(ldl, slice);
    const disc = gap && crowdDisc(this.job, ldl, slice);
    const printout = disc && printClaim(this.job, { discs: [disc], isClear: (cover) => isInside(cover, gap) });
    if (!printout) return true;
    const { first, count } = slice;
    const [{ cover }] = printout.found;
    const indices = Array.from({ length: count }, (_, k) => k);
    keep({
      ...printout,
      first,
      count,
      found: [{ cover: { ...cover, indices }, disc: cover.disc, multiplicity: count }],
    });
    return printout.deficit > 0;
  }
}
