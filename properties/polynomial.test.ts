import fc from "fast-check";
import { expect, it } from "vitest";
import { characteristicPolynomial } from "../src/exact/characteristic.js";
import { hasNullity, nullBasis } from "../src/exact/null-space.js";
import { squareFreeFactors } from "../src/exact/square-free.js";
import { roots } from "../src/index.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { expectCertified, expectTrue } from "../test/support/claims.js";
import { power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { complexOf, fraction } from "./support/numbers.js";
import { KINDS, planted } from "./support/planted.js";
import { asSpectrum, coefficientsOf, expand, valueAt, readPolynomial } from "./support/polynomials.js";

const isSame = (a, b) => a.sub(b).within(q(0));

/** Roots that repeat, crowd, come with their conjugates or not, and differ wildly in size. */
const plantedRoots = fc
  .tuple(
    fc.array(
      fc.tuple(
        fc.oneof(complexOf(fraction, false), complexOf(fraction, true)),
        fc.oneof(fc.constant(0), fc.constant(0), fc.integer({ min: -60, max: 60 })),
        fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 45 })), { maxLength: 2 }),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    fc.boolean(),
  )
  .map(([seeds, isReal]) => {
    const values = seeds.flatMap(([value, size, gaps]) =>
      [0, ...gaps].map((gap) => value.add(z(gap > 0 ? power(10, -gap) : 0)).scale(power(10, size))),
    );
    return values.flatMap((value) => (isReal && value.im.num !== 0n ? [value, value.conj()] : [value])).slice(0, 7);
  });

it.each(KINDS)("the characteristic polynomial of a %s matrix is that of its planted values", (kind) => {
  check(15, [planted(kind, { crowded: true, jordan: kind === "real" || kind === "complex", most: 5 })], (plant) => {
    const found = coefficientsOf(characteristicPolynomial(readMatrix(plant.matrix)));
    expect(found[0].re.num).toBeGreaterThan(0n);
    expect(expand(plant.values).map((x, k) => isSame(x.mul(found[0]), found[k]))).toEqual(found.map(() => true));
  });
});

it("each root is in one square-free factor, which has its multiplicity and is real if the root is", () => {
  check(12, [plantedRoots], (all) => {
    const values = all.filter((value) => !isSame(value, z(0)));
    const factors = squareFreeFactors(readPolynomial(expand(values)).horner.polynomial);
    const degrees = factors.map(({ factor, multiplicity }) => (factor.re.length - 1) * multiplicity);
    expect(degrees.reduce((a, b) => a + b, 0)).toBe(values.length);
    for (const value of values) {
      const own = factors.filter(({ factor }) => isSame(valueAt(coefficientsOf(factor), value), z(0)));
      expect(own.map(({ multiplicity }) => multiplicity)).toEqual([values.filter((x) => isSame(x, value)).length]);
      if (value.im.num === 0n) expect(own[0].factor.im).toBeNull();
    }
  });
});

it("planted roots are certified, with every flag that is true of them", () => {
  check(20, [plantedRoots, fc.integer({ min: 1, max: 60 })], (values, digits) => {
    const result = roots(expand(values), { digits });
    expectCertified(asSpectrum(result), values);
    for (const disc of result.roots) {
      const held = values.filter((value) => disc.contains(value));
      expect(disc.isMultiplicityExact).toBe(held.every((value) => isSame(value, held[0])));
      expect(disc.isReal).toBe(held.every((value) => value.im.num === 0n));
    }
  });
});

it("a budget of bits leaves true discs", () => {
  check(20, [plantedRoots, fc.integer({ min: 1, max: 300 })], (values, bits) => {
    expectTrue(asSpectrum(roots(expand(values), { digits: 60, budget: { bits } })), values);
  });
});

it("uncertain coefficients give discs for a member on the rim", () => {
  const sides = fc.array(fc.boolean(), { minLength: 11, maxLength: 11 });
  check(12, [plantedRoots, fc.integer({ min: 1, max: 40 }), sides], (values, places, isLower) => {
    const widen = (x, k) => {
      const width = x.abs().mul(power(10, -places));
      return isLower[k] ? { lower: x, upper: x.add(width) } : { lower: x.sub(width), upper: x };
    };
    const coefficients = expand(values).map(({ re, im }, k) => ({ re: widen(re, k), im: widen(im, k) }));
    expectTrue(asSpectrum(roots(coefficients)), values);
  });
});

it("the null space of a product has its planted dimension", () => {
  const entries = fc.array(fc.bigInt({ min: -(1n << 70n), max: 1n << 70n }), { minLength: 72, maxLength: 72 });
  check(40, [fc.integer({ min: 1, max: 6 }), fc.nat({ max: 6 }), entries], (n, drawn, random) => {
    // Both factors hold an identity of order `rank`.
    const rank = drawn % (n + 1);
    const factor = (i, k, from) => (i >= n - rank ? BigInt(n - 1 - i === k) : random[from + 6 * i + k]);
    const list = (length, item) => Array.from({ length }, (_, k) => item(k));
    const matrix = list(n, (i) =>
      list(n, (j) => list(rank, (k) => factor(i, k, 0) * factor(j, k, 36)).reduce((a, b) => a + b, 0n)),
    );
    const basis = nullBasis(matrix);
    expect(basis.map(({ vector }) => basis.map(({ own }) => vector[own] !== 0n))).toEqual(
      list(n - rank, (i) => list(n - rank, (j) => i === j)),
    );
    for (const { vector } of basis)
      expect(matrix.map((row) => row.reduce((sum, x, j) => sum + x * vector[j], 0n))).toEqual(list(n, () => 0n));
    expect([hasNullity(matrix, n - rank), hasNullity(matrix, n - rank + 1)]).toEqual([true, false]);
  });
});
