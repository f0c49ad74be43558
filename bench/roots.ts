// Times `roots` on polynomials of high degree, and `eig` on tridiagonal matrices with and without tight clusters.
// Each has 30 digits, and its time is the least of three runs, or one run if that takes over 5 s.
import { cpus } from "node:os";
import { eig, roots } from "eigenproof";

let seed = 1;
const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
const list = <T>(n: number, entry: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => entry(i));

/** The coefficients of Chebyshev's polynomial, from the highest degree down. */
function chebyshev(degree: number): bigint[] {
  let [before, last] = [[1n], [1n, 0n]];
  for (let k = 1; k < degree; k++)
    [before, last] = [last, [...last, 0n].map((x, i) => 2n * x - (i < 2 ? 0n : before[i - 2]))];
  return last;
}

/** (x − 1)(x − 2)…(x − degree). */
const wilkinson = (degree: number): bigint[] =>
  list(degree, (k) => BigInt(k + 1)).reduce(
    (p, root) => [...p, 0n].map((x, i) => x - root * (i > 0 ? p[i - 1] : 0n)),
    [1n],
  );

const band = (diagonal: number[], beside: (i: number) => number): number[][] =>
  diagonal.map((x, i) => diagonal.map((_, j) => (i === j ? x : Math.abs(i - j) === 1 ? beside(Math.min(i, j)) : 0)));

const couplings = list(504, random);
const ofRoots = (coefficients: (number | bigint)[]) => () => roots(coefficients, { digits: 30 });
const ofMatrix = (a: number[][]) => () => eig(a, { digits: 30 });

const RUNS: Record<string, () => { status: string }> = {
  "Random coefficients, degree 1,000": ofRoots(list(1001, random)),
  "Chebyshev's polynomial, degree 300": ofRoots(chebyshev(300)),
  "Chebyshev's polynomial, degree 1,000": ofRoots(chebyshev(1000)),
  "Wilkinson's polynomial, degree 300": ofRoots(wilkinson(300)),
  "Wilkinson's polynomial, degree 1,000": ofRoots(wilkinson(1000)),
  "Random tridiagonal matrix, order 504": ofMatrix(band(list(504, random), (i) => couplings[i])),
  "24 of Wilkinson's matrices, glued by 1e-8": ofMatrix(
    band(
      list(504, (i) => Math.abs((i % 21) - 10)),
      (i) => (i % 21 === 20 ? 1e-8 : 1),
    ),
  ),
};

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n\n| Problem | Seconds |\n|---|--:|`);
for (const [name, run] of Object.entries(RUNS)) {
  const times: number[] = [];
  while (times.length < 3 && !(times[0] > 5)) {
    const start = performance.now();
    if (run().status !== "certified") throw new Error(`${name}: the result is limited`);
    times.push((performance.now() - start) / 1000);
  }
  console.log(`| ${name} | ${Math.min(...times).toPrecision(2)} |`);
}
