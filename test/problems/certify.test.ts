import { expect, it } from "vitest";
import { sensitive } from "../../src/apps/gallery/index.js";
import {
  approximateEig,
  bigFloat,
  certify,
  float64,
  rayleighQuotient,
  refineEigensystem,
  residualBound,
} from "../../src/index.js";
import { expectCertified, expectTrue } from "../support/claims.js";
import { q, z } from "../support/exact.js";

const ONE_TWO_THREE = [z(1), z(2), z(3)];

it("a float64 guess proves the digits that it has, and no more", () => {
  const guess = approximateEig(float64, sensitive());
  expectCertified(certify(sensitive(), guess, { digits: 8 }), ONE_TWO_THREE);
  const result = certify(sensitive(), guess);
  expectTrue(result, ONE_TWO_THREE);
  expect([result.status, result.reason]).toEqual(["limited", "the guess is not accurate enough"]);
});

it("takes a refined eigensystem as it is", () => {
  const guess = refineEigensystem(sensitive(), { low: float64, high: bigFloat(400) });
  expectCertified(certify(sensitive(), guess, { digits: 100, vectors: true }), ONE_TWO_THREE);
});

it("two residual intervals around one eigenvalue do not count as two", () => {
  const matrix = [
    [0, 0],
    [0, 1],
  ];
  const guess = {
    values: [0, "1e-20"],
    vectors: [
      [1, 0],
      [1, "1e-20"],
    ],
  };
  expectTrue(certify(matrix, guess), [z(0), z(1)]);
  expect(residualBound(matrix, guess)).toEqual({ status: "undecided" });
});

it("Kato–Temple measures the gap from the quotient, not between eigenvalues", () => {
  // The quotients are off by 0.0784, which is more than the 0.0779 of Gavin's bound.
  const guess = {
    values: ["1.0784", "1.9216"],
    vectors: [
      ["24/25", "7/25"],
      ["-7/25", "24/25"],
    ],
  };
  const result = certify(
    [
      [1, 0],
      [0, 2],
    ],
    guess,
    { vectors: true },
  );
  expectTrue(result, [z(1), z(2)], {
    left: [
      [z(1), z(0)],
      [z(0), z(1)],
    ],
  });
  expect(q(result.eigenvalues[0].radius).le(q("0.25"))).toBe(true);
});

it("the block bound and the Rayleigh quotient are tight", () => {
  const matrix = [
    [7, 2, 0],
    [2, 4, 0],
    [0, 0, 3],
  ];
  const { radius } = residualBound(matrix, {
    values: ["3.001", 3],
    vectors: [
      [1, -2, 0],
      [0, 0, 5],
    ],
  });
  expect(Number(radius)).toBeGreaterThanOrEqual(0.001);
  expect(Number(radius)).toBeLessThanOrEqual(0.0011);
  expect(rayleighQuotient(matrix, [1, 0, 0])).toEqual({ value: "7", radius: "2.1" });
});

it.each([
  [() => certify([[1]], { values: [1, 2], vectors: [[1]] }), "values has 2 entries, but must have 1"],
  [() => certify([[1]], { values: [1], vectors: [[NaN]] }), "vector 1, entry 1: NaN is not a finite number"],
  [() => certify([[1]], { status: "no-convergence" }), "values must be an array"],
  [
    () =>
      residualBound(
        [
          [1, 2],
          [3, 4],
        ],
        { values: [1], vectors: [[1, 0]] },
      ),
    "row 2, column 1: the matrix is not symmetric",
  ],
  [() => residualBound([[1]], { values: [], vectors: [] }), "the guess has 0 values"],
  [() => rayleighQuotient([[1]], [0]), "the vector is zero"],
])("refuses a malformed guess: %#", (run, message) => expect(run).toThrow(message));

it("balancing never widens the discs of a guess that was made without it", () => {
  const guess = {
    values: [1, 2],
    vectors: [
      [1, 1e-17],
      [1, 1],
    ],
  };
  expect(
    certify(
      [
        [1, 1],
        [1e-32, 2],
      ],
      guess,
      { digits: 14 },
    ).status,
  ).toBe("certified");
});

it("an exact guess keeps its long numbers", () => {
  const near = q(1).add(q("1e-80"));
  const guess = {
    values: [1, near],
    vectors: [
      [1, 0],
      [1, "1e-80"],
    ],
  };
  expectCertified(
    certify(
      [
        [1, 1],
        [0, near],
      ],
      guess,
    ),
    [z(1), z(near)],
  );
});

it("a tiny Rayleigh quotient prints no digit that it lacks", () => {
  const tiny = "1.234567890123456789012345678901e-70";
  const { value } = rayleighQuotient(
    [
      [1, 0],
      [0, tiny],
    ],
    [0, 1],
  );
  expect(
    q(value)
      .sub(q(tiny))
      .abs()
      .le(q(`1e${-70 - (value.indexOf("e") - 2)}`)),
  ).toBe(true);
});
