import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { approximateEig, complex, decimal, float64, InputError } from "../../src/index.js";
import { assertEigenSolver, checkEigenSolver, matrices, SolverError, testMatrix } from "../../src/testing/index.js";
import "../../src/testing/vitest.js";

const solve = (matrix) => approximateEig(complex(float64), matrix);
const withValues = (change) => (matrix) => solve(matrix).values.map(change);
const moduleOf = (code) => ({ module: `data:text/javascript,${encodeURIComponent(code)}` });
const LIBRARY = new URL("../../dist/index.js", import.meta.url);

describe("right solvers pass", () => {
  it.each(["symmetric", "hermitian", "general", "complex"])("QR on the kind %s", async (kind) => {
    const orthogonal = kind === "symmetric" || kind === "hermitian";
    const report = await assertEigenSolver(solve, { kind, runs: 40, orthogonal });
    expect(report).toMatchObject({ verdict: "pass", runs: 40, passed: 40, undecided: 0 });
  });

  it("one that is async and overwrites its matrix", async () => {
    const careless = async (matrix) => [solve(matrix), matrix.forEach((row) => row.fill(NaN))][0];
    await expect(careless).toBeEigenSolver({ runs: 10 });
  });

  it("one in 30 digits, which gets exact strings; doubles do not", async () => {
    const options = { precision: { digits: 30 }, runs: 12, maxOrder: 3 };
    await expect((matrix) => approximateEig(decimal(30), matrix)).toBeEigenSolver(options);
    await expect(solve).not.toBeEigenSolver(options);
  });

  it("one in single precision", async () => {
    const single = withValues(({ re, im }) => ({ re: Math.fround(re), im: Math.fround(im) }));
    expect(await checkEigenSolver(single, { precision: "float32", runs: 40 })).toMatchObject({ passed: 40 });
  });
});

describe("planted faults are caught with the default options, and shrunk", () => {
  const swapped = (matrix) => ({ ...solve(matrix), vectors: solve(matrix).vectors.toReversed() });
  const absolute = (matrix) => solve(matrix.map((row, i) => row.map((x, j) => (i > j && Math.abs(x) < 1e-12 ? 0 : x))));
  const never = (matrix) => (matrix.length > 2 ? new Promise(() => {}) : solve(matrix));

  it.each([
    ["a relative error of 1e-9", withValues(({ re, im }) => ({ re: re * (1 + 1e-9), im })), "values", 1, 1],
    ["a lost conjugate", withValues(({ re, im }) => ({ re, im: Math.abs(im) })), "values", 2, 3],
    ["swapped vectors", swapped, "vectors", 2, 2],
    ["an absolute tolerance", (matrix) => absolute(matrix).values, "values", 2, 3],
    ["a dropped value", (matrix) => solve(matrix).values.slice(0, 3), "form", 4, 0],
    ["a NaN", withValues(({ re, im }) => ({ re: (re * re) / re, im })), "form", 1, 1],
    ["an exception", (matrix) => (matrix[1]?.[0] ? JSON.parse("") : solve(matrix)), "exception", 2, 1],
  ])("%s", async (_, solver, fault, order, nonzeros) => {
    const { verdict, failure } = await checkEigenSolver(solver);
    expect([verdict, failure.fault, failure.matrix.length]).toEqual(["fail", fault, order]);
    expect(failure.matrix.flat().filter(Boolean).length).toBeLessThanOrEqual(nonzeros);
    expect(failure.original).toEqual(testMatrix(failure.seed).matrix);
    expect((await checkEigenSolver(solver, { seed: failure.seed, runs: 1 })).failure).toEqual(failure);
  });

  it("a promise that never settles", async () => {
    const { failure } = await checkEigenSolver(never, { timeLimit: 0.02 });
    expect([failure.fault, failure.matrix.flat()]).toEqual(["timeout", new Array(9).fill(0)]);
  });

  it("a fault that does not come again is reported as it was", async () => {
    let calls = 0;
    const { runs, failure } = await checkEigenSolver((matrix) => (++calls === 3 ? [] : solve(matrix)), { maxOrder: 3 });
    expect([runs, failure.shrinks, failure.matrix]).toEqual([3, 0, failure.original]);
  });

  it("shrinking keeps to the kind and the least order", async () => {
    const { failure } = await checkEigenSolver((matrix) => matrix.map((row, i) => row[i]), {
      kind: "hermitian",
      minOrder: 3,
    });
    expect(failure.matrix).toHaveLength(3);
    failure.matrix.forEach((row, i) =>
      row.forEach(({ re, im }, j) => expect(failure.matrix[j][i]).toEqual({ re, im: 0 - im })),
    );
  });
});

