// The proved methods read irrational entries to the digits that they are asked for.
import { expect, it } from "vitest";
import {
  bauerFike,
  certifyEigenpair,
  gershgorinDiscs,
  jordanPoint,
  nearbyDefective,
  nonlinearEigenpair,
  proveEigenpair,
  proveNonlinearEigenpair,
} from "../../src/apps/methods/index.js";
import { bigFloat } from "../../src/index.js";
import { power, q, root, z } from "../support/exact.js";

const digits = 150;
const sqrt = (x) => root(x, 500);
const matrix = (a, b, c, d) => [
  [a, b],
  [c, d],
];
/** Its eigenvalues are ±6^(1/4). */
const a = matrix(0, "sqrt(2)", "sqrt(3)", 0);

function expectNarrow(disc, x, places = digits) {
  const centre = "value" in disc ? z(disc.value) : z(disc);
  expect(centre.sub(z(x)).within(q(disc.radius))).toBe(true);
  expect(q(disc.radius).le(power(10, 1 - places))).toBe(true);
}

it("one pair of a matrix, a pencil or a polynomial", () => {
  const pair = proveEigenpair(a, { value: 1.5 }, { digits });
  expect([pair.status, pair.isReal]).toEqual(["certified", true]);
  expectNarrow(pair.value, sqrt(sqrt(6)));
  expectNarrow(certifyEigenpair(a, pair, { digits: 140 }).value, sqrt(sqrt(6)), 140);
  const b = [[{ re: 0, im: "sqrt(2)" }]];
  expectNarrow(proveEigenpair([["sqrt(-6)"]], { value: 1.5 }, { digits, b }).value, sqrt(3));
  const family = [[["-sqrt(5)"]], [[0]], [[1]]];
  expectNarrow(proveNonlinearEigenpair(family, { value: 1.5 }, { digits }).value, sqrt(sqrt(5)));
  const { value } = nonlinearEigenpair(bigFloat(600), family, { value: 1.5 });
  expect(
    z(value)
      .sub(z(sqrt(sqrt(5))))
      .within(power(10, -170)),
  ).toBe(true);
});

it("an uncertain formula keeps its own radius", () => {
  const { status, value } = proveEigenpair([["sqrt(2)±1e-100"]], { value: 1.5 }, { digits });
  expect(status).toBe("limited");
  expectNarrow(value, sqrt(2).add(q("1e-100")), 100);
});

it("a Jordan point", () => {
  const family = [matrix(0, 1, "-sqrt(2)", 0), matrix(1, 0, 0, 0)];
  expectNarrow(jordanPoint(family, { value: 1.2, parameter: 2.4 }, { digits }).parameter, sqrt(sqrt(32)));
});

it("a nearby defective matrix", () => {
  expectNarrow(nearbyDefective(matrix(0, "sqrt(2)", "sqrt(2)", 0), { digits }).distance, sqrt(2));
  // For [a b; 0 −a] the distance is (√(4a² + b²) − b) / 2.
  const { distance } = nearbyDefective(matrix("sqrt(2)", "sqrt(3)", 0, "-sqrt(2)"), { digits });
  expectNarrow(distance, sqrt(11).sub(sqrt(3)).div(q(2)));
});

it("Gershgorin's discs, and Bauer and Fike's", () => {
  const [first, second] = gershgorinDiscs(matrix("sqrt(2)", 0, "sqrt(3)", 0), { digits }).discs;
  expectNarrow(first, sqrt(2));
  expect([sqrt(3), sqrt(3).add(power(10, -148))].map((x) => second.contains(x))).toEqual([true, false]);
  expectNarrow(bauerFike(a, 0, { digits }).discs[1], sqrt(sqrt(6)), 148);
  expect(bauerFike([[0]], "sqrt(2)").discs[0].contains(sqrt(2))).toBe(true);
  expect(() => gershgorinDiscs(matrix("sqrt(2)±1", 0, 0, 0))).toThrow("must be exact");
});

// The formula is zero, and its enclosure has another centre. So only the radius of the enclosure reaches zero.
it.each(["sqrt(2)*sqrt(3) - sqrt(6)", "(1 + i)*abs(sqrt(2)^2 - 2)"])(
  "the discs of %s count the width of its enclosure",
  (zero) => {
    const options = { digits: 5 };
    for (const { discs } of [gershgorinDiscs([[zero]], options), bauerFike([[zero]], 0, options)]) {
      expect(z(discs[0]).within(q(discs[0].radius))).toBe(true);
    }
  },
);
