// The paths of the nested solver that small matrices do not take: deflation, later passes, and large or band blocks.
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { BandFactor } from "../src/guess/nested/band-factor.js";
import { Decoupling } from "../src/guess/nested/decouple.js";
import { Deflation } from "../src/guess/nested/deflation.js";
import { Flattening } from "../src/guess/nested/flattening.js";
import { NestedBlock } from "../src/guess/nested/solver.js";
import { eig } from "../src/index.js";
import { heap, scoped } from "../src/kernel/heap.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { mapParts } from "../src/matrix/parts.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { factsOf, KnowledgeOfFacts } from "../src/problems/dense/facts.js";
import { DenseJob } from "../src/problems/dense/job.js";
import { nestedRoute } from "../src/problems/dense/nested-route.js";
import { scaledFor } from "../src/problems/dense/search.js";
import { printWithBases } from "../src/problems/measure.js";
import { isPrinted } from "../src/proof/claim/print.js";
import { spectrumOf } from "../src/proof/result/spectrum.js";
import { bitsWanted, readOptions } from "../src/run/options.js";
import { expectTrue } from "../test/support/claims.js";
import { build, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { plantedGraded } from "./support/graded-general.js";

afterEach(() => void vi.restoreAllMocks());

/** The nested route alone, which gets no roots of the characteristic polynomial. The result may be undefined. */
function byNestedRoute(matrix, options) {
  const exact = readMatrix(matrix);
  const request = readOptions(options);
  const knowledge = new KnowledgeOfFacts(factsOf(exact, request.budget));
  const job = new DenseJob(request, bitsWanted(request.digits, exact.order), {
    values: [],
    hasZeros: (count) => knowledge.hasZeros(count),
    callersClaim: (claim) => knowledge.callersClaim(claim),
  });
  job.driver.follow(() => nestedRoute(job, scaledFor(exact, job.bits)));
  const claim = job.finish()?.claim;
  const printed = claim && (isPrinted(claim) ? claim : printWithBases(claim, request));
  return printed && spectrumOf(printed, request, { reason: "" });
}

function expectSolved(result, values, left) {
  expectTrue(result, values, { left });
  expect(result.status).toBe("certified");
}

/** Adds a small integer to some entries of one plane. */
function damaged(x: Fixed, { plane, every }) {
  const k = Math.min(x.top + plane, x.bottom);
  for (let i = 0; x.limbs > 0 && i < x.rows * x.cols; i += every) {
    const limb = heap[x.plane(k) + i];
    heap[x.plane(k) + i] = limb - (Math.sign(limb) || 1) * (1 + (i % 5));
  }
  return x;
}
const damage = fc.record({ plane: fc.integer({ min: 0, max: 8 }), every: fc.constantFrom(1, 7, 1000) });

/** Passes each result of a method through `change`. */
function corrupt(prototype, name, change) {
  const real = prototype[name];
  return vi.spyOn(prototype, name).mockImplementation(function (...args) {
    return change(real.apply(this, args));
  });
}

const damagedBlock = (block, how) => () => mapParts(block(), (part: Fixed) => damaged(part, how));
const CORRUPTIONS = {
  deflation: (how) => corrupt(Deflation.prototype, "refine", (all) => all?.map((block) => damagedBlock(block, how))),
  decoupling: (how) => corrupt(Decoupling.prototype, "refine", (all) => all?.map((block) => damagedBlock(block, how))),
  flattening: (how) => corrupt(Flattening.prototype, "pass", (block) => damagedBlock(block, how)),
  vectors: (how) => corrupt(NestedBlock.prototype, "solution", (old) => ({ ...old, x: () => damaged(old.x(), how) })),
  inverse: (how) =>
    corrupt(NestedBlock.prototype, "solution", (old) => ({
      ...old,
      y: (spare) => damagedBlock(() => old.y(spare), how)(),
    })),
};
const corruption = fc.constantFrom(...Object.keys(CORRUPTIONS));

describe.each(["real", "complex"])("%s graded spectra", (kind) => {
  it("are certified by deflation, over several passes", () => {
    const deflations = vi.spyOn(Deflation, "of");
    const refinements = vi.spyOn(Deflation.prototype, "refine");
    check(4, [plantedGraded(kind), fc.integer({ min: 1, max: 50 }), fc.boolean()], (planted, digits, vectors) => {
      expectSolved(byNestedRoute(planted.matrix, { digits, vectors }), planted.values, planted.left);
    });
    expect(deflations.mock.calls.length).toBeGreaterThan(0);
    // A later pass refines the deflations that it finds.
    expect(refinements.mock.calls.length).toBeGreaterThan(deflations.mock.calls.length);
  });

  it("are true at any budget of bits", () => {
    check(4, [plantedGraded(kind), fc.integer({ min: 1, max: 450 })], ({ matrix, values, left }, bits) => {
      expectTrue(byNestedRoute(matrix, { vectors: true, budget: { bits } }), values, { left });
    });
  });

  it("are true whatever is damaged", () => {
    check(8, [plantedGraded(kind), corruption, damage], ({ matrix, values, left }, name, how) => {
      CORRUPTIONS[name](how);
      const result = byNestedRoute(matrix, { digits: 10, vectors: true, budget: { bits: 480 } });
      vi.restoreAllMocks();
      if (result) expectTrue(result, values, { left });
    });
  });
});

/** The number of eigenvalues below x of a symmetric tridiagonal matrix of integers, by Sturm's sequence. */
function countBelow({ diagonal, beside }, { num, den }) {
  let [older, old, count] = [0n, 1n, 0];
  diagonal.forEach((entry, k) => {
    const next = (entry * den - num) * old - (k > 0 ? (beside[k - 1] * den) ** 2n * older : 0n);
    expect(next).not.toBe(0n);
    if (next < 0n !== old < 0n) count++;
    [older, old] = [old, next];
  });
  return count;
}

/** Copies of one tridiagonal matrix, joined by ones where its own entries are about 2^places. */
const glued = fc
  .record({
    block: fc.array(fc.tuple(fc.bigInt({ min: -9n, max: 9n }), fc.bigInt({ min: 1n, max: 3n })), {
      minLength: 5,
      maxLength: 12,
    }),
    order: fc.constantFrom(60, 170),
    places: fc.bigInt({ min: 45n, max: 90n }),
    isComplex: fc.boolean(),
  })
  .map(({ block, order, places, isComplex }) => {
    const cells = build(1, order, (_, k) => block[k % block.length])[0];
    const diagonal = cells.map(([entry]) => entry << places);
    const beside = cells.map(([, entry], k) => ((k + 1) % block.length === 0 ? 1n : entry << places));
    // Multiplying an entry by i, and its mirror by −i, is a unitary similarity.
    const offDiagonal = (k, sign) => (isComplex && k % 3 === 0 ? { re: 0, im: sign * beside[k] } : beside[k]);
    const matrix = build(order, order, (i, j) =>
      i === j ? diagonal[i] : Math.abs(i - j) === 1 ? offDiagonal(Math.min(i, j), BigInt(j - i)) : 0,
    );
    return { matrix, diagonal, beside };
  });

/** Holds about eight of the discs against Sturm's counts. */
function expectCounts({ eigenvalues }, planted) {
  let below = 0;
  eigenvalues.forEach(({ re, radius, multiplicity }, k) => {
    if (k % Math.ceil(eigenvalues.length / 8) === 0 && q(radius).num > 0n) {
      const counts = [q(re).sub(q(radius)), q(re).add(q(radius))].map((x) => countBelow(planted, x));
      expect(counts).toEqual([below, below + multiplicity]);
    }
    below += multiplicity;
  });
  expect(below).toBe(planted.diagonal.length);
}

describe("tridiagonal matrices with tight clusters", () => {
  it("are certified", () => {
    const products = vi.spyOn(BandFactor.prototype, "addProduct");
    check(4, [glued, fc.integer({ min: 25, max: 40 })], (planted, digits) => {
      const result = eig(planted.matrix, { digits });
      expect(result.status).toBe("certified");
      expectCounts(result, planted);
    });
    expect(products).toHaveBeenCalled();
  });

  it("are true whatever is damaged", () => {
    const small = glued.filter(({ diagonal }) => diagonal.length < 100);
    check(5, [small, fc.constantFrom("decoupling", "vectors"), damage], (planted, name, how) => {
      CORRUPTIONS[name](how);
      const result = byNestedRoute(planted.matrix, { digits: 25, budget: { bits: 160 } });
      vi.restoreAllMocks();
      if (result) expectCounts(result, planted);
    });
  });
});

it("a band factor multiplies exactly", () => {
  const integers = fc.array(fc.bigInt({ min: -(2n ** 60n), max: 2n ** 60n }), { minLength: 7, maxLength: 23 });
  check(10, [integers, fc.nat({ max: 2 }), fc.constantFrom(1, -1)], (list, reach, sign) => {
    const n = 83;
    const left = (i, j) => (Math.abs(i - j) <= reach ? list[(3 * i + 5 * j) % list.length] : 0n);
    const right = (i, j) => list[(i + j * j) % list.length];
    scoped(() => {
      const c = Fixed.zeros(n, 3, -1, 6, 23);
      const factor = BandFactor.of(Fixed.zeros(n, n, 0, 3, 23).fill(left));
      factor.addProduct(c, sign, Fixed.zeros(n, 3, 0, 3, 23).fill(right));
      const expected = (i, j) =>
        build(1, n, (_, k) => BigInt(sign) * left(i, k) * right(k, j))[0].reduce((a, b) => a + b);
      expect(build(n, 3, (i, j) => c.get(i, j).mantissa)).toEqual(build(n, 3, expected));
      expect(
        BandFactor.of(Fixed.zeros(n, n, 0, 3, 23).fill((i, j) => left(i, j) + BigInt(i === n - 1))),
      ).toBeUndefined();
    });
  });
});

it("a dense Hermitian matrix with planted clusters is certified, as far as the digits part them", () => {
  const n = 128;
  const places = fc.array(fc.bigInt({ min: 0n, max: 70n }), { minLength: 3, maxLength: 3 });
  check(2, [places, fc.integer({ min: 15, max: 45 })], (depths, digits) => {
    const values = build(1, n, (_, k) => (BigInt(1 + (k >> 2)) << 120n) + (k % 4 ? BigInt(k) << depths[k % 3] : 0n))[0];
    // The reflector I − 2·1·1ᵀ/n has short dyadic entries.
    const total = values.reduce((a, b) => a + b);
    const entry = (i, j) => (i === j ? 4096n * values[i] : 0n) - 64n * (values[i] + values[j]) + total;
    expectSolved(
      eig(build(n, n, entry), { digits }),
      values.map((value) => z(4096n * value)),
      undefined,
    );
  });
});
