// Guesses all roots of a polynomial, in rounds. Each round asks for the values at the nodes that have moved, each at the
// least precision that will do, and moves them again: by the secular equation, which gains about 50 bits, or by
// Newton's method once a node is so near a root that this gains more. All sizes here are log₂.
import { components } from "../../matrix/components.js";
import {
  addGaussians,
  conjugateGaussian,
  type GaussianFloat,
  isZeroGaussian,
  locate,
  type Located,
  log2Gaussian,
  log2Wide,
  multiplyGaussians,
  type WideComplex,
  wideOf,
} from "../../scalar/exact/gaussian.js";
import type { Evaluation, Horner } from "../../scalar/exact/horner.js";
import { log2Of } from "../../scalar/magnitude.js";
import { clusterOf, restarted, Taylor } from "./clusters.js";
import { Differences } from "./differences.js";
import {
  divideGaussians,
  gaussianOfWide,
  isWithin,
  polygonStarts,
  precisionForError,
  roundedPoint,
  squareRootOf,
} from "./points.js";
import { CROWDED_BITS, solveSecular, type Term } from "./secular.js";

/** The bits of a correction that the secular equation can use. */
const SECULAR_BITS = 52;
/** Newton's method is for nodes with at least `least` bits, and for all with `most`, which doubles could not hold. */
const NEWTON_BITS = { least: 70, most: 200 };
/** A node with so many bits has its root to itself, so that the symmetry of a real polynomial can be used. */
const ALONE_BITS = 16;
/** Added to each precision, since the size of a value is only predicted. */
const SPARE_BITS = 10;
/** A value with fewer bits than this is taken for mere rounding error. */
const LEAST_SIGNAL = 3;

/** The value at z is wanted, for the root `index`. The root `mirror` has the conjugate of z for its guess. */
export interface Question {
  readonly index: number;
  readonly z: GaussianFloat;
  readonly precision: number;
  readonly mirror?: number;
}

interface Node {
  z: GaussianFloat;
  squareRoot?: GaussianFloat;
  /** The expected distance from the root, until there is a value. */
  expected: number;
  /** The value at z, and its precision, which is zero if there is none. */
  known?: Evaluation;
  precision: number;
  uncertainty: number;
  /** The distance from the root that is wanted, as bits below |z|. */
  bits: number;
  /** a·Π(z − z_j) over the other nodes, for the leading coefficient a. */
  product: WideComplex;
  /** The least distance from the other nodes, and the same with zero among them. */
  gap: number;
  nearest: number;
  /** The node that is the exact conjugate of this one. */
  mirror?: number;
}

const ZERO_WIDE: WideComplex = { x: 0, y: 0, e: 0 };

const times = (a: WideComplex, b: WideComplex): WideComplex => ({
  x: a.x * b.x - a.y * b.y,
  y: a.x * b.y + a.y * b.x,
  e: a.e + b.e,
});

function over(a: WideComplex, { x, y, e }: WideComplex): WideComplex {
  const size = Math.round(Math.log2(x * x + y * y) / 2);
  const scale = 2 ** size / (x * x + y * y);
  return times(a, { x: x * scale, y: -y * scale, e: -e - size });
}

/** Guesses for the roots of a polynomial that does not vanish at zero. No guess is zero. */
export class RootFinder {
  private readonly nodes: Node[];
  /** The bits by which a proved radius exceeds a correction, and some to spare. */
  private readonly margin: number;
  /** The groups of nodes that another restart would not bring closer. */
  private readonly resolved = new Set<string>();
  private readonly taylor: Taylor;

  /**
   * Each root is wanted to a relative accuracy of so many bits. With `asksForSquareRoots` every node is an exact square,
   * and a question has its square root. That serves an even polynomial, as one in x².
   */
  constructor(
    private readonly horner: Horner,
    bits: number,
    private readonly asksForSquareRoots = false,
  ) {
    this.taylor = new Taylor(horner);
    this.margin = Math.log2(horner.degree) + 7;
    this.nodes = polygonStarts(horner.sizes).map((z) => {
      return {
        z,
        expected: Infinity,
        precision: 0,
        uncertainty: -Infinity,
        bits,
        product: ZERO_WIDE,
        gap: 0,
        nearest: 0,
      };
    });
    this.multiplyOut();
  }

