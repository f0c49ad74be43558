import { describe, expect, it } from "vitest";
import { cyclicShift } from "../../src/apps/gallery/index.js";
import { approximateEig, float64, interval, rational, schur } from "../../src/index.js";
import { named, ROUNDED } from "../support/arithmetics.js";
import { exactRows, near, norm, q, times } from "../support/exact.js";

describe.each(named(ROUNDED))("%s", (_, field) => {
  it.each([
    ["a cyclic shift", cyclicShift(4)],
    ["a longer cyclic shift", cyclicShift(7)],
    [
      "two coupled swaps",
      [
        [0, 1, 0, 0],
        [1, 0, 1e-9, 0],
        [0, -1e-9, 0, 1],
        [0, 0, 1, 0],
      ],
    ],
    [
      "two weakly coupled rotations",
      [
        [0, -1, 0, 0],
        [1, 0, -4e-9, 0],
        [0, 3.7252903e-9, 0, -1],
        [0, 0, 1, 0],
      ],
    ],
    [
      "a Jordan block in disguise",
      [
        [0, 0, 1],
        [1, 0, -3],
        [0, 1, 3],
      ],
    ],
    [
      "entries whose squares underflow",
      [
        [0, 1e-200, 0],
        [-1e-200, 0, 1],
        [0, -1, 1e-300],
      ],
    ],
  ])("converges on %s", (_, matrix) => {
    const form = schur(field, matrix);
    const [a, u, t] = [matrix, form.q, form.t].map(exactRows);
    expect(near(times(a, u), times(u, t), norm(a).mul(q(field.real.epsilon)).mul(q(100)))).toBe(true);
  });
});

it("an iteration refuses arithmetics that do not round", () => {
  expect(() => schur(rational, [[1]])).toThrow("an iteration needs a rounded arithmetic");
  expect(() => approximateEig(interval(float64), [[1]])).toThrow("eig takes exact and interval entries");
  expect(() => schur(float64, [["1e999"]])).toThrow('row 1, column 1: "1e999" is beyond the range of float64');
  expect(() => schur(float64, [["2i"]])).toThrow("use complex(arithmetic)");
});
