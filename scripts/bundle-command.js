// Makes `eigenproof eig` start quickly: Node takes longer to load and compile its modules than to solve a small problem.
// They become one script with V8's cached code, the compiled main.js becomes program.js, and launch.js takes its place.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const FOLDER = "dist/cli";
const BUNDLE = `${FOLDER}/eig-bundle.cjs`;
/** The packages that every run needs, and their licences. Others are loaded when they are used. */
const BUNDLED = { commander: "LICENSE", "decimal.js": "LICENCE.md", "big.js": "LICENCE.md" };

const onlyEig = {
  name: "only-eig",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]|worker-source\.js$/ }, ({ path, kind }) =>
      path in BUNDLED || kind === "entry-point" ? undefined : { external: true },
    );
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      // Modules find workers and other files by their own address, so each keeps the one it has outside the bundle.
      const address = `new URL(${JSON.stringify(relative(FOLDER, path).replaceAll("\\", "/"))}, __address).href`;
      const text = readFileSync(path, "utf8").replaceAll("import.meta.url", address);
      return { contents: text.replace("`./commands/${name}.js`", '"./commands/eig.js"') };
    });
  },
};

const licences = Object.entries(BUNDLED).map(
  ([name, file]) => `${name}\n${readFileSync(`node_modules/${name}/${file}`)}`,
);
await build({
  entryPoints: [`${FOLDER}/main.js`],
  outfile: BUNDLE,
  bundle: true,
  format: "cjs",
  platform: "node",
  supported: { "dynamic-import": false },
  banner: { js: '(function (require, __address) {\n"use strict";' },
  footer: { js: `})\n/*\n${licences.join("\n")}*/` },
  plugins: [onlyEig],
  logLevel: "warning",
});
writeFileSync(BUNDLE, readFileSync(BUNDLE, "utf8").replace(/^#!.*\n/, ""));
writeFileSync(`${BUNDLE}.cache`, "");
renameSync(`${FOLDER}/main.js`, `${FOLDER}/program.js`);
renameSync(`${FOLDER}/launch.js`, `${FOLDER}/main.js`);
chmodSync(`${FOLDER}/main.js`, 0o755);

// The cache holds the functions that have run.
const warmUp = `
process.argv = [process.execPath, "eigenproof", "eig", "[[1, 2, 0.5], [-4, 5, 6], [7, 8, 10]]"];
import(${JSON.stringify(pathToFileURL(resolve(FOLDER, "main.js")))}).then(({ script }) =>
  process.on("exit", () => require("node:fs").writeFileSync(${JSON.stringify(`${BUNDLE}.cache`)}, script.createCachedData())),
);`;
execFileSync(process.execPath, ["-"], { input: warmUp });
