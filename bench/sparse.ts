// Times selections from Matrix Market files through the command, each in a process of its own, with its peak memory.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SparseMatrix } from "eigenproof";
import { band, grid, laplacian } from "../examples/parts/bands.js";

const COMMAND = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

const beam = (n: number): SparseMatrix => band(n, 2, (d, i) => [i % (n - 1) === 0 ? 5 : 6, -4, 1][Math.abs(d)]);
const convection = (n: number): SparseMatrix => band(n, 1, (d) => ["-1.1", 2, "-0.9"][d + 1]);

const WORKLOADS: [name: string, make: () => SparseMatrix, flags: string, target?: string][] = [
  ["tridiag(−1, 2, −1)", () => laplacian(25_000), "--smallest 5"],
  ["tridiag(−1, 2, −1)", () => laplacian(50_000), "--smallest 5"],
  ["tridiag(−1, 2, −1)", () => laplacian(100_000), "--smallest 5", "20 s, 500 MB"],
  ["tridiag(−1, 2, −1)", () => laplacian(200_000), "--smallest 5"],
  ["100 × 100 grid", () => grid(100, 100), "--smallest 10", "60 s"],
  ["tridiag(−1, 2, −1)", () => laplacian(100_000), "--index 50000:50004"],
  ["tridiag(−1, 2, −1)", () => laplacian(100_000), "--smallest 5 --digits 100"],
  ["Ring", () => laplacian(100_000, true), "--smallest 5"],
  ["Beam (1, −4, 6, −4, 1)", () => beam(100_000), "--smallest 5"],
  ["Convection (−1.1, 2, −0.9)", () => convection(10_000), "--smallest 5"],
];

const folder = mkdtempSync(join(tmpdir(), "eigenproof-"));
console.log(`Node ${process.version}, ${cpus()[0]?.model}\n`);
console.log("| Matrix | Order | Flags | Seconds | µs a row | MB | Target |\n|---|--:|---|--:|--:|--:|---|");
try {
  for (const [name, make, flags, target = ""] of WORKLOADS) {
    const { order, entries } = make();
    const lines = Array.from(entries, ([i, j, value]) => `${i + 1} ${j + 1} ${value}`);
    const file = join(folder, "matrix.mtx");
    writeFileSync(
      file,
      `%%MatrixMarket matrix coordinate real general\n${order} ${order} ${lines.length}\n${lines.join("\n")}\n`,
    );
    const start = performance.now();
    const run = spawnSync(process.execPath, ["--import", PEAK, COMMAND, "eig", file, "--json", ...flags.split(" ")], {
      encoding: "utf8",
    });
    const seconds = (performance.now() - start) / 1000;
    if (run.status !== 0 || !JSON.parse(run.stdout).selection.isComplete)
      throw new Error(`${name}: ${run.stderr}${run.stdout}`);
    const megabytes = Math.round((Number(run.stderr) * 1024) / 1e6);
    console.log(
      `| ${name} | ${order} | \`${flags}\` | ${seconds.toFixed(1)} | ${Math.round((1e6 * seconds) / order)} | ${megabytes} | ${target} |`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
