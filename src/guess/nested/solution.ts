// The nested solver's guess for one block, and how it is assembled from the guesses for the block's parts.
import { scoped } from "../../kernel/heap.js";
import { type Layout, matrixOfFrame, uniformLayout, columnCount } from "../../matrix/frame.js";
import { keep, keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { vectorsOf } from "../../matrix/long/frame.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { log2PeakOf, type Long, placeRows, zerosWithRoom } from "../../matrix/long/long.js";
import { scaleLines, scaleParts } from "../../matrix/long/scale.js";
import type { Complex } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { Splitting } from "../solve/split.js";
import { bottomOf, divideLong, planeFor } from "./long.js";
import type { Short } from "./short.js";

/** Each product keeps Y·X within about 2^−INVERSE_BITS of I, if no column of X is longer than one. */
const INVERSE_BITS = 14;
/** Vectors that are too short by no more than this many bits are left as they are. */
const MOST_UNSCALED = 6;

/** A subspace that is split no further. The matrix acts on it as centre·I + coupling; order one has no coupling. */
export interface Leaf {
  readonly order: number;
  readonly centre: Complex<BigFloat>;
  readonly coupling?: Kept<Long>;
}

/**
 * A frame X whose vectors belong to the leaves in order, and Y ≈ X⁻¹. If `layout.conjugates` is set, Y is the inverse
 * of the real frame itself, not of the complex vectors.
 */
export interface Solution {
  readonly layout: Layout;
  readonly reals: readonly Leaf[];
  readonly pairs: readonly Leaf[];
  readonly x: Kept<Fixed>;
  /** Computes Y, with Y·X nearer to I by so many bits than a proof needs. */
  readonly y: (spare: number) => Long;
}

/** X = I, for a block that is one leaf. */
export function leafSolution(leaf: Leaf, isReal: boolean, width: number): Solution {
  const layout = uniformLayout(leaf.order, isReal);
  const x = (): Fixed => Fixed.zeros(leaf.order, columnCount(layout), 0, 0, width).fill((i, j) => (i === j ? 1n : 0n));
  return { layout, reals: isReal ? [leaf] : [], pairs: isReal ? [] : [leaf], x, y: () => matrixOfFrame(x(), layout) };
}

/** The binary places to which Y is kept, beside a factor of this order. */
export function inverseBits({ re }: Long, spare: number): number {
  return INVERSE_BITS + spare + 2 * Math.log2(re.rows);
}

/** Runs `work` in a scope of its own, and copies its result into the current one. */
export function computed(work: () => Long): Long {
  return scoped(() => keepParts(work()))();
}

/** A way to split a block B into smaller ones, whose entries can be refined again and again. */
export interface Division {
  /**
   * The smaller blocks, for a B whose entries start in plane 1 and may be changed by about 2^−bits. It goes on from the
   * last call. Undefined if the subspaces are too close for the iteration to converge.
   */
  refine(b: Long, bits: number): Kept<Long>[] | undefined;
  /** What a small change of B does to each smaller block. */
  changes(change: Short): Short[];
  /** The solution for B, from one for each smaller block. X is kept to so many bits. */
  solution(parts: readonly Solution[], bits: number): Solution;
}

/**
 * The solution whose vectors are those of `frame`, scaled by powers of two to entries of about one and kept down to
 * plane `bottom`. The vectors of a leaf share one factor, which leaves its coupling as it is. A proof counts the same
 * absolute error in every vector, so a short one would need a higher precision.
 */
export function normalized(
  leaves: Omit<Solution, "x" | "y">,
  frame: Fixed,
  y: Solution["y"],
  bottom: number,
): Solution {
  const { layout } = leaves;
  const exponents: number[] = [];
  for (const { order } of [...leaves.reals, ...leaves.pairs]) {
    const size = log2PeakOf(vectorsOf(frame, layout, exponents.length, order));
    exponents.push(...Array<number>(order).fill(size > -Infinity ? -Math.ceil(size) : 0));
  }
  const [least, most] = [Math.min(...exponents), Math.max(...exponents)];
  if (least >= 0 && most <= MOST_UNSCALED) return { ...leaves, x: keep(frame.planes(frame.top, bottom)), y };
  const columns = [...exponents, ...exponents.slice(layout.reals)];
  const rows = layout.conjugates ? columns : exponents;
  return {
    ...leaves,
    x: keep(scaleLines(frame, "columns", columns, bottom).scaled),
    // The scaling magnifies the entries of Y·X − I by its condition number.
    y: (spare) => computed(() => scaleParts(y(spare + most - least), "rows", rows, -1, Infinity)),
  };
}

/** The leaves of several solutions in order, and their layout. */
export function joinedLeaves(parts: readonly Solution[], conjugates: boolean): Omit<Solution, "x" | "y"> {
  const sum = (kind: "reals" | "pairs"): number => parts.reduce((total, { layout }) => total + layout[kind], 0);
  return {
    layout: { reals: sum("reals"), pairs: sum("pairs"), conjugates },
    reals: parts.flatMap(({ reals }) => reals),
    pairs: parts.flatMap(({ pairs }) => pairs),
  };
}

/** The solution for B, from a frame V that block diagonalizes it and a solution for each block. X has so many bits. */
export function assembled(
  keptFrame: Kept<Fixed>,
  { layout: outer, subspaces }: Pick<Splitting<number>, "layout" | "subspaces">,
  parts: readonly Solution[],
  bits: number,
): Solution {
  const leaves = joinedLeaves(parts, outer.conjugates);
  const { layout } = leaves;
  let [nextReal, nextPair] = [0, layout.reals];
  const pieces = parts.map(({ layout: inner, y }, k) => {
    const piece = { ...subspaces[k], ...inner, y, real: nextReal, pair: nextPair };
    nextReal += inner.reals;
    nextPair += inner.pairs;
    return piece;
  });
  // X = V·M, where M is block diagonal but for the order of its columns. So Y = M⁻¹·V⁻¹.
  const x = scoped(() => {
    const frame = keptFrame();
    const product = Fixed.zeros(frame.rows, columnCount(layout), -1, planeFor(bits, frame), frame.width);
    pieces.forEach(({ at, size, reals, pairs, real, pair }, k) => {
      const [g, m, inner] = [vectorsOf(frame, outer, at, size), parts[k].x(), parts[k].layout];
      if (reals > 0) addLongProduct(vectorsOf(product, layout, real, reals), 1, g, vectorsOf(m, inner, 0, reals));
      if (pairs > 0) addLongProduct(vectorsOf(product, layout, pair, pairs), 1, g, vectorsOf(m, inner, reals, pairs));
    });
    return keep(product);
  });
  const y = (spare: number): Long =>
    computed(() => {
      const inverses = pieces.map((piece) => piece.y(spare));
      const v = matrixOfFrame(keptFrame(), outer);
      const last = Math.max(0, ...inverses.map(bottomOf));
      const inverse = zerosWithRoom(v, Math.max(0, ...inverses.map(log2PeakOf)), last);
      pieces.forEach(({ at, size, reals, pairs, conjugates, real, pair }, k) => {
        const { re, im } = inverses[k];
        const all = { from: 0, count: size };
        if (conjugates || !im) {
          placeRows(re, { from: 0, count: reals }, inverse.re, [real, at]);
          placeRows(re, { from: reals, count: pairs }, inverse.re, [pair, at]);
          placeRows(re, { from: reals + pairs, count: pairs }, inverse.re, [pair + layout.pairs, at]);
        } else if (inverse.im) {
          placeRows(re, all, inverse.re, [pair, at]);
          placeRows(im, all, inverse.im, [pair, at]);
        } else {
          // On a real frame, S + iT acts as [S T; −T S].
          placeRows(re, all, inverse.re, [pair, at]);
          placeRows(im, all, inverse.re, [pair, at + outer.pairs]);
          placeRows(im, { ...all, sign: -1 }, inverse.re, [pair + layout.pairs, at]);
          placeRows(re, all, inverse.re, [pair + layout.pairs, at + outer.pairs]);
        }
      });
      return divideLong(inverse, "right", v, inverseBits(v, spare)).quotient;
    });
  return { ...leaves, x, y };
}
