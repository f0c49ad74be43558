#!/usr/bin/env node
// Takes the place of main.js in a full build: see scripts/bundle-command.js.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

/** The bundle of `eig`. Another version of V8 rejects the cached code, and compiles the text. */
function compiledBundle(): Script {
  const filename = fileURLToPath(new URL("eig-bundle.cjs", import.meta.url));
  return new Script(readFileSync(filename, "utf8"), { filename, cachedData: readFileSync(`${filename}.cache`) });
}

/** The compiled `eig` command. It is exported so that the build can run it and then save V8's code cache. */
export const script = process.argv[2] === "eig" ? compiledBundle() : undefined;

if (script) {
  const start = script.runInThisContext() as (require: unknown, address: string) => void;
  start(createRequire(import.meta.url), import.meta.url);
} else {
  await import(new URL("program.js", import.meta.url).href);
}
