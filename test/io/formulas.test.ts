import { describe, expect, it } from "vitest";
import { eig } from "../../src/index.js";
import { parseMatrix, parseSparseMatrix, parseVector } from "../../src/io/index.js";
import { z } from "../support/exact.js";
import { expectRefusal, expectRows, market, rowsOf } from "./support.js";

const { SQRT2, PI, E } = Math;
const doublesOf = (file, options = {}) => parseMatrix(file, { as: "float64", ...options });

function warningsOf(file, options = {}, parse: (file: string, options: object) => unknown = parseMatrix) {
  const warnings: string[] = [];
  parse(file, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings;
}

it.each([
  "[sqrt(2) binomial(5, 2); -pi 1 + sqrt(4)]",
  "A = [sqrt( 2 ), nchoosek(5,2)\n -pi, 6 / 2];",
  "[2 ^ 0.5 2 * 5; - pi 4- 1]",
  "[2.^(1/2) 10 ; -π 3]",
  "[√2; -π;; 10; 3]",
  "Mat([sqrt(2), 10; -Pi, 3!/2])",
  "[sqrt(2) 10]\n[-pi 3]",
  "[[sqrt(2) binomial(5, 2)] [-pi 1 + 2]]",
  "Matrix([[2**(1/2), binomial(5, 2)], [-pi, Rational(6, 2)]])",
  "sympy.ImmutableMatrix([[sqrt(2), 10], [- pi, 4 -sqrt(1)]])",
  "np.array([[np.sqrt(2), math.comb(5, 2)],\n [-np.pi, 3]], dtype=float)",
  "{{Sqrt[2], Binomial[5, 2]}, {I I Pi, Sqrt[Sqrt[81]]}}",
  '[["sqrt(2)", "binomial(5, 2)"], ["-pi", "2^2 - 1"]]',
  '{"matrix": [["Sqrt[2]", 10], [{"re": "-pi", "im": 0}, 3]]}',
  '{"order": 2, "entries": [[0, 0, "sqrt(2)"], [0, 1, 10], [1, 0, "-pi"], [1, 1, "1+2"]]}',
  "sqrt(2),binomial(5,2)\n-pi,1 + 2",
  '"sqrt(2)","Binomial[5, 2]"\n"-pi",3',
  "Sqrt[2]\t2 Sqrt[25]\n−Pi\t3",
  "sqrt(2) binomial(5, 2)\n-pi (2 + 4) / 2",
  "sqrt(2) 10;\n-pi 3;",
  "2^0,5;binomial(5, 2)\n-pi;1,5*2",
  "Title\n,a,b\nx,sqrt(2),10\ny,-pi,3",
  "#1,sqrt(2),10\n#2,-pi,3",
  "| a | b |\n|---|---|\n| sqrt(2) | 10 |\n| -pi | 3 |",
  "1.0e+01 *\nsqrt(2)/10 1\n-pi/10 0.3",
  "1/sqrt(2) *\n2 10*sqrt(2)\n-pi*sqrt(2) sqrt(18)",
  market("array real general", "2 2", "sqrt(2)", "-pi", "binomial(5, 2)", "1 + 2"),
  market("coordinate complex general", "2 2 4", "1 1 sqrt(2) 0", "1 2 2 * 5 0", "2 1 -pi 0", "2 2 3 sin(0)"),
  "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n sqrt(2) 10\n -pi 3",
])("reads the formulas of %j", (file) => {
  expect(doublesOf(file)).toEqual([
    [SQRT2, 10],
    [-PI, 3],
  ]);
});

it.each([
  ["[1 -sqrt(4)]", "1 -2"],
  ["[1 - sqrt(4)]", "-1"],
  ["[1- sqrt(4)]", "-1"],
  ["[2 sqrt(9)]", "2 3"],
  ["[2 *sqrt(9) (1 -2)]", "6 -1"],
  ["[10-20 1-1]", "-10 0"],
  ["{{2 Sqrt[9]}}", "6"],
  ["1 -sqrt(4);\n3 sqrt(16);", "1 -2; 3 4"],
  ["2^-3,10^-3\n1-1e-3,(1/3)^2", "1/8 0.001; 0.999 1/9"],
  ["[2^2*I/I 1/2+1/4+1/8*I*I]", "4 5/8"],
])("cuts %j and keeps it exact", (file, rows) => expectRows(file, rowsOf(rows)));

it("gives an irrational formula as its text", () => {
  expect(parseMatrix("[1 sqrt(2); 2**(1/3) sqrt(4)]")).toEqual([
    [1, "sqrt(2)"],
    ["2**(1/3)", 2],
  ]);
  expect(parseVector("pi, 0, -1")).toEqual(["pi", 0, -1]);
  expect(parseVector("[1, 2] pi±1e-9")).toEqual([{ lower: 1, upper: 2 }, "pi±1e-9"]);
  expect(parseVector("2^2±2^0")).toEqual([{ lower: 3, upper: 5 }]);
  expect(parseSparseMatrix("[0 pi; 0 0]")).toEqual({ order: 2, entries: [[0, 1, "pi"]] });
  expectRows("(2^2,1+1) (1,-1/2)", [[z(4, 2), z(1, "-1/2")]]);
});

it("gives the nearest double, whatever cancels", () => {
  const [row] = doublesOf("[e exp(pi*sqrt(163))-262537412640768744 sin(1)^2+cos(1)^2-1 sqrt(-2) exp(-800)]");
  expect(row).toEqual([E, Number("-7.4992740280181431112064614e-13"), 0, { re: 0, im: SQRT2 }, 0]);
  expectRefusal("[exp(800)]", "beyond the range of float64", { as: "float64" });
  expectRefusal("[(sin(1)^2+cos(1)^2)*(1+2^-53)]", "middle of two doubles", { as: "float64" });
});

describe("coordinates", () => {
  const valuesOf = (file, options = {}) =>
    eig(parseSparseMatrix(file, options), { digits: 12 }).eigenvalues.map((disc) => [`${disc}`, disc.isReal]);
  const expected = (rows) => eig(rows, { digits: 12 }).eigenvalues.map((disc) => [`${disc}`, disc.isReal]);

  it.each([
    ["real symmetric", "1 + sqrt(2)", "1+sqrt(2)", "1+sqrt(2)"],
    ["real skew-symmetric", "1+sqrt(2)", "1+sqrt(2)", "-1-sqrt(2)"],
    ["complex hermitian", "pi 1-sqrt(2)", "pi+I*(1-sqrt(2))", "pi-I*(1-sqrt(2))"],
    ["complex hermitian", "pi 0", "pi", "pi"],
    ["complex symmetric", "1/3 e", "1/3+I*e", "1/3+I*e"],
  ])("are mirrored in a %s file", (kind, value, below, above) => {
    const rows = [
      [0, above],
      [below, 0],
    ];
    expect(valuesOf(market(`coordinate ${kind}`, "2 2 1", `2 1 ${value}`))).toEqual(expected(rows));
  });

  it("are summed, however many", () => {
    const lines = ["1 1 -1/3 2", ...Array(100).fill("1 1 1-pi 0")];
    const file = market("coordinate complex general", "1 1 101", ...lines);
    expect(valuesOf(file, { duplicates: "sum" })).toEqual(expected([["100*(1-pi)-1/3+2*I"]]));
  });
});

describe("a first row or column that may be formulas", () => {
  it.each([
    "e,pi\n1,2\n3,4",
    "E I\n1 2\n3 4",
    "gamma,log(x)\n1,2\n3,4",
    "x^2,a-b\n1,2\n3,4",
    "e,1,2\npi,3,4",
    "gamma,1,2\nE,3,4",
    ",E,I\nE,1,2\nI,3,4",
    ",pi/2,pi\na,1,2\nb,3,4",
    ",low,20-30\n2024-01-05,1,2\n2024-01-06,3,4",
    "E\n1 2\n3 4",
    "e,pi\n1,sqrt(4)\n3,4",
    ",E,I\nE,1,sqrt(4)\nI,3,4",
    "E,1,sqrt(4)\nI,3,4",
    "E\n1 2^1\n3 4",
  ])("is names in %j", (file) => {
    expectRows(file, rowsOf("1 2; 3 4"));
    expect(warningsOf(file)).toEqual([]);
  });

  it.each([
    ["pi,1\n2,3", [PI, 1, 2, 3]],
    ["pi,e\ne,pi", [PI, E, E, PI]],
    ["pi 1\n1 pi", [PI, 1, 1, PI]],
    ["sqrt(2),exp(1)\n1,2", [SQRT2, E, 1, 2]],
    ["sqrt(2),pi\n1,2", [SQRT2, PI, 1, 2]],
    ["pi,1\nsqrt(2),2", [PI, 1, SQRT2, 2]],
    ["x,y\npi,e\ne,pi", [PI, E, E, PI]],
    ["a,pi,e\nb,e,pi", [PI, E, E, PI]],
    ["pi", [PI]],
  ])("is data in %j", (file, values) => {
    expect(doublesOf(file).flat()).toEqual(values);
    expect(warningsOf(file)).toEqual([]);
  });

  it("is data if only that gives the square that is needed", () => {
    expect(parseSparseMatrix("pi/2,pi\n1,2").order).toBe(2);
    expect(parseSparseMatrix("pi/2,pi\n1,2\n3,4").order).toBe(2);
    expect(() => parseSparseMatrix("pi,e\n1,2")).toThrow(/1×2, not square; line 1 may hold formulas.*--no-header/);
    expect(() => parseSparseMatrix("pi,1\ne,2")).toThrow(/2×1, not square; column 1 may hold formulas.*--no-labels/);
    expect(parseSparseMatrix("pi,e\n1,2", { header: false }).order).toBe(2);
    expect(parseSparseMatrix("pi,1\ne,2", { labels: false }).order).toBe(2);
  });

  it.each([
    ["pi/2,pi\n1,2\n3,4", /^line 1 may hold formulas/, { header: true }],
    ["e,i,pi\n1,2,3", /^line 1 may hold formulas/, { header: true }],
    ["pi\n1\n2", /^line 1 may hold formulas/, { header: false }],
    ["E-1,1,2\nE-2,3,4", /^column 1 may hold formulas/, { labels: true }],
    ["pi,e\nsqrt(2),1", /^line 1 may hold names/, { header: false }],
  ])("gives a warning in %j, unless an option settles it", (file, warning, options) => {
    expect(warningsOf(file)).toEqual([expect.stringMatching(warning)]);
    expect(warningsOf(file, options)).toEqual([]);
  });
});

it.each([
  ["1,2\n3,sqr(2)", /^line 2, column 2: .*unknown function "sqr"/],
  ["sqr(2),sqrt(3)\n1,sqrt(2)", /^line 1, column 1: .*"sqr"/],
  ["a,b,c\npi,,e\n1,sqrt(2),3", /^line 2, column 2: the entry is empty/],
  ["a,b,c\n,sqrt(2),pi\n,1,2*e\n,3,4", /^line 2, column 1: the entry is empty/],
  ["pi,e,1\n1,sqrt(2)\n2,3", "line 2 has 2 entries"],
  ["[1 2;\n 3 1/(1-1)]", /^line 2: row 2, column 2: .*divides by zero/],
  ["[alpha 1; 2 3]", /^line 1: row 1, column 1: "alpha"/],
  ["[9^9^9^9]", /row 1, column 1: .*limit/],
  [`[${"(".repeat(5000)}1${")".repeat(5000)}]`, /row 1, column 1: .*limit/],
  ["[sqrt(2 1]", "row 1, column 1"],
  ["[sqrt(2) 1; 2 3]'", "the matrix is followed by"],
  ["{{Sqrt[2, 1}}", "left open"],
  ["[[1 sqrt(2)], [3 pi]]", "may be one entry or several"],
  ["1 pi; 2 e", "may be one formula or several"],
  ["1,2024-01-05", /column 2: .*date/],
  ["10-20,1\n20-30,2", /column 1: .*range/],
  ["1;0.5 - 1.5", /column 2: .*range/],
  ['[["10-20"]]', "range"],
  ["1;2 -3\n4;5", "several entries"],
  ["- 1 2\n3 4", "is not a number"],
  ["1,5;binomial(5,2)*2.5", "needs --decimal point"],
  [market("coordinate real general", "1 1 1", "1 1 sqrt(-2)"), 'line 3: "sqrt(-2)" is not real'],
  [market("coordinate complex hermitian", "1 1 1", "1 1 1 pi"), "must be real"],
  ['[[{"re": "pi", "im": "1±1"}]]', "cannot be combined"],
])("refuses %j", (file, message) => expectRefusal(file, message));

it("counts the values of short formulas against the limit on memory", () => {
  const file = Array.from({ length: 50 }, (_, k) => `9^9999+${k}`).join(" ");
  expectRefusal(file, /memory/, { limits: { memory: 100_000 } });
});
