import { readdirSync } from "node:fs";
import { Decimal } from "decimal.js";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import {
  ArithmeticError,
  bigFloat,
  complex,
  decimal,
  doubleDouble,
  float64,
  interval,
  rational,
} from "../../src/index.js";
import { interruptible } from "../../src/kernel/interrupt.js";
import { meetsCut } from "../../src/scalar/elementary/cuts.js";
import { gammaOfFraction } from "../../src/scalar/elementary/gamma.js";
import { FUNCTION_NAMES } from "../../src/scalar/elementary/names.js";
import { etaAt } from "../../src/scalar/elementary/zeta.js";
import { COARSE_REALS, named, ROUNDED_REALS } from "../support/arithmetics.js";
import { distance, dyadic, holds, log2 } from "../support/elementary.js";
import { q } from "../support/exact.js";
import { mpfr, mpfrOfFraction } from "../support/mpfr.js";

const ENTIRE = { lower: null, upper: null };
const point = (x) => ({ lower: x, upper: x });
const doubles = interval(float64);

/** The interval holds the value, which is known to 60 more bits, and is a few units wide. */
function expectTight(box, value, bits) {
  expect(holds(box, value, bits + 50)).toBe(true);
  expect(distance(box.lower, box.upper, bits)).toBeLessThanOrEqual(log2(value) - bits + 3);
}

describe.each(named(ROUNDED_REALS, COARSE_REALS))("intervals of %s", (_, base) => {
  const f = interval(base);
  const between = (lower, upper) => f.from({ lower, upper });

  it("enclose π, which is not among their listed members", () => {
    expectTight(f.pi, mpfr("pi", [], 300), base.precision);
    expect(f.contains(f.pi, complex(base).pi.re)).toBe(true);
    for (const field of [f, base, complex(f)]) expect(Object.keys(field)).not.toContain("pi");
  });

  it("give points where the value is plain", () => {
    const zeros = ["sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh", "erf"].map((name) => [name, 0, 0]);
    const others = [
      ["exp", 0, 1],
      ["cos", 0, 1],
      ["cosh", 0, 1],
      ["log", 1, 0],
      ["acos", 1, 0],
      ["acosh", 1, 0],
      ["gamma", 4, 6],
      ["zeta", 0, -0.5],
      ["zeta", -4, 0],
    ];
    const results = [
      ...[...zeros, ...others].map(([name, x, y]) => [f[name](f.from(x)), y]),
      [f.pow(f.from(-2), 3), -8],
      [f.pow(f.from(2), -1n), 0.5],
      [f.pow(between(-1, 2), f.zero), 1],
      [f.pow(f.zero, 0.5), 0],
      [f.factorial(3), 6],
      [f.binomial(f.from(4), 2n), 6],
    ];
    for (const [box, value] of results) expect(f.compare(box, f.from(value))).toBe(0);
  });

  it("give the whole line for a pole, a gap in the domain, or the whole line", () => {
    const cases = [
      ["log", 0, 1],
      ["log", -1, 2],
      ["tan", 1, 2],
      ["asin", 0, 2],
      ["acos", -2, 0],
      ["acosh", 0.5, 2],
      ["atanh", 0, 1],
      ["gamma", -1, 1],
      ["gamma", -3, -3],
      ["gamma", -1.5, -0.5],
      ["zeta", 0.5, 2],
      ["zeta", 1, 1],
    ];
    for (const [name, a, b] of cases) expect(f[name](between(a, b))).toEqual(ENTIRE);
    for (const name of FUNCTION_NAMES) expect(f[name](ENTIRE)).toEqual(ENTIRE);
    for (const y of [-1, -2, 0.5]) expect(f.pow(between(-1, 2), y)).toEqual(ENTIRE);
    expect(f.exp(f.exp(f.from(100)))).toEqual(ENTIRE);
    expect(f.gamma(f.from("1e50"))).toEqual(ENTIRE);
  });

  it("start an even power at zero", () => expect(base.isZero(f.pow(between(-1, 2), 4).lower)).toBe(true));
});

