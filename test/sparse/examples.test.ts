import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

it.each([
  ["rick", ["proved -1.9899325554569", "proved 0.3174929343376", "(multiplicity 2)", "proved -100.282891168"]],
  ["wright", ["proved 9.703377995485437", "proved 26.24409228", "0.1992827"]],
  ["kaufman", ["  -102   -33     3", "B 12830 (12830)", "B 100670 (100670)"]],
  ["multipliers", ["7 ± ", "-2 ± ", "2.5 ± ", "positive-definite", "21.2767654714737955306"]],
])("the example %s prints its proved figures", (name, figures) => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/run.ts", name], { encoding: "utf8" });
  for (const figure of figures) expect(output).toContain(figure);
  expect(output).not.toContain("limited");
});
