// The entry point: it settles the options, and picks the route.
import { InputError, located } from "../errors.js";
import { checkJob, withLimits } from "../limits.js";
import { readMatrix } from "../matrix/exact.js";
import { denseForm, isSparseInput, readSparse } from "../matrix/sparse.js";
import { readMethod } from "../solve/methods.js";
import { eigByMethod } from "./method.js";
import { EIG_OPTIONS, type EigInput, type EigOptions, readOptions } from "./options.js";
import { eigOfPencil, type PencilSpectrum } from "./pencil/pencil.js";
import type { Spectrum } from "./spectrum.js";
import { eigOfExact } from "./standard.js";
import { eigOfUncertain } from "./uncertain.js";

const read = (matrix: EigInput): Parameters<typeof denseForm>[0] =>
  isSparseInput(matrix) ? readSparse(matrix) : readMatrix(matrix);

/**
 * Proves the eigenvalues of a square matrix, or of Ax = λBx, and on request bases of their invariant subspaces, to
 * `digits` digits. Entries are exact; with uncertain ones the result holds for every member. Every disc is true
 * whatever the status; "limited" only means that some are wider than asked. Throws InputError for bad input.
 */
export function eig(matrix: EigInput, options: EigOptions & { readonly b: EigInput }): PencilSpectrum;
export function eig(matrix: EigInput, options?: EigOptions): Spectrum;
export function eig(matrix: EigInput, options: EigOptions = {}): Spectrum {
  const request = readOptions(options, EIG_OPTIONS);
  const { limits, digits, vectors } = request;
  const { b: second, method: name } = options;
  const method = name === undefined ? undefined : readMethod(name);
  if (method && second !== undefined) throw new InputError("method is not available with b");
  const [a, b] = withLimits(limits, () => [
    denseForm(read(matrix)),
    second === undefined
      ? undefined
      : located(
          () => "b",
          () => denseForm(read(second)),
        ),
  ]);
  checkJob(limits, a.order, digits, vectors);
  if (b) return eigOfPencil(a, b, request);
  if (method && a.uncertainty) throw new InputError("method is not available with uncertain entries");
  if (method) return eigByMethod(a, request, method);
  return a.uncertainty ? eigOfUncertain(a, request) : eigOfExact(a, request);
}
