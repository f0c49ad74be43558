import fc from "fast-check";
import { expect, it } from "vitest";
import { svd } from "../src/index.js";
import { adjoint, build, dot, identity, near, norm, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { intervalsAround } from "./support/pencils.js";
import { planted } from "./support/planted.js";

const value = fc.oneof(
  fc.constantFrom(0, 1, 1, 2, "7/3").map((x) => q(x)),
  fc.tuple(fc.nat({ max: 1 }), fc.integer({ min: 3, max: 70 })).map(([base, k]) => q(base).add(power(10, -k))),
);

/** A = U·Σ·Vᴴ. The rows of `left` are those of Uᴴ, and the rows of `right` those of Vᴴ. */
const plantedSvd = fc
  .constantFrom("symmetric", "hermitian")
  .chain((kind) => {
    const unitary = planted(kind, { least: 1, most: 5 }).map(({ left }) => left);
    return fc.tuple(unitary, unitary, fc.array(value, { minLength: 5, maxLength: 5 }), fc.constantFrom(0, 0, -330, 40));
  })
  .map(([left, right, drawn, places]) => {
    const values = drawn.slice(0, Math.min(left.length, right.length)).map((x) => x.mul(power(10, places)));
    const sigma = build(left.length, right.length, (i, j) => z(i === j ? values[i] : 0));
    return { matrix: times(adjoint(left), times(sigma, right)), values, left, right };
  });

const matrixOf = ({ columns }) => build(columns[0].length, columns.length, (i, j) => z(columns[j][i]));

function expectTrueSvd({ singularValues, status, digits }, { matrix, values, ...sides }) {
  const unit = power(10, -digits);
  expect(singularValues.reduce((sum, { multiplicity }) => sum + multiplicity, 0)).toBe(values.length);
  singularValues.forEach((found, k) => {
    const [centre, radius] = [q(found.value), q(found.radius)];
    const holds = (x) => x.sub(centre).abs().le(radius);
    const held = values.filter(holds);
    expect(held).toHaveLength(found.multiplicity);
    if (found.isMultiplicityExact) expect(held.every((x) => x.eq(held[0]))).toBe(true);
    const next = singularValues[k + 1];
    if (next) expect(centre.sub(radius).le(q(next.value).add(q(next.radius))), "descending and apart").toBe(false);
    if (status === "certified") expect(radius.le(centre.mul(unit))).toBe(true);
    if (!found.left) return;
    const [u, v] = [matrixOf(found.left), matrixOf(found.right)];
    const error = q(found.left.radius).add(q(found.right.radius));
    if (status === "certified") expect(error.le(unit.add(unit))).toBe(true);
    for (const [side, x] of [
      ["left", u],
      ["right", v],
    ]) {
      expect(near(times(adjoint(x), x), identity(found.multiplicity), error.mul(q(6))), "orthonormal").toBe(true);
      for (const y of sides[side].filter((_, i) => !holds(values[i] ?? q(0)))) {
        const isNear = (column) =>
          dot(
            y,
            column.map((entry) => z(entry)),
          ).within(norm(y).mul(q(found[side].radius)));
        expect(found[side].columns.every(isNear), "near the subspace").toBe(true);
      }
    }
    const scaled = u.map((row) => row.map((x) => x.scale(centre)));
    expect(near(times(matrix, v), scaled, norm(matrix).add(centre).mul(error).add(radius)), "together").toBe(true);
  });
}

it("repeated, tiny and zero singular values are certified, with vectors that belong together", () => {
  check(30, [plantedSvd, fc.constantFrom(2, 25), fc.boolean()], (known, digits, vectors) => {
    const result = svd(known.matrix, { digits, vectors });
    expect(result.status).toBe("certified");
    expectTrueSvd(result, known);
  });
});

it("the result for an uncertain matrix holds for its members", () => {
  const uncertain = plantedSvd.chain((known) => fc.tuple(fc.constant(known), intervalsAround(known.matrix)));
  check(25, [uncertain], ([known, matrix]) => expectTrueSvd(svd(matrix, { digits: 15, vectors: true }), known));
});
