import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distanceAtMost } from "../src/proof/solver-check/backward-error-up.js";
import { gaussian } from "../src/proof/solver-check/gaussian.js";
import { gridOf } from "../src/proof/solver-check/grid.js";
import { bestMatching } from "../src/proof/solver-check/matching.js";
import { greatestCosine, residualOf } from "../src/proof/solver-check/vectors.js";
import { fractionOfDyadic } from "../src/scalar/exact/dyadic.js";
import { dyadicOf, magnitude } from "../src/scalar/magnitude.js";
import { assess, matrices, testMatrix } from "../src/testing/index.js";
import { apply, build, dot, exactRows, identity, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { complexOf, fraction, matrixOf } from "./support/numbers.js";
import { KINDS, planted } from "./support/planted.js";

const sum = (list) => list.reduce((a, b) => a.add(b), z(0));
const squares = (list) => list.flat().reduce((total, x) => total.add(x.square()), q(0));
const trace = (a) => sum(a.map((row, i) => row[i]));
const squared = (x) => x.mul(x);
const exact = (bound) => q(fractionOfDyadic(dyadicOf(bound)));
const numbers = (count) => fc.array(complexOf(fraction, true), { minLength: count, maxLength: count });
const permutations = (list) =>
  list.length === 0 ? [[]] : list.flatMap((x, k) => permutations(list.toSpliced(k, 1)).map((rest) => [x, ...rest]));

describe.each(KINDS)("for %s matrices", (kind) => {
  const spectra = planted(kind, { crowded: true, jordan: true, least: 1, most: 4 });
  const precision = fc.constantFrom({ bits: 16 }, { bits: 53 }, { digits: 25 });

  it("the lower bound is never above a planted backward error, nor the upper below the trace's", () =>
    check(12, [spectra, numbers(16), fc.nat(90), precision], ({ matrix, values }, noise, depth, precision) => {
      const n = values.length;
      const size = matrix.flat().reduce((most, x) => (most.le(x.size()) ? x.size() : most), q(0));
      const e = build(n, n, (i, j) => noise[4 * i + j].scale(size.mul(power(2, -depth))));
      const moved = build(n, n, (i, j) => matrix[i][j].add(e[i][j]));
      const { verdict, backwardError, allowed } = assess(moved, values, { precision, balancing: depth % 2 === 0 });
      expect(squared(q(backwardError.lower)).le(squares(e))).toBe(true);
      expect(
        trace(e)
          .square()
          .le(squared(q(backwardError.upper)).mul(q(n))),
      ).toBe(true);
      if (squares(e).le(squared(q(allowed).div(q(2))))) expect(verdict).not.toBe("fail");
    }));

  it("the forward error holds that of the best matching, tightly", () =>
    check(5, [spectra, numbers(4), fc.nat(40)], ({ matrix, values }, noise, depth) => {
      const answer = values.map((x, k) => x.add(x.mul(noise[k]).scale(power(2, -depth)))).toReversed();
      const worst = (order) => order.map((x, k) => x.sub(answer[k]).square()).reduce((a, b) => (a.le(b) ? b : a));
      const best = permutations(values)
        .map(worst)
        .reduce((a, b) => (a.le(b) ? a : b));
      const { lower, upper } = assess(matrix, answer).forwardError.error;
      expect([squared(q(lower)).le(best), best.le(squared(q(upper)))]).toEqual([true, true]);
      if (best.num > 0n) expect(q(upper).le(q(lower).mul(q(1.1)))).toBe(true);
    }));
});

describe("on a grid of very few bits", () => {
  const matrix = matrixOf(true, { most: 3 }).filter((a) => a.length > 0);
  const bits = fc.integer({ min: 3, max: 12 });

  it("any witness gives a bound that the trace allows", () =>
    check(
      200,
      [matrix, numbers(3), bits, fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 9 })],
      (a, list, bits, entries) => {
        const n = a.length;
        // Shrinking both Q and the values would hide the error, if Q's defect were not counted.
        const values =
          entries[0] % 2 ? list.slice(0, n) : a.map((row, i) => row[i].scale(q(entries[0] ** 2).div(q(64))));
        const entry = (i, j) => (entries[0] % 2 ? entries[3 * i + j] : i === j ? entries[0] : 0);
        const columns = build(n, n, (i, j) => gaussian(entry(i, j) * 2 ** (bits - 3)));
        const bound = exact(distanceAtMost(gridOf(a, values, bits), { columns, order: [...values.keys()] }));
        expect(
          trace(a)
            .sub(sum(values))
            .square()
            .le(squared(bound).mul(q(n))),
        ).toBe(true);
      },
    ));

  it("a witness that repeats a value, or lacks a column, proves no small distance", () => {
    const grid = gridOf(
      [
        [z(1), z(0)],
        [z(0), z(1)],
      ],
      [z(1), z(5)],
      20,
    );
    const columns = build(2, 2, (i, j) => gaussian(i === j ? 2 ** 20 : 0));
    for (const witness of [
      { columns, order: [0, 0] },
      { columns: columns.slice(0, 1), order: [0] },
    ]) {
      expect(q(4).le(exact(distanceAtMost(grid, witness)))).toBe(true);
    }
  });

  it("the residual and the cosine are enclosed", () =>
    check(100, [matrix, numbers(7), bits], (a, list, bits) => {
      const [x, y] = [list.slice(1, 1 + a.length), list.slice(4, 4 + a.length)];
      fc.pre(squares(x).num > 0n && squares(y).num > 0n);
      const holds = ({ lower, upper }, square) => squared(exact(lower)).le(square) && square.le(squared(exact(upper)));
      const r = apply(a, x).map((entry, i) => entry.sub(list[0].mul(x[i])));
      const residual = residualOf(
        gridOf(
          a,
          x.map(() => list[0]),
          bits,
        ),
        0,
        x,
      );
      expect(holds(residual, squares(r).div(squares(x)))).toBe(true);
      expect(r.every((entry, i) => squared(exact(residual.inEveryScaling)).mul(x[i].square()).le(entry.square()))).toBe(
        true,
      );
      const product = dot(
        x.map((entry) => entry.conj()),
        y,
      );
      expect(holds(greatestCosine([x, y], bits), product.square().div(squares(x).mul(squares(y))))).toBe(true);
    }));
});

