// Aberth's iteration (Aberth 1973) on the secular equation 1 + Σ W_j / (x − z_j) = 0, in doubles (Bini and Robol 2014).
// For Weierstrass's corrections W_j at any nodes z_j, it has the roots of the polynomial. The nearer the nodes are to
// the roots, the better it is conditioned, so each solution makes better nodes for the next.
//
// Root i is sought as x = z_i + δ. With t_j = 1/(x − z_j) and sums over j ≠ i, the polynomial is f / Π t_j, where
// f = W_i + δ·A and A = 1 + Σ W_j·t_j. So the step is f / (A − δ·Σ W_j·t_j² + f·Σ (t_j − 1/(x − x_j))).
import { powerOfTwo, timesPowerOfTwo } from "../../scalar/exact/double.js";
import type { GaussianFloat, WideComplex } from "../../scalar/exact/gaussian.js";
import { Differences, sharedExponent } from "./differences.js";
import { GOLDEN_ANGLE } from "./points.js";

/** The relative error that is expected of a term of the equation. */
const ROUNDING = powerOfTwo(-51);
const MOST_SWEEPS = 100;
/** A correction is crowded if it is within so many bits of the distance to the nearest node. */
export const CROWDED_BITS = 6;

/** One term of the equation. All sizes are given as log₂. */
export interface Term {
  readonly z: GaussianFloat;
  /** W, its size, the error of its evaluation, and how far the radii of the polynomial may change it. */
  readonly correction: WideComplex;
  readonly size: number;
  readonly error: number;
  readonly uncertainty: number;
  /** The distance to the nearest other node. */
  readonly nearest: number;
}

/** A root of the equation: its offset δ from the node, and log₂ of its expected error and of its least gap. */
export interface Offset {
  readonly offset: WideComplex;
  readonly error: number;
  readonly nearest: number;
}

/** The numbers of a term are held in units of 2^unit, which is near the distance to its nearest node. */
class Iteration {
  private readonly differences: Differences;
  private readonly units: Float64Array;
  private readonly weightRe: Float64Array;
  private readonly weightIm: Float64Array;
  private readonly noises: Float64Array;
  private readonly radii: Float64Array | undefined;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly errors: Float64Array;
  private readonly gaps: Float64Array;

  constructor(terms: readonly Term[], freeCount: number) {
    const units = Float64Array.from(terms, ({ nearest }) => sharedExponent(nearest));
    const scaled = (x: (term: Term, i: number) => number, e: (term: Term) => number): Float64Array =>
      units.map((unit, i) => x(terms[i], i) * 2 ** Math.min(e(terms[i]) - unit, 400));
    this.differences = new Differences(terms.map(({ z }) => z));
    this.units = units;
    [this.weightRe, this.weightIm] = (["x", "y"] as const).map((part) =>
      scaled(
        ({ correction }) => correction[part],
        ({ correction }) => correction.e,
      ),
    );
    this.noises = scaled(
      () => 1,
      ({ size, error }) => Math.max(size + Math.log2(ROUNDING), error),
    );
    if (terms.some(({ uncertainty }) => uncertainty > -Infinity))
      this.radii = scaled(
        () => 1,
        ({ uncertainty }) => uncertainty,
      );
    // Crowded nodes start slightly off, since a symmetry of the nodes would be kept for ever.
    [this.re, this.im] = [Math.cos, Math.sin].map((part) =>
      scaled(
        ({ size, nearest }, i) => (i < freeCount && size > nearest - CROWDED_BITS ? part(GOLDEN_ANGLE * (i + 1)) : 0),
        ({ nearest }) => nearest - 8,
      ),
    );
    [this.errors, this.gaps] = [0, 1].map(() =>
      scaled(
        () => 1,
        ({ nearest }) => nearest,
      ),
    );
  }

  offsetOf(i: number): Offset {
    const e = this.units[i];
    const [error, nearest] = [this.errors[i], this.gaps[i]].map((size) => e + Math.log2(size));
    return { offset: { x: this.re[i], y: this.im[i], e }, error, nearest };
  }

