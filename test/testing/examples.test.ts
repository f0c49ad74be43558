import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { checkEigenSolver, describeReport } from "../../src/testing/index.js";

const module = new URL("../support/faulty-solver.js", import.meta.url);
const symmetric = (...families) => ({ kind: "symmetric", families });

it.each([
  [
    "givesUp",
    { families: ["stalling"] },
    /failed to converge.*\nMatrix:\n +\[\[0, 0, 1\],\n +\[1, 0, 0\],\n +\[0, 1, 0\]\]/,
  ],
  ["squares", { ...symmetric("integer", "repeated", "clustered"), runs: 30 }, /30 of 30 answers proved right/],
  ["squares", symmetric("huge"), /threw TypeError/],
  ["squares", symmetric("tiny"), /^Fail.*backward error/],
  ["stopsEarly", { ...symmetric("classic"), precision: { digits: 64 }, maxOrder: 4 }, /^Fail.*backward error/],
])("the kit reports on the solver that %s, with %j", async (name, options, finding) => {
  expect(describeReport(await checkEigenSolver({ module, export: name }, options))).toMatch(finding);
});

// A library may mend its faults, so any verdict will do.
it.each([
  ["mathjs", 3],
  ["ml-matrix", 4],
])("the example on %s prints a report for each check", (name, checks) => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/run.ts", name], { encoding: "utf8" });
  expect(output.match(/^(Pass|Fail|Cannot tell)/gm)).toHaveLength(checks);
});
