import fc from "fast-check";
import { expect, it } from "vitest";
import { eig } from "../src/index.js";
import { expectTrue } from "../test/support/claims.js";
import { power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { intervalsAround } from "./support/pencils.js";
import { KINDS, planted } from "./support/planted.js";

it("discs and bases hold for a member at a corner of the set", () => {
  const problem = fc
    .tuple(fc.constantFrom(...KINDS), fc.boolean())
    .chain(([kind, crowded]) => planted(kind, { crowded, jordan: kind === "real", least: 1, most: 5 }))
    .chain((member) => fc.tuple(fc.constant(member), intervalsAround(member.matrix)));
  check(50, [problem, fc.boolean()], ([{ values, left }, matrix], vectors) =>
    expectTrue(eig(matrix, { digits: 20, vectors }), values, { left }),
  );
});

it("a simple eigenvalue's radius is within twice the first-order bound, at any scaling", () => {
  const problem = fc.constantFrom("real", "symmetric").chain((kind) => planted(kind, { least: 2, most: 5 }));
  check(30, [problem, fc.nat(), fc.boolean()], ({ matrix, values, vectors, left }, choice, isSingle) => {
    const n = values.length;
    const radii = matrix.map((row, i) =>
      row.map((x, j) => (isSingle && i * n + j !== choice % (n * n) ? q(0) : x.size().mul(power(10, -25)))),
    );
    const result = eig(
      matrix.map((row, i) => row.map(({ re }, j) => ({ lower: re.sub(radii[i][j]), upper: re.add(radii[i][j]) }))),
      { digits: 35 },
    );
    const floor = values.reduce((sum, value) => sum.add(value.size()), q(0)).mul(power(10, -35));
    values.forEach((value, k) => {
      if (value.im.num !== 0n) return;
      const terms = radii.flatMap((row, i) => row.map((r, j) => left[k][i].size().mul(r).mul(vectors[k][j].size())));
      const bound = terms.reduce((sum, term) => sum.add(term));
      const disc = result.eigenvalues.find((found) => value.sub(z(found)).within(q(found.radius)));
      expect(q(disc.radius).le(bound.add(bound).add(floor))).toBe(true);
    });
  });
});
