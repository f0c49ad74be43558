import { beforeAll, expect, it } from "vitest";
import { outputsOf } from "../support/examples.js";

const FIGURES = {
  rick: ["proved -1.9899325554569", "proved 0.3174929343376", "(multiplicity 2)", "proved -100.282891168"],
  wright: ["proved 9.703377995485437", "proved 26.24409228", "0.1992827", "0.2471188", "0.0352474"],
  kaufman: ["  -102   -33     3", "B 12830 (12830)", "B 100670 (100670)"],
  multipliers: ["7 ± ", "-2 ± ", "2.5 ± ", "positive-definite", "21.2767654714737955306", "13.1262809307092188025"],
};
const NAMES = Object.keys(FIGURES);
let outputs;

beforeAll(() => {
  outputs = outputsOf(NAMES);
}, 120_000);

it.each(NAMES)("the example %s prints its proved figures", (name) => {
  const output = outputs[NAMES.indexOf(name)];
  for (const figure of FIGURES[name]) expect(output).toContain(figure);
  expect(output).not.toContain("limited");
});
