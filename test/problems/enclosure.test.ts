import Big from "big.js";
import { Decimal } from "decimal.js";
import { expect, it } from "vitest";
import { ArithmeticError, eig } from "../../src/index.js";
import { q, z } from "../support/exact.js";

const [, root] = eig(
  [
    [0, 2],
    [1, 0],
  ],
  { digits: 40 },
).eigenvalues;
const [below] = eig(
  [
    [1, 2],
    [-1, 1],
  ],
  { digits: 5 },
).eigenvalues;

it("converts without losing a digit", () => {
  expect(root.toNumber()).toBe(Math.SQRT2);
  expect(root.toDecimal().eq(new Decimal(root.re))).toBe(true);
  expect(root.toDecimal().precision()).toBeGreaterThanOrEqual(40);
  expect(root.toBig().eq(new Big(root.re))).toBe(true);
});

it("never drops an imaginary part silently", () => {
  for (const convert of ["toNumber", "toDecimal", "toBig"]) expect(() => below[convert]()).toThrow(ArithmeticError);
  expect(below.toNumber("re")).toBe(1);
  expect(below.toNumber("im")).toBeCloseTo(-Math.SQRT2, 5);
});

it("decides containment exactly, and the disc is closed", () => {
  const edge = z(root).add(z("0.6", "0.8").scale(q(root.radius)));
  expect(root.contains(edge)).toBe(true);
  expect(root.contains(edge.add(z("1e-900")))).toBe(false);
  expect(root.contains(Math.SQRT2)).toBe(false);
});

it("says what is proved real", () => {
  expect([root.isReal, below.isReal]).toEqual([true, false]);
  // The pair 1 ± 1e-40·i shares a disc that is centred on the axis.
  expect(
    eig([
      [1, "1e-40"],
      ["-1e-40", 1],
    ]).eigenvalues,
  ).toMatchObject([{ im: "0", multiplicity: 2, isReal: false }]);
});

it("prints its proved digits", () => {
  expect(String(root)).toBe("1.414213562373095048801688724209698078570");
  expect(String(below)).toBe("1.0000-1.4142i");
  expect(String(eig([["1/3e50"]], { digits: 3 }).eigenvalues[0])).toBe("3.33e-51");
  expect(String(eig([[{ lower: "1.2344", upper: "1.2346" }]]).eigenvalues[0])).toMatch(/^1\.23[45]$/);
  expect(String(eig([[{ lower: -1, upper: 1 }]]).eigenvalues[0])).toMatch(/^0 ± \d/);
});
