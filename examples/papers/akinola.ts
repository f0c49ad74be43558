// R. O. Akinola, Numerical Solution of Linear and Nonlinear Eigenvalue Problems (2010).
import { complex, float64, rational } from "eigenproof";
import { frank } from "eigenproof/gallery";
import {
  approximateDefective,
  approximateJordanPoint,
  jordanPoint,
  nearbyDefective,
  newtonEigenpair,
  proveEigenpair,
} from "eigenproof/methods";
import { brusselator, RESONANCE } from "../parts/dense-problems.js";
import { disc, line, plain, succeeded } from "../parts/show.js";

const plane = complex(float64);

console.log("A defective matrix near Frank 12");
const found = succeeded(approximateDefective(float64, frank(12), { value: 0 }));
line("float64", `at the distance ${found.distance}, with z = ${found.value}`);
const { distance, value, bound } = nearbyDefective(frank(12));
line("proved", `${distance.value} ± ${distance.radius}, with z = ${disc(value)}`);
line("so", `a defective matrix is within ${bound}: an upper bound, as a nearer one may exist`);
line("paper", "1.8499e-10");

console.log("\nThe resonance of two damped oscillations, from λ = 2 + 5i and γ = 2");
const guess = { value: "2+5i", parameter: 2, vector: [1, 0, 0, 0] };
const near = succeeded(approximateJordanPoint(plane, RESONANCE, guess, { realParameter: true, tolerance: 1e-8 }));
line("float64", `λ = ${plain(near.value)} and γ = ${near.parameter.re} in ${near.iterations} steps`);
const point = succeeded(jordanPoint(RESONANCE, near));
line("proved", `λ = ${disc(point.value)} and γ = ${disc(point.parameter)}`);
line("paper", "λ = −1 + 2i and γ = 0 in 9 steps");

console.log("\nbwm200, from λ = 2.5i");
const matrix = brusselator(rational, 100);
const vector = matrix.map(() => ({ re: Math.sqrt(0.25 / 200), im: Math.sqrt(0.75 / 200) }));
const pair = succeeded(newtonEigenpair(plane, matrix, { value: "2.5i", vector }, { tolerance: 1e-5 }));
line("float64", `${plain(pair.value)} in ${pair.iterations} steps`);
line("proved", disc(succeeded(proveEigenpair(matrix, pair)).value));
line("paper", "1.81999e-5 + 2.13950i in 7 steps");
