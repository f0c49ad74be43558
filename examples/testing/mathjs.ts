// What the testing kit finds in mathjs. A check stops at its first failure, so each looks at other families.
import { checkEigenSolver, describeReport } from "eigenproof/testing";

const module = new URL("mathjs-solver.js", import.meta.url);

const stalling = await checkEigenSolver({ module }, { families: ["stalling"] });
console.log(`Matrices that stall QR\n${describeReport(stalling)}\n`);

const scaled = await checkEigenSolver({ module }, { kind: "symmetric", families: ["scaled"] });
console.log(`Symmetric matrices of other sizes\n${describeReport(scaled)}\n`);

const long = await checkEigenSolver(
  { module, export: "with64Digits" },
  { kind: "symmetric", families: ["classic"], precision: { digits: 64 }, maxOrder: 4 },
);
console.log(`Classic symmetric matrices in 64 digits\n${describeReport(long)}`);
