// Guesses all roots of a polynomial by Aberth's iteration (Aberth 1973), from starts on the circles of its Newton
// polygon (Bini 1996). It converges only linearly to a cluster, so the points of one are restarted around its centre.
import { checkpoint } from "../../kernel/interrupt.js";
import { timesPowerOfTwo } from "../../scalar/exact/double.js";
import {
  addGaussians,
  differenceOf,
  divideGaussians,
  type GaussianFloat,
  gaussianOfWide,
  isZeroGaussian,
  locate,
  type Located,
  log2Wide,
  multiplyGaussians,
  shortened,
  wideOf,
} from "../../scalar/exact/gaussian.js";
import type { Horner } from "../../scalar/exact/horner.js";
import { addUp, log2Of } from "../../scalar/magnitude.js";

/** The precision at which the polynomial is evaluated in doubles. */
export const DOUBLE_BITS = 53;
/** Points carry this many bits more than the precision. */
const GUARD_BITS = 16;
/** The golden angle: its multiples favour no direction. */
const GOLDEN_ANGLE = 2.399963;

const log2Gaussian = (z: GaussianFloat): number => log2Wide(wideOf(z));

function polar(log2: number, angle: number): GaussianFloat {
  const e = Math.floor(log2);
  return gaussianOfWide({ x: 2 ** (log2 - e) * Math.cos(angle), y: 2 ** (log2 - e) * Math.sin(angle), e });
}

/**
 * Starting points for a polynomial whose coefficients have these log₂ sizes, of which the first and the last must be
 * finite. The points come in ascending order of modulus.
 */
function polygonStarts(sizes: readonly number[]): GaussianFloat[] {
  const slope = (a: number, b: number): number => (sizes[b] - sizes[a]) / (b - a);
  const hull = [0];
  for (let k = 1; k < sizes.length; k++) {
    if (sizes[k] === -Infinity) continue;
    while (hull.length > 1 && slope(hull[hull.length - 2], k) >= slope(hull[hull.length - 2], hull[hull.length - 1]))
      hull.pop();
    hull.push(k);
  }
  return hull.slice(1).flatMap((end, edge) => {
    const count = end - hull[edge];
    return Array.from({ length: count }, (_, j) =>
      polar(-slope(hull[edge], end), (2 * Math.PI * j) / count + GOLDEN_ANGLE * edge + 0.7),
    );
  });
}

/** Guesses for the roots of a polynomial that does not vanish at zero. No guess is zero. */
export class Aberth {
  readonly points: Located[];

  constructor(readonly horner: Horner) {
    this.points = polygonStarts(horner.sizes).map(locate);
  }

  /** Moves the chosen points until the polynomial's values there are mere rounding error. False if some are not yet. */
  polish(chosen: readonly number[], precision: number): boolean {
    let moving = chosen;
    for (let sweeps = 40 + chosen.length; sweeps > 0 && moving.length > 0; sweeps--) {
      moving = moving.filter((i) => this.step(i, precision));
    }
    return moving.length === 0;
  }

  /** Moves a point by a share of the distance to its nearest neighbour, to break a symmetry that traps it. */
  shake(i: number, precision: number): void {
    const point = this.points[i];
    const size = log2Wide(point.wide);
    const nearest = this.points.reduce(
      (least, other, j) => (j === i ? least : Math.min(least, log2Wide(differenceOf(point, other)))),
      size,
    );
    this.move(
      i,
      addGaussians(point.z, 1n, polar(Math.max(nearest - 6, size - precision), GOLDEN_ANGLE * (i + precision))),
      precision,
    );
  }

