// J. Li, K. Usevich and P. Comon, Globally Convergent Jacobi-Type Algorithms for Simultaneous Orthogonal Symmetric Tensor
// Diagonalization (2017). The paper rotates the diagonal p / √385, for p from 1 to 10, at random and plots the
// off-norm. Here the rotation is a fixed reflection.
import { decimal, float64 } from "eigenproof";
import { jointDiagonalize, jointDiagonalizeIn, type RotationOptions } from "eigenproof/tensor";
import { heading, show, showAll } from "../parts/enclosures.js";
import { decomposable } from "../parts/tensors.js";

const long = decimal(40);
const diagonal = Array.from({ length: 10 }, (_, p) => long.div(long.from(p + 1), long.sqrt(long.from(385))));
const tensor = decomposable(3, diagonal);

console.log("Squared off-norm of the order-3 tensor, sweep by sweep, in float64:");
const RULES: [string, RotationOptions][] = [
  ["Jacobi-C", {}],
  ["Jacobi-G", { method: "gradient", epsilon: 0.1 }],
  ["Jacobi-G-max", { method: "gradient-max" }],
  ["threshold", { method: "threshold", delta: "1e-8" }],
  ["Jacobi-PC", { method: "proximal", delta: "0.01" }],
];
for (const [name, rule] of RULES) {
  const norms: string[] = [];
  jointDiagonalizeIn(float64, [tensor], {
    ...rule,
    maxSweeps: 7,
    onSweep: ({ squaredOffNorm: norm }, sweep) => norms.push(sweep === 0 ? norm.toFixed(8) : norm.toExponential(2)),
  });
  console.log(`  ${name.padEnd(14)}${norms.join("  ")}`);
}

const proved = jointDiagonalize([tensor]);
heading(`A ${proved.optimum} optimum`, proved);
showAll(
  "diagonal ",
  proved.diagonals[0],
  proved.diagonals[0].map(({ value }) => `${Math.round(Number(value) * Math.sqrt(385))} / √385`),
);
show("off-norm²", proved.squaredOffNorm, "no other rotation gains more than this");
