// The entry point: it settles the options, and picks the route.
import { InputError, located } from "../errors.js";
import { type Method, readMethod } from "../guess/solve/methods.js";
import { checkJob, withLimits, workingLimits } from "../limits.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { denseForm, readEitherForm } from "../matrix/sparse.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { EIG_OPTIONS, type EigInput, type EigOptions, readOptions, type Request } from "../run/options.js";
import { eigByMethod } from "./dense/method.js";
import { eigOfExact } from "./dense/standard.js";
import { eigOfUncertain } from "./entrywise/uncertain.js";
import { eigOfPencil, type PencilSpectrum } from "./pencil/pencil.js";
import { selectOfExact } from "./select/select.js";

function checkConflicts(options: EigOptions): void {
  const route = (["b", "select"] as const).find((name) => options[name] !== undefined);
  const extra = (["method", "leftVectors", "condition"] as const).find((name) => options[name]);
  if (route && extra) throw new InputError(`${extra} is not available with ${route}`);
}

function wholeSpectrum(a: ExactMatrix, b: ExactMatrix | undefined, request: Request, method?: Method): Spectrum {
  checkJob(request.limits, a.order, request.digits, request.vectors);
  if (b) return eigOfPencil(a, b, request);
  if (method && a.uncertainty) throw new InputError("method is not available with uncertain entries");
  if (method) return eigByMethod(a, request, method);
  return a.uncertainty ? eigOfUncertain(a, request) : eigOfExact(a, request);
}

/**
 * Proves the eigenvalues of a square matrix, or of Ax = λBx, and on request bases of their invariant subspaces, to
 * `digits` digits. Entries are exact; with uncertain ones the result holds for every member. Every disc is true
 * whatever the status; "limited" only means that some are wider than asked. Throws InputError for bad input.
 */
export function eig(
  matrix: EigInput,
  options: EigOptions & { readonly b: EigInput; readonly select?: undefined },
): PencilSpectrum;
export function eig(matrix: EigInput, options?: EigOptions): Spectrum;
export function eig(matrix: EigInput, options: EigOptions = {}): Spectrum {
  const request = readOptions(options, EIG_OPTIONS);
  const { b: second, select } = options;
  const method = options.method === undefined ? undefined : readMethod(options.method);
  checkConflicts(options);
  const read = (given: EigInput): ReturnType<typeof readEitherForm> =>
    withLimits(request.limits, () => readEitherForm(given));
  const a = read(matrix);
  const b =
    second === undefined
      ? undefined
      : located(
          () => "b",
          () => read(second),
        );
  return withLimits(workingLimits(request.limits), () => {
    if (select === undefined) return wholeSpectrum(denseForm(a), b && denseForm(b), request, method);
    return selectOfExact(a, b, select, request, (left, right) => wholeSpectrum(left, right, request));
  });
}
