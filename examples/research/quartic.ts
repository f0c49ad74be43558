// The ground state of p² + x⁴, in the even states of an oscillator of frequency 4. Published: 1.0603620904841828996…
// Each matrix is proved. That two orders agree is evidence about the operator, and no proof.
import { eig, rows } from "eigenproof";

function entry(i: number, j: number): string {
  const n = 2 * Math.min(i, j);
  const bands = [
    `${4 * n + 2} + ${6 * n * n + 6 * n + 3}/64`,
    `sqrt(${(n + 1) * (n + 2)}) * (${4 * n + 6}/64 - 2)`,
    `sqrt(${(n + 1) * (n + 2) * (n + 3) * (n + 4)}) / 64`,
  ];
  return bands[Math.abs(i - j)] ?? "0";
}

for (const order of [200, 240]) {
  const { status, eigenvalues } = eig(rows(order, entry), { digits: 100, select: { smallest: 1 } });
  console.log(`order ${order}, ${status}: ${eigenvalues[0]}`);
}
