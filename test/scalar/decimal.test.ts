import { Decimal } from "decimal.js";
import { expect, it, onTestFinished } from "vitest";
import { decimal, interval } from "../../src/index.js";

it("ignores decimal.js's global settings, and those of an operand's maker", () => {
  Decimal.set({ precision: 2, rounding: Decimal.ROUND_UP });
  onTestFinished(() => void Decimal.set({ defaults: true }));
  const field = decimal(8);
  expect(field.format(field.div(new Decimal(1), field.from(3)))).toBe("0.33333333");
  const bounds = interval(field);
  expect(bounds.format(bounds.from("1/3"))).toBe("[0.33333333, 0.33333334]");
});

it("reads a number as its binary value", () => {
  expect(decimal(25).from(0.1).toString()).toBe("0.1000000000000000055511151");
});
