// The spectrum of every matrix C with |C − diag(c)| ≤ M, entry by entry.
// For any positive weights v, Gershgorin's discs of diag(v)⁻¹·C·diag(v) lie in those of radius (M·v)_i / v_i about c_i.
// Each group of indices gets its own weights, tiny outside it, which brings its radii down to the first order. If its
// discs meet none of the others for those weights, each connected set of k of them holds k eigenvalues. A weight may be
// zero where (M·v)_i is: C is then block triangular, and there are at least k. As the groups' discs do not meet and all
// counts add up to the order, every count is exact.
import { checkpoint } from "../../kernel/interrupt.js";
import { joinGroups, singletons } from "../../matrix/groups.js";
import type { Complex } from "../../scalar/complex.js";
import { type BigFloat, fractionOfDyadic, subtractDyadics } from "../../scalar/exact/dyadic.js";
import {
  addUp,
  divUp,
  greater,
  hypotDown,
  isLess,
  lesser,
  type Magnitude,
  mulDown,
  ONE,
  sizeDown,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import { Disc, separate } from "../disc.js";
import { Bounds, perronWeights } from "./bounds.js";

/** Every matrix that is within `bounds` of diag(centres), entry by entry. */
export interface NearDiagonal {
  readonly centres: readonly Complex<BigFloat>[];
  readonly bounds: Bounds;
}

/**
 * Linked discs, one for each index, that hold as many eigenvalues and meet no other cluster's. Their invariant subspace
 * has a basis e_j + z_j, for j among the indices, with z_j zero there and Σ_j |z_ij|·weights[j] ≤ weights[i] elsewhere.
 */
export interface Cluster {
  readonly indices: readonly number[];
  readonly discs: readonly Disc[];
  readonly weights: readonly Magnitude[];
}

/** The radii of a group's discs and the weights that give them, or an index that could not be kept apart from it. */
type Isolation = { radii: Magnitude[]; weights: Magnitude[] } | { obstacle: number };

/** Weights are raised by this factor above the least that would do, so that their iteration ends. */
const OVERSHOOT = 1.06;

/** The discs of these radii about the centres. */
export function discsAbout(centres: NearDiagonal["centres"], radius: (i: number) => Magnitude): Disc[] {
  return centres.map(({ re, im }, i) => new Disc({ re: fractionOfDyadic(re), im: fractionOfDyadic(im) }, radius(i)));
}

class Isolator {
  private readonly order: number;
  private readonly diagonal: Magnitude[];
  private readonly coupling: Bounds;
  /** The distances between the centres, from below. */
  private readonly gaps: Bounds;

  constructor({ centres, bounds }: NearDiagonal) {
    const n = (this.order = centres.length);
    this.diagonal = centres.map((_, i) => bounds.get(i, i));
    this.coupling = new Bounds(n, n, (i, j) => (i === j ? ZERO : bounds.get(i, j)));
    const apart = (i: number, j: number, part: "re" | "im"): Magnitude =>
      sizeDown(subtractDyadics(centres[i][part], centres[j][part]));
    const upper = new Bounds(n, n, (i, j) => (i < j ? hypotDown(apart(i, j, "re"), apart(i, j, "im")) : ZERO));
    this.gaps = new Bounds(n, n, (i, j) => upper.get(Math.min(i, j), Math.max(i, j)));
  }

  isolate(group: readonly number[]): Isolation {
    const { order: n, diagonal, gaps } = this;
    const inside = new Set(group);
    const others = diagonal.flatMap((_, j) => (inside.has(j) ? [] : [j]));
    const distances = others.map((j) => group.map((i) => gaps.get(i, j)).reduce(lesser));
    const weights = new Array<Magnitude>(n).fill(ZERO);
    this.innerWeights(group, others, distances).forEach((weight, k) => (weights[group[k]] = weight));
    // A Jordan chain among the others takes one step for each link.
    for (let step = 0; ; step++) {
      checkpoint();
      const image = this.coupling.apply(weights);
      const radii = group.map((i) => addUp(diagonal[i], divUp(image[i], weights[i])));
      const room = others.map((j) =>
        subDown(group.map((i, k) => subDown(gaps.get(i, j), radii[k])).reduce(lesser), diagonal[j]),
      );
      const isClear = (j: number, k: number): boolean =>
        (weights[j].m === 0 && image[j].m === 0) || isLess(image[j], mulDown(room[k], weights[j]));
      const unclear = others.flatMap((j, k) => (isClear(j, k) ? [] : [k]));
      if (unclear.length === 0) return { radii, weights };
      const blocking = step > 12 + Math.min(n, 100) ? unclear : unclear.filter((k) => room[k].m === 0);
      if (blocking.length > 0) {
        return { obstacle: others[blocking.reduce((k, l) => (isLess(distances[l], distances[k]) ? l : k))] };
      }
      others.forEach((j, k) => {
        if (image[j].m > 0) weights[j] = timesUp(divUp(image[j], room[k]), OVERSHOOT);
      });
    }
  }

  /** A guess at the weights: the Perron vector of the group's block, plus its second-order coupling via the others. */
  private innerWeights(group: readonly number[], others: number[], distances: Magnitude[]): Magnitude[] {
    const { coupling } = this;
    const k = group.length;
    if (k === 1) return [ONE];
    const outward = new Bounds(others.length, k, (i, j) =>
      distances[i].m === 0 ? ZERO : divUp(coupling.get(others[i], group[j]), distances[i]),
    );
    const back = new Bounds(k, others.length, (i, j) => coupling.get(group[i], others[j])).times(outward);
    const block = new Bounds(k, k, (i, j) => coupling.get(group[i], group[j])).plus(back);
    return perronWeights(block, timesUp(group.map((i) => this.diagonal[i]).reduce(greater), 1 / 32));
  }
}

/** Splits the spectrum into clusters. Groups that cannot be told apart are joined, so this never fails. */
export function clustersOf(model: NearDiagonal): Cluster[] {
  const isolator = new Isolator(model);
  const points = discsAbout(model.centres, () => ZERO);
  const isolated = new Map<readonly number[], Isolation>();
  // Every round but the last joins some groups.
  for (let groups = singletons(points.length); ;) {
    const pairs: [number, number][] = [];
    const discs = [...points];
    const weights: Magnitude[][] = [];
    for (const group of groups) {
      const found = isolated.get(group) ?? isolator.isolate(group);
      isolated.set(group, found);
      if ("obstacle" in found) pairs.push([group[0], found.obstacle]);
      else group.forEach((i, k) => ([discs[i], weights[i]] = [new Disc(points[i], found.radii[k]), found.weights]));
    }
    if (pairs.length === 0) {
      const linked = separate(discs);
      for (const [first, ...rest] of linked)
        for (const i of rest) if (weights[i] !== weights[first]) pairs.push([first, i]);
      if (pairs.length === 0) {
        return linked.map((indices) => ({
          indices,
          discs: indices.map((i) => discs[i]),
          weights: weights[indices[0]],
        }));
      }
    }
    groups = joinGroups(groups, pairs);
  }
}
