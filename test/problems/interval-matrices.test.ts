import { describe, expect, it } from "vitest";
import {
  ArithmeticError,
  bigFloat,
  complex,
  float64,
  interval,
  multiply,
  rational,
  solveMatrix,
} from "../../src/index.js";
import { build, power, q } from "../support/exact.js";

const f = interval(bigFloat(200));
const c = complex(f);
const n = 24;
const root = (i, j) => f.sqrt(f.from(2 + ((i * i + 3 * j + i * j) % 41) + (i === j ? 900 : 0) + 0.5));
const isExactly = ({ lower, upper }, x) => q(lower).eq(q(x)) && q(upper).eq(q(x));
const hasBits = ({ lower, upper }, bits) =>
  q(upper)
    .sub(q(lower))
    .le(q(lower).abs().mul(power(2, -bits)));
const everywhere = (rows, test) => rows.every((row, i) => row.every((x, j) => test(x, i, j)));
const unitLower = build(n, n, (i, j) => (i > j ? f.div(root(i, j), f.from(-50)) : +(i === j)));
const identity = build(n, n, (i, j) => +(i === j));

describe("multiply", () => {
  it("takes any entries, in any arithmetic", () => {
    const [a, b] = [[["1/3", 2n]], [[3], ["0.25"]]];
    expect(multiply(float64, a, b)).toEqual([[1.5]]);
    expect(q(multiply(rational, a, b)[0][0]).eq(q(1.5))).toBe(true);
    expect(interval(float64).contains(multiply(interval(float64), a, b)[0][0], 1.5)).toBe(true);
    expect(f.contains(multiply(f, a, b)[0][0], 1.5)).toBe(true);
    expect(isExactly(multiply(c, [["2i"]], [["1+3i"]])[0][0].re, -6)).toBe(true);
    expect([multiply(f, [], []), multiply(f, [[1]], [[]])]).toEqual([[], [[]]]);
  });

  it("keeps the zeros and the ones of triangular factors", () => {
    const product = multiply(f, unitLower, unitLower);
    expect(everywhere(product, (x, i, j) => i > j || isExactly(x, +(i === j)))).toBe(true);
  });

  it("keeps integers exact beside irrational entries", () => {
    const a = build(n, n, (i, j) => (i === 0 ? root(i, j) : i - 2 * j));
    const b = build(n, n, (i, j) => (j === 0 ? root(i, j) : i * j + 1));
    const exact = (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0);
    expect(everywhere(multiply(f, a, b), (x, i, j) => i * j === 0 || isExactly(x, exact(i, j)))).toBe(true);
  });

  it("keeps real and imaginary products so", () => {
    const imaginary = build(n, n, (i, j) => ({ re: f.zero, im: root(i, j) }));
    expect(everywhere(multiply(c, imaginary, imaginary), (x) => f.isZero(x.im))).toBe(true);
    expect(everywhere(multiply(c, build(n, n, root), imaginary), (x) => f.isZero(x.re))).toBe(true);
  });

  it.each([
    ["rows, columns and the inner index", (i, j) => 300 * j - 170 * i, (i, j) => 90 * j - 300 * i],
    ["the distance from the diagonal", (i, j) => -5 * (i - j) ** 2, (i, j) => -5 * (i - j) ** 2],
    ["a power beyond any fraction", (i) => 1e12 * i, (i, j) => -1e11 * ((i * j) % 3)],
  ])("loses nothing to factors that are graded by %s", (_, left, right) => {
    const graded = (exponent) =>
      build(n, n, (i, j) => {
        const point = { mantissa: -1n, exponent: exponent(i, j) };
        return f.mul(root(i, j), { lower: point, upper: point });
      });
    const product = multiply(f, graded(left), graded(right));
    expect(everywhere(product, (x) => f.base.log2(f.base.sub(x.upper, x.lower)) < f.log2(x) - 192)).toBe(true);
  });

  it("gives AᵀA the same interval on both sides of the diagonal", () => {
    const gram = multiply(
      f,
      build(n, n, (i, j) => root(j, i)),
      build(n, n, root),
    );
    expect(gram).toEqual(build(n, n, (i, j) => gram[j][i]));
  });

  it("spreads an unbounded entry only where it is used", () => {
    const a = build(n, n, (i, j) => (i + j === 0 ? f.div(f.one, f.zero) : root(i, j)));
    expect(everywhere(multiply(f, a, unitLower), (x, i, j) => f.isFinite(x) === i + j > 0)).toBe(true);
  });

  it("names what is wrong", () => {
    expect(() => multiply(f, [[1, 2]], [[1, 2]])).toThrow("a 1×2 matrix cannot be multiplied by a 1×2 matrix");
    expect(() => multiply(f, [[1]], [[null]])).toThrow("the right factor: row 1, column 1");
    expect(() => multiply(f, [[{ lower: f.one.lower, upper: f.zero.lower }]], [[1]])).toThrow("lower end is above");
    expect(() => multiply(f, [["i"]], [[1]])).toThrow("complex");
    expect(() => multiply([[1]], [[1]])).toThrow("expected an arithmetic");
  });
});

