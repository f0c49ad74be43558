import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { gauss } from "../../src/apps/quadrature/index.js";
import { golubWelsch } from "../../src/guess/golub-welsch.js";
import { eig, float64, roots, svd } from "../../src/index.js";
import { heap, scoped } from "../../src/kernel/heap.js";
import { uniformLayout } from "../../src/matrix/frame.js";
import { Fixed } from "../../src/matrix/long/fixed.js";
import { vectorNorms } from "../../src/matrix/long/norms.js";
import { areApart, Disc } from "../../src/proof/disc.js";
import { Bounds } from "../../src/proof/entrywise/bounds.js";
import { printQuantity } from "../../src/proof/result/quantity.js";
import { withShortRoots } from "../../src/proof/roots/claim.js";
import { fractionOfDyadic } from "../../src/scalar/exact/dyadic.js";
import { polynomialOf } from "../../src/scalar/exact/polynomial.js";
import { magnitude, sumSlack, toNumberUp } from "../../src/scalar/magnitude.js";

describe("no limit on input applies to our own numbers", () => {
  it("in svd", () => {
    const [third] = svd([["1/3"]], { digits: 100_000 }).singularValues;
    expect([third.contains("1/3"), String(third)]).toEqual([true, `0.${"3".repeat(100_000)}`]);
    const tiny = svd([["1e-60000"]], { vectors: true });
    expect([tiny.status, tiny.singularValues[0].contains("1e-60000")]).toEqual(["certified", true]);
  });

  it("in a condition number", () => {
    const limits = { numberLength: 5, exponent: 5 };
    const [{ condition }] = eig(
      [
        [1, 3],
        [0, 5],
      ],
      { condition: true, limits },
    ).eigenvalues;
    expect(condition.contains("5/4")).toBe(true);
  });
});

describe("large quadrature rules", () => {
  it("have a guess beyond the length of the kernels' sweeps", () => {
    const n = 16_500;
    const matrix = { diagonal: Array.from({ length: n }, (_, k) => k), offDiagonalSquares: new Array(n - 1).fill(1) };
    const { nodes, weights } = golubWelsch(float64, matrix);
    const moment = (power) => weights.reduce((sum, weight, k) => sum + weight * nodes[k] ** power, 0);
    expect([0, 1, 2, 3].map(moment)).toEqual([1, 0, 1, 1].map((value) => expect.closeTo(value, 8)));
  });

  it("take Jacobi exponents of 120,000", () => {
    // The one node is the mean, (β − α)/(α + β + 2), and the mass for β = 0 is 2^(α + 1)/(α + 1).
    const rule = gauss("jacobi", 1, { alpha: 120_000 });
    expect([rule.status, rule.nodes[0].contains("-120000/120002")]).toEqual(["certified", true]);
    expect(rule.weights[0].contains({ num: 2n ** 120_001n, den: 120_001n })).toBe(true);
    const mass = new (Decimal.clone({ precision: 50 }))(2).pow("120001.5").div("120001.5");
    expect(String(gauss("jacobi", 1, { beta: "120000.5" }).weights[0])).toBe(mass.toExponential(29).replace("+", ""));
  });

  it("take a Laguerre exponent whose factorial is not kept exactly", () => {
    let factorial = 1n;
    for (let k = 2n; k <= 10_001n; k++) factorial *= k;
    const rule = gauss("laguerre", 1, { alpha: 10_001 });
    expect([
      rule.status,
      rule.weights[0].contains(factorial),
      rule.weights[0].contains(factorial + factorial / 10n ** 29n),
    ]).toEqual(["certified", true, false]);
  });
});

