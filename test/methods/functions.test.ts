// Families that use elementary functions, with a derivative of their own and without.
import { describe, expect, it } from "vitest";
import {
  approximateJordanPoint,
  jordanPoint,
  nonlinearEigenpair,
  proveNonlinearEigenpair,
} from "../../src/apps/methods/index.js";
import { functionFamily } from "../../src/apps/methods/function-family.js";
import { ArithmeticError, bigFloat, complex, doubleDouble, float64, InputError, interval } from "../../src/index.js";

const f = interval(bigFloat(400));
const c = complex(f);
const isTiny = (x, bits) => c.log2(x) < -bits;

const delay = (k, z) => [[k.add(z, k.exp(k.neg(z)))]];
const delayWithSlope = (k, z) => ({ matrix: delay(k, z), derivative: [[k.sub(k.one, k.exp(k.neg(z)))]] });

describe.each([
  ["automatic", delay],
  ["given", delayWithSlope],
])("λ + e^(−λ), with the %s derivative", (_, family) => {
  const guess = { value: "-0.3+1.3i" };

  it("has Lambert's W(−1) as a proved root", () => {
    const { status, value } = proveNonlinearEigenpair(family, guess, { digits: 100 });
    expect([status, value.re.slice(0, 22), value.im.slice(0, 21)]).toEqual([
      "certified",
      "-0.3181315052047641353",
      "1.3372357014306894089",
    ]);
    expect(isTiny(delay(c, c.from(value))[0][0], 330)).toBe(true);
  });

  it.each(["inverse-iteration", "implicit-determinant"])("is solved by %s", (method) => {
    for (const real of [float64, doubleDouble, bigFloat(200)]) {
      const { value } = nonlinearEigenpair(complex(real), family, guess, { method });
      expect(real.toNumber(value.im)).toBeCloseTo(1.33723570143069, 13);
    }
  });
});

it("proves a root of a delay system whose constants are numbers and formulas", () => {
  const family = (k, z) => [
    [k.add(z, k.exp(k.neg(z))), "sqrt(2)"],
    [1, k.add(z, k.mul(k.pi, k.exp(k.mul(k.from(-2), z))))],
  ];
  const { status, value } = proveNonlinearEigenpair(family, { value: "0.3+1i" }, { digits: 60 });
  const [[a], [, d]] = family(c, c.from(value));
  expect([status, isTiny(c.sub(c.mul(a, d), c.from("sqrt(2)")), 190)]).toEqual(["certified", true]);
});

it("proves a root where one entry is beyond any fraction", () => {
  const family = (k, z) => [
    [k.sub(z, k.one), k.neg(k.exp(k.mul(z, k.from(-1e10))))],
    [1, 3],
  ];
  expect(proveNonlinearEigenpair(family, { value: 1.1 }).value.contains(1)).toBe(true);
});

it("finds and proves a Jordan point, in real arithmetic too", () => {
  // [e^γ 1; −1 0] is defective at γ = log 2.
  const family = (k, z) => [
    [k.exp(z), 1],
    [-1, 0],
  ];
  const guess = { value: 1.1, parameter: 0.7 };
  expect(jordanPoint(family, guess).parameter.contains("log(2)")).toBe(true);
  expect(approximateJordanPoint(float64, family, guess).parameter).toBeCloseTo(Math.LN2, 12);
});

const NAMES = "neg sqrt exp log sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh".split(" ");
const FUNCTIONS = [
  ...NAMES.map((name) => [name, (k, z) => k[name](z)]),
  ["a quotient", (k, z) => k.div(k.sub(k.one, z), k.mul(z, k.add(z, k.pi)))],
  ...[0, 3, -2n, 0.3].map((b) => [`z^${b}`, (k, z) => k.pow(z, b)]),
  ["z^i", (k, z) => k.pow(z, k.from("i"))],
  ["(−2)^z", (k, z) => k.pow(k.from(-2), z)],
  ["z^z", (k, z) => k.pow(z, z)],
];

