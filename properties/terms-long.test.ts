// The bounds of balls, solves and products, on inputs where one term alone makes a bound true.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scoped } from "../src/kernel/heap.js";
import { uniformLayout } from "../src/matrix/frame.js";
import { Ball, BALL_WIDTH, ballOfFixed } from "../src/matrix/long/ball.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { vectorNorms } from "../src/matrix/long/norms.js";
import { SlicedFactor } from "../src/matrix/long/sliced.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { ScaledMatrix } from "../src/matrix/scaled.js";
import { FloatFactor } from "../src/proof/dense/float-product.js";
import { proveRegular, solveBalls } from "../src/proof/linear/ball-solve.js";
import { magnitude, ONE, ZERO } from "../src/scalar/magnitude.js";
import { build, exactRows, identity, inverse, near, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { fraction } from "./support/numbers.js";
import {
  column,
  cornersOf,
  diagonal,
  exactly,
  filled,
  frameOf,
  longOf,
  minus,
  scaledBy,
  sumOfModuli,
  WIDTH,
} from "./support/tracked.js";

const ballOf = (a, radius = 0) => Ball.of(a.length, a[0].length, 600, (i, j) => a[i][j]).widened(magnitude(radius));
const middleOf = (ball) => build(ball.rows, ball.cols, (i, j) => z(ball.middle(i, j)));
const holds = (ball, a) => near(middleOf(ball), a, exactly(ball.radius));
const endsOf = (a, radius) => cornersOf({ w: a, radii: [radius] }).map(({ w }) => w);

it("a ball's operations hold the member at its corner", () => {
  scoped(() => {
    const [wide, corner] = [ballOf(filled(3, 1), 2), filled(3, 3)];
    expect(holds(wide.widened(ONE), filled(3, 4))).toBe(true);
    expect(holds(wide.shifted(-1), scaledBy(corner, 2 ** BALL_WIDTH))).toBe(true);
    expect(holds(ballOf(corner).times(wide, 50), times(corner, corner))).toBe(true);
    expect(q(3).le(exactly(wide.largest())) && q(9).le(exactly(wide.oneNorm()))).toBe(true);
    const { re, im } = ballOf([[z(1, 1)]]);
    expect(holds(ballOfFixed({ re, im, radius: ONE }), [[z(2, 2)]])).toBe(true);
  });
});

describe("a proved solve", () => {
  const nearOne = [[z(q(1).add(power(2, -500)))]];
  it.each([
    ["A is small and uncertain", diagonal([2 ** -6, 2 ** -6]), 2 ** -8, filled(2, 1), 0],
    ["B is uncertain around zero", diagonal([2 ** -6]), 2 ** -8, filled(1, 0), 1],
    ["Y is rounded", diagonal([3]), 0, filled(1, 1), 0],
    ["the residual cuts B", identity(1), 0, nearOne, 0],
    ["the residual cuts A", nearOne, 0, identity(1), 0],
  ])("has ‖I − YA‖∞ ≤ δ and holds every corner's solution when %s", (_, a, ra, b, rb) => {
    scoped(() => {
      const { y, delta } = proveRegular(ballOf(a, ra), 30);
      const x = solveBalls(ballOf(a, ra), ballOf(b, rb), 30);
      for (const member of endsOf(a, ra)) {
        const rows = minus(identity(a.length), times(middleOf(y), member));
        expect(rows.every((row) => sumOfModuli(row).le(exactly(delta)))).toBe(true);
        expect(endsOf(b, rb).every((right) => holds(x, times(inverse(member), right)))).toBe(true);
      }
    });
  });
});

it("the radii of a scaled matrix hold each entry's ends, under any scaling of rows and columns", () => {
  const pairOf = (item) => fc.tuple(item, item);
  const entry = fc.tuple(fraction, fc.oneof(fc.constant(q(0)), fraction));
  const exponents = pairOf(fc.integer({ min: -30, max: 30 }));
  const draws = [pairOf(pairOf(entry)), fc.constantFrom([0, 1], [1, 0]), exponents, exponents, fc.constantFrom(0, 64)];
  check(60, draws, (rows, order, columnExponents, rowExponents, denominatorBits) => {
    const box = rows.map((row) => row.map(([x, r]) => ({ lower: x.sub(r.abs()), upper: x.add(r.abs()) })));
    const scaling = { order, exponents: columnExponents, rowExponents };
    const scaled = new ScaledMatrix(readMatrix(box), scaling, denominatorBits);
    scoped(() => {
      const { re, radius } = scaled.toFixed(1);
      build(2, 2, (i, j) => {
        const factor = q(scaled.factor).mul(power(2, columnExponents[j] - rowExponents[i]));
        const [middle, half] = rows[order[i]][order[j]].map((x) => x.mul(factor));
        expect(half.abs().le(exactly(scaled.radii()?.[i + 2 * j] ?? ZERO))).toBe(true);
        const offset = middle.sub(q(re.get(i, j))).abs();
        expect(offset.add(half.abs()).le(exactly(radius))).toBe(true);
      });
    });
  });
});

it.each([
  ["one vector lies below the planes that are taken", diagonal([1, 2 ** -150]), false],
  ["long entries cancel", exactRows([q(2 ** 40).add(q(2 ** -20)), -(2 ** 40)].map((x) => [x, 0])), false],
  ["the identity is out of range", diagonal([2 ** -1000, 2 ** -1000]), true],
])("rough sums are upper bounds when %s", (_, x, isLessIdentity) => {
  scoped(() => {
    const [y, layout] = [filled(2, 1), uniformLayout(2, true)];
    const factor = FloatFactor.of(longOf(y), frameOf(identity(2)), layout);
    const product = minus(times(y, x), scaledBy(identity(2), +isLessIdentity));
    factor.sums(frameOf(x, true, 42), layout, ZERO, isLessIdentity).forEach((bound, j) => {
      expect(sumOfModuli(column(product, j)).le(exactly(bound))).toBe(true);
    });
  });
});

it("rough sums count what float64 loses beside the identity", () => {
  const n = 64;
  const x = build(n, 1, () => z(-(2 ** -54)));
  const [bound] = scoped(() => {
    const [frame, layout] = [frameOf(x), uniformLayout(1, true)];
    return FloatFactor.of(longOf(identity(n)), frame, layout).sums(frame, layout, ZERO, true);
  });
  expect(q(1 + n * 2 ** -54).le(exactly(bound))).toBe(true);
});

it.each([
  ["a sum loses its small terms", 256, 1n],
  ["a sum of squares loses its small terms", 2, 1n << 18n],
  ["a sum of squares rounds its small terms up", 2, 780_000n],
])("norms are bounded from the stated side when in float64 %s", (_, large, small) => {
  const entries = Array.from({ length: 1000 }, (_, i) => (i < large ? 1n << 46n : small));
  const [norms] = scoped(() => {
    const x = Fixed.zeros(entries.length, 1, -1, 0, WIDTH).fill((i) => entries[i]);
    return vectorNorms(x, uniformLayout(1, true));
  });
  const square = q(entries.reduce((sum, x) => sum + x * x, 0n));
  const [above, below] = [exactly(norms.length), exactly(norms.lengthDown)];
  expect(q(entries.reduce((sum, x) => sum + x)).le(exactly(norms.sum))).toBe(true);
  expect(below.mul(below).le(square) && square.le(above.mul(above))).toBe(true);
});

it("a sliced product counts every slice that it rounds", () => {
  const [n, last] = [24, 4];
  const pool = fc.array(fc.bigInt({ min: -(1n << 52n), max: 1n << 52n }), { minLength: 31, maxLength: 31 });
  check(3, [pool], (list) => {
    const a = build(n, n, (i, j) => list[(i + 7 * j) % 31]);
    const sums = a.map((row) => row.reduce((sum, x, k) => sum + x * list[k], 0n));
    // The last bit of the exact product lies so many bits below the last plane.
    for (let below = 16; below < 36; below++) {
      scoped(() => {
        const left = Fixed.zeros(n, n, 0, 3, WIDTH).fill((i, j) => a[i][j]);
        const right = Fixed.zeros(n, 1, -1, 3, WIDTH).fill((i) => list[i] << BigInt(2 * WIDTH - below));
        const c = Fixed.zeros(n, 1, -1, last, WIDTH);
        const error = exactly(new SlicedFactor(left).addProduct(c, 1, right));
        const exact = sums.map((sum) => z(q(sum).mul(power(2, -WIDTH * last - below))));
        expect(exact.every((x, i) => x.sub(z(c.get(i, 0))).within(error))).toBe(true);
      });
    }
  });
});
