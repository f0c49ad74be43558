// The faster products that proofs rest on, in both builds of the kernels, against BigInt.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { scoped, selectBuild } from "../src/kernel/heap.js";
import { uniformLayout } from "../src/matrix/frame.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { addProduct, addScaledFrame, innerProduct } from "../src/matrix/long/product.js";
import { SlicedFactor } from "../src/matrix/long/sliced.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { ScaledMatrix } from "../src/matrix/scaled.js";
import { FloatFactor } from "../src/proof/dense/float-product.js";
import { dyadicOf, magnitude, ZERO } from "../src/scalar/magnitude.js";
import { build, power, q } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { anyFraction, fraction } from "./support/numbers.js";

const WIDTH = 24;
/** Matrices are held as integers in units of this plane. */
const LAST = 12;
const abs = (x) => (x < 0n ? -x : x);
const inUnits = ({ mantissa, exponent }, planes) => mantissa << BigInt(exponent + WIDTH * planes);
const entriesOf = (x, planes) => build(x.rows, x.cols, (i, j) => inUnits(x.get(i, j), planes));
const times = (a, b) => build(a.length, b[0].length, (i, j) => b.reduce((sum, row, k) => sum + a[i][k] * row[j], 0n));

/** Entries below 2^−top with so many bits: random, the greatest, or those whose slices of some width are all greatest. */
const numbers = fc.record({
  top: fc.integer({ min: 0, max: 60 }),
  bits: fc.oneof(fc.integer({ min: 1, max: 56 }), fc.integer({ min: 1, max: 200 })),
  pool: fc.oneof(
    fc.array(fc.bigInt({ min: -(1n << 200n), max: 1n << 200n }), { minLength: 7, maxLength: 23 }),
    fc.constant([(1n << 200n) - 1n]),
    fc.constant([1n << 200n, 1n - (1n << 200n)]),
    fc.integer({ min: 12, max: 40 }).map((width) => [(1n << 200n) - (1n << 201n) / ((1n << BigInt(width)) - 1n)]),
  ),
  zeros: fc.constantFrom(
    () => false,
    (i, j) => j % 11 > 1,
    (i, j) => i < 3 || j < 2,
  ),
});

function fixedOf({ top, bits, pool, zeros }, rows, cols) {
  const entry = (i, j) =>
    (pool[(3 * i + 5 * j) % pool.length] >> BigInt(200 - bits)) << BigInt(WIDTH * LAST - top - bits);
  const fixed = Fixed.zeros(rows, cols, 0, LAST, WIDTH).fill((i, j) => (zeros(i, j) ? 0n : entry(i, j)));
  return [fixed, entriesOf(fixed, LAST)];
}

function expectNear(c, expected, error) {
  const bound = q(dyadicOf(error)).mul(power(2, 2 * WIDTH * LAST));
  const worst = entriesOf(c, 2 * LAST)
    .flatMap((row, i) => row.map((x, j) => abs(x - expected[i][j])))
    .reduce((a, b) => (a > b ? a : b));
  expect(q(worst).le(bound)).toBe(true);
}

const bottom = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(2 * LAST));

