// Printed figures, held to their last digit in exact arithmetic.
import { expect } from "vitest";
import { power, q, z } from "./exact.js";

/** One unit in the last place, since a figure may be rounded or truncated. A whole number counts as 12 places. */
function unitOf(figure) {
  const [, fraction, exponent] = /^-?\d+(?:\.(\d+))?(?:e(-?\d+))?$/.exec(figure);
  return fraction || exponent ? power(10, Number(exponent ?? 0) - (fraction?.length ?? 0)) : power(10, -12);
}

/** Requires each scalar or enclosure to agree with its figure. Figures are separated by spaces, and re from im by a comma. */
export function expectPrinted(found, figures) {
  const list = figures.trim().split(/\s+/);
  expect(found).toHaveLength(list.length);
  list.forEach((figure, k) => {
    const { re, im } = z(found[k].value ?? found[k]);
    const parts = figure.split(",");
    const agrees = [re, im].every((part, i) =>
      part
        .sub(q(parts[i] ?? 0))
        .abs()
        .le(unitOf(parts[i] ?? parts[0])),
    );
    expect(agrees, `${JSON.stringify(found[k], (_, x) => (typeof x === "bigint" ? `${x}` : x))} is ${figure}`).toBe(
      true,
    );
  });
}
