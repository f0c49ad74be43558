import { expect, it } from "vitest";
import { isResolved } from "../../src/guess/sparse/arnoldi.js";
import { bigFloat, eig } from "../../src/index.js";
import { SparsePencil } from "../../src/matrix/band/pencil.js";
import { denseForm } from "../../src/matrix/forms.js";
import { readSparse } from "../../src/matrix/read-sparse.js";
import { firstIndices } from "../../src/matrix/sparse.js";
import { claimOfMatrix } from "../../src/problems/dense/standard.js";
import { selectOfExact } from "../../src/problems/select/select.js";
import { Claim } from "../../src/proof/claim/claim.js";
import { claimOfCount } from "../../src/proof/pencil/forms.js";
import { readOptions } from "../../src/run/options.js";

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
  const whole = claimOfMatrix(denseForm(diagonal(1, 2, 3)), readOptions({}));
  const cutShort = () => new Claim({ ...whole, infinite: 0, groups: whole.groups.slice(1) });
  const result = selectOfExact(diagonal(1, 2, 3), diagonal(1, 1, 1), { index: [2, 2] }, readOptions({}), cutShort);
  expect(result.selection.isComplete).toBe(false);
  expect(result.eigenvalues.map(({ index }) => index)).toEqual([undefined, undefined]);
});

it("gives up on a Jordan block without a run in a slow arithmetic, and resolves one that is barely split", () => {
  const jordan = { order: 1001, entries: [...bidiagonal.entries, [0, 0, 1]] };
  // Each run reports each guess that it tries.
  let tries = 0;
  const result = eig(jordan, { select: { smallest: 1 }, limits: { order: 1000 }, onProgress: () => tries++ });
  expect([result.status, result.eigenvalues, tries <= 4]).toEqual(["limited", [], true]);
  const probe = (corner) => {
    const pencil = new SparsePencil(
      readSparse({ order: 12, entries: [...jordan.entries.filter(([, j]) => j < 12), [1, 0, corner]] }),
      undefined,
      firstIndices(12),
    );
    const field = bigFloat(208);
    return isResolved(pencil.load(field), 1, field.from(pencil.factor), -60);
  };
  expect([probe(0), probe("1e-40")]).toEqual([false, true]);
});

it("falls back on the sparse route where the whole spectrum of a pencil is given up", () => {
  const order = 240;
  const chain = (lower, centre, upper) => {
    const row = (i) => [
      [i, i, centre(i)],
      ...(i > 0
        ? [
            [i, i - 1, lower],
            [i - 1, i, upper],
          ]
        : []),
    ];
    return readSparse({ order, entries: Array.from({ length: order }, (_, i) => row(i)).flat() });
  };
  const asked = [];
  const givenUp = (a, b, { isOptional }) => (asked.push(isOptional), claimOfCount({ a, b, infinite: 0 }));
  const result = selectOfExact(
    chain(0.25, (i) => i + 1, -0.25),
    chain(0, () => 1, 0.125),
    { smallest: 1 },
    readOptions({}),
    givenUp,
  );
  expect([asked, result.status, result.eigenvalues.length]).toEqual([[true], "certified", 1]);
});
