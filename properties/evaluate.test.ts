import fc from "fast-check";
import { expect, it } from "vitest";
import { complex, evaluate } from "../src/index.js";
import { power, q, z, Z } from "../test/support/exact.js";
import { check } from "./support/check.js";

const part = fc
  .tuple(fc.integer({ min: -50, max: 50 }), fc.constantFrom(1, 3, 7), fc.constantFrom(0, 0, 0, 9, -40, 120, -300))
  .map(([num, den, exponent]) => q(num).div(q(den)).mul(power(10, exponent)));
const number = fc.tuple(part, part).map(([re, im]) => new Z(re, im));
const budget = fc.constantFrom({}, {}, { bits: 1 }, { bits: 7 }, { bits: 90 });

it("evaluate holds the exact value under any budget, and is certified only with its digits", () => {
  check(200, [number, number, number, fc.integer({ min: 1, max: 60 }), budget], (a, b, c, digits, limit) => {
    const { status, value } = evaluate(
      (f) => {
        const { from, add, sub, mul } = complex(f);
        const result = sub(add(mul(from(a), from(b)), from(c)), from(c));
        return [result, result.re];
      },
      { digits, budget: limit },
    );
    const exact = a.mul(b);
    const pairs = [
      [z(value[0]), q(value[0].radius), exact],
      [z(value[1].value), q(value[1].radius), z(exact.re)],
    ];
    for (const [centre, radius, x] of pairs) expect(centre.sub(x).within(radius)).toBe(true);
    const hasDigits = pairs.every(([centre, radius]) =>
      radius.mul(radius).le(centre.square().mul(power(100, -digits))),
    );
    if (status === "certified") expect(hasDigits).toBe(true);
    if (!limit.bits && !exact.re.eq(q(0))) expect(status).toBe("certified");
  });
});
