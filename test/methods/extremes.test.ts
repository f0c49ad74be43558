import { describe, expect, it } from "vitest";
import { riccati } from "../../src/apps/control/index.js";
import { pencilFamily } from "../../src/apps/methods/family.js";
import {
  bauerFike,
  certifyEigenpair,
  gershgorinDiscs,
  jordanPoint,
  nearbyDefective,
  proveEigenpair,
  proveNonlinearEigenpair,
} from "../../src/apps/methods/index.js";
import { jointDiagonalize } from "../../src/apps/tensor/index.js";
import { equilibration } from "../../src/guess/refine/scaling.js";
import { float64 } from "../../src/index.js";
import { interruptible } from "../../src/kernel/interrupt.js";
import { matchedScaling } from "../../src/matrix/matching.js";
import { build, power, q, root, z } from "../support/exact.js";

const rows = (text) => text.split(";").map((row) => row.trim().split(" "));
const holds = (disc, exact, slack = q(0)) => z(disc).sub(exact).within(q(disc.radius).add(slack));
const asDisc = ({ value, radius }) => ({ re: value, im: "0", radius });

describe("nearbyDefective", () => {
  const DISTANCE = root(26, 200).sub(q(5)).mul(q(0.5));

  it.each([-400, -40, 400])("finds the same matrix at the scale 1e%i", (k) => {
    const { status, distance } = nearbyDefective(rows(`-1e${k} 5e${k}; 0 -2e${k}`));
    expect(status).toBe("certified");
    expect(holds(asDisc(distance), z(DISTANCE.mul(power(10, k))), power(10, k - 190))).toBe(true);
  });

  it("finds the same distance after a large shift", () => {
    expect(nearbyDefective(rows("1e20 5; 0 100000000000000000001")).bound).toBe("0.049509756797");
  });

  it("takes a start far beyond the range of doubles", () => {
    expect(nearbyDefective(rows("-1 5; 0 -2"), { starts: ["1e400", 0] }).bound).toBe("0.049509756797");
  });

  it("certifies a disc around zero only if it is narrow, whatever the scale", () => {
    const twice = nearbyDefective(rows("1e300 1e300 0 0; 1e300 0 0 0; 0 0 1e300 1e300; 0 0 1e300 0"));
    const opposite = nearbyDefective(rows("1e300 1e300; 1e300 -1e300"));
    expect([twice.status, opposite.status]).toEqual(["certified", "certified"]);
    for (const { radius } of [twice.distance, opposite.value]) expect(Number(radius)).toBeLessThanOrEqual(1e-30);
  });

  it("resolves a gap that is below the digits asked", () => {
    expect(nearbyDefective(rows("1/3 1e-60; 1e-60 1/3"), { digits: 15 }).bound).toBe("1.0000000001e-60");
  });
});

it("certifyEigenpair certifies a zero eigenvalue, but not a poor guess at a tiny one", () => {
  const zero = certifyEigenpair(rows("1/3 1/7; 2/3 2/7"), { value: 0, vector: ["-3/7", 1] });
  expect(zero.status === "certified" && holds(zero.value, z(0))).toBe(true);
  expect(certifyEigenpair(rows("1e-93 0; 0 1e-90"), { value: 0, vector: [1, 0] }).status).toBe("limited");
});

it("proveEigenpair holds for every corner of entries that are uncertain by a hundredth", () => {
  const proved = proveEigenpair(rows("1±0.01 1; 0 (2+1i)±0.01"), { value: 1 });
  expect(proved.status).toBe("limited");
  for (const a of ["0.99", "1.01"]) expect(holds(proved.value, z(a))).toBe(true);
  expect(Number(proved.value.radius)).toBeLessThan(0.1);
});

it("a disc around zero is not certified if uncertainty or the budget is what leaves zero in it", () => {
  expect(proveEigenpair([["1e-50±2e-50"]], { value: 0 }).status).toBe("limited");
  expect(certifyEigenpair([["1e-50"]], { value: 0 }).status).toBe("limited");
  const nearlySingular = [
    ["1/3", "1/7"],
    ["2/3", q("2/7").add(power(10, -80))],
  ];
  expect(proveEigenpair(nearlySingular, { value: 0 }, { budget: { bits: 200 } }).status).toBe("limited");
  expect(proveEigenpair(nearlySingular, { value: 0 }).value.re).toMatch(/e-81$/);
  expect(proveEigenpair(rows("1/3 1/7; 2/3 2/7"), { value: 0 }).status).toBe("certified");
});

it.each([
  [{ lower: 1, upper: "1.01" }, z("1.01")],
  [{ re: "1±0.01", im: 0 }, z("0.99")],
  [{ re: 1, im: { lower: "-0.01", upper: "0.01" } }, z(1, "0.01")],
  ["[1, 1.01]+(2±0.01)i", z("1.01", "1.99")],
  ["±1e-400", z("1e-400")],
])("the uncertain entry %j counts in full", (entry, member) => {
  expect(
    holds(
      proveEigenpair(
        [
          [entry, "1/3"],
          [0, 9],
        ],
        { value: 1 },
      ).value,
      member,
    ),
  ).toBe(true);
});

