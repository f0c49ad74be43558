// Linear systems with irrational entries, solved in intervals. No exact arithmetic can then show that a matrix is
// singular, or that an unknown is zero by cancellation.
import { checkJob } from "../../limits.js";
import { type Datum, isExact, loadData, longestDatum } from "../../matrix/real-data.js";
import { type Box, transposed } from "../../problems/interval-matrices/bounds.js";
import { multiplyBoxes } from "../../problems/interval-matrices/product.js";
import { solveBoxes } from "../../problems/interval-matrices/solve.js";
import { proveQuantities } from "../../problems/quantities.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import { type ProofStatus, UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { bitsWanted, type Request } from "../../run/options.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";

/** The x of A·x = b, of least squares or of least norm, and b − A·x. Undefined unless A is proved to have full rank. */
function fitted(field: IntervalArithmetic<BigFloat>, a: Box[][], b: Box[]): { x: Box[]; residual: Box[] } | undefined {
  const times = (rows: Box[][], x: Box[]): Box[] => multiplyBoxes(field, rows, transposed([x])).flat();
  const gram = (rows: Box[][]): Box[][] => multiplyBoxes(field, rows, transposed(rows));
  const solved = (rows: Box[][], side: Box[]): Box[] | undefined => solveBoxes(field, rows, transposed([side]))?.flat();
  const columns = transposed(a);
  if (a.length > columns.length) {
    const x = solved(gram(columns), times(columns, b));
    return x && { x, residual: times(a, x).map((entry, i) => field.sub(b[i], entry)) };
  }
  const isSquare = a.length === columns.length;
  const y = solved(isSquare ? a : gram(a), b);
  return y && { x: isSquare ? y : times(columns, y), residual: b.map(() => field.zero) };
}

/** Proves the solution and the residual for every member of the data. */
export function proveEnclosed(
  request: Request,
  a: readonly Datum[][],
  b: readonly Datum[],
): ProofStatus & { x: RealEnclosure[]; residual: RealEnclosure[] } {
  checkJob(request.limits, Math.min(a.length, a[0].length), request.digits, false);
  // The numerator and the denominator of an end each have about the bits of the enclosure.
  const known = longestDatum([...a.flat(), ...b].filter((x) => !isExact(x))) >> 1;
  return proveQuantities<{ x: Box[]; residual: Box[] }>(request, {
    start: { x: a[0].map(() => UNKNOWN), residual: b.map(() => UNKNOWN) },
    limit: { bits: Math.max(known, bitsWanted(request.digits, 1)) + 256, reason: UNCERTAIN_INPUT },
    enclose: (field) =>
      fitted(
        field,
        a.map((row) => loadData(field, row)),
        loadData(field, b),
      ),
  });
}
