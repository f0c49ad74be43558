import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, it } from "vitest";
import { market } from "../io/support.js";
import { MAIN, run, scratch } from "./support.js";

const file = scratch();
/** √2 to 100 digits is beyond what any fixed first reading of a formula would hold. */
const ROOT_2 = "1.414213562373095048801688724209698078569671875376948073176679737990732478462107038850387534327641";
const SPARSE = market("coordinate real symmetric", "3 3 2", "2 1 sqrt(2)", "3 3 pi");

it.each([
  [["eig", "Matrix([[0, sqrt(2)], [sqrt(2), 0]])", "--threads", "2"]],
  [["eig", "[2]", "--b", "{{Sqrt[2]}}"]],
  [["eig", "-", "--near", "pi/2", "--hermitian"], SPARSE],
  [["eig", "-", "--interval", "log(2),binomial(2,1)"], SPARSE],
  [["svd", "-"], "sqrt(2)*cos(1),sqrt(2)*sin(1)"],
  [["batch"], '{"matrix": [["2"]], "b": [["sqrt(2)"]]}\n[[sqrt(2)]]'],
  [["gauss", "laguerre", "--points", "1", "--alpha", "sqrt(2)-1"]],
  [["roots", "-x^2+2*sqrt(2)^2/2"]],
  [["roots", "-"], "# a comment\nx^2 -2\n"],
  [["roots", "-"], "pi 0 -2*pi"],
])("%j reaches its digits", (words, input?) => {
  const { status, stdout, stderr } = run([...words, "--digits", "100", "--json"], input);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain(ROOT_2);
});

it("a file wins over a polynomial of its name, and its title is no polynomial", () => {
  const cwd = dirname(file("x^2-2", "x^2 - 2\n1\n-7\n"));
  const { stdout } = spawnSync(process.execPath, [MAIN, "roots", "x^2-2", "--json"], { cwd, encoding: "utf8" });
  expect(JSON.parse(stdout).roots).toMatchObject([{ re: "7" }]);
});

it.each([
  [["roots", "poly-3"], /poly-3: no such file/],
  [["roots", "x^2.txt"], /x\^2.txt: no such file/],
  [["roots", "my poly"], /my poly: no such file/],
  [["roots", "x^2 + y"], /one variable/],
  [["roots", "-"], /standard input: line 1, column 3: "x"/, "1 0 x"],
  [["roots", "-"], /standard input: "x\^2 \+ 1\/x" is not a polynomial/, "x^2 + 1/x"],
  [["svd", "-"], /standard input: row 1, column 2: .*limit/, "1 exp(exp(20))"],
  [["eig", "[1]", "--b", "-"], /standard input: row 1, column 1: /, "1/(sqrt(2)-sqrt(2))"],
  [["eig", "-"], /--no-header/, "pi,e\n1,2"],
])("%j is refused", (words, message, input?) => {
  const { status, stderr } = run(words, input);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it("a certificate is for rational formulas, and holds their values", () => {
  const proof = file("proof.json");
  const refused = run(["eig", "[1 sqrt(2); 0 3]", "--certificate", proof]);
  expect([refused.status, refused.stdout, existsSync(proof)]).toEqual([2, "", false]);
  expect(refused.stderr).toMatch(/rational entries.*"sqrt\(2\)"/);
  expect(run(["eig", "[2^-2 sqrt(9); 1 3!]", "--certificate", proof]).status).toBe(0);
  expect(JSON.stringify(JSON.parse(readFileSync(proof, "utf8")))).toContain('[["0.25","3"],["1","6"]]');
  expect(run(["verify", proof, "--matrix", "[1/4 1+2; cos(0) 6]"]).status).toBe(0);
  expect(run(["verify", proof, "--matrix", "[1/4 pi; 1 6]"]).stderr).toMatch(/rational entries, not "pi"/);
});
