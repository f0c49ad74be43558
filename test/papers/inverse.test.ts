// Figures from the papers on quadrature and inverse problems, each recomputed apart from this library.
import { describe, expect, it } from "vitest";
import * as inverse from "../../src/apps/inverse/index.js";
import { gauss, gaussIn } from "../../src/apps/quadrature/index.js";
import { eig, float64, rational } from "../../src/index.js";
import { expectPrinted } from "../support/figures.js";

const range = (n) => [...Array(n).keys()];
const numbers = (list) => list.map(({ value }) => Number(value));
const distance = (a, b) => Math.max(...a.map((x, k) => Math.abs(x - b[k])));

it("Gautschi's explicit weights beat the eigenvectors' at 102 points, at the ends and inside", () => {
  const truth = numbers(gauss("legendre", 102, { kind: "lobatto" }).weights);
  const [explicit, eigenvector] = ["explicit", "eigenvector"].map((method) => {
    const { weights } = gaussIn(float64, "legendre", 102, { kind: "lobatto", method });
    const errors = weights.map((w, k) => Math.abs(w / truth[k] - 1));
    return { ends: Math.max(errors[0], errors[101]), inside: Math.max(...errors.slice(1, -1)) };
  });
  expect(explicit.ends).toBeLessThan(1e-14);
  expect(explicit.inside).toBeLessThan(2e-13);
  expect(eigenvector.ends).toBeGreaterThan(explicit.ends);
  expect(eigenvector.inside).toBeGreaterThan(explicit.inside);
  expect(Math.max(eigenvector.ends, eigenvector.inside)).toBeLessThan(2e-11);
});

describe("Gragg and Harrod (1984), RKPW in float64", () => {
  /** The rebuilt matrix, with the errors of its own nodes and weights, which are found to 20 digits. */
  function rebuild(nodes, weights) {
    const matrix = inverse.jacobiFromWeightsIn(float64, nodes, weights);
    const back = gauss({ alpha: matrix.diagonal, beta: [1, ...matrix.offDiagonalSquares] }, nodes.length, {
      digits: 20,
    });
    const mass = weights.reduce((a, b) => a + b);
    const errors = numbers(back.weights).map((w, k) => w - weights[k] / mass);
    expect(distance(numbers(back.nodes), nodes) / nodes.at(-1)).toBeLessThan(2e-15);
    return { matrix, errors, worst: Math.max(...errors.map(Math.abs)) };
  }

  it("zero weights split the matrix, and spare its spectrum", () => {
    const weights = range(50).map((k) => 1 - (k % 2));
    const { diagonal, offDiagonalSquares } = inverse.jacobiFromWeightsIn(float64, range(50), weights);
    const leading = gauss({ alpha: diagonal.slice(0, 25), beta: [1, ...offDiagonalSquares.slice(0, 24)] }, 25);
    expect(distance(numbers(leading.weights), Array(25).fill(1 / 25))).toBeLessThan(2e-15);
    expect(offDiagonalSquares.slice(24)).toEqual(Array(25).fill(0));
    const all = [...numbers(leading.nodes), ...diagonal.slice(25)].sort((a, b) => a - b);
    expect(distance(all, range(50)) / 49).toBeLessThan(2e-15);
  });

  it.each([
    [1e-5, 1e-10],
    [1e-10, 1e-5],
  ])("pairs of nodes %d apart lose their weights, and keep their sums", (gap, bound) => {
    const { errors, worst } = rebuild(
      range(60).map((k) => (k >> 1) + (k % 2) * gap),
      Array(60).fill(1),
    );
    expect(worst).toBeLessThan(bound);
    expect(Math.max(...range(30).map((k) => Math.abs(errors[2 * k] + errors[2 * k + 1])))).toBeLessThan(2e-15);
  });

  it.each([
    ["linear entries", 40, (k, n) => [1 + k / n, k / n]],
    ["linear entries", 80, (k, n) => [1 + k / n, k / n]],
    ["Laguerre's entries", 40, (k) => [2 * k + 1, k]],
  ])("%s come back at order %i", (_, n, entries) => {
    const [alpha, beside] = [0, 1].map((part) => range(n).map((k) => entries(k, n)[part]));
    const rule = gauss({ alpha, beta: beside.map((b, k) => (k === 0 ? 1 : b * b)) }, n, { digits: 20 });
    const nodes = numbers(rule.nodes);
    const { matrix, worst } = rebuild(nodes, numbers(rule.weights));
    const found = [...matrix.diagonal, ...matrix.offDiagonalSquares.map(Math.sqrt)];
    expect(distance(found, [...alpha, ...beside.slice(1)]) / nodes.at(-1)).toBeLessThan(1e-14);
    expect(worst).toBeLessThan(2e-14);
  });
});

it("all six orders of the bidiagonal chart give the squares 68/81 and 324/289", () => {
  for (const order of ["012", "021", "102", "120", "201", "210"]) {
    const chart = inverse.bidiagonalFromWeights([1, 2, 4], [4, 4, 1], { order: [...order].map(Number) });
    const [values, coordinates] = [chart.eigenvalues, chart.coordinates].map((list) => list.map(({ value }) => value));
    const { offDiagonalSquares } = inverse.tridiagonalFromBidiagonalIn(rational, values, coordinates);
    expectPrinted(offDiagonalSquares, "0.83950617283950617283950617 1.12110726643598615916955017");
  }
});

it.each([0, 1.1])("Boley and Golub's band matrix has the same three spectra at the angle %d", (angle) => {
  const [s, c] = [Math.sin(angle), Math.cos(angle)];
  const matrix = [
    [1, 1, 0, 0],
    [1, 2, -s, c],
    [0, -s, 1 - 2 * s * c, c * c - s * s],
    [0, c, c * c - s * s, 1 + 2 * s * c],
  ];
  expectPrinted(
    range(3).flatMap((k) => eig(matrix.slice(k).map((row) => row.slice(k))).eigenvalues),
    "-0.355674293978 0.522740003526 1.737640305228 3.095293985224 -0.246979603717 1.445041867913 2.801937735805 0 2",
  );
});

it.each([
  [6, 2],
  [6, 3],
  [6, 4],
  [20, 16],
  [20, 12],
  [20, 10],
])("the uniform chain of order %i comes back in float64 with r = %i", (n, r) => {
  const uniform = (order) => range(order).map((k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (order + 1)));
  const matrix = inverse.jacobiFromThreeSpectraIn(float64, uniform(n), { left: uniform(r), right: uniform(n - r - 1) });
  expect(distance(matrix.diagonal, Array(n).fill(2)) / 2).toBeLessThan(2e-14);
  expect(distance(matrix.offDiagonalSquares.map(Math.sqrt), Array(n).fill(1))).toBeLessThan(2e-14);
});
