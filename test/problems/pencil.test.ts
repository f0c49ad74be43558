import { describe, expect, it } from "vitest";
import { diagonal, hilbert, jordan, tridiagonal } from "../../src/apps/gallery/index.js";
import { exactQuotient } from "../../src/exact/quotient.js";
import { eig, InputError } from "../../src/index.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { build, exactRows, near, power, q, times, z } from "../support/exact.js";

const unit = (n) => diagonal(new Array(n).fill(1));
const summary = ({ status, infinite, eigenvalues }) => [status, infinite, eigenvalues.map((disc) => disc.multiplicity)];

/** P·A·Q and P·B·Q, for dense factors of determinant one. */
function mixed(a, b) {
  const n = a.length;
  const lower = build(n, n, (i, j) => z(i === j ? 1 : i > j ? ((i + 2 * j) % 3) - 1 : 0));
  const upper = build(n, n, (i, j) => z(i === j ? 1 : i < j ? ((i * j) % 3) - 1 : 0));
  const [p, s] = [times(lower, upper), times(upper, lower)];
  return [a, b].map((m) => times(times(p, exactRows(m)), s));
}

function expectHolds(result, values) {
  expect(result.status).toBe("certified");
  expect(result.eigenvalues.map((disc, k) => disc.contains(values[k]))).toEqual(values.map(() => true));
}

describe("exact pencils", () => {
  it("a free chain with a massless node has a zero and an infinite eigenvalue", () => {
    const result = eig(
      [
        [1, -1, 0],
        [-1, 2, -1],
        [0, -1, 1],
      ],
      { b: diagonal([1, 0, 2]), vectors: true },
    );
    expectHolds(result, [0, "3/4"]);
    expect([result.infinite, result.eigenvalues[0].radius]).toEqual([1, "0"]);
    expect(result.eigenvalues[1].basis.columns[0].map(({ re }) => Number(re) * Math.sqrt(21))).toEqual(
      [4, 1, -2].map((x) => expect.closeTo(x, 12)),
    );
  });

  it("counts infinite eigenvalues of index six, where B has lost only one in rank", () => {
    const [a, b] = mixed(
      diagonal([2, -3, 1, 1, 1, 1, 1, 1]),
      build(8, 8, (i, j) => Number(i < 2 ? i === j : j === i + 1)),
    );
    const result = eig(a, { b, vectors: true });
    expectHolds(result, [-3, 2]);
    expect(result.infinite).toBe(6);
  });

  it("may have no finite eigenvalue, or none at all", () => {
    expect(summary(eig(unit(2), { b: jordan(2, 0) }))).toEqual(["certified", 2, []]);
    expect(summary(eig([], { b: [] }))).toEqual(["certified", 0, []]);
  });

  it("certifies a long Jordan block, and proves its multiplicity", () => {
    const [a, b] = mixed(jordan(8, "1/3"), unit(8));
    const result = eig(a, { b });
    expectHolds(result, ["1/3"]);
    expect(result.eigenvalues[0]).toMatchObject({ multiplicity: 8, isMultiplicityExact: true, isReal: true });
  });

  it("tells a huge eigenvalue from an infinite one, and a tiny one from zero", () => {
    const [a, b] = mixed(diagonal(["1e-400", 1, 1]), diagonal([1, 1, "1e-400"]));
    const result = eig(a, { b, vectors: true });
    expectHolds(result, ["1e-400", 1, "1e400"]);
    expect(result.infinite).toBe(0);
  });

  it("survives a B that Cholesky cannot factor in float64", () => {
    const { status, eigenvalues } = eig(unit(14), { b: hilbert(14) });
    const plain = eig(hilbert(14)).eigenvalues.toReversed();
    expect(status).toBe("certified");
    eigenvalues.forEach((disc, k) => {
      expect(disc.isReal && q(disc.re).mul(q(plain[k].re)).sub(q(1)).abs().le(power(10, -29))).toBe(true);
    });
  });

  it("a symmetric pencil that is not definite may have eigenvalues that are not real", () => {
    const result = eig(
      [
        [0, 1],
        [1, 0],
      ],
      { b: diagonal([1, -1]) },
    );
    expectHolds(result, ["-i", "i"]);
    expect(result.eigenvalues.some(({ isReal }) => isReal)).toBe(false);
  });

  it("repeated eigenvalues of a definite pencil are real, with real vectors", () => {
    const b = tridiagonal(14, 1, 4);
    const [disc] = eig(
      exactRows(b).map((row) => row.map((x) => x.scale(q("1/7")))),
      { b },
    ).eigenvalues;
    expect([disc.contains("1/7"), disc.multiplicity, disc.isReal]).toEqual([true, 14, true]);
  });

  it.each([0, 1])("B⁻¹A is exact, for an imaginary part of %i", (im) => {
    const [a, b] = mixed(hilbert(7), diagonal([1, 2, 3, { re: 4, im }, 5, 6, 7]));
    const c = exactQuotient(readMatrix(a), readMatrix(b));
    expect(
      near(
        times(
          b,
          build(7, 7, (i, j) => z(c.re[i + 7 * j], c.im?.[i + 7 * j] ?? 0)),
        ),
        a,
        q(0),
      ),
    ).toBe(true);
  });
});

