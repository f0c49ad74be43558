// Refines a guess at one simple eigenpair of T(λ)·x = 0, and has it proved as a zero of `pairSystem`.
import { scoped } from "../../../kernel/heap.js";
import { withLimits } from "../../../limits.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { divideEntries } from "../../../matrix/vector.js";
import type { EigenpairGuess } from "../../../problems/refine-eigenpair.js";
import { evaluateInput, proveSystem, undecided } from "../../../problems/system-root.js";
import { type Family, pairSystem } from "../../../proof/methods/systems.js";
import { type ComplexEnclosure, fixedEntry } from "../../../proof/result/complex-enclosure.js";
import type { ProofStatus, Undecided } from "../../../proof/result/status.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { columnLists, loadScalar } from "../../../run/iteration-options.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../../run/options.js";
import { reportIfCertified } from "../../../run/request.js";
import type { ScalarEntry } from "../../../scalar/arithmetic.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex, type Complex } from "../../../scalar/complex.js";
import { doubleDouble } from "../../../scalar/double-double.js";
import type { BigFloat } from "../../../scalar/exact/dyadic.js";
import { fieldsOf } from "../../../scalar/exact/entry.js";
import { type MatrixFamily, pencilFamily, readFamily } from "../family.js";
import type { MatrixFunction } from "../function-family.js";
import { startingPair } from "../newton-eigenpair.js";

/** The discs hold an algebraically simple eigenvalue and its vector. Nothing is said of the other eigenvalues. */
export interface ProvedEigenpair extends ProofStatus {
  readonly value: ComplexEnclosure;
  /** Scaled so that one entry is exactly 1. "certified" means that every radius here is at most 10^−digits. */
  readonly vector: ComplexEnclosure[];
  /** True if the pair is proved real. False proves nothing. */
  readonly isReal: boolean;
}

/** The options of the proofs of one pair. */
export interface ProveEigenpairOptions extends DigitsOption, BudgetOptions {
  /** The B of Ax = λBx. It may be singular. */
  readonly b?: MatrixLike<ScalarEntry>;
}

/**
 * @internal The unknowns of a guess: its vector, scaled to one at `pivot`, with the eigenvalue in that place. A missing
 * vector is found by inverse iteration, in a fast arithmetic if its range allows.
 */
export function readStart(
  family: Family,
  guess: unknown,
  bits: number,
): { z: Complex<BigFloat>[]; pivot: number; isComplex: boolean } {
  const field = complex(bigFloat(bits));
  const { value, vector = fastVector(family, guess) } = fieldsOf(guess);
  return scoped(() => {
    const start = startingPair(field, family, { value, vector });
    const pivot = field.bulk.largest(start.x.column(0));
    divideEntries(field, start.x.column(0), start.x.get(pivot, 0));
    const z = columnLists(start.x)[0].with(pivot, start.value);
    return { z, pivot, isComplex: !family.isReal || z.some(({ im }) => im.mantissa !== 0n) };
  });
}

/** @internal The family's order, and the greatest |log₂| of the point and of the entries there that are not zero. */
export function extentAt(family: Family, name: string, point: unknown): { order: number; exponent: number } {
  const wide = complex(bigFloat(64));
  const z = loadScalar(wide, name, point);
  const { matrix, derivative } = family.at(wide, z);
  const entries = [z, ...matrix.flat(), ...derivative.flat()].filter((x) => !wide.isZero(x));
  return { order: matrix.length, exponent: entries.reduce((most, x) => Math.max(most, Math.abs(wide.log2(x))), 0) };
}

function fastVector(family: Family, guess: unknown): unknown[] | undefined {
  if (extentAt(family, "the value", fieldsOf(guess).value).exponent > doubleDouble.range / 4) return undefined;
  return scoped(() => columnLists(startingPair(complex(doubleDouble), family, guess).x)[0]);
}

function provePair(family: Family, guess: EigenpairGuess, request: Request): ProvedEigenpair | Undecided {
  const start = evaluateInput(request, () => readStart(family, guess, 256));
  if (!start) return undecided(request, "the family has no value at this guess");
  const { z, pivot, isComplex } = start;
  const proved = proveSystem(pairSystem(family, pivot), z, { isComplex, leading: [pivot] }, request);
  if (!proved) return undecided(request, "Newton's method found no simple eigenpair from this guess");
  const { proofStatus, unknowns } = proved;
  const vector = unknowns.with(pivot, fixedEntry("1"));
  return reportIfCertified(request, { ...proofStatus, value: unknowns[pivot], vector, isReal: !isComplex });
}

/**
 * Refines a guess at one simple eigenpair of a matrix or a pencil, and proves it by Krawczyk's test. With interval
 * entries the result holds for every member. The pair need not be the one nearest the guess.
 */
export function proveEigenpair(
  matrix: MatrixLike<ScalarEntry>,
  guess: EigenpairGuess,
  options: ProveEigenpairOptions = {},
): ProvedEigenpair | Undecided {
  const request = readOptions(options, [...PROOF_OPTIONS, "b"]);
  return provePair(
    withLimits(request.limits, () => pencilFamily(matrix, options.b)),
    guess,
    request,
  );
}

/** As `proveEigenpair`, for T(λ)·x = 0. It proves λ a simple zero of det T. */
export function proveNonlinearEigenpair(
  family: MatrixFamily,
  guess: EigenpairGuess,
  options?: DigitsOption & BudgetOptions,
): ProvedEigenpair | Undecided;
/** The same for a function that returns only the rows, and is differentiated automatically. */
export function proveNonlinearEigenpair(
  family: MatrixFamily | MatrixFunction,
  guess: EigenpairGuess,
  options?: DigitsOption & BudgetOptions,
): ProvedEigenpair | Undecided;
export function proveNonlinearEigenpair(
  family: MatrixFamily | MatrixFunction,
  guess: EigenpairGuess,
  options: DigitsOption & BudgetOptions = {},
): ProvedEigenpair | Undecided {
  const request = readOptions(options, PROOF_OPTIONS);
  return provePair(
    withLimits(request.limits, () => readFamily(family)),
    guess,
    request,
  );
}
