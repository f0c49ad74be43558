// J. J. Dongarra, Improving the Accuracy of Computed Matrix Eigenvalues (1980).
// Each float64 eigenpair is refined from one Schur form; then the refined pairs are proved.
import { approximateEig, bigFloat, certify, float64, refineEigenpair, schur } from "eigenproof";
import { frank, grcar, magic, sensitive, wilkinson } from "eigenproof/gallery";
import { certifyEigenpair, eigenvalueSensitivities } from "eigenproof/methods";
import { disc, line, succeeded } from "../parts/show.js";

const high = bigFloat(240);

/** `figures` are the paper's, by their place in ascending order. */
function show(title: string, matrix: number[][], figures: Record<number, string>): void {
  const form = schur(float64, matrix);
  const start = approximateEig(float64, matrix);
  if (form.status !== "ok" || start.status !== "ok") throw new Error("QR did not converge");
  const pairs = start.values.map((value, j) => {
    const pair = refineEigenpair(matrix, { value, vector: start.vectors[j] }, { low: float64, high, schur: form });
    if (pair.status !== "ok") throw new Error("the refinement did not converge");
    return pair;
  });
  const proved = certify(matrix, {
    values: pairs.map((pair) => pair.value),
    vectors: pairs.map((pair) => pair.vector),
  });
  console.log(`\n${title}: ${proved.status} to ${proved.digits} digits`);
  for (const [place, figure] of Object.entries(figures)) {
    const j = Number(place);
    console.log(`  float64  ${start.values[j].re}`);
    console.log(`  proved   ${proved.eigenvalues[j]}  (${pairs[j].steps} steps to 72 digits)`);
    console.log(`  paper    ${figure}\n`);
  }
}

show("The magic square", magic(4), { 1: "0", 2: "8.94427190999915878563669467492441", 3: "34" });
show("The sensitive 3×3", sensitive(), { 0: "1", 1: "2", 2: "3" });
show("W21+, the two largest", wilkinson(21), {
  19: "10.7461941829033218036596949995776",
  20: "10.7461941829033931598835760468091",
});
show("Frank 16, the third and fourth smallest", frank(16), {
  2: "0.0451640925928242919262014013342502",
  3: "0.0671178190518313252923292718608222",
});
console.log("The paper's residuals had about 33 digits, so its last two examples are right to 17 or 18.");

/** Refines a pair from its eigenvalue alone, and proves it by the paper's condition. */
function showAlone(label: string, matrix: number[][], value: string, options: { solver?: "lu"; b?: number[][] }): void {
  const pair = succeeded(refineEigenpair(matrix, { value }, { low: float64, high: bigFloat(130), ...options }));
  const proved = succeeded(certifyEigenpair(matrix, pair, { b: options.b }));
  line(label, `${disc(proved.value)}  (${pair.steps} steps, εκ ≤ ${proved.product})`);
}

console.log("\nFrom an eigenvalue alone, proved by εκ < ¼");
showAlone("Schur form", magic(4), "8.944272", {});
showAlone("LU form", magic(4), "8.944272", { solver: "lu" });
showAlone("complex", grcar(6), "0.358489+1.950115i", {});
showAlone(
  "pencil",
  [
    [1, 2],
    [3, 4],
  ],
  "-0.302776",
  {
    b: [
      [2, 1],
      [0, 1],
    ],
  },
);

const { cosines } = succeeded(eigenvalueSensitivities(float64, sensitive()));
console.log(`\nThe sensitive 3×3 has the condition numbers ${cosines.map((s) => Math.round(1 / s)).join(", ")}.`);
