import { expect, it } from "vitest";
import { eig } from "../../src/index.js";
import { readSparse } from "../../src/matrix/sparse.js";
import { readOptions } from "../../src/spectrum/options.js";
import { selectOfExact } from "../../src/spectrum/select/select.js";

/** Eigenvalues 0 to 1000, of too great an order for the dense route. */
const bidiagonal = {
  order: 1001,
  entries: Array.from({ length: 1001 }, (_, i) => [
    [i, i, i],
    [Math.max(0, i - 1), i, Math.min(i, 1)],
  ]).flat(),
};

it.each([
  [{ interval: [2.5, 3.5] }, [3]],
  [{ interval: ["-1e400", 1.5] }, [0, 1]],
  [{ interval: ["1e30", "1e400"] }, []],
  [{ near: "1e20" }, [1000]],
  [{ near: "-1e400" }, [0]],
])("a matrix that is not Hermitian answers %j", (select, values) => {
  const { status, eigenvalues } = eig(bidiagonal, { select, digits: 20 });
  expect([status, eigenvalues.map((value) => value.toNumber())]).toEqual(["certified", values]);
});

it("gives no index to the discs of a spectrum that lacks some", () => {
  const diagonal = (...values) => readSparse({ order: 3, entries: values.map((value, i) => [i, i, value]) });
  const [, ...eigenvalues] = eig([
    [1, 0, 0],
    [0, 2, 0],
    [0, 0, 3],
  ]).eigenvalues;
  const cutShort = () => ({ order: 3, digits: 30, status: "limited", infinite: 0, unplaced: 1, eigenvalues });
  const result = selectOfExact(diagonal(1, 2, 3), diagonal(1, 1, 1), { index: [2, 2] }, readOptions({}), cutShort);
  expect(result.selection.complete).toBe(false);
  expect(result.eigenvalues.map(({ index }) => index)).toEqual([undefined, undefined]);
});
