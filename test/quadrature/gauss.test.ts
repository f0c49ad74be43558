import { spawnSync } from "node:child_process";
import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { gauss, gaussIn, recurrenceIn } from "../../src/apps/quadrature/index.js";
import { bigFloat, float64, InputError, interval, rational } from "../../src/index.js";
import { lobattoCorner } from "../../src/matrix/recurrence-pivots.js";
import { evaluate, fixedJacobi, gapsOf, nodeRadius, weightFactor } from "../../src/proof/quadrature/jacobi-matrix.js";
import { dyadicOf, ZERO } from "../../src/scalar/magnitude.js";
import { INTERVALS, isComplex, named, ROUNDED_REALS } from "../support/arithmetics.js";
import { allowedMoments, expectHolds, expectNarrow, holds, momentsOf } from "../support/enclosures.js";
import { power, q, root } from "../support/exact.js";

const SLACK = power(10, -80);
const Long = Decimal.clone({ precision: 90 });
const PI = Long.acos(-1);
const range = (n) => [...Array(n).keys()];
const lobatto = (n, alpha = 0, beta = 0) => expectNarrow(gauss("jacobi", n, { kind: "lobatto", alpha, beta }));

describe("Gautschi's Lobatto rules", () => {
  it("has exact ends and an exact middle node", () => {
    const { nodes, weights } = lobatto(5);
    const x = root("3/7", 85);
    expectHolds(nodes, [-1, x.neg(), 0, x, 1], SLACK);
    expectHolds(weights, ["1/10", "49/90", "32/45", "49/90", "1/10"]);
    expect([0, 2, 4].map((k) => nodes[k])).toEqual(["-1", "0", "1"].map((value) => ({ value, radius: "0" })));
  });

  it("takes unsymmetric weights", () => {
    expectHolds([lobatto(3, 1).nodes, lobatto(3, 1).weights], [-1, "-1/5", 1, "1/2", "25/18", "1/9"]);
    const [{ nodes, weights }, r] = [lobatto(4, 1), root(2, 85)];
    expectHolds(nodes, [-1, ...[-2, 2].map((k) => r.mul(q(k)).sub(q(1)).div(q(7))), 1], SLACK);
    expectHolds(weights, ["4/15", ...[6, -6].map((k) => q("17/20").add(r.div(q(k)))), "1/30"], SLACK);
  });

  it.each([2, 8])("is Chebyshev's rule with %i points", (n) => {
    const { nodes, weights } = expectNarrow(gauss("chebyshev", n, { kind: "lobatto", digits: 70 }));
    expectHolds(
      nodes,
      range(n).map((k) =>
        PI.mul(k)
          .div(n - 1)
          .cos()
          .neg(),
      ),
      SLACK,
    );
    expectHolds(
      weights,
      range(n).map((k) => PI.div(n - 1).div(k % (n - 1) === 0 ? 2 : 1)),
      SLACK,
    );
  });

  it.each([
    [4, 1, 0, "1/7", "32/49"],
    [1002, 0, 0, "0", "1001/2001"],
    [2, "-1/3", "-2/3", "1/3", "8/9"],
  ])("has the corner of Golub's modification in closed form (%i, %s, %s)", (n, alpha, beta, ...corner) => {
    const options = { alpha, beta, normalize: true };
    const own = recurrenceIn(rational, "jacobi", n, options);
    for (const [measure, more] of [
      ["jacobi", options],
      [own, { ends: [-1, 1] }],
    ]) {
      const modified = recurrenceIn(rational, measure, n, { ...more, kind: "lobatto" });
      expect([modified.alpha.at(-1), modified.beta.at(-1)].map(rational.format)).toEqual(corner);
    }
  });

  it("modifies in float64 where the determinant would underflow", () => {
    const { alpha, beta } = recurrenceIn(float64, "legendre", 1201);
    const corner = lobattoCorner(float64, { diagonal: alpha, offDiagonalSquares: beta.slice(1) }, [-1, 1]);
    expect(corner[1]).toBeCloseTo(1201 / 2401, 12);
  });

  it("has explicit weights that beat the eigenvectors'", () => {
    const options = { kind: "lobatto", alpha: 8, beta: 8 };
    const { weights } = gauss("jacobi", 102, options);
    const error = (method) =>
      Math.max(
        ...gaussIn(float64, "jacobi", 102, { ...options, method }).weights.map((w, k) =>
          Math.abs(w / weights[k].value - 1),
        ),
      );
    expect(error("explicit")).toBeLessThan(1e-12);
    expect(error("eigenvector")).toBeGreaterThan(error("explicit"));
  });
});