  /** One step for root i. False if another would gain nothing. */
  step(i: number): boolean {
    const { differences, units, weightRe, weightIm, noises, radii, re, im } = this;
    differences.from(i);
    const { x, y, e } = differences;
    const unit = units[i];
    const ownRe = re[i];
    const ownIm = im[i];
    // V8 would box numbers that come from a destructured array.
    // prettier-ignore
    let aRe = 1, aIm = 0, bRe = 0, bIm = 0, cRe = 0, cIm = 0, noise = 0, radius = 0, closeness = 0;
    for (let j = 0; j < x.length; j++) {
      if (j === i) continue;
      // Each pair is worked in the unit of its difference.
      const own = e[j] === unit ? 1 : timesPowerOfTwo(1, unit - e[j]);
      const other = e[j] === units[j] ? 1 : timesPowerOfTwo(1, units[j] - e[j]);
      const nodeRe = x[j] + ownRe * own;
      const nodeIm = y[j] + ownIm * own;
      const rootRe = nodeRe - re[j] * other;
      const rootIm = nodeIm - im[j] * other;
      const toNode = 1 / (nodeRe * nodeRe + nodeIm * nodeIm);
      const toRoot = own / (rootRe * rootRe + rootIm * rootIm);
      const tRe = nodeRe * toNode;
      const tIm = -nodeIm * toNode;
      const termRe = (weightRe[j] * tRe - weightIm[j] * tIm) * other;
      const termIm = (weightRe[j] * tIm + weightIm[j] * tRe) * other;
      aRe += termRe;
      aIm += termIm;
      bRe += (termRe * tRe - termIm * tIm) * own;
      bIm += (termRe * tIm + termIm * tRe) * own;
      cRe += tRe * own - rootRe * toRoot;
      cIm += tIm * own + rootIm * toRoot;
      const reach = (Math.abs(tRe) + Math.abs(tIm)) * other;
      noise += noises[j] * reach;
      if (radii) radius += radii[j] * reach;
      if (toRoot * own > closeness) closeness = toRoot * own;
    }
    const fRe = weightRe[i] + ownRe * aRe - ownIm * aIm;
    const fIm = weightIm[i] + ownRe * aIm + ownIm * aRe;
    const slopeRe = aRe - (ownRe * bRe - ownIm * bIm) + (fRe * cRe - fIm * cIm);
    const slopeIm = aIm - (ownRe * bIm + ownIm * bRe) + (fRe * cIm + fIm * cRe);
    const [distance, slope] = [Math.abs(ownRe) + Math.abs(ownIm), Math.hypot(slopeRe, slopeIm)];
    const stepRe = (fRe * (slopeRe / slope) + fIm * (slopeIm / slope)) / slope;
    const stepIm = (fIm * (slopeRe / slope) - fRe * (slopeIm / slope)) / slope;
    const length = Math.abs(stepRe) + Math.abs(stepIm);
    if (!(length < Infinity)) return false;
    const gap = (this.gaps[i] = Math.min(1 / Math.sqrt(closeness), powerOfTwo(200)));
    const floor = (noises[i] + distance * (noise + ROUNDING)) / slope + ROUNDING * (distance + length);
    // Where the radii make roots run together, points that came any closer would prove wider discs.
    const blur = radii ? (radii[i] + distance * radius) / slope : 0;
    const limit = blur > gap / 8 ? Math.max(floor, 4 * blur) : floor;
    this.errors[i] = Math.max(limit, length);
    if (length < limit) return false;
    re[i] -= stepRe;
    im[i] -= stepIm;
    return true;
  }
}

/** The roots of the equation for the `free` terms, as far as doubles can tell them. The `held` terms stay at their nodes. */
export function solveSecular(free: readonly Term[], held: readonly Term[]): Offset[] {
  if (free.length === 0) return [];
  const iteration = new Iteration([...free, ...held], free.length);
  let moving = free.map((_, i) => i);
  for (let sweep = 0; sweep < MOST_SWEEPS && moving.length > 0; sweep++)
    moving = moving.filter((i) => iteration.step(i));
  return free.map((_, i) => iteration.offsetOf(i));
}
