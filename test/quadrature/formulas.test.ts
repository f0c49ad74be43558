import { expect, it } from "vitest";
import { gauss, recurrenceIn } from "../../src/apps/quadrature/index.js";
import { bigFloat, rational, interval } from "../../src/index.js";

const f = interval(bigFloat(600));

/** Whether the rule's enclosure of ∫ x^k holds this moment. */
function hasMoment({ nodes, weights }, k, moment) {
  const sum = nodes.reduce((total, x, i) => f.add(total, f.mul(f.from(weights[i]), f.pow(f.from(x), k))), f.zero);
  return f.contains(sum, f.from(moment));
}

it.each(["gauss", "radau"] as const)("a %s rule takes an irrational exponent", (kind) => {
  const rule = gauss("laguerre", 4, { alpha: "pi", kind, digits: 100 });
  expect(rule.status).toBe("certified");
  for (const k of [0, 1, 6]) expect(hasMoment(rule, k, `gamma(pi + ${k + 1})`)).toBe(true);
});

it.each(["gauss", "lobatto"] as const)("a %s rule takes two irrational exponents", (kind) => {
  const rule = gauss("jacobi", 5, { alpha: "sqrt(2)", beta: "-1/pi", kind, digits: 60 });
  // The moments of 1 + x are beta integrals.
  const [zeroth, first] = [0, 1].map(
    (k) => `2^(sqrt(2) - 1/pi + ${k + 1})*gamma(sqrt(2) + 1)*gamma(${k + 1} - 1/pi)/gamma(sqrt(2) - 1/pi + ${k + 2})`,
  );
  expect(rule.status).toBe("certified");
  expect([hasMoment(rule, 0, zeroth), hasMoment(rule, 1, `${first} - ${zeroth}`)]).toEqual([true, true]);
});

it("equal exponents give the node zero", () => {
  const { status, nodes } = gauss("jacobi", 3, { alpha: "sqrt(2)", beta: "sqrt(2)" });
  expect([status, nodes[1].radius]).toEqual(["certified", "0"]);
});

it("the ends and a recurrence may be formulas", () => {
  const rule = gauss("legendre", 4, { kind: "lobatto", ends: ["-sqrt(2)", "pi"], digits: 100 });
  expect([rule.status, f.contains(f.from(rule.nodes[3]), f.pi), hasMoment(rule, 4, "2/5")]).toEqual([
    "certified",
    true,
    true,
  ]);
  expect(gauss({ alpha: ["pi", 1], beta: ["sqrt(pi)", "e"] }, 2, { digits: 200 }).status).toBe("certified");
});

it("refuses what is out of range, uncertain, or beyond an exact recurrence", () => {
  expect(() => gauss("laguerre", 3, { alpha: "-sqrt(2)" })).toThrow("alpha must be above -1");
  expect(() => gauss("laguerre", 3, { alpha: "pi±0.1" })).toThrow("alpha must be exact");
  expect(() => recurrenceIn(rational, "laguerre", 3, { alpha: "pi" })).toThrow("is not known to be rational");
});
