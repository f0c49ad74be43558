// Frames in a rounded arithmetic: see frame.ts.
import type { Complex } from "../scalar/complex.js";
import { Dense } from "./dense.js";
import { type Layout, productTerms, type VectorRef } from "./frame.js";
import type { Parts } from "./parts.js";

/** Entry i of one of a frame's vectors. */
export function entryOf<R>(frame: Dense<R>, layout: Layout, { index, conjugated }: VectorRef, i: number): Complex<R> {
  const { real } = frame.field;
  const im = index < layout.reals ? real.zero : frame.get(i, index + layout.pairs);
  return { re: frame.get(i, index), im: conjugated ? real.neg(im) : im };
}

/** A·X, as a frame. */
export function multiplyFrame<R>(a: Parts<Dense<R>>, x: Dense<R>): Dense<R> {
  const product = Dense.zeros(x.field, a.re.rows, x.cols);
  for (const term of productTerms(product, a, x)) x.field.bulk.gemm(term.sign, term.a, term.x, term.c);
  return product;
}

/** The frame of real vectors, or of complex ones, with these parts. */
export function frameOfParts<R>({ re, im }: Parts<Dense<R>>): Dense<R> {
  if (!im) return re;
  const frame = Dense.zeros(re.field, re.rows, 2 * re.cols);
  frame.columns(0, re.cols).assign(re);
  frame.columns(re.cols, re.cols).assign(im);
  return frame;
}
