import fc from "fast-check";
import { expect, it } from "vitest";
import { characteristicPolynomial } from "../src/exact/characteristic.js";
import {
  countEigenvalues,
  decideHurwitzStable,
  decidePositiveDefinite,
  decideSpectralRadiusBelow,
} from "../src/index.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { narrowRoots } from "../src/problems/roots/search.js";
import { discRegion, halfPlane, realInterval } from "../src/proof/decide/regions.js";
import { Budget } from "../src/run/budget.js";
import { q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { intervalsAround } from "./support/pencils.js";
import { KINDS, planted } from "./support/planted.js";

const problemOf = (...kinds) =>
  fc
    .tuple(fc.constantFrom(...kinds), fc.boolean())
    .chain(([kind, crowded]) => planted(kind, { crowded, jordan: kind === "real", least: 1, most: 4 }));

/** An interval that ends at real parts of eigenvalues, and a disc whose circle passes through an eigenvalue. */
function regionsOf(values) {
  const [first, last] = [values[0], values.at(-1)];
  const [lower, upper] = first.re.le(last.re) ? [first.re, last.re] : [last.re, first.re];
  const radius = last.size();
  const centre = first.add(z("3/5", "4/5").scale(radius));
  return [
    [{ lower, upper }, values.filter(({ re, im }) => im.num === 0n && lower.le(re) && re.le(upper)).length],
    [{ centre, radius }, values.filter((value) => value.sub(centre).within(radius)).length],
  ];
}

const answerOf = (truth) => (truth ? "yes" : "no");
const isStable = (values) => values.every(({ re }) => re.num < 0n);

it("exact input is always decided, on the boundary too", () => {
  check(30, [problemOf(...KINDS)], ({ matrix, values }) => {
    for (const [region, count] of regionsOf(values)) expect(countEigenvalues(matrix, region).count).toBe(count);
    expect(decideHurwitzStable(matrix).answer).toBe(answerOf(isStable(values)));
    const bound = values[0].size().num === 0n ? q(1) : values[0].size();
    const isBelow = values.every((value) => !bound.mul(bound).le(value.square()));
    expect(decideSpectralRadiusBelow(matrix, bound).answer).toBe(answerOf(isBelow));
  });
});

it("the polynomial alone counts exactly", () => {
  check(25, [problemOf("real", "complex")], ({ matrix, values }) => {
    const narrow = (provers, isEnough) => narrowRoots(provers, new Budget(), { bits: 16, isEnough });
    const count = (region) => region.countRoots(characteristicPolynomial(readMatrix(matrix)), narrow);
    const [[{ lower, upper }, between], [{ centre, radius }, within]] = regionsOf(values);
    expect([count(realInterval(lower, upper)), count(discRegion(centre, radius, false))]).toEqual([between, within]);
    expect(count(halfPlane(-1))).toBe(values.filter(({ re }) => re.num < 0n).length);
  });
});

it("positive definiteness is decided", () => {
  check(20, [problemOf("symmetric", "hermitian")], ({ matrix, values }) =>
    expect(decidePositiveDefinite(matrix).answer).toBe(answerOf(values.every(({ re }) => re.num > 0n))),
  );
});

it("no answer for an uncertain matrix is false of a member", () => {
  const uncertain = problemOf(...KINDS).chain((member) =>
    fc.tuple(fc.constant(member), intervalsAround(member.matrix)),
  );
  check(20, [uncertain], ([{ values }, matrix]) => {
    for (const [region, count] of regionsOf(values)) {
      const { least, most } = countEigenvalues(matrix, region);
      expect([least <= count, count <= most]).toEqual([true, true]);
    }
    expect(decideHurwitzStable(matrix).answer).not.toBe(answerOf(!isStable(values)));
  });
});
