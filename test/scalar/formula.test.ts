import { describe, expect, it } from "vitest";
import {
  bigFloat,
  complex,
  decimal,
  doubleDouble,
  eig,
  float64,
  InputError,
  interval,
  rational,
} from "../../src/index.js";
import { isIrrational } from "../../src/scalar/formula/substitute.js";

const exact = complex(rational);
const SQRT2 = "1.41421356237309504880168872420969807856967187537694";

describe("a rational formula is exact", () => {
  it.each([
    ["1+2*3", "7"],
    ["-2^2", "-4"],
    ["(-2)**2", "4"],
    ["2^3^2", "512"],
    ["2^-3^2", "1/512"],
    ["10^-3", "1/1000"],
    ["1-2-3", "-4"],
    ["2/3*4/5", "8/15"],
    ["0.1+0.2", "3/10"],
    ["2.^3 ./ 4", "2"],
    ["1//3 + 1", "4/3"],
    ["2.5*^3*2", "5000"],
    ["Rational(1, 3) + S(1)/6", "1/2"],
    ["-3!", "-6"],
    ["2^3!", "64"],
    ["binomial(-3, 2) + nchoosek(5, 7) + Binomial[1/2, 2]", "47/8"],
    ["gamma(5)", "24"],
    ["sqrt(9/4) + 8^(2/3) + cbrt(27)", "17/2"],
    ["sqrt(-4)", "2i"],
    ["(-4)^(3/2)", "-8i"],
    ["(1+I)^-2", "-1/2i"],
    ["I^(10^100 + 1)", "i"],
    ["abs(3+4i) + re(1+2j) + imag(conj(2im))", "4"],
    ["sin(pi) + cos(2*pi*0/7) + sin(7*Pi/6) + cospi(1/3) + tan(3pi/4)", "0"],
    ["E^(I Pi) + exp(0) + log(1)", "0"],
    ["1/2i", "1/2i"],
  ])("%s is %s", (text, value) => {
    expect(exact.from(text)).toEqual(exact.from(value));
    expect(isIrrational(text)).toBe(false);
  });

  it("so its zero eigenvalue is proved", () => {
    const [zero] = eig([
      ["2^-1", "sqrt(4)"],
      ["1/2^3", "sin(pi/6)"],
    ]).eigenvalues;
    expect([zero.re, zero.radius]).toEqual(["0", "0"]);
  });
});

describe("an irrational formula", () => {
  it.each([
    "sqrt(2)",
    "2**(1/2)",
    "2^.5",
    "Sqrt[2]",
    "np.sqrt(2)",
    "√2",
    "2 Sin[Pi/4]",
    "sec(π/4)",
    "exp(Log[4, 2] ln(2))",
  ])("%s is √2 in every arithmetic", (text) => {
    expect(float64.from(text)).toBe(Math.SQRT2);
    for (const field of [doubleDouble, bigFloat(100), decimal(40), bigFloat(2)]) {
      expect(field.compare(field.from(text), field.from(SQRT2))).toBe(0);
      expect(interval(field).contains(interval(field).from(text), SQRT2)).toBe(true);
    }
  });

  it("keeps its digits through cancellation", () =>
    expect(float64.from("exp(pi*sqrt(163)) - 262537412640768744")).toBe(Number("-7.4992740280181431112e-13")));

  it("takes the principal branch", () => {
    const c = complex(float64);
    expect(c.from("(-8)^(1/3)")).toEqual({ re: 1, im: Math.sqrt(3) });
    expect(c.from("log(-1)")).toEqual({ re: 0, im: Math.PI });
    expect(() => interval(float64).from("sqrt(-2)")).toThrow("is not known to be real");
  });

  it("is refused where the number must be exact", () =>
    expect(() => rational.from("sqrt(2)")).toThrow('"sqrt(2)" is not known to be rational'));

  it("is rounded outward as the end of an interval", () => {
    const field = interval(bigFloat(80));
    for (const text of ["[-sqrt(2), sqrt(2)]", "0±sqrt(2)", "(1 - 1 +/- 2e-1*sqrt(50))"]) {
      expect([SQRT2, `-${SQRT2}`, "1.4143"].map((x) => field.contains(field.from(text), x))).toEqual([
        true,
        true,
        false,
      ]);
    }
  });

  it("can be tested against a disc", () => {
    const [, root] = eig(
      [
        [1, 1],
        [1, -1],
      ],
      { digits: 200 },
    ).eigenvalues;
    expect(["sqrt(2)", "sqrt(2) + 10^-190"].map((x) => root.contains(x))).toEqual([true, false]);
  });
});

