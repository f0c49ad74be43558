// Times pencils and narrow radii against the plain problem of the same matrix, at order 100 and 30 digits.
// Each time includes reading the entries, and is the least of several runs that take turns.
import { cpus } from "node:os";
import { eig } from "eigenproof";

const ORDER = 100;
const RUNS = 30;

let seed = 1;
const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
const matrix = (): number[][] => Array.from({ length: ORDER }, () => Array.from({ length: ORDER }, random));
const symmetric = (a: number[][]): number[][] => a.map((row, i) => row.map((x, j) => x + a[j][i]));
const shifted = (a: number[][]): number[][] => a.map((row, i) => row.map((x, j) => x + (i === j ? 15 : 0)));
const written = (a: number[][], suffix = ""): string[][] => a.map((row) => row.map((x) => `${x}${suffix}`));

const [general, hermitian] = [matrix(), symmetric(matrix())];
const [mass, definite] = [shifted(matrix()), shifted(symmetric(matrix()))];
const [generalText, hermitianText] = [general, hermitian].map((a) => written(a));
const [generalBalls, hermitianBalls] = [general, hermitian].map((a) => written(a, "±1e-80"));

type Run = () => { status: string };
const PAIRS: [label: string, target: number | "", plain: Run, run: Run][] = [
  ["General pencil", 4, () => eig(general), () => eig(general, { b: mass })],
  ["Definite pencil", 4, () => eig(hermitian), () => eig(hermitian, { b: definite })],
  ["General decimals ± 1e-80", 3, () => eig(generalText), () => eig(generalBalls)],
  ["Symmetric decimals ± 1e-80", 3, () => eig(hermitianText), () => eig(hermitianBalls)],
  ["The same, with `hermitian`", 3, () => eig(hermitianText), () => eig(hermitianBalls, { hermitian: true })],
  ["General decimals ± 1e-80, against doubles", "", () => eig(general), () => eig(generalBalls)],
  ["Symmetric decimals ± 1e-80, against doubles", "", () => eig(hermitian), () => eig(hermitianBalls)],
];

function millisecondsOf(run: Run): number {
  const start = performance.now();
  if (run().status !== "certified") throw new Error("the result is limited");
  return performance.now() - start;
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n`);
console.log("| Problem | Plain, ms | ms | Ratio | Target |\n|---|--:|--:|--:|--:|");
for (const [label, target, ...runs] of PAIRS) {
  const rounds = Array.from({ length: RUNS }, () => runs.map(millisecondsOf));
  const [plain, own] = [0, 1].map((k) => Math.min(...rounds.map((round) => round[k])));
  console.log(`| ${label} | ${plain.toFixed(1)} | ${own.toFixed(1)} | ${(own / plain).toFixed(1)} | ${target} |`);
}
