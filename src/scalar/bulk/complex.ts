// Real and imaginary parts are stored apart, so complex loops run at the speed of the base's own.
import type { RealArithmetic } from "../arithmetic.js";
import type { Complex } from "../complex.js";
import type { Block, Bulk, Store, Vector } from "./bulk.js";
import { blockOperations, type Operations } from "./defaults.js";

type Part = "re" | "im";

/** The store of the real or of the imaginary parts. */
export function partStore<R>(store: Store<Complex<R>>, part: Part): Store<R> {
  return (store as unknown as Complex<Store<R>>)[part];
}

function re<R>(x: Vector<Complex<R>>): Vector<R> {
  return { store: (x.store as unknown as Complex<Store<R>>).re, at: x.at, length: x.length, step: x.step };
}

function im<R>(x: Vector<Complex<R>>): Vector<R> {
  return { store: (x.store as unknown as Complex<Store<R>>).im, at: x.at, length: x.length, step: x.step };
}

function blockPart<R>(a: Block<Complex<R>>, part: Part): Block<R> {
  return { store: partStore(a.store, part), at: a.at, rows: a.rows, cols: a.cols, stride: a.stride };
}

/** The bulk operations of complex numbers over `real`. */
export function complexBulk<R>(real: RealArithmetic<R>, operations: Operations<Complex<R>>): Bulk<Complex<R>, R> {
  const { bulk } = real;
  const opposite = (sign: 1 | -1): 1 | -1 => (sign < 0 ? 1 : -1);
  type Matrix = Block<Complex<R>>;
  /** The real and imaginary parts of A enter with their own signs. */
  function multiply(
    name: "gemm" | "gemmAdjoint",
    sign: 1 | -1,
    imaginarySign: 1 | -1,
    a: Matrix,
    b: Matrix,
    c: Matrix,
  ): void {
    bulk[name](sign, blockPart(a, "re"), blockPart(b, "re"), blockPart(c, "re"));
    bulk[name](sign, blockPart(a, "re"), blockPart(b, "im"), blockPart(c, "im"));
    bulk[name](opposite(imaginarySign), blockPart(a, "im"), blockPart(b, "im"), blockPart(c, "re"));
    bulk[name](imaginarySign, blockPart(a, "im"), blockPart(b, "re"), blockPart(c, "im"));
  }
  const vectors: Omit<Bulk<Complex<R>, R>, "reflectLeft" | "reflectRight"> = {
    allocate: (length) => ({ re: bulk.allocate(length), im: bulk.allocate(length) }) as unknown as Store<Complex<R>>,
    get: (store, index) => ({
      re: bulk.get(partStore(store, "re"), index),
      im: bulk.get(partStore(store, "im"), index),
    }),
    set(store, index, value) {
      bulk.set(partStore(store, "re"), index, value.re);
      bulk.set(partStore(store, "im"), index, value.im);
    },
    dot: (x, y) => ({
      re: real.add(bulk.dot(re(x), re(y)), bulk.dot(im(x), im(y))),
      im: real.sub(bulk.dot(re(x), im(y)), bulk.dot(im(x), re(y))),
    }),
    axpy(a, x, y) {
      bulk.axpy(a.re, re(x), re(y));
      bulk.axpy(a.re, im(x), im(y));
      bulk.axpy(real.neg(a.im), im(x), re(y));
      bulk.axpy(a.im, re(x), im(y));
    },
    scale: (a, x) => bulk.rotate(re(x), im(x), a.re, real.neg(a.im)),
    copy(x, y) {
      bulk.copy(re(x), re(y));
      bulk.copy(im(x), im(y));
    },
    swap(x, y) {
      bulk.swap(re(x), re(y));
      bulk.swap(im(x), im(y));
    },
    rotate(x, y, c, s) {
      bulk.rotate(re(x), re(y), c, s);
      bulk.rotate(im(x), im(y), c, s);
    },
    largest(x) {
      const size = (part: Vector<R>, i: number): number => real.log2(bulk.get(part.store, part.at + i * part.step));
      const inReal = bulk.largest(re(x));
      const inImaginary = bulk.largest(im(x));
      return size(im(x), inImaginary) > size(re(x), inReal) ? inImaginary : inReal;
    },
    addProducts(sign, x, y, z) {
      bulk.addProducts(sign, re(x), re(y), re(z));
      bulk.addProducts(opposite(sign), im(x), im(y), re(z));
      bulk.addProducts(sign, re(x), im(y), im(z));
      bulk.addProducts(sign, im(x), re(y), im(z));
    },
    gemm: (sign, a, b, c) => multiply("gemm", sign, sign, a, b, c),
    gemmAdjoint: (sign, a, b, c) => multiply("gemmAdjoint", sign, opposite(sign), a, b, c),
  };
  const { reflectLeft, reflectRight } = blockOperations<Complex<R>>(operations, vectors);
  return { ...vectors, reflectLeft, reflectRight };
}
