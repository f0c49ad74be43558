// Runs the built command.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const MAIN = resolve("dist/cli/main.js");

export const run = (words, input = "") =>
  spawnSync(process.execPath, [MAIN, ...words], { input, encoding: "utf8", maxBuffer: 1e9 });

/** Starts the command; `ended` gives its exit code, signal and output. */
export function start(words) {
  const child = spawn(process.execPath, [MAIN, ...words]);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  return { child, ended: once(child, "close").then(([status, signal]) => ({ status, signal, ...output })) };
}

/** A function that gives paths in a folder of the test file's own, and writes any content there. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "eigenproof-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content?) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
