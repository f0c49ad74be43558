import { describe, expect, it } from "vitest";
import { decomposable, reflectionColumns, W_TENSOR } from "../../examples/parts/tensors.js";
import { bestRotation, harmonicsOf, slopeOf } from "../../src/apps/tensor/angle.js";
import * as tensor from "../../src/apps/tensor/index.js";
import { proveMaximum } from "../../src/apps/tensor/optimum.js";
import { readTensor, sourceOf } from "../../src/apps/tensor/tensor.js";
import { bigFloat, float64, InputError, interval, rational } from "../../src/index.js";
import { scoped } from "../../src/kernel/heap.js";
import { jointObjective } from "../../src/proof/tensor/joint.js";
import { rankOneObjective } from "../../src/proof/tensor/rank-one.js";
import { Budget } from "../../src/run/budget.js";
import { named, ROUNDED_REALS } from "../support/arithmetics.js";
import { expectHolds, expectNarrow, holds } from "../support/enclosures.js";
import { power, q, root } from "../support/exact.js";

const { jointDiagonalize, jointDiagonalizeIn, rankOne, rankOneIn, rankOneTerms, rankOneTermsIn } = tensor;
const SLACK = power(10, -95);
const range = (n) => [...Array(n).keys()];
const absolute = (x) => ({ ...x, value: x.value.replace(/^-/, "") });
const byValue = (list) => list.map(absolute).sort((a, b) => a.value - b.value);
const expectFigures = (found, figures) =>
  figures.forEach((figure, k) =>
    expect(Number(found[k].toPrecision(figure.replace(/e.*|^0\.|\./g, "").length))).toBe(Number(figure)),
  );

/** A symmetric tensor with irregular whole entries. */
function irregular(order, n, seed = 1) {
  const data = range(n ** order).map((k) => {
    const key = range(order)
      .map((mode) => Math.floor(k / n ** mode) % n)
      .sort()
      .reduce((sum, i) => 7 * sum + i, seed);
    return Math.round(9 * Math.sin(key * key));
  });
  return { data, shape: Array(order).fill(n) };
}

describe("the angle", () => {
  it.each([
    [[2, 1, 0, 1], 0, 12, 0, Math.PI / 8, 3],
    [[2, 1, 0, 1], 1, 12, 4, 0.371913773726614, undefined],
    [[3, 1, 0, 1, 2], 0, 8, 40, Math.atan(0.195197993432838), 0.7492159121314],
    [[1, 1, 1], 0, 0, -16, Math.PI / 4, 2],
  ])("of %j with δ = %i", (w, delta, a, b, angle, gain) => {
    const h = harmonicsOf(float64, w).map((entry, k) => (k === 0 ? entry + delta / 4 : entry));
    const best = bestRotation(float64, h);
    expect([slopeOf(float64, h), 16 * h[0] + 64 * h[2]]).toEqual([a, b]);
    expect(Math.atan2(best.s, best.c)).toBeCloseTo(angle, 14);
    if (gain) expect(best.gain).toBeCloseTo(gain, 12);
  });

  it.each([2, 3, 4])("beats every other at order %i", (d) => {
    const binomials = [
      [1, 2, 1],
      [1, 3, 3, 1],
      [1, 4, 6, 4, 1],
    ][d - 2];
    for (const seed of range(40)) {
      const w = range(d + 1).map((k) => Math.round(5 * Math.sin((seed + 1) * (k + 2) ** 2)));
      const entry = (c, s) => w.reduce((sum, x, k) => sum + binomials[k] * c ** (d - k) * s ** k * x, 0);
      const f = (c, s) => entry(c, s) ** 2 + entry(-s, c) ** 2;
      const { c, s, gain } = bestRotation(float64, harmonicsOf(float64, w));
      expect(f(c, s) - f(1, 0)).toBeCloseTo(gain, 10);
      expect(Math.max(...range(200).map((k) => f(Math.cos(k / 127), Math.sin(k / 127))))).toBeLessThan(f(c, s) + 1e-10);
    }
  });
});

