import { describe, expect, it } from "vitest";
import { HESSENBERG, square } from "../../examples/parts/dense-problems.js";
import { cyclicShift, forsythe, jordan, sensitive, tridiagonal } from "../../src/apps/gallery/index.js";
import {
  bauerFike,
  eigenpairDerivative,
  eigenvalueSensitivities,
  gershgorinDiscs,
  hessenbergByElimination,
  inverseIteration,
  orthogonalIteration,
  powerIteration,
  proveEigenpair,
  qrIteration,
  qrStep,
  rayleighIteration,
} from "../../src/apps/methods/index.js";
import { certify, complex, doubleDouble, eig, float64, rational } from "../../src/index.js";
import { encloses, EXACT, INTERVALS, named, ROUNDED, valueOf } from "../support/arithmetics.js";
import { exactRows, near, power, q, root, times, z } from "../support/exact.js";

const SECOND_DIFFERENCE = tridiagonal(3, 1, 2);
const SWAP = [
  [0, 1],
  [1, 0],
];
const ROOTS = [
  "-1.8610326941131898040069675",
  "2.7004573174790504707559003",
  "7.8632597838550963881498796",
  "14.2973155927790429451011877",
];
const isNear = (found, exact, tolerance) => z(found).sub(z(exact)).within(q(tolerance));

describe.each(named(ROUNDED))("in %s", (_, field) => {
  const tolerance = power(2, 10 - field.real.precision);

  it.each([
    [
      "the power method",
      () =>
        powerIteration(field, [
          [9, 1],
          [2, 1],
        ]),
      q(5).add(root(18, 60)),
    ],
    ["Wielandt's iteration", () => inverseIteration(field, SECOND_DIFFERENCE, "3.41"), q(2).add(root(2, 60))],
    [
      "the Rayleigh iteration",
      () => rayleighIteration(field, SECOND_DIFFERENCE, { shift: 0.5 }),
      q(2).sub(root(2, 60)),
    ],
  ])("%s reaches the rounding level", (_, run, exact) => {
    expect(isNear(run().value, exact, tolerance)).toBe(true);
  });

  it("orthogonal iteration finds a dominant complex pair", () => {
    const matrix = [
      [10, -20, 1],
      [20, 10, 1],
      [0, 0, 1],
    ];
    const { values, vectors, t } = orthogonalIteration(field, matrix, 2);
    expect(
      values.map((value) => [z(10, 20), z(10, -20)].some((exact) => isNear(value, exact, tolerance.mul(q(30))))),
    ).toEqual([true, true]);
    const u = exactRows(square(3, (i, j) => vectors[j]?.[i] ?? 0)).map((row) => row.slice(0, 2));
    expect(near(times(exactRows(matrix), u), times(u, exactRows(t)), tolerance.mul(q(30)))).toBe(true);
  });

  it("shifted QR gives an eigensystem that can be proved", () => {
    expect(certify(HESSENBERG, qrIteration(field, HESSENBERG), { digits: 12 }).status).toBe("certified");
  });
});

describe("the textbook's figures", () => {
  it("the power method's and Wielandt's estimates", () => {
    expect(powerIteration(float64, SECOND_DIFFERENCE, { start: [1, 1, 1] }).history[0]).toBeCloseTo(116 / 34, 14);
    const { history } = inverseIteration(doubleDouble, SECOND_DIFFERENCE, "3.41", { start: [1, "1.4", 1] });
    expect(isNear(history[1], "3.414213562373334652", 1e-18)).toBe(true);
  });

  it("the corner shift takes 5 + 4 + 3 steps, and no shift many more", () => {
    const result = qrIteration(float64, HESSENBERG, { shift: "corner", tolerance: 1e-15 });
    expect(result.steps).toEqual([5, 4, 3]);
    expect(result.values.map((value, k) => isNear(value, ROOTS[k], 1e-13))).toEqual([true, true, true, true]);
    expect(qrIteration(float64, HESSENBERG, { shift: "none" }).steps[0]).toBeGreaterThan(50);
  });

  it("λ′ = −1/2 at λ = i, exactly", () => {
    const field = complex(rational);
    const matrix = [
      [1, 0, 0],
      [-1, 0, 1],
      [1, -1, 0],
    ];
    const { value } = eigenpairDerivative(field, matrix, { value: "1i", vector: [0, 1, "1i"] }, [
      [0, 1, 0],
      [0, 0, 0],
      [0, 1, -1],
    ]);
    expect(field.format(value)).toBe("-1/2+0i");
  });

  it("the vector's derivative agrees with a difference quotient", () => {
    const derivative = eigenpairDerivative(
      rational,
      [
        [1, 2],
        [0, 3],
      ],
      { value: 1, vector: [5, 0] },
      [
        [0, 0],
        [1, 0],
      ],
    );
    const moved = proveEigenpair(
      [
        [1, 2],
        ["1e-20", 3],
      ],
      { value: 1 },
      { digits: 50 },
    );
    expect(isNear(q(moved.vector[1].re).mul(power(10, 20)), derivative.vector[1], 1e-19)).toBe(true);
    expect(eigenpairDerivative(rational, jordan(2, 1), { value: 1, vector: [1, 0] }, SWAP)).toEqual({
      status: "singular",
    });
  });

  it("the sensitive matrix has the condition numbers 604, 395 and 219", () => {
    expect(eigenvalueSensitivities(float64, sensitive()).cosines.map((s) => Math.round(1 / s))).toEqual([
      604, 395, 219,
    ]);
  });
});

