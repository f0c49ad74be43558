import fc from "fast-check";
import { expect, it } from "vitest";
import { hasZeros } from "../src/certify/zero.js";
import { readMatrix } from "../src/matrix/exact.js";
import { q } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { KINDS, planted } from "./support/planted.js";

it.each(KINDS)("zeros of a %s matrix are counted exactly", (kind) => {
  const jordan = kind === "real" || kind === "complex";
  check(60, [planted(kind, { crowded: true, jordan, least: 1 }), fc.nat()], ({ matrix, values }, k) => {
    // Shifting by an eigenvalue plants zeros.
    const shift = values[k % values.length];
    const a = readMatrix(matrix.map((row, i) => row.map((x, j) => (i === j ? x.sub(shift) : x))));
    const count = values.filter((value) => value.sub(shift).within(q(0))).length;
    expect([hasZeros(a, count), hasZeros(a, count + 1)]).toEqual(["yes", "no"]);
  });
});
