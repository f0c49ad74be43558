import { expect, expectTypeOf, it } from "vitest";
import { laplacian } from "../../examples/parts/bands.js";
import { eig, eigAsync, type PencilSpectrum } from "../../src/index.js";

it("eigAsync selects from a sparse pencil whose entries are any iterable", async () => {
  const a = laplacian(70);
  function* masses() {
    const entry: [number, number, string] = [0, 0, "1/3"];
    for (; entry[0] < 70; entry[0]++, entry[1]++) yield entry;
  }
  const options = () => ({ b: { order: 70, entries: masses() }, select: { smallest: 2 } });
  const result = await eigAsync({ order: 70, entries: new Set(a.entries) }, options());
  expect(JSON.stringify(result)).toBe(JSON.stringify(eig(a, options())));
  expect(result.eigenvalues.map(({ index }) => index)).toEqual([1, 2]);
  expectTypeOf(await eigAsync(laplacian(2), { b: laplacian(2) })).toEqualTypeOf<PencilSpectrum>();
  await expect(eigAsync({ order: 2, entries: [[0, 2, 1]] })).rejects.toThrow(/entry 1: the column/);
});
