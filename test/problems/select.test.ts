import { describe, expect, it } from "vitest";
import { band, grid, laplacian } from "../../examples/parts/bands.js";
import { eig, InputError } from "../../src/index.js";
import { q, z } from "../support/exact.js";

const N = 1001;
/** These limits leave a selection no dense route to fall back on. */
const limits = { order: N - 1 };
const sine = (k, n) => 4 * Math.sin((k * Math.PI) / n) ** 2;
const places = ({ eigenvalues }) => eigenvalues.map(({ index, multiplicity }) => [index, multiplicity]);

function select(matrix, selection, options = {}) {
  const result = eig(matrix, { select: selection, limits, ...options });
  expect([result.status, result.reason, result.selection.isComplete]).toEqual(["certified", undefined, true]);
  return result;
}

/** Requires a printed basis to be near eigenvectors: with it, Ax − λx can only be so large. */
function expectVectors({ entries, order }, { eigenvalues }) {
  for (const value of eigenvalues) {
    expect(value.basis.columns).toHaveLength(value.multiplicity);
    for (const x of value.basis.columns) {
      for (const row of [0, 17, order - 1]) {
        const image = entries.filter(([i]) => i === row).reduce((sum, [, j, a]) => sum.add(z(a).mul(z(x[j]))), z(0));
        expect(image.sub(z(value).mul(z(x[row]))).within(q(value.basis.radius).add(q(value.radius)).mul(q(8)))).toBe(
          true,
        );
      }
    }
  }
}

describe("a Hermitian selection", () => {
  it("finds exact interior values with their indices, also on the ends of an interval", () => {
    const [one] = select(laplacian(N), { index: [334, 334] }, { digits: 100 }).eigenvalues;
    expect([one.contains(1), one.contains(`1.${"0".repeat(99)}1`)]).toEqual([true, false]);
    expect(places(select(laplacian(N), { interval: [2, 2] }))).toEqual([[501, 1]]);
    expect(places(select(laplacian(N), { interval: ["2.00000000000000000001", "2.001"] }))).toEqual([]);
    expect(places(select(laplacian(N), { interval: [5, "1e400"] }))).toEqual([]);
    expect(places(select(laplacian(N), { near: "2+3i", count: 2 }))).toEqual([
      [500, 1],
      [501, 1],
      [502, 1],
    ]);
    expect(places(select(laplacian(N), { largest: 2 }, { digits: 1 }))).toEqual([
      [1000, 1],
      [1001, 1],
    ]);
  });

  it("proves a graph's zero, and never splits a double eigenvalue", () => {
    const ring = laplacian(N, true);
    const result = select(ring, { smallest: 2 }, { vectors: true });
    expect(places(result)).toEqual([
      [1, 1],
      [2, 2],
    ]);
    expect(result.eigenvalues[0]).toMatchObject({ re: "0", radius: "0" });
    expect(result.eigenvalues[1].toNumber() / sine(1, N)).toBeCloseTo(1, 13);
    expectVectors(ring, result);
  });

  it("tells a tiny eigenvalue from zero, and close ones from each other", () => {
    const path = band(N, 1, (d, i) => (d ? -1 : i === 0 ? `1.${"0".repeat(149)}1001` : i === N - 1 ? 1 : 2));
    expect(`${select(path, { smallest: 1 }).eigenvalues[0]}`).toMatch(/^1\.0{29}e-153$/);
    const wilkinson = band(N, 1, (d, i) => (d ? 1 : Math.abs(i - 500)));
    expect(places(select(wilkinson, { index: [30, 31] }))).toEqual([
      [30, 1],
      [31, 1],
    ]);
  });

  it("takes a beam, whose lowest eigenvalues float64 cannot see", () => {
    const n = 6000;
    const beam = band(n, 2, (d, i) => [i % (n - 1) === 0 ? 5 : 6, -4, 1][Math.abs(d)]);
    expect(select(beam, { smallest: 1 }).eigenvalues[0].toNumber() / sine(0.5, n + 1) ** 2).toBeCloseTo(1, 13);
  });

  it("takes a mass matrix, and high multiplicities", () => {
    const mass = band(N, 1, (d) => (d ? "1/6" : "2/3"));
    expect(select(laplacian(N), { index: [501, 501] }, { b: mass }).eigenvalues[0].contains(3)).toBe(true);
    expect(places(select(grid(12, 12), { near: 4 }))).toEqual([[67, 12]]);
    const leaves = Array.from({ length: N - 1 }, (_, k) => [
      [k + 1, k + 1, 1],
      [0, 0, 1],
      [0, k + 1, -1],
      [k + 1, 0, -1],
    ]);
    const star = select({ order: N, entries: leaves.flat() }, { smallest: 2 });
    expect([places(star), star.eigenvalues[1].contains(1)]).toEqual([
      [
        [1, 1],
        [2, N - 2],
      ],
      true,
    ]);
    expect(select({ order: N, entries: [] }, { largest: 1 }).eigenvalues).toMatchObject([
      { radius: "0", multiplicity: N },
    ]);
  });

  it("says when the budget or the limits end it", () => {
    expect(eig(laplacian(N), { select: { smallest: 1 }, signal: AbortSignal.abort() })).toMatchObject({
      status: "limited",
      reason: "the computation was cancelled",
      eigenvalues: [],
      selection: { isComplete: false },
    });
    const n = 30_000;
    const links = Array.from({ length: n }, (_, i) =>
      [7, 1013, 4099].flatMap((a) => [
        [i, (a * i + 1) % n, 1],
        [(a * i + 1) % n, i, 1],
      ]),
    );
    expect(eig({ order: n, entries: links.flat() }, { select: { smallest: 1 } }).reason).toMatch(
      /would not fit the limits/,
    );
  });
});

