import { describe, expect, it } from "vitest";
import * as gallery from "../../src/apps/gallery/index.js";
import { eig, InputError } from "../../src/index.js";
import { expectCertified } from "../support/claims.js";
import { exactRows, identity, near, q, times, z } from "../support/exact.js";

const reals = (...values) => values.map((value) => z(value));
const numbers = (matrix) => eig(matrix).eigenvalues.map((disc) => disc.toNumber());
const sum = (list) => list.reduce((a, b) => a + b);

describe("spectra", () => {
  it.each([
    ["godunov", [], reals(-4, -2, -1, 0, 1, 2, 4)],
    ["hadamard", [4], reals(-2, -2, 2, 2)],
    ["tridiagonal", [2, "1/4", "0.1", 16], reals("-1.9", "2.1")],
    ["jordan", [3, "1/3"], reals("1/3", "1/3", "1/3")],
    ["forsythe", [4, "1/81", 1], [z("2/3"), z("4/3"), z(1, "1/3"), z(1, "-1/3")]],
    ["circulant", [[1, 2, 3, 4]], [z(10), z(-2), z(-2, 2), z(-2, -2)]],
    ["diagonal", [[1n, "2i"]], [z(1), z(0, 2)]],
    ["kahan", [3], reals(1, "12/13", "144/169")],
    ["companion", [[6, -5, 1]], reals("1/2", "1/3")],
    ["companion", [["2i", "1-2i", -1]], [z(1), z(0, 0.5)]],
  ])("%s, case %#", (name, args, values) => expectCertified(eig(gallery[name](...args)), values));

  it.each(["pascal", "frank"])("%s has reciprocal pairs", (name) => {
    numbers(gallery[name](9)).forEach((x, k, all) => expect(x * all[8 - k]).toBeCloseTo(1, 14));
  });

  it("minij, moler and redheffer have the values that their comments give", () => {
    numbers(gallery.minij(5)).forEach((x, k) =>
      expect(x * 4 * Math.sin(((9 - 2 * k) * Math.PI) / 22) ** 2).toBeCloseTo(1, 14),
    );
    expect(numbers(gallery.moler(20))[0] * 4 ** 20).toBeCloseTo(9, 6);
    expect(eig(gallery.redheffer(6)).eigenvalues.find((disc) => disc.contains(1)).multiplicity).toBe(3);
  });
});

describe("entries", () => {
  it.each([1, 3, 4, 5, 6, 8, 10, 14])("the magic square of order %i", (n) => {
    const a = gallery.magic(n);
    const columns = a.map((_, j) => a.map((row) => row[j]));
    const lines = [...a, ...columns, a.map((row, i) => row[i]), a.map((row, i) => row[n - 1 - i])];
    expect(new Set(lines.map(sum))).toEqual(new Set([(n * (n * n + 1)) / 2]));
    expect(a.flat().sort((x, y) => x - y)).toEqual(a.flat().map((_, k) => k + 1));
  });

  it("the inverse of Hilbert's matrix is exact beyond 2^53", () => {
    const product = times(exactRows(gallery.hilbert(14)), exactRows(gallery.inverseHilbert(14)));
    expect(near(product, identity(14), q(0))).toBe(true);
  });

  it.each([
    ["lehmer", [2], "1/1 1/2; 1/2 2/2"],
    ["grcar", [4, 1], "1 1 0 0; -1 1 1 0; 0 -1 1 1; 0 0 -1 1"],
    ["kahan", [3, "0.8", "0.6"], "1 -3/5 -3/5; 0 4/5 -12/25; 0 0 16/25"],
    ["magic", [3], "8 1 6; 3 5 7; 4 9 2"],
    ["tridiagonal", [3], "2 -1 0; -1 2 -1; 0 -1 2"],
    ["companion", [[1, 0, 10n ** 20n + 1n]], "0 -100000000000000000001; 1 0"],
    ["pascal", [0], ""],
  ])("%s", (name, args, text) => {
    const rows = gallery[name](...args).map((row) => row.join(" "));
    expect(rows.join("; ")).toBe(text);
  });
});

it.each([
  ["hilbert", [-1], "the order must be a whole number from 0 to 5000, not -1"],
  ["frank", ["3"], 'not "3"'],
  ["wilkinson", [1e9], "from 0 to 5000"],
  ["pascal", [501], "from 0 to 500"],
  ["hadamard", [12], "a power of two, not 12"],
  ["magic", [2], "no magic square of order 2"],
  ["grcar", [3, 0.5], "bands must be a whole number"],
  ["forsythe", [1], "from 2 up"],
  ["jordan", [2, NaN], "value: NaN is not a finite number"],
  ["kahan", [2, "x"], 's: "x" is not a number'],
  ["companion", [[0, 1]], "leading coefficient"],
  ["companion", [[]], "leading coefficient"],
  ["circulant", [[1, null]], "firstRow, entry 2: null is not a number"],
  ["diagonal", [3], "values must be an array"],
])("%s refuses %j", (name, args, message) => {
  expect(() => gallery[name](...args)).toThrow(InputError);
  expect(() => gallery[name](...args)).toThrow(message);
});
