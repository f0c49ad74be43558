import { expect, it } from "vitest";
import { float64, InputError, interval } from "../../src/index.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { readEnclosed } from "../../src/scalar/exact/enclosed.js";
import { fractionOf } from "../../src/scalar/exact/entry.js";
import { parsePlain, parseNumber } from "../../src/scalar/exact/parse.js";
import { parseUncertain } from "../../src/scalar/exact/uncertain.js";
import { q } from "../support/exact.js";

const ends = (x) => ("re" in x ? [...ends(x.re), ...ends(x.im)] : [x.lower, x.upper].map((end) => `${q(end)}`));

it.each([
  ...["1.5±0.01", "1.5 +/- 1e-2", "[1.49, 1.51]", "[1.5 +/- 0.01]", " (3/2 ± 1/100) "].map((text) => [
    text,
    "1.49 1.51",
  ]),
  ["±2", "-2 2"],
  ["−1+/−2", "-3 1"],
  ["(1+2i)±0.5", "0.5 1.5 1.5 2.5"],
  ["1+0i ± 1", "0 2 -1 1"],
  ["[1, 2]+[-3, 4]i", "1 2 -3 4"],
  ["(1±1) - (3±1)j", "0 2 -4 -2"],
  ["1e-1+[3, 4]i", "0.1 0.1 3 4"],
  ["[1, 2]-3i", "1 2 -3 -3"],
  ["-(3±1)i", "0 0 -4 -2"],
])("%s is read exactly", (text, expected) => {
  expect(ends(parseUncertain(text))).toEqual(expected.split(" ").map((end) => `${q(end)}`));
});

it.each([
  ["1±-1", "the radius is negative"],
  ["[2, 1]", "lower end is above"],
  ["1±", "x±r or [a, b]"],
  ["1±2±3", "x±r or [a, b]"],
  ["[1]", "x±r or [a, b]"],
  ["[1,5, 2,5]", "x±r or [a, b]"],
  ["[1, 2)", "is not a number"],
  ["[1, inf]", "not a finite number"],
  ["1+2±0.1i", "is not a number"],
  ["[1, 2][3, 4]i", "a sign must"],
  [{ lower: 1 }, "needs both lower and upper"],
])("%j is refused", (entry, message) => {
  expect(() => readMatrix([[entry]])).toThrow(InputError);
  expect(() => readMatrix([[entry]])).toThrow(message);
  expect(() => readMatrix([[entry]])).toThrow("row 1, column 1: ");
});

it("a radius of zero is exact, and an imaginary radius makes a matrix complex", () => {
  expect(readMatrix([["2±0"]])).toEqual(readMatrix([[2]]));
  expect(readMatrix([[{ re: 1, im: "0±1" }]]).im).toEqual([0]);
});

it("interval arithmetics take the same forms", () => {
  expect(interval(float64).from("1.5±0.25")).toEqual({ lower: 1.25, upper: 1.75 });
  expect(() => interval(float64).from("1i±1")).toThrow("not real");
});

it("products and quotients of intervals are the hull of their corners", () => {
  const field = interval(float64);
  const points = [-4, -1, 0, 0.5, 2];
  const all = points.flatMap((lower) => points.filter((upper) => upper >= lower).map((upper) => ({ lower, upper })));
  for (const [a, b] of all.flatMap((a) => all.map((b) => [a, b]))) {
    for (const operation of b.lower * b.upper > 0 ? ["mul", "div"] : ["mul"]) {
      const corners = [a.lower, a.upper].flatMap((x) => [b.lower, b.upper].map((y) => float64[operation](x, y)));
      const { lower, upper } = field[operation](a, b);
      expect([lower + 0, upper + 0]).toEqual([Math.min(...corners) + 0, Math.max(...corners) + 0]);
    }
  }
});

it("the quick readers of the usual spellings agree with the general ones", () => {
  const numbers = ["0", "-0", "7", "-12.50", "3.", "0.000", "1e3", "1.5E-7", "2e+2", "123456789012345678901.5e-30"];
  const same = (a, b) => q(fractionOf(a)).eq(q(fractionOf(b)));
  for (const x of numbers) {
    // A space keeps a text from the quick readers.
    expect(same(parsePlain(x), parseNumber(` ${x}`).re), x).toBe(true);
    for (const radius of numbers.filter((text) => text[0] !== "-")) {
      const [quick, slow] = ["", " "].map((space) => readEnclosed({ re: `${space}${x}±${radius}`, im: `${radius}±1` }));
      for (const field of ["middle", "reach"]) {
        expect(same(quick[field].re, slow[field].re) && same(quick[field].im, slow[field].im)).toBe(true);
      }
    }
  }
  for (const text of ["", "-", ".5", "1e", "1e+", "1.2.3", "1e2.5", "1 ", "0x1", "1/2.5"])
    expect(parsePlain(text)).toBeUndefined();
  for (const text of ["1±-1", "1±", "1±1±1", "1±1e99999999", "1e99999999±1"])
    expect(() => readEnclosed(text)).toThrow();
});
