// Whole vectors of a fixed-point frame.
import { addDyadics, type BigFloat } from "../../scalar/exact/dyadic.js";
import { addUp, type Magnitude } from "../../scalar/magnitude.js";
import { type Layout, matrixOfFrame, uniformLayout, type VectorRef, columnCount } from "../frame.js";
import { Fixed } from "./fixed.js";
import type { Long } from "./long.js";
import { addProduct, innerProduct, roomForProduct } from "./product.js";

/** Some vectors in fixed point. */
export interface FixedFrame {
  readonly frame: Fixed;
  readonly layout: Layout;
}

/** An exact copy of these vectors, as real vectors if they all are, and otherwise as complex ones. */
export function gatherVectors({ frame, layout }: FixedFrame, refs: readonly VectorRef[]): FixedFrame {
  const k = refs.length;
  const gathered = uniformLayout(
    k,
    refs.every(({ index }) => index < layout.reals),
  );
  const source = frame.trimmed();
  // The extra plane on top takes any carry from the additions.
  const copy = Fixed.zeros(frame.rows, columnCount(gathered), source.top - 1, source.bottom, frame.width);
  refs.forEach(({ index, conjugated }, j) => {
    copy.columns(j, 1).add(source.columns(index, 1));
    if (index >= layout.reals) copy.columns(j + k, 1).add(source.columns(index + layout.pairs, 1), conjugated ? -1 : 1);
  });
  return { frame: copy.trimmed(), layout: gathered };
}

/** XᴴX down to plane `bottom`, for a uniform layout, as a frame of that layout; `error` bounds each real entry's. */
export function gramMatrix({ frame, layout }: FixedFrame, bottom: number): { gram: Fixed; error: Magnitude } {
  const x = frame.trimmed();
  const gram = roomForProduct(layout.reals + layout.pairs, x.cols, { re: x, im: null }, x, bottom);
  const { re: u, im: v } = matrixOfFrame(x, layout);
  // (U − iV)ᵀ(U + iV) = UᵀU + VᵀV + i(UᵀV − VᵀU).
  const errors = [addProduct(gram, 1, u, x, true)];
  if (v) {
    errors.push(addProduct(gram.columns(0, v.cols), 1, v, v, true));
    errors.push(addProduct(gram.columns(v.cols, v.cols), -1, v, u, true));
  }
  return { gram, error: errors.reduce(addUp) };
}

/** Re xᴴy for vector j of two frames of one layout, down to plane `bottom`. */
export function realInnerProduct(
  x: Fixed,
  y: Fixed,
  layout: Layout,
  j: number,
  bottom: number,
): { value: BigFloat; error: Magnitude } {
  const re = innerProduct(x.columns(j, 1), y.columns(j, 1), bottom);
  if (j < layout.reals) return re;
  const im = innerProduct(x.columns(j + layout.pairs, 1), y.columns(j + layout.pairs, 1), bottom);
  return { value: addDyadics(re.value, im.value), error: addUp(re.error, im.error) };
}

/** A view of `count` vectors of a frame from vector `first` on, which are all real or all complex. */
export function vectorsOf(frame: Fixed, { reals, pairs }: Layout, first: number, count: number): Long {
  if (first < 0 || first + count > (first < reals ? reals : reals + pairs)) throw new Error("vectors of both kinds");
  return { re: frame.columns(first, count), im: first < reals ? null : frame.columns(first + pairs, count) };
}
