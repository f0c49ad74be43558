import { describe, expect, it } from "vitest";
import { hasZeros } from "../../src/exact/zero-eigenvalues.js";
import { eig } from "../../src/index.js";
import { readMatrix } from "../../src/matrix/read-exact.js";

describe("an interval whose middle is a nearly defective eigenvalue", () => {
  it.each([1, 2])("lists its neighbours too, with the coupling %ie-45/3", (t) => {
    // Beyond the order 1000, no dense solve can step in.
    const order = 1001;
    const unit = 10n ** 45n;
    const entries: [number, number, string | number][] = [
      [3, 3, 4],
      [4, 3, `${-t}/${3n * unit}`],
      [4, 4, `${4n * unit + 1n}/${unit}`],
    ];
    for (let i = 0; i < order; i++) if (i < 3 || i > 4) entries.push([i, i, i < 3 ? i + 1 : i]);
    const { status, eigenvalues } = eig({ order, entries }, { select: { interval: [2.5, 5.5] }, digits: 10 });
    expect(status).toBe("certified");
    expect(eigenvalues.map(({ re, multiplicity }) => [re, multiplicity])).toEqual([
      ["3", 1],
      ["4", 2],
      ["5", 1],
    ]);
  });
});

describe("the zeros of a matrix with a small common scale", () => {
  it("are counted as those of the matrix itself", () => {
    const rows = [
      ["1e-400", "-1e-400", 0],
      ["1e-400", "-1e-400", 0],
      ["3e-700", 0, "7e-300"],
    ];
    expect([1, 2, 3].map((count) => hasZeros(readMatrix(rows), count))).toEqual(["yes", "yes", "no"]);
  });
});