describe("the classical families", () => {
  const rising = (a, k) => range(k).reduce((product, j) => product.mul(q(a).add(q(j))), q(1));
  // The moments of (1 + x) / 2 are those of a beta distribution.
  const jacobi = (a, b) => (k) =>
    range(k + 1).reduce((sum, j) => {
      const share = rising(q(b).add(q(1)), j).div(rising(q(a).add(q(b)).add(q(2)), j));
      return sum.add(
        share
          .mul(rising(k - j + 1, j).div(rising(1, j)))
          .mul(power(2, j))
          .mul(q((-1) ** (k - j))),
      );
    }, q(0));
  const CASES = [
    ["legendre", {}, jacobi(0, 0), 2],
    ["chebyshev", {}, jacobi("-1/2", "-1/2"), PI],
    ["chebyshev2", {}, jacobi("1/2", "1/2"), PI.div(2)],
    ["jacobi", { alpha: "1/4", beta: "-1/4" }, jacobi("1/4", "-1/4"), PI.div(Long.sqrt(2))],
    ["jacobi", { alpha: "0.3", beta: 0 }, jacobi("0.3", 0), Long.pow(2, "1.3").div("1.3")],
    ["laguerre", { alpha: "1/2" }, (k) => rising("3/2", k), PI.sqrt().div(2)],
    ["hermite", {}, (k) => (k % 2 ? q(0) : rising("1/2", k / 2)), PI.sqrt()],
  ];

  it.each(CASES)("%s %j is exact up to its degree, and no further", (family, options, moment, mass) => {
    const kinds = ["gauss", "radau", "lobatto"].slice(0, { laguerre: 2, hermite: 1 }[family]);
    kinds.forEach((kind, fixed) => {
      const rule = expectNarrow(gauss(family, 5, { ...options, kind }));
      const degree = 9 - fixed;
      const moments = range(degree + 2).map((k) => moment(k).mul(q(mass)));
      expect(allowedMoments(rule, moments)).toEqual(moments.map((_, k) => k <= degree));
    });
  });

  it("gives tiny weights their own digits", () => {
    const n = 120;
    const { nodes, weights } = expectNarrow(gauss("laguerre", n));
    // w = x / ((n + 1)·L_(n+1)(x))², at a node that is known far better.
    const x = new Long(gauss("laguerre", n, { digits: 60 }).nodes[n - 1].value);
    let [value, before] = [new Long(1), new Long(0)];
    for (const k of range(n + 1))
      [value, before] = [
        value
          .mul(Long.sub(2 * k + 1, x))
          .sub(before.mul(k))
          .div(k + 1),
        value,
      ];
    const weight = x.div(value.mul(n + 1).pow(2));
    expect(weight.e).toBeLessThan(-190);
    expect([holds(nodes[n - 1], x), holds(weights[n - 1], weight)]).toEqual([true, true]);
  });

  it("fixes the upper end on request", () => {
    const { nodes, weights } = expectNarrow(gauss("legendre", 2, { kind: "radau", ends: [1] }));
    expectHolds([nodes, weights], ["-1/3", 1, "3/2", "1/2"]);
    expectHolds(Object.values(gauss("legendre", 1, { kind: "radau" })).slice(2), [-1, 2]);
  });
});

