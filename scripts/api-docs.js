// Writes the API reference, docs/api, from the declarations in dist. With --check it only tells if that is current.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { format } from "prettier";
import ts from "typescript";

const FOLDER = "docs/api";
const NOTICE = "<!-- Written by `npm run docs` from the doc comments in src. -->";
const GROUPS = [
  ["Functions", ts.SymbolFlags.Function],
  ["Constants", ts.SymbolFlags.Variable],
  ["Classes", ts.SymbolFlags.Class],
  ["Types", ts.SymbolFlags.Type],
];

const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([, { types }]) => types && existsSync(types))
  .map(([path, { types }]) => ({
    name: `eigenproof${path.slice(1)}`,
    page: `${path === "." ? "eigenproof" : path.slice(2).replaceAll("/", "-")}.md`,
    types,
  }));
if (entries.length === 0) throw new Error("there are no declarations; run npm run build");

const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
);
const checker = program.getTypeChecker();
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (symbol) =>
  symbol.declarations?.every((node) => !node.getSourceFile().fileName.includes("node_modules"));

/** The exports of each entry point, by name. */
for (const entry of entries) {
  entry.exports = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry.types)))
    .map((symbol) => ({ name: symbol.name, symbol: resolved(symbol) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
const exported = new Set(entries.flatMap((entry) => entry.exports.map(({ symbol }) => symbol)));

/** Adds the types that a declaration names but no entry point exports, so that the reader can look them up. */
function addHidden(node, hidden) {
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node)
      ? node.expression
      : undefined;
  const found = name && checker.getSymbolAtLocation(name);
  const symbol = found && resolved(found);
  if (
    symbol &&
    isOurs(symbol) &&
    !(symbol.flags & ts.SymbolFlags.TypeParameter) &&
    !exported.has(symbol) &&
    !hidden.has(symbol)
  ) {
    hidden.add(symbol);
    for (const declaration of symbol.declarations) addHidden(declaration, hidden);
  }
  ts.forEachChild(node, (child) => addHidden(child, hidden));
}

/** A doc comment as Markdown. Outside of code, * and < are mathematics. */
function prose(symbol) {
  const text = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/(?<!\n)\n(?![\n-])/g, " ");
  return text.replace(/`[^`]*`|[*<_]/g, (part) => (part.length > 1 ? part : `\\${part}`));
}

async function section(name, symbol) {
  const nodes = symbol.declarations.map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node));
  const source = nodes.map((node) => node.getText()).join("\n");
  const code = (await format(source, { parser: "typescript", printWidth: 100 }))
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/^ *(#private|private .*);\n/gm, "")
    .replaceAll("readonly ", (word, at, text) => (/(^|\n) *$/.test(text.slice(Math.max(0, at - 20), at)) ? "" : word));
  return `### ${name}\n\n${prose(symbol)}\n\n\`\`\`typescript\n${code}\`\`\`\n`;
}

async function pageOf({ name, exports }) {
  const groupOf = ({ symbol }) => GROUPS.find(([, flags]) => symbol.flags & flags)?.[0];
  const hidden = new Set();
  for (const { symbol } of exports) for (const node of symbol.declarations) addHidden(node, hidden);
  const groups = GROUPS.map(([title]) => [title, exports.filter((item) => groupOf(item) === title)]);
  groups.push(["Types that are not exported", [...hidden].map((symbol) => ({ name: symbol.name, symbol }))]);
  const parts = [NOTICE, `# \`${name}\``, "Part of the [API reference](README.md)."];
  for (const [title, items] of groups.filter(([, items]) => items.length > 0)) {
    parts.push(`## ${title}`, ...(await Promise.all(items.map((item) => section(item.name, item.symbol)))));
  }
  return parts.join("\n\n");
}

function indexPage() {
  const rows = entries.map(({ name, page, exports }) => {
    const values = exports.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Value);
    return `| [\`${name}\`](${page}) | ${values.map((item) => `\`${item.name}\``).join(", ")} |`;
  });
  const table = ["| Entry point | Functions, constants and classes |", "| --- | --- |", ...rows].join("\n");
  return [
    NOTICE,
    "# API reference",
    "Each entry point has a page with all its declarations. Fields of results and options are read-only.",
    table,
  ].join("\n\n");
}

const pages = new Map([["README.md", indexPage()]]);
for (const entry of entries) pages.set(entry.page, await pageOf(entry));
for (const [page, text] of pages) pages.set(page, `${text.replace(/\n{3,}/g, "\n\n").trimEnd()}\n`);

if (process.argv.includes("--check")) {
  const present = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  const isCurrent = (page) => present.includes(page) && readFileSync(`${FOLDER}/${page}`, "utf8") === pages.get(page);
  const stale = [...new Set([...pages.keys(), ...present])].filter((page) => !isCurrent(page));
  console.log(
    stale.length > 0 ? `${FOLDER} is stale (${stale.join(", ")}); run npm run docs` : `ok: ${FOLDER} is current`,
  );
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [page, text] of pages) writeFileSync(`${FOLDER}/${page}`, text);
}
