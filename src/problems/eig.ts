// The entry point `eig`: it reads the options and the input, and picks the route.
import { InputError, located } from "../errors.js";
import { readMethod } from "../guess/solve/methods.js";
import { checkJob, withLimits, workingLimits } from "../limits.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { denseForm, type EitherForm } from "../matrix/forms.js";
import { withListedEntries } from "../matrix/read-sparse.js";
import type { Method } from "../options.js";
import type { PrintedClaim } from "../proof/claim/claim.js";
import { withIndices } from "../proof/claim/selection.js";
import { type PencilSpectrum, type Spectrum, spectrumOf } from "../proof/result/spectrum.js";
import {
  type AnyEigInput,
  type AnyEigOptions,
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
import { noteAgreement, noteDiscs } from "./evaluate/observer.js";
import { readSquare, widthOf } from "./input/matrices.js";
import { type InputReader, solveInput } from "./input/precision.js";
import { claimOfPencil } from "./pencil/pencil.js";
import { selectOfExact } from "./select/select.js";

function checkConflicts(options: Partial<Record<keyof EigOptions, unknown>>): void {
  const route = (["b", "select"] as const).find((name) => options[name] !== undefined);
  const extra = (["method", "leftVectors", "condition"] as const).find((name) => options[name]);
  if (route && extra) throw new InputError(`${extra} is not available with ${route}`);
}

function wholeClaim(a: ExactMatrix, b: ExactMatrix | undefined, request: Request): PrintedClaim {
  checkJob(request.limits, a.order, request.digits, request.vectors);
  return b ? claimOfPencil(a, b, request) : claimOfMatrix(a, request);
}

function wholeSpectrum(a: ExactMatrix, b: ExactMatrix | undefined, request: Request, asked?: Method): Spectrum {
  if (asked && a.uncertainty)
    throw new InputError("method is not available with uncertain entries, or with irrational ones");
  if (asked) checkJob(request.limits, a.order, request.digits, request.vectors);
  const { claim, method } = asked
    ? claimByMethod(a, request, asked)
    : { claim: wholeClaim(a, b, request), method: undefined };
  const isIndexed = request.hermitian && claim.groups.every(({ isReal }) => isReal);
  return spectrumOf(isIndexed ? withIndices(claim) : claim, request, { reason: reasonFor(a, b), method });
}

/** @internal A and B, once they are read. */
export type ReadMatrices = readonly [a: EitherForm, b: EitherForm | undefined];

/** @internal Reads and checks the options of `eig`, but for `b` and `select`. */
export function readEigOptions(options: AnyEigOptions): { request: Request; method: Method | undefined } {
  const request = readOptions(options, EIG_OPTIONS);
  const method = options.method === undefined ? undefined : readMethod(options.method);
  checkConflicts(options);
  return { request, method };
}

/** @internal The reader of A and B. Entries that can be read only once are listed first. */
export function eigReader(matrix: unknown, second: unknown, { hermitian }: Request): InputReader<ReadMatrices> {
  const [a, b] = [matrix, second].map(withListedEntries);
  return {
    read: (evaluation) => [
      readSquare(a, evaluation, hermitian),
      b === undefined
        ? undefined
        : located(
            () => "b",
            () => readSquare(b, evaluation, hermitian),
          ),
    ],
    widthOf,
    hasTrial: true,
    doubt: b === undefined ? "an eigenvalue may be zero" : "an eigenvalue may be zero or infinite",
  };
}

/** @internal `eig`, for matrices that have been read. */
export function eigOfRead([a, b]: ReadMatrices, request: Request, select: unknown, method?: Method): Spectrum {
  const spectrum = withLimits(workingLimits(request.limits), () => {
    if (select === undefined) return wholeSpectrum(denseForm(a), b && denseForm(b), request, method);
    return selectOfExact(a, b, select, request, wholeClaim);
  });
  request.budget.report("prove", 1);
  return spectrum;
}

/**
 * Proves the eigenvalues of a square matrix, or of Ax = λBx, and on request bases of their invariant subspaces, to
 * `digits` digits. Entries are exact numbers or formulas; with uncertain ones the result holds for every member. Every disc is true
 * whatever the status; "limited" only means that some are wider than asked. Throws InputError for bad input.
 */
export function eig(
  matrix: EigInput,
  options: EigOptions & { readonly b: EigInput; readonly select?: undefined },
): PencilSpectrum;
export function eig(matrix: EigInput, options?: EigOptions): Spectrum;
/** The same for sparse matrices whose entries may be intervals. */
export function eig(matrix: UncertainEigInput, options?: UncertainEigOptions): Spectrum;
/** The same where either matrix is a function of an interval arithmetic, whose precision is chosen for the digits. */
export function eig(
  matrix: AnyEigInput,
  options: AnyEigOptions & { readonly b: AnyEigInput; readonly select?: undefined },
): PencilSpectrum;
export function eig(matrix: AnyEigInput, options?: AnyEigOptions): Spectrum;
export function eig(matrix: AnyEigInput, options: AnyEigOptions = {}): Spectrum {
  const { request, method } = readEigOptions(options);
  const spectrum = solveInput(request, eigReader(matrix, options.b, request), (input, own) =>
    eigOfRead(input, own, options.select, method),
  );
  noteDiscs(spectrum.eigenvalues);
  // The list is short of these too.
  if (spectrum.unplaced) noteAgreement(0);
  return spectrum;
}