it("counts undecided runs, which are no failure", async () => {
  const borderline = ([[x]]) => [`${x}+${Math.abs(x)}/4503599627370496i`];
  const options = { families: ["classic"], maxOrder: 1, runs: 1, tolerance: 1, precision: { bits: 53 } };
  expect(await assertEigenSolver(borderline, options)).toMatchObject({ verdict: "cannot-tell", undecided: 1 });
});

describe("a module runs in a worker", () => {
  const SMALL = { maxOrder: 2, families: ["planted"], runs: 20 };

  it("where a hang is a finding", async () => {
    const solver = moduleOf("export default (a) => { while (a.length > 1); return a[0]; }");
    const { failure } = await checkEigenSolver(solver, { ...SMALL, timeLimit: 0.3 });
    expect([failure.fault, failure.matrix.flat()]).toEqual(["timeout", [0, 0, 0, 0]]);
  });

  it.each([
    ["process.exit(3)", "the solver exited with code 3"],
    ["Promise.reject(new RangeError('no'))", "the solver threw RangeError: no"],
  ])("as is %s", async (code, reason) => {
    const { failure } = await checkEigenSolver(moduleOf(`export default () => ${code}`), SMALL);
    expect(failure).toMatchObject({ fault: "exception", reason, matrix: [[0]] });
  });

  it("and may answer with decimals", async () => {
    const code = `import * as e from "${LIBRARY}"; export const long = (a) => e.approximateEig(e.decimal(40), a);`;
    const report = await checkEigenSolver(
      { ...moduleOf(code), export: "long" },
      { ...SMALL, precision: { digits: 40 } },
    );
    expect(report.passed).toBe(20);
  });
});

describe("messages", () => {
  it("of a solver show the matrix, the true value, the error and the seed", async () => {
    const solver = withValues(({ re, im }) => ({ re: 1.5 * re, im }));
    const message = /Matrix:\n +\[\[1\]\].*1 +1\.5 +1 +0\.501.*\{ seed: 1, runs: 1 \}/s;
    await expect(expect(solver).toBeEigenSolver()).rejects.toThrow(message);
    await expect(assertEigenSolver(solver)).rejects.toThrow(SolverError);
  });

  it("of an answer do so too", () => {
    expect([2]).toBeSpectrumOf([[2]]);
    expect([2.5]).not.toBeSpectrumOf([[2]]);
    expect(() => expect([2.5]).toBeSpectrumOf([[2]])).toThrow(/\[\[2\]\].*2\.5 +2 +0\.501/s);
    expect(() => expect([2]).not.toBeSpectrumOf([[2]])).toThrow("pass; the backward error");
  });
});

it("an arbitrary shrinks within its family, and keeps its spectrum", () => {
  const arbitrary = matrices(fc, { families: ["defective"] });
  const { counterexample } = fc.check(
    fc.property(arbitrary, ({ matrix }) => matrix.length < 2),
    { seed: 1 },
  );
  expect([counterexample[0].matrix.flat(), counterexample[0].spectrum.map(({ re }) => re)]).toEqual([
    [0, 1, 0, 0],
    [0, 0],
  ]);
  expect(() => matrices({ kind: "general" })).toThrow("the first argument must be fast-check");
});

it.each([
  [3, {}, "the solver must be a function or { module }"],
  [{ module: "no/such/file.js" }, {}, "cannot be loaded"],
  [moduleOf("export const x = 1"), {}, "no function exported as default"],
  [solve, { numRuns: 3 }, 'there is no option "numRuns"'],
  [solve, { kind: "real" }, "kind must be one of"],
  [solve, { runs: 0 }, "the number of runs"],
  [solve, { seed: -1 }, "the seed"],
  [solve, { families: [] }, "must not be empty"],
  [solve, { families: ["odd"] }, "a family must be one of"],
  [solve, { kind: "symmetric", families: ["defective"] }, "no defective matrices of the kind symmetric"],
  [solve, { minOrder: 4, maxOrder: 3 }, "the greatest order"],
  [solve, { orthogonal: true }, "only for the kinds symmetric and hermitian"],
  [solve, { timeLimit: 0 }, "the time limit"],
])("refuses case %#", async (solver, options, message) => {
  const error = await checkEigenSolver(solver, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