it.each([
  ["sin", 1, 2, Math.sin(1), 1],
  ["cos", 1, 4, -1, Math.cos(1)],
  ["cos", -1e9, 1e9, -1, 1],
  ["tan", -1.5, 1.5, -Math.tan(1.5), Math.tan(1.5)],
  ["cosh", -1, 2, 1, Math.cosh(2)],
  ["exp", -700, 700, Math.exp(-700), Math.exp(700)],
  ["acos", -1, 1, 0, Math.PI],
  ["erf", -1e6, 0, -1, 0],
  ["gamma", 1, 10, 0.8856031944108887, 362880],
  ["gamma", -0.9, -0.1, -10.686287021193193, -3.544643611155005, 0.05],
  ["zeta", -2, 0, -0.5, 0],
  ["zeta", -6, -2, -0.00398644166367075, 0.00915989011990346, 0.05],
])("%s on [%d, %d] is tight", (name, lower, upper, least, most, slack = 1e-11) => {
  const range = doubles[name]({ lower, upper });
  for (const [beyond, end] of [
    [least - range.lower, least],
    [range.upper - most, most],
  ]) {
    expect(beyond).toBeGreaterThanOrEqual(-1e-14 * Math.abs(end));
    expect(beyond).toBeLessThanOrEqual(slack * Math.abs(end));
  }
});

describe("long and extreme arguments", () => {
  it.each(FUNCTION_NAMES)("%s is right at 700 digits", (name) => {
    const x = bigFloat(2330).from(name === "acosh" ? "7/3" : "5/7");
    expectTight(interval(bigFloat(2330))[name](point(x)), mpfr(name, [x], 2400), 2330);
  });

  it("has π and log 2 to 10,000 digits", () => {
    const f = interval(bigFloat(33220));
    expectTight(f.pi, mpfr("pi", [], 33300), 33220);
    expectTight(f.log(f.from(4096)), mpfr("log", [dyadic(4096)], 33300), 33220);
  });

  it.each([
    [9, "1/1000"],
    [200, "7/2"],
    [200, "1000000/7"],
    [2300, "10/3"],
    [2300, "30001/3"],
  ])("has Γ at %i bits of the fraction %s", (bits, x) => {
    const exact = rational.from(x);
    expectTight(
      gammaOfFraction(interval(bigFloat(bits)), exact),
      mpfr("gamma", [mpfrOfFraction(exact, bits + 99)], bits + 60),
      bits,
    );
  });

  it.each([
    ["sin", dyadic(3, 100_000)],
    ["exp", dyadic(-123456789)],
    ["log", dyadic(3, 1e9)],
    ["atan", dyadic(3, 1e8)],
    ["sinh", dyadic(3, -1e9)],
    ["erf", dyadic(1e6)],
    ["gamma", dyadic(2e7 + 1, -1)],
    ["gamma", dyadic(-3, -1e8)],
    ["zeta", dyadic(1, -100)],
    ["zeta", dyadic(-20001, -1)],
  ])("%s is tight at %o", (name, x) => expectTight(interval(bigFloat(64))[name](point(x)), mpfr(name, [x], 130), 64));

  it("answers beyond MPFR's range, or says why not", () => {
    const [base, huge] = [bigFloat(64), dyadic(1, 1e12)];
    const f = interval(base);
    expect(base.toNumber(base.log(huge))).toBeCloseTo(1e12 * Math.LN2, 3);
    expect(f.format(f.sin(point(huge)))).toBe("[-1, 1]");
    expect(f.exp(f.neg(point(huge))).lower.mantissa).toBe(0n);
    expect(base.compare(base.sin(dyadic(1, -1e12)), dyadic(1, -1e12))).toBe(0);
    for (const name of ["sin", "exp", "gamma", "factorial"]) expect(() => base[name](huge)).toThrow(ArithmeticError);
  });

  it("converts decimals of any exponent", () => {
    const base = decimal(20);
    const Long = Decimal.clone({ precision: 40 });
    for (const [name, peer, x] of [
      ["exp", "exp", "1e12"],
      ["exp", "exp", "-1e9"],
      ["log", "ln", "3e-1000000000"],
    ]) {
      const value = Long[peer](x);
      const { lower, upper } = interval(base)[name](point(new Decimal(x)));
      expect([lower, base[name](new Decimal(x)), upper].map(String)).toEqual(
        [Decimal.ROUND_FLOOR, Decimal.ROUND_HALF_EVEN, Decimal.ROUND_CEIL].map((mode) => String(value.toSD(20, mode))),
      );
    }
    expectTight(
      interval(base).sin(point(new Decimal("1e10000"))),
      mpfr("sin", [dyadic(10n ** 10000n)], 130),
      base.precision,
    );
    expect(interval(base).format(interval(base).pow(interval(base).from("0.2"), 3))).toBe("[0.008, 0.008]");
  });

  it("follows IEEE arithmetic at poles and on overflow", () => {
    expect([200, 1e50, -1, NaN].map(float64.gamma)).toEqual([Infinity, Infinity, NaN, NaN]);
    expect([float64.gamma(-1e15 - 0.5), float64.erf(-Infinity), float64.factorial(171)]).toEqual([0, -1, Infinity]);
    const logs = ["0", "-1e-400"].map((x) => decimal(5).log(new Decimal(x)));
    expect(logs.map(String)).toEqual(["-Infinity", "NaN"]);
    expect([-1e300, 1e300].map((x) => doubleDouble.exp(doubleDouble.from(x)).hi)).toEqual([0, Infinity]);
  });

  it.each(["exp", "atan", "gamma", "erf", "zeta"])("lets a budget stop %s at 100,000 digits", (name) => {
    let checks = 0;
    const base = bigFloat(332_200);
    const x = base.from("1/3");
    expect(
      interruptible(
        () => ++checks > 3,
        () => base[name](x),
      ),
    ).toBeUndefined();
  });
});

