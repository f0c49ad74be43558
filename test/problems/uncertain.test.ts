import { expect, it } from "vitest";
import { eig } from "../../src/index.js";
import { expectTrue } from "../support/claims.js";
import { build, z } from "../support/exact.js";

const radii = (result) => result.eigenvalues.map(({ radius }) => Number(radius));
const reals = (...values) => values.map((x) => z(x));

it("members of a symmetric-looking matrix need not be symmetric", () => {
  const result = eig([
    [1, "0±0.1"],
    ["0±0.1", 1],
  ]);
  expectTrue(result, [z(1, "0.1"), z(1, "-0.1")]);
  expectTrue(result, reals("0.9", "1.1"));
  expect(radii(result)[0]).toBeLessThan(0.115);
});

it("one uncertain entry widens only the eigenvalues that feel it", () => {
  const result = eig([
    ["1±1e-6", "1e-9"],
    ["1e-9", 2],
  ]);
  expect(radii(result)[0]).toBeLessThan(1.2e-6);
  expect(radii(result)[1]).toBeLessThan(2e-24);
});

it("an entry that no eigenvalue depends on leaves the result certified", () => {
  expect(
    eig([
      [1, "5±100"],
      [0, 0],
    ]).eigenvalues.map(({ re, radius }) => [re, radius]),
  ).toEqual([
    ["0", "0"],
    ["1", "0"],
  ]);
});

it("a graded matrix keeps the relative accuracy of its entries", () => {
  const [small] = eig([
    ["1±1e-8", "1e-400"],
    ["2e-400", "1e-799±1e-807"],
  ]).eigenvalues;
  expect([small.contains("8.0000001e-800"), small.radius]).toEqual([true, "1.3e-807"]);
});

it.each([10, 40])("a Jordan block of order five moves by the fifth root of 1e-%i", (places) => {
  const result = eig(build(5, 5, (i, j) => `${i === j ? 2 : Number(j === i + 1)}±1e-${places}`));
  expect(radii(result)[0] / 10 ** (-places / 5)).toBeGreaterThanOrEqual(1);
  expect(radii(result)[0] / 10 ** (-places / 5)).toBeLessThan(1.2);
});

it("a simple eigenvalue beside a nearly defective pair keeps its own radius", () => {
  const result = eig(
    [
      ["3±1e-10", 1, 1],
      [-1, "1±1e-10", "-1.000000000000001"],
      ["1e-20", 0, "5±1e-10"],
    ],
    { vectors: true },
  );
  expect(result.eigenvalues.map(({ multiplicity }) => multiplicity)).toEqual([2, 1]);
  expect(radii(result)[0]).toBeLessThan(5e-5);
  expect(radii(result)[1]).toBeLessThan(2e-10);
  expect(Number(result.eigenvalues[0].basis.radius)).toBeLessThan(1e-3);
});

it("a wide symmetric matrix gets the 2-norm of its radii, at worst", () => {
  const result = eig(build(12, 12, (i, j) => `${(i < 6 === j < 6 ? 1 : -1) * 10}±0.5`));
  expectTrue(result, reals(126 - 6, 6, ...new Array(10).fill(0)));
  expect(Math.max(...radii(result))).toBeLessThan(6.7);
});

it("a hopelessly wide matrix gets one disc near its norm, far inside Gershgorin's", () => {
  const entry = (i, j) => ((i * i * 7 + j * j * j * 3 + i * j * 5) % 11) - 5;
  const matrix = build(20, 20, entry);
  const result = eig(matrix.map((row) => row.map((x) => `${x}±0.3`)));
  const corner = eig(
    matrix.map((row) => row.map((x) => `${10 * x + 3}/10`)),
    { digits: 5 },
  );
  expect(corner.eigenvalues.every((disc) => result.eigenvalues.some((wide) => wide.contains(disc)))).toBe(true);
  expect(Math.max(...radii(result))).toBeLessThan(40);
});

it("a complex entry is a rectangle", () => {
  const result = eig([["(1+2i)±0.1"]]);
  expectTrue(result, [z("1.1", "2.1")]);
  expect(eig([[{ re: 1, im: "0±0.1" }]]).eigenvalues[0].isReal).toBe(false);
});

it("a spent budget leaves Gershgorin's discs", () => {
  const result = eig(
    [
      ["1±1", 2],
      [2, 4],
    ],
    { budget: { seconds: 0 }, vectors: true },
  );
  expect(result.reason).toBe("the time budget ran out");
  expectTrue(result, reals(0, 5));
});