describe("Jacobi's methods", () => {
  const graded = range(10).map((p) => p + 1);
  const history = (given, unit, options = {}) => {
    const norms = [];
    const result = jointDiagonalizeIn(float64, [given], {
      ...options,
      onSweep: (state) => norms.push(state.squaredOffNorm / unit),
    });
    return { ...result, norms };
  };

  it.each([
    [3, graded, 385, ["0.90050602", "0.408", "2.09e-2", "5.09e-5", "1.90e-10", "6.8e-23"]],
    [4, graded, 385, ["0.8657602375", "0.166", "1.21e-3", "2.10e-7", "1.02e-14"]],
    [3, Array(10).fill(1), 10, ["0.6170841256", "0.137", "8.69e-4", "8.00e-8", "6.6e-16"]],
  ])("Jacobi-C has the known off-norms at order %i", (order, weights, unit, figures) => {
    const { norms, diagonals } = history(decomposable(order, weights), unit);
    expectFigures(norms, figures);
    expect(norms.at(-1)).toBeLessThan(1e-27);
    diagonals[0]
      .map(Math.abs)
      .sort((a, b) => a - b)
      .forEach((x, p) => expect(x).toBeCloseTo(weights[p], 12));
  });

  it("Jacobi-PC converges linearly", () => {
    expectFigures(history(decomposable(3, Array(10).fill(1)), 10, { method: "proximal", delta: 1 }).norms.slice(7), [
      "2.22e-7",
    ]);
  });

  const METHODS = [
    {},
    { method: "gradient" },
    { method: "gradient-max" },
    { method: "threshold", delta: "1e-60" },
    { method: "proximal", delta: "0.001" },
  ];

  it.each(named(ROUNDED_REALS))("every method diagonalizes in %s", (_, field) => {
    for (const [k, options] of METHODS.entries()) {
      for (const order of field === float64 ? [2, 3, 4] : [2 + (k % 3)]) {
        const { squaredOffNorm } = jointDiagonalizeIn(
          field,
          [decomposable(order, [3, -1, 2]), decomposable(order, [0, 1, 1])],
          options,
        );
        expect(field.log2(squaredOffNorm)).toBeLessThan(20 - 2 * field.precision);
      }
    }
  });

  it("the rules differ in what they skip, and never lose", () => {
    const given = irregular(3, 5);
    const runs = [{}, { method: "gradient", epsilon: 0.4 }, METHODS[2]].map(
      (options) => history(given, 1, options).norms,
    );
    expect(new Set(runs.map((norms) => norms[1])).size).toBe(3);
    for (const norms of runs) expect(norms.every((x, k) => k === 0 || x < norms[k - 1] * (1 + 1e-13))).toBe(true);
    expect(history(given, 1, { method: "threshold", delta: 1e6 })).toMatchObject({ status: "ok", sweeps: 0 });
    expect(history(given, 1, { maxSweeps: 2 }).status).toBe("no-convergence");
  });
});

describe("the proved diagonalization", () => {
  it.each([2, 3, 4])("finds a planted one at order %i, up to signs and order", (order) => {
    const result = expectNarrow(jointDiagonalize([decomposable(order, [1, 2, "1e-3", 4])]));
    expect(result.optimum).toBe("local");
    expectHolds([byValue(result.diagonals[0]), result.squaredOffNorm], ["1e-3", 1, 2, 4, 0]);
    const sizes = reflectionColumns(4)
      .flat()
      .map((x) => q(x).abs());
    expectHolds(
      byValue(result.rotation.flat()),
      sizes.sort((a, b) => (a.le(b) ? -1 : 1)),
    );
  });

  it("has the optimum of two matrices that do not commute", () => {
    // The harmonics are (1, 0) and (0, 2), so the off-norm is 3 − √5.
    const result = expectNarrow(
      jointDiagonalize(
        [
          [
            [1, 0],
            [0, -1],
          ],
          [
            [1, 1],
            [1, -1],
          ],
        ],
        { digits: 80 },
      ),
    );
    expectHolds([result.squaredOffNorm], [q(3).sub(root(5, 99))], SLACK);
  });

  it.each([3, 4])("agrees with long sweeps on irregular tensors of order %i", (order) => {
    const given = [irregular(order, 3), irregular(order, 3, 2)];
    const [result, swept] = [expectNarrow(jointDiagonalize(given)), jointDiagonalizeIn(bigFloat(160), given)];
    expectHolds([...result.rotation, ...result.diagonals], [...swept.rotation, ...swept.diagonals], power(10, -40));
  });

  it("separates eigenvalues that doubles cannot", () => {
    const close = `1.${"0".repeat(24)}1`;
    expectHolds(byValue(expectNarrow(jointDiagonalize([decomposable(2, [1, close, 3])])).diagonals[0]), [1, close, 3]);
  });

  it("says so when the optimum is not isolated, and still bounds the off-norm", () => {
    const result = jointDiagonalize([decomposable(2, [1, 1, 3])], { digits: 10 });
    expect(result).toMatchObject({
      status: "limited",
      optimum: "unproved",
      reason: expect.stringContaining("not isolated"),
    });
    expect(Number(result.squaredOffNorm.value) + Number(result.squaredOffNorm.radius)).toBeLessThan(1e-20);
  });
});