describe("bounds", () => {
  it("hold for a sum of more than 2^22 terms, each of which rounding drops", () => {
    const n = 2 ** 23 + 2 ** 21;
    const small = magnitude(1.4, -27);
    const row = new Bounds(1, n, (_, j) => (j === 0 ? magnitude(1) : small));
    expect(toNumberUp(row.dot(0, row, 0)) - 1).toBeGreaterThan((n - 1) * 1.96 * 2 ** -54);
    expect(() => sumSlack(2 ** 41)).toThrow("no error bound");
  });

  it("hold for all singular values when there is no time, at the edge of a power of two", () => {
    const entry = 2 ** 60 - 128;
    const [all] = svd(
      [
        [entry, entry],
        [entry, entry],
      ],
      { signal: AbortSignal.abort() },
    ).singularValues;
    expect([all.multiplicity, all.contains(0), all.contains(2 * entry)]).toEqual([2, true, true]);
  });

  it("and where that bound is attained, by complex entries that are fractions", () => {
    const entry = { re: "-1/3", im: "1/3" };
    const rows = [
      [entry, entry, entry, entry],
      [entry, entry, entry, entry],
    ];
    for (const [matrix, norm] of [
      [rows, "4/3"],
      [[[{ re: 0, im: 5 }]], 5],
      [[[5e-324]], 5e-324],
      [[[0]], 0],
    ]) {
      expect(svd(matrix, { signal: AbortSignal.abort() }).singularValues[0].contains(norm)).toBe(true);
    }
  });

  it("hold for the length of a vector with more than 2^22 entries", () => {
    // The first square is 2^76. The others are just below half of its last bit, and then just above it.
    const n = 2 ** 24 + 2 ** 22;
    for (const small of [2896, 2897]) {
      const [{ length, lengthDown }] = scoped(() => {
        const x = Fixed.zeros(n, 1, -1, 0, 20);
        heap.fill(small, x.plane(0) + 1, x.plane(0) + n);
        heap[x.plane(-1)] = 2 ** 18;
        return vectorNorms(x, uniformLayout(1, true));
      });
      const [below, above] = [lengthDown, length].map(({ m, e }) => (BigInt(m * 2 ** 52) ** 2n) << BigInt(2 * e));
      const exact = (2n ** 76n + BigInt(n - 1) * BigInt(small) ** 2n) << 104n;
      expect([below <= exact, exact <= above]).toEqual([true, true]);
    }
  });

  it("never part discs that touch, however their centres round", () => {
    const radius = magnitude(1, -61);
    for (let k = 1n; k < 400n; k++) {
      // Each pair touches half way between two doubles, so that its centres round apart.
      const [a, b] = [-1n, 1n].map((side) => {
        const re = { num: 2n ** 61n + (2n * k + 1n) * 2n ** 8n + side, den: 2n ** 61n };
        return new Disc({ re, im: { num: 0n, den: 1n } }, radius);
      });
      expect([a.x < b.x, areApart(a, b)]).toEqual([true, false]);
    }
  });

  it.each([150_000, -150_000])("hold for an interval of about 2^%i as it is printed", (exponent) => {
    for (const [lower, upper] of [
      [2n ** 400n, 2n ** 400n + 1n],
      [-7n, -5n],
      [0n, 3n],
    ]) {
      const x = { lower: { mantissa: lower, exponent }, upper: { mantissa: upper, exponent } };
      const { enclosure, hasDigits } = printQuantity(x, 30);
      const [within, beyond] = [[lower, upper], [2n * upper]].map((list) =>
        list.every((mantissa) => enclosure.contains(fractionOfDyadic({ mantissa, exponent }))),
      );
      expect([within, beyond, hasDigits]).toEqual([true, false, lower > 0n]);
    }
  });

  it("give a short root only to a disc that meets no other", () => {
    // (x − 1)(10^30·x − 10^30 − 1): both discs hold both roots, and the short one must not be counted twice.
    const p = polynomialOf([10n ** 30n + 1n, -2n * 10n ** 30n - 1n, 10n ** 30n], []);
    const root = (size) => ({
      disc: new Disc({ re: { num: 1n, den: 1n }, im: { num: 0n, den: 1n } }, magnitude(1, size)),
      multiplicity: 1,
      isReal: false,
    });
    const radii = (found) => withShortRoots(p, found, 10).map(({ disc }) => disc.radius.m);
    expect([radii([root(-60), root(-60)]), radii([root(-120)])]).toEqual([[1, 1], [0]]);
  });
});

it("a value just below a power of ten prints the digits asked for", () => {
  const [least] = eig(
    [
      [1, "1e-11"],
      ["1e-11", 2],
    ],
    { digits: 20 },
  ).eigenvalues;
  expect(String(least)).toBe(`1.${"0".repeat(19)}`);
});

it("what only resembles an enclosure or a file is read as before", () => {
  expect(eig([[{ lower: 1, upper: 3, radius: 1 }]]).eigenvalues[0].contains({ lower: 1, upper: 3 })).toBe(true);
  expect(roots(Uint8Array.of(255, 254, 1, 0)).degree).toBe(3);
});