describe("the limits", () => {
  it("do not apply to a radius that a proof prints", () => {
    const tiny = rows("1e-99990 1e-99990; 1e-99990 0");
    const results = [
      proveEigenpair(tiny, { value: "1.6e-99990" }),
      nearbyDefective(tiny),
      riccati({ a: [[-1]], g: [[0]], q: [["1e-99990"]] }),
      bauerFike(tiny, 0),
    ];
    expect(results.map(({ status }) => status)).toEqual(["certified", "certified", "certified", "ok"]);
    expect(gershgorinDiscs([["1e-100001"]], { limits: { exponent: 2e5 } }).discs[0].re).toBe("1e-100001");
  });

  const limits = { exponent: 20 };
  it.each([
    () => proveEigenpair([[1]], { value: "1e30" }, { limits }),
    () => certifyEigenpair([[1]], { value: 1, vector: ["1e30"] }, { limits }),
    () => jordanPoint([[[1]], [[1]]], { value: "1e30", parameter: 0 }, { limits }),
    () => nearbyDefective(rows("1 1; 0 2"), { starts: ["1e30"], limits }),
    () => bauerFike([[1]], "1e30", { limits }),
    () => jointDiagonalize([[[1]]], { start: [["1e30"]], limits }),
  ])("apply to guesses and options: %#", (call) => expect(call).toThrow("beyond the limit of 20"));

  it.each([
    (a, options) => proveEigenpair(a, { value: 1 }, options),
    (a, options) => certifyEigenpair(a, { value: 1 }, options),
    (a, options) => nearbyDefective(a, options),
    (a, options) => bauerFike(a, 0, options),
  ])("refuse a job that needs too much memory: %#", (call) => {
    expect(() => call(rows("1 1; 0 2"), { limits: { memory: 500 } })).toThrow("the memory predicted");
  });
});

it("a budget can stop the evaluation of a large family, and lowers the precision of Dongarra's test", () => {
  const family = pencilFamily(build(40, 40, () => 1));
  expect(
    interruptible(
      () => true,
      () => family.at(float64, 0),
    ),
  ).toBeUndefined();
  const guess = { value: "1/3", vector: [1, 0] };
  const pair = certifyEigenpair(rows("1/3 1; 0 2"), guess, { budget: { bits: 70 } });
  expect(pair.reason === "the precision budget ran out" && holds(pair.value, z("1/3"))).toBe(true);
});

it.each([
  (options) => proveEigenpair(rows("1 1; 1 2"), { value: 3 }, options),
  (options) => nearbyDefective(rows("1 1; 1 2"), options),
  (options) => nearbyDefective(rows("-1 5; 0 -2"), options),
  (options) => riccati({ a: [[1]], g: [[1]], q: [[1]] }, options),
])("the progress of a certified result ends at one: %#", (call) => {
  const fractions = [];
  call({ onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions.at(-1)).toBe(1);
});

it("a family that returns plain numbers as the parts of a scalar is refused", () => {
  const family = (f, x) => ({ matrix: [[f.sub(x, f.one)]], derivative: [[{ re: 1, im: 0 }]] });
  expect(() => proveNonlinearEigenpair(family, { value: 1 })).toThrow("is not a scalar of complex(");
});

it("a guess at a pole is undecided", () => {
  const family = (f, x) => ({
    matrix: [[f.sub(f.div(f.one, x), f.from(3))]],
    derivative: [[f.neg(f.div(f.one, f.mul(x, x)))]],
  });
  expect(proveNonlinearEigenpair(family, { value: 0 }).status).toBe("undecided");
  expect(jordanPoint(family, { value: 1, parameter: 0 }).status).toBe("undecided");
});

it.each([-100, 400])("jordanPoint takes the scale 1e%i", (k) => {
  const point = jordanPoint([rows(`0 1e${k}; -2e${k} 0`), rows("1 0; 0 0")], {
    value: `1.3e${k}`,
    parameter: `2.7e${k}`,
  });
  expect(point.status).toBe("certified");
  expect(holds(point.parameter, z(root(8, 200).mul(power(10, k))), power(10, k - 190))).toBe(true);
});

it("a matched scaling has ones on the heaviest transversal, and nothing larger", () => {
  const sizes = [
    [-900, -905, 0],
    [-903, -900, 0],
    [0, 0, -Infinity],
  ];
  const { rows: r, columns: c } = matchedScaling(sizes, equilibration(sizes));
  expect(Math.max(...sizes.flatMap((row, i) => row.map((size, j) => size + c[j] - r[i])))).toBe(0);
  expect(r.reduce((sum, row, i) => sum + row - c[i], 0)).toBe(-900);
  const singular = [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i * j === 0 ? 0 : -Infinity)));
  expect(matchedScaling(singular, equilibration(singular))).toBeUndefined();
});
