// M. Turan, The Use of Solvable Directed Graphs in a Jacobi-like Algorithm (undated).
import { eig, float64 } from "eigenproof";
import { turan } from "eigenproof/methods";
import { B1_SS } from "../parts/dense-problems.js";
import { line, sizes, succeeded } from "../parts/show.js";

const { values, stages, remainders } = succeeded(turan(float64, B1_SS));
console.log(`b1_ss: ${stages[0]} rotations in stage 1 and ${stages[1]} in stage 2`);
line("lower norm", sizes(remainders));
line("float64", values.map(({ re }) => re.toPrecision(14)).join(", "));
for (const value of eig(B1_SS, { method: "turan" }).eigenvalues)
  line("proved", `${value}  (multiplicity ${value.multiplicity})`);
line("paper", "plots the lower norm, and prints no eigenvalues");

console.log("\n[1 0; 2 2] has real eigenvalues, but no rotation of at most 60° makes it triangular");
line(
  "turan",
  turan(float64, [
    [1, 0],
    [2, 2],
  ]).status,
);
