// Aberth's iteration converges only linearly to a cluster of roots, so its points are restarted around its centre, on
// the Newton polygon of the Taylor coefficients there. Each restart may double the bits of the cluster. Sizes are log₂.
import { checkpoint } from "../../kernel/interrupt.js";
import {
  addGaussians,
  differenceOf,
  type GaussianFloat,
  isZeroGaussian,
  locate,
  type Located,
  log2Gaussian,
  log2Wide,
  multiplyGaussians,
} from "../../scalar/exact/gaussian.js";
import { type Evaluation, Horner } from "../../scalar/exact/horner.js";
import { polynomialOf } from "../../scalar/exact/polynomial.js";
import { log2Of } from "../../scalar/magnitude.js";
import { divideGaussians, polygonStarts, precisionForError, roundedPoint } from "./points.js";

/** A cluster is at least so many bits narrower than its distance from other points, and than the points on it. */
const NARROWER_BITS = 3;
/** Besides doubling the bits of a cluster, a restart may lower the values of the polynomial by so many. */
const EXTRA_BITS = 200;
/** The centre is kept to so many bits below the narrowest cluster that is sought. */
const GUARD_BITS = 20;
const MOST_STEPS = 12;

const whole = (k: number): GaussianFloat => ({ re: BigInt(k), im: 0n, exponent: 0 });

/** The derivatives of a polynomial, each divided by its factorial. */
export class Taylor {
  private readonly terms: Horner[];

  constructor(horner: Horner) {
    this.terms = [horner];
  }

  /** The polynomial whose value at z is Taylor coefficient k there. */
  term(k: number): Horner {
    for (let j = this.terms.length; j <= k; j++) {
      checkpoint();
      const { re, im } = this.terms[j - 1].polynomial;
      const derive = (part: readonly bigint[]): bigint[] =>
        part.slice(1).map((a, i) => (a * BigInt(i + 1)) / BigInt(j));
      this.terms.push(new Horner(polynomialOf(derive(re), im && derive(im))));
    }
    return this.terms[k];
  }
}

/** Some points: how many, their mean, their distance from it, and its distance from zero and from all other points. */
export interface Cluster {
  readonly count: number;
  readonly centre: GaussianFloat;
  readonly width: number;
  readonly room: number;
}

/** The chosen points as a cluster, if they are far from zero and from all others. */
export function clusterOf(points: readonly Located[], group: readonly number[]): Cluster | undefined {
  const sum = group.reduce((total, i) => addGaussians(total, 1n, points[i].z), whole(0));
  if (isZeroGaussian(sum)) return undefined;
  const mean = locate(divideGaussians(sum, whole(group.length), Math.ceil(log2Gaussian(sum)) - sum.exponent + 32));
  const distanceTo = (i: number): number => log2Wide(differenceOf(points[i], mean));
  const width = Math.max(...group.map(distanceTo));
  const inGroup = new Set(group);
  let room = log2Wide(mean.wide);
  for (let i = 0; i < points.length && width < room - NARROWER_BITS; i++)
    if (!inGroup.has(i)) room = Math.min(room, distanceTo(i));
  return width > -Infinity && width < room - NARROWER_BITS
    ? { count: group.length, centre: mean.z, width, room }
    : undefined;
}

/**
 * New points for a cluster, if its roots seem much closer together than its points. `isResolved` says that another
 * restart would bring them no closer. `precision` is that of the values at the points.
 */
export function restarted(
  taylor: Taylor,
  { count: m, centre, width, room }: Cluster,
  precision: number,
  mostBits: number,
): { points?: GaussianFloat[]; isResolved: boolean } {
  const aim = 2 * width - room - EXTRA_BITS / m;
  const leadingAt = (z: GaussianFloat): Evaluation => taylor.term(m).valueAt(z, Math.min(precision, mostBits));
  let leading = leadingAt(centre);
  if (isZeroGaussian(leading.value)) return { isResolved: false };
  // Each coefficient gets the precision at which its error could move the roots by less than the aim.
  const termAt = (k: number, z: GaussianFloat): Evaluation => {
    const bits = precisionForError(taylor.term(k), z, log2Gaussian(leading.value) + (m - k) * aim - GUARD_BITS);
    return taylor.term(k).valueAt(z, Math.min(bits, mostBits));
  };
  // The centre of m close roots is near a simple root of derivative m − 1, which Newton's iteration finds.
  for (let last = room - 2, steps = 0; steps < MOST_STEPS && 2 * last - room > aim - 2 * GUARD_BITS; steps++) {
    const slope = multiplyGaussians(leading.value, whole(m));
    const change = divideGaussians(termAt(m - 1, centre).value, slope, Math.ceil(room - aim) + GUARD_BITS);
    if (!(log2Gaussian(change) < last - 1)) break;
    last = log2Gaussian(change);
    centre = roundedPoint(addGaussians(centre, -1n, change), aim - GUARD_BITS);
    leading = leadingAt(centre);
    if (isZeroGaussian(leading.value)) return { isResolved: false };
  }
  const terms = [...Array.from({ length: m }, (_, k) => termAt(k, centre)), leading];
  const top = log2Gaussian(leading.value);
  const signals = terms.map(({ value }, k) =>
    Math.max(log2Gaussian(value), log2Of(taylor.term(k).uncertainty(centre))),
  );
  const noises = terms.map(({ error }, k) => Math.max(log2Of(error), top + (m - k) * aim));
  const starts = polygonStarts(signals.map((signal, k) => Math.max(signal, noises[k])));
  const widest = log2Gaussian(starts[m - 1]);
  const isResolved = noises.slice(0, m).every((noise, k) => noise < top + (m - k) * widest - NARROWER_BITS);
  if (widest > width - NARROWER_BITS) return { isResolved };
  const middle = roundedPoint(centre, log2Gaussian(starts[0]) - GUARD_BITS);
  return { points: starts.map((start) => addGaussians(middle, 1n, start)), isResolved };
}
