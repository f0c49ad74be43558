import { allocate, heap, loops } from "../../kernel/heap.js";
import type { RealArithmetic } from "../arithmetic.js";
import type { DoubleDouble } from "../exact/double.js";
import type { BlockOperation, Bulk, Store, Vector } from "./bulk.js";
import { blockOperations } from "./defaults.js";

/** The high words start at `address`; each low word is `low` doubles after its high word. */
interface Words {
  readonly address: number;
  readonly low: number;
}

const words = (store: Store<DoubleDouble>): Words => store as unknown as Words;
const high = (x: Vector<DoubleDouble>): number => words(x.store).address + x.at;
const low = (x: Vector<DoubleDouble>): number => words(x.store).low;

function get(store: Store<DoubleDouble>, index: number): DoubleDouble {
  const at = words(store).address + index;
  return { hi: heap[at], lo: heap[at + words(store).low] };
}

function set(store: Store<DoubleDouble>, index: number, value: DoubleDouble): void {
  const at = words(store).address + index;
  heap[at] = value.hi;
  heap[at + words(store).low] = value.lo;
}

function onBothWords(loop: "copy" | "swap", x: Vector<DoubleDouble>, y: Vector<DoubleDouble>): void {
  loops[loop](x.length, high(x), x.step, high(y), y.step);
  loops[loop](x.length, high(x) + low(x), x.step, high(y) + low(y), y.step);
}

/** Double-double vectors live in the kernels' memory, as an array of high words and an array of low words. */
export function doubleDoubleBulk(real: RealArithmetic<DoubleDouble>): Bulk<DoubleDouble, DoubleDouble> {
  const vectors: Omit<Bulk<DoubleDouble, DoubleDouble>, BlockOperation> = {
    allocate: (length) => ({ address: allocate(2 * length), low: length }) as unknown as Store<DoubleDouble>,
    get,
    set,
    dot(x, y) {
      const at = loops.dotDouble(x.length, high(x), low(x), x.step, high(y), low(y), y.step);
      return { hi: heap[at], lo: heap[at + 2] };
    },
    axpy(a, x, y) {
      if (a.hi !== 0) loops.axpyDouble(x.length, a.hi, a.lo, high(x), low(x), x.step, high(y), low(y), y.step);
    },
    scale(a, x) {
      for (let i = 0, at = x.at; i < x.length; i++, at += x.step) set(x.store, at, real.mul(a, get(x.store, at)));
    },
    copy: (x, y) => onBothWords("copy", x, y),
    swap: (x, y) => onBothWords("swap", x, y),
    rotate(x, y, c, s) {
      loops.rotateDouble(x.length, high(x), low(x), x.step, high(y), low(y), y.step, c.hi, c.lo, s.hi, s.lo);
    },
    largest: (x) => loops.largest(x.length, high(x), x.step),
    addProducts(sign, x, y, z) {
      for (let i = 0; i < x.length; i++) {
        const product = real.mul(get(x.store, x.at + i), get(y.store, y.at + i));
        set(z.store, z.at + i, (sign < 0 ? real.sub : real.add)(get(z.store, z.at + i), product));
      }
    },
  };
  return { ...vectors, ...blockOperations(real, vectors) };
}
