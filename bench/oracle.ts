// Times the testing kit on 1,000 cases of order up to 8: making each matrix, solving it, and proving the verdict.
import { cpus } from "node:os";
import { approximateEig, complex, float64, type Rows } from "eigenproof";
import { assess, checkEigenSolver, type Kind, testMatrix } from "eigenproof/testing";

const RUNS = 1000;

function solve(matrix: Rows<number | { re: number; im: number }>) {
  const outcome = approximateEig(complex(float64), matrix);
  if (outcome.status !== "ok") throw new Error("QR did not converge");
  return outcome;
}

async function seconds(work: () => unknown): Promise<string> {
  const start = performance.now();
  await work();
  return ((performance.now() - start) / 1000).toPrecision(2);
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n`);
console.log(
  "| Kind | Passed | Undecided | `checkEigenSolver`, s | `assess` with all bounds, s |\n|---|--:|--:|--:|--:|",
);
for (const kind of ["symmetric", "hermitian", "general", "complex"] satisfies Kind[]) {
  let counts = "";
  const checking = await seconds(async () => {
    const { passed, undecided, failure } = await checkEigenSolver(solve, { kind, runs: RUNS });
    if (failure) throw new Error(`${kind}, seed ${failure.seed}: ${failure.reason}`);
    counts = `${passed} | ${undecided}`;
  });
  const assessing = await seconds(() => {
    for (let seed = 0; seed < RUNS; seed++) {
      const { matrix } = testMatrix(seed, { kind });
      assess(matrix, solve(matrix));
    }
  });
  console.log(`| ${kind} | ${counts} | ${checking} | ${assessing} |`);
}
