// Questions about a spectrum, answered with proof. Each raises its own precision.
import { wholeNumber } from "../../errors.js";
import { checkJob } from "../../limits.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { denseForm } from "../../matrix/forms.js";
import { withListedEntries } from "../../matrix/read-sparse.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { type CountRange, type Decision, type EigenvalueCount, withUnitDiagonal } from "../../proof/decide/count.js";
import { halfPlane, type Region } from "../../proof/decide/regions.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import type { BudgetOptions } from "../../run/budget.js";
import { forPartOfSpectrum } from "../../run/input-rounding.js";
import { type AnyMatrix, type HermitianOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { readSquare, widthOf } from "../input/matrices.js";
import { type InputReader, solveInput } from "../input/precision.js";
import { countIn } from "./count.js";
import { type CountRegion, readOpenDisc, readRegion } from "./read-region.js";

/** A matrix, and the region that is asked about. */
type Question = readonly [a: ExactMatrix, region: Region];

/** Reads a question, at rising precision if it holds formulas, until `answer` has no reason to give. */
function settle<Result extends Decision | EigenvalueCount>(
  { matrix, options, isHermitian }: { matrix: AnyMatrix; options: BudgetOptions; isHermitian?: true },
  regionOf: () => Region,
  answer: (a: ExactMatrix, region: Region, request: Request) => Result,
): Result {
  const request = readOptions(options, [...PROOF_OPTIONS.filter((name) => name !== "digits"), "hermitian"]);
  const given = withListedEntries(matrix);
  const reader: InputReader<Question> = {
    read(evaluation) {
      const a = denseForm(readSquare(given, evaluation, isHermitian ?? request.hermitian));
      const region = regionOf();
      checkJob(request.limits, a.order, 20, false);
      return [a, region];
    },
    widthOf: ([a, region]) => Math.max(widthOf([a]), region.blur ?? -Infinity),
    doubt: "an eigenvalue may lie on the boundary",
  };
  return solveInput(request, reader, ([a, region], own) =>
    answer(a, region, isHermitian ? own : forPartOfSpectrum(own)),
  );
}

function reasonFor(a: ExactMatrix, region: Region, { budget }: Request): string {
  return (
    budget.reason ??
    (a.uncertainty || region.blur !== undefined
      ? UNCERTAIN_INPUT
      : "an eigenvalue is on the boundary or very near it, and the matrix is too large to settle that exactly")
  );
}

function decide(a: ExactMatrix, region: Region, count: number, request: Request): Decision {
  const isExcluded = ({ least, most }: CountRange): boolean => count < least || count > most;
  return countIn(a, region, request, isExcluded).decision(count, reasonFor(a, region, request));
}

const holdsAll = (a: ExactMatrix, region: Region, request: Request): Decision => decide(a, region, a.order, request);

/**
 * Decides whether a Hermitian matrix is positive definite; a singular one is not. Uncertain input must have Hermitian
 * midpoints, and the answer is about its Hermitian members. Throws InputError for any other matrix.
 */
export function decidePositiveDefinite(matrix: MatrixLike<ScalarEntry>, options?: BudgetOptions): Decision;
/** The same for a function of an interval arithmetic. */
export function decidePositiveDefinite(matrix: AnyMatrix, options?: BudgetOptions): Decision;
export function decidePositiveDefinite(matrix: AnyMatrix, options: BudgetOptions = {}): Decision {
  return settle(
    { matrix, options, isHermitian: true },
    () => halfPlane(1),
    (a, region, request) => {
      const scaled = withUnitDiagonal(a);
      const first = decide(scaled, region, a.order, request);
      return first.answer === "cannot-tell" && scaled !== a ? decide(a, region, a.order, request) : first;
    },
  );
}

/** Decides whether every eigenvalue has a negative real part. One on the imaginary axis makes the answer "no". */
export function decideHurwitzStable(matrix: MatrixLike<ScalarEntry>, options?: BudgetOptions): Decision;
/** The same, where `hermitian` may say that only the Hermitian members are meant. */
export function decideHurwitzStable(
  matrix: MatrixLike<ScalarEntry>,
  options: BudgetOptions & HermitianOption,
): Decision;
/** The same for a function of an interval arithmetic. */
export function decideHurwitzStable(matrix: AnyMatrix, options?: BudgetOptions & HermitianOption): Decision;
export function decideHurwitzStable(matrix: AnyMatrix, options: BudgetOptions = {}): Decision {
  return settle({ matrix, options }, () => halfPlane(-1), holdsAll);
}

/** Decides whether every eigenvalue has a modulus strictly below a positive bound. */
export function decideSpectralRadiusBelow(
  matrix: MatrixLike<ScalarEntry>,
  bound: RealEntry,
  options?: BudgetOptions,
): Decision;
/** The same, where `hermitian` may say that only the Hermitian members are meant. */
export function decideSpectralRadiusBelow(
  matrix: MatrixLike<ScalarEntry>,
  bound: RealEntry,
  options: BudgetOptions & HermitianOption,
): Decision;
/** The same for a function of an interval arithmetic. */
export function decideSpectralRadiusBelow(
  matrix: AnyMatrix,
  bound: RealEntry,
  options?: BudgetOptions & HermitianOption,
): Decision;
export function decideSpectralRadiusBelow(matrix: AnyMatrix, bound: RealEntry, options: BudgetOptions = {}): Decision {
  return settle({ matrix, options }, () => readOpenDisc(bound), holdsAll);
}

/** Decides whether a closed interval or disc holds exactly `count` eigenvalues, counted algebraically. */
export function decideCount(
  matrix: MatrixLike<ScalarEntry>,
  region: CountRegion,
  count: number,
  options?: BudgetOptions,
): Decision;
/** The same, where `hermitian` may say that only the Hermitian members are meant. */
export function decideCount(
  matrix: MatrixLike<ScalarEntry>,
  region: CountRegion,
  count: number,
  options: BudgetOptions & HermitianOption,
): Decision;
/** The same for a function of an interval arithmetic. */
export function decideCount(
  matrix: AnyMatrix,
  region: CountRegion,
  count: number,
  options?: BudgetOptions & HermitianOption,
): Decision;
export function decideCount(
  matrix: AnyMatrix,
  region: CountRegion,
  count: number,
  options: BudgetOptions = {},
): Decision {
  return settle(
    { matrix, options },
    () => readRegion(region),
    (a, where, request) => decide(a, where, wholeNumber("the count", count, 0, Number.MAX_SAFE_INTEGER), request),
  );
}

/** Proves how many eigenvalues a closed interval or disc holds. An interval holds real eigenvalues only. */
export function countEigenvalues(
  matrix: MatrixLike<ScalarEntry>,
  region: CountRegion,
  options?: BudgetOptions,
): EigenvalueCount;
/** The same, where `hermitian` may say that only the Hermitian members are meant. */
export function countEigenvalues(
  matrix: MatrixLike<ScalarEntry>,
  region: CountRegion,
  options: BudgetOptions & HermitianOption,
): EigenvalueCount;
/** The same for a function of an interval arithmetic. */
export function countEigenvalues(
  matrix: AnyMatrix,
  region: CountRegion,
  options?: BudgetOptions & HermitianOption,
): EigenvalueCount;
export function countEigenvalues(matrix: AnyMatrix, region: CountRegion, options: BudgetOptions = {}): EigenvalueCount {
  return settle(
    { matrix, options },
    () => readRegion(region),
    (a, where, request) => countIn(a, where, request, () => false).result(reasonFor(a, where, request)),
  );
}
