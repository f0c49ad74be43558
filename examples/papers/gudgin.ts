// B. C. Gudgin, Determination of Eigensolutions of Arbitrary Matrices Using Simultaneous Iteration Accelerated by
// Jacobi-like Methods (1974). Each matrix is solved in double-double, and that guess is proved as it stands.
import { certify, complex, doubleDouble, type Entry, float64 } from "eigenproof";
import { cyclicShift } from "eigenproof/gallery";
import { eberlein, jacobi } from "eigenproof/methods";
import { cubicInTridiagonal, GREGORY_KARNEY } from "../parts/dense-problems.js";
import { line, succeeded } from "../parts/show.js";
import { showSimultaneousIteration } from "../parts/simultaneous-iteration.js";

function show(title: string, solve: typeof jacobi, matrix: Entry[][], paper: string): void {
  const { sweeps, rotations } = succeeded(solve(complex(float64), matrix));
  const proved = certify(matrix, succeeded(solve(complex(doubleDouble), matrix)), { digits: 25 });
  console.log(`\n${title}: ${rotations} transformations in ${sweeps} sweeps of float64`);
  for (const value of proved.eigenvalues.slice(-4)) line("proved", `${value}  (multiplicity ${value.multiplicity})`);
  line("paper", paper);
}

show("Gregory–Karney 4.2, symmetric", jacobi, GREGORY_KARNEY["4.2"], "−1, 5, 5, 15 in 17 rotations");
show("Gregory–Karney 6.7, Hermitian", jacobi, GREGORY_KARNEY["6.7"], "0, 8, 8, 12 in 17 rotations");
show(
  "The cyclic shift of order 6, normal",
  jacobi,
  cyclicShift(6),
  "its normal matrix is illegible; this one stands in",
);
show("Gregory–Karney 6.5, general", eberlein, GREGORY_KARNEY["6.5"], "1+5i, 2+6i, 3+7i, 4+8i in 54 transformations");
show("8J − 5J² + J³ of order 44, the largest", jacobi, cubicInTridiagonal(44), "6280 rotations");

showSimultaneousIteration();
