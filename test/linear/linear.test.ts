import { expect, it } from "vitest";
import { hilbert, inverseHilbert } from "../../src/apps/gallery/index.js";
import * as linear from "../../src/apps/linear/index.js";
import { float64, rational } from "../../src/index.js";
import { EXACT, INTERVALS, named, ROUNDED } from "../support/arithmetics.js";
import { power, q, z } from "../support/exact.js";

function expectValues(enclosures, values) {
  expect(enclosures).toHaveLength(values.length);
  enclosures.forEach(({ value, radius }, k) => {
    expect(z(value).sub(z(values[k])).within(q(radius))).toBe(true);
    expect(z(radius).within(z(values[k]).size().mul(power(10, -29)))).toBe(true);
  });
}

const CONSTRAINTS = [
  [1, -1, 0, 0],
  [0, 0, 1, 1],
];

it("solves ill-conditioned systems, with exact zeros and tiny unknowns", () => {
  expectValues(linear.solve(hilbert(3), ["11/6", "13/12", "47/60"]).x, [1, 1, 1]);
  expectValues(
    linear.solve(
      hilbert(25),
      Array.from({ length: 25 }, (_, i) => +(i === 0)),
    ).x,
    inverseHilbert(25)[0],
  );
  expectValues(
    linear.solve(
      [
        ["1/3", 1],
        [1, "1/7"],
      ],
      ["1/3", 1],
    ).x,
    [1, 0],
  );
  expectValues(
    linear
      .solve(
        [
          [1, 1],
          [0, 3],
        ],
        [1, "3e-300"],
      )
      .x.slice(1),
    ["1e-300"],
  );
  expect(() =>
    linear.solve(
      [
        ["1/3", 1],
        [1, 3],
      ],
      [1, 2],
    ),
  ).toThrow(/singular/);
  expect(linear.solve(hilbert(3), [1, 2, 3], { signal: AbortSignal.abort() }).status).toBe("limited");
});

it("solves least squares where the normal equations round to singular, and least norm", () => {
  expectValues(
    linear.leastSquares(
      [
        [1, 1],
        [2 ** -27, 0],
        [0, 2 ** -27],
      ],
      [3, 2 ** -27, 2 ** -26],
    ).x,
    [1, 2],
  );
  const line = linear.leastSquares(
    [
      [1, 0],
      [1, 1],
      [1, 2],
    ],
    [0, 1, 1],
  );
  expectValues([...line.x, ...line.residual], ["1/6", "1/2", "-1/6", "1/3", "-1/6"]);
  expectValues(linear.leastSquares([[1, 2]], [1]).x, ["1/5", "2/5"]);
  expect(() =>
    linear.leastSquares(
      [
        [1, 2],
        [2, 4],
        [3, 6],
      ],
      [1, 2, 3],
    ),
  ).toThrow(/full rank/);
});

it.each(named(ROUNDED, EXACT, INTERVALS))("finds null spaces and multipliers in %s", (_, field) => {
  const a = [
    [1, -2, 1, 3],
    [0, 1, 1, 4],
  ];
  const expectProduct = (m, entry) =>
    a.forEach((row, i) =>
      m[0].forEach((_, j) => {
        const error = row.reduce(
          (sum, x, k) => field.add(sum, field.mul(field.from(x), m[k][j])),
          field.from(-entry(i, j)),
        );
        expect(field.log2(error)).toBeLessThan(-38);
      }),
    );
  for (const method of ["reduction", "projection", "weighted", ...(field.kind === "exact" ? [] : ["qr"])]) {
    const result = linear.nullSpace(field, a, { method, weights: method === "weighted" ? [1, 2, 3, 4] : undefined });
    expectProduct(result.z, () => 0);
    expectProduct(result.rightInverse, (i, j) => +(i === j));
    expect(Math.max(...result.z.flat().map(field.log2))).toBeGreaterThan(-2);
  }
  expect(
    linear.nullSpace(field, [
      [1, 2],
      [2, 4],
    ]).status,
  ).toBe(field.kind === "interval" ? "undecided" : "rank-deficient");
  if (field.kind === "exact") return;
  const { multipliers } = linear.multipliersByQr(field, CONSTRAINTS, [7, -7, -2, -2]);
  [7, -2].forEach((x, k) => expect(field.log2(field.sub(multipliers[k], field.from(x)))).toBeLessThan(-40));
});

it("gives Ibrahim's bases", () => {
  const text = (rows) => rows.map((row) => row.map(rational.format).join(" ")).join("; ");
  expect(
    text(
      linear.nullSpace(rational, [
        [1, -2, 1, 3],
        [0, 1, 1, 4],
      ]).z,
    ),
  ).toBe("-3 -11; -1 -4; 1 0; 0 1");
  expect(text(linear.nullSpace(rational, CONSTRAINTS, { weights: [1, 2, 3, 4] }).rightInverse)).toBe(
    "1/3 0; -2/3 0; 0 3/7; 0 4/7",
  );
});