  /** Restarts a group of points that is far from all others, if its roots seem much closer together than its points. */
  restart(group: readonly number[], precision: number): void {
    const { horner, points } = this;
    const m = group.length;
    const whole = (k: number): GaussianFloat => ({ re: BigInt(k), im: 0n, exponent: 0 });
    const sum = group.reduce((total, i) => addGaussians(total, 1n, shortened(points[i].z, precision)), whole(0));
    let centre = locate(divideGaussians(sum, whole(m), precision + GUARD_BITS));
    const distances = points.map((point) => log2Wide(differenceOf(point, centre)));
    const width = Math.max(...group.map((i) => distances[i]));
    const inGroup = new Set(group);
    const room = Math.min(log2Wide(centre.wide), ...distances.filter((_, i) => !inGroup.has(i)));
    if (!(width < room - 3)) return;
    // The centre of m close roots is near a simple root of derivative m − 1, which Newton's iteration finds.
    let { terms, error } = horner.taylor(centre, precision, m + 1);
    for (let last = room - 2, steps = 0; steps < 40 && !isZeroGaussian(terms[m]); steps++) {
      checkpoint();
      const change = divideGaussians(terms[m - 1], multiplyGaussians(terms[m], whole(m)), precision);
      if (!(log2Gaussian(change) < last - 1)) break;
      last = log2Gaussian(change);
      centre = locate(shortened(addGaussians(centre.z, -1n, change), precision + GUARD_BITS));
      ({ terms, error } = horner.taylor(centre, precision, m + 1));
    }
    if (isZeroGaussian(terms[m])) return;
    const noise = log2Of(addUp(error, horner.uncertainty(centre)));
    const starts = polygonStarts(terms.map((term, k) => Math.max(log2Gaussian(term), k === 0 ? noise : -Infinity)));
    if (log2Gaussian(starts[m - 1]) > width - 3) return;
    group.forEach((i, k) => this.move(i, addGaussians(centre.z, 1n, starts[k]), precision));
  }

  private move(i: number, z: GaussianFloat, precision: number): void {
    // An uncertain polynomial may have its midpoint's root at zero, where no guess can be: go most of the way.
    const old = this.points[i].z;
    const point = isZeroGaussian(z) ? { ...old, exponent: old.exponent - GUARD_BITS } : z;
    this.points[i] = locate(shortened(point, precision + GUARD_BITS));
  }

  /** Σ 1/(z_i − z_j) over the other points. A few digits of it are enough. Also about log₂ of the least distance. */
  private repulsion(i: number): { sum: GaussianFloat; nearest: number } {
    let [x, y, e, greatest] = [0, 0, -Infinity, 0];
    for (let j = 0; j < this.points.length; j++) {
      if (j === i) continue;
      const d = differenceOf(this.points[i], this.points[j]);
      const square = d.x * d.x + d.y * d.y;
      if (square === 0) continue;
      if (-d.e > e) {
        const shrink = e === -Infinity ? 0 : timesPowerOfTwo(1, e + d.e);
        [x, y, e, greatest] = [x * shrink, y * shrink, -d.e, greatest * shrink * shrink];
      }
      const weight = timesPowerOfTwo(1 / square, -d.e - e);
      x += d.x * weight;
      y -= d.y * weight;
      greatest = Math.max(greatest, weight * weight * square);
    }
    if (e === -Infinity) return { sum: gaussianOfWide({ x, y, e: 0 }), nearest: Infinity };
    return { sum: gaussianOfWide({ x, y, e }), nearest: -e - Math.log2(greatest) / 2 };
  }

  /** Aberth's step z −= p / (p′ − p·Σ), with Σ from `repulsion`. False, with no step, if errors or radii swamp p. */
  private step(i: number, precision: number): boolean {
    checkpoint();
    const point = this.points[i];
    const { terms, error } =
      precision <= DOUBLE_BITS ? this.horner.roughly(point) : this.horner.taylor(point, precision, 2);
    const [value, slope] = terms;
    const [size, uncertainty] = [log2Gaussian(value), log2Of(this.horner.uncertainty(point))];
    const signal = size - log2Of(error);
    if (signal < 2 || size < uncertainty - 8) return false;
    const { sum, nearest } = this.repulsion(i);
    // Where the uncertainty makes roots run together, points that came any closer would prove wider discs.
    if (size < uncertainty + 2 && uncertainty - log2Gaussian(slope) > nearest - 3) return false;
    const divisor = addGaussians(slope, -1n, multiplyGaussians(value, sum));
    if (isZeroGaussian(divisor)) this.shake(i, precision);
    else
      this.move(
        i,
        addGaussians(point.z, -1n, divideGaussians(value, divisor, Math.ceil(signal) + GUARD_BITS)),
        precision,
      );
    return true;
  }
}
