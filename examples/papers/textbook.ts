// Valeurs et Vecteurs Propres, a chapter of lecture notes on numerical analysis, with no author or date.
import { complex, doubleDouble, eig, float64, rational } from "eigenproof";
import { tridiagonal } from "eigenproof/gallery";
import {
  bauerFike,
  eigenpairDerivative,
  gershgorinDiscs,
  hessenbergByElimination,
  inverseIteration,
  orthogonalIteration,
  powerIteration,
  proveEigenpair,
  qrIteration,
  rayleighIteration,
} from "eigenproof/methods";
import { HESSENBERG } from "../parts/dense-problems.js";
import { disc, line, plain, succeeded } from "../parts/show.js";
import { showSturmBisection } from "../parts/sturm-bisection.js";

console.log("QR on the 4×4 Hessenberg matrix");
for (const shift of ["none", "corner", "wilkinson"] as const) {
  const { steps, values } = succeeded(qrIteration(float64, HESSENBERG, { shift, tolerance: 1e-15 }));
  line(shift, `${values[3].re} in ${steps.join(" + ")} steps`);
}
line("proved", eig(HESSENBERG).eigenvalues[3]);
line("paper", "the corner shift takes 5 + 4 + 3 steps");
const dominant = succeeded(orthogonalIteration(float64, HESSENBERG, 2));
line("orthogonal", `${dominant.values.map(plain).join(" and ")} in ${dominant.iterations} steps`);

console.log("\nVector iterations on tridiag(1, 2, 1)");
const matrix = tridiagonal(3, 1, 2);
const power = succeeded(powerIteration(float64, matrix, { start: [1, 1, 1] }));
line("power", `${power.history[0]} after one step, as the paper's 116/34; ${power.iterations} steps in all`);
const wielandt = succeeded(inverseIteration(doubleDouble, matrix, "3.41", { start: [1, "1.4", 1] }));
line("Wielandt", `${doubleDouble.format(wielandt.history[1])} after two steps`);
line("Rayleigh", succeeded(rayleighIteration(float64, matrix, { start: [1, 1, 1] })).history.join(", "));
line("proved", disc(succeeded(proveEigenpair(matrix, wielandt)).value));

console.log("\nHessenberg form of [3 2 1; 2 1 3; 1 3 1] by elimination, exactly");
const { h } = succeeded(
  hessenbergByElimination(rational, [
    [3, 2, 1],
    [2, 1, 3],
    [1, 3, 1],
  ]),
);
line("H", `[${h.map((row) => row.map(rational.format).join(" ")).join("; ")}]`);

console.log("\nBounds for [7 0.5; 0.0001 8]");
const weak = [
  [7, "0.5"],
  ["0.0001", 8],
];
for (const by of ["rows", "columns"] as const) line(by, gershgorinDiscs(weak, { by }).discs.map(disc).join(", "));
line("proved", eig(weak).eigenvalues.join(", "));
const bound = succeeded(bauerFike(weak, "1e-6", { digits: 10 }));
line("Bauer–Fike", `${bound.discs.map(disc).join(", ")} for every ‖E‖∞ ≤ 1e-6`);

console.log("\nThe eigenvalue i of [1 ε 0; −1 0 1; 1 −1+ε −ε]");
const field = complex(rational);
const pair = { value: "1i", vector: [0, 1, "1i"] };
const slope = eigenpairDerivative(
  field,
  [
    [1, 0, 0],
    [-1, 0, 1],
    [1, -1, 0],
  ],
  pair,
  [
    [0, 1, 0],
    [0, 0, 0],
    [0, 1, -1],
  ],
);
line("dλ/dε", field.format(succeeded(slope).value));

showSturmBisection();
