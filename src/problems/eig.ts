// The entry point `eig`: it reads the options and the input, and picks the route.
import { InputError, located } from "../errors.js";
import { readMethod } from "../guess/solve/methods.js";
import { checkJob, withLimits, workingLimits } from "../limits.js";
import { exactAsymmetry, type ExactMatrix, hermitianMembers } from "../matrix/exact.js";
import { denseForm, type EitherForm, isSparse, sparseAsymmetry, sparseHermitianMembers } from "../matrix/forms.js";
import { readEitherForm } from "../matrix/read-sparse.js";
import { notHermitian } from "../matrix/rows.js";
import type { Method } from "../options.js";
import type { PrintedClaim } from "../proof/claim/claim.js";
import { withIndices } from "../proof/claim/selection.js";
import { type PencilSpectrum, type Spectrum, spectrumOf } from "../proof/result/spectrum.js";
import {
  EIG_OPTIONS,
  type EigInput,
  type EigOptions,
  readOptions,
  type Request,
  type UncertainEigInput,
  type UncertainEigOptions,
} from "../run/options.js";
import { claimByMethod } from "./dense/method.js";
import { claimOfMatrix, reasonFor } from "./dense/standard.js";
import { claimOfPencil } from "./pencil/pencil.js";
import { selectOfExact } from "./select/select.js";

function checkConflicts(options: Partial<Record<keyof EigOptions, unknown>>): void {
  const route = (["b", "select"] as const).find((name) => options[name] !== undefined);
  const extra = (["method", "leftVectors", "condition"] as const).find((name) => options[name]);
  if (route && extra) throw new InputError(`${extra} is not available with ${route}`);
}

/** Reads a matrix. With `hermitian`, its midpoint must be Hermitian, and only its Hermitian members are kept. */
function readInput(given: UncertainEigInput, { limits, hermitian }: Request): EitherForm {
  const a = withLimits(limits, () => readEitherForm(given, true));
  if (!hermitian) return a;
  const place = isSparse(a) ? sparseAsymmetry(a) : exactAsymmetry(a);
  if (place) throw notHermitian(place);
  return isSparse(a) ? sparseHermitianMembers(a) : hermitianMembers(a);
}

function wholeClaim(a: ExactMatrix, b: ExactMatrix | undefined, request: Request): PrintedClaim {
  checkJob(request.limits, a.order, request.digits, request.vectors);
  return b ? claimOfPencil(a, b, request) : claimOfMatrix(a, request);
}

function wholeSpectrum(a: ExactMatrix, b: ExactMatrix | undefined, request: Request, asked?: Method): Spectrum {
  if (asked && a.uncertainty) throw new InputError("method is not available with uncertain entries");
  if (asked) checkJob(request.limits, a.order, request.digits, request.vectors);
  const { claim, method } = asked
    ? claimByMethod(a, request, asked)
    : { claim: wholeClaim(a, b, request), method: undefined };
  const isIndexed = request.hermitian && claim.groups.every(({ isReal }) => isReal);
  return spectrumOf(isIndexed ? withIndices(claim) : claim, request, { reason: reasonFor(a, b), method });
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
/** The same for sparse matrices whose entries may be intervals. */
export function eig(matrix: UncertainEigInput, options?: UncertainEigOptions): Spectrum;
export function eig(matrix: UncertainEigInput, options: UncertainEigOptions = {}): Spectrum {
  const request = readOptions(options, EIG_OPTIONS);
  const { b: second, select } = options;
  const method = options.method === undefined ? undefined : readMethod(options.method);
  checkConflicts(options);
  const a = readInput(matrix, request);
  const b =
    second === undefined
      ? undefined
      : located(
          () => "b",
          () => readInput(second, request),
        );
  const spectrum = withLimits(workingLimits(request.limits), () => {
    if (select === undefined) return wholeSpectrum(denseForm(a), b && denseForm(b), request, method);
    return selectOfExact(a, b, select, request, wholeClaim);
  });
  request.budget.report("prove", 1);
  return spectrum;
}
