// W. Gautschi, High-order Gauss–Lobatto formulae (2000).
// The paper compares weights from eigenvectors with explicit ones. A proved rule measures the errors of both.
import { float64 } from "eigenproof";
import { gauss, gaussIn } from "eigenproof/quadrature";
import { heading, show } from "../parts/enclosures.js";

const POINTS = 1002;
const rule = gauss("legendre", POINTS, { kind: "lobatto" });
heading("Legendre–Lobatto with 1,002 points", rule);
show("end node", rule.nodes[POINTS - 1]);
show("its weight", rule.weights[POINTS - 1], "2 / (1001·1002) = 1/501501");
show("last inner node", rule.nodes[POINTS - 2]);
show("its weight", rule.weights[POINTS - 2]);

console.log("\nLargest relative error of the weights in float64:");
const PAPER = { eigenvector: "1.8e-10, 2.9e-11", explicit: "3.9e-15, 1.5e-12" };
for (const method of ["eigenvector", "explicit"] as const) {
  const rounded = gaussIn(float64, "legendre", POINTS, { kind: "lobatto", method });
  if (rounded.status !== "ok") throw new Error("float64 broke down");
  const errors = rounded.weights.map((weight, k) => Math.abs(weight / Number(rule.weights[k].value) - 1));
  const [ends, inner] = [[errors[0], errors[POINTS - 1]], errors.slice(1, -1)].map((part) =>
    Math.max(...part).toExponential(1),
  );
  console.log(`  ${method.padEnd(16)}ends ${ends}, inner ${inner}    paper ${PAPER[method]}`);
}
