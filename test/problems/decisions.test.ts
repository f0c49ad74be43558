import { expect, it } from "vitest";
import { clement, companion, cyclicShift, hilbert, jordan } from "../../src/apps/gallery/index.js";
import {
  countEigenvalues,
  decideCount,
  decideHurwitzStable,
  decidePositiveDefinite,
  decideSpectralRadiusBelow,
  InputError,
} from "../../src/index.js";

const nearOne = (sign) => (sign > 0 ? `1.${"0".repeat(599)}1` : `0.${"9".repeat(600)}`);

it.each([
  ["Hilbert's matrix", hilbert(16), "yes"],
  [
    "a singular matrix",
    [
      [1, "i"],
      ["-i", 1],
    ],
    "no",
  ],
  [
    "one just inside",
    [
      [1, 1],
      [1, nearOne(1)],
    ],
    "yes",
  ],
  [
    "one just outside",
    [
      [1, 1],
      [1, nearOne(-1)],
    ],
    "no",
  ],
  ["the empty matrix", [], "yes"],
  [
    "a graded uncertain one",
    [
      ["1±0.2", "0±3e-21"],
      ["0±3e-21", "1e-40±2e-41"],
    ],
    "yes",
  ],
  [
    "an uncertain one with both kinds",
    [
      [1, "1±0.1"],
      ["1±0.1", 1],
    ],
    "cannot-tell",
  ],
  [
    "an uncertain one with neither",
    [
      [1, "2±0.1"],
      ["2±0.1", 1],
    ],
    "no",
  ],
])("positive definite: %s", (_, matrix, answer) => expect(decidePositiveDefinite(matrix).answer).toBe(answer));

it.each([
  [
    "a damped oscillator",
    [
      [0, 1],
      [-2, "-1e-700"],
    ],
    "yes",
  ],
  [
    "an undamped one, of irrational frequency",
    [
      [0, 1],
      [-2, 0],
    ],
    "no",
  ],
  ["(x² + 2)²(x + 1)", companion([1, 1, 4, 4, 4, 4]), "no"],
  [
    "a zero eigenvalue",
    [
      [-1, 1],
      [1, -1],
    ],
    "no",
  ],
  [
    "a complex matrix on the axis",
    [
      ["i", 1],
      [-1, 0],
    ],
    "no",
  ],
  ["a Jordan block", jordan(6, "-1e-50"), "yes"],
  [
    "an uncertain stable one",
    [
      ["-2±0.5", 1],
      [-1, "-2±0.5"],
    ],
    "yes",
  ],
  [
    "an uncertain damping",
    [
      [0, 1],
      [-2, "0±0.1"],
    ],
    "cannot-tell",
  ],
])("Hurwitz stable: %s", (_, matrix, answer) => expect(decideHurwitzStable(matrix).answer).toBe(answer));

it.each([
  [cyclicShift(7), 1, "no"],
  [cyclicShift(7), nearOne(1), "yes"],
  [
    [
      ["3/5", "4/5"],
      ["-4/5", "3/5"],
    ],
    1,
    "no",
  ],
  [
    [
      ["1/3", "2/3"],
      ["1/7", "6/7"],
    ],
    1,
    "no",
  ],
  [
    [
      [0, "0.5±0.1"],
      ["0.5±0.1", 0],
    ],
    "0.61",
    "yes",
  ],
])("the spectral radius, case %#", (matrix, bound, answer) => {
  expect(decideSpectralRadiusBelow(matrix, bound).answer).toBe(answer);
});

it.each([
  [clement(7), { lower: -2, upper: 4 }, 4],
  [clement(7), { lower: 2, upper: 2 }, 1],
  [clement(7), { lower: 0 }, 4],
  [clement(7), { lower: -Infinity, upper: null }, 7],
  [companion([1, 0, -4, 0, 4]), { lower: 1, upper: 2 }, 2],
  [companion([1, -2, nearOne(1)]), { lower: 0, upper: 2 }, 0],
  [companion([1, -2, nearOne(-1)]), { lower: 0, upper: 2 }, 2],
  [cyclicShift(7), { centre: 0, radius: 1 }, 7],
  [cyclicShift(6), { centre: 1, radius: 1 }, 3],
  [cyclicShift(4), { centre: "i", radius: 0 }, 1],
])("a count, case %#", (matrix, region, count) => {
  expect(countEigenvalues(matrix, region)).toEqual({ status: "certified", count, least: count, most: count });
  expect(decideCount(matrix, region, count + 1).answer).toBe("no");
});

it("an uncertain count has bounds, which may still answer a question", () => {
  const [matrix, region] = [
    [
      ["1±0.1", 0.01],
      [0.01, "2±0.1"],
    ],
    { lower: 0, upper: 2 },
  ];
  expect(countEigenvalues(matrix, region)).toEqual({
    status: "limited",
    reason: "the input is uncertain",
    least: 1,
    most: 2,
  });
  expect([0, 1].map((count) => decideCount(matrix, region, count).answer)).toEqual(["no", "cannot-tell"]);
});

it("a spent budget is the reason", () => {
  expect(
    decideHurwitzStable(
      [
        [0, 1],
        [-2, 0],
      ],
      { signal: AbortSignal.abort() },
    ),
  ).toEqual({
    answer: "cannot-tell",
    reason: "the computation was cancelled",
  });
});

it.each([
  [
    () =>
      decidePositiveDefinite([
        [1, 2],
        [3, 4],
      ]),
    "row 2, column 1: the matrix is not symmetric",
  ],
  [() => decideHurwitzStable([[1]], { digits: 5 }), 'there is no option "digits"'],
  [() => decideSpectralRadiusBelow([[1]], 0), "the bound must be positive"],
  [() => decideSpectralRadiusBelow([[1]], "i"), "the bound: "],
  [() => countEigenvalues([[1]], { lower: 2, upper: 1 }), "lower end is above"],
  [() => countEigenvalues([[1]], { center: 0, radius: 1 }), 'there is no option "center"'],
  [() => countEigenvalues([[1]], { centre: 0, radius: -1 }), "the radius is negative"],
  [() => countEigenvalues([[1]], [0, 1]), "the region must be an object"],
  [() => decideCount([[1]], { lower: 0 }, 0.5), "the count must be a whole number"],
])("refusal %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
