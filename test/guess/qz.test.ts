import { describe, expect, it } from "vitest";
import { float64, InputError, qz, rational } from "../../src/index.js";
import { isComplex, named, ROUNDED } from "../support/arithmetics.js";
import { adjoint, exactRows, identity, near, norm, q, times, z } from "../support/exact.js";

// prettier-ignore
const A = [[1, 2, 0, -1], [-3, 1, 4, 2], [2, 0, 1, 5], [1, -4, 2, 0]];
// prettier-ignore
const CASES = [
  ["a regular B", A, [[2, 1, 0, 0], [0, 1, 3, 1], [1, 1, 1, 0], [0, 2, 0, 1]], 0],
  ["a B of rank two", A, [[1, 2, 0, 1], [2, 4, 0, 2], [0, 1, 1, 0], [1, 3, 1, 1]], 2],
  ["a zero B", [[1, 2], [3, 4]], [[0, 0], [0, 0]], 2],
  ["a cyclic shift", [[0, 0, 1], [1, 0, 0], [0, 1, 0]], [[1, 0, 0], [0, 1, 0], [0, 0, 1]], 0],
  ["nothing", [], [], 0],
];

describe.each(named(ROUNDED))("in %s", (_, field) => {
  it.each(CASES)("QZ rebuilds %s from triangular and unitary factors", (_, real, b, infinite) => {
    const a = real.map((row, i) => row.map((x, j) => (isComplex(field) ? { re: x, im: x * (i - j) } : x)));
    const form = qz(field, a, b);
    const [left, right, s, t] = [form.q, form.z, form.s, form.t].map(exactRows);
    const unit = q(field.real.epsilon).mul(q(100));
    for (const [given, triangle] of [
      [exactRows(a), s],
      [exactRows(b), t],
    ]) {
      expect(triangle.every((row, i) => row.slice(0, i).every((x) => x.within(q(0))))).toBe(true);
      expect(near(times(times(left, triangle), adjoint(right)), given, unit.mul(norm(given)))).toBe(true);
    }
    for (const u of [left, right]) expect(near(times(adjoint(u), u), identity(a.length), unit)).toBe(true);
    expect(t.filter((row, k) => row[k].within(unit))).toHaveLength(infinite);
  });
});

it("keeps entries whose squares would overflow", () => {
  const { s, t } = qz(
    float64,
    [
      [0, 1e300],
      [1e300, 0],
    ],
    [
      [1e-300, 0],
      [0, 1e-300],
    ],
  );
  expect(z(s[0][0]).div(z(t[0][0])).size().div(q("1e600")).sub(q(1)).abs().le(q(1e-14))).toBe(true);
});

it("refuses an exact arithmetic, and matrices of different orders", () => {
  expect(() => qz(rational, [[1]], [[1]])).toThrow(InputError);
  expect(() => qz(float64, A, [[1]])).toThrow("b has order 1, but the matrix has order 4");
});
