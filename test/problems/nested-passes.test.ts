// The nested solver goes on from its last pass, and takes graded matrices with radii.
import { afterEach, expect, it, vi } from "vitest";
import { frank } from "../../src/apps/gallery/index.js";
import { Flattening } from "../../src/guess/nested/flattening.js";
import { NestedBlock } from "../../src/guess/nested/solver.js";
import { eig } from "../../src/index.js";
import { Tracker } from "../../src/proof/dense/tracker.js";
import { build, power, q } from "../support/exact.js";

afterEach(() => void vi.restoreAllMocks());

/** Frank's matrix with radii, so that it has no exact characteristic polynomial. */
const uncertainFrank = (n) => frank(n).map((row) => row.map((entry) => ({ value: `${entry}`, radius: "1e-200" })));

it("a later pass keeps every flattening, and only the last pass is proved", () => {
  const [passes, flattenings, used, proofs] = [
    vi.spyOn(NestedBlock.prototype, "refine"),
    vi.spyOn(Flattening.prototype, "pass"),
    vi.spyOn(Flattening.prototype, "solution"),
    vi.spyOn(Tracker.prototype, "claimByGershgorin"),
  ];
  const { status, eigenvalues } = eig(uncertainFrank(60));
  expect(status).toBe("certified");
  // The eigenvalues come in reciprocal pairs.
  eigenvalues.forEach(({ re }, k) =>
    expect(
      q(re)
        .mul(q(eigenvalues[59 - k].re))
        .sub(q(1))
        .abs()
        .le(power(10, -29)),
    ).toBe(true),
  );
  const { contexts } = passes.mock;
  expect(contexts.filter((block) => block === contexts[0]).length).toBeGreaterThan(1);
  expect(new Set(used.mock.contexts)).toEqual(new Set(flattenings.mock.contexts));
  // The first guess in float64 may have had a proof too.
  const start = passes.mock.invocationCallOrder[0];
  expect(proofs.mock.invocationCallOrder.filter((order) => order > start)).toHaveLength(1);
});

it("a pass that fell short gives its discs if the time then runs out", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const real = NestedBlock.prototype.refine;
  const passes = vi.spyOn(NestedBlock.prototype, "refine").mockImplementation(function (...args) {
    // The first pass starts after half of the budget, and the second after all of it.
    if (passes.mock.contexts[0] === this) now += 5500;
    real.apply(this, args);
  });
  const { reason, eigenvalues } = eig(uncertainFrank(60), { budget: { seconds: 10 } });
  expect(reason).toBe("the time budget ran out");
  expect(eigenvalues.length).toBeGreaterThan(10);
  const largest = eigenvalues.at(-1);
  expect(q(largest.radius).le(power(10, -3))).toBe(true);
  vi.restoreAllMocks();
  expect(largest.contains(eig(frank(60), { digits: 150 }).eigenvalues.at(-1).re)).toBe(true);
});

it("a graded matrix that is not normal is certified with radii", () => {
  // Lotkin's matrix. Its least eigenvalue is about 4e-59.
  const matrix = build(40, 40, (i, j) => (i === 0 ? "1" : `1/${i + j + 1}`));
  const exact = eig(matrix, { digits: 120 }).eigenvalues;
  const widened = matrix.map((row) => row.map((value) => ({ value, radius: "1e-88" })));
  const { status, eigenvalues } = eig(widened, { digits: 20 });
  expect(status).toBe("certified");
  expect(eigenvalues.map((disc, k) => disc.contains({ re: exact[k].re, im: exact[k].im }))).toEqual(
    Array(40).fill(true),
  );
});
