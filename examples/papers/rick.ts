// C. C. Rick, The Numerical Determination of the Eigenvalues and Eigenvectors of Large Order Sparse Matrices (1977).
// The pivots of A − λI count the eigenvalues below λ, and multiply to the determinant.
import { eig, float64, rational } from "eigenproof";
import { bairstowRoots, bandInverseIteration, bisect, mullerRoots, newtonRoots, secantRoots } from "eigenproof/sparse";
import { band, grid, laplacian, PENTADIAGONAL, succeeded, UNSYMMETRIC } from "../parts/bands.js";

const lowest = eig(PENTADIAGONAL, { select: { smallest: 3 } });
const [early, full] = [true, false].map((earlyExit) =>
  succeeded(bisect(float64, PENTADIAGONAL, { index: [1, 3], earlyExit })),
);
console.log(`Periodic pentadiagonal of order 50: ${lowest.status}, complete: ${lowest.selection?.isComplete}`);
["-1.9899325554569", "-1.9885665223905", "-1.9725694100573"].forEach((figure, k) => {
  console.log(
    `  bisection ${rational.toNumber(early.brackets[k].lower)}  proved ${lowest.eigenvalues[k]}  expected ${figure}`,
  );
});
console.log(`  ${early.pivots} pivots with the early exit, ${full.pivots} without`);
const tenth = succeeded(bandInverseIteration(float64, PENTADIAGONAL, "-1.7376"));
console.log(
  `  tenth vector: ${tenth.vector.slice(0, 3).join(", ")}, … (paper, up to sign: 0.0912362434, -0.0316986041)`,
);

const ring = eig(laplacian(11, true), { select: { smallest: 5 } });
const pairs = succeeded(bairstowRoots(float64, laplacian(11, true))).values.sort((a, b) => a.re - b.re);
console.log(`\nPeriodic Laplacian of order 11: ${ring.status}. Double roots cost a root finder half its digits.`);
["0", "0.317492934", "1.169169974"].forEach((figure, k) => {
  const value = ring.eigenvalues[k];
  console.log(`  Bairstow ${pairs[2 * k].re}  proved ${value}  (multiplicity ${value.multiplicity})  paper ${figure}`);
});

console.log("\nUnsymmetric periodic matrix of order 20");
const found = [newtonRoots, mullerRoots].map((method) => succeeded(method(float64, UNSYMMETRIC)).values);
for (const figure of ["-100.2828911685", "6.4391128199+4.5166916489i", "12", "29.3046124065"]) {
  const [value] = eig(UNSYMMETRIC, { select: { near: figure } }).eigenvalues;
  const errors = found.map((roots) =>
    Math.min(...roots.map(({ re, im }) => Math.hypot(re - value.toNumber("re"), im - value.toNumber("im")))),
  );
  console.log(
    `  proved ${value}  paper ${figure}  Newton and Muller are off by ${errors.map((e) => e.toPrecision(1)).join(" and ")}`,
  );
}

const chain = band(10, 1, (d, i) => [i * (10 - i), 2 * i * i - 9 * (2 * i + 1), (i + 1) * (9 - i)][d + 1]);
console.log("\nCentrosymmetric matrix of order 10, whose eigenvalues are −k(k − 1)");
for (const scheme of ["band", "two-ended", "folded"] as const) {
  const { brackets, pivots } = succeeded(bisect(float64, chain, { scheme, earlyExit: false }));
  console.log(`  ${scheme.padEnd(10)} lowest ${rational.toNumber(brackets[0].lower)}, ${pivots} pivots for all`);
}

const strip = grid(2, 7, 1, "-1/4");
const [secant] = succeeded(secantRoots(float64, strip, { count: 1 })).values;
console.log(
  `\n7 × 2 grid: secant ${secant}  proved ${eig(strip, { select: { smallest: 1 } }).eigenvalues[0]}  paper 0.2880602337`,
);
