import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { blockDiagonalize, blockSensitivity, complex, float64, InputError, rational } from "../../src/index.js";
import { isComplex, named, ROUNDED, valueOf } from "../support/arithmetics.js";
import { build, exactRows, near, power, q, times, z } from "../support/exact.js";

/** A Jordan block at 2, the pair 5 ± i and the value −3, mixed by a unimodular similarity. */
const MIXED = times(
  times(
    exactRows(build(5, 5, (i, j) => +(i >= j))),
    exactRows([
      [2, 1, 1, 0, 1],
      [0, 2, 0, 1, 0],
      [0, 0, 5, 1, 1],
      [0, 0, -1, 5, 0],
      [0, 0, 0, 0, -3],
    ]),
  ),
  exactRows(build(5, 5, (i, j) => (i === j ? 1 : i === j + 1 ? -1 : 0))),
);
const DIRECTION = exactRows(build(5, 5, (i, j) => ((3 * i + j * j) % 5) - 2));
const plus = (a, b, weight = q(1)) => a.map((row, i) => row.map((entry, j) => entry.add(b[i][j].scale(weight))));

describe.each(named(ROUNDED))("in %s", (_, field) => {
  const exact = (rows) => rows.map((row) => row.map((entry) => valueOf(field, entry)));
  const tolerance = power(2, 16 - Math.floor(field.real.precision));
  const diagonalOf = ({ blocks }) =>
    blocks.flatMap((block, k) =>
      exact(block).map((row) => blocks.flatMap((other, l) => (l === k ? row : other.map(() => z(0))))),
    );
  const expectForm = (a, form) => {
    expect(form.status).toBe("ok");
    expect(near(times(a, exact(form.basis)), times(exact(form.basis), diagonalOf(form)), tolerance)).toBe(true);
  };

  it("finds its own blocks, and keeps a Jordan block whole", () => {
    const form = blockDiagonalize(field, MIXED);
    expectForm(MIXED, form);
    expect(form.blockSizes.toSorted()).toEqual(isComplex(field) ? [1, 1, 1, 2] : [1, 2, 2]);
  });

  it.each([false, true])("converges from a nearby matrix's form, lagged: %s", (lagged) => {
    const { basis, blockSizes } = blockDiagonalize(field, MIXED);
    const moved = plus(MIXED, DIRECTION, q("1/1000"));
    const form = blockDiagonalize(field, moved, { start: basis, blockSizes, lagged });
    expectForm(moved, form);
    expect(form.offNorms.length).toBeLessThan(lagged ? 10 : 7);
  });

  it("has derivatives that satisfy A′X + AX′ = X′Λ + XΛ′", () => {
    const form = blockDiagonalize(field, MIXED);
    const change = blockSensitivity(field, form, DIRECTION);
    const [x, dX] = [exact(form.basis), exact(change.basis)];
    const left = plus(times(DIRECTION, x), times(MIXED, dX));
    expect(near(left, plus(times(dX, diagonalOf(form)), times(x, diagonalOf(change))), tolerance)).toBe(true);
  });
});

it.each([
  [
    "blocks that share an eigenvalue",
    [
      [0, 1],
      [1, 0],
    ],
    "breakdown",
  ],
  [
    "a singular step",
    [
      [0, 1],
      [-1, 1],
    ],
    "breakdown",
  ],
])("reports %s", (_, matrix, status) => {
  expect(blockDiagonalize(float64, matrix, { blockSizes: [1, 1] })).toEqual({ status });
});

it("real blocks of order one cannot reach a complex pair, and complex ones can", () => {
  const matrix = [
    [0, 1],
    [-2, 1],
  ];
  expect(blockDiagonalize(float64, matrix, { blockSizes: [1, 1], maxIterations: 8 }).status).not.toBe("ok");
  expect(blockDiagonalize(complex(float64), matrix).blockSizes).toEqual([1, 1]);
});

it("takes an empty matrix", () => {
  expect(blockDiagonalize(float64, [])).toMatchObject({ status: "ok", blocks: [] });
});

it.each([
  [float64, { blockSizes: [1] }, "the block sizes add up to 1, but the order is 2"],
  [float64, { blockSizes: [0, 2] }, "block size 1"],
  [float64, { start: [[1]] }, "start has order 1"],
  [float64, { tolerance: "small" }, "tolerance"],
  [float64, { sizes: [2] }, 'there is no option "sizes"'],
  [rational, {}, "a rounded arithmetic"],
])("refuses bad input %#", (field, options, message) => {
  const run = () =>
    blockDiagonalize(
      field,
      [
        [1, 2],
        [3, 4],
      ],
      options,
    );
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

it("the example ghosh reproduces the paper's norms", () => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/run.ts", "ghosh"], { encoding: "utf8" });
  const figures = ["3.8208e-1", "2.6094e-2", "1.2006e-4", "1.9740e-9", "5.9605e-38", "order 160: 4 steps, 2.6899e-9"];
  for (const figure of [...figures, "certified", "0.8990261310681608184051"]) expect(output).toContain(figure);
});