describe("a selection from another matrix", () => {
  it("is complete for convection, with vectors", () => {
    const matrix = band(N, 1, (d) => ["-1.21", 2, -1][d + 1]);
    const result = select(matrix, { near: 2 }, { vectors: true });
    expect(result.eigenvalues.map((value) => [value.contains(2), value.isReal, value.index])).toEqual([
      [true, true, undefined],
    ]);
    expectVectors(matrix, result);
    expect(select(matrix, { smallest: 1 }).eigenvalues[0].toNumber()).toBeCloseTo(
      2 - 2.2 * Math.cos(Math.PI / (N + 1)),
      14,
    );
  });

  it("keeps a conjugate pair together, beside an exact zero", () => {
    const { eigenvalues } = select(
      band(N, 1, (d) => ["-1.5", 2, "-0.5"][d + 1], true),
      { near: 0, count: 2 },
    );
    expect(eigenvalues.map((value) => Math.sign(value.toNumber("im")))).toEqual([0, -1, 1]);
    expect(eigenvalues[0].radius).toBe("0");
    expect(eigenvalues[2].toNumber("im")).toBeCloseTo(Math.sin((2 * Math.PI) / N), 15);
  });
});

it.each([
  [{}, /exactly one/],
  [{ smallest: 1, largest: 1 }, /exactly one/],
  [{ lowest: 1 }, /no option "lowest"/],
  [{ index: [0, 1] }, /first index/],
  [{ index: [1, 1] }, /Hermitian.*row 1, column 2/],
  [{ interval: [2, 1] }, /above its upper/],
  [{ smallest: 3 }, /from 1 to 2/],
  [{ smallest: 1, count: 1 }, /near only/],
])("refuses the selection %j", (selection, message) => {
  expect(() =>
    eig(
      [
        [1, 2],
        [0, 3],
      ],
      { select: selection },
    ),
  ).toThrow(message);
});

it("names a bad entry of a sparse matrix", () => {
  const read = () =>
    eig(
      {
        order: 2,
        entries: [
          [0, 0, 1],
          [2, 0, 1],
        ],
      },
      { select: { smallest: 1 } },
    );
  expect(read).toThrow(InputError);
  expect(read).toThrow(/entry 2: the row/);
});
