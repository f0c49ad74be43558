// Runs the built commands verify and roots.
import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { expect, it } from "vitest";
import { roots } from "../../src/index.js";

const run = (words, input = "") =>
  spawnSync(process.execPath, ["dist/cli/main.js", ...words], { input, encoding: "utf8" });
const FIXTURE = "test/checker/fixtures/v1-limited.json";

it("verifies what eig writes, and names the inequality that a false claim fails", () => {
  const text = run(["eig", "examples/rosser.mtx", "--vectors", "--certificate", "-", "--output", devNull]).stdout;
  const good = run(["verify", "-", "--matrix", "examples/rosser.mtx"], text);
  expect([good.status, good.stdout]).toEqual([
    0,
    "Verified: 7 discs and 7 bases, certified to 30 digits, for the matrix in examples/rosser.mtx, of order 8.\n",
  ]);
  const bad = run(["verify", "-"], text.replace('"re":"-1020.04', '"re":"-1020.05'));
  expect(bad.status).toBe(1);
  expect(bad.stdout).toMatch(/^Rejected by the rule "containment": disc 1: \|c − centre\| \+ s ≤ radius fails/);
});

it("exits with 1 for another matrix", () => {
  const { status, stdout } = run(["verify", FIXTURE, "--matrix", "-", "--json"], "1 2\n3 4.0000000000000000001");
  expect([status, JSON.parse(stdout).rule]).toEqual([1, "matrix"]);
});

it.each([
  [["verify", "-"], "[[1]]", "standard input: not a certificate"],
  [["verify", FIXTURE, "--max-order", "1"], "", "the order, 2, is beyond the limit of 1"],
  [["verify", FIXTURE, "--max-work", "much"], "", "--max-work (limits.work) must be a number"],
  [["roots", "-"], "1 2\n3 4", "expected one row or column"],
])("%j exits with 2 and one line", (words, input, message) => {
  const { status, stdout, stderr } = run(words, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^eigenproof: \P{Cc}+\n$/u);
  expect(stderr).toContain(message);
});

it("roots prints a table, or what the library returns", () => {
  expect(run(["roots", "-", "--digits", "6"], "1\n0\n-2\n").stdout).toMatch(
    /^Degree 2, certified to 6 digits\.\n\n# +root .*\n1 +-1\.41421 /,
  );
  const { status, stdout } = run(["roots", "-", "--json"], '[1, 0.1, "-2±0.01"]');
  expect([status, stdout]).toEqual([1, `${JSON.stringify(roots([1, "0.1", "-2±0.01"]))}\n`]);
});
