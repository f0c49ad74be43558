import fc from "fast-check";
import { expect, it } from "vitest";
import { splitPrimes } from "../src/exact/modular.js";
import { hasZeros } from "../src/exact/zero-eigenvalues.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { q, z } from "../test/support/exact.js";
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

it("a number that vanishes modulo the first primes is not taken for zero", () => {
  const primes = splitPrimes();
  let [integer, gaussian] = [1n, z(1)];
  for (let count = 1; count <= 6; count++) {
    const { p, root } = primes.next().value;
    // Euclid's algorithm on p and the root stops at a part of the Gaussian prime a + bi over p.
    let [previous, a] = [p, root];
    while (a * a > p) [previous, a] = [a, previous % a];
    const b = Math.sqrt(p - a * a);
    integer *= BigInt(p);
    gaussian = gaussian.mul(z(a, (a + root * b) % p === 0 ? b : -b));
    expect(gaussian.square().eq(q(integer))).toBe(true);
    expect([integer, gaussian].map((entry) => hasZeros(readMatrix([[entry]]), 1))).toEqual(["no", "no"]);
  }
});
