import fc from "fast-check";
import { expect, it } from "vitest";
import { decomposable } from "../examples/parts/tensors.js";
import { jointDiagonalize, rankOne, rankOneTerms } from "../src/apps/tensor/index.js";
import { eig } from "../src/index.js";
import { expectHolds, expectNarrow, holds } from "../test/support/enclosures.js";
import { build, power, q } from "../test/support/exact.js";
import { check } from "./support/check.js";

const options = { digits: 12 };
const sizes = fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 2, maxLength: 3 });
const entries = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 9, maxLength: 9 });

it("a planted diagonal comes back from both methods", () => {
  check(4, [sizes, fc.constantFrom(2, 3, 4)], (weights, order) => {
    const [tensor, descending] = [decomposable(order, weights), weights.toSorted((a, b) => b - a)];
    const found = expectNarrow(jointDiagonalize([tensor], options)).diagonals[0];
    const moduli = found.map((x) => ({ ...x, value: x.value.replace("-", "") })).sort((a, b) => b.value - a.value);
    const { terms } = expectNarrow(rankOneTerms(tensor, weights.length, options));
    expectHolds([moduli, terms.map(({ value }) => value)], [descending, descending]);
  });
});

it("a symmetric matrix has an optimum exactly if its eigenvalues say so", () => {
  check(8, [entries.filter((list) => list[0] !== 0)], (list) => {
    const matrix = build(3, 3, (i, j) => list[3 * Math.min(i, j) + Math.max(i, j)]);
    const values = eig(matrix, { digits: 120 }).eigenvalues;
    const joint = jointDiagonalize([matrix], options);
    expect(joint.optimum).toBe(values.length === 3 ? "local" : "unproved");
    const slack = power(10, -110);
    if (values.length === 3)
      expectHolds(
        joint.diagonals[0].toSorted((a, b) => a.value - b.value),
        values.map(({ re }) => re),
        slack,
      );
    const moduli = values
      .flatMap(({ re, multiplicity }) => Array(multiplicity).fill(re.replace(/^-/, "")))
      .sort((a, b) => b - a);
    const fit = rankOne(matrix, options);
    expect(fit.optimum).toBe(+moduli[0] > +moduli[1] ? "local" : "unproved");
    expect(holds(fit.value, moduli[0], fit.optimum === "local" ? slack : q("1e-12"))).toBe(true);
  });
});
