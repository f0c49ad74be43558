// exp, sin and log of √2, √6, … √30, beside decimal.js and Arb. Times are of the processor, for one warm call.
import { Decimal } from "decimal.js";
import { bigFloat, decimal, interval } from "eigenproof";
import { arbFunction } from "./support/peers.js";

const SQUARES = [2, 6, 10, 14, 18, 22, 26, 30];
const TARGET = 20;

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The mean time of a call over the arguments. A call that takes seconds is made only once. */
function time<T>(f: (x: T) => unknown, values: T[]): number {
  const begun = processorSeconds();
  f(values[0]);
  const start = processorSeconds();
  if (start - begun > 2) return start - begun;
  let calls = 0;
  for (; processorSeconds() - start < 0.1; calls += values.length) values.forEach((x) => f(x));
  return (processorSeconds() - start) / calls;
}

/** The best time of each in five rounds. They take turns, so that a slow spell of the machine favours none. */
function bestTimes(runs: (() => number)[]): number[] {
  let best = runs.map((run) => run());
  for (let round = 1; round < 5; round++) best = best.map((old, k) => (old > 2 ? old : Math.min(old, runs[k]())));
  return best;
}

const shown = (seconds: number): string =>
  seconds < 1e-3 ? `${(seconds * 1e6).toPrecision(3)} µs` : `${Number((seconds * 1e3).toPrecision(3))} ms`;

console.log("| Function | Digits | decimal.js | bigFloat | its intervals | decimal | Arb |");
console.log("| --- | --- | --- | --- | --- | --- | --- |");
const notes = new Set<string>();
for (const name of ["exp", "sin", "log"] as const) {
  for (const digits of [100, 1000, 10_000]) {
    const bits = Math.ceil(digits * Math.log2(10));
    const [binary, boxes, decimals] = [bigFloat(bits), interval(bigFloat(bits)), decimal(digits)];
    const roots = SQUARES.map((n) => binary.sqrt(binary.from(n)));
    const texts = roots.map((x) => decimals.from(binary.format(x)));
    const Peer = Decimal.clone({ precision: digits });
    const peerOf = (x: Decimal): Decimal => Peer[name === "log" ? "ln" : name](x);
    let hasPeer = true;
    try {
      // The same answers, or the times say nothing. decimal.js takes minutes for the longest exp.
      const isChecked = name !== "exp" || digits <= 1000;
      if (
        isChecked &&
        decimals[name](texts[1])
          .sub(peerOf(texts[1]))
          .abs()
          .gt(`1e${3 - digits}`)
      )
        process.exitCode = 1;
    } catch (error) {
      hasPeer = false;
      notes.add(`decimal.js has no ${name} at ${digits} digits: ${(error as Error).message}`);
    }
    const wide = SQUARES.map((n) => boxes.sqrt(boxes.from(n)));
    const [peer, ...ours] = bestTimes([
      () => (hasPeer ? time(peerOf, texts) : 0),
      () => time(binary[name], roots),
      () => time(boxes[name], wide),
      () => time(decimals[name], texts),
    ]);
    if (peer && peer / ours[0] < TARGET) notes.add(`${name} at ${digits} digits misses the target of ${TARGET}×`);
    const arb = arbFunction(name, bits);
    const cells = ours.map((seconds) => `${shown(seconds)}${peer ? ` (${Math.floor(peer / seconds)}×)` : ""}`);
    console.log(`| ${[name, digits, peer ? shown(peer) : "none", ...cells, arb ? shown(arb) : "none"].join(" | ")} |`);
  }
}
for (const note of notes) console.log(note);
if (process.exitCode) console.log("An answer differs from that of decimal.js.");
