import type { RealArithmetic } from "../arithmetic.js";
import type { BlockOperation, Bulk, Store, Vector } from "./bulk.js";
import { blockOperations } from "./defaults.js";

/** The default for a real arithmetic: values in an array, and loops of scalar operations. */
export function arrayBulk<T>(real: RealArithmetic<T>): Bulk<T, T> {
  const { add, sub, mul, isZero, zero } = real;
  const cells = (store: Store<T>): T[] => store as unknown as T[];
  const read = (x: Vector<T>, i: number): T => cells(x.store)[x.at + i * x.step];
  const write = (x: Vector<T>, i: number, value: T): void => void (cells(x.store)[x.at + i * x.step] = value);
  const vectors: Omit<Bulk<T, T>, BlockOperation> = {
    allocate: (length) => new Array<T>(length).fill(zero) as unknown as Store<T>,
    get: (store, index) => cells(store)[index],
    set: (store, index, value) => void (cells(store)[index] = value),
    dot(x, y) {
      let sum = zero;
      for (let i = 0; i < x.length; i++) sum = add(sum, mul(read(x, i), read(y, i)));
      return sum;
    },
    axpy(a, x, y) {
      if (isZero(a)) return;
      for (let i = 0; i < x.length; i++) write(y, i, add(read(y, i), mul(a, read(x, i))));
    },
    scale(a, x) {
      for (let i = 0; i < x.length; i++) write(x, i, mul(a, read(x, i)));
    },
    copy(x, y) {
      for (let i = 0; i < x.length; i++) write(y, i, read(x, i));
    },
    swap(x, y) {
      for (let i = 0; i < x.length; i++) {
        const held = read(x, i);
        write(x, i, read(y, i));
        write(y, i, held);
      }
    },
    rotate(x, y, c, s) {
      for (let i = 0; i < x.length; i++) {
        const u = read(x, i);
        const v = read(y, i);
        write(x, i, add(mul(c, u), mul(s, v)));
        write(y, i, sub(mul(c, v), mul(s, u)));
      }
    },
    largest(x) {
      const sizes = Array.from({ length: x.length }, (_, i) => real.log2(read(x, i)));
      return sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
    },
    addProducts(sign, x, y, z) {
      for (let i = 0; i < x.length; i++) write(z, i, (sign < 0 ? sub : add)(read(z, i), mul(read(x, i), read(y, i))));
    },
  };
  return { ...vectors, ...blockOperations(real, vectors) };
}