it.each(FUNCTIONS)("differentiates %s as a difference quotient does, in every quadrant", (_, fn) => {
  const family = functionFamily((k, z) => [[fn(k, k.add(z, z))]]);
  const h = c.from("1e-30");
  for (const point of ["0.2+0.1i", "-0.9+0.7i", "-0.2-1.1i", "1.5-0.3i"].map(c.from)) {
    const [above, below] = [c.add(point, h), c.sub(point, h)].map((z) => fn(c, c.add(z, z)));
    const quotient = c.div(c.sub(above, below), c.add(h, h));
    expect(isTiny(c.sub(family.at(c, point).derivative[0][0], quotient), 170)).toBe(true);
  }
});

it("differentiates erf on the real line", () => {
  const family = (k, z) => [[k.sub(k.erf(z), k.from(0.5))]];
  const { value, history } = nonlinearEigenpair(float64, family, { value: 0.4 });
  expect(value).toBeCloseTo(0.4769362762044699, 14);
  expect(history.length).toBeLessThan(7);
});

it.each(["abs", "conj", "re", "im", "gamma", "zeta"])("refuses %s of z, but not of a constant", (name) => {
  const prove = (of) => proveNonlinearEigenpair((k, z) => (k[name](of(k, z)), [[k.sub(z, k.one)]]), { value: 2 });
  expect(() => prove((k, z) => k.mul(z, z))).toThrow(InputError);
  expect(prove((k) => k.from(3)).value.contains(1)).toBe(true);
});

describe("a branch cut", () => {
  const around = (centre) => c.add(c.from(centre), c.from({ re: "0±1e-9", im: "0±1e-9" }));

  it.each([
    ["sqrt", ["-2", "0"], ["2", "-2+1e-8i"]],
    ["log", ["-1/2", "0"], ["1/2", "-2-1e-8i"]],
    ["asin", ["1", "-3"], ["0.99", "2i"]],
    ["acos", ["-1", "3"], ["-0.99", "3+1e-8i"]],
    ["atanh", ["1", "-3"], ["0", "2i"]],
    ["acosh", ["1", "0.5", "-3"], ["1.01", "2i"]],
    ["atan", ["1i", "-3i"], ["0.99i", "3"]],
    ["asinh", ["-1i", "3i"], ["-3", "1e-8+3i"]],
    ["pow", ["-2", "0"], ["2", "2i"]],
  ])("of %s is refused just where a box meets it", (name, on, off) => {
    const fn = (k, z) => [[k[name](z, 0.5)]];
    for (const family of [fn, (k, z) => ({ matrix: fn(k, z), derivative: [[k.one]] })].map(functionFamily)) {
      for (const centre of on) expect(() => family.at(c, around(centre))).toThrow(ArithmeticError);
      for (const centre of off) expect(c.isFinite(family.at(c, around(centre)).matrix[0][0])).toBe(true);
    }
  });

  /** log z = i·angle, which has no principal solution if the angle is above π. */
  const logarithm = (angle) => (k, z) => ({
    matrix: [[k.sub(k.log(z), k.mul(k.from("i"), k.from(angle)))]],
    derivative: [[k.div(k.one, z)]],
  });

  it.each(["1e-60", "1e-75"])("hides no root that lies %s across it", (gap) => {
    const given = logarithm(`pi + ${gap}`);
    for (const family of [given, (k, z) => given(k, z).matrix]) {
      const options = { digits: 10, budget: { bits: 500 } };
      expect(proveNonlinearEigenpair(family, { value: "-1+1e-90i" }, options).status).toBe("undecided");
    }
  });

  it("leaves a root just before it, constants on it and whole powers alone", () => {
    const near = proveNonlinearEigenpair(logarithm("pi - 1e-12"), { value: "-1+1e-11i" });
    expect(near.value.contains("exp(i*(pi - 1e-12))")).toBe(true);
    const constant = proveNonlinearEigenpair((k, z) => [[k.sub(z, k.sqrt(k.from(-2)))]], { value: "1i" });
    expect(constant.value.contains("sqrt(-2)")).toBe(true);
    const cube = proveNonlinearEigenpair((k, z) => [[k.add(k.pow(z, k.from(3)), k.from(8))]], { value: -2.1 });
    expect(cube.value.contains(-2)).toBe(true);
  });
});

it("proves nothing over a pole that the derivative does not show", () => {
  const family = functionFamily((k, z) => ({ matrix: [[k.div(k.one, z)]], derivative: [[k.one]] }));
  expect(() => family.at(c, c.from({ re: "0±1", im: "0±1" }))).toThrow("unbounded");
});
