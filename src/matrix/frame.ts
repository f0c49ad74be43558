// Eigenvectors and eigenvalues are kept in real matrices, called frames, with the columns [real | re | im]:
// first the real vectors, then the real parts of the complex ones, then their imaginary parts.
import type { Parts } from "./parts.js";

/** How a frame's columns make up vectors. Vector j has its real part in column j, any imaginary one in j + pairs. */
export interface Layout {
  readonly reals: number;
  readonly pairs: number;
  /** Whether each complex vector stands for its conjugate too, as it may for a real matrix. Otherwise reals = 0. */
  readonly conjugates: boolean;
}

/** The layout of `count` real vectors, or of `count` complex ones that stand for themselves alone. */
export function uniformLayout(count: number, isReal: boolean): Layout {
  return isReal ? { reals: count, pairs: 0, conjugates: true } : { reals: 0, pairs: count, conjugates: false };
}

/** The number of real columns. */
export function columnCount(layout: Layout): number {
  return layout.reals + 2 * layout.pairs;
}

/** The one or two columns of vector j. */
export function columnsOf(layout: Layout, j: number): number[] {
  return j < layout.reals ? [j] : [j, j + layout.pairs];
}

/** One of the eigenpairs that a frame stands for: its vector `index`, or the conjugate of that. */
export interface VectorRef {
  readonly index: number;
  readonly conjugated: boolean;
}

/** Every eigenpair that a frame stands for, the conjugates last. */
export function vectorRefsOf({ reals, pairs, conjugates }: Layout): VectorRef[] {
  return Array.from({ length: reals + (conjugates ? 2 : 1) * pairs }, (_, k) =>
    k < reals + pairs ? { index: k, conjugated: false } : { index: k - pairs, conjugated: true },
  );
}

/** A matrix, dense or fixed-point, that gives views of ranges of its columns. */
export interface Sliceable<M> {
  readonly cols: number;
  columns(first: number, count: number): M;
}

/** The matrix to invert: the real frame itself if the layout has `conjugates`, else its complex vectors. */
export function matrixOfFrame<M extends Sliceable<M>>(frame: M, layout: Layout): Parts<M> {
  if (layout.conjugates) return { re: frame, im: null };
  return { re: frame.columns(0, layout.pairs), im: frame.columns(layout.pairs, layout.pairs) };
}

/** The real products c += sign·a·x that add A·X to the frame C. A complex A needs frames of complex vectors only. */
export function productTerms<M extends Sliceable<M>>(c: M, a: Parts<M>, x: M): { c: M; sign: 1 | -1; a: M; x: M }[] {
  const whole = { c, sign: 1 as const, a: a.re, x };
  if (!a.im) return [whole];
  const half = x.cols / 2;
  return [
    whole,
    { c: c.columns(0, half), sign: -1, a: a.im, x: x.columns(half, half) },
    { c: c.columns(half, half), sign: 1, a: a.im, x: x.columns(0, half) },
  ];
}
