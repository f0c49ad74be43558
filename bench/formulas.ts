// Times `eig` on matrices of formulas, beside the same matrices as ready-made balls.
import { cpus } from "node:os";
import { type EigOptions, rows } from "eigenproof";
import { harper, type Problem, prolate, quartic } from "./support/research-matrices.js";
import { timeInProcess } from "./support/time-in-process.js";

/** The fresh processes that are started for each form, in turns. */
const ROUNDS = 7;

function quarticEntry(i: number, j: number): string {
  const [n, apart] = [2 * Math.min(i, j), Math.abs(i - j)];
  const entries = [
    `2*${2 * n + 1} + ${6 * n * n + 6 * n + 3}/64`,
    `sqrt(${(n + 1) * (n + 2)})*(${4 * n + 6}/64 - 2)`,
    `sqrt(${(n + 1) * (n + 2) * (n + 3) * (n + 4)})/64`,
  ];
  return entries[apart] ?? "0";
}

const harperEntry = (i: number, j: number): string =>
  i === j ? `2*cos(2*pi*55*${i}/89)` : [1, 88].includes(Math.abs(i - j)) ? "1" : "0";
const prolateEntry = (i: number, j: number): string => (i === j ? "1/5" : `sin(pi*${i - j}/5)/(pi*${i - j})`);

const ROWS: [name: string, formulas: string[][], balls: Problem, options: EigOptions, target?: number][] = [
  ["Harper 89", rows(89, harperEntry), harper(55, 89, 60), { digits: 40 }, 2],
  ["Least of quartic 200", rows(200, quarticEntry), quartic(200, 130), { digits: 100, select: { smallest: 1 } }, 2],
  ["Least of prolate 100", rows(100, prolateEntry), prolate(100, 220), { digits: 40, select: { smallest: 1 } }],
];

const median = (times: number[]): number => times.toSorted((x, y) => x - y)[times.length >> 1];

console.log(`Node ${process.version}, ${cpus()[0]?.model}`);
console.log("\n| Problem | Digits | Balls | Formulas | Ratio | Target |\n|---|--:|--:|--:|--:|--:|");
for (const [name, formulas, balls, options, target] of ROWS) {
  const runs = Array.from({ length: ROUNDS }, () =>
    [balls, { a: formulas }].map((problem) => timeInProcess(problem, options)),
  );
  if (runs.some(([x, y]) => x.spectrum.eigenvalues[0].re.slice(0, 30) !== y.spectrum.eigenvalues[0].re.slice(0, 30))) {
    throw new Error("the two forms disagree");
  }
  const [ready, own] = [0, 1].map((k) => median(runs.map((pair) => pair[k].seconds)));
  const verdict = target ? `${target}×${own / ready > target ? ", **missed**" : ""}` : "";
  const times = [ready, own].map((seconds) => `${(1000 * seconds).toFixed(0)} ms`);
  console.log(`| ${[name, options.digits, ...times, `${(own / ready).toFixed(1)}×`, verdict].join(" | ")} |`);
}
