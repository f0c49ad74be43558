import { execFileSync } from "node:child_process";

/** What each paper's example prints. One process runs them all, as starting it takes longer than most of them. */
export function outputsOf(names) {
  const script = names.map((name) => `await import("./examples/papers/${name}.ts"); console.log("\\f");`).join("");
  const words = ["--import", "tsx", "--input-type=module", "--eval", script];
  return execFileSync(process.execPath, words, { encoding: "utf8" }).split("\f");
}
