// Which route a pencil or an uncertain matrix takes, seen from the precision that it gets by with and from its discs.
import { describe, expect, it } from "vitest";
import { eig } from "../../src/index.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { ScaledPencil } from "../../src/matrix/scaled-pencil.js";
import { identitySimilarity } from "../../src/matrix/scaled-problem.js";
import { DenseJob } from "../../src/problems/dense/job.js";
import { refinedRoute } from "../../src/problems/dense/refined-route.js";
import { claimOfPencil } from "../../src/problems/pencil/pencil.js";
import { readOptions } from "../../src/run/options.js";
import { build, inverse, q, times, z } from "../support/exact.js";

const ORDER = 30;
const scrambled = (i, j) => ((7 * i * i + 13 * j * j * j + i * j) % 101) - 50;
const general = build(ORDER, ORDER, scrambled);
const symmetric = build(ORDER, ORDER, (i, j) => scrambled(i, j) + scrambled(j, i));
const mass = build(ORDER, ORDER, (i, j) => (i === j ? 4 : +(Math.abs(i - j) === 1)));
const blurred = (a, radius) => a.map((row) => row.map((x) => `${x}±${radius}`));

/** How the fast route alone ends. */
function fastEnding(a, b, options = {}) {
  const job = new DenseJob(readOptions(options), 110, {
    values: [],
    hasZeros: () => false,
    callersClaim: (claim) => claim,
  });
  const problem = new ScaledPencil({ a: readMatrix(a), b: b && readMatrix(b) }, identitySimilarity(a.length), 200);
  return job.driver.follow(() => refinedRoute(job, problem));
}

describe.each([false, true])("the fast route, with vectors: %s,", (vectors) => {
  it.each([
    ["a general pencil", general, mass],
    ["a definite pencil", symmetric, mass],
    ["an indefinite one", mass, symmetric],
    ["a real A with a complex B", general, mass.map((row, i) => row.map((re, j) => ({ re, im: i - j })))],
    ["narrow radii", blurred(general, "1e-80"), undefined],
    ["narrow radii around a symmetric matrix", blurred(symmetric, "1e-80"), undefined],
    ["narrow radii in both matrices", blurred(symmetric, "1e-80"), blurred(mass, "1e-80")],
  ])("finishes %s", (_, a, b) => expect(fastEnding(a, b, { vectors })).toBe("done"));
});

it("and gives up on a singular B, and at the radii of wide input", () => {
  expect(
    fastEnding(
      general,
      build(ORDER, ORDER, (i, j) => (i + 1) * (j + 1)),
    ),
  ).toBe("stalled");
  expect(fastEnding(blurred(general, "1e-20"))).toBe("exhausted");
});

it("a B that float64 cannot invert is solved through a ball around B⁻¹A", () => {
  // The exact reduction would give the same, but with radius zero.
  const hilbert = build(16, 16, (i, j) => z(`1/${i + j + 1}`));
  const a = times(
    hilbert,
    build(16, 16, (i, j) => z(i === j ? i + 1 : +(j > i))),
  );
  const { status, eigenvalues } = eig(a, { b: hilbert });
  expect(status).toBe("certified");
  expect(eigenvalues.map((disc, k) => disc.contains(k + 1) && disc.radius !== "0")).not.toContain(false);
});

it("a pencil far from normal is refined although float64 seems not to resolve its gaps", () => {
  const x = build(6, 6, (i, j) => z(i === j ? 1 : j === i + 1 ? 9 : 0));
  const t = times(
    build(6, 6, (i, j) => z(+(j <= i))),
    x,
  );
  const values = ["1", "1.00001", "2", "3", "4", "5"];
  const a = times(
    t.map((row) => row.map((entry, j) => entry.scale(q(values[j])))),
    inverse(t),
  );
  const b = build(6, 6, (i, j) => +(i === j));
  expect(fastEnding(a, b)).toBe("done");
  expect(eig(a, { b }).eigenvalues.map((disc, k) => disc.contains(values[k]))).not.toContain(false);
});

it("a zero A has a complex quotient if B is complex", () => {
  const b = [
    [1, "1i"],
    [1, "1e-20+1i"],
  ];
  expect(
    eig(
      build(2, 2, () => 0),
      { b },
    ).eigenvalues.map((disc) => [String(disc), disc.multiplicity]),
  ).toEqual([["0", 2]]);
});

it("a budget of bits that is too small for a Jordan block leaves the exact reduction", () => {
  const [a, b] = [
    [
      [1, 1, 0],
      [1, 2, 1],
      [0, 1, 2],
    ],
    [
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 1],
    ],
  ];
  const { status, eigenvalues } = eig(a, { b, budget: { bits: 300 } });
  expect([status, eigenvalues.map(String)]).toEqual(["certified", ["1"]]);
});

it("left vectors of an uncertain matrix do not suffer from its balancing, or from the corners of rectangles", () => {
  expect(
    eig(
      [
        [1, "0±1e-30"],
        [2, 2],
      ],
      { digits: 10, leftVectors: true },
    ).status,
  ).toBe("certified");
  const { eigenvalues } = eig(
    [
      ["(-4+1i)±0.1", "(2+2i)±0.1"],
      ["(0+0i)±0.1", "(3-2i)±0.1"],
    ],
    { leftVectors: true },
  );
  expect(eigenvalues.map(({ leftBasis }) => Number(leftBasis.radius) < 0.2)).toEqual([true, true]);
});

it("real blocks of order one stay real when their discs meet", () => {
  expect(
    eig([
      ["1±0.1", 0],
      [0, "1±0.1"],
    ]).eigenvalues,
  ).toMatchObject([{ multiplicity: 2, isReal: true }]);
});

it("an optional whole spectrum takes the nested solver while that is cheap, and never the exact reduction", () => {
  const jordan = readMatrix(build(3, 3, (i, j) => +(j === i || j === i + 1)));
  const groupsOf = (isOptional) =>
    claimOfPencil(jordan, readMatrix(build(3, 3, (i, j) => (i === j ? 3 : 0))), {
      ...readOptions({ digits: 5 }),
      isOptional,
    }).groups.map(({ discs, isOneValue }) => [discs.length, isOneValue]);
  expect([groupsOf(true), groupsOf(false)]).toEqual([[[3, false]], [[3, true]]]);
});
