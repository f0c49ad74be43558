import { LimitError } from "../../errors.js";
import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { multiply, spread } from "../../kernel/split-loops.js";
import type { Shape } from "../../kernel/team.js";
import { type Bulk, type Kernels, LONGEST_CHAIN, type Store } from "./bulk.js";

/** The kernel address of the first scalar of a float64 vector or block. */
export function addressOf(x: { readonly store: Store<number>; readonly at: number }): number {
  return (x.store as unknown as number) + x.at;
}

const ENTRYWISE: Shape = { along: 0, steps: [0, 0, 1, 1, 1] };

function checkChain(length: number): void {
  if (length > LONGEST_CHAIN) throw new LimitError(`a sweep of length ${length} is too long for the kernels`);
}

const kernels: Kernels<number> = {
  invertAbove: (x, floor, floors) => loops.invertAbove(x.length, addressOf(x), floor, addressOf(floors)),
  applyChains(a, lines, links, runs) {
    const [count, length, apart, step] =
      lines === "rows" ? [a.cols, a.rows, a.stride, 1] : [a.rows, a.cols, 1, a.stride];
    checkChain(length);
    scoped(() => {
      const at = allocate(2 * runs.length);
      let cost = 4 * length;
      runs.forEach((run, k) => {
        heap[at + 2 * k] = run.start;
        heap[at + 2 * k + 1] = run.count;
        cost += run.count;
      });
      const args = [count, length, addressOf(a), apart, step, links.rows, addressOf(links), at, runs.length];
      spread("applyChains", args, { along: 0, steps: [0, 0, apart] }, cost);
    });
  },
  chaseBulge(h, first, last, [x, y, z], links) {
    checkChain(h.rows);
    loops.chaseBulge(h.rows, addressOf(h), h.stride, first, last, x, y, z, addressOf(links));
  },
  chaseRotations: (d, e, pivot, links) =>
    loops.chaseRotations(d.length - 1, addressOf(d), addressOf(e), pivot, addressOf(links)),
};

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
  addProducts: (sign, x, y, z) =>
    void spread("addProducts", [x.length, sign, addressOf(x), addressOf(y), addressOf(z)], ENTRYWISE, 1),
  reflectLeft: (v, tau, a) => void loops.reflectLeft(a.rows, a.cols, addressOf(v), tau, addressOf(a), a.stride),
  reflectRight(v, tau, a) {
    // The loop for three columns needs no work space.
    if (a.cols === 3) loops.reflectRight(a.rows, 3, addressOf(v), tau, addressOf(a), a.stride, 0);
    else scoped(() => loops.reflectRight(a.rows, a.cols, addressOf(v), tau, addressOf(a), a.stride, allocate(a.rows)));
  },
  gemm(sign, a, b, c) {
    multiply(c.rows, c.cols, a.cols, sign, addressOf(a), 1, a.stride, addressOf(b), b.stride, addressOf(c), c.stride);
  },
  gemmAdjoint(sign, a, b, c) {
    multiply(c.rows, c.cols, a.rows, sign, addressOf(a), a.stride, 1, addressOf(b), b.stride, addressOf(c), c.stride);
  },
  kernels,
};
