// Times proved quadrature rules, JSON included, and checks the target and the growth with the number of points.
import { cpus } from "node:os";
import { gauss, type GaussOptions, type FamilyName } from "eigenproof/quadrature";

const TARGET = { points: 1002, seconds: 5 };
const LOBATTO: GaussOptions = { kind: "lobatto" };

const WORKLOADS: [label: string, FamilyName, points: number, GaussOptions][] = [
  ...[252, 502, 1002, 2002].map((points): (typeof WORKLOADS)[0] => ["Legendre–Lobatto", "legendre", points, LOBATTO]),
  ["Legendre–Lobatto", "legendre", 1002, { ...LOBATTO, digits: 100 }],
  ["Jacobi(1/3, 5)", "jacobi", 1002, { alpha: "1/3", beta: 5 }],
  ["Laguerre", "laguerre", 1002, {}],
  ["Hermite", "hermite", 1002, {}],
  ["Jacobi(1/3, 5)", "jacobi", 50, { alpha: "1/3", beta: 5, digits: 1000 }],
];

/** The median of three runs, in seconds. */
function time(family: FamilyName, points: number, options: GaussOptions): number {
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    const rule = gauss(family, points, options);
    if (rule.status !== "certified") throw new Error(`${family} ${points}: ${rule.reason}`);
    JSON.stringify(rule);
    return (performance.now() - start) / 1000;
  });
  return times.sort((a, b) => a - b)[1];
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n\n| Rule | Points | Digits | Seconds |\n|---|--:|--:|--:|`);
const lobatto = new Map<number, number>();
for (const [label, family, points, options] of WORKLOADS) {
  const seconds = time(family, points, options);
  if (options === LOBATTO) lobatto.set(points, seconds);
  console.log(`| ${label} | ${points} | ${options.digits ?? 30} | ${seconds.toPrecision(2)} |`);
}

const seconds = (points: number): number => lobatto.get(points) ?? NaN;
const isMet = seconds(TARGET.points) < TARGET.seconds;
const growth = Math.log(seconds(2002) / seconds(502)) / Math.log(2002 / 502);
console.log(`\nLobatto with ${TARGET.points} points in under ${TARGET.seconds} s: ${isMet ? "met" : "missed"}.`);
console.log(`From 502 to 2002 points the time grows as N^${growth.toFixed(2)}.`);
if (!isMet) process.exitCode = 1;
