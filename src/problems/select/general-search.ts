// Finds and proves the wanted eigenvalues of a sparse pencil that is not definite, in one arithmetic.
import { guessLeast, isResolved, type RitzValue } from "../../guess/sparse/arnoldi.js";
import type { LoadedPencil } from "../../matrix/band/loaded.js";
import { forEachStored } from "../../matrix/sparse.js";
import type { PrintedGroup } from "../../proof/claim/claim.js";
import { joinedGroups, type Least, thresholdOf, type Wanted } from "../../proof/claim/selection.js";
import type { Point } from "../../proof/disc.js";
import { areDifferent } from "../../proof/sparse/general.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";
import * as fraction from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { rational } from "../../scalar/rational.js";
import type { Field } from "./arithmetics.js";
import { betterOf, type SparseJob } from "./block-route.js";
import { type MeasuredBlock, resolveGuess } from "./general-block.js";
import { type MissedSearch, searchMissed } from "./search-missed.js";

type Rational = fraction.Rational;
/** A selection that is not by index, and so does not need a real spectrum. */
export type Unindexed = Exclude<Wanted, { kind: "index" }>;

/** The most eigenvalues that are guessed from one shift. */
const MOST_GUESSES = 128;
/** The most guesses that are followed up from one pass of a search for missed eigenvalues. */
const MOST_STARTS = 2;
/** Where ‖A‖ ≈ 1, a search in float64 treats real parts that differ by less than this as equal. */
const TIE = 2 ** -46;

/**
 * A guess for which the proof failed, with another guess only 2^gap away. This suggests a Jordan block that rounding
 * has split, or eigenvalues that nearly form one.
 */
interface Split {
  readonly value: Complex<Rational>;
  readonly gap: number;
}

/** A point to one side of the spectrum, by Gershgorin's discs. For a pencil it is only a guess. */
function edgeOf<T, R>({ field, a, b }: LoadedPencil<T, R>, side: 1 | -1): number {
  const { toNumber } = field.real;
  const [ends, masses] = [new Float64Array(a.order), new Float64Array(a.order).fill(b ? 0 : 1)];
  forEachStored(
    a,
    (i, j, k) => (ends[j] += i === j ? side * toNumber(field.re(a.values[k])) : -toNumber(field.abs(a.values[k]))),
  );
  if (b) forEachStored(b, (i, j, k) => i === j && (masses[j] = toNumber(field.abs(b.values[k])) / 3));
  const least = ends.reduce((most, end, j) => (masses[j] > 0 ? Math.min(most, end / masses[j]) : most), Infinity);
  return Number.isFinite(least) ? side * (b ? Math.min(least, 0) : least) : 0;
}

/** The work in one real arithmetic and its complex one. */
export class GeneralSearch<R> {
  readonly blocks: MeasuredBlock[] = [];
  /** Whether a longer arithmetic could do better. */
  isStuck = false;
  /** Whether eigenvalues that seem to be wanted were left unproved. */
  hasUnproved = false;
  /** The guesses that failed as a `Split`. They do not set `isStuck`. */
  readonly splits: Split[] = [];
  /** A guess at the least key (see `Least`) of the eigenvalues that were left out, in the scaled pencil's units. */
  nextKey: Rational | undefined;

  constructor(
    private readonly job: SparseJob,
    private readonly real: RoundedArithmetic<R>,
  ) {}

  private get found(): PrintedGroup[] {
    return joinedGroups(this.blocks.map(({ claim }) => claim));
  }

  run(wanted: Unindexed): void {
    if (wanted.kind !== "interval") return this.proveLeast(wanted);
    const { real } = this;
    const [lower, upper] = [wanted.lower, wanted.upper].map(
      (re) => this.limitedInSize({ re, im: rational.zero }, 1).re,
    );
    // `limitedInSize` may shrink the two ends by different factors, and so reverse their order.
    if (fraction.compareFractions(lower, upper) > 0) return;
    const middle = fraction.shiftFraction(fraction.addFractions(lower, upper), -1);
    const near = { kind: "near" as const, point: { re: middle, im: rational.zero }, count: 0 };
    const half = real.from(
      fraction.multiplyFractions(fraction.subtractFractions(upper, middle), this.job.pencil.factor),
    );
    let guesses: RitzValue<R>[] = [];
    this.hasUnproved = true;
    for (let count = 8; count <= MOST_GUESSES && this.hasUnproved; count *= 2) {
      guesses = this.guess(near, count);
      this.hasUnproved = guesses.length >= count && real.compare(this.key(near, guesses[count - 1].value), half) !== 1;
    }
    if (guesses.length === 0) this.hasUnproved = this.isStuck = true;
    for (const { value, isConverged } of guesses) {
      const excess = real.sub(this.key(near, { re: value.re, im: real.zero }), half);
      if (real.compare(excess, real.zero) === 1 && !this.isNegligible(excess, value)) continue;
      if (isConverged) this.prove(value, guesses);
      else this.hasUnproved = this.isStuck = true;
    }
  }