describe("refusals and limits", () => {
  // The last has no null vector that A and B share, on either side.
  it.each([
    [[[0]], [[0]]],
    [
      [
        [1, 2],
        [2, 4],
      ],
      [
        [1, "i"],
        [2, "2i"],
      ],
    ],
    mixed(
      [
        [0, 1, 0],
        [0, 0, 0],
        [0, 0, 1],
      ],
      [
        [1, 0, 0],
        [0, 0, 1],
        [0, 0, 0],
      ],
    ),
  ])("a singular pencil is refused (%#)", (a, b) => {
    expect(() => eig(a, { b })).toThrow(InputError);
    expect(() => eig(a, { b })).toThrow("the pencil is singular");
  });

  it("B must have the order of A", () => expect(() => eig(unit(2), { b: unit(3) })).toThrow("b has order 3"));

  it("a spent budget claims nothing", () => {
    const result = eig(unit(2), { b: diagonal([1, 0]), budget: { seconds: 0 } });
    expect(result).toMatchObject({ status: "limited", infinite: 0, unplaced: 2, eigenvalues: [] });
  });

  it("a small budget of bits gives true discs", () => {
    const [a, b] = mixed(diagonal([1, 2, 3]), diagonal([3, 7, 11]));
    const { reason, eigenvalues } = eig(a, { b, digits: 100, budget: { bits: 80 } });
    expect(reason).toBe("the precision budget ran out");
    expect(["3/11", "2/7", "1/3"].map((x, k) => eigenvalues[k].contains(x))).toEqual([true, true, true]);
  });
});

describe("uncertain pencils", () => {
  it("a radius in B counts |λ| times", () => {
    const [disc] = eig([[6]], { b: [["2±0.001"]] }).eigenvalues;
    expect([disc.contains("6/1.999"), disc.contains("6/2.001"), Number(disc.radius) < 0.0018]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it("an exact zero row of B is an infinite eigenvalue of every member, and an uncertain one is not", () => {
    const a = [
      ["2±0.001", 1],
      [1, 3],
    ];
    expect(eig(a, { b: diagonal([1, 0]) })).not.toHaveProperty("unplaced");
    const result = eig(a, {
      b: [
        [1, 0],
        [0, "0±1e-6"],
      ],
    });
    expect(result).toMatchObject({ status: "limited", infinite: 0, unplaced: 1 });
    expect(result.eigenvalues.map((disc) => disc.contains("5/3"))).toEqual([true]);
  });

  it.each(["1e-9", "1e-3", "1e40"])(
    "a radius in B counts |λ| times at λ = %s, also if A and B are singular",
    (value) => {
      const b = diagonal([1, 1, 1, 0]).map((row, i) => (i === 1 ? [0, "1±1e-6", 0, 0] : row));
      const { eigenvalues } = eig(diagonal([0, value, 1, 1]), { b });
      const disc = eigenvalues.find((found) => found.contains(value));
      expect(["0.999999", "1.000001"].every((end) => disc.contains(`${value}/${end}`))).toBe(true);
      expect(Number(disc.radius)).toBeLessThan(2e-6 * Number(value));
    },
  );

  it.each([1e-30, 1, 1e30])("wide radii in a singular B are covered when A is singular too, at scale %d", (scale) => {
    const b = [
      [1, 0, 0],
      [0, "1±0.25", 0],
      [0, 0, 0],
    ];
    const { eigenvalues, infinite } = eig(diagonal([0, scale, scale]), { b });
    const ends = [0.75, 1.25].map((end) => q(scale).div(q(end)));
    expect([infinite, eigenvalues.length]).toEqual([1, 2]);
    expect(ends.every((end) => eigenvalues[1].contains(end.toString()))).toBe(true);
  });

  it("an exact zero column counts as a zero row does", () => {
    const regular = [
      [2, 1],
      [1, 3],
    ];
    const singular = [
      ["1±1e-9", 0],
      ["1±1e-9", 0],
    ];
    expect(summary(eig(regular, { b: singular }))).toEqual(["limited", 1, [1]]);
    expect(eig(singular, { b: regular }).eigenvalues[0]).toMatchObject({ re: "0", radius: "0" });
  });

  it("the pattern of zeros gives index three for a constrained system with uncertain masses", () => {
    // Two masses on springs, in positions, velocities and the force that holds them together.
    const a = [
      [0, 0, 1, 0, 0],
      [0, 0, 0, 1, 0],
      [-2, 1, 0, 0, 1],
      [1, -2, 0, 0, -1],
      [1, -1, 0, 0, 0],
    ];
    const b = diagonal([1, 1, 0, 0, 0]).map((row, i) => row.map((x, j) => (i === j && i >> 1 === 1 ? "1±1e-6" : x)));
    const result = eig(a, { b });
    expect([...summary(result), result.unplaced]).toEqual(["limited", 3, [1, 1], undefined]);
    expect(result.eigenvalues.map((disc, k) => disc.contains(["-1i", "1i"][k]))).toEqual([true, true]);
  });

  it("claims nothing if a member may be singular", () => {
    expect(eig([["1±2"]], { b: [[0]] })).toMatchObject({ status: "limited", infinite: 0, unplaced: 1 });
    expect(eig([["3±2"]], { b: [[0]] })).toMatchObject({ status: "certified", infinite: 1 });
  });
});
