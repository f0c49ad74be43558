// The balls of the graded route hold the exact products, at precisions where every dropped plane counts.
import fc from "fast-check";
import { expect, it } from "vitest";
import { scoped } from "../src/kernel/heap.js";
import { gradedProducts } from "../src/matrix/graded.js";
import { Ball } from "../src/matrix/long/ball.js";
import { adjoint, power, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { exactly, longNumber, mapped } from "./support/tracked.js";

const ORDER = 3;
const list = (entry) => fc.array(entry, { minLength: ORDER, maxLength: ORDER });
const matrix = list(list(fc.tuple(longNumber(5), longNumber(5))));
const exponents = list(fc.integer({ min: -50, max: 10 }));

it("V, Z, U and both Gram matrices are within their radii", () => {
  const parts = [matrix, matrix, exponents, exponents, fc.boolean(), fc.integer({ min: 0, max: 70 })];
  check(60, parts, (left, right, rows, cols, isComplex, bits) => {
    const [l, h] = [left, right].map((a) => mapped(a, ([re, im]) => z(re, isComplex ? im : 0)));
    const [v, scaled] = [1, -1].map((sign) =>
      mapped(h, (x, i, j) => x.scale(power(2, Math.min(0, sign * (cols[j] - rows[i]))))),
    );
    const u = times(l, scaled);
    const exact = { v, z: scaled, u, p: times(adjoint(u), u), q: times(adjoint(v), v) };
    scoped(() => {
      const [factor, guess] = [l, h].map((a) => Ball.of(ORDER, ORDER, 200, (i, j) => a[i][j]));
      const balls = gradedProducts({ l: factor, exponents: rows }, { h: guess, exponents: cols }, bits);
      for (const [name, ball] of Object.entries(balls)) {
        const isHeld = mapped(exact[name], (x, i, j) => x.sub(z(ball.middle(i, j))).within(exactly(ball.radius)));
        expect(isHeld.flat(), name).not.toContain(false);
      }
    });
  });
});
