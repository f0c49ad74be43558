import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

it.each([
  [
    "dongarra",
    ["8.94427190999915878563669467493", "10.7461941829033934318574612573", "0.0451640925928242919562194334611"],
  ],
  [
    "sever",
    ["-1020.04901842999682384631379131", "1000.00000000000000000000000000  (multiplicity 2)", "proved        0  "],
  ],
])("the example %s prints its proved figures", (name, figures) => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/run.ts", name], { encoding: "utf8" });
  for (const figure of figures) expect(output).toContain(figure);
  expect(output).not.toContain("limited");
});
