// Lanczos reductions. Their small matrices have approximate, duplicate and spurious eigenvalues, so certify those
// against the original matrix. Nothing here is proved.
import { InputError, wholeNumber } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { checkRounded } from "../../guess/solve/iteration.js";
import { isUsable, makeUnit, projectOut, pseudorandomBlock } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { SparseMatrix } from "../../matrix/read-sparse.js";
import { log2Largest, shiftEntries } from "../../matrix/vector.js";
import { knownOptions, readFlag } from "../../options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import type { Entry } from "../../scalar/exact/entry.js";
import { checkStorage, loadColumns, loadMap, type Operator, type SquareMatrix } from "./input.js";

/** How a reduction starts, and how far it goes. */
export interface LanczosOptions {
  /** The default is the order, or 1000 if that is less. */
  readonly steps?: number;
  /** The default is a fixed scattered vector. */
  readonly start?: ArrayLike<ScalarEntry>;
  /** Whether each vector is also made orthogonal to all before it, which must then be stored. The default is false. */
  readonly reorthogonalize?: boolean;
}

/** A tridiagonal matrix, as its diagonals and as `matrix`. It is shorter than asked if a subspace was invariant. */
export interface LanczosForm<T> {
  readonly diagonal: T[];
  readonly above: T[];
  readonly below: T[];
  readonly matrix: SparseMatrix;
}

type Product<T, R> = (x: Dense<T, R>, adjoint: boolean) => Dense<T, R>;

/** Paige's form of the recurrence, for right vectors v and left ones y with yᴴv = 1. With one start, y is v. */
function reduce<T, R>(
  times: Product<T, R>,
  starts: Dense<T, R>[],
  steps: number,
  reorthogonalize: boolean,
): Outcome<LanczosForm<T>, "breakdown"> {
  const { field, rows: n } = starts[0];
  const { bulk, real, neg, conj } = field;
  const kept = reorthogonalize ? steps + 1 : 3;
  checkStorage(n * kept, `keeping ${kept} vectors`, field);
  const bases = starts.map(() => Dense.zeros(field, n, kept));
  const at = (side: number, j: number): Dense<T, R> => bases[side % bases.length].columns(j % kept, 1);
  starts.forEach((start, side) => makeUnit(field, at(side, 0).assign(start).column(0)));
  const [diagonal, above, below]: T[][] = [[], [], []];
  for (let j = 0, scale = -Infinity; j < steps; j++) {
    checkpoint();
    const [v, y] = [at(0, j).column(0), at(1, j).column(0)];
    const sizes = [log2Largest(field, v), log2Largest(field, y)];
    const isInvariant = (side: number): boolean =>
      sizes[side] <= scale + log2Largest(field, at(side, j - 1).column(0)) + 8 - real.precision;
    if (j > 0 && (isInvariant(0) || isInvariant(1))) break;
    // Both vectors have lengths of about ‖A‖, so their inner product could overflow or underflow.
    const peak = Math.max(...sizes);
    const k = Number.isFinite(peak) && Math.abs(peak) > real.range / 8 ? Math.round(peak) : 0;
    bases.forEach((_, side) => shiftEntries(field, at(side, j).column(0), -k));
    const phi = bulk.dot(y, v);
    if (!isUsable(field, field.abs(phi)) || field.log2(phi) < sizes[0] + sizes[1] - 2 * k + 2 - real.precision)
      return { status: "breakdown" };
    const root = field.fromReal(real.sqrt(field.abs(phi)));
    const cofactor = bases.length === 1 ? root : field.div(phi, root);
    bulk.scale(field.div(field.one, root), v);
    if (bases.length > 1) bulk.scale(field.div(field.one, conj(cofactor)), y);
    const [gamma, beta] = [root, cofactor].map((x) => field.ldexp(x, k));
    if (j > 0) [above[j - 1], below[j - 1]] = [beta, gamma];
    bases.forEach((basis, side) => {
      const next = at(side, j + 1).column(0);
      scoped(() => at(side, j + 1).assign(times(at(side, j), side === 1)));
      scale = Math.max(scale, log2Largest(field, next) - log2Largest(field, at(side, j).column(0)));
      if (j > 0) bulk.axpy(neg(side ? gamma : beta), at(side, j - 1).column(0), next);
      if (side === 0)
        diagonal[j] = bases.length === 1 ? field.fromReal(field.re(bulk.dot(y, next))) : bulk.dot(y, next);
      bulk.axpy(neg(side ? conj(diagonal[j]) : diagonal[j]), at(side, j).column(0), next);
      if (reorthogonalize)
        projectOut(next, basis.columns(0, j + 1), bases[(side + 1) % bases.length].columns(0, j + 1));
    });
  }
  if (![...diagonal, ...above, ...below].every((x) => field.isFinite(x))) return { status: "breakdown" };
  const along = (list: T[], down: number, right: number): [number, number, Entry][] =>
    list.map((x, k) => [k + down, k + right, x as Entry]);
  const entries = [...along(diagonal, 0, 0), ...along(above, 0, 1), ...along(below, 1, 0)];
  return { status: "ok", diagonal, above, below, matrix: { order: diagonal.length, entries } };
}

