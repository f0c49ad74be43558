// Node gets the library as chunks that the build makes, and browsers get its modules.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const run = (program) => execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports).filter(
  // vitest can be imported only inside a test run.
  ([path, { node }]) => node && !path.endsWith("vitest"),
);

it.each(entries)("the entry point %s loads first in a process, and exports what its module does", (path, files) => {
  const names = (specifier) => `console.log(Object.keys(await import("${specifier}")).join());`;
  const [chunked, plain] = run(names(`eigenproof${path.slice(1)}`) + names(files.default)).split("\n");
  expect(plain).not.toBe("");
  expect(chunked).toBe(plain);
});

it("the entry points share their classes, and find the worker", () => {
  const program = `
    import { eigAsync, InputError } from "eigenproof";
    import { gauss } from "eigenproof/quadrature";
    try { gauss("legendre", 0); } catch (error) { console.log(error instanceof InputError); }
    console.log(await eigAsync([[1, 2]]).catch((error) => error instanceof InputError));
    console.log((await eigAsync([[0, 2], [1, 0]])).status);`;
  expect(run(program)).toBe("true\ntrue\ncertified\n");
});
