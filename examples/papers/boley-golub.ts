// D. Boley and G. H. Golub, A Survey of Matrix Inverse Eigenvalue Problems (1987).
// The survey prints no figures, so these are small cases of its problems P, J, B, R, S and DD.
import { InputError } from "eigenproof";
import * as inverse from "eigenproof/inverse";
import { heading, show, showAll } from "../parts/enclosures.js";

function showJacobi(title: string, matrix: inverse.ProvedTridiagonal): void {
  heading(title, matrix);
  console.log(`  diagonal        ${matrix.diagonal.map(({ value }) => value).join(", ")}`);
  showAll("b", matrix.offDiagonal);
}

showJacobi("Periodic: λ = (0, 2, 4, 6), μ = (1, 3, 5), β = 3", inverse.periodicFromSpectra([0, 2, 4, 6], [1, 3, 5], 3));
try {
  inverse.periodicFromSpectra([0, 2, 4, 6], [1, 3, 5], 4);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.log(`\nWith β = 4 the spectra still interlace, but it is infeasible:\n  ${error.message}`);
}

const SPECTRUM = [1, 3, 5, 7];
showJacobi("Two spectra: λ = (1, 3, 5, 7), μ = (2, 4, 6)", inverse.jacobiFromTwoSpectra(SPECTRUM, [2, 4, 6]));

const band = inverse.bandFromSpectra([SPECTRUM, [2, 4, 6], [3, 5]]);
heading("Five diagonals, with the third spectrum (3, 5)", band);
for (const [i, j] of ["12", "13", "23", "24", "34"]) show(`J${i}${j}`, band.matrix[Number(i) - 1][Number(j) - 1]);

showJacobi("Rank-one change to (2, 4, 6, 8)", inverse.jacobiFromRankOneChange(SPECTRUM, [2, 4, 6, 8]));
showJacobi("Persymmetric", inverse.persymmetricFromSpectrum(SPECTRUM));
showJacobi(
  "Double dimension: a = (0, 0), b = 1, extended to λ = (±1/2, ±2)",
  inverse.jacobiFromLeadingHalf({ diagonal: [0, 0], offDiagonal: [1] }, [-2, -0.5, 0.5, 2]),
);