describe("the textbook's failures are reported", () => {
  it.each([
    ["equal moduli", () => powerIteration(float64, SWAP)],
    ["a shift halfway", () => inverseIteration(float64, SWAP, 0)],
    ["no gap after the subspace", () => orthogonalIteration(float64, cyclicShift(3), 1)],
    ["the corner shift", () => qrIteration(float64, SWAP, { shift: "corner" })],
    ["a cyclic shift", () => qrIteration(complex(float64), cyclicShift(3), { maxIterations: 20 })],
    [
      "complex eigenvalues in real arithmetic",
      () =>
        qrIteration(float64, [
          [0, 1],
          [-1, 0],
        ]),
    ],
  ])("%s", (_, run) => expect(run()).toEqual({ status: "no-convergence" }));

  it("but an exactly singular shift, a zero matrix and an extreme scale do no harm", () => {
    expect(inverseIteration(float64, SECOND_DIFFERENCE, 2).value).toBeCloseTo(2, 14);
    expect(inverseIteration(float64, jordan(3, 1), 1).value).toBeCloseTo(1, 14);
    expect(powerIteration(float64, [[0]]).value).toBe(0);
    expect(
      inverseIteration(
        float64,
        [
          [2e-300, 1e-300],
          [1e-300, 2e-300],
        ],
        0,
      ).value / 1e-300,
    ).toBeCloseTo(1, 13);
  });
});

it.each(named(EXACT, INTERVALS, ROUNDED))("elimination gives the textbook's Hessenberg form in %s", (_, field) => {
  const matrix = [
    [3, 2, 1],
    [2, 1, 3],
    [1, 3, 1],
  ];
  const { h, t } = hessenbergByElimination(field, matrix);
  const [exactH, exactT] = [h, t].map((m) => m.map((row) => row.map((x) => valueOf(field, x))));
  expect(
    near(
      exactH,
      exactRows([
        [3, 2.5, 1],
        [2, 2.5, 3],
        [0, 2.25, -0.5],
      ]),
      q(0),
    ),
  ).toBe(true);
  expect(near(times(exactRows(matrix), exactT), times(exactT, exactH), q(0))).toBe(true);
});

it.each(named(INTERVALS))("a QR step in %s encloses the exact one", (_, field) => {
  const { next } = qrStep(
    field,
    [
      [4, 1],
      [4, 2],
    ],
    1,
  );
  expect(encloses(field, next[0][0], z("128/25")) && encloses(field, next[1][1], z("22/25"))).toBe(true);
});

describe("proved discs", () => {
  const counts = ({ discs, groups }, matrix) =>
    groups.map(
      (group) =>
        eig(matrix).eigenvalues.filter((value) =>
          group.some((k) => z(value).sub(z(discs[k])).within(q(discs[k].radius))),
        ).length,
    );

  it("Gershgorin's, by rows and by columns, with the centres' rounding counted", () => {
    const matrix = [
      [7, "0.5"],
      ["0.0001", "25/3"],
    ];
    expect(gershgorinDiscs(matrix, { digits: 3 }).discs[1]).toEqual({ re: "8.33", im: "0", radius: "0.00344" });
    expect(gershgorinDiscs(matrix, { by: "columns", digits: 3 }).discs[1].radius).toBe("0.504");
    const chain = [
      [99, 1, 0],
      [1, 100, 1],
      [0, 1, "90+1i"],
    ];
    expect(gershgorinDiscs(chain).groups).toEqual([[0, 1], [2]]);
    expect(counts(gershgorinDiscs(chain), chain)).toEqual([2, 1]);
  });

  it("Bauer and Fike's hold the spectrum of a perturbed matrix", () => {
    const bound = bauerFike(sensitive(), "1e-6");
    const perturbed = sensitive().map((row, i) =>
      row.map((x, j) => (j === i ? q(x).add(q(i === 1 ? "-1e-6" : "1e-6")) : x)),
    );
    expect(counts(bound, perturbed)).toEqual([1, 1, 1]);
    expect(Number(bound.discs[0].radius)).toBeLessThan(0.01);
  });

  it("a Jordan block's are wide enough for its fifth roots", () => {
    const bound = bauerFike(jordan(5, 1), "1e-5");
    expect(counts(bound, forsythe(5, "1e-5", 1))).toEqual([5]);
    expect(() => bauerFike(SWAP, -1)).toThrow("cannot be negative");
  });
});
