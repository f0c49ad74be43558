// Programs written against a release keep working, so a line of these snapshots may be added but never changed or lost.
import { execFileSync } from "node:child_process";
import ts from "typescript";
import { expect, it } from "vitest";
import { eig } from "../src/index.js";

const program = ts.createProgram(["dist/index.d.ts"], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
const checker = program.getTypeChecker();
const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile("dist/index.d.ts")))
  .map((symbol) => checker.getAliasedSymbol(symbol))
  .sort((a, b) => (a.name < b.name ? -1 : 1));

it("the declarations", async () => {
  const printer = ts.createPrinter({ removeComments: true });
  const nodes = exported.flatMap((symbol) => symbol.declarations);
  const text = nodes
    .map((node) => `${printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())}\n`)
    .join("");
  await expect(text).toMatchFileSnapshot("surface/declarations.txt");
});

it("the declarations compile, and each has a doc comment", () => {
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"));
  expect(ours.flatMap((file) => program.getSemanticDiagnostics(file)).map(({ messageText }) => messageText)).toEqual(
    [],
  );
  expect(
    exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
});

it("the command", async () => {
  const help = (...words) =>
    execFileSync(process.execPath, ["dist/cli/main.js", ...words, "--help"], { encoding: "utf8" });
  await expect(help() + help("eig")).toMatchFileSnapshot("surface/command.txt");
});

it("the JSON fields", async () => {
  const results = [eig([[2]], { vectors: true }), eig([[{ lower: 1, upper: 2 }]])];
  const shape = JSON.stringify(results, (_, value) => (typeof value === "object" ? value : typeof value), 2);
  await expect(`${shape}\n`).toMatchFileSnapshot("surface/json.txt");
});
