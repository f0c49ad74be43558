import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { EigOptions, Spectrum } from "eigenproof";
import type { Problem } from "./research-matrices.js";

/** The warm seconds of `eig` in a process of its own, and its result, which must be certified. */
export function timeInProcess({ a, b }: Problem, options: EigOptions): { seconds: number; spectrum: Spectrum } {
  const args = ["--import", "tsx", fileURLToPath(new URL("time-problem.ts", import.meta.url))];
  const input = JSON.stringify({ a, options: { ...options, b } });
  const { stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  const [seconds, text] = stdout.split("\n");
  if (!text) throw new Error(stderr);
  const spectrum = JSON.parse(text) as Spectrum;
  if (spectrum.status !== "certified") throw new Error("a result is not certified");
  return { seconds: Number(seconds), spectrum };
}
