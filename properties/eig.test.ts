import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eig } from "../src/index.js";
import { expectCertified, expectTrue } from "../test/support/claims.js";
import { norm, power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { KINDS, planted } from "./support/planted.js";

const request = fc.record({
  digits: fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 5, max: 120 })),
  vectors: fc.boolean(),
});

describe.each(KINDS)("%s matrices", (kind) => {
  it("a simple spectrum is certified", () => {
    check(50, [planted(kind), request], ({ matrix, values, left }, options) => {
      expectCertified(eig(matrix, options), values, { left });
    });
  });

  it("repeated, clustered, tiny and zero eigenvalues are certified", () => {
    check(40, [planted(kind, { crowded: true }), request], ({ matrix, values, left }, options) => {
      expectCertified(eig(matrix, options), values, { left });
    });
  });

  it("discs of interval entries hold for a member, and narrow with them", () => {
    const offsets = fc.array(fc.nat({ max: 2 }), { minLength: 7, maxLength: 7 });
    check(
      25,
      [planted(kind, { least: 1 }), fc.integer({ min: 0, max: 90 }), offsets, request],
      (problem, places, ends, options) => {
        const { matrix, values, left } = problem;
        const width = norm(matrix).add(q(1e-300)).mul(power(10, -places));
        const around = (x, k) => ({
          lower: x.sub(width.mul(q(ends[k % 7]))),
          upper: x.add(width.mul(q(2 - ends[k % 7]))),
        });
        const isReal = kind === "real" || kind === "symmetric";
        const entry = (x, k) => (isReal ? around(x.re, k) : { re: around(x.re, k), im: around(x.im, k + 3) });
        const result = eig(
          matrix.map((row, i) => row.map((x, j) => entry(x, 3 * i + j))),
          options,
        );
        expectTrue(result, values, { left });
        if (kind !== "symmetric" || options.digits < places + 5) return;
        for (const { radius } of result.eigenvalues) expect(q(radius).le(width.mul(q(2000)))).toBe(true);
      },
    );
  });

  it("an enclosure prints only true digits", () => {
    check(20, [planted(kind), request], ({ matrix, values }, { digits }) => {
      for (const enclosure of eig(matrix, { digits }).eigenvalues.filter(({ radius }) => radius !== "0")) {
        const [, re, im = "0"] = /^(-?[\d.]+(?:e-?\d+)?)(?:\+?(.+)i)?$/.exec(String(enclosure));
        const [, fraction = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e(.+))?$/.exec(re);
        const unit = power(10, exponent - fraction.length);
        const held = values.filter((value) => enclosure.contains(value));
        expect(held).toHaveLength(enclosure.multiplicity);
        for (const { re: x, im: y } of held.map((value) => value.sub(z(re, im))))
          expect(x.abs().le(unit) && y.abs().le(unit)).toBe(true);
      }
    });
  });
});