  /** The values that the next round needs, each with the precision that it should have. None if all is done. */
  questions(mostBits: number): Question[] {
    return this.nodes.flatMap((node, index) => {
      const { z, squareRoot, mirror } = node;
      if ((mirror ?? index) < index || !(node.precision < mostBits)) return [];
      const pair = mirror === undefined ? [node] : [node, this.nodes[mirror]];
      const precision = Math.max(...pair.map((own) => this.precisionFor(own)));
      return precision > node.precision ? [{ index, z: squareRoot ?? z, precision, mirror }] : [];
    });
  }

  /** The greatest precision that the next round should have; zero if it needs no value. */
  wantedBits(): number {
    return this.questions(Infinity).reduce((most, { precision }) => Math.max(most, precision), 0);
  }

  /** About the share of the wanted bits that the nodes have. */
  share(): number {
    const shares = this.nodes.map(
      (node) => (log2Gaussian(node.z) - this.termOf(node).size) / (node.bits + this.margin),
    );
    return shares.reduce((sum, share) => sum + (share > 0 ? Math.min(1, share) : 0), 0) / shares.length;
  }

  /** Takes the answer to a question, which may have a lower precision than was asked. */
  answer({ index, precision, mirror }: Omit<Question, "z">, known: Evaluation): void {
    const uncertainty = log2Of(this.horner.uncertainty(this.nodes[index].z));
    Object.assign(this.nodes[index], { known, precision, uncertainty });
    if (mirror === undefined) return;
    Object.assign(this.nodes[mirror], {
      known: { ...known, value: conjugateGaussian(known.value) },
      precision,
      uncertainty,
    });
  }

  /** Wants root i so many bits nearer than it is, or if that is infinite, to twice its bits. */
  tighten(i: number, bits: number): void {
    const node = this.nodes[i];
    const reached = Math.max(node.bits, log2Gaussian(node.z) - this.termOf(node).size - this.margin);
    node.bits = reached + (bits < Infinity ? bits : reached);
  }

  /** Moves the nodes that are not near enough, with evaluations of at most `mostBits` bits. False if none moved. */
  advance(mostBits: number): boolean {
    const { nodes } = this;
    const terms = nodes.map((node) => this.termOf(node));
    const open = nodes.flatMap((node, i) => (this.isOpen(node, terms[i]) ? [i] : []));
    const isNear = (i: number): boolean =>
      this.gainFor(nodes[i], terms[i].size) > SECULAR_BITS || terms[i].nearest - terms[i].size > NEWTON_BITS.most;
    const mirrors = nodes.map(({ mirror }) => mirror);
    for (const i of open.filter(isNear)) {
      const mirror = mirrors[i] ?? i;
      if (mirror < i && !nodes[mirror].known)
        this.move(i, conjugateGaussian(nodes[mirror].z), -Infinity, nodes[mirror].expected);
      else this.stepByNewton(i, terms[i], mostBits);
    }
    const far = open.filter((i) => nodes[i].known);
    // A node that stays, as radii may make it, is left out of the equation only if its term is negligible.
    const held = terms.filter((term, i) => term.size > term.nearest - SECULAR_BITS && !this.isOpen(nodes[i], term));
    solveSecular(
      far.map((i) => terms[i]),
      held,
    ).forEach(({ offset, error, nearest }, k) => {
      const node = nodes[far[k]];
      if (!(log2Wide(offset) > terms[far[k]].error)) return;
      const unit = Math.min(Math.max(error - 2, this.toleranceOf(node) - 4), nearest - 10, log2Wide(offset) - 4);
      this.move(far[k], addGaussians(node.z, 1n, gaussianOfWide(offset)), unit, error);
      node.nearest = Math.min(nearest, log2Gaussian(node.z));
    });
    const moved = open.filter((i) => !nodes[i].known);
    if (moved.length === 0) return false;
    if (!this.horner.polynomial.im) this.useSymmetry(moved);
    this.multiplyOut();
    if (this.restartClusters(moved, mostBits)) this.multiplyOut();
    return true;
  }

