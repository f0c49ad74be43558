// The error of a shifted factorization, at order one. A small pivot leaves only the conversions in it.
import fc from "fast-check";
import { expect, it } from "vitest";
import { scoped } from "../src/kernel/heap.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { ScaledPencil } from "../src/matrix/scaled-pencil.js";
import { factorShifted } from "../src/proof/dense/inertia.js";
import { dyadicOfFraction } from "../src/scalar/exact/dyadic.js";
import { power, q } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { exactly } from "./support/tracked.js";

const fraction = fc
  .tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 500, max: 999 }))
  .map(([x, y]) => q(`${x}/${2 * y + 1}`));

it("η counts the rounding of both matrices and of the shift", () => {
  let complete = 0;
  check(
    60,
    [fraction, fraction, fc.boolean(), fc.integer({ min: 3, max: 6 }), fc.constantFrom(1, -1)],
    (x, y, hasMass, bottom, side) => {
      const [a, b] = [x, y].map((entry) => readMatrix([[`${entry}`]]));
      const pencil = new ScaledPencil({ a, b: hasMass ? b : undefined }, { order: [0], exponents: [0] }, 0);
      const [left, right] = [x.mul(q(pencil.a.factor)), hasMass ? y.mul(q(pencil.mass.factor)) : q(1)];
      const shift = dyadicOfFraction(left.div(right).add(power(2, -30).mul(q(side))), -300, "nearest");
      scoped(() => {
        const { factors, error } = factorShifted(pencil, shift, { bottom });
        if (factors.ending !== "complete") return;
        complete++;
        const g = q(factors.g.re.get(0, 0));
        expect(factors.signs).toEqual([-side]);
        expect(
          left
            .sub(right.mul(q(shift)))
            .add(g.mul(g).mul(q(side)))
            .abs()
            .le(exactly(error)),
        ).toBe(true);
      });
    },
  );
  expect(complete).toBeGreaterThan(40);
});
