// L. Kaufman, Application of Dense Householder Transformations to a Sparse Matrix (1979).
// The product of reflectors with a sparse matrix follows from the original zeros, in as little as half the work.
import { float64, rational, type Rational, svd } from "eigenproof";
import { applyReflectors, approximateSvd, explicitQ } from "eigenproof/sparse";
import { succeeded } from "../parts/bands.js";
import { heading, showAll } from "../parts/enclosures.js";

const matrix = (m: number, n: number, entry: (i: number, j: number) => number): number[][] =>
  Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

function print(title: string, rows: Rational[][], scale: number): void {
  console.log(title);
  for (const row of rows)
    console.log(row.map((x) => rational.format(rational.mul(x, rational.from(scale))).padStart(6)).join(""));
}

const vectors = [
  [0, 0, 1, 2, 2],
  [0, 1, 1, 1, 1],
  [1, 1, 0, -1, 1],
];
print(
  "36·Q exactly, by Algorithm B",
  applyReflectors(
    rational,
    vectors,
    matrix(5, 5, (i, j) => +(i === j)),
  ).product,
  36,
);
const w = [
  ["1/3", "2/3", "2/3"],
  ["2/3", "1/3", "-2/3"],
  ["2/3", "-2/3", "1/3"],
];
print("108·U exactly, by Algorithm C", applyReflectors(rational, vectors, w, { algorithm: "C" }).product, 108);

const tall = (m: number, n: number): number[][] =>
  matrix(m, n, (i, j) => ((31 * i * i + 17 * j * j * j + 7 * i * j) % 101) - 50.5);
console.log(
  "\nMultiply-adds, counted, with the paper's in brackets. Here Algorithm A also uses the zeros in its first step.",
);
for (const [m, n, part, a, b] of [
  [30, 15, "range", 5855, 5855],
  [30, 15, "complement", 10575, 9110],
  [30, 15, "all", 16430, 12830],
  [100, 10, "all", 182570, 100670],
] as const) {
  const [byA, byB] = (["A", "B"] as const).map(
    (algorithm) => explicitQ(float64, tall(m, n), { part, algorithm }).operations,
  );
  console.log(`  m = ${m}, n = ${n}, ${part.padEnd(10)}  A ${byA} (${a})  B ${byB} (${b})`);
}

const guess = succeeded(approximateSvd(float64, tall(30, 4)));
const proved = svd(tall(30, 4));
heading("Singular values of a 30×4 matrix, beside the tall SVD's guess", proved);
showAll("σ", proved.singularValues, guess.values.map(String));