it.each(
  [
    ["1 + foo", 'unknown name "foo" at character 5'],
    ["constructor(1)", 'unknown function "constructor" at character 1'],
    ["2*__proto__", '"_" is out of place at character 3'],
    ["sqrt 2", "an operator is missing at character 6"],
    ["2*sqrt", '"sqrt" needs its argument in brackets at character 3'],
    ["log(8, 2)", '"log" takes one argument at character 1'],
    ["2 + 1/0", "divides by zero at character 7"],
    ["0^-1", "divides by zero at character 1"],
    ["1/(0*sqrt(2))", "divides by zero"],
    ["1 + log(0)", "has a pole at character 5"],
    ["tan(-pi/2)", "has a pole at character 1"],
    ["0*gamma(sqrt(2)^2 - 2)", "as at a pole or on overflow, at character 3"],
    ["9^9^9^9", "at character 3 is beyond the limit of 100000"],
    ["(10^6)!", "beyond the limit of 100000"],
    ["exp(-10^9)", "beyond the limit of 100000"],
    ["(1 + 10^-6)^(10^6)", "beyond the limit of 1000000"],
    [new Array(5000).fill("9^99999").join("-"), "beyond the limit of 1000000"],
    [`${"(".repeat(1e5)}1`, "at character 33 is beyond the limit of 32"],
    [`${"2^".repeat(1e5)}1`, "beyond the limit of 32"],
    [`${"-".repeat(1e5)}1`, "out of place at character 3"],
    ["(1 + 2", "a bracket is left open at character 1"],
    ["Sqrt[2)", '")" is out of place at character 7'],
    ["2 *", "a value is missing at character 4"],
    ["5!!", '"!" is out of place'],
    ["1/2pi", "ambiguous at character 4"],
    ["2^2pi", "ambiguous"],
    ["3i^2", "ambiguous"],
    ["cbrt(-8)", "cube root"],
    ["2.^3.^2", "ambiguous"],
    ["2^2(3)", "ambiguous"],
    ["Integer(7/2)", "needs a whole number"],
    ["J(0)", 'unknown function "J"'],
    ["1·5", "a decimal"],
    ["1.5×10-3", "a power of ten"],
    ["(1.5±0.1)*1e-3", "write an uncertain formula as"],
    ["cos(0±1)", "write an uncertain formula as"],
    ["pi±1+2", "write an uncertain formula as"],
    ["(pi±1)/(2±1)", "write an uncertain formula as"],
    [`5^1400/3^2000${"*1".repeat(490_000)}`, "beyond the limit of 1000000"],
    ["2024-01-05", "a date"],
    ["(2.5)", "an accountant's"],
    ["1.23(4)", "a measurement"],
    ["1.5+-0.1", "an uncertain number"],
    ["1.25-100", "Fortran's exponent"],
  ].map(([text, message]) => [text.slice(0, 24), message, text]),
)("%s is refused: %s", (_, message, text) => {
  const call = () =>
    eig([
      [1, text],
      [0, 1],
    ]);
  expect(call).toThrow(InputError);
  expect(call).toThrow(/^row 1, column 2: /);
  expect(call).toThrow(message);
});

it("a sum of very many terms needs no deep stack", () =>
  expect(rational.from(new Array(50_000).fill("2^1").join("+"))).toEqual(rational.from(100_000)));

it("nested cotangents take no more work than their text", () => {
  const expected = Array.from({ length: 30 }).reduce(
    (x) => bigFloat(300).div(bigFloat(300).one, bigFloat(300).tan(x)),
    bigFloat(300).one,
  );
  expect(float64.from(`${"cot(".repeat(30)}1${")".repeat(30)}`)).toBe(bigFloat(300).toNumber(expected));
});
