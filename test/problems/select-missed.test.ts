import { describe, expect, it } from "vitest";
import { band } from "../../examples/parts/bands.js";
import { eig } from "../../src/index.js";
import { headlineOf } from "../../src/report/columns.js";

/** A damped chain of oscillators, in which mode k is cut loose and has the eigenvalues `modes[k]` = [re, ±im]. */
function dampedChain(order, modes, stiffness = 1) {
  const entries = [];
  for (let i = 0; i < order; i += 2) {
    const mode = modes[i / 2];
    entries.push([i, i + 1, 1]);
    if (mode) entries.push([i + 1, i, -(mode[0] ** 2 + mode[1] ** 2)], [i + 1, i + 1, 2 * mode[0]]);
    else {
      entries.push([i + 1, i, -2 * stiffness], [i + 1, i + 1, -0.5]);
      for (const j of [i - 2, i + 2]) if (j >= 0 && j < order && !modes[j / 2]) entries.push([i + 1, j, stiffness]);
    }
  }
  return { order, entries };
}

const valuesOf = ({ eigenvalues }) => eigenvalues.map(({ re, im }) => [Number(re), Number(im)]);
const pair = (re, im) => [
  [re, -im],
  [re, im],
];
const sparseOnly = { limits: { order: 200 } };

describe("a selection by real part", () => {
  it("takes the whole spectrum where that is affordable, and is then complete", () => {
    for (const select of [{ largest: 2 }, { interval: [0, 5] }]) {
      const result = eig(dampedChain(260, [[1, 50]]), { select, requireComplete: true });
      expect([result.status, result.selection, valuesOf(result)]).toEqual([
        "certified",
        { isComplete: true },
        pair(1, 50),
      ]);
    }
  });

  it("finds an unstable pair far from the real axis at a large order", () => {
    expect(valuesOf(eig(dampedChain(6000, [[1, 50]]), { select: { largest: 2 } }))).toEqual(pair(1, 50));
  });

  it("finds pairs that lie among the frequencies of the stable modes, and behind each other", () => {
    const a = dampedChain(
      400,
      [
        [1, 50],
        [2, 90],
        [0.5, 3],
      ],
      2500,
    );
    const found = (select) => valuesOf(eig(a, { select, ...sparseOnly }));
    expect(found({ largest: 2 })).toEqual(pair(2, 90));
    expect(found({ largest: 6 })).toEqual([...pair(0.5, 3), ...pair(1, 50), ...pair(2, 90)]);
    expect(found({ interval: [0.75, 1000] })).toEqual([...pair(1, 50), ...pair(2, 90)]);
  });

  it("holds only the input to a limit on the order", () => {
    expect(valuesOf(eig(dampedChain(300, [[1, 50]]), { select: { largest: 2 }, limits: { order: 5 } }))).toEqual(
      pair(1, 50),
    );
  });

  it("finds an eigenvalue of a complex matrix below the real axis", () => {
    const a = band(300, 1, (d, i) =>
      d === 0 ? (i === 90 ? "-1-50i" : "3+0.1i") : d > 0 ? 1 : i === 90 || i === 91 ? 0 : 1,
    );
    const [{ re, im }] = eig(a, { select: { smallest: 1 }, ...sparseOnly }).eigenvalues;
    expect([Math.round(Number(re)), Math.round(Number(im))]).toEqual([-1, -50]);
  });

  it.each([
    ["regular", (i) => (i % 20 ? 2 : -1 - i / 256)],
    ["singular", (i) => (i % 3 ? 2 : i % 2 ? 0 : -1 - i / 256)],
  ])("finds the negative buckling loads of a pencil with a %s B", (_, load) => {
    const [a, b] = [band(204, 1, (d) => (d ? -2 : 5)), band(204, 0, (_, i) => load(i))];
    const [whole, sparse] = [{}, sparseOnly].map((options) =>
      eig(a, { b, select: { smallest: 2 }, digits: 10, ...options }),
    );
    expect([whole.selection.isComplete, sparse.selection.isComplete, sparse.status]).toEqual([
      true,
      false,
      "certified",
    ]);
    expect(whole.eigenvalues.map((one) => one.toNumber() < -4)).toEqual([true, true]);
    expect(sparse.eigenvalues.map(String)).toEqual(whole.eigenvalues.map(String));
  });
});

describe("a selection that is not proved complete", () => {
  const run = (options) => eig(dampedChain(300, []), { select: { largest: 2 }, ...options });

  it("says so first, and is limited on request", () => {
    const [plain, strict] = [run(sparseOnly), run({ ...sparseOnly, requireComplete: true })];
    expect([plain.status, plain.selection.isComplete]).toEqual(["certified", false]);
    expect(headlineOf(plain)).toContain("not proved complete");
    expect(strict).toEqual({ ...plain, status: "limited", reason: "the selection is not proved complete" });
    expect(headlineOf(run({}))).toBe("Order 300, certified to 30 digits.");
  });

  it("keeps its narrow discs if the whole spectrum is cancelled", () => {
    const stop = new AbortController();
    const result = run({ signal: stop.signal, onProgress: ({ stage }) => stage === "guess" && stop.abort() });
    expect(stop.signal.aborted).toBe(true);
    expect([result.status, result.reason, result.selection.isComplete]).toEqual([
      "limited",
      "the computation was cancelled",
      false,
    ]);
    expect(result.eigenvalues.map(String)).toEqual(run(sparseOnly).eigenvalues.map(String));
  });
});