describe("the proofs", () => {
  const fitOf = (tensor) => rankOneObjective(tensor.shape, sourceOf(tensor));
  const jointOf = (tensors) => jointObjective(tensors[0].shape, tensors.map(sourceOf));
  const field = interval(bigFloat(100));
  const isProved = (objective, guess) =>
    scoped(() => proveMaximum(objective, guess, field, new Budget())) !== undefined;

  it("refuse a saddle and a minimum, and take a damaged maximum", () => {
    const fit = fitOf(
      readTensor("A", [
        [3, 0],
        [0, 2],
      ]),
    );
    expect(
      [
        [1, 0.01, 1, -0.01, 3.1],
        [0, 1, 0, 1, 2],
        [1, 0, -1, 0, -3],
      ].map((x) => isProved(fit, x)),
    ).toEqual([true, false, false]);
    const joint = jointOf([
      readTensor("A", [
        [1, 0, 0],
        [0, 2, 0],
        [0, 0, 5],
      ]),
    ]);
    const h = Math.SQRT1_2;
    const guesses = [
      [1, 0.01, 0, 0, 1, 0.02, 0, 0, 1],
      [h, h, 0, -h, h, 0, 0, 0, 1],
      [1, 0, 0, 0, h, h, 0, -h, h],
    ];
    expect(guesses.map((x) => isProved(joint, x))).toEqual([true, false, false]);
  });

  it("judge the curvature at the critical point, not at the guess", () => {
    // Newton's method goes to the saddle whatever the curvature says of the guess.
    const fit = fitOf(
      readTensor("A", [
        [3, 0],
        [0, 2],
      ]),
    );
    const curvature = (within, x) => fit.curvature(within, within === field ? [1, 0, 1, 0, 3].map(field.from) : x);
    expect(isProved({ ...fit, curvature }, [0, 1, 0, 1, 2])).toBe(false);
  });

  it.each([2, 3, 4])("have the Jacobians of their equations at order %i", (order) => {
    const given = readTensor("A", irregular(order, 3));
    for (const [objective, count] of [
      [jointOf([given]), 9],
      [fitOf(given), 3 * order + 1],
    ]) {
      const long = bigFloat(200);
      const x = range(count).map((k) => long.from(Math.sin(k + 1)));
      const [f, jacobian] = [objective.residual(long, x), objective.jacobian(long, x)];
      x.forEach((entry, j) => {
        const moved = objective.residual(long, x.with(j, long.add(entry, long.from(2 ** -90))));
        moved.forEach((y, i) =>
          expect(long.toNumber(long.sub(y, f[i])) * 2 ** 90).toBeCloseTo(long.toNumber(jacobian[i][j]), 8),
        );
      });
    }
  });

  it("have the curvature of the objective along a geodesic", () => {
    const given = irregular(4, 3);
    const { rotation, squaredOffNorm } = jointDiagonalizeIn(float64, [given]);
    const [a, b, c, t] = [0.3, -0.7, 0.5, 1e-4];
    const skew = [
      [0, -a, -b],
      [a, 0, -c],
      [b, c, 0],
    ];
    const offNorms = [t, -t].map((step) => {
      const start = rotation.map((row) =>
        row.map((x, j) => x + step * row.reduce((sum, y, k) => sum + y * skew[k][j], 0)),
      );
      let first;
      jointDiagonalizeIn(float64, [given], { start, maxSweeps: 0, onSweep: (state) => (first = state.squaredOffNorm) });
      return first;
    });
    const x = range(9).map((k) => field.from(rotation[k % 3][Math.floor(k / 3)]));
    const rows = scoped(() =>
      jointOf([readTensor("A", given)])
        .curvature(field, x)
        .toRows(),
    );
    const form = rows.flatMap((row, i) => row.map((entry, j) => field.toNumber(entry) * [a, b, c][i] * [a, b, c][j]));
    const second = (offNorms[0] + offNorms[1] - 2 * squaredOffNorm) / t ** 2;
    expect(second / (8 * form.reduce((sum, term) => sum + term))).toBeCloseTo(1, 4);
  });
});