function startOf<T, R>(field: Arithmetic<T, R>, name: string, given: unknown, order: number): Dense<T, R> {
  const start = given === undefined ? pseudorandomBlock(field, order, 1) : loadColumns(field, name, [given], order);
  if (log2Largest(field, start.column(0)) === -Infinity) throw new InputError(`${name} is zero`);
  return start;
}

/**
 * Two-sided Lanczos (Wright 1975), for any matrix or an operator with its adjoint. The mirror entries of the result
 * have equal moduli. "breakdown" means that a left and a right vector were orthogonal; try other starts.
 */
export function twoSidedLanczos<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix | Operator,
  options: LanczosOptions & { readonly leftStart?: ArrayLike<ScalarEntry> } = {},
): Outcome<LanczosForm<T>, "breakdown"> {
  checkRounded(arithmetic);
  const given = knownOptions("the options", options, ["steps", "start", "leftStart", "reorthogonalize"]);
  const { order, times } = loadMap(arithmetic, matrix);
  const steps = wholeNumber("steps", given.steps ?? Math.min(order, 1000), 1, 1e6);
  return scoped(() => {
    const starts = [
      startOf(arithmetic, "start", given.start, order),
      startOf(arithmetic, "leftStart", given.leftStart ?? given.start, order),
    ];
    return reduce(times, starts, steps, readFlag("reorthogonalize", given.reorthogonalize));
  });
}

/**
 * Hermitian Lanczos with every vector orthogonal to a fixed one, by default the last coordinate vector (Rick 1977).
 * The result is tridiagonal with a full last row and column, and `bisect` counts it in linear time.
 */
export function borderedLanczos<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix | Operator,
  options: LanczosOptions & { readonly fixed?: ArrayLike<ScalarEntry> } = {},
): Outcome<{ readonly matrix: SparseMatrix }, "breakdown"> {
  checkRounded(arithmetic);
  const field = arithmetic;
  const given = knownOptions("the options", options, ["steps", "start", "fixed", "reorthogonalize"]);
  const map = loadMap(field, matrix);
  const { order } = map;
  if (map.isHermitian === false || order < 2)
    throw new InputError("the matrix must be Hermitian, and of order 2 or more");
  const steps = wholeNumber("steps", given.steps ?? Math.min(order - 1, 1000), 1, 1e6);
  return scoped(() => {
    const fixed = startOf(
      field,
      "fixed",
      given.fixed ?? Array.from({ length: order }, (_, i) => +(i === order - 1)),
      order,
    );
    makeUnit(field, fixed.column(0));
    const start = startOf(field, "start", given.start, order);
    projectOut(start.column(0), fixed);
    const border: T[] = [];
    const times = (x: Dense<T, R>): Dense<T, R> => {
      const image = map.times(x);
      border.push(...projectOut(image.column(0), fixed));
      return image;
    };
    const form = reduce(times, [start], steps, readFlag("reorthogonalize", given.reorthogonalize));
    if (form.status !== "ok") return form;
    const last = border.length;
    const corner = field.re(field.bulk.dot(fixed.column(0), map.times(fixed).column(0)));
    const entries = [...form.matrix.entries, [last, last, corner as Entry] as const];
    border.forEach((entry, j) => entries.push([last, j, entry as Entry], [j, last, field.conj(entry) as Entry]));
    return { status: "ok", matrix: { order: last + 1, entries } };
  });
}