  private move(i: number, z: GaussianFloat, unit: number, expected: number): void {
    const node = this.nodes[i];
    if (node.mirror !== undefined) this.nodes[node.mirror].mirror = undefined;
    const point = roundedPoint(z, unit);
    Object.assign(node, {
      z: point,
      squareRoot: undefined,
      expected: Math.max(expected, unit),
      known: undefined,
      precision: 0,
      mirror: undefined,
    });
  }

  /** Brings the products and least distances up to date. A node that has landed on another is moved aside. */
  private multiplyOut(): void {
    const { nodes, horner } = this;
    const { polynomial, degree } = horner;
    const leading = wideOf({ re: polynomial.re[degree], im: polynomial.im?.[degree] ?? 0n, exponent: 0 });
    for (let tries = 0, isDistinct = false; !isDistinct && tries < 4; tries++) {
      for (const node of nodes.filter(({ squareRoot }) => this.asksForSquareRoots && !squareRoot)) {
        node.squareRoot = squareRootOf(node.z);
        node.z = multiplyGaussians(node.squareRoot, node.squareRoot);
      }
      const differences = new Differences(nodes.map(({ z }) => z));
      isDistinct = true;
      nodes.forEach((node, i) => {
        const { product, nearest } = differences.productAt(i);
        node.product = times(leading, product);
        node.gap = nearest;
        node.nearest = Math.min(nearest, log2Gaussian(node.z));
        if (nearest > -Infinity) return;
        isDistinct = false;
        const aside = { re: BigInt(i + 1), im: BigInt(tries + 1), exponent: node.z.exponent - Math.ceil(this.margin) };
        this.move(i, addGaussians(node.z, 1n, aside), -Infinity, Infinity);
      });
    }
  }

  /** The correction of a node. Its `size` counts its error too. */
  private termOf({ z, known, uncertainty, product, nearest, expected }: Node): Term {
    const divisor = log2Wide(product);
    const correction = known && !isZeroGaussian(known.value) ? over(wideOf(known.value), product) : ZERO_WIDE;
    const error = known ? log2Of(known.error) - divisor : Math.min(expected, nearest);
    const size = Math.max(log2Wide(correction), error);
    return { z, correction, size, error, uncertainty: uncertainty - divisor, nearest };
  }

  /** The correction that is small enough: its disc has the bits that are wanted, and meets no other. */
  private toleranceOf({ z, bits, nearest }: Node): number {
    return Math.min(log2Gaussian(z) - bits, nearest) - this.margin;
  }

  /** Whether a node should come nearer to its root. Where the radii make roots run together, it should not. */
  private isOpen(node: Node, { size, uncertainty }: Term): boolean {
    return size > this.toleranceOf(node) && size > uncertainty + (uncertainty > node.gap - 4 ? 2 : -8);
  }

  /** The bits that the next step should gain, for a correction of this size. Newton's steps end just at the goal. */
  private gainFor(node: Node, size: number): number {
    const reached = node.nearest - size;
    let aim = node.nearest - this.toleranceOf(node) + 4;
    if (reached < NEWTON_BITS.least || aim - reached < SECULAR_BITS - 4)
      return Math.min(SECULAR_BITS, Math.max(0, aim - reached));
    for (let halvings = 0; aim > 2 * reached - 12 && halvings < 64; halvings++) aim = aim / 2 + 8;
    return Math.max(aim - reached, SECULAR_BITS + 1);
  }

