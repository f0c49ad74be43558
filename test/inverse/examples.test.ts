import { beforeAll, expect, it } from "vitest";
import { outputsOf } from "../support/examples.js";

const FIGURES = {
  gautschi: [
    "0.9999926809952858789749705092",
    "0.0000122923743005106383463273707",
    "0.00000199401397006187425349101995808",
  ],
  "gragg-harrod": [/RKPW +1[5-7], 1[5-7]/, / {2}Lanczos +[0-3], [0-3]/],
  leite: [/1\.5342465753424657534246575342\d* .*exactly 112\/73/, "exactly √(0)"],
  "boley-golub": [/b1 +2\.357327168038\d{15}/, "there is no periodic matrix"],
  "spring-mass": [/2\.9090909090909090909090909090\d* .*exactly 32\/11/, "stiffness 4"],
  "tensor-jacobi": ["Jacobi-C      0.90050602  4.08e-1  2.09e-2", "A local optimum: certified"],
  "rank-one": ["1.1547005383792515290182975610", /gauss-newton .* reports that it cycles/],
};
const names = Object.keys(FIGURES);
let outputs;

beforeAll(() => {
  outputs = outputsOf(names);
}, 240_000);

it.each(names)("the example %s prints its proved figures", (name) => {
  const output = outputs[names.indexOf(name)];
  for (const figure of FIGURES[name]) expect(output).toMatch(figure);
  expect(output).not.toContain("limited");
});
