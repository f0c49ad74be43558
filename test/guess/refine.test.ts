import { describe, expect, it } from "vitest";
import { frank, magic, sensitive, wilkinson } from "../../src/apps/gallery/index.js";
import {
  approximateEig,
  bigFloat,
  decimal,
  doubleDouble,
  float64,
  rational,
  refineEigenpair,
  refineEigensystem,
  schur,
} from "../../src/index.js";
import { exactRows, near, q, root, z } from "../support/exact.js";

function refined(matrix, j, high) {
  const { values, vectors } = approximateEig(float64, matrix);
  return refineEigenpair(
    matrix,
    { value: values[j], vector: vectors[j] },
    { low: float64, high, schur: schur(float64, matrix) },
  );
}

describe("one pair, against Dongarra's examples", () => {
  it("the magic square reaches double-double in a few steps", () => {
    const { value, vector, steps } = refined(magic(4), 2, doubleDouble);
    const expected = [
      "1",
      "-0.514331351935456735020538537901",
      "-0.028662703870913470041077075802",
      "-0.457005944193629794938384386298",
    ];
    expect(
      z(value)
        .sub(z(root(80, 40)))
        .within(q("1e-30")),
    ).toBe(true);
    expect(near(exactRows([vector]), exactRows([expected]), q("1e-30"))).toBe(true);
    expect(steps).toBeLessThanOrEqual(3);
  });

  it.each([
    ["the sensitive 3×3", sensitive(), 1, "2"],
    ["W21+", wilkinson(21), 20, "10.74619418290339343185746125732234"],
    ["Frank 16", frank(16), 0, "0.021764310146307892182727952045517"],
  ])("%s, with residuals of 70 digits", (_, matrix, j, expected) => {
    const { value } = refined(matrix, j, decimal(70));
    expect(value.im.isZero()).toBe(true);
    expect(z(value).sub(z(expected)).within(q("1e-32"))).toBe(true);
  });

  it("a complex pair of a real matrix, far outside float64's range", () => {
    const { value } = refineEigenpair(
      [
        [0, "-2e999"],
        ["1e999", 0],
      ],
      { value: "1.4e999i", vector: [1, "-0.7i"] },
      { low: float64, high: bigFloat(200) },
    );
    expect(
      z(value)
        .scale(q("1e-999"))
        .sub(z(0, root(2, 70)))
        .within(q("1e-58")),
    ).toBe(true);
  });

  it("says so when a real start has no real pair to reach", () => {
    expect(
      refineEigenpair(
        [
          [0, -1],
          [1, 0],
        ],
        { value: 0.3, vector: [1, 0.2] },
        { low: float64, high: doubleDouble },
      ),
    ).toEqual({
      status: "no-convergence",
    });
  });
});

it("all pairs need a low arithmetic that separates the eigenvalues", () => {
  const high = bigFloat(200);
  expect(refineEigensystem(wilkinson(31), { low: float64, high })).toEqual({ status: "no-convergence" });
  expect(refineEigensystem(wilkinson(31), { low: doubleDouble, high }).status).toBe("ok");
});

it.each([
  [() => refineEigensystem([[1]], { low: float64 }), "high must be float64"],
  [() => refineEigensystem([[1]], { low: rational, high: float64 }), "low must be float64"],
  [() => refineEigenpair([[1]], { value: 1, vector: [0] }, { low: float64, high: float64 }), "the vector is zero"],
  [
    () => refineEigenpair([[1]], { value: 1, vector: [1] }, { low: float64, high: float64, schur: { q: [], t: [] } }),
    "schur.q",
  ],
])("refuses bad arguments: %#", (run, message) => expect(run).toThrow(message));