describe("solveMatrix", () => {
  it("solves in every arithmetic", () => {
    const [a, b] = [build(2, 2, (i, j) => 2 * i + j), [[1], [1]]];
    expect(solveMatrix(float64, a, b)).toEqual([[-1], [1]]);
    expect(isExactly(solveMatrix(f, a, b)[0][0], -1)).toBe(true);
    expect(q(solveMatrix(rational, [[3]], [[1]])[0][0]).eq(q("1/3"))).toBe(true);
    expect(f.contains(solveMatrix(c, [["3i"]], [[1]])[0][0].im, "-1/3")).toBe(true);
    expect(solveMatrix(f, [], [])).toEqual([]);
  });

  it("keeps the zeros of a triangular inverse, whatever the order of the rows", () => {
    const x = solveMatrix(f, unitLower.toReversed(), identity.toReversed());
    expect(everywhere(x, (entry, i, j) => (i < j ? f.isZero(entry) : hasBits(entry, 185)))).toBe(true);
  });

  it("keeps a real solution real", () => {
    expect(everywhere(solveMatrix(c, build(n, n, root), identity), (x) => f.isZero(x.im))).toBe(true);
  });

  it("loses nothing to the scales of rows and columns", () => {
    const a = build(n, n, (i, j) => f.mul(root(i, j), f.from(power(2, 200 * i - 130 * j))));
    expect(everywhere(solveMatrix(f, a, identity), (x) => hasBits(x, 170))).toBe(true);
    const diagonal = build(n, n, (i, j) => (i === j ? a[i][0] : 0));
    const side = build(n, 1, (i) => (i < 4 ? root(i, 0) : 0));
    expect(everywhere(solveMatrix(f, diagonal, side), (x) => hasBits(x, 190))).toBe(true);
  });

  it("loses about the condition number of Hilbert's matrix", () => {
    const x = solveMatrix(
      f,
      build(n, n, (i, j) => `1/${i + j + 1}`),
      identity,
    );
    expect(f.contains(x[0][0], n * n) && everywhere(x, (entry) => hasBits(entry, 70))).toBe(true);
  });

  it("bounds nothing of a matrix that may be singular", () => {
    for (const order of [3, n]) {
      const [a, b] = [build(order, order, (i, j) => `${i + j}/3`), build(order, 2, () => 1)];
      for (const field of [f, c]) expect(solveMatrix(field, a, b).flat().some(field.isFinite)).toBe(false);
      expect(() => solveMatrix(rational, a, b)).toThrow(ArithmeticError);
    }
  });

  it("names what is wrong", () => {
    expect(() => solveMatrix(f, [[1, 2]], [[1]])).toThrow("not square");
    expect(() => solveMatrix(f, [[1]], [[1], [2]])).toThrow("the right side has 2 rows, but the matrix has 1");
  });
});
