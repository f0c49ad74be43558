// Programs written against a release keep working, so a line of these snapshots may be added but never changed or lost.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it, onTestFinished } from "vitest";

const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [path === "." ? "index" : path.slice(2).replaceAll("/", "-"), types]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
);
const checker = program.getTypeChecker();

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (file) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(resolved);

describe.each(entries)("the entry point %s", (name, file) => {
  const exported = exportsOf(file);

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

it("every type of ours that a declaration names is exported, and so is in a snapshot", () => {
  const exported = new Set(entries.flatMap(([, file]) => exportsOf(file)));
  const hidden = new Set();
  function visit(node) {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const symbol = name && resolved(checker.getSymbolAtLocation(name));
    const isOurs = symbol && symbol.declarations?.some((one) => !one.getSourceFile().fileName.includes("node_modules"));
    if (isOurs && !(symbol.flags & ts.SymbolFlags.TypeParameter) && !exported.has(symbol)) hidden.add(symbol.name);
    ts.forEachChild(node, visit);
  }
  for (const symbol of exported) symbol.declarations.forEach(visit);
  expect([...hidden]).toEqual([]);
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

/** The path and type of every field, such as "eigenvalues[].re: string". */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, path ? `${path}.${key}` : key));
}

it("the JSON fields and CSV columns of the commands", async () => {
  const folder = mkdtempSync(join(tmpdir(), "eigenproof-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const certificate = join(folder, "certificate.json");
  const answersZero = `process.stdin.on("data", () => console.log('{"eigenvalues": [{"re": 0, "im": 0}]}'))`;
  const calls = {
    eig: [
      ["[2]", "--vectors", "--left-vectors", "--condition", "--method", "jacobi"],
      ['[["1±0.5"]]'],
      ["[1 0; 0 1]", "--b", "[1 0; 0 0]"],
      ["[2 1; 1 2]", "--smallest", "1"],
      ["[2]", "--certificate", certificate],
    ],
    verify: [[certificate], [certificate, "--matrix", "[3]"]],
    svd: [["[1 2]", "--vectors"], ['[["1±0.5"]]']],
    roots: [["[1 2]"]],
    gauss: [["legendre", "--points", "2"]],
    batch: [["--lines", "-"]],
    audit: [["--seed", "1", "--max-order", "1", "--", process.execPath, "-e", answersZero]],
  };
  const print = (...words) =>
    spawnSync(process.execPath, ["dist/cli/main.js", ...words], {
      encoding: "utf8",
      input: '{"id": "a", "matrix": [[1]]}\n[[]]\n',
    })
      .stdout.trim()
      .split("\n");
  const lines = Object.entries(calls).flatMap(([name, lists]) => {
    const fields = lists.flatMap((words) =>
      print(name, "--json", ...words).flatMap((line) => fieldsOf(JSON.parse(line))),
    );
    const csv = ["verify", "audit"].includes(name) ? [] : [`--csv ${print(name, "--csv", ...lists[0])[0].trim()}`];
    return [...[...new Set(fields)].sort(), ...csv].map((line) => `${name} ${line}\n`);
  });
  await expect(lines.join("")).toMatchFileSnapshot("surface/json.txt");
});
