import { expect, it } from "vitest";
import { assess } from "../../src/testing/index.js";

it("an answer in formulas is judged at the solver's precision", () => {
  const verdictOf = (value) =>
    assess(
      [
        [0, 1],
        [2, 0],
      ],
      ["-sqrt(2)", value],
      { precision: { digits: 300 } },
    ).verdict;
  expect(["2^(1/2)", "sqrt(2) + 10^-250"].map(verdictOf)).toEqual(["pass", "fail"]);
});
