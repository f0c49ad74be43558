// The fixed-point operations that every proof rests on, in both builds of the kernels, against exact fractions.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { scoped, selectBuild } from "../src/kernel/heap.js";
import { spell } from "../src/matrix/long/decimal.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { realInnerProduct } from "../src/matrix/long/frame.js";
import { vectorNorms } from "../src/matrix/long/norms.js";
import { addProduct, addScaledFrame, innerProduct } from "../src/matrix/long/product.js";
import * as bounds from "../src/scalar/magnitude.js";
import { build, exactRows, near, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";

const WIDTH = 24;
const LARGEST = 2 ** (WIDTH - 1);
const exactly = (bound) => q(bounds.dyadicOf(bound));

/** Limbs to repeat over the planes from 1 down: random ones, or the worst case for overflow and truncation. */
const limbs = fc.record({
  planes: fc.integer({ min: 1, max: 5 }),
  pool: fc.oneof(
    fc.constant([LARGEST - 1]),
    fc.array(fc.integer({ min: 1 - LARGEST, max: LARGEST - 1 }), { minLength: 1, maxLength: 17 }),
  ),
});

function fixedOf({ planes, pool }, rows, cols) {
  const integer = (i, j) => {
    let sum = 0n;
    for (let k = 0; k < planes; k++) sum = (sum << BigInt(WIDTH)) + BigInt(pool[(i + 5 * j + 3 * k) % pool.length]);
    return sum;
  };
  const fixed = Fixed.zeros(rows, cols, 0, planes, WIDTH).fill(integer);
  return [fixed, build(rows, cols, (i, j) => z(q(integer(i, j)).mul(power(2, -WIDTH * planes))))];
}

const entriesOf = (x) => exactRows(build(x.rows, x.cols, (i, j) => x.get(i, j)));
const size = fc.integer({ min: 1, max: 6 });
const length = fc.oneof(size, fc.integer({ min: 40, max: 127 }));
const bottom = fc.integer({ min: 1, max: 10 });

describe.each(["simd", "plain"])("the %s build", (kernels) => {
  beforeAll(() => selectBuild(kernels));
  afterAll(() => selectBuild("simd"));

  it("a matrix product is within its bound, which is zero if there is room", () => {
    check(40, [limbs, limbs, size, length, size, bottom], (left, right, rows, inner, cols, last) => {
      scoped(() => {
        const [[a, exactA], [b, exactB]] = [fixedOf(left, rows, inner), fixedOf(right, inner, cols)];
        const c = Fixed.zeros(rows, cols, -1, last, WIDTH);
        const error = exactly(addProduct(c, 1, a, b));
        expect(near(entriesOf(c), times(exactA, exactB), error)).toBe(true);
        if (last >= left.planes + right.planes) expect(error.num).toBe(0n);
      });
    });
  });

  it("scaled columns and inner products are within their bounds", () => {
    check(40, [limbs, limbs, length, bottom], (left, right, rows, last) => {
      scoped(() => {
        const [[x, exactX], [t, [[real, re, im]]]] = [fixedOf(left, rows, 3), fixedOf(right, 1, 3)];
        const c = Fixed.zeros(rows, 3, -1, last, WIDTH);
        const error = exactly(addScaledFrame(c, 1, x, t, { reals: 1, pairs: 1, conjugates: true }));
        const expected = exactX.map(([w, u, v]) => [w.mul(real), u.mul(re).sub(v.mul(im)), u.mul(im).add(v.mul(re))]);
        expect(near(entriesOf(c), expected, error)).toBe(true);
        const inner = innerProduct(x.columns(0, 1), x.columns(1, 1), last);
        expect(exactX.reduce((sum, [w, u]) => sum.sub(w.mul(u)), z(inner.value)).within(exactly(inner.error))).toBe(
          true,
        );
      });
    });
  });

  it("norms are bounded from the stated side, and closely", () => {
    check(40, [limbs, length], (drawn, rows) => {
      scoped(() => {
        const [x, exact] = fixedOf(drawn, rows, 1);
        const [norms] = vectorNorms(x, { reals: 1, pairs: 0, conjugates: true });
        const sizes = exact.map(([entry]) => entry.size());
        const square = sizes.reduce((sum, s) => sum.add(s.mul(s)), q(0));
        const [above, below] = [exactly(norms.length), exactly(norms.lengthDown)];
        expect(sizes.reduce((sum, s) => sum.add(s)).le(exactly(norms.sum))).toBe(true);
        expect(sizes.every((s) => s.le(exactly(norms.largest)))).toBe(true);
        expect(below.mul(below).le(square) && square.le(above.mul(above)) && above.le(below.mul(q(1.001)))).toBe(true);
      });
    });
  });

  it("the norms and inner products of a complex vector count both its parts", () => {
    const layout = { reals: 0, pairs: 1, conjugates: false };
    check(40, [limbs, length, bottom, fc.boolean()], (drawn, rows, last, isImaginary) => {
      scoped(() => {
        const [x, exact] = fixedOf(drawn, rows, 2);
        // With no real part, nothing can stand in for a term of the imaginary one.
        if (isImaginary) x.fill((i, j) => (j === 0 ? 0n : x.get(i, j).mantissa));
        const parts = exact.map(([re, im]) => [isImaginary ? q(0) : re.size(), im.size()]);
        const square = parts.flat().reduce((sum, s) => sum.add(s.mul(s)), q(0));
        const [norms] = vectorNorms(x, layout);
        const [above, below] = [exactly(norms.length), exactly(norms.lengthDown)];
        expect(
          parts
            .flat()
            .reduce((sum, s) => sum.add(s))
            .le(exactly(norms.sum)),
        ).toBe(true);
        expect(parts.every(([re, im]) => re.add(im).le(exactly(norms.largest)))).toBe(true);
        expect(below.mul(below).le(square) && square.le(above.mul(above))).toBe(true);
        const inner = realInnerProduct(x, x, layout, 0, last);
        expect(z(inner.value).sub(z(square)).within(exactly(inner.error))).toBe(true);
      });
    });
  });

  it("decimal text is within 0.7 units of its last place", () => {
    check(40, [limbs, size, fc.integer({ min: 1, max: 50 })], (drawn, rows, places) => {
      scoped(() => {
        const [x, exact] = fixedOf(drawn, rows, 1);
        const text = spell(x, places);
        exact.forEach(([entry], i) => {
          expect(
            z(text(i, false))
              .sub(entry)
              .within(power(10, -places).mul(q("0.7"))),
          ).toBe(true);
          expect(q(text(i, true)).eq(q(text(i, false)).neg())).toBe(true);
        });
      });
    });
  });
});

it("bounds are rounded to the stated side", () => {
  const bound = fc
    .tuple(
      fc.double({ min: 0, max: 1e300, noNaN: true }),
      fc.oneof(fc.constant(0), fc.integer({ min: -3000, max: 3000 })),
    )
    .map(([x, e]) => bounds.magnitude(x, e));
  check(300, [bound, bound], (a, b) => {
    const [x, y] = [exactly(a), exactly(b)];
    const between = (name, exact) =>
      exactly(bounds[`${name}Down`](a, b)).le(exact) && exact.le(exactly(bounds[`${name}Up`](a, b)));
    expect(between("add", x.add(y)) && between("mul", x.mul(y)) && (b.m === 0 || between("div", x.div(y)))).toBe(true);
    expect(exactly(bounds.subDown(a, b)).le(y.le(x) ? x.sub(y) : q(0))).toBe(true);
    expect(
      x
        .sub(y)
        .abs()
        .le(exactly(bounds.differenceUp(a, b))),
    ).toBe(true);
    const [low, high] = [exactly(bounds.sqrtDown(a)), exactly(bounds.sqrtUp(a))];
    expect(low.mul(low).le(x) && x.le(high.mul(high))).toBe(true);
  });
});
