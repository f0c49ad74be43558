// Gudgin's simultaneous iterations, each followed by a proof.
import { complex, eig, float64 } from "eigenproof";
import { hilbert } from "eigenproof/gallery";
import { simultaneousIteration, twoSidedIteration } from "eigenproof/sparse";
import { band, succeeded } from "./bands.js";

/** Prints the symmetric, Hermitian and two-sided cases. */
export function showSimultaneousIteration(): void {
  const ritz = succeeded(simultaneousIteration(float64, hilbert(10), { count: 3, blockSize: 4, tolerance: "1e-8" }));
  console.log(`\nHilbert 10 by simultaneous iteration: 3 pairs in ${ritz.iterations} steps (paper: 6)`);
  const figures = ["1.75191967026517752", "0.342929548483509096", "0.0357418162716392359"];
  eig(hilbert(10), { select: { largest: 3 } })
    .eigenvalues.toReversed()
    .forEach((value, k) => console.log(`  guess ${ritz.values[k]}  proved ${value}  expected ${figures[k]}`));

  const spin = band(12, 1, (d, i) => ({
    re: 0,
    im: d * Math.sqrt((i + (d > 0 ? 1 : 0)) * (12 - i - (d > 0 ? 1 : 0))),
  }));
  const pair = succeeded(simultaneousIteration(complex(float64), spin, { count: 2, blockSize: 4, tolerance: "1e-8" }));
  console.log(`\nHermitian tridiagonal of order 12, rounded to doubles: ${pair.iterations} steps (paper: 50)`);
  console.log(
    `  guess ${pair.values.join(", ")}  proved ±${eig(spin, { select: { largest: 1 } }).eigenvalues[0]}  paper ±11`,
  );

  const kac = band(20, 1, (d, i) => [20 - i, 0, i + 1][d + 1]);
  const both = succeeded(twoSidedIteration(float64, kac, { count: 2, blockSize: 6, tolerance: "1e-8" }));
  console.log(`\nUnsymmetric tridiagonal of order 20, two-sided: ${both.iterations} steps (paper: 70)`);
  const guesses = both.values.map(({ re }) => re).join(", ");
  console.log(`  guess ${guesses}  proved ±${eig(kac, { select: { largest: 1 } }).eigenvalues[0]}  paper ±19`);
}
