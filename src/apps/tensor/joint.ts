// Joint orthogonal diagonalization of symmetric matrices and tensors, proved or in the caller's arithmetic.
import { InputError, quoted, TooWideError, wholeNumber } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { scoped } from "../../kernel/heap.js";
import { withLimits } from "../../limits.js";
import { listOf } from "../../matrix/checks.js";
import { withRoundedFormulas } from "../../matrix/formulas.js";
import { compareData, type Datum, loadDatum, readDatum, signOf } from "../../matrix/real-data.js";
import { checkRoundedReal, type MatrixLike } from "../../matrix/rows.js";
import { readChoice } from "../../options.js";
import { proveQuantities } from "../../problems/quantities.js";
import { solveData } from "../../problems/solve-data.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import { jointObjective } from "../../proof/tensor/joint.js";
import type { Box } from "../../proof/tensor/local-maximum.js";
import type { BudgetOptions } from "../../run/budget.js";
import { loadOfOrder, readSweepOptions, type SweepOptions } from "../../run/iteration-options.js";
import type { DigitsOption, Request } from "../../run/options.js";
import type { RealArithmetic, RoundedArithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { checkUnknowns, NOT_PROVED, type Optimum, proveMaximum, tensorLimits } from "./optimum.js";
import { checkCallback } from "./rank-one-generic.js";
import { orthonormalized, type PairRule, Rotated, sweepUntilIdle } from "./sweeps.js";
import { indicesOf, placeOf, readTensor, scaledTogether, sourceOf, type Tensor, type TensorLike } from "./tensor.js";

/** An orthogonal Q, and what the tensors become when they are multiplied by Qᵀ in every mode. */
export interface JointDiagonalization<T> {
  /** The rows of Q. Its column k is the direction of diagonal entry k. */
  readonly rotation: T[][];
  /** One for each tensor. */
  readonly diagonals: T[][];
  /** The sum of the squares of all other entries. */
  readonly squaredOffNorm: T;
}

/** Which Jacobi method runs, and from where. Different choices may reach different optima. */
export interface RotationOptions {
  /**
   * "cyclic", the default, is Jacobi-C. "gradient" is Jacobi-G, which rotates only the pairs with 2·|Λ_ij| ≥ ε·‖Λ‖, and
   * "gradient-max" always the steepest. "threshold" skips those with |Λ_ij| ≤ δ / n. "proximal" is Jacobi-PC.
   */
  readonly method?: "cyclic" | "gradient" | "gradient-max" | "threshold" | "proximal";
  /** For "gradient", above 0 and at most 2 / n. The default is 1 / (10·n). */
  readonly epsilon?: number;
  /** δ > 0, which "threshold" and "proximal" need. Its unit is that of a squared entry. */
  readonly delta?: RealEntry;
  /** The first Q, which is made orthogonal. The default is the identity. */
  readonly start?: MatrixLike<RealEntry>;
}

/** The same, for a proof. */
export interface JointDiagonalizeOptions extends RotationOptions, DigitsOption, BudgetOptions {}

/**
 * The same, for a run in an arithmetic. The tolerance is on each pair's slope, relative to its entries and the norm.
 */
export interface JointDiagonalizeInOptions<T> extends RotationOptions, SweepOptions {
  /** Called after each sweep that rotates, counted from 1, and with 0 for the start. */
  readonly onSweep?: (state: JointDiagonalization<T>, sweep: number) => void;
}

const JACOBI_OPTIONS = ["method", "epsilon", "delta", "start"];
/** From a guess in doubles, enough for any precision where convergence is quadratic. */
const POLISHING_SWEEPS = 16;
const METHODS = ["cyclic", "gradient", "gradient-max", "threshold", "proximal"] as const;

function checkSymmetric(name: string, { shape, entries }: Tensor): void {
  entries.forEach((entry, k) => {
    const indices = indicesOf(shape, k);
    const sorted = indices.toSorted((a, b) => a - b);
    const order = compareData(entry, entries[sorted.reduce((at, i) => at * shape[0] + i)]);
    if (order === 0) return;
    const [own, other] = [indices, sorted].map((place) => `entry ${placeOf(place)}`);
    if (order) throw new InputError(`${name} is not symmetric: ${own} differs from ${other}`);
    throw new TooWideError(`${name} is not proved symmetric: write ${own} and ${other} as the same formula`);
  });
}

function readSymmetric(list: unknown): Tensor[] {
  const tensors = Array.from(listOf("the list of tensors", list), (value, k) => readTensor(`tensor ${k + 1}`, value));
  if (tensors.length === 0) throw new InputError("the list of tensors is empty");
  const order = wholeNumber("the number of modes", tensors[0].shape.length, 2, 4);
  const wanted = new Array<number>(order).fill(tensors[0].shape[0]).join("×");
  tensors.forEach((tensor, k) => {
    const shape = tensor.shape.join("×");
    if (shape !== wanted) throw new InputError(`tensor ${k + 1} is ${shape}, but must be ${wanted}`);
    checkSymmetric(`tensor ${k + 1}`, tensor);
  });
  return tensors;
}

/** The rule for tensors that were divided by 2^exponent, and the first Q. */
function readJacobi<T>(
  field: RealArithmetic<T>,
  options: RotationOptions,
  n: number,
  exponent: number,
): { rule: PairRule<T>; start?: T[][] } {
  const method = readChoice("method", options.method, METHODS);
  const { epsilon = 0.1 / n, delta } = options;
  if (options.epsilon !== undefined && method !== "gradient") throw new InputError(`${method} takes no epsilon`);
  if (typeof epsilon !== "number" || !(epsilon > 0 && epsilon <= 2 / n)) {
    throw new InputError(`epsilon must be above 0 and at most 2/${n}, not ${quoted(epsilon)}`);
  }
  const needsDelta = method === "threshold" || method === "proximal";
  if (needsDelta === (delta === undefined))
    throw new InputError(`${method} ${needsDelta ? "needs" : "takes no"} delta`);
  const given = readDatum("delta", delta ?? 1);
  if (signOf(given) !== 1) throw new InputError(`delta must be positive, not ${quoted(delta)}`);
  const scaled = shiftFraction(given.lower, -2 * exponent);
  const rule = { method, epsilon, delta: needsDelta ? loadDatum(field, { lower: scaled, upper: scaled }) : field.zero };
  if (options.start === undefined) return { rule };
  const rows = scoped(() => loadOfOrder(field, "start", options.start, n).toRows());
  return { rule, start: orthonormalized(field, rows as ScalarEntry[][]) };
}

function summaryOf<T>(state: Rotated<T>, exponent: number): JointDiagonalization<T> {
  const { ldexp } = state.field;
  return {
    rotation: state.q.toRows(),
    diagonals: state.diagonals().map((diagonal) => diagonal.map((entry) => ldexp(entry, exponent))),
    squaredOffNorm: ldexp(state.squaredNorm("off"), 2 * exponent),
  };
}

/**
 * Jacobi's method for symmetric tensors of order 2, 3 or 4, in a rounded arithmetic (Li, Usevich and Comon 2017). It
 * ends where no plane rotation makes them more diagonal. Nothing is proved.
 */
export function jointDiagonalizeIn<T>(
  arithmetic: RoundedArithmetic<T>,
  tensors: readonly TensorLike[],
  options: JointDiagonalizeInOptions<T> = {},
): Outcome<JointDiagonalization<T> & { readonly sweeps: number }, "no-convergence"> {
  checkRoundedReal("the arithmetic", arithmetic);
  const limits = readSweepOptions(arithmetic, options, [...JACOBI_OPTIONS, "onSweep"]);
  checkCallback("onSweep", options.onSweep);
  const { tensors: scaled, exponent } = scaledTogether(withRoundedFormulas(arithmetic, () => readSymmetric(tensors)));
  const { rule, start } = readJacobi(arithmetic, options, scaled[0].shape[0], exponent);
  return scoped(() => {
    const state = new Rotated(arithmetic, scaled, start);
    const observe = (sweep: number): void => options.onSweep?.(summaryOf(state, exponent), sweep);
    observe(0);
    const sweeps = sweepUntilIdle(state, rule, limits, observe);
    return sweeps === undefined
      ? { status: "no-convergence" }
      : { status: "ok", ...summaryOf(state, exponent), sweeps };
  });
}

/** The last Q of the sweeps, converged or not. */
function lastRotation<T>(
  field: RealArithmetic<T>,
  tensors: Tensor[],
  rule: PairRule<T>,
  start?: T[][],
  maxSweeps?: number,
): T[][] {
  return scoped(() => {
    const state = new Rotated(field, tensors, start);
    sweepUntilIdle(state, rule, { maxSweeps });
    return state.q.toRows();
  });
}

/**
 * Finds the orthogonal Q that makes symmetric matrices, or tensors of order 3 or 4, jointly as diagonal as it can, and
 * proves it a strict LOCAL optimum. It is not proved global, but another Q can gain at most `squaredOffNorm`.
 */
export function jointDiagonalize(
  tensors: readonly TensorLike[],
  options: JointDiagonalizeOptions = {},
): ProofStatus & JointDiagonalization<RealEnclosure> & { readonly optimum: Optimum } {
  const reader = { options: JACOBI_OPTIONS, read: () => readSymmetric(tensors), dataOf, doubt: "a value may be zero" };
  return solveData(options, reader, (given, request) => proveRotation(given, options, request));
}

const dataOf = (tensors: readonly Tensor[]): Datum[] => tensors.flatMap(({ entries }) => entries);

function proveRotation(
  given: readonly Tensor[],
  options: RotationOptions,
  request: Request,
): ProofStatus & JointDiagonalization<RealEnclosure> & { readonly optimum: Optimum } {
  const [n] = given[0].shape;
  checkUnknowns(n * n);
  const { tensors: scaled, exponent } = scaledTogether(given);
  const { rule, start } = withLimits(request.limits, () => readJacobi(float64, options, n, exponent));
  const objective = jointObjective(given[0].shape, scaled.map(sourceOf));
  const unknown = (rows: number): Box[][] => new Array<Box[]>(rows).fill(new Array<Box>(n).fill(UNKNOWN));
  let guess: RealEntry[][] | undefined;
  return proveQuantities<JointDiagonalization<Box> & { optimum: Optimum }>(request, {
    ...tensorLimits(dataOf(given), request.digits),
    start: { optimum: "unproved", rotation: unknown(n), diagonals: unknown(given.length), squaredOffNorm: UNKNOWN },
    guardBits: 16,
    lacks: ({ optimum }) => (optimum === "local" ? undefined : NOT_PROVED),
    enclose(field) {
      const proveNear = (q: RealEntry[][]): readonly Box[] | undefined => {
        const columns = q.flatMap((_, k) => q.map((row) => row[k]));
        return proveMaximum(objective, columns, field, request.budget)?.box;
      };
      let box = proveNear((guess ??= lastRotation(float64, scaled, rule, start)));
      if (!box) {
        // Doubles may not have told the directions apart.
        const { base } = field;
        const cyclic = { method: "cyclic", epsilon: 0, delta: base.zero } as const;
        guess = lastRotation(base, scaled, cyclic, orthonormalized(base, guess), POLISHING_SWEEPS);
        box = proveNear(guess);
      }
      const proved = box;
      const q = proved ? guess.map((row, i) => row.map((_, k) => proved[k * n + i])) : orthonormalized(field, guess);
      return { optimum: box ? "local" : "unproved", ...summaryOf(new Rotated(field, scaled, q), exponent) };
    },
  });
}
