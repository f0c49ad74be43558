import { expect, it } from "vitest";
import { InputError, roots } from "../../src/index.js";
import { power, q, root } from "../support/exact.js";

const summary = (result) => result.roots.map((disc) => [`${disc}`, disc.multiplicity]);

it("tells repeated roots, and short ones exactly", () => {
  const result = roots([0, 1, "-1/2", -4, 2, 4, -2, 0, 0], { digits: 10 });
  expect([result.degree, result.status]).toEqual([7, "certified"]);
  expect(summary(result)).toEqual([
    ["-1.414213562", 2],
    ["0", 2],
    ["0.5", 1],
    ["1.414213562", 2],
  ]);
  expect(result.roots.every((disc) => disc.isReal && disc.isMultiplicityExact)).toBe(true);
  expect(roots(new Float64Array([1, -3, 2])).roots.map(({ re, radius }) => [re, radius])).toEqual([
    ["1", "0"],
    ["2", "0"],
  ]);
  expect(roots([7])).toEqual({ degree: 0, digits: 30, status: "certified", roots: [] });
});

it("gives a thousand digits", () => {
  const [, disc] = roots([1, 0, -2], { digits: 1000 }).roots;
  expect(disc.contains(root(2, 1100))).toBe(true);
  expect(q(disc.radius).le(power(10, -1000))).toBe(true);
});

it("parts Mignotte's close pair, and proves it real", () => {
  // x^40 − 2·(10^10·x − 1)² has two roots within about 10^−210 of 10^−10.
  const coefficients = [1, ...new Array(37).fill(0), "-2e20", "4e10", -2];
  const pair = (digits) =>
    roots(coefficients, { digits }).roots.filter((disc) => Math.abs(disc.toNumber("re") - 1e-10) < 1e-20);
  expect(pair(30).map((disc) => [disc.multiplicity, disc.isMultiplicityExact, disc.isReal])).toEqual([
    [2, false, true],
  ]);
  expect(pair(220).map((disc) => [disc.multiplicity, disc.isReal])).toEqual([
    [1, true],
    [1, true],
  ]);
});

it("finds Wilkinson's roots", () => {
  let p = [1n];
  for (let k = 1n; k <= 30n; k++) p = [...p, 0n].map((x, i) => x - k * (p[i - 1] ?? 0n));
  expect(summary(roots(p))).toEqual(Array.from({ length: 30 }, (_, k) => [String(k + 1), 1]));
});

it("keeps an uncertain simple root near its first-order bound, and a double one near the square root", () => {
  const simple = roots([1, 0, "-2±0.001"]);
  expect([simple.status, simple.reason]).toEqual([
    "limited",
    expect.stringMatching(/^the input is uncertain; its entries need .*about \d+ more digits$/),
  ]);
  expect(Number(simple.roots[1].radius) / (0.001 / Math.sqrt(8))).toBeLessThan(1.2);
  const [double] = roots([1, -2, "1±1e-20"]).roots;
  expect([double.multiplicity, double.isMultiplicityExact, double.contains("1.0000000001")]).toEqual([2, false, true]);
  expect(Number(double.radius)).toBeLessThan(2e-9);
  expect(roots([1, 0, "-2±1e-50"]).status).toBe("certified");
});

it.each([
  [[1, "0±1e-20"], 1e-20],
  [[4, "[-1, 1]"], 0.25],
  [[1, -1, "0±1e-20"], 1e-20],
])("keeps an uncertain root at zero near its first-order bound: %j", (coefficients, bound) => {
  const [disc] = roots(coefficients).roots;
  expect([-0.99, 0.99].map((share) => disc.contains(share * bound))).toEqual([true, true]);
  expect(Number(disc.radius) / bound).toBeLessThan(1.2);
});

it("returns one true disc when there is no time", () => {
  const result = roots([1, -30, 200], { budget: { seconds: 0 } });
  expect([result.status, result.reason, result.roots.length]).toEqual(["limited", "the time budget ran out", 1]);
  expect([10, 20].map((x) => result.roots[0].contains(x))).toEqual([true, true]);
});

it.each([
  [[], {}, "the polynomial is zero"],
  [[0, 0], {}, "the polynomial is zero"],
  [[1, "x"], {}, 'coefficient 2: "x" is not a number'],
  [[1, NaN], {}, "coefficient 2: NaN is not a finite number"],
  [[0, "0±1", 1], {}, "coefficient 2: it leads, but may be zero"],
  [12, {}, "the coefficients must be an array"],
  ["1 2", {}, "an operator is missing at character 3"],
  [[1, 2], { vectors: true }, 'there is no option "vectors"'],
  [[1, 2, 3], { limits: { order: 2 } }, "the number of coefficients"],
])("refuses %j with %j", (coefficients, options, message) => {
  expect(() => roots(coefficients, options)).toThrow(InputError);
  expect(() => roots(coefficients, options)).toThrow(message);
});
