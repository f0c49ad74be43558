import { describe, expect, it } from "vitest";
import { RESONANCE, square } from "../../examples/parts/dense-problems.js";
import { cyclicShift, frank, grcar, jordan, kahan, tridiagonal } from "../../src/apps/gallery/index.js";
import {
  approximateDefective,
  approximateJordanPoint,
  blockElimination,
  blockThomas,
  jordanPoint,
  nearbyDefective,
} from "../../src/apps/methods/index.js";
import { complex, float64 } from "../../src/index.js";
import {
  encloses,
  EXACT,
  INTERVALS,
  isComplex,
  named,
  ROUNDED,
  ROUNDED_REALS,
  valueOf,
} from "../support/arithmetics.js";
import { apply, dot, exactRows, near, power, q, root, z } from "../support/exact.js";

const plane = complex(float64);
const holds = (disc, exact, slack = power(10, -70)) => z(disc).sub(exact).within(q(disc.radius).add(slack));
const asDisc = ({ value, radius }) => ({ re: value, im: "0", radius });
const isNear = (found, exact, tolerance) => z(found).sub(exact).within(q(tolerance));
const scaledKahan = (n) => kahan(n, 0.1 ** (1 / (n - 1)), Math.sqrt(1 - 0.01 ** (1 / (n - 1))));
/** [γ 1; c 0] has the double eigenvalue γ/2 at γ² = −4c. */
const withCorner = (c) => [
  [
    [0, 1],
    [c, 0],
  ],
  [
    [1, 0],
    [0, 0],
  ],
];

describe("Jordan points", () => {
  it.each(named(ROUNDED))("Newton's method converges in %s", (_, field) => {
    const [c, unit] = isComplex(field) ? [2, z(0, 1)] : [-2, z(1)];
    const point = approximateJordanPoint(field, withCorner(c), {
      value: unit.scale(q(1.3)),
      parameter: unit.scale(q(2.7)),
    });
    expect(isNear(point.parameter, unit.scale(root(8, 80)), power(2, 8 - field.real.precision))).toBe(true);
  });

  it("Gauss–Newton reaches −1 + 2i from the thesis's start, in its 9 steps", () => {
    const guess = { value: "2+5i", parameter: 2, vector: [1, 0, 0, 0] };
    const point = approximateJordanPoint(plane, RESONANCE, guess, { realParameter: true, tolerance: 1e-8 });
    expect(point.iterations).toBe(9);
    expect(isNear(point.value, z(-1, 2), 1e-14) && isNear(point.parameter, z(0), 1e-14)).toBe(true);
  });

  it("a least-squares point with a real parameter is not taken for a solution", () => {
    const family = withCorner("-2+0.1i");
    expect(approximateJordanPoint(plane, family, { value: 1.4, parameter: 2.8 }, { realParameter: true }).status).toBe(
      "no-convergence",
    );
    expect(approximateJordanPoint(plane, family, { value: 1.4, parameter: 2.8 }).status).toBe("ok");
  });

  it.each([
    [-2, z(1), true],
    [2, z(0, 1), false],
  ])("are proved, with their chains, for the corner %i", (c, unit, isReal) => {
    const point = jordanPoint(
      withCorner(c),
      { value: unit.scale(q(1.3)), parameter: unit.scale(q(2.7)) },
      { digits: 50 },
    );
    expect(point).toMatchObject({ status: "certified", isReal });
    const lambda = unit.scale(root(2, 80));
    expect(holds(point.value, lambda) && holds(point.parameter, lambda.scale(q(2)))).toBe(true);
    const k = [
      [lambda, z(1)],
      [z(c), lambda.neg()],
    ];
    const [x, w] = exactRows([point.vector, point.generalizedVector]);
    expect(near([apply(k, x), apply(k, w)], [[z(0), z(0)], x], q("1e-48"))).toBe(true);
  });

  it("a crossing of two eigenvalues with two eigenvectors is not proved one", () => {
    expect(
      jordanPoint(
        [
          [
            [0, 0],
            [0, 1],
          ],
          [
            [1, 0],
            [0, 0],
          ],
        ],
        { value: 0.9, parameter: 0.9 },
      ).status,
    ).toBe("undecided");
  });
});

