// Sturm bisection in exact fractions, where every count is a proof.
import { decimal, rational } from "eigenproof";
import { bisect, countBelow } from "eigenproof/sparse";
import { succeeded } from "./bands.js";

/** Prints the brackets of a tridiagonal matrix's eigenvalues. */
export function showSturmBisection(): void {
  const matrix = [
    [99, 1, 0],
    [1, 100, 1],
    [0, 1, 98],
  ];
  const figures = ["97.467911113762044", "98.652703644666139", "100.879385241571817"];
  const shown = decimal(30);
  console.log(`\nSturm bisection: ${succeeded(countBelow(rational, matrix, "99.5")).count} eigenvalues are below 99.5`);
  for (const { index, lower, upper } of succeeded(bisect(rational, matrix, { tolerance: "1e-32" })).brackets) {
    const width = rational.toNumber(rational.sub(upper, lower)).toPrecision(2);
    console.log(
      `  λ${index} ≈ ${shown.format(shown.from(lower))}  proved bracket of width ${width}  expected ${figures[index - 1]}`,
    );
  }
}