describe("whole numbers and fractions", () => {
  it("rounds a factorial or binomial coefficient once", () => {
    expect(float64.factorial(30)).toBe(Number(265252859812191058636308480000000n));
    expect(decimal(3).binomial(100, 50).toString()).toBe("1.01e+29");
    expect(bigFloat(2).binomial(1001, 1000)).toEqual(bigFloat(2).from(1001));
    const pairs = [
      [-5, 3],
      [-1, 4],
      [5, 6],
      [5, -1],
      [0, 0],
      [10n ** 12n, 10n ** 12n - 1n],
    ];
    expect(pairs.map(([n, k]) => float64.binomial(n, k))).toEqual([-35, 1, 0, 0, 1, 1e12]);
  });

  it.each(named([float64, rational, doubles, complex(decimal(9))]))("%s refuses other arguments", (_, f) => {
    for (const n of [-1, 2.5, f.from("1/2"), 1e12, NaN]) expect(() => f.factorial(n)).toThrow(ArithmeticError);
    expect(() => f.binomial(1e12, 1e9)).toThrow(/too large/);
  });

  it("gives the rational values that are plain, and refuses the rest", () => {
    const { from, format, pow } = rational;
    const values = [
      pow(from("27/8"), from("-2/3")),
      pow(from("-2/3"), 3),
      pow(from(-1), 10n ** 30n),
      pow(from(7n ** 90n), from("1/45")),
    ];
    values.push(rational.exp(from(0)), rational.gamma(from(6)), rational.zeta(from(-11)));
    expect(values.map(format)).toEqual(["4/9", "-8/27", "1", "49", "1", "120", "691/32760"]);
    const refused = [
      () => rational.pi,
      () => rational.exp(from(1)),
      () => pow(from(2), 0.5),
      () => pow(from(-8), from("1/3")),
      () => pow(from(0), -1),
      () => pow(from(3), 1e12),
      () => complex(rational).pow(complex(rational).from("1+i"), 1e12),
    ];
    for (const call of refused) expect(call).toThrow(ArithmeticError);
    expect(q(complex(rational).pow(complex(rational).from("1+i"), -6).im).eq(q("0.125"))).toBe(true);
  });
});