  /** The precision that a node's value should have; zero if the value that it has will do. */
  private precisionFor(node: Node): number {
    const term = this.termOf(node);
    if (node.known && (!this.isOpen(node, term) || term.size > term.error + LEAST_SIGNAL)) return 0;
    const error = term.size - this.gainFor(node, term.size) - SPARE_BITS;
    return Math.max(
      node.precision + SPARE_BITS,
      precisionForError(this.horner, node.z, error + log2Wide(node.product)),
    );
  }

  private stepByNewton(i: number, { size, error, nearest }: Term, mostBits: number): void {
    const node = this.nodes[i];
    if (!node.known || !(size > error + LEAST_SIGNAL)) return;
    const gain = Math.ceil(Math.min(this.gainFor(node, size), size - error));
    const derivative = this.taylor.term(1);
    const precision = precisionForError(derivative, node.z, log2Wide(node.product) - gain - 4);
    const slope = derivative.valueAt(node.z, Math.min(precision, mostBits)).value;
    if (isZeroGaussian(slope)) return;
    const step = divideGaussians(node.known.value, slope, gain + 8);
    if (log2Gaussian(step) < nearest - CROWDED_BITS)
      this.move(i, addGaussians(node.z, -1n, step), size - gain - 2, size - gain);
  }

  /**
   * Makes nodes of a real polynomial exactly real, or exact conjugates, which saves half of their evaluation. No node
   * moves by much more than its expected error, or as far as its neighbour.
   */
  private useSymmetry(moved: readonly number[]): void {
    const { nodes } = this;
    const reachOf = ({ expected, nearest }: Node): number => Math.min(nearest - 0.5, expected + 4);
    const [upper, lower]: { i: number; point: Located; reach: number }[][] = [[], []];
    for (const i of moved) {
      const { z, expected, nearest } = nodes[i];
      const reach = reachOf(nodes[i]);
      const isReal = expected < nearest - ALONE_BITS && log2Gaussian({ ...z, re: 0n }) < reach;
      if (isReal) this.move(i, { ...z, im: 0n }, -Infinity, expected);
      else (z.im > 0n ? upper : lower).push({ i, point: locate(z.im > 0n ? z : conjugateGaussian(z)), reach });
    }
    for (const { i, point, reach } of upper) {
      const place = lower.findIndex((image) => isWithin(point, image.point, Math.min(reach, image.reach)));
      if (place < 0) continue;
      const [{ i: j }] = lower.splice(place, 1);
      const [best, other] = nodes[i].expected < nodes[j].expected ? [i, j] : [j, i];
      this.move(other, conjugateGaussian(nodes[best].z), -Infinity, nodes[best].expected);
      [nodes[i].mirror, nodes[j].mirror] = [j, i];
    }
  }

  /** Restarts each group of crowded nodes that has closed in on a cluster. True if there was one. */
  private restartClusters(moved: readonly number[], mostBits: number): boolean {
    const { nodes, resolved } = this;
    const crowded = moved.filter((i) => nodes[i].expected > nodes[i].nearest - CROWDED_BITS);
    const points = crowded.length > 1 ? nodes.map(({ z }) => locate(z)) : [];
    const areNear = (i: number, j: number): boolean =>
      isWithin(points[i], points[j], Math.max(nodes[i].nearest, nodes[j].nearest) + 2);
    let isRestarted = false;
    for (const members of components(crowded.length, (k, l) => areNear(crowded[k], crowded[l]))) {
      const group = members.map((k) => crowded[k]);
      const cluster = group.length > 1 && !resolved.has(group.join()) && clusterOf(points, group);
      if (!cluster) continue;
      const restart = restarted(this.taylor, cluster, this.precisionFor(nodes[group[0]]), mostBits);
      if (restart.isResolved) resolved.add(group.join());
      restart.points?.forEach((z, k) => this.move(group[k], z, -Infinity, Infinity));
      isRestarted ||= restart.points !== undefined;
    }
    return isRestarted;
  }
}
