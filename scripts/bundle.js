// Bundles the compiled worker into one script, kept as text so that it survives any later bundler.
import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const [{ text }] = buildSync({
  entryPoints: ["dist/worker.js"],
  bundle: true,
  minify: true,
  write: false,
  // One script serves both platforms: workerpool asks for these only in Node.
  platform: "browser",
  external: ["worker_threads", "child_process", "os"],
}).outputFiles;

writeFileSync("dist/parallel/worker-source.js", `export const workerSource = ${JSON.stringify(text)};\n`);