describe("rank-one methods", () => {
  const start = [
    [1, 1],
    [1, 1],
    [1, 1],
  ];
  const long = bigFloat(270);
  const best = ["2/3", "1/3"].map((x) => long.sqrt(long.from(x)));
  const errors = (options, field = long) => {
    const list = [];
    const distance = ({ factors }) =>
      Math.hypot(
        ...factors.flatMap((x) => x.map((entry, i) => long.toNumber(long.sub(long.abs(long.from(entry)), best[i])))),
      );
    return {
      ...rankOneIn(field, W_TENSOR, { start, ...options, onIteration: (term) => list.push(distance(term)) }),
      list,
    };
  };

  it("Newton's converges quadratically, and alternating least squares linearly", () => {
    expectFigures(errors({}).list, ["8.23e-3", "1.41e-5", "4.04e-11", "3.34e-22", "2.27e-44"]);
    const { list, status } = errors({ method: "als", maxIterations: 40 });
    expectFigures([list[9], list[19], list[39]], ["1.31e-5", "5.49e-10", "4.68e-19"]);
    expect(status).toBe("no-convergence");
  });

  it("Gauss–Newton reports its cycle, and vanishing contractions are a breakdown", () => {
    const { list, status } = errors({ method: "gauss-newton" }, float64);
    expect(status).toBe("cycle");
    expectFigures(list.slice(-2).sort(), ["0.263", "0.294"]);
    for (const method of ["newton", "als"])
      expect(errors({ method, start: start.map(() => [0, 1]) }).status).toBe("breakdown");
  });

  it("Newton's finds a singular value", () => {
    const sigma = long.sqrt(long.add(long.from(15), long.sqrt(long.from(221))));
    const list = [];
    rankOneIn(
      long,
      [
        [1, 2],
        [3, 4],
      ],
      { start: start.slice(1), onIteration: ({ value }) => list.push(long.toNumber(long.sub(sigma, value))) },
    );
    expectFigures(list, ["1.7e-5", "7.1e-19", "4.9e-59"]);
  });

  it.each(named(ROUNDED_REALS))("every method converges in %s", (_, field) => {
    const given = { data: range(12).map((k) => 3 + Math.sin(k * k)), shape: [2, 3, 2] };
    const { value } = rankOne(given, { digits: 60 });
    for (const method of ["newton", "inexact-newton", "als", "gauss-newton"]) {
      const found = rankOneIn(field, given, {
        method,
        krylovSteps: 2,
        start: [
          [1, 2],
          [1, 2, 1],
          [2, 1],
        ],
      });
      expect(holds(value, found.value, q(field.epsilon).mul(q(200)))).toBe(true);
    }
    const { terms } = rankOneTermsIn(field, decomposable(3, [1, -3, 2]), 5);
    expect(terms.map((term) => Number(field.toNumber(term.value).toFixed(12)))).toEqual([3, 2, 1]);
  });
});

