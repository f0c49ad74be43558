// Times writing and verifying certificates, each once, on seeded matrices.
import { cpus } from "node:os";
import { createCertificate, eig, type Entry } from "eigenproof";
import { verifyCertificate } from "eigenproof/checker";
import { hadamard } from "eigenproof/gallery";

let seed = 7;
const uniform = (): number => (seed = (seed * 48271) % 2147483647) / 1073741823.5 - 1;
const square = <T>(n: number, entry: () => T): T[][] =>
  Array.from({ length: n }, () => Array.from({ length: n }, entry));
const real = square(100, uniform);

const WORKLOADS: [label: string, matrix: Entry[][], digits: number, vectors: boolean][] = [
  ["Real", real, 100, false],
  ["Real, with vectors", real, 100, true],
  ["Symmetric", real.map((row, i) => row.map((x, j) => x + real[j][i])), 100, false],
  ["Complex, with vectors", square(100, () => ({ re: uniform(), im: uniform() })), 100, true],
  ["Singular", real.with(0, real[1]), 100, false],
  ["Hadamard, with vectors", hadamard(64), 100, true],
  ["Real", square(20, uniform), 2000, false],
  ["Real", square(200, uniform), 30, false],
];

function timed<T>(work: () => T): [T, string] {
  const start = performance.now();
  return [work(), ((performance.now() - start) / 1000).toPrecision(2)];
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n`);
console.log("| Matrix | Order | Digits | Write, s | Verify, s | MB |\n|---|--:|--:|--:|--:|--:|");
for (const [label, matrix, digits, vectors] of WORKLOADS) {
  const result = eig(matrix, { digits, vectors });
  const [text, writing] = timed(() => JSON.stringify(createCertificate(matrix, result)));
  const [verdict, verifying] = timed(() => verifyCertificate(text));
  if (verdict.status !== "verified") throw new Error(`${label}: ${verdict.reason}`);
  console.log(
    `| ${label} | ${matrix.length} | ${digits} | ${writing} | ${verifying} | ${(text.length / 1e6).toPrecision(2)} |`,
  );
}
