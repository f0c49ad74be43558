import { describe, expect, it } from "vitest";
import { precondition } from "../../src/guess/refine/newton.js";
import { bigFloat, float64, interval } from "../../src/index.js";
import { scoped } from "../../src/kernel/heap.js";
import { proveRoot } from "../../src/problems/nonlinear.js";
import { krawczyk, quadraticRadius } from "../../src/proof/nonlinear/krawczyk.js";
import { realSystem } from "../../src/proof/nonlinear/real-system.js";
import { printUnknowns } from "../../src/proof/nonlinear/root.js";
import { isCertified } from "../../src/proof/result/status.js";
import { readOptions } from "../../src/run/options.js";
import { dyadicOf, magnitude } from "../../src/scalar/magnitude.js";
import { power, q, root, z } from "../support/exact.js";

/** x² + y² = 4·s² and x·y = s², so x = s·(√6 + √2) / 2. */
const circle = (s) => ({
  residual: ({ add, sub, mul, from }, [x, y]) => [
    sub(add(mul(x, x), mul(y, y)), mul(from(4), mul(from(s), from(s)))),
    sub(mul(x, y), mul(from(s), from(s))),
  ],
  jacobian: ({ add }, [x, y]) => [
    [add(x, x), add(y, y)],
    [y, x],
  ],
});
const square = (c) => ({
  residual: ({ sub, mul, from }, [x]) => [sub(mul(x, x), from(c))],
  jacobian: ({ add }, [x]) => [[add(x, x)]],
});
const holds = ({ re, radius }, exact, slack = q(0)) => q(re).sub(exact).abs().le(q(radius).add(slack));

/** The status and the enclosures of a zero, each to its own digits. */
function prove(system, guess, options, isComplex = false) {
  const request = readOptions(options);
  const print = (zero) => printUnknowns(zero, { isComplex, leading: [0, 1], acceptsZero: false }, request);
  const zero = proveRoot(system, guess, request, (found) => isCertified(print(found).proofStatus));
  return zero && { isCertified: isCertified(print(zero).proofStatus), enclosures: print(zero).unknowns };
}

describe("proveRoot", () => {
  it.each([
    [1, "1"],
    [30, "1e-400"],
    [30, "1e400"],
    [2000, "1"],
  ])("encloses a zero to %i digits at the scale %s", (digits, s) => {
    const proved = prove(circle(s), [q(s).mul(q(2)), q(s).mul(q(0.5))], { digits });
    const exact = root(6, 2200).add(root(2, 2200)).mul(q(0.5)).mul(q(s));
    expect(proved.isCertified).toBe(true);
    expect(holds(proved.enclosures[0], exact, power(10, -2190).mul(q(s)))).toBe(true);
    expect(q(proved.enclosures[0].radius).le(exact.mul(power(10, -digits)))).toBe(true);
  });

  it("encloses a complex zero", () => {
    const proved = prove(realSystem(square("-3+4i")), [0.7, 2.4], {}, true);
    const disc = proved.enclosures[0];
    expect(proved.isCertified && z(disc).sub(z(1, 2)).within(q(disc.radius))).toBe(true);
  });

  it.each([0, -1])("proves nothing of x² = %i", (c) => {
    expect(prove(square(c), [0.3], {})).toBeUndefined();
  });

  it("returns a wider enclosure, or none, when the budget ends", () => {
    const proved = prove(square(2), [1], { digits: 200, budget: { bits: 120 } });
    expect(proved.isCertified).toBe(false);
    expect(holds(proved.enclosures[0], root(2, 300))).toBe(true);
    expect(prove(square(2), [1], { budget: { seconds: 0 } })).toBeUndefined();
  });
});

it("a box passes only if it holds exactly one zero, whatever the guess, the inverse and the precision", () => {
  const wide = bigFloat(60);
  let passed = 0;
  for (const bits of [3, 8, 60]) {
    for (const x of [-3, -1.5, 0.1, 1, 1.3, 1.41, 1.5, 2]) {
      for (const r of [0.001, 0.01, 0.1, 0.4, 1, 3, 10]) {
        for (const slope of [-3, 1, 2.8, 6]) {
          const radii = scoped(() => {
            const preconditioner = precondition(float64, [[wide.from(slope)]]);
            return krawczyk(square(2), interval(bigFloat(bits)), [wide.from(x)], magnitude(r), preconditioner);
          });
          if (!radii) continue;
          passed++;
          const distances = [Math.SQRT2, -Math.SQRT2].map((zero) => Math.abs(zero - x));
          expect(distances.filter((distance) => distance <= r)).toHaveLength(1);
          expect(Math.min(...distances)).toBeLessThanOrEqual(wide.toNumber(dyadicOf(radii[0])));
        }
      }
    }
  }
  expect(passed).toBeGreaterThan(10);
});

it("the quadratic radius is the smaller root of ρ = ε + κρ², and needs εκ < ¼", () => {
  const radius = q(dyadicOf(quadraticRadius(magnitude(3 / 16), magnitude(1))));
  expect(q(0.25).le(radius) && radius.le(q(0.250001))).toBe(true);
  expect(quadraticRadius(magnitude(0.25), magnitude(1))).toBeUndefined();
});

it("a malformed preconditioner proves nothing", () => {
  const wide = bigFloat(60);
  const test = (damage) =>
    scoped(() => {
      const good = precondition(float64, [[wide.from(2.8)]]);
      return krawczyk(square(2), interval(wide), [wide.from(1.41)], magnitude(0.1), { ...good, ...damage(good) });
    });
  expect(test(() => ({}))).toBeDefined();
  expect(test(() => ({ columns: [0.5] }))).toBeUndefined();
  expect(test(() => ({ rows: [NaN] }))).toBeUndefined();
  expect(test(() => ({ columns: [] }))).toBeUndefined();
  expect(test(({ inverse }) => inverse.set(0, 0, NaN))).toBeUndefined();
});