describe("the proved rank-one fit", () => {
  it("is 2/√3, and says that it is local", () => {
    const result = expectNarrow(rankOne(W_TENSOR, { digits: 80 }));
    expect(result.optimum).toBe("local");
    expectHolds([result.value, result.squaredError], [root("4/3", 99), "5/3"], SLACK);
    for (const factor of result.factors) expectHolds(factor.map(absolute), [root("2/3", 99), root("1/3", 99)], SLACK);
  });

  it("is a matrix's largest singular value, at any scale and with a close second", () => {
    expectHolds(
      [
        expectNarrow(
          rankOne([
            [1, 2],
            [3, 4],
          ]),
        ).value,
      ],
      [root(q(15).add(root(221, 200)), 99)],
      SLACK,
    );
    expectHolds([expectNarrow(rankOne([["3e-500", "4e-500"]])).value], ["5e-500"]);
    expectHolds([expectNarrow(rankOne(decomposable(2, [1, "1.000001", 0]))).value], ["1.000001"]);
  });

  it("stays at the local optimum that it is started near", () => {
    const start = Array(3).fill(reflectionColumns(3)[0]);
    expectHolds([expectNarrow(rankOne(decomposable(3, [1, 2, 3]), { start })).value], [1]);
    expect(rankOne(W_TENSOR, { startCount: 1 }).optimum).toBe("local");
    expect(() => rankOne(decomposable(3, [1, 2, 3]), { start, startCount: 1 })).toThrow("not both");
  });

  it("deflates an orthogonally decomposable tensor, down to a tiny term", () => {
    const { terms, squaredError } = expectNarrow(rankOneTerms(decomposable(3, ["1e-60", -3, 2]), 3));
    expectHolds([terms.map(({ value }) => value), squaredError], [3, 2, "1e-60", 0]);
    const more = rankOneTerms(decomposable(3, [1, 2]), 3, { digits: 5 });
    expect([more.terms.length, more.reason]).toEqual([2, "what is left after term 2 cannot be told from zero"]);
  });

  it("does not claim an optimum that is not isolated", () => {
    const result = rankOne([
      [1, 0],
      [0, 1],
    ]);
    expect(result).toMatchObject({ status: "limited", optimum: "unproved" });
    expect(Number(result.value.value)).toBeCloseTo(1, 14);
  });

  it.each([{ seconds: 0 }, { bits: 20 }])("claims nothing beyond the budget %j", (budget) => {
    for (const result of [rankOne(W_TENSOR, { budget }), jointDiagonalize([W_TENSOR], { budget })]) {
      expect(result).toMatchObject({
        status: "limited",
        optimum: "unproved",
        reason: expect.stringContaining("budget"),
      });
    }
  });
});

it.each([
  [
    "jointDiagonalize",
    [
      [
        [
          [
            [1, 2],
            [2, 3],
          ],
          [
            [5, 3],
            [3, 4],
          ],
        ],
      ],
    ],
    "tensor 1 is not symmetric: entry (2, 1, 1) differs from entry (1, 1, 2)",
  ],
  [
    "jointDiagonalize",
    [
      [
        [[1]],
        [
          [1, 0],
          [0, 1],
        ],
      ],
    ],
    "tensor 2 is 2×2, but must be 1×1",
  ],
  [
    "jointDiagonalize",
    [
      [
        [1, 0],
        [0, 1],
      ],
    ],
    "the number of modes of tensor 1",
  ],
  ["jointDiagonalize", [[]], "is empty"],
  ["jointDiagonalize", [[[[[[[1]]]]]]], "from 2 to 4"],
  ["jointDiagonalize", [[W_TENSOR], { method: "proximal" }], "proximal needs delta"],
  ["jointDiagonalize", [[W_TENSOR], { method: "gradient", epsilon: 2 }], "at most 2/2"],
  ["jointDiagonalize", [[W_TENSOR], { start: [[1]] }], "start has order 1"],
  ["jointDiagonalizeIn", [rational, [W_TENSOR]], "the arithmetic must be"],
  ["rankOne", [[[[1, 2], [3]]]], "part (1, 2) of the tensor has 1 entry, but must have 2"],
  ["rankOne", [[[1, "i"]]], "entry (1, 2) of the tensor"],
  ["rankOne", [[[0, 0]]], "the tensor is zero"],
  ["rankOne", [{ data: [1], shape: [1e5, 1e5] }], "the memory predicted"],
  [
    "rankOne",
    [
      W_TENSOR,
      {
        start: [
          [1, 1],
          [0, 0],
          [1, 1],
        ],
      },
    ],
    "vector 2 of start is zero",
  ],
  ["rankOneTerms", [W_TENSOR, 0], "the number of terms"],
  ["rankOneIn", [float64, W_TENSOR, { digits: 5 }], 'no option "digits"'],
])("%s refuses case %#", (name, given, message) => {
  expect(() => tensor[name](...given)).toThrow(InputError);
  expect(() => tensor[name](...given)).toThrow(message);
});
