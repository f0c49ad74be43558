// Times `eig` on ill-conditioned matrices, long entries and single eigenvalues, beside Arb and PARI.
// ROWS chooses rows by any part of their name: ROWS=hilbert,helium npm run bench -- research
import { cpus } from "node:os";
import type { EigOptions } from "eigenproof";
import { frank, grcar, hilbert } from "eigenproof/gallery";
import { arbOn, pariInverseIteration } from "./support/peers.js";
import {
  hankel,
  harper,
  helium,
  longDecimals,
  orrSommerfeld,
  type Problem,
  prolate,
  quartic,
  quasinormal,
  wirsing,
} from "./support/research-matrices.js";
import { timeInProcess } from "./support/time-in-process.js";

interface Row {
  readonly make: () => Problem;
  readonly options: EigOptions & { readonly digits: number };
  readonly target?: number;
  /** The start of the real part of some eigenvalue, as the literature has it. */
  readonly known?: string;
  /** For one eigenvalue: the shift and the working digits that PARI is given. Without them there is no peer. */
  readonly pari?: [shift: string, digits: number];
}

const exact = (a: (number | string)[][]) => (): Problem => ({ a: a.map((row) => row.map(String)) });
const least = (digits: number): Row["options"] => ({ digits, select: { smallest: 1 } });

const WHOLE: Record<string, Row> = {
  "General 100, long entries": { make: () => longDecimals(100, 100, false), options: { digits: 100 }, target: 60 },
  "Symmetric 60, long entries": { make: () => longDecimals(60, 1000, true), options: { digits: 1000 }, target: 25 },
  "Hilbert 100": { make: exact(hilbert(100)), options: { digits: 30 }, target: 30, known: "5.7797008628" },
  "Hilbert 100, with vectors": { make: exact(hilbert(100)), options: { digits: 30, vectors: true } },
  "Frank 100": { make: exact(frank(100)), options: { digits: 30 }, target: 30 },
  "Frank 100, with vectors": { make: exact(frank(100)), options: { digits: 30, vectors: true } },
  "Grcar 150": { make: exact(grcar(150)), options: { digits: 30 }, target: 40 },
  "Harper 89": { make: () => harper(55, 89, 60), options: { digits: 40 }, target: 15 },
  "Wirsing 100": { make: () => wirsing(100, 200), options: { digits: 30 }, target: 5, known: "-0.3036630028987" },
  "Quasinormal 82": { make: () => quasinormal(40, 100), options: { digits: 40 }, target: 8, known: "-0.355849262755" },
  "Orr–Sommerfeld 99": {
    make: () => orrSommerfeld(100, 10_000, 70),
    options: { digits: 30 },
    target: 10,
    known: "0.23752648882",
  },
  "Helium 95": { make: () => helium(8), options: { digits: 40 }, target: 20, known: "-2.90372" },
};

const ONE: Record<string, Row> = {
  "Least of Hilbert 200": { make: exact(hilbert(200)), options: least(30), target: 1.5, pari: ["0", 360] },
  "Least of Hankel 100": { make: () => hankel(100), options: least(30), target: 1, pari: ["2e-15", 400] },
  "Least of prolate 100": { make: () => prolate(100, 220), options: least(40), target: 1, pari: ["0", 220] },
  "Least of helium 252": {
    make: () => helium(12),
    options: least(40),
    target: 2,
    pari: ["-2.9038", 90],
    known: "-2.9037243",
  },
  "Least of quartic 200": {
    make: () => quartic(200, 130),
    options: least(100),
    target: 1,
    pari: ["1.06", 120],
    known: "1.0603620904841828996",
  },
  "Largest of Hilbert 200": { make: exact(hilbert(200)), options: { digits: 30, select: { largest: 1 } } },
  "Least of helium 1,078": { make: () => helium(21), options: least(40), known: "-2.90372437" },
};

/** Our seconds, once the result is seen to be certified and to have the known value. */
function ours(problem: Problem, { options, known = "" }: Row): number {
  const { seconds, spectrum } = timeInProcess(problem, options);
  if (!spectrum.eigenvalues.some(({ re }) => re.startsWith(known))) throw new Error("a result failed its check");
  return seconds;
}

const figure = (x: number): string => Number(x.toPrecision(x < 100 ? 2 : 3)).toString();
const chosen = process.env.ROWS?.toLowerCase().split(",") ?? [""];

function table(
  peer: string,
  rows: Record<string, Row>,
  theirs: (problem: Problem, row: Row, name: string) => number | undefined,
): void {
  console.log(`\n| Problem | Digits | ${peer} | Ours | Faster by | Target |\n|---|--:|--:|--:|--:|--:|`);
  for (const [name, row] of Object.entries(rows)) {
    if (!chosen.some((part) => name.toLowerCase().includes(part))) continue;
    const problem = row.make();
    const [own, other] = [ours(problem, row), theirs(problem, row, name)];
    const target = row.target && other ? `${row.target}×${other / own < row.target ? ", **missed**" : ""}` : "";
    const cells = [
      name,
      row.options.digits,
      other ? `${figure(other)} s` : "",
      `${figure(own)} s`,
      other ? `${figure(other / own)}×` : "",
      target,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}`);
// Arb always proves the vectors too, so one time serves a problem with and without them.
const arbTimes = new Map<string, number | undefined>();
table("Arb", WHOLE, (problem, { options }, name) => {
  const key = name.replace(", with vectors", "");
  if (!arbTimes.has(key)) arbTimes.set(key, arbOn(key, problem, options.digits));
  return arbTimes.get(key);
});
table(
  "PARI",
  ONE,
  (problem, { options, pari }, name) => pari && pariInverseIteration(name, problem, options.digits, pari),
);
