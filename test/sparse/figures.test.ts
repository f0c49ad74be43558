import { expect, it } from "vitest";
import { band, grid, laplacian, PENTADIAGONAL } from "../../examples/parts/bands.js";
import { bigFloat, eig, float64, rational } from "../../src/index.js";
import * as sparse from "../../src/sparse/index.js";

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
