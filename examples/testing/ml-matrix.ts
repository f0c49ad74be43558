// What the testing kit finds in ml-matrix. A check stops at its first failure, so each looks at other families.
import { checkEigenSolver, type CheckOptions, describeReport } from "eigenproof/testing";

const CHECKS: Record<string, CheckOptions> = {
  "Ordinary symmetric matrices": {
    kind: "symmetric",
    families: ["integer", "uniform", "tridiagonal", "repeated", "clustered", "graded", "scaled"],
    orthogonal: true,
  },
  "Matrices that stall QR": { families: ["stalling"], timeLimit: 1 },
  "Near overflow": { kind: "symmetric", families: ["huge"] },
  "Near underflow": { kind: "symmetric", families: ["tiny"] },
};

for (const [title, options] of Object.entries(CHECKS)) {
  const report = await checkEigenSolver({ module: new URL("ml-matrix-solver.js", import.meta.url) }, options);
  console.log(`${title}\n${describeReport(report)}\n`);
}