describe("complex arguments", () => {
  const c = complex(doubles);
  const [far, near] = [Math.acosh(2), Math.log(3) / 2];

  it.each([
    ["log", "-1", 0, Math.PI],
    ["sqrt", "-4", 0, 2],
    ["asin", "2", Math.PI / 2, -far],
    ["acos", "2", 0, far],
    ["acos", "-2", Math.PI, -far],
    ["acosh", "-2", far, Math.PI],
    ["atanh", "2", near, -Math.PI / 2],
    ["atan", "2i", Math.PI / 2, near],
    ["asinh", "-2i", -far, -Math.PI / 2],
  ])("%s(%s) takes the usual side of its cut, and keeps an exact zero", (name, text, re, im) => {
    const value = c[name](c.from(text));
    expect(doubles.toNumber(value.re)).toBeCloseTo(re, 14);
    expect(doubles.toNumber(value.im)).toBeCloseTo(im, 14);
    expect(doubles.isZero(value.re)).toBe(re === 0);
    expect(meetsCut(doubles, name, c.from(text))).toBe(true);
    expect(meetsCut(doubles, name, c.add(c.from(text), c.from("0.01+0.01i")))).toBe(false);
  });

  it("keeps the zeros of powers", () => {
    const powers = [
      ["3i", 2],
      ["3i", -1n],
      ["-4", 1.5],
      ["1+i", c.from(4)],
      ["0", c.from("1+i")],
    ];
    const zeros = powers.map(([z, n]) => Object.values(c.pow(c.from(z), n)).map(doubles.isZero));
    expect(zeros).toEqual([
      [false, true],
      [true, false],
      [true, false],
      [false, true],
      [true, true],
    ]);
  });

  it("takes both sides of a cut only for a rectangle that has both", () => {
    const at = (lower) => c.from({ re: -4, im: { lower, upper: 1e-9 } });
    for (const name of ["log", "sqrt"]) {
      expect(c[name](at(0)).im.lower).toBeGreaterThan(1.9);
      expect(c[name](at(-1e-9)).im.lower).toBeLessThan(-1.9);
    }
  });

  it("is bounded far from the axes, and unbounded at a pole", () => {
    expect(complex(float64).tan({ re: 1, im: 1e300 })).toEqual({ re: 0, im: 1 });
    expect(c.isFinite(c.tanh(c.from("1e300+i")))).toBe(true);
    const around = (re, im) =>
      c.from({ re: { lower: re - 0.1, upper: re + 0.1 }, im: { lower: im - 0.1, upper: im + 0.1 } });
    const poles = [c.log(around(0, 0)), c.tan(around(1.6, 0)), c.atan(around(0, 1)), c.pow(around(0, 0), -2)];
    expect(poles.some(c.isFinite)).toBe(false);
  });

  it("has gamma, erf and zeta of real numbers only", () => {
    expect(c.gamma(c.from(5))).toEqual(c.from(24));
    for (const name of ["gamma", "erf", "zeta"]) expect(() => c[name](c.from("1+i"))).toThrow(/needs a real argument/);
  });
});

it("has intervals that know their digits", () => {
  expect([float64, decimal(1), decimal(40), bigFloat(2), bigFloat(333)].map((base) => interval(base).digits)).toEqual([
    15, 1, 40, 1, 100,
  ]);
});

// The modules import each other, so each must load whichever comes first.
it.each(
  ["", "elementary/"].flatMap((folder) =>
    readdirSync(`src/scalar/${folder}`)
      .filter((name) => name.endsWith(".ts"))
      .map((name) => folder + name),
  ),
)("loads with %s first", (file) => {
  const contents = `import "./${file}"; import { doubleDouble as f } from "./double-double.ts"; report(f.pi.hi);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: "src/scalar" },
    bundle: true,
    write: false,
    treeShaking: false,
    ignoreAnnotations: true,
  });
  let value;
  new Function("report", outputFiles[0].text)((x) => (value = x));
  expect(value).toBe(Math.PI);
});

it.each([
  [64, { mantissa: 8999n, exponent: -26 }],
  [208, { mantissa: 1468235n, exponent: -23 }],
])("the series of η counts its own roundings, at %i bits", (bits, s) => {
  const fine = bits + 100;
  const one = { mantissa: 1n, exponent: 0 };
  const factor = mpfr(
    "sub",
    [one, mpfr("pow", [{ mantissa: 1n, exponent: 1 }, mpfr("sub", [one, s], fine)], fine)],
    fine,
  );
  const field = interval(bigFloat(bits));
  expect(field.contains(etaAt(field, s), mpfr("mul", [factor, mpfr("zeta", [s], fine)], fine))).toBe(true);
});

it("a rectangle at a branch point is narrow, and one at a singularity has no bounded part", () => {
  const c = complex(interval(bigFloat(64)));
  const beside = (re) => c.from({ re, im: { lower: -1e-16, upper: 1e-16 } });
  for (const { im } of [c.sqrt(beside(0)), c.asin(beside(1))]) {
    expect(["7e-9", "-7e-9", "1e-7"].map((x) => c.real.contains(im, x))).toEqual([true, true, false]);
  }
  for (const z of [c.log(c.zero), c.atan(c.from("i")), c.atanh(c.one), c.pow(c.zero, -1)]) {
    expect(z).toEqual({ re: ENTIRE, im: ENTIRE });
  }
});
