import { describe, expect, it } from "vitest";
import { square, wilkinsonPolynomial } from "../../examples/parts/dense-problems.js";
import { diagonal } from "../../src/apps/gallery/index.js";
import {
  fiedlerArrowhead,
  newtonDiagonalize,
  newtonDiagonalizeFamily,
  newtonDiagonalizePencil,
  newtonStartTest,
  qrUntilNewton,
} from "../../src/apps/methods/index.js";
import { bigFloat, certify, complex, eig, float64, rational } from "../../src/index.js";
import { named, ROUNDED } from "../support/arithmetics.js";
import { expectCertified } from "../support/claims.js";
import { exactRows, inverse, near, power, times, z } from "../support/exact.js";

const E = [
  [2, 1, 0, 1],
  [1, 3, 1, 0],
  [0, -1, 2, 1],
  [1, 0, 1, -3],
];
const G = [
  [1, 2, 0, 0],
  [0, 1, 1, 0],
  [1, 0, 3, 1],
  [0, 1, 0, 2],
];
const planted = (values, left = E) => times(times(exactRows(left), exactRows(diagonal(values))), inverse(exactRows(E)));
const guess = (error) => ({ vectors: square(4, (j, i) => E[i][j] + error * Math.sin(1 + 7 * i + 3 * j * j)) });

describe.each(named(ROUNDED))("in %s", (_, field) => {
  const tolerance = power(2, 12 - field.real.precision);
  const areNear = (found, exact) => near(exactRows([found]), exactRows([exact]), tolerance);

  it("refines one matrix", () => {
    const matrix = planted([1, 2, 3, 5]);
    const result = newtonDiagonalize(field, matrix, guess(1e-3));
    expect(areNear(result.values, [1, 2, 3, 5])).toBe(true);
    expectCertified(
      certify(matrix, result, { digits: 12 }),
      [1, 2, 3, 5].map((x) => z(x)),
    );
  });

  it("refines a pencil that does not commute, with an infinite eigenvalue", () => {
    const { alpha, beta } = newtonDiagonalizePencil(
      field,
      planted([1, 2, 4, 5], G),
      planted([1, 1, 1, 0], G),
      guess(1e-3),
    );
    expect(
      areNear(
        beta.map((b, i) => field.div(b, alpha[i])),
        [1, 0.5, 0.25, 0],
      ),
    ).toBe(true);
  });

  it("refines a family of which no member has a simple spectrum", () => {
    const spectra = [
      [1, 1, 2, 2],
      [3, 7, 3, 7],
    ];
    const { values, remainders } = newtonDiagonalizeFamily(
      field,
      spectra.map((s) => planted(s)),
      guess(1e-3),
    );
    expect(areNear(values.flat(), spectra.flat()) && areNear(remainders, [0, 0])).toBe(true);
  });
});

it("the digits double", () => {
  const high = bigFloat(700);
  const runs = [
    newtonDiagonalize(high, planted([1, 2, 3, 5]), guess(1e-6)),
    newtonDiagonalizePencil(high, planted([1, 2, 4, 5], G), planted([1, 1, 1, 2], G), guess(1e-6)),
  ];
  for (const { residuals } of runs) {
    const digits = residuals.map((residual) => -Math.log10(high.toNumber(residual)));
    for (let k = 0; k < 4; k++) expect(digits[k + 1]).toBeGreaterThan(2 * digits[k] - 1.5);
  }
});

describe("Wilkinson's polynomial", () => {
  const nodes = Array.from({ length: 19 }, (_, i) => i + 1.5);

  it("has Fiedler's arrowhead, whose eigenvalues are 1 to 20", () => {
    const matrix = fiedlerArrowhead(rational, wilkinsonPolynomial(20), nodes, { exact: true });
    const last = matrix[19];
    expect([last[0], last[19], last.slice(0, 19).reduce(rational.add)].map(rational.format)).toEqual([
      "83945001525/68719476736",
      "21/2",
      "95/2",
    ]);
    expectCertified(
      eig(matrix),
      Array.from({ length: 20 }, (_, k) => z(k + 1)),
    );
  });

  it("passes the start test after 230 QR steps", () => {
    const matrix = fiedlerArrowhead(float64, wilkinsonPolynomial(20), nodes);
    const start = qrUntilNewton(float64, matrix);
    expect([start.iterations, start.residual.toPrecision(5), start.measure.toFixed(4)]).toEqual([
      230,
      "0.000014517",
      "0.1344",
    ]);
    expect(newtonStartTest(float64, matrix, start).passes).toBe(true);
    expect(qrUntilNewton(float64, matrix, { maxIterations: 229 })).toEqual({ status: "no-convergence" });
  });
});

it("the start test is passed where the paper's bound 2ε is false, and certify is not misled", () => {
  const start = {
    vectors: diagonal([1, 1]),
    left: diagonal(["1.000001", "1.000001"]),
    values: ["10.00001", "20.00002"],
  };
  const test = newtonStartTest(float64, diagonal([10, 20]), start);
  expect([test.passes, test.measure.toFixed(3), test.residual.toFixed(9)]).toEqual([true, "0.009", "0.000001000"]);
  expect(certify(diagonal([10, 20]), start).eigenvalues[1].contains(20)).toBe(true);
});

it("a pencil's start test takes its own constant", () => {
  const [a, b] = [planted([1, 2, 4, 5], G), planted([1, 1, 1, 2], G)];
  expect([1e-9, 0.1].map((error) => newtonStartTest(float64, a, guess(error), { b }).passes)).toEqual([true, false]);
});

it("equal eigenvalues and dependent vectors break down, and a family that does not commute shows it", () => {
  const start = { vectors: diagonal([1, 1]) };
  expect(
    newtonDiagonalize(
      float64,
      [
        [1, 0.1],
        [0, 1],
      ],
      start,
    ),
  ).toEqual({ status: "breakdown" });
  expect(newtonStartTest(float64, diagonal([1, 1]), start)).toEqual({ status: "breakdown" });
  expect(
    newtonDiagonalize(float64, diagonal([1, 2]), {
      vectors: [
        [1, 1],
        [1, 1],
      ],
    }),
  ).toEqual({ status: "breakdown" });
  expect(
    newtonDiagonalize(
      bigFloat(60),
      [
        [1, 2],
        [-2, 2],
      ],
      start,
    ).status,
  ).not.toBe("ok");
  const { remainders } = newtonDiagonalizeFamily(
    float64,
    [
      diagonal([1, 2]),
      [
        [3, 0.01],
        [0, 1],
      ],
    ],
    start,
  );
  expect(Math.max(...remainders)).toBeGreaterThan(1e-3);
});

it("nodes that do not interlace need a complex arithmetic, and repeated ones are refused", () => {
  expect(() => fiedlerArrowhead(float64, [1, 0, 1], [0])).toThrow("node 1: the nodes do not interlace");
  expectCertified(eig(fiedlerArrowhead(complex(float64), [2, 0, 2], [0])), [z(0, 1), z(0, -1)]);
  expect(() => fiedlerArrowhead(float64, [1, 0, 0, 1], [2, 2])).toThrow("node 1 is repeated");
});
