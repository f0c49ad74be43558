// Joins the modules of the library into a few chunks for Node, which takes far longer to load hundreds of small files,
// and goes on compiling its loader beside the first calls. Bundlers for browsers get the modules, which shake better.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const FOLDER = "./dist/eigenproof-node/";

/** All in one build, so that the entry points share their classes and the kernels' memory. */
const entryPoints = Object.values(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(({ node }) => node)
  .map((entry) => ({ in: entry.default, out: entry.node.slice(FOLDER.length, -".js".length) }));

const keepWorkerSource = {
  name: "keep-worker-source",
  setup: (bundler) =>
    bundler.onResolve({ filter: /worker-source\.js$/ }, () => ({
      path: "../parallel/worker-source.js",
      external: true,
    })),
};

await build({
  entryPoints,
  outdir: FOLDER,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  charset: "utf8",
  plugins: [keepWorkerSource],
  logLevel: "warning",
});
