// Bundles the page and serves it on this computer only: npm run example:browser [-- PORT]
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

/** Starts the server; port 0 takes any free one. */
export async function servePage(port) {
  const bundler = await context({
    absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
    entryPoints: ["index.html", "style.css", "main.js"],
    loader: { ".html": "copy" },
    bundle: true,
    format: "esm",
    // Only Node's workers ask for these.
    external: ["worker_threads", "child_process", "os"],
    outdir: "served",
    write: false,
  });
  const server = await bundler.serve({ host: "127.0.0.1", port });
  return { url: `http://127.0.0.1:${server.port}/`, close: () => bundler.dispose() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(`Open ${(await servePage(Number(process.argv[2] ?? 8000))).url}`);
}
