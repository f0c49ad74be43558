import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  approximateEig,
  bigFloat,
  complex,
  decimal,
  doubleDouble,
  float64,
  refineEigenpair,
  refineEigensystem,
} from "../src/index.js";
import { apply, exactRows, near, norm, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { matrixOf } from "./support/numbers.js";

const PRECISIONS = [
  [float64, doubleDouble],
  [float64, decimal(60)],
  [float64, bigFloat(1500)],
  [doubleDouble, bigFloat(400)],
  [decimal(18), bigFloat(200)],
  [bigFloat(40), float64],
];

/** Gershgorin's discs of these are disjoint, so their eigenvalues are simple and well conditioned. */
const separated = fc
  .boolean()
  .chain((isComplex) => matrixOf(isComplex, { most: 5 }))
  .map((a) => a.map((row, i) => row.map((x, j) => x.add(z(i === j ? 600 * i - 700 : 0)))));

describe.each(PRECISIONS.map(([low, high]) => [low.name, high.name, low, high]))(
  "from %s to %s",
  (_, __, low, high) => {
    function expectPair(a, value, vector) {
      const [x] = exactRows([vector]);
      expect(q(0.9).le(norm(x))).toBe(true);
      expect(
        near(
          apply(a, x),
          x.map((entry) => entry.mul(z(value))),
          norm(a).mul(q(high.epsilon)).mul(q(20)),
        ),
      ).toBe(true);
    }

    it("all pairs reach the high precision", () => {
      check(10, [separated], (a) => {
        const { values, vectors } = refineEigensystem(a, { low, high });
        expect(values).toHaveLength(a.length);
        values.forEach((value, j) => {
          expect(z(value).sub(a[j][j]).within(q(300))).toBe(true);
          expectPair(a, value, vectors[j]);
        });
      });
    });

    it("one pair reaches the high precision", () => {
      check(10, [separated.filter((a) => a.length > 0), fc.nat()], (a, k) => {
        const j = k % a.length;
        const { values, vectors } = approximateEig(complex(bigFloat(16)), a);
        const { value, vector } = refineEigenpair(a, { value: values[j], vector: vectors[j] }, { low, high });
        expect(z(value).sub(a[j][j]).within(q(300))).toBe(true);
        expectPair(a, value, vector);
      });
    });
  },
);
