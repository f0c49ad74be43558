// C. J. Wright, Numerical Solution of Differential Equations (1975). Two-sided Lanczos and Laguerre's method give
// guesses, which are then proved against the original matrix. The two boundary problems are repaired; their proofs
// are of the discrete equations, and leave out the error of discretization.
import { decimal, eig, type Entry, float64, rational, type Rational, solveLinear, type SparseMatrix } from "eigenproof";
import { solve } from "eigenproof/linear";
import { laguerreRoots, twoSidedLanczos } from "eigenproof/sparse";
import { band, succeeded } from "../parts/bands.js";
import { heading, show } from "../parts/enclosures.js";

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

// Lines–tau on the unit square: B·U″ + M·U/h² = τ′·T*₁₃ + τ″·T*₁₄ on 7 lines, with U(0) = 0 and U(1) given.
// The canonical polynomials are matrices, Q_m = h²M⁻¹·(xᵐI − m(m − 1)·B·Q_(m−2)), and the taus multiply on the right.
const [LINES, DEGREE] = [7, 13];
const { add, sub, mul, from, zero, one } = rational;
const square = (entry: (i: number, j: number) => Rational): Rational[][] =>
  Array.from({ length: LINES }, (_, i) => Array.from({ length: LINES }, (_, j) => entry(i, j)));
const differences = square((i, j) => from([-128, 64][Math.abs(i - j)] ?? 0));

/** The coefficients of the shifted Chebyshev polynomials. */
const chebyshev = [[1], [-1, 2]];
for (let k = 2; k <= DEGREE + 1; k++) {
  const [older, old] = chebyshev.slice(-2);
  chebyshev.push([...old, 0].map((c, m) => 4 * (old[m - 1] ?? 0) - 2 * c - (older[m] ?? 0)));
}

/** The rows that give U(x) from the taus. */
function linesAt(x: Rational): Rational[][] {
  const q: Rational[][][] = [];
  for (let m = 0, power = one; m <= DEGREE + 1; m++, power = mul(power, x)) {
    const older = (i: number, j: number): Rational => q[m - 2]?.[i]?.[j] ?? zero;
    const weighted = (i: number, j: number): Rational =>
      add(add(older(i - 1, j), older(i + 1, j)), mul(from(10), older(i, j)));
    const right = square((i, j) => sub(i === j ? power : zero, mul(from(`${m * (m - 1)}/12`), weighted(i, j))));
    q.push(succeeded(solveLinear(rational, differences, right)).x);
  }
  const [first, second] = chebyshev
    .slice(DEGREE)
    .map((t) => square((i, j) => t.reduce((sum, c, m) => add(sum, mul(from(c), q[m][i][j])), zero)));
  return first.map((row, i) => [...row, ...second[i]]);
}

// sin(kπ/8) to 50 digits, by half angles.
const long = decimal(50);
const root = long.sqrt(long.from(2));
const sines = [long.sub(long.from(2), root), long.from(2), long.add(long.from(2), root), long.from(4)].map((x) =>
  long.div(long.sqrt(x), long.from(2)),
);
const ends = [...linesAt(zero), ...linesAt(one)].map((row) => [...row, zero]);
const middle = linesAt(from("1/2"));
const cosines = [...sines.slice(0, 3).reverse(), long.zero, ...sines.slice(0, 3).map(long.neg)];
for (const [edge, values, line, note] of [
  [
    "sin πy",
    [...sines, ...sines.slice(0, 3).reverse()],
    4,
    "paper 0.1993; the equation's own solution is 0.1992684077",
  ],
  ["1", new Array<number>(LINES).fill(1), 4, "the unrepaired method gives 0.1993; the equation's own is 0.25"],
  ["cos πy", cosines, 2, "the unrepaired method gives 0.1409; the equation's own is 0.03659515"],
] as const) {
  const laplace = solve([...ends, [...middle[line - 1], from(-1)]], [...new Array(LINES).fill(0), ...values, 0]);
  heading(`Laplace's equation by lines–tau, h = 1/8, with u(1, y) = ${edge}`, laplace);
  show(`u(1/2, ${line}/8)`, laplace.x[2 * LINES], note);
}