describe("nearby defective matrices", () => {
  const TRIANGLE = [
    [-1, 5],
    [0, -2],
  ];
  const DISTANCE = z(root(26, 80).sub(q(5)).mul(q(0.5)));

  it.each([
    ...named(ROUNDED).map((c) => [...c, "implicit-determinant"]),
    ...named(ROUNDED_REALS).map((c) => [...c, "gauss-newton"]),
  ])("the search converges in %s: %#", (_, field, method) => {
    const found = approximateDefective(field, TRIANGLE, { value: 0 }, { method });
    expect(isNear(found.distance, DISTANCE, power(2, 8 - field.real.precision))).toBe(true);
  });

  it.each([
    [scaledKahan(6), 0, 0.12762789495427, 4.7049267586313e-4],
    [scaledKahan(15), 0, 0.10728806109942, 5.1757157966563e-7],
    [scaledKahan(20), 0, 0.10501034586132, 2.8840833508984e-8],
    [frank(6), 0, 0.12790346425547, 5.5549152858579e-4],
    [frank(12), 0, 0.03864934373785, 1.8498903474392e-10],
    [square(20, (i, j) => (i === j ? 20 - i : j === i + 1 ? 20 : 0)), 10.2, 10.5, 6.1264076196201e-14],
  ])("both searches give the thesis's figures: %#", (matrix, start, value, distance) => {
    for (const method of ["implicit-determinant", "gauss-newton"]) {
      const found = approximateDefective(float64, matrix, { value: start }, { method });
      expect(found.value).toBeCloseTo(value, 8);
      expect(found.distance / distance).toBeCloseTo(1, 4);
    }
  });

  it.each([
    [6, "-1i", z(0.753316523, -1.59115492), 0.215185767],
    [20, "-2.5i", z(0.15330957, -2.181671144), 4.91412833e-4],
  ])("Grcar %i has a complex point", (n, start, value, distance) => {
    const found = approximateDefective(plane, grcar(n), { value: start, distance: 0 });
    expect(isNear(found.value, value, 1e-8)).toBe(true);
    expect(found.distance / distance).toBeCloseTo(1, 7);
  });

  it("proves the closed form, and a bound strictly above it", () => {
    const proved = nearbyDefective(TRIANGLE, { digits: 60 });
    expect(
      proved.status === "certified" && holds(asDisc(proved.distance), DISTANCE) && holds(proved.value, z(-1.5)),
    ).toBe(true);
    expect(proved.bound).toBe("0.049509756797");
  });

  it("its complex u and v make a matrix with orthogonal left and right eigenvectors", () => {
    const proved = nearbyDefective(grcar(6), { starts: ["-1i"] });
    const [u, v] = exactRows([proved.u, proved.v]);
    const conj = (x) => x.map((entry) => entry.conj());
    const factor = z(proved.distance.value).div(dot(conj(v), v));
    const k = exactRows(grcar(6)).map((row, i) =>
      row.map((entry, j) => entry.sub(factor.mul(u[i]).mul(v[j].conj())).sub(i === j ? z(proved.value) : z(0))),
    );
    const transposed = square(6, (i, j) => k[j][i]);
    expect(
      [...apply(k, v), ...apply(transposed, conj(u)), dot(conj(u), v)].every((entry) => entry.within(q("1e-29"))),
    ).toBe(true);
  });

  it.each([
    [15, "4.4849730146e-7"],
    [20, "1.9048581427e-8"],
  ])("finds a nearer matrix than the thesis for Kahan %i", (n, bound) => {
    expect(nearbyDefective(scaledKahan(n), { digits: 12 }).bound).toBe(bound);
  });

  it("gives half the least gap for a normal matrix, and zero for a defective one", () => {
    for (const matrix of [cyclicShift(4), tridiagonal(3)]) {
      const proved = nearbyDefective(matrix);
      expect(proved.status === "certified" && holds(asDisc(proved.distance), z(root(0.5, 80)))).toBe(true);
    }
    expect(nearbyDefective(jordan(3, 2)).bound).toBe("0");
    expect(nearbyDefective(frank(6), { budget: { seconds: 0 } }).status).toBe("limited");
    expect(() => nearbyDefective([[1]])).toThrow("order 2 or more");
  });
});

