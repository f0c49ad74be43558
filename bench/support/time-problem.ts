// Times `eig` on the JSON { a, options } of the standard input, in a process of its own. It prints the seconds, which
// include reading the entries and writing the result, and then that result.
import { readFileSync } from "node:fs";
import { eig, type EigOptions } from "eigenproof";

const text = readFileSync(0, "utf8");
const times: number[] = [];
let result = "";
// A first run of many seconds has warmed itself. Otherwise it is dropped, and five follow.
while (times.length === 0 || (times[0] < 5 && times.length < 6)) {
  const { a, options } = JSON.parse(text) as { a: string[][]; options: EigOptions };
  const start = performance.now();
  result = JSON.stringify(eig(a, options));
  times.push((performance.now() - start) / 1000);
}
const warm = times.slice(times.length > 1 ? 1 : 0).sort((x, y) => x - y);
console.log(`${warm[warm.length >> 1]}\n${result}`);
