// W. R. Gavin, SEVER: A Routine for Computing Symmetric Matrix Eigenvalues and Eigenvectors with Error Bounds (1970).
// The Rayleigh quotient doubles the digits of a float64 eigensystem. Here the bounds count every rounding, and
// a double eigenvalue gets one too.
import { approximateEig, certify, eig, float64 } from "eigenproof";
import { rosser, wilkinson } from "eigenproof/gallery";

/** `figures` are the paper's values and bounds, by their place among the distinct eigenvalues in ascending order. */
function show(title: string, matrix: number[][], figures: Record<number, string>): void {
  const guess = approximateEig(float64, matrix);
  if (guess.status !== "ok") throw new Error("QL did not converge");
  const unrefined = certify(matrix, guess, { vectors: true });
  const proved = eig(matrix);
  console.log(`\n${title}: ${proved.status} to ${proved.digits} digits`);
  for (const [place, figure] of Object.entries(figures)) {
    const value = proved.eigenvalues[Number(place)];
    console.log(`  proved        ${value}  (multiplicity ${value.multiplicity})`);
    for (const disc of unrefined.eigenvalues.filter((other) => other.contains(value))) {
      console.log(
        `  from float64  ${disc.re} ± ${disc.radius}  (multiplicity ${disc.multiplicity}, vectors ± ${disc.basis?.radius})`,
      );
    }
    console.log(`  paper         ${figure}\n`);
  }
}

show("Rosser's matrix", rosser(), {
  0: "-1020.049018430 ± 6.66e-24",
  1: "-7.339622242113e-13 ± 3.25e-20",
  2: "0.09804864072211 ± 1.49e-20",
  3: "1000.000000000 twice, with no bound",
  4: "1019.901951359 ± 1.28e-20",
  5: "1020.000000000 ± 3.63e-20",
  6: "1020.049018430 ± 6.02e-20",
});
console.log("The paper perturbed the last two bits of Rosser's entries, which moves the values by up to 5e-12.");

show("W21+", wilkinson(21), {
  0: "-1.125441522120 ± 3.39e-24",
  17: "9.210678647305 ± 1.71e-16",
  18: "9.210678647361 ± 1.23e-16",
  19: "10.74619418290, with no bound",
  20: "10.74619418290, with no bound",
});