it("no matching has a smaller greatest cost", () =>
  check(100, [fc.integer({ min: 1, max: 5 }), fc.array(fc.nat(9), { minLength: 25 })], (n, costs) => {
    const worst = (columns) => Math.max(...columns.map((j, i) => costs[5 * i + j]));
    const found = bestMatching(build(n, n, (i, j) => magnitude(costs[5 * i + j])));
    expect(new Set(found).size).toBe(n);
    expect(worst(found)).toBe(Math.min(...permutations(found).map(worst)));
  }));

describe.each(["symmetric", "hermitian", "general", "complex"])("matrices of the kind %s", (kind) => {
  it.each(["float64", "float32", { digits: 40 }])("are exact at %j, and so are their spectra", (precision) =>
    check(25, [matrices(fc, { kind, precision, maxOrder: 5 })], ({ family, matrix, spectrum }) => {
      const a = exactRows(matrix);
      const parts = matrix.flat().flatMap((x) => (typeof x === "object" ? [x.re, x.im] : x));
      if (precision === "float32") expect(parts.map(Math.fround)).toEqual(parts);
      if (precision !== "float32") expect(squares(a).le(power(2, 2046))).toBe(true);
      if (kind === "symmetric" || kind === "hermitian") {
        expect(a.every((row, i) => row.every((x, j) => x.sub(a[j][i].conj()).within(q(0))))).toBe(true);
      }
      if (["planted", "repeated", "clustered", "defective"].includes(family)) expect(spectrum).toHaveLength(a.length);
      // The traces of the first n powers fix the spectrum.
      let [product, powers] = [identity(a.length), spectrum?.map(() => z(1))];
      for (let k = 0; spectrum && k < a.length; k++) {
        [product, powers] = [times(product, a), powers.map((x, j) => x.mul(z(spectrum[j])))];
        expect(trace(product).sub(sum(powers)).within(q(0))).toBe(true);
      }
    }),
  );
});

it("a defective matrix has a Jordan chain, and a repeated one has none", () =>
  check(
    60,
    [fc.nat(), fc.constantFrom("defective", "repeated"), fc.constantFrom("general", "complex")],
    (seed, family, kind) => {
      const { matrix, spectrum } = testMatrix(seed, { kind, families: [family], maxOrder: 5 });
      const distinct = [...new Map(spectrum.map((x) => [`${x.re} ${x.im}`, z(x)])).values()];
      const factors = distinct.map((x) => exactRows(matrix).map((row, i) => row.with(i, row[i].sub(x))));
      expect(distinct.length).toBeLessThan(matrix.length);
      expect(squares(factors.reduce(times)).num > 0n).toBe(family === "defective");
    },
  ));
