import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

function linesOf(name) {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/run.ts", name], { encoding: "utf8" });
  expect(output).toContain("certified");
  expect(output).not.toContain("limited");
  return output.match(/(?<=: ).*/g);
}

const partsOf = (text) =>
  text
    .replaceAll(" ", "")
    .match(/[-+]?[\d.]+/g)
    .map(Number);

it.each(readdirSync("examples/research"))("%s is under 30 lines, and imports only the package", (file) => {
  const text = readFileSync(`examples/research/${file}`, "utf8");
  expect(text.trimEnd().split("\n").length).toBeLessThan(30);
  expect(text.match(/from "(?!eigenproof["/])/)).toBeNull();
});

it("the quartic oscillator has the published ground state, and the same 100 digits at two orders", () => {
  const [first, second] = linesOf("quartic");
  expect(first).toMatch(/^1\.060362090484182899647046016692663545515208728528\d{51}$/);
  expect(second).toBe(first);
});

it("the Orr–Sommerfeld pencil has the published unstable mode, and no other", () => {
  const parts = partsOf(linesOf("orr-sommerfeld")[0]);
  expect(parts.map((x) => x.toFixed(11))).toEqual(["0.23752648882", "0.00373967062"]);
});

it("the prolate matrix has the extreme eigenvalues that PARI finds, and follows Slepian's formula", () => {
  const [least, leak, asymptotic] = linesOf("prolate");
  expect(least).toBe("1.320631731145782615503641125258574642322e-62");
  expect(leak).toBe("2.00665892120464858471825382064e-10");
  expect(leak / asymptotic).toBeCloseTo(1, 1);
});

it("Wirsing's constant has its published digits", () => {
  expect(linesOf("wirsing")[0]).toMatch(/^-0\.3036630028987/);
});

it("the delay equations have their published roots", () => {
  const [single, system] = linesOf("delay").map(partsOf);
  expect(single.map((x) => x.toFixed(10))).toEqual(["-0.3181315052", "1.3372357014"]);
  expect(system.map((x) => x.toFixed(9))).toEqual(["-0.635474591", "2.717521990"]);
});
