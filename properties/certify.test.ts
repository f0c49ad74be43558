import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { approximateEig, bigFloat, certify, complex, rayleighQuotient, residualBound } from "../src/index.js";
import { expectCertified, expectTrue } from "../test/support/claims.js";
import { apply, dot, norm, power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { complexOf, fraction } from "./support/numbers.js";
import { KINDS, planted } from "./support/planted.js";

const request = fc.record({ digits: fc.integer({ min: 1, max: 40 }), vectors: fc.boolean() });
const noise = fc
  .boolean()
  .chain((isComplex) => fc.array(complexOf(fraction, isComplex), { minLength: 11, maxLength: 11 }));

/** Moves every number of a guess by up to about 10^−places of its vector's size, or of the spectrum's. */
function blurred({ values, vectors }, offsets, places) {
  const blur = (x, k) =>
    x.map((entry, i) => entry.add(offsets[(i + 3 * k) % 11].scale(norm(x).mul(power(10, -places - 2)))));
  return { values: blur(values, 7), vectors: vectors.map(blur) };
}

const HARMS = {
  none: () => undefined,
  repeatPair: ({ values, vectors }, i, j) => ([values[i], vectors[i]] = [values[j], vectors[j]]),
  swapValues: ({ values }, i, j) => ([values[i], values[j]] = [values[j], values[i]]),
  mixVectors: ({ vectors }, i, j) => (vectors[i] = vectors[i].map((x, k) => x.add(vectors[j][k]))),
  nearlyRepeat: ({ vectors }, i, j) => (vectors[i] = vectors[i].map((x, k) => x.scale(q("1e-20")).add(vectors[j][k]))),
  zeroVector: ({ vectors }, i) => (vectors[i] = vectors[i].map(() => z(0))),
  tinyVector: ({ vectors }, i) => (vectors[i] = vectors[i].map((x) => x.scale(q("1e-500")))),
  wildValue: ({ values }, i) => (values[i] = z("1e600")),
};

/** A planted problem with a damaged guess. */
function damaged(kind) {
  const harm = fc.constantFrom("none", "none", "none", ...Object.keys(HARMS));
  const places = fc.oneof(fc.integer({ min: -1, max: 4 }), fc.integer({ min: 5, max: 50 }));
  const problem = fc.boolean().chain((crowded) => planted(kind, { crowded, least: 1, most: 5 }));
  return fc.tuple(problem, noise, places, harm, fc.nat(), fc.nat()).map(([truth, offsets, size, name, i, j]) => {
    const guess = blurred(truth, offsets, size);
    HARMS[name](guess, i % truth.values.length, j % truth.values.length);
    return { ...truth, guess };
  });
}

describe.each(KINDS)("%s matrices", (kind) => {
  it("a damaged guess gives true discs and bases", () => {
    check(80, [damaged(kind), request], ({ matrix, values, left, guess }, options) => {
      expectTrue(certify(matrix, guess, options), values, { left });
    });
  });

  it("a guess of absurdly low precision gives true discs and bases", () => {
    check(
      25,
      [planted(kind, { crowded: true, most: 4 }), fc.integer({ min: 2, max: 16 }), request],
      (truth, bits, options) => {
        const guess = approximateEig(complex(bigFloat(bits)), truth.matrix);
        fc.pre(guess.status === "ok");
        expectTrue(certify(truth.matrix, guess, options), truth.values, { left: truth.left });
      },
    );
  });

  it("the exact eigensystem is certified", () => {
    check(25, [planted(kind), request], (truth, { digits }) => {
      expectCertified(certify(truth.matrix, truth, { digits }), truth.values);
    });
  });

  it("radii are as small as the error in the values", () => {
    check(
      25,
      [planted(kind, { least: 2 }), fc.integer({ min: 10, max: 25 })],
      ({ matrix, values, vectors }, places) => {
        const error = z(norm(values).mul(power(10, -places)));
        const { eigenvalues } = certify(
          matrix,
          { values: values.map((value) => value.add(error)), vectors },
          { digits: 40 },
        );
        for (const { radius } of eigenvalues) expect(q(radius).le(error.re.mul(q(2 * values.length)))).toBe(true);
      },
    );
  });
});

describe.each(["symmetric", "hermitian"])("the bounds for %s matrices", (kind) => {
  it("Kato–Temple doubles the digits of a guess", () => {
    check(25, [planted(kind, { least: 2 }), noise, fc.integer({ min: 12, max: 30 })], (truth, offsets, places) => {
      const result = certify(truth.matrix, blurred(truth, offsets, places), { digits: 70, vectors: true });
      expectTrue(result, truth.values, { left: truth.left });
      for (const { radius, basis } of result.eigenvalues) {
        expect(q(radius).le(norm(truth.values).mul(power(10, 7 - 2 * places)))).toBe(true);
        expect(q(basis.radius).le(power(10, 6 - places))).toBe(true);
      }
    });
  });

  it("the block residual bound matches distinct eigenvalues", () => {
    check(60, [damaged(kind), fc.integer({ min: 1, max: 5 })], ({ matrix, values, guess }, k) => {
      const some = { values: guess.values.slice(0, k), vectors: guess.vectors.slice(0, k) };
      const result = residualBound(matrix, some);
      fc.pre(result.status === "ok");
      const matches = ([first, ...rest], free) =>
        !first ||
        free.some((value, i) => value.sub(first).within(q(result.radius)) && matches(rest, free.toSpliced(i, 1)));
      expect(matches(some.values, values)).toBe(true);
    });
  });

  it("the Rayleigh quotient has its digits, and an eigenvalue within its radius", () => {
    check(40, [damaged(kind)], ({ matrix, values, guess }) => {
      const [x] = guess.vectors;
      fc.pre(norm(x).num > 0n);
      const { value, radius } = rayleighQuotient(matrix, x);
      expect(values.some((lambda) => lambda.sub(z(value)).within(q(radius)))).toBe(true);
      const star = x.map((entry) => entry.conj());
      expect(
        dot(star, apply(matrix, x))
          .div(dot(star, x))
          .sub(z(value))
          .within(norm(matrix).mul(q("1e-30"))),
      ).toBe(true);
    });
  });
});
