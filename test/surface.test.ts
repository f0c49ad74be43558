// Programs written against a release keep working, so a line of these snapshots may be added but never changed or lost.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { eig } from "../src/index.js";

const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [path === "." ? "index" : path.slice(2).replaceAll("/", "-"), types]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
);
const checker = program.getTypeChecker();

describe.each(entries)("the entry point %s", (name, file) => {
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));

  it("has these declarations", async () => {
    const printer = ts.createPrinter({ removeComments: true });
    const text = exported
      .flatMap((symbol) => symbol.declarations)
      .map((node) => `${printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())}\n`)
      .join("");
    await expect(text).toMatchFileSnapshot(`surface/entries/${name}.txt`);
  });

  it("has a doc comment for each", () => {
    const bare = exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
    expect(bare.map(({ name }) => name)).toEqual([]);
  });
});

it("the declarations compile", () => {
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"));
  const diagnostics = ours.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(diagnostics.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
});

it.each(readdirSync("src/cli/commands").map((file) => file.replace(/\.ts$/, "")))("the command %s", async (name) => {
  const help = execFileSync(process.execPath, ["dist/cli/main.js", name, "--help"], { encoding: "utf8" });
  const flags = help.match(/^(Usage: .*| {2}(-\w, )?--[\w-]+( [<[]\S+)?)/gm);
  await expect(`${flags.join("\n")}\n`).toMatchFileSnapshot(`surface/commands/${name}.txt`);
});

it("the JSON fields", async () => {
  const results = [eig([[2]], { vectors: true }), eig([[{ lower: 1, upper: 2 }]])];
  const shape = JSON.stringify(results, (_, value) => (typeof value === "object" ? value : typeof value), 2);
  await expect(`${shape}\n`).toMatchFileSnapshot("surface/json.txt");
});
