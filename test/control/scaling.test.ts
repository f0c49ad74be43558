import { expect, it } from "vitest";
import { riccati } from "../../src/apps/control/index.js";
import { power, q, root, z } from "../support/exact.js";

it.each([-100, 100])("scales the radius back with a solution of about 10^%i, at a low precision", (exponent) => {
  // x² = 2·10^(2·exponent). So few bits leave the proof's own radius far above the rounding of the centre.
  const equation = { a: [[0]], g: [[1]], q: [[`2e${2 * exponent}`]] };
  const { status, solution } = riccati(equation, { digits: 100, budget: { bits: 80 } });
  const [[entry]] = solution;
  const size = power(10, exponent);
  expect(status).toBe("limited");
  expect(
    z(entry)
      .sub(z(root(2, 200).mul(size)))
      .within(q(entry.radius)),
  ).toBe(true);
  expect(q(entry.radius).le(size.mul(power(10, -10)))).toBe(true);
});
