// The code that a proof rests on stays small and listed, and the linter keeps all other code out of it.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { ESLint } from "eslint";
import typescript from "typescript";
import ts from "typescript-eslint";
import { describe, expect, it } from "vitest";

const read = (file) => readFileSync(file, "utf8");
const linesOf = (files) => files.reduce((sum, file) => sum + read(file).split("\n").length - 1, 0);
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts") && !file.includes("/generated/"));

/** The files of src that these import, types included. The kernels' source stands for what is generated from it. */
function closureOf(roots, isFollowed = () => true) {
  const files = new Set(roots);
  for (const file of files) {
    for (const { fileName } of typescript.preProcessFile(read(file)).importedFiles) {
      if (!fileName.startsWith(".")) continue;
      const target = posix.join(posix.dirname(file), fileName).replace(/(\.js)?$/, ".ts");
      if (isFollowed(target)) files.add(target.includes("/generated/") ? "src/kernel/assembly/index.ts" : target);
    }
  }
  return [...files].sort();
}

describe("the trusted code", () => {
  const trusted = closureOf(filesIn("src/proof"));

  // `vitest run test/trusted.test.ts --update` writes the list again.
  it("is what trusted-files.txt lists", () =>
    expect(`${trusted.join("\n")}\n`).toMatchFileSnapshot("trusted-files.txt"));

  it("is under 35% of the source", () => expect(linesOf(trusted) / linesOf(filesIn("src"))).toBeLessThan(0.35));

  // The readers of numbers import the formulas, which a matrix of plain numbers never reaches.
  it("is under 6,500 lines for a dense spectrum of plain numbers, without the kernels", () => {
    const roots = ["dense/tracker", "dense/without-guess", "claim/known-values", "result/spectrum"];
    const dense = closureOf(
      roots.map((name) => `src/proof/${name}.ts`),
      (file) => !file.includes("/formula/"),
    );
    expect(linesOf(dense.filter((file) => !file.includes("/assembly/")))).toBeLessThan(6500);
  });
});

describe("the linter", () => {
  // These texts are in no project, and the rules in question need no types.
  const eslint = new ESLint({ overrideConfig: ts.configs.disableTypeChecked });
  const rulesBroken = async (folder, text) => {
    const [{ messages }] = await eslint.lintText(text(folder), { filePath: `src/${folder}/sample.ts` });
    return messages.map(({ ruleId, message }) => ruleId ?? message);
  };
  const path = (folder, file) => `./${posix.relative(folder, file)}.js`;
  const importOf = (file) => (folder) => `import { x } from "${path(folder, file)}";\nx();`;
  const typeOf = (file) => (folder) => `export type { X } from "${path(folder, file)}";`;
  const valueOf = (expression) => () => `export const x = ${expression};`;

  it.each([
    ["a guesser in a proof", "proof/dense", "problems", importOf("guess/solve/schur"), "local/layers"],
    ["a guesser's type in a proof", "proof/dense", "problems", typeOf("guess/solve/schur"), "local/layers"],
    ["a proof in a guesser", "guess/solve", "problems", importOf("proof/disc"), "local/layers"],
    ["one application in another", "apps/tensor", "cli", importOf("apps/control/riccati"), "local/layers"],
    ["an upward import", "matrix", "apps/tensor", importOf("problems/eig"), "local/layers"],
    ["the residual outside the proofs", "problems", "proof/claim", importOf("proof/dense/residual"), "local/sealed"],
    ["a claim outside the proofs", "problems", "proof", valueOf("new Claim({})"), "no-restricted-syntax"],
    ["a status outside the proofs", "problems", "proof", valueOf('"certified"'), "no-restricted-syntax"],
    ["a power in a proof", "proof", "guess", valueOf("2 ** 0.5"), "local/no-power"],
  ])("refuses %s, in %s but not in %s", async (_, refusing, allowing, text, rule) => {
    expect([await rulesBroken(refusing, text), await rulesBroken(allowing, text)]).toEqual([[rule], []]);
  });
});
