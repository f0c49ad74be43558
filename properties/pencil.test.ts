import fc from "fast-check";
import { expect, it } from "vitest";
import { bigFloat, complex, eig } from "../src/index.js";
import { scoped } from "../src/kernel/heap.js";
import { BALL_WIDTH } from "../src/matrix/long/ball.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { ScaledPencil } from "../src/matrix/scaled-pencil.js";
import { identitySimilarity } from "../src/matrix/scaled-problem.js";
import { claimByReduction } from "../src/problems/pencil/reduction.js";
import { clustersOf } from "../src/proof/entrywise/near-diagonal.js";
import { similarMatrix } from "../src/proof/entrywise/similar.js";
import { groupsOfClusters } from "../src/proof/entrywise/vectors.js";
import { spectrumOf } from "../src/proof/result/spectrum.js";
import { readOptions } from "../src/run/options.js";
import { dyadicOf } from "../src/scalar/magnitude.js";
import { adjoint, dot, norm, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { expectTrueOfPencil, intervalsAround, isShort, plantedPencil } from "./support/pencils.js";
import { planted } from "./support/planted.js";

const kinds = fc.constantFrom("real", "complex");
const hard = kinds.chain((kind) => plantedPencil(kind, { crowded: true, jordan: true }));

it("an exact pencil is certified, with its infinite eigenvalues of any index", () => {
  check(25, [hard, fc.constantFrom(3, 30), fc.boolean()], ({ a, b, values, infinite, left }, digits, vectors) => {
    const result = eig(a, { b, digits, vectors });
    expect(result.status).toBe("certified");
    expectTrueOfPencil(result, values, infinite, left);
  });
});

it("the exact reduction alone is certified too", () => {
  check(8, [hard], ({ a, b, values, infinite, left }) => {
    const pencil = { a: readMatrix(a), b: readMatrix(b), infinite };
    const request = readOptions({ digits: 12, vectors: true });
    const result = spectrumOf(claimByReduction(pencil, request), request, { reason: "" });
    expect(result.status).toBe("certified");
    expectTrueOfPencil(result, values, infinite, left);
  });
});

it("the eigenvalues of a Hermitian-definite pencil are proved real", () => {
  const definite = fc
    .constantFrom("symmetric", "hermitian")
    .chain((kind) => planted(kind, { crowded: true, least: 1, most: 4 }).filter(isShort))
    .chain((c) => fc.tuple(fc.constant(c), planted("complex", { least: c.values.length, most: c.values.length })));
  check(12, [definite], ([{ matrix, values, left }, { left: s }]) => {
    const result = eig(times(adjoint(s), times(matrix, s)), { b: times(adjoint(s), s), digits: 20, vectors: true });
    expect([result.status, result.eigenvalues.every(({ isReal }) => isReal)]).toEqual(["certified", true]);
    expectTrueOfPencil(result, values, 0, times(left, s));
  });
});

it("the result for an uncertain pencil holds for its members", () => {
  const uncertain = kinds
    .chain((kind) => plantedPencil(kind, { least: 1, most: 3 }))
    .chain((p) => fc.tuple(fc.constant(p), intervalsAround(p.a), fc.oneof(fc.constant(p.b), intervalsAround(p.b))));
  check(20, [uncertain], ([{ values, infinite, left }, a, b]) => {
    let result;
    try {
      result = eig(a, { b, digits: 12, vectors: true });
    } catch (error) {
      expect(error.message).toMatch(/midpoints is singular/);
      return;
    }
    expectTrueOfPencil(result, values, infinite, left);
  });
});

it("clusters and their vectors are true for a damaged basis, at any precision", () => {
  const problem = kinds.chain((kind) => planted(kind, { least: 1, most: 4 }));
  check(
    60,
    [problem, fc.constantFrom(2, 5, 12, 40), fc.constantFrom(8, 30, 300)],
    ({ matrix, values, vectors, left }, kept, bits) => {
      const none = values.map(() => 0);
      const columns = vectors.map((x) => x.map((entry) => complex(bigFloat(kept)).from(entry)));
      const pencil = new ScaledPencil({ a: readMatrix(matrix) }, identitySimilarity(matrix.length), 0, BALL_WIDTH);
      const similar = scoped(() => similarMatrix(pencil, columns, bits));
      if (typeof similar === "string") return;
      for (const { discs, vectors: found } of groupsOfClusters(clustersOf(similar), pencil, {
        columns,
        exponents: none,
      })) {
        const isInside = values.map((value) =>
          discs.some((disc) => value.sub(z(disc)).within(q(dyadicOf(disc.radius)))),
        );
        expect(isInside.filter(Boolean)).toHaveLength(discs.length);
        for (const y of left.filter((_, k) => !isInside[k])) {
          const isNear = (x, j) =>
            dot(
              y,
              x.map((entry) => z(entry)),
            ).within(norm(y).mul(q(dyadicOf(found.errors[j]))));
          expect(found.columns.every(isNear)).toBe(true);
        }
      }
    },
  );
});
