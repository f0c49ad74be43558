import { checkJob, withLimits } from "../limits.js";
import { readMatrix } from "../matrix/exact.js";
import type { MatrixLike } from "../matrix/rows.js";
import { denseForm, isSparseInput, readSparse, type SparseMatrix } from "../matrix/sparse.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import { readMethod } from "../solve/methods.js";
import { eigByMethod } from "./method.js";
import { EIG_OPTIONS, type EigOptions, readOptions } from "./options.js";
import type { Spectrum } from "./spectrum.js";
import { eigOfExact } from "./standard.js";

export { eigOfExact };

/**
 * Proves all eigenvalues of a square matrix, and on request bases of their invariant subspaces, to `digits` digits.
 * Entries are exact; with intervals `{ lower, upper }` the result holds for every member. Every disc is true whatever
 * the status; "limited" only means that some are wider than asked. Throws InputError for bad input.
 */
export function eig(matrix: MatrixLike<ScalarEntry> | SparseMatrix, options: EigOptions = {}): Spectrum {
  const request = readOptions(options, EIG_OPTIONS);
  const method = options.method === undefined ? undefined : readMethod(options.method);
  const a = withLimits(request.limits, () =>
    denseForm(isSparseInput(matrix) ? readSparse(matrix) : readMatrix(matrix)),
  );
  checkJob(request.limits, a.order, request.digits, request.vectors);
  return method ? eigByMethod(a, request, method) : eigOfExact(a, request);
}
