// Runs the benchmarks' measurements, each once. A peer that is missing or fails gives undefined, with a message.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Measurement } from "./measure.js";
import type { Problem } from "./research-matrices.js";
import { fractionOf, workload } from "./workloads.js";

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];
const folder = mkdtempSync(join(tmpdir(), "eigenproof-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const known = new Map<string, Measurement | string>();

/** A measurement by measure.ts, or why there is none. */
function measure(solver: string, name: string, timeout?: number): Measurement | string {
  const key = `${solver} ${name}`;
  if (!known.has(key)) {
    const args = ["--import", "tsx", here("measure.ts"), solver, name];
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, { encoding: "utf8", timeout });
    known.set(
      key,
      status === 0 ? JSON.parse(stdout) : (error?.message ?? /^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr),
    );
  }
  return known.get(key)!;
}

/** One of our own, whose failure ends the benchmark. */
export function ours(solver: string, name: string): Measurement {
  const result = measure(solver, name);
  if (typeof result === "string") throw new Error(`${solver} on ${name}: ${result}`);
  return result;
}

function skip(peer: string, why: string): undefined {
  console.error(`skipped ${peer}: ${why}`);
}

/** The seconds of ml-matrix or mathjs. */
export function peer(solver: string, name: string): number | undefined {
  const result = measure(solver, name, 300_000);
  return typeof result === "string" ? skip(`${solver} on ${name}`, result) : result.seconds;
}

const compiled = new Map<string, boolean>();

/** The program made from a C file of this folder, if Arb is there. */
function arbProgram(name: string): string | undefined {
  const program = join(folder, name);
  const flags = ["-O2", here(`${name}.c`), "-o", program, "-lflint-arb", "-lflint", "-lgmp", "-lm"];
  if (!compiled.has(name)) compiled.set(name, spawnSync("gcc", flags).status === 0);
  return compiled.get(name) ? program : undefined;
}

const NO_ARB = "it needs gcc and Debian's libflint-arb-dev";

/** The seconds of one call of Arb's exp, sin or log. */
export function arbFunction(name: string, bits: number): number | undefined {
  const program = arbProgram("arb-functions");
  if (!program) return skip(`Arb's ${name}`, NO_ARB);
  return Number(spawnSync(program, [name, String(bits)], { encoding: "utf8" }).stdout);
}

/** The seconds of Arb, for values and vectors. */
export function arb(name: string): number | undefined {
  const { matrix, digits } = workload(name);
  return arbOn(name, { a: matrix.map((row) => row.map((entry) => fractionOf(entry).join("/"))) }, digits);
}

/** The same for any problem. A pencil's time includes forming B⁻¹A. */
export function arbOn(name: string, { a, b }: Problem, digits: number): number | undefined {
  const driver = arbProgram("arb");
  if (!driver) return skip(`Arb on ${name}`, NO_ARB);
  const parts = [a, b ?? []]
    .flat(2)
    .flatMap((entry) => (typeof entry === "string" ? [entry, "0"] : [entry.re, entry.im]));
  const input = [`${digits} ${a.length} ${b ? 1 : 0}`, ...parts.map((part) => part.replace("±", " +/- "))].join("\n");
  const times: number[] = [];
  do {
    const { status, stdout } = spawnSync(driver, { input, encoding: "utf8" });
    if (status !== 0) return skip(`Arb on ${name}`, "it proved nothing");
    times.push(Number(stdout));
  } while (times[0] < 0.5 && times.length < 5);
  return median(times);
}

/**
 * The seconds of unproved inverse iteration in PARI, for one eigenvalue of a real problem. It is given a shift and its
 * working digits, inverts the shifted matrix, and iterates until the value has settled.
 */
export function pariInverseIteration(
  name: string,
  { a, b }: Problem,
  digits: number,
  [shift, working]: [string, number],
): number | undefined {
  const written = (rows: Problem["a"]): string =>
    `1. * [${rows.map((row) => row.map((entry) => (entry as string).split("±")[0]).join()).join(";")}]`;
  const input = `default(realprecision, ${working}); A = ${written(a)}; B = ${b ? written(b) : 1};
    begun = getabstime(); T = 1 / (A - (${shift}) * B); v = vectorv(#A, k, cos(k * k)); growth = 1; before = 0;
    while (abs(growth - before) > abs(growth) / 10^${digits + 3}, w = T * (B * v); before = growth; growth = (v~ * w) / (v~ * v); v = w / growth);
    print(getabstime() - begun)\n`;
  const { status, stdout } = spawnSync("gp", ["-q", "-f", "-D", "parisize=2G", "-D", "nbthreads=1"], {
    input,
    encoding: "utf8",
  });
  return status === 0 && Number(stdout) > 0
    ? Number(stdout) / 1000
    : skip(`PARI on ${name}`, "it needs Debian's pari-gp");
}

/** The seconds of the whole process `eigenproof eig` on a 3×3 matrix, and of a bare `node`. */
export function startUp(): { command: number; bare: number } {
  const file = join(folder, "matrix.json");
  writeFileSync(file, "[[2, 1, 0], [1, 2, 1], [0, 1, 2]]");
  function time(args: string[], expected: string): number {
    const start = performance.now();
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0 || !stdout.includes(expected)) throw new Error(`node ${args.join(" ")} failed its check`);
    return seconds;
  }
  const runs = Array.from({ length: 21 }, () => ({
    // 2 + √2.
    command: time([here("../../dist/cli/main.js"), "eig", file], "3.4142135623730950488016887242"),
    bare: time(["-e", ""], ""),
  }));
  return { command: median(runs.map((run) => run.command)), bare: median(runs.map((run) => run.bare)) };
}
