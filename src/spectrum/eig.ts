import { checkJob, withLimits } from "../limits.js";
import { readMatrix } from "../matrix/exact.js";
import { type MatrixLike, toRows } from "../matrix/rows.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import { EIG_OPTIONS, type EigOptions, readOptions } from "./options.js";
import type { Spectrum } from "./spectrum.js";
import { eigOfExact } from "./standard.js";

export { eigOfExact };

/**
 * Proves all eigenvalues of a square matrix, and on request bases of their invariant subspaces, to `digits` digits.
 * Entries are exact; with intervals `{ lower, upper }` the result holds for every member. Every disc is true whatever
 * the status; "limited" only means that some are wider than asked. Throws InputError for bad input.
 */
export function eig(matrix: MatrixLike<ScalarEntry>, options: EigOptions = {}): Spectrum {
  const request = readOptions(options, EIG_OPTIONS);
  const a = withLimits(request.limits, () => readMatrix(toRows(matrix, true)));
  checkJob(request.limits, a.order, request.digits, request.vectors);
  return eigOfExact(a, request);
}
