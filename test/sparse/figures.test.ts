import { expect, it } from "vitest";
import { band, grid, laplacian, PENTADIAGONAL, UNSYMMETRIC } from "../../examples/parts/bands.js";
import { GREGORY_KARNEY_5_26 } from "../../examples/parts/dense-problems.js";
import * as sparse from "../../src/apps/sparse/index.js";
import { bigFloat, complex, eig, float64, rational } from "../../src/index.js";

const expectFigures = (values, figures, places) =>
  figures.forEach((figure, k) => expect(values[k]).toBeCloseTo(figure, places));
const proved = (matrix, select) => eig(matrix, { select }).eigenvalues.map((value) => value.toNumber());

it("gives Rick's eigenvalues and vectors", () => {
  expectFigures(proved(laplacian(50, true), { largest: 5 }), [3.937166322257, 3.984229402629, 4], 11);
  expectFigures(proved(PENTADIAGONAL, { index: [8, 10] }), [-1.8258838754253, -1.7788710040308, -1.737621856093], 12);
  expectFigures(proved(grid(2, 40, 1, "-1/4"), { index: [71, 71] }), [1.6102607968], 9);
  const { vector } = sparse.bandInverseIteration(float64, PENTADIAGONAL, "-1.7376");
  expectFigures(
    vector.map((x) => x * Math.sign(vector[0])),
    [0.0912362434, -0.0316986041, -0.1566043062],
    9,
  );
  const [lowest] = sparse.bisect(
    float64,
    band(100, 1, (d, i) => [i * (100 - i), 2 * i * i - 99 * (2 * i + 1), (i + 1) * (99 - i)][d + 1]),
    { index: [1, 1], scheme: "folded" },
  ).brackets;
  expect(rational.toNumber(lowest.lower)).toBeCloseTo(-9900, 9);
});

it("gives Wright's Ritz values", () => {
  const matrix = band(20, 4, (d, i) => (d === 0 ? i + 1 : +(d > 0)));
  const start = Array.from({ length: 20 }, (_, i) => 1 - (i % 2));
  const leftStart = start.map((x, i) => (i === 0 ? 1 : 1 - x));
  const form = sparse.twoSidedLanczos(bigFloat(200), matrix, { start, leftStart, steps: 18 });
  const reals = sparse.laguerreRoots(float64, form.matrix).values.filter(({ im }) => Math.abs(im) < 1e-6);
  const figures = [1.000001, 1.99978, 3.012135, 3.854078, 16.234479, 16.983873, 18.000175, 18.999999];
  expectFigures(
    reals.map(({ re }) => re).sort((a, b) => a - b),
    figures,
    5,
  );
});

it("gives Gudgin's dominant values of a sensitive matrix", () => {
  const { entries } = band(20, 1, (d, i) => [0, 20 - i, 20][d + 1]);
  const matrix = { order: 20, entries: [...entries, [19, 0, "1e-10"]] };
  const { values } = sparse.twoSidedIteration(float64, matrix, { count: 2, blockSize: 6, tolerance: "1e-10" });
  expectFigures(
    values.map(({ re }) => re),
    [20.004245609435, 18.890758164883],
    4,
  );
});

const realParts = (values) => values.map(({ re }) => re).sort((a, b) => a - b);

it("gives Rick's periodic spectra, and those of his grids", () => {
  const ring = [0, 0.198062264195, 0.753020396283, 1.554958132087, 2.445041867913, 3.246979603717, 3.801937735805, 4];
  expectFigures(proved(laplacian(14, true), { index: [1, 14] }), ring, 11);
  const real = sparse.newtonRoots(float64, UNSYMMETRIC).values.filter(({ im }) => Math.abs(im) < 1e-6);
  const low = [-100.2828911685, -9.315123512, -4.4181211106, -3.5264248257, 0.6045356208, 3.4338249138, 6.6392226828];
  const high = [7.9342622235, 11.568517186, 12, 13.0240916256, 13.1093989894, 14.953665081, 29.3046124065];
  expectFigures(realParts(real), [...low, ...high], 8);
  const strip = proved(grid(2, 40, 1, "-1/4"), { index: [1, 61] }).filter((_, k) => k % 10 === 0);
  expectFigures(
    strip,
    [0.2514670994, 0.4173371499, 0.7514670994, 0.8451955546, 1.0111400907, 1.1589646804, 1.2691513668],
    9,
  );
  expect(Math.abs(sparse.bandInverseIteration(float64, grid(2, 40, 1, "-1/4"), "0.2514").vector[0])).toBeCloseTo(
    0.0119549848,
    9,
  );
});

it("gives Wright's spectra of Frank's matrix and of the annulus", () => {
  const frank = band(12, 11, (d, i) => (d > 1 ? 0 : Math.min(i, i + d) + 1));
  const form = sparse.twoSidedLanczos(bigFloat(200), frank, { start: new Array(12).fill(1) });
  const roots = sparse.laguerreRoots(bigFloat(200), form.matrix, { count: 3 }).values;
  const figures = [0.031028060644010015, 0.0495074291852783, 0.08122765924040504];
  expectFigures(realParts(roots.map(({ re }) => ({ re: bigFloat(200).toNumber(re) }))), figures, 15);
  expectFigures(proved(frank, { smallest: 3 }), figures, 15);
  const lowest = [0, 1, 2, 4, 6].map((mode) => {
    const mu = ((128 / Math.PI) * Math.sin((mode * Math.PI) / 128)) ** 2;
    return proved(
      band(5, 1, (d, i) => (d === 0 ? 200 + (mu - 0.25) / (0.5 + i / 10) ** 2 : -100)),
      { smallest: 1 },
    )[0];
  });
  expectFigures(lowest, [26.24409228, 28.44172437, 34.94740133, 59.77909743, 97.77418007], 7);
});

it("gives Gudgin's dominant values where they are multiple, complex or opposite", () => {
  const hermitian = [
    [7, 3, "1+2i", "-1+2i"],
    [3, 7, "1-2i", "-1-2i"],
    ["1-2i", "1+2i", 7, -3],
    ["-1-2i", "-1+2i", -3, 7],
  ];
  expectFigures(sparse.simultaneousIteration(complex(float64), hermitian, { count: 3 }).values, [12, 8, 8], 12);
  const cubic = band(44, 3, (d, i) => [6, 3, 1, 1][Math.abs(d)] - +(2 * i + d <= 1 || 2 * i + d >= 85));
  const { values } = sparse.simultaneousIteration(float64, cubic, { count: 2, blockSize: 4 });
  expectFigures(values, [15.9222156405097, 15.69122271961126], 11);
  const options = { count: 4, blockSize: 4, tolerance: "1e-9" };
  expectFigures(realParts(sparse.twoSidedIteration(float64, GREGORY_KARNEY_5_26, options).values), [2, 2, 3, 3], 7);
  const kac = band(20, 1, (d, i) => [20 - i, 0, i + 1][d + 1]);
  expectFigures(realParts(sparse.twoSidedIteration(float64, kac, { count: 2, blockSize: 6 }).values), [-19, 19], 8);
});

it("brackets the textbook's tridiagonal matrix", () => {
  const { brackets } = sparse.bisect(
    rational,
    band(3, 1, (d, i) => (d === 0 ? [99, 100, 98][i] : 1)),
  );
  expectFigures(
    brackets.map(({ lower }) => rational.toNumber(lower)),
    [97.467911113762, 98.6527036446661, 100.8793852415718],
    12,
  );
});
