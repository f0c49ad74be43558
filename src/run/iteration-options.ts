// The options and the input that the unproved methods share.
import { InputError, located, wholeNumber } from "../errors.js";
import type { IterationLimits } from "../guess/iterate.js";
import { checkRounded } from "../guess/solve/iteration.js";
import type { SweepLimits } from "../guess/solve/jacobi/sweeps.js";
import { withLimits } from "../limits.js";
import { loadEntry, vectorOf } from "../matrix/checks.js";
import { Dense } from "../matrix/dense.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { readMatrix } from "../matrix/read-exact.js";
import { readNumber } from "../matrix/real-data.js";
import { loadMatrix, type MatrixLike } from "../matrix/rows.js";
import { log2Largest } from "../matrix/vector.js";
import { knownOptions } from "../options.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { log2Exact, type RealEntry } from "../scalar/exact/entry.js";
import type { Request } from "./options.js";

/** When a Jacobi-like method stops. */
export interface SweepOptions {
  /** The default is 50 plus twice the arithmetic's bits. */
  readonly maxSweeps?: number;
  /** The remainder to reach, relative to the Frobenius norm. The default is the rounding level. */
  readonly tolerance?: RealEntry;
}

/** When an iteration stops. */
export interface IterationOptions {
  /** The default grows with the arithmetic's precision. */
  readonly maxIterations?: number;
  /** The residual or step to reach, relative to the size of the problem. The default is near the rounding level. */
  readonly tolerance?: RealEntry;
}

/** @internal Runs `read`, and puts `name` in the message of any InputError that it throws. */
export function named<V>(name: string, read: () => V): V {
  return located(() => name, read);
}

/** @internal A limit on a count, if one is given. */
export function readCount(name: string, value: unknown, least = 0): number | undefined {
  return value === undefined ? undefined : wholeNumber(name, value, least, 1e9);
}

/**
 * @internal Reads the option `tolerance`, whose log₂ becomes `goal`, and the limit on the number of steps, which is the
 * option called `countName` and must be at least `least`.
 */
export function readIterationLimits(
  given: Record<string, unknown>,
  countName = "maxIterations",
  least = 0,
): IterationLimits {
  const maxIterations = readCount(countName, given[countName], least);
  if (given.tolerance === undefined) return { maxIterations };
  const tolerance = named("tolerance", () => readNumber(given.tolerance).lower);
  if (tolerance.num <= 0n) throw new InputError("tolerance must be positive");
  return { maxIterations, goal: log2Exact(tolerance) };
}

/**
 * @internal Checks that the arithmetic is rounded, and reads the limits. `others` are options that the caller reads.
 */
export function readIterationOptions<T, R>(
  field: Arithmetic<T, R>,
  options: unknown,
  others: string[] = [],
  countName = "maxIterations",
): IterationLimits {
  checkRounded(field);
  return readIterationLimits(knownOptions("the options", options, [countName, "tolerance", ...others]), countName);
}

/** @internal The same for a method that counts sweeps. */
export function readSweepOptions<T, R>(field: Arithmetic<T, R>, options: unknown, others: string[] = []): SweepLimits {
  const { maxIterations, goal } = readIterationOptions(field, options, others, "maxSweeps");
  return { maxSweeps: maxIterations, goal };
}

/** @internal One entry as a scalar of the arithmetic. `name` identifies it in an error message. */
export function loadScalar<T, R>(field: Arithmetic<T, R>, name: string, value: unknown): T {
  return named(name, () => loadEntry(field, value));
}

/** @internal A list of n entries, as a column. */
export function loadColumn<T, R>(field: Arithmetic<T, R>, name: string, list: unknown, n: number): Dense<T, R> {
  const entries = vectorOf(name, list, n);
  return Dense.build(field, n, 1, (i) => loadScalar(field, `${name}, entry ${i + 1}`, entries[i]));
}

/** @internal A list of n entries that are not all zero, as a column. */
export function loadDirection<T, R>(field: Arithmetic<T, R>, name: string, list: unknown, n: number): Dense<T, R> {
  const x = loadColumn(field, name, list, n);
  if (log2Largest(field, x.entries()) === -Infinity) throw new InputError(`${name} is zero`);
  return x;
}

/** @internal A square matrix that is not empty. */
export function loadSquare<T, R>(field: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): Dense<T, R> {
  const a = loadMatrix(field, matrix);
  if (a.rows === 0) throw new InputError("the matrix is empty");
  return a;
}

/** @internal A square matrix, called `name`, that must have order n. */
export function loadOfOrder<T, R>(field: Arithmetic<T, R>, name: string, matrix: unknown, n: number): Dense<T, R> {
  const a = named(name, () => loadMatrix(field, matrix as MatrixLike<ScalarEntry>));
  if (a.rows !== n) throw new InputError(`${name} has order ${a.rows}, but must have order ${n}`);
  return a;
}

/** @internal The columns of a matrix, as plain lists. */
export function columnLists<T, R>(a: Dense<T, R>): T[][] {
  return Array.from({ length: a.cols }, (_, j) => a.columns(j, 1).toRows().flat());
}

/** @internal A square matrix without intervals. */
export function readExactMatrix(matrix: unknown, { limits }: Request): ExactMatrix {
  const exact = withLimits(limits, () => readMatrix(matrix as MatrixLike<unknown>));
  if (exact.uncertainty) throw new InputError("the matrix must be exact, without intervals");
  return exact;
}
