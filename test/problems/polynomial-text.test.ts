import { expect, it } from "vitest";
import { InputError, roots } from "../../src/index.js";
import { coefficientsOfText } from "../../src/problems/roots/polynomial-text.js";
import { exactRows, near, q, z } from "../support/exact.js";

it.each([
  ["2x^2 - 1", [2, 0, -1]],
  ["2*x**2 = 1", [2, 0, -1]],
  ["2 x^2 - 1 == 0", [2, 0, -1]],
  ["p(t) = 2t² − 1;", [2, 0, -1]],
  ["y = 2x^2 - 1", [2, 0, -1]],
  ["x = x^2", [-1, 1, 0]],
  ["x = 2", [1, -2]],
  ["(lambda - 1/3)^2/2", ["1/2", "-1/3", "1/18"]],
  ["s(s + 1)(s + 2)", [1, 3, 2, 0]],
  ["S(1)/2*s", ["1/2", 0]],
  ["(z - I)^2", [1, z(0, -2), -1]],
  ["(x + 1)^2 - x^2 + x^0", [2, 2]],
  ["sqrt(4)*x + cos(pi)", [2, -1]],
])("expands %j exactly", (text, expected) => {
  const coefficients = coefficientsOfText(text) as unknown[];
  expect(coefficients).toHaveLength(expected.length);
  expect(near(exactRows([coefficients]), exactRows([expected]), q(0))).toBe(true);
});

it("proves the multiplicities of a rational polynomial", () => {
  const found = roots("(x - 1/3)^40 * (x^2 - 2)^3").roots;
  expect(found.map((root) => [root.multiplicity, root.isMultiplicityExact])).toEqual([3, 40, 3].map((m) => [m, true]));
});

it("gives the digits of roots of irrational coefficients", () => {
  const { status, roots: found } = roots("(z-1)**3*(z - pi)*z^2/sqrt(2)", { digits: 40 });
  expect([status, found.map((root) => root.multiplicity)]).toEqual(["certified", [2, 3, 1]]);
  expect([found[0].radius, found[1].contains(1)]).toEqual(["0", true]);
  expect(found[2].re).toMatch(/^3\.14159265358979323846264338327950288419/);
});

it.each([
  ["x^2 + y", 'has "x" and "y"'],
  ["e^2 - 1", "has no variable"],
  ["x + 1/x", "divides by its variable"],
  ["x^-1", "not a whole number"],
  ["x^pi", "not a whole number"],
  ["2^x", "in an exponent"],
  ["sin(x)", "within sin"],
  ["x^2 + np.tau", "one variable"],
  ["x = 1 = 2", 'more than one "="'],
  ["x^2 +", "at character 6"],
  ["x^2 - 1/0", "divides by zero"],
  ["x - x", "the polynomial is zero"],
  ["pi*x^2 + x - pi*x^2", "may be zero"],
  ["x^5000", "--max-order"],
  ["((x^99)^99)^0", "--max-order"],
  ["(x^0 + 1)^(9^99)", "--max-order"],
  ["(x + 10^1000)^4000", "--max-number-length"],
])("refuses %j", (text, message) => {
  expect(() => roots(text)).toThrow(InputError);
  expect(() => roots(text)).toThrow(message);
});

it("keeps to the caller's limits", () => {
  expect(() => roots("x^9 - pi", { limits: { order: 5 } })).toThrow("limit of 5");
  expect(roots("x^6000", { limits: { order: 7000 } }).degree).toBe(6000);
});