describe("any recurrence", () => {
  const wilkinson = { alpha: range(41).map((k) => Math.abs(k - 20)), beta: range(41).map(() => 1) };
  const graded = { alpha: range(6).map((k) => `1e-${150 * k}`), beta: range(6).map((k) => `1e-${290 * k}`) };
  const localized = { alpha: range(12).map((k) => (k % 3) * 1000 + k), beta: range(12).map(() => "1e-20") };

  it.each(Object.entries({ wilkinson, graded, localized }))("%s", (_, recurrence) => {
    const rule = expectNarrow(gauss(recurrence, recurrence.alpha.length));
    expect(allowedMoments(rule, momentsOf(recurrence, 6))).not.toContain(false);
  });

  it("tells a zero node from a tiny one", () => {
    const nodeOf = (last) => expectNarrow(gauss({ alpha: ["1/3", last], beta: [1, "1/3"] }, 2)).nodes[0];
    expect(nodeOf(1)).toEqual({ value: "0", radius: "0" });
    expect(holds(nodeOf(`1.${"0".repeat(199)}4`), "1e-200", q("1e-390"))).toBe(true);
  });

  it("holds for every member of uncertain coefficients", () => {
    const wide = (x) => ({ value: x, radius: "1e-12" });
    for (const [kind, ends] of [["gauss"], ["radau", [-9]], ["lobatto", [-9, 9]]]) {
      const rule = gauss({ alpha: [1, 2, 3].map(wide), beta: [1, 2, 1].map(wide) }, 3, { kind, ends });
      expect(rule).toMatchObject({
        status: "limited",
        reason: expect.stringMatching(/^the input is uncertain; its entries need .* more digits$/),
      });
      expect(rule.weights.every(({ value, radius }) => radius < value * 1e-7)).toBe(true);
      const member = gauss({ alpha: ["1.000000000001", 2, "2.999999999999"], beta: [1, "2.000000000001", 1] }, 3, {
        kind,
        ends,
      });
      expectHolds(
        [rule.nodes, rule.weights],
        [...member.nodes, ...member.weights].map(({ value }) => value),
      );
    }
  });
});

describe("the proof", () => {
  const truth = gauss("laguerre", 9, { digits: 60 });

  it.each([{ seconds: 0 }, ...[2, 12, 24, 40, 70].map((bits) => ({ bits }))])("stays true within %j", (budget) => {
    const rule = gauss("laguerre", 9, { budget });
    expect(rule.status).toBe("limited");
    expectHolds(
      [rule.nodes, rule.weights],
      [...truth.nodes, ...truth.weights].map(({ value }) => value),
    );
  });

  it("accepts damaged nodes and any row", () => {
    const [bits, field] = [80, interval(bigFloat(80))];
    const { alpha, beta } = recurrenceIn(rational, "laguerre", 9);
    const matrix = fixedJacobi({ diagonal: alpha, offDiagonalSquares: beta.slice(1) }, bits);
    let proved = 0;
    for (const row of range(9)) {
      for (const damage of [0n, 1n << 20n, -1n << 45n, 1n << 62n]) {
        const all = truth.nodes.map(({ value }) =>
          evaluate(matrix, (q(value).num << 80n) / q(value).den + damage, row),
        );
        gapsOf(all)?.forEach((gap, j) => {
          const radius = q(dyadicOf(nodeRadius(all[j], bits, ZERO)));
          expect(q(all[j].x).mul(power(2, -bits)).sub(q(truth.nodes[j].value)).abs().le(radius)).toBe(true);
          const factor = weightFactor(field, matrix, all[j], gap, ZERO);
          if (!factor) return;
          const weight = beta.slice(1, row + 1).reduce((product, b) => field.mul(product, field.from(b)), factor);
          expect(field.contains(weight, truth.weights[j].value)).toBe(true);
          proved++;
        });
      }
    }
    expect(proved).toBeGreaterThan(150);
  });
});

