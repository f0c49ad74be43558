// Builds dist: the kernels, then the TypeScript, then the bundles.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";

await import("./kernels.js");
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });
await import("./bundle.js");
await import("./bundle-library.js");
await import("./bundle-command.js");
chmodSync("dist/cli/main.js", 0o755);