  private proveLeast(wanted: Least): void {
    const { real } = this;
    const guesses = this.guess(wanted, Math.min(wanted.count + 2, MOST_GUESSES));
    let last: R | undefined;
    for (const [k, { value }] of guesses.entries()) {
      const key = this.key(wanted, value);
      const isEnough = k >= wanted.count || thresholdOf(wanted, this.found);
      if (isEnough && last !== undefined && !this.isNegligible(real.sub(key, last), value)) {
        this.nextKey = real.toRational(key);
        break;
      }
      this.prove(value, guesses);
      last = key;
      this.job.request.budget.report("refine", (k + 1) / (wanted.count + 1));
    }
    if (thresholdOf(wanted, this.found)) return;
    this.hasUnproved = true;
    this.isStuck ||= this.splits.length === 0;
  }

  /**
   * Looks for wanted eigenvalues that `run` missed because they are far from its shifts, and proves them. Returns true
   * if it proved one, or found one that it could not prove.
   */
  addMissed(wanted: Unindexed, round: number): boolean {
    const { pencil } = this.job;
    const scaled = (x: Rational): number => float64.from(fraction.multiplyFractions(x, pencil.factor));
    if (wanted.kind === "interval") {
      const [lower, upper] = [wanted.lower, wanted.upper].map((re) =>
        scaled(this.limitedInSize({ re, im: rational.zero }, 1).re),
      );
      const isInside = (re: number): boolean => lower <= re && re <= upper;
      const clear = (upper - lower) / 2;
      const search = (line: number, side: 1 | -1): boolean =>
        this.proveBeyond({ line, side, clear, round }, 4, isInside);
      return Number.isFinite(clear) && clear > 0 && (search(lower, -1) || search(upper, 1));
    }
    const threshold = wanted.kind === "side" && thresholdOf(wanted, this.found);
    if (!threshold) return false;
    const { side, count } = wanted;
    const limit = scaled(threshold);
    const clear = this.nextKey ? Math.abs(float64.from(this.nextKey) - limit) : 0;
    return this.proveBeyond({ line: side * limit, side, clear, round }, count, (re) => side * re < limit - TIE);
  }

  /** Sharpens the best guesses of a search of a half plane, and proves up to `count` eigenvalues near each. */
  private proveBeyond(halfPlane: MissedSearch, count: number, isWanted: (re: number) => boolean): boolean {
    const { real, blocks, job } = this;
    const { line, side } = halfPlane;
    const plane = complex(real);
    const before = blocks.length;
    return searchMissed(
      job.pencil.forGuessers,
      blocks.map(({ x }) => x),
      halfPlane,
      (rough) => {
        const ranked = rough.filter(({ re }) => isWanted(re)).sort((x, y) => side * (x.re - y.re));
        const tried: Complex<number>[] = [];
        for (const { re, im } of ranked) {
          const height = job.pencil.isReal ? Math.abs(im) : im;
          const reach = Math.hypot(re - line, height) / 8;
          if (tried.length === MOST_STARTS || tried.some((z) => Math.hypot(z.re - re, z.im - height) < reach)) continue;
          tried.push({ re, im: height });
          // The first shift is just outside the guess, so that later shifts approach the edge of a cluster.
          const start = plane.from({ re: re + (re - line) / 16, im: height });
          const matters = ({ re }: Complex<R>): boolean => isWanted(real.toNumber(re));
          const guesses = this.guessFrom(start, { kind: "side", side, count }, Math.min(count, MOST_GUESSES), matters);
          const good = guesses.filter(({ value, isConverged }) => isConverged && matters(value));
          for (const { value } of good.slice(0, count)) if (!this.hasUnproved) this.proveWithConjugate(value, guesses);
          if (blocks.length > before || this.hasUnproved) return true;
        }
        return false;
      },
    );
  }

  private proveWithConjugate(value: Complex<R>, guesses: readonly RitzValue<R>[]): void {
    const { conj } = complex(this.real);
    const before = this.blocks.length;
    this.prove(value, guesses);
    if (this.blocks.length > before && this.job.pencil.isReal && !this.isNegligible(value.im, value)) {
      this.prove(
        conj(value),
        guesses.map((guess) => ({ ...guess, value: conj(guess.value) })),
      );
    }
  }

