import { expect, it } from "vitest";
import { bigFloat, interval } from "../../src/index.js";
import { JacobiProof } from "../../src/proof/quadrature/rule.js";

const exact = (k) => ({ lower: { num: BigInt(k), den: 1n }, upper: { num: BigInt(k), den: 1n } });
const field = interval(bigFloat(40));

/** [2 1; 1 2] has the eigenvalues 1 and 3, each with the weight ½. It is scaled by ¼. */
function enclose(guesses, row) {
  const proof = new JacobiProof({ diagonal: [2, 2].map(exact), offDiagonalSquares: [exact(1)] });
  proof.scaledMatrix().diagonal[0].num = 99n;
  return proof.enclose(
    field,
    (k, evaluateAt) => k in guesses && evaluateAt(BigInt(Math.round(guesses[k] * 2 ** 38)), row),
  );
}

const holds = ({ lower, upper }, x) => field.base.toNumber(lower) <= x && x <= field.base.toNumber(upper);

it.each([0, 1, 2, -1, 0.5, NaN])("a Jacobi matrix's rule is true of poor guesses, with the row %d", (row) => {
  const { nodes, weights } = enclose([1.001, 2.998], row);
  expect([holds(nodes[0], 1), holds(nodes[1], 3), ...weights.map((w) => holds(w, 0.5))]).not.toContain(false);
});

it.each([[[1, 1]], [[3, 1]], [[1]]])("the guesses %j do not separate the eigenvalues", (guesses) => {
  expect(enclose(guesses, 0)).toBeUndefined();
});
