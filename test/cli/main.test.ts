// Runs the built command.
import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { rosser } from "../../src/gallery/index.js";
import { eig } from "../../src/index.js";

const run = (words, input = "") =>
  spawnSync(process.execPath, ["dist/cli/main.js", ...words], { input, encoding: "utf8" });

it("--json prints what the library returns", () => {
  const { status, stdout, stderr } = run(["eig", "examples/rosser.mtx", "--digits", "100", "--vectors", "--json"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toBe(`${JSON.stringify(eig(rosser(), { digits: 100, vectors: true }))}\n`);
});

it("prints a table of proved digits", () => {
  const { stdout } = run(["eig", "-", "--digits", "6", "--vectors"], "0 2\n1 0\n");
  expect(stdout).toMatch(
    /^Order 2, certified to 6 digits\.\n\n# +eigenvalue +radius +multiplicity\n1 +-1\.41421 +\S+ +1\n2 +1\.41421 /,
  );
  expect(stdout).toMatch(/Eigenvector 2, each entry within \S+:\n 0\.81649658\d*\n 0\.57735026\d*\n$/);
});

it("exits with 1 when the result is limited", () => {
  const { status, stdout } = run(["eig", "-"], '[[{"lower": 1.49, "upper": 1.51}]]');
  expect([status, stdout.split("\n")[0]]).toEqual([1, "Order 1, limited, short of 30 digits: the input is uncertain."]);
});

it.each([
  [["eig", "-"], "1 2\n3 inf", 'standard input: line 2, column 2: "inf" is not a finite number'],
  [["eig", "-"], "\u001b[31m", "standard input: line 1, column 1"],
  [["eig", "missing\n.mtx"], "", "no such file"],
  [["eig", "examples"], "", "examples: is a folder"],
  [["eig", "-", "--digits", "0x10"], "1", "digits must be a whole number"],
  [["eig", "-", "--vector"], "1", "unknown option '--vector'"],
  [["eig", "a", "b"], "", "too many arguments"],
  [["eig"], "", "missing required argument"],
  [[], "", "a command is needed"],
])("%j exits with 2 and one line", (words, input, message) => {
  const { status, stdout, stderr } = run(words, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^eigenproof: \P{Cc}+\n$/u);
  expect(stderr).toContain(message);
});
