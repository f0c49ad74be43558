// A. A. H. Ibrahim, The QR-Factorization for Computing the Lagrangian Multipliers (2011).
import { eig, float64, rational } from "eigenproof";
import { magic } from "eigenproof/gallery";
import { constrainedQuadratic, lagrangeMultipliers, multipliersByQr, nullSpace } from "eigenproof/linear";
import { succeeded } from "../parts/bands.js";
import { heading, showAll } from "../parts/enclosures.js";

const constraints = [
  [1, -1, 0, 0],
  [0, 0, 1, 1],
];
const gradient = [7, -7, -2, -2];
const proved = lagrangeMultipliers(constraints, gradient);
heading(`Multipliers (rank ${proved.rank}, stationary: ${proved.isStationary})`, proved);
showAll("λ", proved.multipliers, ["paper 7", "paper -2"]);
console.log(`  by QR in float64: ${succeeded(multipliersByQr(float64, constraints, gradient)).multipliers.join(", ")}`);
const { rightInverse } = succeeded(nullSpace(rational, constraints, { weights: [1, 2, 3, 4] }));
console.log(`  weighted right inverse: ${rightInverse.map((row) => row.map(rational.format).join(" ")).join("; ")}`);

const hessian = [
  [2, 0, 0],
  [0, 2, 0],
  [0, 0, -2],
];
const minimum = constrainedQuadratic({ hessian, linear: [-2, 0, 4], constraints: [[1, -1, 2]], rightSide: [2] });
heading(`x₁² − 2x₁ + x₂² − x₃² + 4x₃ on x₁ − x₂ + 2x₃ = 2 (reduced Hessian ${minimum.curvature})`, minimum);
showAll("x", minimum.x, ["paper 2.5", "paper -1.5", "paper -1"]);
showAll("λ", minimum.multipliers, ["paper 3"]);

const spectrum = eig(magic(5));
heading("The magic square of order 5", spectrum);
["-21.2768", "-13.1263", "13.1263", "21.2768", "65"].forEach((figure, k) =>
  console.log(`  ${spectrum.eigenvalues[k]}  paper ${figure}`),
);
