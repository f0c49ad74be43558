// G. Shroff, A Parallel Algorithm for the Eigenvalues and Eigenvectors of a General Complex Matrix (1989).
import { eig, float64 } from "eigenproof";
import { shroff } from "eigenproof/methods";
import { risingFrank } from "../parts/dense-problems.js";
import { line, succeeded } from "../parts/show.js";

for (const [n, paper] of [
  [8, "12 sweeps, and 20 without the shears"],
  [12, "23 sweeps, and 47 without the shears"],
] as const) {
  const matrix = risingFrank(n);
  console.log(`\nFrank ${n}, in float64`);
  for (const [label, options] of Object.entries({
    "Brent–Luk": {},
    modulus: { ordering: "modulus" },
    unitary: { unitary: true },
  } as const)) {
    const { values, sweeps } = succeeded(shroff(float64, matrix, options));
    line(label, `${values[0].re} to ${values[n - 1].re} in ${sweeps} sweeps`);
  }
  line("paper", paper);
  const { eigenvalues } = eig(matrix, { method: "shroff" });
  line("proved", `${eigenvalues[0]} to ${eigenvalues[n - 1]}`);
}
