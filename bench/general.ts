// Times pencils, singular values and uncertain input, each proved once, on seeded random matrices.
import { cpus } from "node:os";
import { eig, svd } from "eigenproof";

let seed = 1;
const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
const matrix = (rows: number, cols = rows): number[][] =>
  Array.from({ length: rows }, () => Array.from({ length: cols }, random));
const symmetric = (a: number[][], shift = 0): number[][] =>
  a.map((row, i) => row.map((x, j) => x + a[j][i] + (i === j ? shift : 0)));
const uncertain = (a: number[][], radius: string): string[][] =>
  a.map((row) => row.map((x) => `${x.toFixed(4)}±${radius}`));

const WORKLOADS: [label: string, run: () => { status: string }][] = [
  ["Definite pencil, order 200", () => eig(symmetric(matrix(200)), { b: symmetric(matrix(200), 30) })],
  ["General pencil, order 100", () => eig(matrix(100), { b: matrix(100) })],
  ["General pencil, order 200", () => eig(matrix(200), { b: matrix(200) })],
  ["Singular values, 2000×10", () => svd(matrix(2000, 10))],
  ["Singular values and vectors, 2000×10", () => svd(matrix(2000, 10), { vectors: true })],
  ["Singular values and vectors, 200×200", () => svd(matrix(200), { vectors: true })],
  ["Radii of 1e-9, order 100", () => eig(uncertain(matrix(100), "1e-9"))],
  ["Radii of 0.01, order 100", () => eig(uncertain(matrix(100), "0.01"))],
];

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n\n| Problem, 30 digits | Status | Seconds |\n|---|---|--:|`);
for (const [label, run] of WORKLOADS) {
  const start = performance.now();
  const { status } = run();
  console.log(`| ${label} | ${status} | ${((performance.now() - start) / 1000).toPrecision(2)} |`);
}
