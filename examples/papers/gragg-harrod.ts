// W. B. Gragg and W. J. Harrod, The Numerically Stable Reconstruction of Jacobi Matrices from Spectral Data (1984).
// Nodes 0 to 49 with weights 1, 1e-6, 1, … defeat Lanczos's process in float64, and not the rotations.
import { float64 } from "eigenproof";
import { jacobiFromWeights, jacobiFromWeightsIn } from "eigenproof/inverse";
import { gauss } from "eigenproof/quadrature";
import { heading, show } from "../parts/enclosures.js";

const N = 50;
const nodes = Array.from({ length: N }, (_, k) => k);
const weights = nodes.map((k) => (k % 2 === 0 ? "1" : "1e-6"));

const proved = jacobiFromWeights(nodes, weights);
heading("The Jacobi matrix", proved);
for (const k of [0, 24, 48]) {
  show(`a${k + 1}`, proved.diagonal[k]);
  show(`b${k + 1}`, proved.offDiagonal[k]);
}

console.log("\nCorrect digits of the weights and of the eigenvalues, when the matrix is rebuilt in float64:");
const mass = weights.reduce((sum, weight) => sum + Number(weight), 0);
const digitsOf = (errors: number[]): number => Math.round(-Math.log10(Math.max(...errors)));
const METHODS = [
  ["RKPW", "rkpw", "16, 15"],
  ["rotations", "rotations", ""],
  ["Lanczos", "lanczos", "2, 2"],
  ["rational Lanczos", "de-boor-golub", "fails"],
] as const;
for (const [name, method, figure] of METHODS) {
  const matrix = jacobiFromWeightsIn(float64, nodes, weights, { method });
  if (matrix.status !== "ok") throw new Error(`${name} broke down`);
  const back = gauss({ alpha: matrix.diagonal, beta: [1, ...matrix.offDiagonalSquares] }, N, { digits: 20 });
  const ofWeights = digitsOf(back.weights.map(({ value }, k) => Math.abs(Number(value) - Number(weights[k]) / mass)));
  const ofNodes = digitsOf(back.nodes.map(({ value }, k) => Math.abs(Number(value) - k) / (N - 1)));
  console.log(`  ${name.padEnd(18)}${`${ofWeights}, ${ofNodes}`.padEnd(10)}${figure && `paper ${figure}`}`.trimEnd());
}
