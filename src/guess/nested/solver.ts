// Diagonalizes any matrix with float64 factorizations alone. A block is shifted to a zero trace and rescaled, which
// magnifies its spectrum. If that now splits, the subspaces are refined and each block is solved in the same way.
// If not, the block is brought nearer to normal by a similarity, and tried again. Each round gains about 45 bits.
import { scoped } from "../../kernel/heap.js";
import { type Dense, onMatrix } from "../../matrix/dense.js";
import { longOfDense, roundedParts } from "../../matrix/long/convert.js";
import { keep, keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed, topPlane } from "../../matrix/long/fixed.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { addLong, log2PeakOf, type Long, placeRows, zerosWithRoom } from "../../matrix/long/long.js";
import { scaleParts } from "../../matrix/long/scale.js";
import { mapParts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import type { Complex } from "../../scalar/complex.js";
import { addDyadics, type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";
import { flatteningExponents } from "../solve/flatten.js";
import { splitSchur } from "../solve/split.js";
import { decouple } from "./decouple.js";
import { shortSchur } from "./float64-schur.js";
import { divideLong, planeFor } from "./long.js";
import { assembled, type Flattening, leafSolution, type Solution, transformed } from "./solution.js";

/** log₂ of the error growth that a split may cause. If a split's refinement fails, the next limit is tried. */
const SPLIT_LIMITS = [26, 16, 8];
/** The Schur forms of one block that are tried before it is left as it is. */
const MOST_STARTS = 8;
/** The planes to which a Schur basis is rounded. */
const Q_PLANES = 2;
/** A flattening whose scale factors differ by more than this many bits is about as strong as float64 allows. */
const FULL_SPREAD = 28;
/** A round can use up about 53 bits, so a block that is known to fewer than these is left as it is. */
export const ROUND_BITS = 72;

/** The position and the accuracy of a block. All but `centre` are log₂ of sizes, in the whole matrix's units. */
export interface BlockState {
  /** The sum of the shifts that have been subtracted from the block's diagonal. */
  readonly centre: Complex<BigFloat>;
  /** The errors in the entries, from rounding and from uncertain input. */
  readonly noise: number;
  readonly uncertainty: number;
  /** The distance to the eigenvalues of other blocks. */
  readonly gap: number;
}

/** What the solver needs to know of the problem. */
export interface NestedProblem {
  readonly isHermitian: boolean;
  /** Whether `order` eigenvalues within 2^radius of the centre need not be told apart. */
  isSettled(place: BlockState, order: number, radius: number): boolean;
  /** Called for each block that is split no further, with its order. */
  onLeaf(order: number): void;
}

type Round = { solution: Solution } | { flattening: Flattening; block: Kept<Long>; place: BlockState };

/** A copy of B less its mean eigenvalue, down to plane `bottom`, and that mean. */
function centred(b: Long, bottom: number): { shifted: Long; mean: Complex<BigFloat> } {
  const { rows: n, width } = b.re;
  const shifted = addLong(zerosWithRoom(b, log2PeakOf(b) + 2, bottom), b);
  const mean = mapParts(shifted, (part) => {
    let trace = 0n;
    for (let i = 0; i < n; i++) trace += part.get(i, i).mantissa;
    const mantissa = trace / BigInt(n);
    scoped(() => {
      const entry = Fixed.zeros(1, 1, part.top, bottom, width).fill(() => mantissa);
      for (let i = 0; i < n; i++) placeRows(entry, { from: 0, count: 1, sign: -1 }, part, [i, i]);
    });
    part.carry(part.top, bottom);
    return { mantissa, exponent: -width * bottom };
  });
  return { shifted, mean: { re: mean.re, im: mean.im ?? DYADIC_ZERO } };
}

/** One pass over a matrix, at one working precision. */
export class NestedSolver {
  /** Whether the precision ran out on a block that was not settled, and whether some block had to be flattened. */
  isShortOfBits = false;
  isDefective = false;

  constructor(private readonly problem: NestedProblem) {}

  solve(whole: Kept<Long>, start: BlockState): Solution {
    const undo: ((inner: Solution) => Solution)[] = [];
    // Each similarity raises the noise by a bit or more, and a noisy block is a leaf.
    for (let [block, place] = [whole, start]; ;) {
      const { round, bottom } = scoped(() => this.round(block(), place));
      if ("solution" in round) return undo.reduceRight((inner, step) => step(inner), round.solution);
      const { flattening } = round;
      undo.push((inner) => transformed(inner, flattening, bottom));
      ({ block, place } = round);
    }
  }

  /** `bottom` is the last plane of the block's vectors. */
  private round(block: Long, outer: BlockState): { round: Round; bottom: number } {
    const { rows: order, width } = block.re;
    const { shifted: b, mean } = centred(block, planeFor(-outer.noise, block.re));
    const centre = { re: addDyadics(outer.centre.re, mean.re), im: addDyadics(outer.centre.im, mean.im) };
    const place = { ...outer, centre };
    const size = log2PeakOf(b);
    const radius = Math.max(size, place.noise) + Math.log2(order) + 1;
    if (order > 1 && !this.problem.isSettled(place, order, radius)) {
      const bottom = planeFor(size - place.noise, b.re);
      if (size < place.noise + ROUND_BITS) this.isShortOfBits = true;
      else {
        // The radii may make it impossible to split an uncertain block, so it gets fewer tries.
        for (let start = 0; start < (place.uncertainty > -Infinity ? 2 : MOST_STARTS); start++) {
          const round = this.advance(b, place, topPlane(size, width) - 1, bottom, start);
          if (round) return { round, bottom };
        }
      }
    }
    this.problem.onLeaf(order);
    const leaf = { order, centre, coupling: order > 1 ? keepParts(b) : undefined };
    return { round: { solution: leafSolution(leaf, !b.im, width) }, bottom: 0 };
  }

  /** Splits or flattens B, whose entries start just below plane `unit`. Undefined if neither is possible. */
  private advance(b: Long, place: BlockState, unit: number, bottom: number, start: number): Round | undefined {
    const { width } = b.re;
    const scale = -width * unit;
    return onMatrix(roundedParts(float64, b, unit), (a) => {
      const size = log2Largest(a.field, a.entries());
      const form = shortSchur(a, this.problem.isHermitian, start);
      if (!form) return undefined;
      const exponents = this.problem.isHermitian
        ? [0]
        : flatteningExponents(form, Math.max(size + 2 - Q_PLANES * width, place.uncertainty - scale));
      const spread = -Math.min(...exponents);
      for (const limit of SPLIT_LIMITS) {
        const split = scoped(() => {
          // For p bits a split costs about p² and a flattening about p. So where a strong flattening is possible, a
          // split is accepted only if it is even.
          const splitting = splitSchur(
            form,
            Math.min(limit, size + scale - place.uncertainty - 2),
            spread > FULL_SPREAD,
          );
          if (!splitting) return "whole";
          const refined = decouple(
            mapParts(b, (part) => part.shifted(-unit)),
            splitting,
            scale - place.noise,
            this.problem.isHermitian,
          );
          if (!refined) return "stalled";
          const { decoupling, growth } = refined;
          const blocks = splitting.subspaces.map((span) =>
            keepParts(mapParts(decoupling.blockOn(span), (part) => part.shifted(unit))),
          );
          return { ...splitting, basis: keep(decoupling.basis), blocks, growth };
        });
        if (split === "whole") break;
        if (split === "stalled") continue;
        const parts = split.subspaces.map(({ gap }, k) =>
          this.solve(split.blocks[k], magnified(place, split.growth, gap + scale)),
        );
        return { solution: assembled(split.basis(), split, parts, bottom) };
      }
      return spread >= 1 ? this.flatten(b, place, form.q, exponents) : undefined;
    });
  }

  /** V⁻¹BV, for V = Q·D. */
  private flatten<T>(b: Long, place: BlockState, q: Dense<T, number>, exponents: readonly number[]): Round {
    const { rows: n, width, bottom } = b.re;
    this.isDefective = true;
    // Columns of length below one half fill two planes and no more.
    const whole = exponents.map((e) => Math.floor(e) + 2);
    exponents.forEach((e, j) => q.field.bulk.scale(q.field.from(2 ** (e - whole[j])), q.column(j)));
    const short = longOfDense(q, Q_PLANES, width);
    const product = zerosWithRoom(b, log2PeakOf(b) + Math.log2(n) + width, bottom);
    addLongProduct(product, 1, b, short);
    const turned = divideLong(product, "left", short, -place.noise);
    const block = scaleParts(scaleParts(turned, "columns", whole, 1, Infinity), "rows", whole, -1, bottom);
    return {
      flattening: { q: keepParts(short), exponents: whole },
      block: keepParts(block),
      place: magnified(place, -Math.min(...exponents), Infinity),
    };
  }
}

/** The place of a block, after a similarity that magnifies errors by 2^growth. */
function magnified({ centre, noise, uncertainty, gap: outer }: BlockState, growth: number, gap: number): BlockState {
  return { centre, noise: noise + growth, uncertainty: uncertainty + growth, gap: Math.min(outer, gap) };
}
