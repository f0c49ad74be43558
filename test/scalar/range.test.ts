import { expect, it } from "vitest";
import { ArithmeticError, bigFloat, decimal, doubleDouble, interval } from "../../src/index.js";
import { q } from "../support/exact.js";

it.each([bigFloat(53), decimal(20)])("$name refuses a fraction too long to hold", (field) => {
  let x = field.from(10);
  for (let k = 0; k < 31; k++) x = field.mul(x, x);
  expect(() => field.toRational(x)).toThrow(ArithmeticError);
});

it("an interval's midpoint may be a double though its ends are not", () => {
  const field = interval(bigFloat(53));
  expect(field.toNumber(field.from({ lower: "-1e400", upper: "1e400" }))).toBe(0);
});

it("double-double divides the largest double", () => {
  const third = doubleDouble.div(doubleDouble.from(Number.MAX_VALUE), doubleDouble.from(3));
  expect(q(third).div(q(Number.MAX_VALUE)).sub(q("1/3")).abs().le(q("1e-31"))).toBe(true);
});