  /** Whether this arithmetic seems to tell the eigenvalues of a split apart. It costs far less than `run`. */
  resolves({ value, gap }: Split): boolean {
    const pencil = this.job.pencil.forGuessers;
    const [field, start] = this.inField(complex(this.real).from(value), value.im.num === 0n);
    return isResolved(pencil.load(field), pencil.envelope.bandwidth, start, gap);
  }

  /** Whether a difference is too small for guesses near a value to show. */
  private isNegligible(difference: R, value: Complex<R>): boolean {
    const { real } = this;
    return real.log2(difference) < Math.max(complex(real).log2(value) - 0.7 * real.precision, 8 - real.precision);
  }

  /**
   * For B = I, halves a point until its modulus is at most about 2^bits·‖A‖. A shift much further out is almost equally
   * far from all eigenvalues, and so cannot separate them.
   */
  private limitedInSize(point: Point, bits: number): Point {
    const { a, b, factor } = this.job.pencil;
    const size = Math.max(fraction.log2Fraction(point.re), fraction.log2Fraction(point.im));
    const excess = Math.floor(size + fraction.log2Fraction(factor) - Math.log2(Math.max(a.norm, 0.125)) - bits);
    if (b || excess <= 0) return point;
    return { re: fraction.shiftFraction(point.re, -excess), im: fraction.shiftFraction(point.im, -excess) };
  }

  private pointOf({ point }: Least & { kind: "near" }, bits = this.real.precision / 3): Complex<R> {
    const { re, im } = this.limitedInSize(point, bits);
    const { factor } = this.job.pencil;
    return complex(this.real).from({
      re: fraction.multiplyFractions(re, factor),
      im: fraction.multiplyFractions(im, factor),
    });
  }

  private key(wanted: Least, value: Complex<R>): R {
    const plane = complex(this.real);
    if (wanted.kind === "near") return plane.abs(plane.sub(value, this.pointOf(wanted)));
    return wanted.side < 0 ? this.real.neg(value.re) : value.re;
  }

  /** The real arithmetic if it can hold both the pencil and the number, and else the complex one. */
  private inField(z: Complex<R>, isReal: boolean): [Field, unknown] {
    return isReal && this.job.pencil.isReal ? [this.real, z.re] : [complex(this.real), z];
  }

  private guess(wanted: Least, count: number): RitzValue<R>[] {
    const { real, job } = this;
    const pencil = job.pencil.forGuessers;
    const edge = (side: 1 | -1): number => edgeOf(pencil.load(this.inField(complex(real).zero, true)[0]), side);
    const start = wanted.kind === "near" ? this.pointOf(wanted, 1) : complex(real).from(edge(wanted.side));
    return this.guessFrom(start, wanted, count);
  }

  private guessFrom(
    start: Complex<R>,
    wanted: Least,
    count: number,
    matters?: (value: Complex<R>) => boolean,
  ): RitzValue<R>[] {
    const pencil = this.job.pencil.forGuessers;
    const [field, shift] = this.inField(start, this.real.isZero(start.im));
    const loaded = pencil.load(field) as LoadedPencil<unknown, R>;
    return guessLeast(loaded, pencil.envelope.bandwidth, shift, count, (value) => this.key(wanted, value), matters);
  }

  private prove(value: Complex<R>, guesses: readonly RitzValue<R>[]): void {
    const { real, job } = this;
    const plane = complex(real);
    const distances = guesses.map((other) => plane.abs(plane.sub(other.value, value)));
    const gaps = distances
      .filter((distance) => !this.isNegligible(distance, value))
      .map((distance) => real.log2(distance));
    const [field, start] = this.inField(value, this.isNegligible(value.im, value));
    let best: MeasuredBlock | undefined;
    const gap = Math.min(...gaps, Math.max(0, plane.log2(value)));
    const isStuck = resolveGuess(job, field, start, gap, (block) => (best = betterOf(best, block)));
    if (isStuck && !best && gap < -real.precision / 4) {
      this.splits.push({ value: { re: real.toRational(value.re), im: real.toRational(value.im) }, gap });
    } else this.isStuck ||= isStuck;
    if (!best) this.hasUnproved = true;
    // A multiple eigenvalue may have been guessed twice.
    else if (this.blocks.every((old) => best && areDifferent(old, best))) this.blocks.push(best);
  }
}
