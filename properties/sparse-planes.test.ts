// Long products whose left factor has few entries, against exact arithmetic.
import fc from "fast-check";
import { expect, it } from "vitest";
import { scoped } from "../src/kernel/heap.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { addProduct } from "../src/matrix/long/product.js";
import { adjoint, build, near, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { frameOf, longNumber, WIDTH } from "./support/tracked.js";

const [ROWS, COLS] = [19, 23];

it("a sparse left factor gives the exact product, transposed or not", () => {
  const entries = fc.array(fc.tuple(fc.nat(ROWS - 1), fc.nat(COLS - 1), longNumber(3)), { maxLength: 14 });
  check(
    12,
    [entries, fc.array(longNumber(2), { minLength: 5, maxLength: 5 }), fc.boolean()],
    (list, numbers, isTransposed) => {
      const a = build(ROWS, COLS, (i, j) => z(list.find(([row, col]) => row === i && col === j)?.[2] ?? 0));
      const left = isTransposed ? adjoint(a) : a;
      // The zero columns split the right factor into two runs.
      const b = build(left[0].length, 15, (i, j) => z(j > 2 && j < 12 ? 0 : numbers[(i * i + j) % 5]));
      scoped(() => {
        const c = Fixed.zeros(left.length, 15, -2, 8, WIDTH);
        addProduct(c, -1, frameOf(a), frameOf(b), isTransposed);
        expect(
          near(
            build(c.rows, c.cols, (i, j) => z(c.get(i, j)).neg()),
            times(left, b),
            q(0),
          ),
        ).toBe(true);
      });
    },
  );
});
