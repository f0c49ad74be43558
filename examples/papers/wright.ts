// C. J. Wright, Numerical Solution of Differential Equations (1975). Two-sided Lanczos and Laguerre's method give
// guesses, which are then proved against the original matrix. The two boundary problems are repaired; their proofs
// are of the discrete equations, and leave out the error of discretization.
import { decimal, eig, type Entry, float64, rational, type Rational, type SparseMatrix } from "eigenproof";
import { laguerreRoots, twoSidedLanczos } from "eigenproof/sparse";
import { band, succeeded } from "../parts/bands.js";
import { heading, show } from "../parts/enclosures.js";
import { linesTau } from "../parts/lines-tau.js";

function reduceAndProve(
  title: string,
  matrix: Entry[][] | SparseMatrix,
  options: Parameters<typeof twoSidedLanczos>[2],
  count: number,
): void {
  console.log(`\n${title}`);
  const form = succeeded(twoSidedLanczos(float64, matrix, options));
  for (const guess of succeeded(laguerreRoots(float64, form.matrix, { count })).values) {
    const [value] = eig(matrix, { select: { near: guess } }).eigenvalues;
    console.log(`  Lanczos ${guess.re.toFixed(12)} ${guess.im.toFixed(12)}i  proved ${value}`);
  }
}

const small = [
  [4, 1, 3, 2],
  [2, 1, 2, 5],
  [1, 3, 3, 4],
  [4, 1, 2, 1],
];
reduceAndProve("The 4×4 matrix (paper: 9.703378)", small, { start: [1, 2, 0, 0], leftStart: [2, 1, 0, 0] }, 4);

// The concentric annulus from 0.4 to 1, in its symmetric mode: −φ″ − φ/(4r²) = λφ for φ = √r·ψ, with Δr = 0.1.
const centre = (tenths: number): Rational => rational.sub(rational.from(200), rational.from(`25/${tenths * tenths}`));
const fixed = band(5, 1, (d, i) => (d === 0 ? centre(i + 5) : -100));
reduceAndProve("The annulus with a fixed inner edge, which is what the paper solves (26.24364166)", fixed, {}, 1);
// ψ′ = 2.5ψ at the inner edge is φ′ = 3.75φ, and a ghost point there makes the first row unsymmetric.
const firstRow = [0, rational.add(centre(4), rational.from(75)), -200];
const robin = band(6, 1, (d, i) => (i === 0 ? firstRow[d + 1] : d === 0 ? centre(i + 4) : -100));
reduceAndProve("The annulus with the Robin condition imposed by a ghost point", robin, { reorthogonalize: true }, 1);

// Lines–tau on the unit square, with 7 lines.
// sin(kπ/8) to 50 digits, by half angles.
const long = decimal(50);
const root = long.sqrt(long.from(2));
const sines = [long.sub(long.from(2), root), long.from(2), long.add(long.from(2), root), long.from(4)].map((x) =>
  long.div(long.sqrt(x), long.from(2)),
);
const cosines = [...sines.slice(0, 3).reverse(), long.zero, ...sines.slice(0, 3).map(long.neg)];
for (const [edge, values, line, note] of [
  [
    "sin πy",
    [...sines, ...sines.slice(0, 3).reverse()],
    4,
    "paper 0.1993; the equation's own solution is 0.1992684077",
  ],
  ["1", new Array<number>(7).fill(1), 4, "the unrepaired method gives 0.1993; the equation's own is 0.25"],
  ["cos πy", cosines, 2, "the unrepaired method gives 0.1409; the equation's own is 0.03659515"],
] as const) {
  const laplace = linesTau(values, { x: "1/2", line });
  heading(`Laplace's equation by lines–tau, h = 1/8, with u(1, y) = ${edge}`, laplace);
  show(`u(1/2, ${line}/8)`, laplace.x[2 * values.length], note);
}
