import fc from "fast-check";
import { expect, it } from "vitest";
import { gauss } from "../src/apps/quadrature/index.js";
import { allowedMoments, expectHolds, expectNarrow, momentsOf } from "../test/support/enclosures.js";
import { check } from "./support/check.js";

const scaled = (least) =>
  fc.tuple(fc.integer({ min: least, max: 9 }), fc.constantFrom(0, 0, 0, -1, -12)).map(([m, e]) => `${m}e${e}`);
const recurrences = fc
  .array(fc.tuple(scaled(-9), scaled(1)), { minLength: 3, maxLength: 7 })
  .map((pairs) => ({ alpha: pairs.map(([a]) => a), beta: pairs.map(([, b]) => b) }));
const kinds = fc.constantFrom(["gauss"], ["radau", [-16]], ["radau", ["33/2"]], ["lobatto", [-16, 20]]);

it("every rule is exact up to its degree", () => {
  check(20, [recurrences, kinds], (recurrence, [kind, ends]) => {
    const n = recurrence.alpha.length - 1;
    const rule = expectNarrow(gauss(recurrence, n, { kind, ends, digits: 12 }));
    expect(allowedMoments(rule, momentsOf(recurrence, 2 * n - (ends?.length ?? 0)))).not.toContain(false);
  });
});

it("a rule at any precision holds the true one", () => {
  check(40, [recurrences, kinds, fc.integer({ min: 2, max: 130 })], (recurrence, [kind, ends], bits) => {
    const n = recurrence.alpha.length;
    const truth = gauss(recurrence, n, { kind, ends, digits: 100 });
    const { nodes, weights } = gauss(recurrence, n, { kind, ends, budget: { bits } });
    expectHolds(
      [nodes, weights],
      [...truth.nodes, ...truth.weights].map(({ value }) => value),
    );
  });
});