describe("in an arithmetic", () => {
  const options = { alpha: "1/3", beta: 2 };

  it.each(named(ROUNDED_REALS))("%s gives every kind of rule by both methods", (_, field) => {
    for (const kind of ["gauss", "radau", "lobatto"]) {
      const truth = gauss("jacobi", 7, { ...options, kind, digits: 60 });
      for (const method of ["explicit", "eigenvector"]) {
        const { nodes, weights } = gaussIn(field, "jacobi", 7, { ...options, kind, method });
        expectHolds([truth.nodes, truth.weights], [nodes, weights], q(field.epsilon).mul(q(200)));
      }
    }
  });

  it("breaks down where the arithmetic is too coarse or too short", () => {
    expect(gaussIn(bigFloat(4), "legendre", 30, { kind: "lobatto" })).toEqual({ status: "breakdown" });
    expect(gaussIn(float64, { alpha: ["1e400", 0], beta: [1, 1] }, 2)).toEqual({ status: "breakdown" });
  });

  it("float64 keeps a tiny weight's digits", () => {
    const ratio = gaussIn(float64, "hermite", 101).weights[0] / gauss("hermite", 101).weights[0].value;
    expect(Math.abs(ratio - 1)).toBeLessThan(1e-12);
  });

  it.each(named(INTERVALS.filter((field) => !isComplex(field))))("%s encloses a recurrence", (_, field) => {
    const { beta } = recurrenceIn(field, "chebyshev", 3);
    expect([PI, "1/2", "1/4"].map((value, k) => field.contains(beta[k], value))).toEqual([true, true, true]);
    expect(() => recurrenceIn(rational, "chebyshev", 3)).toThrow("not rational");
  });
});

it.each([
  [["legendr", 3], 'there is no family "legendr"'],
  [["constructor", 3], "there is no family"],
  [[[1, 2], 2], "the measure must be"],
  [["legendre", 0], "from 1 to 20000"],
  [["legendre", 1, { kind: "lobatto" }], "from 2 to"],
  [["legendre", 3, { alpha: 1 }], "legendre takes no alpha"],
  [["legendre", 3, { points: 1 }], 'no option "points"'],
  [["jacobi", 3, { beta: -1 }], "beta must be above -1"],
  [["jacobi", 3, { alpha: "x" }], 'alpha: "x" is not a number'],
  [["hermite", 3, { kind: "radau" }], "interval is unbounded"],
  [["legendre", 3, { kind: "radau", ends: [0] }], "the end must lie outside"],
  [["legendre", 3, { kind: "lobatto", ends: [1, -1] }], "the ends must be ascending"],
  [["legendre", 3, { ends: [1] }], "ends has 1 entry, but gauss has 0"],
  [[{ alpha: [0, { lower: 0, upper: 1 }], beta: [1, 1, 1] }, 3, { kind: "radau", ends: [0] }], "must lie outside"],
  [[{ alpha: [0, 0], beta: [1, 0] }, 2], "entry 2 of beta (0) must be positive"],
  [[{ alpha: [0], beta: [1, 1] }, 2], "alpha has 1 entry, but this rule needs 2"],
])("refuses %j", (given, message) => {
  expect(() => gauss(...given)).toThrow(InputError);
  expect(() => gauss(...given)).toThrow(message);
});

describe("the command", () => {
  const run = (line) =>
    spawnSync(process.execPath, ["dist/cli/main.js", "gauss", ...line.split(" ")], { encoding: "utf8" });

  it("prints what the library returns", () => {
    const { status, stdout } = run("jacobi --points 4 --radau --alpha 0.1 --beta -1/2 --digits 40 --json");
    const rule = gauss("jacobi", 4, { kind: "radau", alpha: "0.1", beta: "-1/2", digits: 40 });
    expect([status, stdout]).toEqual([0, `${JSON.stringify(rule)}\n`]);
  });

  it("prints a table, and exits with 1 when it is limited", () => {
    const { status, stdout } = run("legendre --points 3 --lobatto --bits 30");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Lobatto rule for legendre with 3 points, limited.*\n\n#.*\n1 +-1 +0 +0\.3333/);
  });

  it.each([
    ["legendre --points 3 --lobatto --radau", "cannot be used with"],
    ["legendre --points 2.5", "must be a whole number"],
  ])("refuses %s", (line, message) => {
    const { status, stdout, stderr } = run(line);
    expect([status, stdout, stderr.includes(message), stderr.split("\n").length]).toEqual([2, "", true, 2]);
  });
});

it("says that an end must suit every member of an uncertain recurrence", () => {
  const measure = { alpha: ["1±2"], beta: [1, 1] };
  expect(() => gauss(measure, 2, { kind: "radau", ends: [0] })).toThrow("for every member of the data");
});
