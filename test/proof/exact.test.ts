// Inputs built so that the first primes mislead, and orders at which the lifting is chosen.
import { expect, it } from "vitest";
import { characteristicPolynomial, integerRows } from "../../src/exact/characteristic.js";
import { splitPrimes } from "../../src/exact/modular.js";
import { hasNullity, nullBasis } from "../../src/exact/null-space.js";
import { squareFreeFactors } from "../../src/exact/square-free.js";
import { chainMatrix, hasZeros } from "../../src/exact/zero-eigenvalues.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { cheapPowers } from "../../src/run/exact-costs.js";
import { multiplyPolynomials, polynomialOf } from "../../src/scalar/exact/polynomial.js";
import { build } from "../support/exact.js";

function productOfPrimes(terms, count) {
  const supply = splitPrimes(terms);
  return Array.from({ length: count }, () => BigInt(supply.next().value.p)).reduce((a, b) => a * b);
}

it("roots that agree modulo the first primes stay apart", () => {
  const far = 1n + productOfPrimes(1, 5);
  const [x, y] = [1n, far].map((root) => polynomialOf([-root, 1n]));
  expect(squareFreeFactors([x, y, y].reduce(multiplyPolynomials))).toEqual([
    { factor: x, multiplicity: 1 },
    { factor: y, multiplicity: 2 },
  ]);
});

it("a root that looks real modulo the first primes is not taken for real", () => {
  const p = polynomialOf([1n, 1n], [productOfPrimes(1, 4), 0n]);
  expect(squareFreeFactors(p)).toEqual([{ factor: p, multiplicity: 1 }]);
});

it("primes that divide a denominator are passed over", () => {
  const d = productOfPrimes(6, 3);
  const a = readMatrix([
    [`1/${d}`, 1],
    [2, 3],
  ]);
  expect(characteristicPolynomial(a)).toEqual({ re: [3n - 2n * d, -1n - 3n * d, d], im: null });
});

it("a determinant that is a power of the lifting's prime is not taken for zero", () => {
  // The prime depends on the entries' length, so every candidate is tried.
  for (let terms = 6; terms <= 40; terms += 2) {
    for (const exponent of [1n, 2n, 5n]) {
      const matrix = [
        [1n, 1n],
        [1n, 1n + productOfPrimes(terms, 1) ** exponent],
      ];
      expect([hasNullity(matrix, 1), nullBasis(matrix)]).toEqual([false, []]);
    }
  }
});

it.each([false, true])("a chain of two vectors is found at the second power (complex: %s)", (isComplex) => {
  const unit = isComplex ? "i" : "";
  const rows = integerRows(
    readMatrix([
      [`1/3${unit}`, `-1/3${unit}`, 0],
      [`1/3${unit}`, `-1/3${unit}`, 0],
      [1, 2, "5/7"],
    ]),
  );
  const nullity = (power) => nullBasis(chainMatrix(rows, power)).length / (isComplex ? 2 : 1);
  expect([1, 2, 3].map(nullity)).toEqual([1, 2, 2]);
});

it("zeros of a large matrix of doubles are counted by lifting", () => {
  const rows = build(80, 80, (i, j) => Math.sin((i % 78) * (j + 0.5) + j * j));
  expect([...cheapPowers(integerRows(readMatrix(rows)), 2)]).toContain(1);
  expect([2, 3].map((count) => hasZeros(readMatrix(rows), count))).toEqual(["yes", "no"]);
});
