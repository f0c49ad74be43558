// T. Zhang and G. H. Golub, Rank-One Approximation to High Order Tensors (2001).
// The paper's inputs are not printed. This 2×2×2 tensor shows its three rates: quadratic, linear, and none.
import { bigFloat } from "eigenproof";
import { rankOne, rankOneIn, rankOneTerms } from "eigenproof/tensor";
import { heading, show, showAll } from "../parts/enclosures.js";
import { decomposable, W_TENSOR } from "../parts/tensors.js";

const proved = rankOne(W_TENSOR);
heading(`t112 = t121 = t211 = 1, a ${proved.optimum} optimum`, proved);
show("λ", proved.value, "2/√3");
showAll("x", proved.factors[0], ["±√(2/3)", "√(1/3)"]);
show("squared error", proved.squaredError, "5/3");

console.log("\nDistance from the optimum after each step, from (1, 1) in every mode, at 60 digits:");
const long = bigFloat(200);
const optimum = ["2/3", "1/3"].map((square) => long.sqrt(long.from(square)));
const ENDS = { ok: "converges", cycle: "reports that it cycles", "no-convergence": "stalls", breakdown: "breaks down" };
for (const method of ["newton", "inexact-newton", "als", "gauss-newton"] as const) {
  const errors: string[] = [];
  const { status } = rankOneIn(long, W_TENSOR, {
    method,
    krylovSteps: 1,
    start: proved.factors.map(() => [1, 1]),
    onIteration({ factors }) {
      const offsets = factors.flatMap((x) => x.map((entry, i) => long.toNumber(long.sub(long.abs(entry), optimum[i]))));
      errors.push(Math.hypot(...offsets).toExponential(2));
    },
  });
  console.log(
    `  ${method.padEnd(16)}${errors.slice(0, 5).join("  ")}  …  ${ENDS[status]} after ${errors.length} steps`,
  );
}
console.log(
  "  The paper's first experiment has 7.4e-3, 1.0e-7, 5.4e-16 for Newton, and 1.2e-2, 1.6e-4, 4.1e-7 for ALS.",
);

const deflated = rankOneTerms(decomposable(3, ["1/7", 3, "5/3"]), 3);
heading("Deflation of an orthogonally decomposable tensor", deflated);
showAll(
  "λ",
  deflated.terms.map(({ value }) => value),
  ["3", "5/3", "1/7"],
);
show("squared error", deflated.squaredError);
