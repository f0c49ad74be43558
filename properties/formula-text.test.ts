import fc from "fast-check";
import { expect, it } from "vitest";
import { bigFloat, complex, InputError, interval, rational } from "../src/index.js";
import { parseMatrix } from "../src/io/index.js";
import { coefficientsOfText } from "../src/problems/roots/polynomial-text.js";
import { expectRows, market } from "../test/io/support.js";
import { exactRows, near, power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { exactValue, LANGUAGES, rationalTrees, realTrees, roundedValue, spelled } from "./support/formulas.js";

const language = fc.constantFrom(...Object.values(LANGUAGES));
const gap = fc.constantFrom("", " ");

/** Such as 1/2/10 and 12-1-12, which are refused. */
const isDate = (text) => /^\d+([-/])\d+\1\d+$/.test(text);

it("a rational formula in any language is its exact value", () => {
  check(600, [rationalTrees, language, gap], (tree, language, gap) => {
    const [text, value] = [spelled(tree, language, gap), exactValue(tree)];
    fc.pre(!isDate(text));
    if (!value) return expect(() => rational.from(text)).toThrow(/divides by zero/);
    expect(`${q(rational.from(text))}`).toBe(`${value}`);
    const rows = [
      [text, "1"],
      ["-2", text],
    ];
    expectRows(language.matrix(rows), [
      [value, 1],
      [-2, value],
    ]);
  });
});

it("any real formula is enclosed, narrowly, around the value of MPFR", () => {
  check(200, [realTrees, language, gap, fc.constantFrom(2, 5, 24, 53, 200)], (tree, language, gap, bits) => {
    const [text, rounded] = [spelled(tree, language, gap), roundedValue(tree, 900)];
    fc.pre(!!rounded && !isDate(text));
    const value = q(rounded);
    const { re, im } = complex(interval(bigFloat(bits))).from(text);
    const [lower, upper] = [re.lower, re.upper].map(q);
    // No step of the oracle is near a pole, so it keeps far more than half of its bits.
    const slack = power(2, -450);
    expect([lower.sub(slack).le(value), value.le(upper.add(slack))]).toEqual([true, true]);
    expect(
      upper.sub(lower).le(
        value
          .abs()
          .mul(power(2, 3 - bits))
          .add(slack),
      ),
    ).toBe(true);
    expect([q(im.lower).le(slack), slack.neg().le(q(im.upper))]).toEqual([true, true]);
  });
});

it("a file gives the double that is nearest to each formula", () => {
  const tables = [",", ", ", ";", "\t", "  "].map((mark) => (rows) => rows.map((row) => row.join(mark)).join("\n"));
  const json = (rows) => JSON.stringify({ matrix: rows });
  const array = ([[a, b], [c, d]]) => market("array real general", "2 2", a, c, b, d);
  const format = fc.constantFrom(undefined, undefined, json, array, ...tables);
  check(150, [realTrees, language, gap, format], (tree, language, gap, format) => {
    const [text, rounded] = [spelled(tree, language, gap), roundedValue(tree, 900)];
    fc.pre(!!rounded && !isDate(text) && !(format && /^[-\d.e ]+$/.test(text)));
    const { num, den } = q(rounded);
    const double = Number(`${(num * 10n ** 100n) / den}e-100`);
    const file = (format ?? language.matrix)([
      [text, "1"],
      ["-2", text],
    ]);
    expect(parseMatrix(file, { as: "float64" })).toEqual([
      [double, 1],
      [-2, double],
    ]);
  });
});

it("a polynomial as text has the value of its factors", () => {
  const number = fc.tuple(
    fc.integer({ min: -99, max: 99 }),
    fc.integer({ min: -2, max: 2 }),
    fc.integer({ min: 1, max: 7 }),
  );
  const factor = fc.tuple(fc.array(number, { minLength: 1, maxLength: 3 }), fc.nat({ max: 20 }));
  const valueOf = ([re, im, den]) => z(`${re}/${den}`, `${im}/${den}`);
  const at = (coefficients, x) => coefficients.reduce((sum, c) => sum.mul(x).add(z(c)), z(0));
  check(40, [fc.array(factor, { minLength: 1, maxLength: 3 }), number], (factors, point) => {
    const x = valueOf(point);
    const termOf = ([re, im, den], k, { length }) => `(${re} + (${im})*I)/${den}*x^${length - 1 - k}`;
    const text = factors.map(([terms, n]) => `(${terms.map(termOf).join(" + ")})^${n}`).join("*");
    const value = factors
      .flatMap(([terms, n]) => Array(n).fill(at(terms.map(valueOf), x)))
      .reduce((a, b) => a.mul(b), z(1));
    expect(near(exactRows([[at(coefficientsOfText(text), x)]]), exactRows([[value]]), q(0))).toBe(true);
    // sqrt(2)^2/2 is one, but only intervals can hold it.
    const field = complex(interval(bigFloat(30)));
    const enclosed = (coefficientsOfText(`(x + sqrt(2)^2/2)*${text}`) as (f) => never[])(field.real);
    const exact = coefficientsOfText(`(x + 1)*${text}`) as never[];
    exact.forEach((c, k) => {
      const [{ re, im }, part] = [field.from(enclosed[k + enclosed.length - exact.length]), z(c)];
      expect([field.real.contains(re, part.re), field.real.contains(im, part.im)]).toEqual([true, true]);
    });
  });
});

const TOKENS = [
  ..."0 1 2 9 99 .5 1e9 1e-400 pi e I im x s + - * / ^ ** // .* ! √ ± = ( ) ( ) [ ] { } , ; \" ' ` *^ . _".split(" "),
  ..."sqrt( Sqrt[ exp( log( gamma( zeta( tan( erf( asin( binomial( Log[ conj( abs( np. constructor __proto__".split(
    " ",
  ),
  ...[" ", " ", "\n", "\t"],
];
const soup = fc.array(fc.constantFrom(...TOKENS), { maxLength: 12, size: "max" }).map((tokens) => tokens.join(""));
const edited = fc
  .tuple(realTrees, language, fc.nat(), fc.nat({ max: 2 }), fc.constantFrom("", ...TOKENS))
  .map(([tree, language, at, cut, put]) => {
    const text = spelled(tree, language, "");
    return text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
  });
const anyText = fc.oneof(soup, edited, fc.string({ unit: "binary" }), fc.string());

function expectValueOrError(read) {
  try {
    expect(read()).toBeDefined();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}{1,500}$/u);
  }
}

it("any text is a number, or gives an InputError of one line", () => {
  const field = complex(interval(bigFloat(30)));
  check(1500, [anyText], (text) => expectValueOrError(() => field.from(text)));
});

it("any text is a polynomial, or gives one", () => {
  check(1000, [anyText], (text) => expectValueOrError(() => coefficientsOfText(text.replace("1", "x"))));
});

it("any text in a file is a matrix, or gives one", () => {
  const frames = ["#", "[# 1; 2 #]", "[[#, 1], [2, 3]]", "{{#}}", "#,1\n2,#", "a b\n# 1\n2 3", "1,5;#", "# *\n1 pi"];
  const lists = ["complex hermitian", "complex skew-symmetric"].map((kind) =>
    market(`coordinate ${kind}`, "2 2 2", "2 1 # 1", "2 1 pi #"),
  );
  check(1500, [anyText, fc.constantFrom(...frames, ...lists), fc.constantFrom("exact", "float64")], (text, frame, as) =>
    expectValueOrError(() =>
      parseMatrix(
        frame.replaceAll("#", () => text),
        { as, duplicates: "sum" },
      ),
    ),
  );
});
