import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eig } from "../src/index.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { factsOf, KnowledgeOfFacts } from "../src/problems/dense/facts.js";
import { DenseJob } from "../src/problems/dense/job.js";
import { followMatrixRoutes, scaledFor } from "../src/problems/dense/search.js";
import { basisFormat } from "../src/problems/measure.js";
import { printClaim, withBases } from "../src/proof/claim/print.js";
import { spectrumOf } from "../src/proof/result/spectrum.js";
import { bitsWanted, readOptions } from "../src/run/options.js";
import { expectCertified, expectTrue } from "../test/support/claims.js";
import { adjoint, norm, power, q, times } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { plantedJordan } from "./support/jordan.js";

const digits = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 5, max: 60 }));
const heldBy = (disc, values) => values.flatMap((value, k) => (disc.contains(value) ? [k] : []));

/** The left bases, as the right ones of the conjugate discs. */
function adjointResult(result) {
  const eigenvalues = JSON.parse(JSON.stringify(result.eigenvalues))
    .map((disc) => ({ ...disc, im: `${q(disc.im).neg()}`, basis: disc.leftBasis }))
    .sort((a, b) => (q(a.re).eq(q(b.re)) ? (q(a.im).le(q(b.im)) ? -1 : 1) : q(a.re).le(q(b.re)) ? -1 : 1));
  return { ...result, eigenvalues };
}

describe.each(["real", "complex"])("%s Jordan structures, clusters and scalings", (kind) => {
  const few = plantedJordan(kind, { blocks: 3, longest: kind === "real" ? 2 : 3 });

  it("are certified, and a multiplicity is exact just when the eigenvalues are equal", () => {
    check(25, [plantedJordan(kind), digits, fc.boolean()], ({ matrix, values, left }, digits, vectors) => {
      const result = eig(matrix, { digits, vectors, exactMultiplicities: true });
      expectCertified(result, values, { left });
      for (const disc of result.eigenvalues) {
        const [first, ...others] = heldBy(disc, values).map((k) => values[k]);
        expect(disc.isMultiplicityExact).toBe(others.every((value) => value.sub(first).within(q(0))));
      }
    });
  });

  it("have proved left bases and condition numbers", () => {
    check(10, [few, digits], ({ matrix, values, right, left }, digits) => {
      const result = eig(matrix, { digits, leftVectors: true, condition: true });
      const conjugates = values.map((value) => value.conj());
      expectCertified(adjointResult(result), conjugates, { left: adjoint(right) });
      for (const disc of result.eigenvalues) {
        const held = heldBy(disc, values);
        const projector = times(
          right.map((row) => held.map((k) => row[k])),
          held.map((k) => left[k]),
        );
        const square = projector.flat().reduce((sum, entry) => sum.add(entry.square()), q(1 - held.length));
        const [value, radius] = [q(disc.condition.value), q(disc.condition.radius)];
        const [low, high] = [value.sub(radius), value.add(radius)];
        expect(low.mul(low).le(square) && square.le(high.mul(high))).toBe(true);
        expect(radius.le(value.mul(power(10, -digits)))).toBe(true);
      }
    });
  });

  it("are true at any budget of bits", () => {
    check(15, [few, fc.integer({ min: 1, max: 400 })], ({ matrix, values, left }, bits) => {
      const result = eig(matrix, { digits: 40, vectors: true, budget: { bits } });
      expectTrue(result, values, { left });
      expect([undefined, "the precision budget ran out"]).toContain(result.reason);
    });
  });

  it("are true whenever the signal comes", () => {
    check(15, [few, fc.nat({ max: 300 })], ({ matrix, values, left }, patience) => {
      let looks = 0;
      const signal = {
        get aborted() {
          return looks++ >= patience;
        },
      };
      const result = eig(matrix, { vectors: true, signal });
      expectTrue(result, values, { left });
      expect([undefined, "the computation was cancelled"]).toContain(result.reason);
    });
  });

  it("are solved with no help from exact roots, with each vector within its bound of the subspace", () => {
    check(12, [few, fc.integer({ min: 1, max: 25 })], ({ matrix, values, left }, digits) => {
      const exact = readMatrix(matrix);
      const request = readOptions({ digits });
      const seen = [];
      // With `inspect`, the routes get no roots of the characteristic polynomial.
      const knowledge = new KnowledgeOfFacts(factsOf(exact, request.budget));
      const callersClaim = (claim) => (
        seen.push(withBases(printClaim(claim, request), basisFormat(request))),
        knowledge.callersClaim(claim)
      );
      const watched = Object.assign(new KnowledgeOfFacts(knowledge.facts), { callersClaim });
      const job = new DenseJob(request, bitsWanted(digits, exact.order), watched, () => {});
      followMatrixRoutes(job, scaledFor(exact, job.bits));
      const contents = { ...request, vectors: true };
      for (const claim of seen) expectTrue(spectrumOf(claim, contents, { reason: "" }), values, { left });
      const isSolved = job.driver.isDone;
      expect(isSolved || matrix.length === 1 || norm(matrix).num === 0n).toBe(true);
    });
  });
});
