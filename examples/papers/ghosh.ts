// N. Ghosh, W. W. Hager and P. Sarmah, The Application of Eigenpair Stability to Block Diagonalization (1997).
// Each step solves Sylvester equations between the diagonal blocks, and squares what lies outside them.
import { blockDiagonalize, decimal, eig, float64 } from "eigenproof";

/** a_ii = i, and a_ij = 3^−|i − j| otherwise. */
function matrixOf(n: number): string[][] {
  const entry = (i: number, j: number): string => (i === j ? String(i + 1) : `1/${3n ** BigInt(Math.abs(i - j))}`);
  return Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
}

const ones = (n: number): number[] => new Array<number>(n).fill(1);

const real = decimal(60);
const form = blockDiagonalize(real, matrixOf(10), { blockSizes: ones(10), tolerance: "1e-30" });
if (form.status !== "ok") throw new Error(form.status);

console.log("Order 10, from X = I, in 60-digit arithmetic: the ∞-norm outside the diagonal");
const PAPER = ["4e-1", "3e-2", "1e-4", "2.0e-9"];
form.offNorms.slice(1).forEach((norm, k) => {
  console.log(
    `  step ${k + 1}  ${norm.toExponential(4).padEnd(10)}  ${k < PAPER.length ? `paper ${PAPER[k]}` : ""}`.trimEnd(),
  );
});

console.log("\nLarger orders in float64, until that norm is below 1e-6 (paper: 4 steps, 2.7e-9)");
for (const n of [40, 160]) {
  const larger = blockDiagonalize(float64, matrixOf(n), { blockSizes: ones(n), tolerance: 1e-6 });
  if (larger.status !== "ok") throw new Error(larger.status);
  console.log(`  order ${n}: ${larger.offNorms.length - 1} steps, ${larger.offNorms.at(-1)?.toExponential(4)}`);
}

console.log("\nWarm starts: a random matrix of order 100, each entry then moved by up to ε");
let state = 1;
const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
const first = Array.from({ length: 100 }, () => Array.from({ length: 100 }, random));
const cold = blockDiagonalize(float64, first);
if (cold.status !== "ok") throw new Error(cold.status);
for (const [epsilon, steps] of [
  [0.01, 3],
  [0.001, 2],
  [0.0001, 2],
]) {
  const moved = first.map((row) => row.map((x) => x + epsilon * random()));
  const warm = blockDiagonalize(float64, moved, { start: cold.basis, blockSizes: cold.blockSizes, tolerance: 1e-6 });
  const outcome = warm.status === "ok" ? `${warm.offNorms.length - 1} steps` : warm.status;
  console.log(`  ε = ${epsilon}: ${outcome} (paper, on a draw of its own: ${steps})`);
}

const { status, eigenvalues } = eig(matrixOf(10));
console.log(`\nThe eigenvalues of order 10, ${status}, and the iteration's diagonal`);
eigenvalues.forEach((value, k) =>
  console.log(`  ${value.toString().padEnd(33)} ${form.blocks[k][0][0].toPrecision(30)}`),
);
