// Solver modules with faults that are planted on purpose, of the kinds that libraries have.
import { approximateEig, complex, decimal, float64 } from "../../dist/index.js";

const valuesOf = (matrix, field = complex(float64)) => approximateEig(field, matrix).values;
const largest = (matrix) => Math.max(...matrix.flat().map(Math.abs));

/** QR without exceptional shifts makes no progress on a cyclic shift. */
const isCyclic = (a) =>
  a.length > 2 && a.every((row, i) => row.every((x, j) => (x !== 0) === (i === (j + 1) % a.length)));

export function givesUp(matrix) {
  if (isCyclic(matrix)) throw new Error("failed to converge");
  return valuesOf(matrix);
}

/** Right for entries of ordinary size, but their squares overflow and underflow. */
export function squares(matrix) {
  if (largest(matrix) ** 2 === Infinity) throw new TypeError("no pivot was found");
  return valuesOf(matrix.map((row) => row.map((x) => (x * x === 0 ? 0 : x))));
}

/** Takes 64 digits, and works with 12. */
export const stopsEarly = (matrix) => valuesOf(matrix, decimal(12));
