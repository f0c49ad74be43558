// Bisection that remembers its counts, and stops once a group of eigenvalues stands well apart. Nothing is proved.
import type { RealArithmetic } from "../../scalar/arithmetic.js";

/** Eigenvalues `first` to `first + count − 1`, from 0, seem to lie from `lower` to `upper`. */
export interface Slice<R> {
  readonly first: number;
  readonly count: number;
  readonly lower: R;
  readonly upper: R;
  /** No other eigenvalue seems to lie between these. */
  readonly below: R;
  readonly above: R;
}

/** The number of eigenvalues that seem to be below a shift; undefined if the factorization broke down. */
export type Counter<R> = (shift: R) => number | undefined;

/** Off centre, so that a shift does not land on zero or another simple number that is a multiple eigenvalue. */
const SPLIT = 0.4913027;

/** The point `share` of the way from a to b; by default a little short of the middle. */
export function between<R>(real: RealArithmetic<R>, a: R, b: R, share = SPLIT): R {
  return real.add(a, real.mul(real.from(share), real.sub(b, a)));
}

/**
 * How many of its own widths must be free of eigenvalues on each side of a slice. A slice of many eigenvalues needs far
 * more, so that it is accepted only if they form a tight cluster.
 */
const marginFor = (count: number): number => (count <= 4 ? 8 : 8 * count * count);

/** The counts that have been taken of one pencil in one arithmetic. */
export class Slicer<R> {
  private readonly samples: { at: R; count: number }[];

  /** All eigenvalues are within ±2^size. At a shift, counts are noise within about 2^noise(shift) of an eigenvalue. */
  constructor(
    private readonly real: RealArithmetic<R>,
    order: number,
    size: number,
    private readonly noise: (shift: R) => number,
  ) {
    this.samples = [-4, -1, 1, 4].map((k) => ({ at: real.ldexp(real.from(k), size), count: k < 0 ? 0 : order }));
  }

  /** Takes and keeps a count strictly inside the known range, made consistent with the others. */
  sample(counter: Counter<R>, at: R): number | undefined {
    const k = this.samples.findIndex((sample) => this.real.compare(sample.at, at) === 1);
    const guess = k > 0 ? counter(at) : undefined;
    if (guess === undefined) return undefined;
    const count = Math.min(Math.max(guess, this.samples[k - 1].count), this.samples[k].count);
    this.samples.splice(k, 0, { at, count });
    return count;
  }

  /**
   * Narrows the slice of eigenvalue `index` until it stands apart and `isEnough`. If the noise is reached first, it
   * gives the last slice that stood apart.
   */
  isolate(counter: Counter<R>, index: number, isEnough: (slice: Slice<R>) => boolean): Slice<R> | undefined {
    const { real, samples } = this;
    const isBelow = (a: R, b: R): boolean => real.compare(a, b) === -1;
    let apart: Slice<R> | undefined;
    for (let step = 0; step < 6 * real.precision; step++) {
      const k = samples.findIndex(({ count }) => count > index);
      const [{ at: lower, count: first }, { at: upper, count: end }] = [samples[k - 1], samples[k]];
      const low = samples.findIndex(({ count }) => count === first);
      const high = samples.findLastIndex(({ count }) => count === end);
      const slice = { first, count: end - first, lower, upper, below: samples[low].at, above: samples[high].at };
      const margin = marginFor(slice.count);
      const [left, right] = [between(real, lower, upper, -margin), between(real, upper, lower, -margin)];
      const [isClearBelow, isClearAbove] = [!isBelow(left, slice.below), !isBelow(slice.above, right)];
      if (isClearBelow && isClearAbove && isEnough((apart = slice))) break;
      // An end that is close to the eigenvalue may never move, so the margin beyond it is probed.
      let next: R;
      if (isClearAbove && !isClearBelow && low > 0 && isBelow(samples[low - 1].at, left)) next = left;
      else if (isClearBelow && !isClearAbove && isBelow(right, samples.at(high + 1)?.at ?? right)) next = right;
      else if (real.log2(real.sub(upper, lower)) > this.noise(upper)) next = between(real, lower, upper);
      else break;
      if (this.sample(counter, next) === undefined) break;
    }
    return apart;
  }
}
