import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { allocate, heap, loops, scoped, selectBuild } from "../../src/kernel/heap.js";
import { checkedCopy, checkedLong } from "../../src/matrix/long/copies.js";
import { Fixed } from "../../src/matrix/long/fixed.js";

const WIDTH = 20;
const MOST = 2 ** (WIDTH - 1);
const NO_LIMBS = [0.5, -1e-300, MOST - 0.25, MOST + 1, -MOST - 1, 2 ** 52 + 1, 1e300, Infinity, -Infinity, NaN];

const inScope = (work) => () => scoped(work);
const entriesOf = (x) => Array.from({ length: x.rows * x.cols }, (_, k) => x.get(k % x.rows, Math.floor(k / x.rows)));

/** A 3 × 3 matrix of three planes, with no zero limb. */
function sample() {
  const x = Fixed.zeros(3, 3, 0, 2, WIDTH);
  for (let k = 0; k < 27; k++) heap[x.at + k] = [MOST, -MOST, k + 1, -k][k % 4];
  return x;
}

describe.each(["simd", "plain"])("in the %s build", (build) => {
  beforeEach(() => selectBuild(build));
  afterEach(() => selectBuild("simd"));

  it(
    "the tests poison freed memory, and no other",
    inScope(() => {
      const kept = allocate(2);
      const freed = scoped(() => allocate(3));
      expect([...heap.subarray(kept, freed + 3)]).toEqual([0, 0, NaN, NaN, NaN]);
      expect([allocate(3), ...heap.subarray(freed, freed + 3)]).toEqual([freed, 0, 0, 0]);
    }),
  );

  it(
    "areLimbs finds one bad number in any lane, and reads no further than it is told",
    inScope(() => {
      const { at } = sample();
      for (let n = 0; n <= 7; n++) {
        for (let k = 0; k <= n + 1; k++) {
          const limb = heap[at + k];
          for (const bad of NO_LIMBS) {
            heap[at + k] = bad;
            expect(!!loops.areLimbs(n, at + 1, MOST), `${bad} at ${k} of ${n}`).toBe(k === 0 || k > n);
          }
          heap[at + k] = limb;
        }
      }
    }),
  );

  it(
    "checkedCopy copies a matrix or a view, which may then change",
    inScope(() => {
      for (const x of [sample(), sample().columns(1, 2), sample().planes(1, 1), sample().planes(1, 0)]) {
        const [entries, copy] = [entriesOf(x), checkedCopy(x, x.rows, x.cols, WIDTH)];
        heap[x.at] = 7;
        expect(entriesOf(copy)).toEqual(entries);
      }
    }),
  );

  it(
    "checkedCopy refuses a bad limb anywhere, in either part",
    inScope(() => {
      for (let k = 0; k < 27; k++) {
        for (const bad of NO_LIMBS) {
          const x = sample();
          heap[x.at + k] = bad;
          expect(checkedCopy(x, 3, 3, WIDTH), `${bad} at ${k}`).toBeUndefined();
          expect(checkedLong({ re: sample(), im: x }, 3, 3, WIDTH)).toBeUndefined();
          expect(checkedLong({ re: x, im: null }, 3, 3, WIDTH)).toBeUndefined();
        }
      }
    }),
  );

  it.each([
    { rows: 2 },
    { cols: 4 },
    { width: WIDTH + 1 },
    { top: 0.5 },
    { bottom: NaN },
    { stride: 8.5 },
    { at: NaN },
  ])("checkedCopy refuses a matrix with %o", (fault) =>
    scoped(() => expect(checkedCopy(Object.assign(sample(), fault), 3, 3, WIDTH)).toBeUndefined()),
  );
});
