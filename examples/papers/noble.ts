// J. H. Noble, M. Lubasch and U. D. Jentschura, Generalized Householder Transformations for the Complex Symmetric
// Eigenvalue Problem. Their method makes the guess in a small basis; one pair of a larger matrix is then proved.
import { bigFloat, complex, decimal, float64, interval } from "eigenproof";
import { complexSymmetricEig, proveEigenpair } from "eigenproof/methods";
import { cubicOscillator } from "../parts/dense-problems.js";
import { disc, line, plain, succeeded } from "../parts/show.js";

const [plane, boxes, wide] = [complex(float64), complex(interval(bigFloat(200))), complex(decimal(50))];

function show(title: string, coupling: string, turn: string, states: number, paper: string): void {
  const { values, sweeps } = succeeded(complexSymmetricEig(plane, cubicOscillator(plane, 100, coupling, turn)));
  // Truncation adds spurious eigenvalues, but none near the origin.
  const value = values.reduce((least, z) => (plane.abs(z) < plane.abs(least) ? z : least));
  const proved = succeeded(proveEigenpair(cubicOscillator(boxes, states, coupling, turn), { value }, { digits: 33 }));
  const truncation = wide.abs(wide.sub(wide.from(proved.value), wide.from(paper)));
  console.log(`\n${title}`);
  line("float64", `${plain(value)}  (100 states, ${sweeps} sweeps)`);
  line("proved", `${disc(proved.value)}  (the matrix of ${states} states)`);
  line("paper", `${paper}  (about 1000 states)`);
  line("unproved", `the truncation of the basis, which that difference puts at ${truncation.toExponential(1)}`);
}

show("E₀ of −½∂² + ½x² + ix³", "1i", "1", 200, "0.797342607508906189039080960791013163097");
show(
  "The first resonance of −½∂² + ½x² + x³, rotated by e^(iθ) = 0.96 + 0.28i",
  "1",
  "0.96+0.28i",
  120,
  "0.612888433307754624258817501988651413733-0.408592666932267283159498868767160516270i",
);
