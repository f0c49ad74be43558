// J. C. Egaña and R. L. Soto, On the numerical reconstruction of a spring-mass system from its natural frequencies (2000).
// A chain is determined by its total mass, its spectrum, and the spectra of its two parts when one mass is clamped.
import { eig, type Enclosure, rational } from "eigenproof";
import { tridiagonal } from "eigenproof/gallery";
import {
  chainFromSpectra,
  chainFromSpectraIn,
  jacobiFromThreeSpectra,
  jacobiFromThreeSpectraIn,
} from "eigenproof/inverse";
import { heading, show, showAll } from "../parts/enclosures.js";

const [eigenvalues, clamped] = [[1, 3, 5, 7], { left: [2, 4], right: [6] }];
const exactMatrix = jacobiFromThreeSpectraIn(rational, eigenvalues, clamped);
const exactChain = chainFromSpectraIn(rational, eigenvalues, clamped, 1);
if (exactMatrix.status !== "ok" || exactChain.status !== "ok") throw new Error("rationals broke down");
const exactly = (list: typeof exactChain.masses): string[] => list.map((x) => `exactly ${rational.format(x)}`);

const matrix = jacobiFromThreeSpectra(eigenvalues, clamped);
heading("λ = (1, 3, 5, 7), left (2, 4), right (6)", matrix);
showAll("a", matrix.diagonal, exactly(exactMatrix.diagonal));
showAll("b", matrix.offDiagonal);

const chain = chainFromSpectra(eigenvalues, clamped, 1);
heading("Its chain, of total mass 1", chain);
showAll("mass ", chain.masses, exactly(exactChain.masses));
showAll("stiffness ", chain.stiffnesses, exactly(exactChain.stiffnesses));

// The paper's spectra 2 − 2·cos(kπ / (n + 1)) are irrational, so they go in as enclosures.
const cosines = (n: number): readonly Enclosure[] => eig(tridiagonal(n), { digits: 60 }).eigenvalues;
const uniform = jacobiFromThreeSpectra(cosines(20), { left: cosines(12), right: cosines(7) });
heading("The paper's case n = 20, r = 12", uniform);
show("a13", uniform.diagonal[12], "paper 2, within 1e-6");
show("b13", uniform.offDiagonal[12], "paper 1, within 1e-6");
