import fc from "fast-check";
import { expect, it } from "vitest";
import { hilbert } from "../src/apps/gallery/index.js";
import { scoped } from "../src/kernel/heap.js";
import { Ball } from "../src/matrix/long/ball.js";
import { solveBalls } from "../src/proof/linear/ball-solve.js";
import { dyadicOf, log2Of, magnitude } from "../src/scalar/magnitude.js";
import { adjoint, build, exactRows, identity, inverse, norm, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { matrixOf } from "./support/numbers.js";

const ballOf = (a, bits) => Ball.of(a.length, a[0].length, bits, (i, j) => a[i][j]);
const holds = (ball, a) =>
  a.every((row, i) => row.every((x, j) => x.sub(z(ball.middle(i, j))).within(q(dyadicOf(ball.radius)))));

const scaledBy = (a, k) => a.map((row) => row.map((x) => x.scale(k)));
const scaled = fc
  .tuple(
    fc.boolean().chain((isComplex) => matrixOf(isComplex, { most: 4 })),
    fc.constantFrom(0, 0, 7, -70, 70),
  )
  .filter(([a]) => a.length > 0)
  .map(([a, k]) => scaledBy(a, power(2, k)));
const precision = fc.constantFrom(1, 5, 30, 200);
const fitted = (b, n) => build(n, b.length, (i, j) => b[i % b.length][j]);

it("products, sums and adjoints hold the exact ones", () => {
  check(150, [scaled, scaled, precision, precision], (a, other, bits, productBits) =>
    scoped(() => {
      const b = fitted(other, a.length);
      const product = ballOf(a, bits).times(ballOf(b, bits), productBits);
      const exact = times(a, b);
      expect(holds(product.adjoint(), adjoint(exact))).toBe(true);
      const difference = exact.map((row, i) => row.map((x, j) => x.sub(b[i][j])));
      expect(holds(product.minus(ballOf(b, bits)), difference)).toBe(true);
    }),
  );
});

it("a solve holds the exact solution, and never passes a singular matrix", () => {
  check(150, [scaled, scaled, precision, precision], (a, other, bits, solveBits) =>
    scoped(() => {
      const b = fitted(other, a.length);
      const x = solveBalls(ballOf(a, bits), ballOf(b, bits), solveBits);
      const unit = norm(a).num === 0n ? q(1) : q(1).div(norm(a));
      const exact = inverse(scaledBy(a, unit));
      if (!exact) expect(x).toBeUndefined();
      else if (x || bits === 200) expect(holds(x, scaledBy(times(exact, b), unit))).toBe(true);
    }),
  );
});

it.each([4, 14, 30])("the inverse of Hilbert's matrix of order %i has the bits asked", (n) =>
  scoped(() => {
    const a = exactRows(hilbert(n));
    const x = solveBalls(ballOf(a, 600), ballOf(identity(n), 1), 300);
    expect(log2Of(x.radius) - x.size).toBeLessThan(-295);
    if (n < 20) expect(holds(x, inverse(a))).toBe(true);
  }),
);

it("a wide ball holds the solutions of its extreme members", () =>
  scoped(() => {
    const x = solveBalls(Ball.identity(1).widened(magnitude(0.5)), Ball.identity(1), 50);
    expect([holds(x, [[z(2)]]), holds(x, [[z("2/3")]])]).toEqual([true, true]);
    expect(solveBalls(Ball.identity(1).widened(magnitude(1)), Ball.identity(1), 50)).toBeUndefined();
  }));

it("a product may be longer than the limbs' capacity", () =>
  scoped(() => {
    const x = Ball.of(9000, 1, 60, (i) => ({ re: i, im: 1 }));
    expect(holds(x.adjoint().times(x, Infinity), [[z((8999 * 9000 * 17999) / 6 + 9000)]])).toBe(true);
  }));

it.each([
  [40, 0],
  [0, 40],
  [40, 25],
])("a matrix graded by 2^%i in its rows and 2^%i in its columns is solved to the bits asked", (row, column) =>
  scoped(() => {
    const a = exactRows(hilbert(4)).map((line, i) => line.map((x, j) => x.scale(power(2, -row * i - column * j))));
    const b = a.map((line) => [line.reduce((sum, x) => sum.add(x))]);
    const x = solveBalls(ballOf(a, 900), ballOf(b, 900), 300);
    expect(
      holds(
        x,
        build(4, 1, () => z(1)),
      ),
    ).toBe(true);
    expect(log2Of(x.radius)).toBeLessThan(-290);
  }),
);
