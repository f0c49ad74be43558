// A private copy of the library, in which all that is imported from src/guess passes through a hook.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "esbuild";

const IMPORT = /^import (?!type )([^;]*?) from "(\.[^"]*)\.js";/gm;
const inSource = (path) => relative("src", path).replaceAll("\\", "/");

/** Guessers that belong to one application, and so stand outside src/guess. */
const OWN_GUESSERS = [
  "apps/control/refine",
  "apps/methods/defective-search",
  "apps/tensor/rank-one-search",
  "testing/guesses",
];
const isGuesser = (module) => module.startsWith("guess/") || OWN_GUESSERS.includes(module.replace(/\.ts$/, ""));

/** An import of guessers, as imports under other names and a wrapper for each. Unused wrappers are dropped. */
function wrappedImport(clause, from, target) {
  const names = /^\{([\w\s,]*)\}$/.exec(clause)?.[1].split(",");
  if (!names) throw new Error(`guessers must be imported by name, not as ${clause}`);
  const source = readFileSync(`src/${target}.ts`, "utf8");
  const hidden = JSON.stringify([...source.matchAll(/^ +private (\w+)[(<]/gm)].map(([, method]) => method));
  const values = names.map((name) => name.trim().split(/ as /)).filter(([name]) => name && !name.startsWith("type "));
  const wrappers = values.map(
    ([name, local = name]) => `import { ${name} as ${local}$ } from "${from}.js";
    const ${local} = /* @__PURE__ */ hooks.wrap("${target.replace(/^guess\//, "")}:${name}", ${local}$, ${hidden});`,
  );
  return wrappers.join("\n");
}

/** A hook on freed memory, and lower thresholds, so that small problems take the routes of large ones. */
const EDITS = {
  "kernel/heap.ts": [[/^ +next = mark;/m, "$& hooks.onFree(mark);"]],
  "run/costs.ts": [
    [/(const WHOLE_ORDERS = \{) definite: \d+, general: \d+/, "$1 definite: 2, general: 2"],
    [/(const LEAST_DENSE_SELECTION =).*/, "$1 2;"],
  ],
  "problems/select/definite-group.ts": [[/(const MOST_PRODUCTS =).*/, "$1 100;"]],
  "proof/vectors/basis.ts": [[/(const MOST_ORTHONORMAL =).*/, "$1 2;"]],
};

function hookedSource(path) {
  let source = readFileSync(path, "utf8");
  for (const [pattern, replacement] of EDITS[inSource(path)] ?? []) {
    if (!pattern.test(source)) throw new Error(`${path} no longer has ${pattern}`);
    source = source.replace(pattern, replacement);
  }
  if (isGuesser(inSource(path))) return source;
  return source.replace(IMPORT, (line, clause, from) => {
    const target = inSource(resolve(dirname(path), from));
    return isGuesser(target) ? wrappedImport(clause, from, target) : line;
  });
}

/** The exports of library.ts. `hooks` has `wrap(name, value, privateMethods)` and `onFree(address)`. */
export async function loadLibrary(hooks) {
  const setup = ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: hookedSource(path), loader: "ts" }));
  const { outputFiles } = await build({
    entryPoints: ["test/support/sealed/library.ts"],
    bundle: true,
    format: "cjs",
    write: false,
    plugins: [{ name: "hooks", setup }],
  });
  const module = { exports: {} };
  compileFunction(outputFiles[0].text, ["module", "hooks"], { filename: "sealed-library.js" })(module, hooks);
  return module.exports;
}
