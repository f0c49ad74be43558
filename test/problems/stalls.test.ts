// Inputs on which a step that usually converges does not.
import { expect, it } from "vitest";
import { shortSchur } from "../../src/guess/nested/float64-schur.js";
import { complex, eig, float64 } from "../../src/index.js";
import { scoped } from "../../src/kernel/heap.js";
import { loadMatrix } from "../../src/matrix/rows.js";

const budget = { seconds: 60 };

it("weakly coupled rotations, on which Francis's iteration stalls, are told apart", () => {
  // prettier-ignore
  const matrix = [[0, -1, 0, 0], [1, 0, -4e-9, 0], [0, 3.7252903e-9, 0, -1], [0, 0, 1, 0]];
  const { status, eigenvalues } = eig(matrix, { digits: 20, vectors: true, budget });
  expect(status).toBe("certified");
  // The characteristic polynomial is x⁴ + (2 + c)·x² + 1.
  const half = Math.sqrt(4e-9 * 3.7252903e-9) / 2;
  const parts = eigenvalues.map((disc) => disc.toNumber("im")).sort((a, b) => a - b);
  [-1 - half, -1 + half, 1 - half, 1 + half].forEach((part, k) => expect(parts[k]).toBeCloseTo(part, 14));
});

// prettier-ignore
it.each([
  ["real", float64, false, [[1, 2, 0], [-3, 1, 1], [1, 0, 2]]],
  ["complex", complex(float64), false, [[1, "2i", 0], [-3, 1, 1], ["1+1i", 0, 2]]],
  ["Hermitian", complex(float64), true, [[1, "2i", 0], ["-2i", 1, 1], [0, 1, 2]]],
])("every start gives a Schur form of a %s matrix", (_, field, isHermitian, rows) => {
  for (let start = 0; start < 8; start++) {
    scoped(() => {
      const a = loadMatrix(field, rows);
      const { q, t } = shortSchur(a.clone(), isHermitian, start);
      const [left, right] = [a.times(q), q.times(t)].map((product) => product.toRows().flat());
      left.forEach((x, k) => expect(field.abs(field.sub(x, right[k]))).toBeLessThan(1e-13));
    });
  }
});

it("a large condition number gets its digits from narrow uncertain input", () => {
  // prettier-ignore
  const { status, eigenvalues } = eig([[1, "1e40"], [0, "2±1e-300"]], { digits: 10, condition: true, budget });
  expect(status).toBe("certified");
  expect(eigenvalues.map(({ condition }) => Number(condition.value))).toEqual([1e40, 1e40]);
});

it("the condition number of a badly scaled pair of Jordan blocks gets its digits", () => {
  const matrix = [
    ["5346679333", `-1/${15n * 10n ** 30n}`, "-133667e44", `-751/${375n * 10n ** 18n}`],
    ["-2669333e34", "1", `${2002n * 10n ** 77n}/3`, "20000000000000/3"],
    [`64160143980001/${3n * 10n ** 43n}`, `-7999999/${3n * 10n ** 77n}`, "-5346679332", `-24031997/${3n * 10n ** 64n}`],
    [`${4n * 10n ** 24n}/3`, "1/30000000000000", `-${10n ** 64n}/3`, "2/3"],
  ];
  const { status, eigenvalues } = eig(matrix, { digits: 1, condition: true, budget });
  expect([status, ...eigenvalues.map(({ multiplicity }) => multiplicity)]).toEqual(["certified", 2, 2]);
  // From the exact projectors of the planted Jordan form.
  for (const { condition } of eigenvalues) expect(Number(condition.value) / 1.001e80).toBeCloseTo(1, 2);
});
