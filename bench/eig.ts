// Times `eig` with vectors, JSON included, and prints the table of docs/performance.md.
import { cpus } from "node:os";
import { eig } from "eigenproof";
import { frank, hilbert } from "eigenproof/gallery";

/** Doubles in (−1, 1), the same on every run (Lehmer's generator). */
function general(n: number): number[][] {
  let state = 1;
  const next = (): number => (state = (state * 48271) % 2147483647) / 1073741823.5 - 1;
  return Array.from({ length: n }, () => Array.from({ length: n }, next));
}

function symmetric(n: number): number[][] {
  return general(n).map((row, i, a) => row.map((x, j) => (j < i ? a[j][i] : x)));
}

const WORKLOADS: [(n: number) => (number | string)[][], number, number][] = [
  [general, 10, 30],
  [general, 100, 30],
  [general, 100, 100],
  [symmetric, 100, 100],
  [general, 200, 100],
  [general, 500, 30],
  [general, 30, 1000],
  [general, 10, 10000],
  [hilbert, 50, 30],
  [frank, 50, 30],
];

/** The median of at least three warm runs, in seconds. */
function time(work: () => void): number {
  work();
  const times: number[] = [];
  for (const end = performance.now() + 1000; times.length < 3 || performance.now() < end;) {
    const start = performance.now();
    work();
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n\n| Matrix | Order | Digits | Seconds |\n|---|--:|--:|--:|`);
for (const [make, order, digits] of WORKLOADS) {
  const matrix = make(order);
  const seconds = time(() => {
    const result = eig(matrix, { digits, vectors: true });
    if (result.status !== "certified") throw new Error(`${make.name} ${order}: ${result.reason}`);
    JSON.stringify(result);
  });
  console.log(`| ${make.name} | ${order} | ${digits} | ${seconds.toPrecision(2)} |`);
}