describe("bordered solvers", () => {
  const blocks = (corner) => ({
    below: [
      [
        [1, 2],
        [0, 1],
      ],
    ],
    diagonal: [
      [
        [4, 1],
        [corner, 5],
      ],
      [
        [0, 3],
        [7, 1],
      ],
    ],
    above: [
      [
        [1, 0],
        [-1, 1],
      ],
    ],
  });
  const whole = (corner) => [
    [4, 1, 1, 0, 1],
    [corner, 5, -1, 1, 0],
    [1, 2, 0, 3, 2],
    [0, 1, 7, 1, 1],
    [3, 1, 0, 1, 2],
  ];
  const x = [1, -2, 3, 4, 5].map((entry) => z(entry));

  it.each(named(EXACT, INTERVALS, ROUNDED))("solve exactly, enclose, or round in %s", (_, field) => {
    const corner = isComplex(field) ? z(1, 2) : z(1);
    const agrees = (found) =>
      found.every((entry, i) =>
        field.kind === "interval"
          ? encloses(field, entry, x[i])
          : valueOf(field, entry)
              .sub(x[i])
              .within(q(field.kind === "exact" ? 0 : 1e-13)),
      );
    const m = exactRows(whole(corner));
    const leading = m.slice(0, 4).map((row) => row.slice(0, 4));
    expect(agrees(blockThomas(field, blocks(corner), apply(leading, x)).x)).toBe(true);
    for (const variant of ["mixed", "doolittle", "crout"]) {
      for (const a of [blocks(corner), leading]) {
        const solved = blockElimination(field, { a, b: [1, 0, 2, 1], c: [3, 1, 0, 1], d: 2 }, apply(m, x), {
          variant,
          refinements: 1,
        });
        expect(solved.x.length === 5 && agrees(solved.x)).toBe(true);
      }
    }
  });

  it("a nearly singular A spoils the Crout form, but not the mixed or the refined one", () => {
    const a = [
      [0.1, 0.7, 0.3],
      [0.3, 0.2, 0.9],
      [0.4, 0.9, 1.2 + 1e-13],
    ];
    const [b, c] = [
      [0.3, 0.7, 0.1],
      [0.9, 0.2, 0.6],
    ];
    const side = apply(exactRows([...a.map((row, i) => [...row, b[i]]), [...c, 0]]), x);
    const error = (options) =>
      Math.max(
        ...blockElimination(float64, { a, b, c, d: 0 }, side, options).x.map((entry, i) =>
          Math.abs(entry - Number(x[i].re.num)),
        ),
      );
    expect(error({})).toBeLessThan(1e-12);
    expect(error({ variant: "crout" })).toBeGreaterThan(1e-6);
    expect(error({ variant: "crout", refinements: 5 })).toBeLessThan(1e-12);
  });

  it("report a singular block, though the whole is regular", () => {
    expect(blockThomas(float64, { below: [[[1]]], diagonal: [[[0]], [[0]]], above: [[[1]]] }, [1, 1])).toEqual({
      status: "singular",
    });
    expect(blockElimination(float64, { a: [[0]], b: [1], c: [1], d: 0 }, [1, 1])).toEqual({ status: "singular" });
    expect(() => blockThomas(float64, { below: [], diagonal: [[[1]], [[1]]], above: [] }, [1, 1])).toThrow(
      "below has 0 entries, but must have 1",
    );
  });
});