describe.each(["simd", "plain"])("the %s build", (kernels) => {
  beforeAll(() => selectBuild(kernels));
  afterAll(() => selectBuild("simd"));

  it("a sliced product is within its bound, which is zero if there is room and never far above the plain one", () => {
    check(
      40,
      [numbers, numbers, fc.constantFrom(24, 32, 33), fc.constantFrom(1, 13), bottom],
      (left, right, n, cols, last) => {
        scoped(() => {
          const [[a, exactA], [b, exactB]] = [fixedOf(left, n, n), fixedOf(right, n, cols)];
          const [sliced, plain] = [0, 1].map(() => Fixed.zeros(n, cols, 0, last, WIDTH));
          const errors = [new SlicedFactor(a).addProduct(sliced, 1, b), addProduct(plain, 1, a, b)];
          const expected = times(exactA, exactB);
          expectNear(sliced, expected, errors[0]);
          expectNear(plain, expected, errors[1]);
          expect(q(dyadicOf(errors[0])).le(q(dyadicOf(errors[1])).mul(q(2)))).toBe(true);
        });
      },
    );
  });

  it("a transposed product skips only zeros, and a square is exact", () => {
    check(15, [numbers, numbers], (left, right) => {
      scoped(() => {
        const [[a, exactA], [b, exactB]] = [fixedOf(left, 21, 13), fixedOf(right, 21, 14)];
        const c = Fixed.zeros(13, 14, -1, 2 * LAST, WIDTH);
        addProduct(c, 1, a, b, true);
        expectNear(
          c,
          times(
            build(13, 21, (i, j) => exactA[j][i]),
            exactB,
          ),
          ZERO,
        );
        const { value } = innerProduct(a.columns(11, 1), a.columns(11, 1), 2 * LAST);
        expect(inUnits(value, 2 * LAST)).toBe(exactA.reduce((sum, row) => sum + row[11] * row[11], 0n));
      });
    });
  });

  it("numbers of more limbs than a sum may take are multiplied exactly", () => {
    const planes = 150;
    const greatest = ((1n << BigInt(WIDTH * planes)) / ((1n << BigInt(WIDTH)) - 1n)) * ((1n << BigInt(WIDTH - 1)) - 1n);
    scoped(() => {
      const [x, t] = [11, 1].map((rows) => Fixed.zeros(rows, 2, 0, planes, WIDTH).fill(() => greatest));
      const c = Fixed.zeros(11, 2, -1, 2 * planes, WIDTH);
      addScaledFrame(c, 1, x, t, uniformLayout(1, false));
      expect(entriesOf(c, 2 * planes)).toEqual(build(11, 2, (_, j) => (j === 0 ? 0n : 2n * greatest * greatest)));
      for (const j of [0, 1]) {
        const { value } = innerProduct(x.columns(0, 1), x.columns(j, 1), 2 * planes);
        expect(inUnits(value, 2 * planes)).toBe(11n * greatest * greatest);
      }
    });
  });

  it("rough sums are upper bounds, also where the product cancels", () => {
    const short = numbers.map((drawn) => ({ ...drawn, top: drawn.top % 5, bits: 1 + (drawn.bits % 90) }));
    check(
      40,
      [short, numbers, fc.boolean(), fc.boolean(), fc.boolean()],
      (left, right, cancels, isMoved, isLessIdentity) => {
        scoped(() => {
          const n = 6;
          const layout = { reals: 2, pairs: 2, conjugates: true };
          // Equal columns times entries that nearly cancel leave only what float64 rounds away.
          const [[y], [x]] = [fixedOf(left, n, n), fixedOf(right, n, n)];
          const [wholeY, wholeX] = [entriesOf(y, LAST), entriesOf(x, LAST)];
          if (cancels) y.fill((i) => wholeY[i][0]);
          if (cancels) x.fill((i, j) => (i % 2 ? -wholeX[i - 1][j] + (wholeX[i - 1][j] >> 58n) : wholeX[i][j]));
          const error = isMoved ? magnitude(1, -70) : ZERO;
          const meant = entriesOf(x, LAST).map((row) => row.map((entry) => entry + inUnits(dyadicOf(error), LAST)));
          const product = times(entriesOf(y, LAST), meant);
          const one = 1n << BigInt(2 * WIDTH * LAST);
          const sumOf = (j, own) => product.reduce((sum, row, i) => sum + abs(row[j] - (i === own ? one : 0n)), 0n);
          const sums = FloatFactor.of({ re: y.trimmed(), im: null }, x, layout).sums(x, layout, error, isLessIdentity);
          sums.forEach((bound, j) => {
            const sum = sumOf(j, isLessIdentity ? j : -1) + (j < 2 ? 0n : sumOf(j + 2, -1));
            expect(q(sum).le(q(dyadicOf(bound)).mul(q(one)))).toBe(true);
          });
        });
      },
    );
  });
});

it("W is within its radius, whichever way its entries are cut", () => {
  const nearLimit = fc.integer({ min: -3, max: 3 }).map((k) => q(2n ** 53n + BigInt(k)).div(q(3)));
  const entry = fc.oneof(fraction, fc.integer(), fc.double({ min: -9, max: 9, noNaN: true }), nearLimit, anyFraction);
  const rows = fc.tuple(entry, entry, fraction, fc.integer());
  const exponent = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -1200, max: 1200 }));
  check(300, [rows, fc.boolean(), exponent, fc.constantFrom(1, 3, 200)], ([a, b, c, d], isPlain, e, last) => {
    scoped(() => {
      const matrix = [
        [a, isPlain ? 0 : b],
        [isPlain ? 1 : c, d],
      ];
      const scaled = new ScaledMatrix(readMatrix(matrix), { order: [0, 1], exponents: [0, e] }, 100);
      const { re, radius } = scaled.toFixed(last);
      build(2, 2, (i, j) => {
        const exact = q(matrix[i][j])
          .mul(q(scaled.factor))
          .mul(power(2, (j - i) * e));
        expect(
          exact.abs().le(q(0.5)) &&
            exact
              .sub(q(re.get(i, j)))
              .abs()
              .le(q(dyadicOf(radius))),
        ).toBe(true);
      });
    });
  });
});
