// Diagonalizes any matrix with float64 factorizations alone. A block is shifted to a zero trace and rescaled, which
// magnifies its spectrum. If that now splits, the subspaces are refined and each block is solved in the same way.
// If not, the block is brought nearer to normal by a similarity, and tried again. Each round gains about 45 bits.
// The blocks form a tree that is kept. At a higher precision only the new digits go through it, and it grows on from
// the blocks for which the precision had run out.
import { scoped } from "../../kernel/heap.js";
import { onMatrix } from "../../matrix/dense.js";
import { roundedParts } from "../../matrix/long/convert.js";
import { keepParts, type Kept } from "../../matrix/long/copies.js";
import { topPlane } from "../../matrix/long/fixed.js";
import { log2PeakOf, type Long } from "../../matrix/long/long.js";
import { mapParts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import type { Complex } from "../../scalar/complex.js";
import { addDyadics, type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";
import { flatteningExponents } from "../solve/flatten.js";
import { type Candidate, firstDivision } from "./divisions.js";
import { flattenedShort, Flattening, Q_PLANES } from "./flattening.js";
import { shortSchur } from "./float64-schur.js";
import { exactSum, planeFor, planesBetween } from "./long.js";
import { EVEN_NOISE, type Noise, noiseAfter, sampleOf } from "./noise.js";
import { centred, lessMean, meanOf } from "./shift.js";
import { type Division, leafSolution, type Solution } from "./solution.js";

/** The Schur forms of one block that are tried before it is left as it is. */
const MOST_STARTS = 8;
/** A round can use up about 53 bits, so a block that is known to fewer than these is left as it is. */
export const ROUND_BITS = 72;
/** A Hermitian block is split if it is known to this many bits, at gaps that exceed its errors by half as many. */
const HERMITIAN_BITS = 14;
/** A split of a block that was known to fewer bits than these is not as good as float64 could make it. */
const ROUGH_BITS = 56;

/** The position and the accuracy of a block. All but `centre` are log₂ of sizes, in the whole matrix's units. */
export interface BlockState {
  /** The sum of the shifts that have been subtracted from the block's diagonal. */
  readonly centre: Complex<BigFloat>;
  /** The errors in the entries, from rounding and from uncertain input. */
  readonly noise: number;
  readonly uncertainty: number;
  /**
   * The errors that are allowed in further work on it. They do not rise with the noise, since a later split may keep
   * only the entries that a flattening has not magnified.
   */
  readonly rounding: number;
  /** The distance to the eigenvalues of other blocks. */
  readonly gap: number;
}

/** A block that is split no further in this pass. */
export interface LeafState extends BlockState {
  readonly order: number;
  /** Whether that is because the precision ran out. */
  readonly isShortOfBits: boolean;
}

/** What the solver needs to know of the problem. */
export interface NestedProblem {
  /** Whether `order` eigenvalues within 2^radius of the centre need not be told apart. */
  isSettled(place: BlockState, order: number, radius: number): boolean;
  /** Called for each block that is split no further. */
  onLeaf(leaf: LeafState): void;
}

const shiftedDown = (x: Long, planes: number): Long => mapParts(x, (part) => part.shifted(planes));

const addPoints = (a: Complex<BigFloat>, b: Complex<BigFloat>): Complex<BigFloat> => ({
  re: addDyadics(a.re, b.re),
  im: addDyadics(a.im, b.im),
});

/** The place of a block, after a similarity. */
function magnified(place: BlockState, { growth }: Noise, gap = Infinity): BlockState {
  const { noise, uncertainty } = place;
  return { ...place, noise: noise + growth, uncertainty: uncertainty + growth, gap: Math.min(place.gap, gap) };
}

/** A division of a block whose entries start just below plane `unit`, with log₂ of each part's gap. */
interface Split {
  readonly division: Division;
  readonly unit: number;
  readonly parts: readonly { block: NestedBlock; gap: number; noise: Noise }[];
  /** Whether the block was known to fewer bits than float64 has, so that a later pass must split it anew. */
  readonly isRough: boolean;
}

/** A round flattens a block, or gives the smaller blocks that it splits into. A leaf has none. */
type Outcome = "flattened" | Kept<Long>[];

/** A matrix, or a block that was split from one, with all that has been found out about it. */
export class NestedBlock {
  /** The block as the last pass gave it, and the same after the similarities and less `shift` times I. */
  #given: Kept<Long> | undefined;
  #current: Kept<Long> | undefined;
  #shift: Complex<BigFloat> = { re: DYADIC_ZERO, im: DYADIC_ZERO };
  /** The similarities in order, with log₂ of the size and of the last rounding of the block that each is applied to. */
  readonly #flattenings: { flattening: Flattening; noise: Noise; size: number; rounding: number }[] = [];
  /** How the last pass ended: in a split, whose vectors are known to so many bits, or in a leaf. */
  #split: (Split & { bits: number }) | undefined;
  #leaf: Solution | undefined;
  /** The errors of the block after its similarities. */
  #noise: Noise;
  readonly #isHermitian: boolean;

  constructor(isHermitian: boolean, noise = EVEN_NOISE) {
    this.#isHermitian = isHermitian;
    this.#noise = noise;
  }

  /** Whether some block had to be flattened. */
  isDefective(): boolean {
    return this.#flattenings.length > 0 || (this.#split?.parts.some(({ block }) => block.isDefective()) ?? false);
  }

  /** One pass. `block` must agree with that of the pass before, as far as the noise of that went. */
  refine(block: Kept<Long>, outer: BlockState, problem: NestedProblem): void {
    let place = outer;
    const [earlier, before] = [this.#given, this.#current];
    let term = block;
    if (earlier && before) {
      term = scoped(() => keepParts(exactSum(block(), -1, earlier())));
      for (const step of this.#flattenings) {
        term = scoped(() => step.flattening.pass(term(), place.rounding));
        step.rounding = place.rounding;
        place = magnified(place, step.noise);
      }
      term = scoped(() => keepParts(exactSum(before(), 1, term())));
    }
    [this.#given, this.#current, this.#leaf] = [block, term, undefined];
    let outcome = scoped(() => this.#round(place, problem));
    // `#advance` bounds the number of similarities.
    while (outcome === "flattened") {
      place = magnified(place, this.#noise);
      outcome = scoped(() => this.#round(place, problem));
    }
    for (const [k, { block: part, gap, noise }] of this.#split?.parts.entries() ?? [])
      part.refine(outcome[k], magnified(this.#placed(place), noise, gap), problem);
  }

  /** The eigenvalues and vectors that the last pass has reached. The vectors may lack `unused` of its bits. */
  solution(unused: number): Solution {
    const split = this.#split;
    const kept = (bits: number): number => Math.max(bits - unused, Math.min(bits, ROUND_BITS));
    const inner = split
      ? split.division.solution(
          split.parts.map(({ block }) => block.solution(unused)),
          kept(split.bits),
        )
      : this.#leaf;
    if (!inner) throw new Error("there has been no pass");
    return this.#flattenings.reduceRight(
      (solution, { flattening, size, rounding }) => flattening.solution(solution, kept(size - rounding)),
      inner,
    );
  }

  /** The place of the block, once it is shifted. */
  #placed(outer: BlockState): BlockState {
    return { ...outer, centre: addPoints(outer.centre, this.#shift) };
  }

  /** Goes on with the split of the last pass, or else splits or flattens the block anew, or leaves it as it is. */
  #round(outer: BlockState, problem: NestedProblem): Outcome {
    const whole = this.#current!();
    const { rows: order, width } = whole.re;
    const earlier = this.#split;
    this.#split = undefined;
    const blocks = earlier && !earlier.isRough && this.#divide(earlier, whole, outer.rounding);
    if (blocks) return blocks;

    const bottom = planeFor(-outer.rounding, whole.re);
    const mean = meanOf(whole, bottom);
    const place = { ...outer, centre: addPoints(this.#placed(outer).centre, mean) };
    const { b, shift, size } = centred(whole, mean);
    const isOpen = order > 1 && !problem.isSettled(place, order, Math.max(size, place.noise) + Math.log2(order) + 1);
    const isShortOfBits = isOpen && size < place.noise + (this.#isHermitian ? HERMITIAN_BITS : ROUND_BITS);
    if (isOpen && !isShortOfBits) {
      this.#shift = addPoints(this.#shift, shift);
      this.#current = keepParts(b);
      // The radii may make it impossible to split an uncertain block, so it gets fewer tries.
      for (let start = 0; start < (place.uncertainty > -Infinity ? 2 : MOST_STARTS); start++) {
        const outcome = this.#advance(b, place, start);
        if (outcome) return outcome;
      }
    }
    problem.onLeaf({ ...place, order, isShortOfBits });
    const exact = shift === mean ? b : lessMean(whole, mean);
    const coupling = order > 1 ? keepParts(planesBetween(exact, -Infinity, bottom)) : undefined;
    this.#leaf = leafSolution({ order, centre: place.centre, coupling }, !b.im, width);
    return [];
  }

  /** Refines a split of B, and keeps it unless that stalls. Returns the smaller blocks. */
  #divide(split: Split, b: Long, rounding: number): Kept<Long>[] | undefined {
    const { division, unit } = split;
    const used = shiftedDown(planesBetween(b, -Infinity, planeFor(-rounding, b.re)), -unit);
    const blocks = scoped(() => division.refine(used, -b.re.width * unit - rounding));
    if (blocks) this.#split = { ...split, bits: log2PeakOf(b) - rounding };
    return blocks?.map((block) => () => shiftedDown(block(), unit));
  }

  /** The blocks that a division of B is to give. Its gaps are in units of 2^scale. */
  #partsOf({ division, gaps, isHermitian }: Candidate, b: Long, scale: number): Split["parts"] {
    // A unitary basis leaves the errors as they are.
    const noises = isHermitian
      ? gaps.map(() => EVEN_NOISE)
      : division.changes(sampleOf(this.#noise, b)).map((image) => noiseAfter(this.#noise, image));
    return noises.map((noise, k) => ({ block: new NestedBlock(isHermitian, noise), gap: gaps[k] + scale, noise }));
  }

  /** Splits or flattens B. Undefined if neither is possible. */
  #advance(b: Long, { noise, rounding, uncertainty }: BlockState, start: number): Outcome | undefined {
    const { width } = b.re;
    const isHermitian = this.#isHermitian;
    const unit = topPlane(log2PeakOf(b), width) - 1;
    const scale = -width * unit;
    return onMatrix(roundedParts(float64, b, unit), (a) => {
      const size = log2Largest(a.field, a.entries()) + scale;
      const form = shortSchur(a, isHermitian, start);
      if (!form) return undefined;
      const exponents = isHermitian
        ? [0]
        : flatteningExponents(form, Math.max(size + 2 - Q_PLANES * width, uncertainty) - scale);
      const spread = -Math.min(...exponents);
      const limit = Math.min(size - uncertainty - 2, size - noise - HERMITIAN_BITS / 2);
      const blocks = firstDivision(shiftedDown(b, -unit), form, { isHermitian, limit, spread }, (candidate) => {
        const parts = this.#partsOf(candidate, b, scale);
        const isRough = size - noise < ROUGH_BITS;
        return this.#divide({ division: candidate.division, unit, parts, isRough }, b, rounding);
      });
      // A useful similarity uses up a bit or more, so a block of p bits gets at most p of them.
      if (blocks || !(spread >= 1) || this.#flattenings.length > size - rounding) return blocks;
      this.#noise = noiseAfter(this.#noise, flattenedShort(sampleOf(this.#noise, b), form.q, exponents));
      const flattening = new Flattening(form.q, exponents, width);
      this.#current = flattening.pass(b, rounding);
      this.#flattenings.push({ flattening, noise: this.#noise, size, rounding });
      return "flattened";
    });
  }
}
