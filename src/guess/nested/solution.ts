// The nested solver's guess for one block, and how it is assembled from the guesses for the block's parts.
import { scoped } from "../../kernel/heap.js";
import { type Layout, matrixOfFrame, uniformLayout, columnCount } from "../../matrix/frame.js";
import { keep, keepParts, type Kept } from "../../matrix/long/copies.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { vectorsOf } from "../../matrix/long/frame.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { log2PeakOf, type Long, placeRows, zerosWithRoom } from "../../matrix/long/long.js";
import { addFrameProduct } from "../../matrix/long/product.js";
import { scaleLines, scaleParts } from "../../matrix/long/scale.js";
import type { Complex } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { Splitting } from "../solve/split.js";
import { divideLong, planeFor } from "./long.js";

/** Each product keeps Y·X within about 2^−INVERSE_BITS of I, if no column of X is longer than one. */
const INVERSE_BITS = 24;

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
  readonly y: Kept<Long>;
}

/** X = I, for a block that is one leaf. */
export function leafSolution(leaf: Leaf, isReal: boolean, width: number): Solution {
  const layout = uniformLayout(leaf.order, isReal);
  const x = (): Fixed => Fixed.zeros(leaf.order, columnCount(layout), 0, 0, width).fill((i, j) => (i === j ? 1n : 0n));
  return { layout, reals: isReal ? [leaf] : [], pairs: isReal ? [] : [leaf], x, y: () => matrixOfFrame(x(), layout) };
}

function inverseBits({ re }: Long): number {
  return INVERSE_BITS + 2 * Math.log2(re.rows);
}

/**
 * A similarity V = Q·diag(2^exponents) that brings a block nearer to normal. Q has few planes, and is well conditioned.
 */
export interface Flattening {
  readonly q: Kept<Long>;
  readonly exponents: readonly number[];
}

/** The solution for B, from that for V⁻¹BV. X is kept down to plane `bottom`. */
export function transformed(inner: Solution, { q: restore, exponents }: Flattening, bottom: number): Solution {
  return scoped(() => {
    const q = restore();
    const x = Fixed.zeros(q.re.rows, columnCount(inner.layout), -3, bottom, q.re.width);
    addFrameProduct(x, q, scaleLines(inner.x(), "rows", exponents, bottom).scaled);
    const y = scaleParts(inner.y(), "columns", exponents, -1, planeFor(inverseBits(q), q.re));
    return { ...inner, x: keep(x), y: keepParts(divideLong(y, "right", q, inverseBits(q))) };
  });
}

/** The solution for B, from a frame V that block diagonalizes it and a solution for each block. */
export function assembled(
  frame: Fixed,
  { layout: outer, subspaces }: Pick<Splitting<number>, "layout" | "subspaces">,
  parts: readonly Solution[],
  bottom: number,
): Solution {
  const { rows: n, width } = frame;
  const sum = (kind: "reals" | "pairs"): number => parts.reduce((total, { layout }) => total + layout[kind], 0);
  const layout = { reals: sum("reals"), pairs: sum("pairs"), conjugates: outer.conjugates };
  const v = matrixOfFrame(frame, outer);
  const x = Fixed.zeros(n, columnCount(layout), -2, bottom, width);
  // X = V·M, where M is block diagonal but for the order of its columns. So Y = M⁻¹·V⁻¹.
  const inverses = parts.map(({ y }) => y());
  const last = Math.max(...inverses.flatMap(({ re, im }) => [re.bottom, im?.bottom ?? 0]));
  const inverse = zerosWithRoom(v, Math.max(0, ...inverses.map(log2PeakOf)), last);
  let [real, pair] = [0, layout.reals];
  parts.forEach((part, k) => {
    const { at, size } = subspaces[k];
    const { reals, pairs, conjugates } = part.layout;
    const [g, m, { re, im }] = [vectorsOf(frame, outer, at, size), part.x(), inverses[k]];
    if (reals > 0) addLongProduct(vectorsOf(x, layout, real, reals), 1, g, vectorsOf(m, part.layout, 0, reals));
    if (pairs > 0) addLongProduct(vectorsOf(x, layout, pair, pairs), 1, g, vectorsOf(m, part.layout, reals, pairs));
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
    real += reals;
    pair += pairs;
  });
  return {
    layout,
    reals: parts.flatMap(({ reals }) => reals),
    pairs: parts.flatMap(({ pairs }) => pairs),
    x: keep(x),
    y: keepParts(divideLong(inverse, "right", v, inverseBits(v))),
  };
}
