import { describe, expect, it } from "vitest";
import { assess, checkEigenSolver, describeReport } from "../../src/testing/index.js";
import { run } from "../cli/support.js";

const NAMES = [
  ["values", "vectors"],
  ["values", "eigenvectors"],
  ["eigenvalues", "vectors"],
  ["eigenvalues", "eigenvectors"],
];
const matrix = [
  [1, 0],
  [0, 2],
];

describe.each(NAMES)("an answer with %s and %s", (values, vectors) => {
  it("has its vectors judged", () => {
    const faultOf = (list) => assess(matrix, { [values]: [1, 2], [vectors]: list }).fault;
    expect([
      faultOf([
        [1, 0],
        [0, 1],
      ]),
      faultOf([
        [1, 1],
        [1, 1],
      ]),
    ]).toEqual([undefined, "vectors"]);
  });

  it("has them counted, from a module and from a command", async () => {
    const answer = `({ ${values}: a[0], ${vectors}: [[1]] })`;
    const report = await checkEigenSolver(
      { module: `data:text/javascript,export default (a) => ${answer}` },
      { maxOrder: 1, runs: 5 },
    );
    expect([report.vectors, describeReport(report)]).toEqual([5, expect.stringContaining("They include 5 vectors")]);
    const program = `require("readline").createInterface(process.stdin).on("line", (line) => {
      const a = JSON.parse(line).matrix;
      console.log(JSON.stringify(${answer}));
    })`;
    const { stdout } = run([
      "audit",
      "--max-order",
      "1",
      "--runs",
      "5",
      "--json",
      "--",
      process.execPath,
      "-e",
      program,
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ passed: 5, vectors: 5 });
  });
});

it("vectors that come with their values, as in mathjs, are matched to them", () => {
  const faultOf = (...eigenvectors) => assess(matrix, { values: [1, 2], eigenvectors }).fault;
  expect(faultOf({ value: 2, vector: [0, 1] }, { value: 1, vector: [1, 0] })).toBeUndefined();
  expect(faultOf({ value: 2, vector: [1, 0] })).toBe("vectors");
  expect(faultOf({ value: 3, vector: [1, 0] })).toBe("form");
});

it("orthogonal demands a vector for every value", () => {
  for (const answer of [[1, 2], { values: [1, 2], vectors: [[1, 0], null] }]) {
    expect([assess(matrix, answer).verdict, assess(matrix, answer, { orthogonal: true }).fault]).toEqual([
      "pass",
      "form",
    ]);
  }
});

it("a pass says when it judged no vector", async () => {
  expect(describeReport(await checkEigenSolver((a) => a[0], { maxOrder: 1, runs: 5 }))).toContain(
    "No vector was judged",
  );
});
