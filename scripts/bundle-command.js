// Bundles the compiled command in place. Node takes longer to load its many modules than to solve a small problem.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "esbuild";

const FOLDER = "dist/cli";

/** Modules find workers and other files by their own address, so each keeps the one that it has outside the bundle. */
const keepAddresses = {
  name: "keep-addresses",
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const address = `new URL(${JSON.stringify(relative(FOLDER, path).replaceAll("\\", "/"))}, import.meta.url).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", address) };
    });
    // Only a bundle that has lost dist/worker.js asks for this.
    bundler.onResolve({ filter: /worker-source\.js$/ }, () => ({
      path: "../parallel/worker-source.js",
      external: true,
    }));
  },
};

await build({
  entryPoints: [`${FOLDER}/main.js`],
  outdir: FOLDER,
  allowOverwrite: true,
  chunkNames: "bundle-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [keepAddresses],
  logLevel: "warning",
});
