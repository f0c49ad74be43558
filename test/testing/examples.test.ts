import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

it.each([
  [
    "mathjs",
    [/failed to converge.*\nMatrix:\n +\[\[0, 0, 1\],\n +\[1, 0, 0\],\n +\[0, 1, 0\]\]/, /64 digits.* 4\.12e-10/],
  ],
  ["ml-matrix", [/200 of 200 answers proved right/, /no answer within/, /threw TypeError/, /underflow\nFail/]],
])("the kit finds the faults of %s", (name, findings) => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/run.ts", name], { encoding: "utf8" });
  for (const finding of findings) expect(output).toMatch(finding);
});
