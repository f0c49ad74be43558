// Questions about a spectrum, answered with proof. Each raises its own precision.
import { InputError, located, wholeNumber } from "../../errors.js";
import { checkJob, withLimits } from "../../limits.js";
import { exactAsymmetry, type ExactMatrix, hermitianMembers } from "../../matrix/exact.js";
import { readMatrix } from "../../matrix/read-exact.js";
import { type MatrixLike, notHermitian } from "../../matrix/rows.js";
import { knownOptions } from "../../options.js";
import { type CountRange, type Decision, type EigenvalueCount, withUnitDiagonal } from "../../proof/decide/count.js";
import { discRegion, halfPlane, realInterval, type Region } from "../../proof/decide/regions.js";
import { ORIGIN } from "../../proof/disc.js";
import type { BudgetOptions } from "../../run/budget.js";
import { type HermitianOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { type Entry, fieldsOf, fractionOf, readEntry, readReal, type RealEntry } from "../../scalar/exact/entry.js";
import { compareFractions, type Rational } from "../../scalar/exact/fraction.js";
import { countIn } from "./count.js";

/** A closed interval of the real axis, whose missing or null ends are infinite, or a closed disc. */
export type CountRegion =
  | { readonly lower?: RealEntry | null; readonly upper?: RealEntry | null }
  | { readonly centre: Entry; readonly radius: RealEntry };

function onlyHermitian(a: ExactMatrix): ExactMatrix {
  const place = exactAsymmetry(a);
  if (place) throw notHermitian(place);
  return hermitianMembers(a);
}

function read<T>(matrix: MatrixLike<ScalarEntry>, options: BudgetOptions, more: () => T): [ExactMatrix, Request, T] {
  const request = readOptions(options, [...PROOF_OPTIONS.filter((name) => name !== "digits"), "hermitian"]);
  const [a, rest] = withLimits(request.limits, () => [readMatrix(matrix), more()] as const);
  checkJob(request.limits, a.order, 20, false);
  return [request.hermitian ? onlyHermitian(a) : a, request, rest];
}

const readBound = (name: string, value: unknown): Rational =>
  located(
    () => name,
    () => fractionOf(readReal(value)),
  );

function readRegion(region: unknown): Region {
  const isDisc = "radius" in fieldsOf(region) || "centre" in fieldsOf(region);
  const given = knownOptions("the region", region, isDisc ? ["centre", "radius"] : ["lower", "upper"]);
  if (isDisc) {
    const { re, im } = located(
      () => "the centre",
      () => readEntry(given.centre),
    );
    const radius = readBound("the radius", given.radius);
    if (radius.num < 0n) throw new InputError("the radius is negative");
    return discRegion({ re: fractionOf(re), im: fractionOf(im) }, radius, false);
  }
  const end = (name: string, infinite: number): Rational | undefined =>
    (given[name] ?? infinite) === infinite ? undefined : readBound(`the ${name} end`, given[name]);
  const [lower, upper] = [end("lower", -Infinity), end("upper", Infinity)];
  if (lower && upper && compareFractions(lower, upper) > 0)
    throw new InputError("the interval's lower end is above its upper end");
  return realInterval(lower, upper);
}

function reasonFor(a: ExactMatrix, { budget }: Request): string {
  return (
    budget.reason ??
    (a.uncertainty
      ? "the input is uncertain"
      : "an eigenvalue is on the boundary or very near it, and the matrix is too large to settle that exactly")
  );
}

function decide(a: ExactMatrix, region: Region, count: number, request: Request): Decision {
  const isExcluded = ({ least, most }: CountRange): boolean => count < least || count > most;
  return countIn(a, region, request, isExcluded).decision(count, reasonFor(a, request));
}

/**
 * Decides whether a Hermitian matrix is positive definite; a singular one is not. Uncertain input must have Hermitian
 * midpoints, and the answer is about its Hermitian members. Throws InputError for any other matrix.
 */
export function decidePositiveDefinite(matrix: MatrixLike<ScalarEntry>, options: BudgetOptions = {}): Decision {
  const [given, request] = read(matrix, options, () => undefined);
  const a = onlyHermitian(given);
  const scaled = withUnitDiagonal(a);
  const first = decide(scaled, halfPlane(1), a.order, request);
  return first.answer === "cannot-tell" && scaled !== a ? decide(a, halfPlane(1), a.order, request) : first;
}

/** Decides whether every eigenvalue has a negative real part. One on the imaginary axis makes the answer "no". */
export function decideHurwitzStable(matrix: MatrixLike<ScalarEntry>, options?: BudgetOptions): Decision;
/** The same, where `hermitian` may say that only the Hermitian members are meant. */
export function decideHurwitzStable(
  matrix: MatrixLike<ScalarEntry>,
  options: BudgetOptions & HermitianOption,
): Decision;
export function decideHurwitzStable(matrix: MatrixLike<ScalarEntry>, options: BudgetOptions = {}): Decision {
  const [a, request] = read(matrix, options, () => undefined);
  return decide(a, halfPlane(-1), a.order, request);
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
export function decideSpectralRadiusBelow(
  matrix: MatrixLike<ScalarEntry>,
  bound: RealEntry,
  options: BudgetOptions = {},
): Decision {
  const [a, request, radius] = read(matrix, options, () => readBound("the bound", bound));
  if (radius.num <= 0n) throw new InputError("the bound must be positive");
  return decide(a, discRegion(ORIGIN, radius, true), a.order, request);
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
export function decideCount(
  matrix: MatrixLike<ScalarEntry>,
  region: CountRegion,
  count: number,
  options: BudgetOptions = {},
): Decision {
  const [a, request, where] = read(matrix, options, () => readRegion(region));
  return decide(a, where, wholeNumber("the count", count, 0, Number.MAX_SAFE_INTEGER), request);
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
export function countEigenvalues(
  matrix: MatrixLike<ScalarEntry>,
  region: CountRegion,
  options: BudgetOptions = {},
): EigenvalueCount {
  const [a, request, where] = read(matrix, options, () => readRegion(region));
  return countIn(a, where, request, () => false).result(reasonFor(a, request));
}