it("proves multipliers, rank and stationarity", () => {
  const result = linear.lagrangeMultipliers([...CONSTRAINTS, [2, -2, 1, 1]], [7, -7, -2, -2]);
  expectValues(result.multipliers, [7, -2, 0]);
  expect(result).toMatchObject({ status: "certified", rank: 2, redundant: [2], isStationary: true });
  expect(
    linear.lagrangeMultipliers(CONSTRAINTS, [7, -7, -2, "-2.0000000000000000000000000000000000000001"]).isStationary,
  ).toBe(false);
  const dense = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => (i === j ? 4 : 1)));
  expectValues(linear.lagrangeMultipliers(dense, [1, 1, 1, 1]).multipliers, new Array(4).fill("1/7"));
  expect(linear.multipliersByQr(float64, [...CONSTRAINTS, [2, -2, 1, 1]], [7, -7, -2, -2]).rank).toBe(2);
});

it.each([
  [
    [
      [1, 0],
      [0, 2],
    ],
    "positive-definite",
  ],
  [
    [
      [-1, 1],
      [1, -2],
    ],
    "negative-definite",
  ],
  [
    [
      [0, 1],
      [1, 0],
    ],
    "indefinite",
  ],
  [
    [
      [1, 1],
      [1, 1],
    ],
    "semidefinite",
  ],
])("classifies the reduced Hessian %j", (block, curvature) => {
  const hessian = [
    [...block[0], 5],
    [...block[1], 6],
    [5, 6, -7],
  ];
  expect(linear.lagrangeMultipliers([[0, 0, 1]], [0, 0, 1], { hessian }).curvature).toBe(curvature);
});

it("proves the constrained quadratic's minimum", () => {
  const hessian = [
    [2, 0, 0],
    [0, 2, 0],
    [0, 0, -2],
  ];
  const result = linear.constrainedQuadratic({
    hessian,
    linear: [-2, 0, 4],
    constraints: [[1, -1, 2]],
    rightSide: [2],
  });
  expectValues([...result.x, ...result.multipliers], [2.5, -1.5, -1, 3]);
  expect(result.curvature).toBe("positive-definite");
});

it("moves the quadratic's minimum with the right side", () => {
  const hessian = [
    [2, 0, 0],
    [0, 2, 0],
    [0, 0, -2],
  ];
  const problem = { hessian, linear: [-2, 0, 4], constraints: [[1, -1, 2]], rightSide: [2.5] };
  const [x, y, w] = linear.constrainedQuadratic(problem).x.map(({ value }) => Number(value));
  expect(x * x - 2 * x + y * y - w * w + 4 * w).toBe(-0.125);
});

it("fits thousands of points, and proves that a fit is exact", () => {
  const points = Array.from({ length: 3000 }, (_, i) => i);
  const { x, residual, status } = linear.leastSquares(
    points.map((t) => [1, t, t * t]),
    points.map((t) => `${t + 1}/3`),
  );
  expectValues(x, ["1/3", "1/3", 0]);
  expect([status, residual.every(({ radius }) => radius === "0")]).toEqual(["certified", true]);
});

it("proves zeros and singularity at order 40", () => {
  const a = Array.from({ length: 40 }, (_, i) =>
    Array.from({ length: 40 }, (_, j) => Math.sin(i * i + 3 * j * j * i + j)),
  );
  const b = a.map((row) => row[7]);
  expectValues(
    linear.solve(a, b).x,
    b.map((_, i) => +(i === 7)),
  );
  const whole = a.map((row) => row.map((x) => Math.round(9 * x)));
  for (const rightSide of [b, b.map(() => 0)]) {
    expect(() => linear.solve([whole[1], ...whole.slice(1)], rightSide)).toThrow(/singular/);
  }
});

it("refuses data that are not exact and real, and a job that would not fit", () => {
  expect(() => linear.solve([["1+i"]], [1])).toThrow("row 1, column 1: the data must be real");
  expect(() => linear.solve([[1]], [{ lower: 1, upper: 2 }])).toThrow(/the right side, entry 1/);
  expect(() => linear.solve(hilbert(3), [1, 2, 3], { limits: { memory: 100 } })).toThrow(/memory/);
});

it("finds ranks and projectors whatever the units of each constraint", () => {
  const a = [
    [1e200, 1e200, 0],
    [1e-200, -1e-200, 0],
  ];
  expect(linear.multipliersByQr(float64, a, [1, 0, 0]).rank).toBe(2);
  const { z: projector, rightInverse } = linear.nullSpace(float64, a, { method: "projection" });
  projector.flat().forEach((x, k) => expect(x).toBeCloseTo(+(k === 8), 14));
  expect(rightInverse[1][1] / 1e200).toBeCloseTo(-0.5, 14);
  expect(linear.nullSpace(float64, [[1e-320, 0]]).status).toBe("undecided");
});
