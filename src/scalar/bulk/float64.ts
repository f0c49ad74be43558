import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import type { Bulk, Store } from "./bulk.js";

/** The kernel address of the first scalar of a float64 vector or block. */
export function addressOf(x: { readonly store: Store<number>; readonly at: number }): number {
  return (x.store as unknown as number) + x.at;
}

/** Float64 vectors live in the kernels' memory, and a store is an address there. */
export const float64Bulk: Bulk<number, number> = {
  allocate: (length) => allocate(length) as unknown as Store<number>,
  get: (store, index) => heap[(store as unknown as number) + index],
  set(store, index, value) {
    heap[(store as unknown as number) + index] = value;
  },
  dot: (x, y) => loops.dot(x.length, addressOf(x), x.step, addressOf(y), y.step),
  axpy(a, x, y) {
    if (a !== 0) loops.axpy(x.length, a, addressOf(x), x.step, addressOf(y), y.step);
  },
  scale: (a, x) => void loops.scale(x.length, a, addressOf(x), x.step),
  copy: (x, y) => void loops.copy(x.length, addressOf(x), x.step, addressOf(y), y.step),
  swap: (x, y) => void loops.swap(x.length, addressOf(x), x.step, addressOf(y), y.step),
  rotate: (x, y, c, s) => void loops.rotate(x.length, addressOf(x), x.step, addressOf(y), y.step, c, s),
  largest: (x) => loops.largest(x.length, addressOf(x), x.step),
  addProducts: (sign, x, y, z) => void loops.addProducts(x.length, sign, addressOf(x), addressOf(y), addressOf(z)),
  reflectLeft: (v, tau, a) => void loops.reflectLeft(a.rows, a.cols, addressOf(v), tau, addressOf(a), a.stride),
  reflectRight(v, tau, a) {
    // The loop for three columns needs no work space.
    if (a.cols === 3) loops.reflectRight(a.rows, 3, addressOf(v), tau, addressOf(a), a.stride, 0);
    else scoped(() => loops.reflectRight(a.rows, a.cols, addressOf(v), tau, addressOf(a), a.stride, allocate(a.rows)));
  },
  gemm(sign, a, b, c) {
    loops.gemm(c.rows, c.cols, a.cols, sign, addressOf(a), 1, a.stride, addressOf(b), b.stride, addressOf(c), c.stride);
  },
};
