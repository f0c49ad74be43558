// R. Khouja, B. Mourrain and J.-C. Yakoubsohn, Newton-Type Methods For Simultaneous Matrix Diagonalization (2021).
// The result is proved by Gershgorin's theorem, since the paper's bound on the eigenvalues is false.
import { bigFloat, certify, float64, interval } from "eigenproof";
import { fiedlerArrowhead, newtonDiagonalize, qrUntilNewton } from "eigenproof/methods";
import { wilkinsonPolynomial } from "../parts/dense-problems.js";
import { disc, line, sizes, succeeded } from "../parts/show.js";

const high = bigFloat(1024);
const polynomial = wilkinsonPolynomial(20);
const nodes = Array.from({ length: 19 }, (_, i) => i + 1.5);
const matrix = fiedlerArrowhead(high, polynomial, nodes);

console.log("Fiedler's arrowhead matrix of (x − 1)(x − 2)…(x − 20)");
const start = succeeded(qrUntilNewton(float64, matrix));
line("QR", `${start.iterations} steps until the start test gives ${start.measure.toFixed(4)} ≤ 0.136`);
const refined = succeeded(newtonDiagonalize(high, matrix, start, { tolerance: "1e-100" }));
line("Newton", sizes(refined.residuals.map(high.toNumber)));
line("paper", "230 steps; 1.45e-5, 3.25e-9, 4.07e-19, 6.21e-39, 1.37e-78, 6.68e-158");

// The intervals enclose the square roots of the border.
const proved = certify(fiedlerArrowhead(interval(high), polynomial, nodes), refined, { digits: 100 });
console.log(`\nThe roots, ${proved.status} to ${proved.digits} digits`);
for (const k of [0, 14, 19]) line("proved", disc(proved.eigenvalues[k]));
