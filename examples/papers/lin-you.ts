// W. W. Lin and S. S. You, A Symplectic Acceleration Method for the Solution of the Algebraic Riccati Equation on a
// Parallel Computer (1993), Example 5.2.
import { bigFloat } from "eigenproof";
import { hamiltonianSchur, riccati } from "eigenproof/control";
import { VEHICLES } from "../parts/dense-problems.js";
import { disc, line, sizes, succeeded } from "../parts/show.js";

const high = bigFloat(150);
const { steps } = succeeded(hamiltonianSchur(high, VEHICLES));
console.log("What is left below the Hamiltonian–Schur form; each correction triples the digits, until the 45 run out");
for (const kind of ["sweep", "correction"]) {
  line(`${kind}s`, sizes(steps.filter((step) => step.kind === kind).map((step) => high.toNumber(step.remainder))));
}
line("paper", "9.25e-5 after 9 sweeps, and 6.33e-11 after one correction");

const { status, digits, solution } = succeeded(riccati(VEHICLES));
console.log(`\nThe stabilizing solution, ${status} to ${digits} digits; the paper prints only residuals`);
for (const [j, name] of ["X₁₁", "X₁₂", "X₁₃"].entries()) line(name, disc(solution[0][j]));
