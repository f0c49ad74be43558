// Block Thomas for block tridiagonal systems, and Govaerts's block elimination for bordered ones.
import { InputError } from "../../errors.js";
import { luSolver, type PivotFailure } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { plus, type Solve } from "../../guess/linear-steps.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { listOf, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { knownOptions, readChoice } from "../../options.js";
import {
  columnLists,
  loadColumn,
  loadOfOrder,
  loadScalar,
  loadSquare,
  named,
  readCount,
} from "../../run/iteration-options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { excludesZero } from "../../scalar/complex.js";
import { fieldsOf } from "../../scalar/exact/entry.js";

/** Square blocks of one order: those on the diagonal, and one fewer below it and above it. */
export interface BlockTridiagonal {
  readonly below: readonly MatrixLike<ScalarEntry>[];
  readonly diagonal: readonly MatrixLike<ScalarEntry>[];
  readonly above: readonly MatrixLike<ScalarEntry>[];
}

type Blocks<T, R> = Record<keyof BlockTridiagonal, Dense<T, R>[]>;

/** A plain matrix is one block. */
function loadBlocks<T, R>(field: Arithmetic<T, R>, matrix: unknown): Blocks<T, R> {
  const given = fieldsOf(matrix);
  if (!("below" in given || "above" in given)) {
    return { below: [], diagonal: [loadSquare(field, matrix as MatrixLike<ScalarEntry>)], above: [] };
  }
  const diagonal = listOf("diagonal", given.diagonal);
  if (diagonal.length === 0) throw new InputError("diagonal has no blocks");
  const order = named("diagonal, block 1", () => loadSquare(field, diagonal[0] as MatrixLike<ScalarEntry>)).rows;
  const load = (name: string, count: number): Dense<T, R>[] =>
    vectorOf(name, given[name], count).map((block, k) => loadOfOrder(field, `${name}, block ${k + 1}`, block, order));
  const count = diagonal.length;
  return { below: load("below", count - 1), diagonal: load("diagonal", count), above: load("above", count - 1) };
}

const orderOf = <T, R>({ diagonal }: Blocks<T, R>): number => diagonal.length * diagonal[0].rows;

function partOf<T, R>({ diagonal }: Blocks<T, R>, x: Dense<T, R>, k: number): Dense<T, R> {
  return x.block(k * diagonal[0].rows, 0, diagonal[0].rows, 1);
}

const transposed = <T, R>(a: Dense<T, R>): Dense<T, R> => Dense.build(a.field, a.cols, a.rows, (i, j) => a.get(j, i));

/**
 * Block LU, for blocks A_k below the diagonal, B_k on it and C_k above: Γ_k = B_k − A_k·Δ_(k−1) and Γ_k·Δ_k = C_k. It
 * pivots inside each block, but not between blocks.
 */
function factorBlocks<T, R>(blocks: Blocks<T, R>): Outcome<{ solve: Solve<T, R> }, PivotFailure> {
  const { below, diagonal, above } = blocks;
  const { bulk } = diagonal[0].field;
  const gammas: Solve<T, R>[] = [];
  const deltas: Dense<T, R>[] = [];
  for (let k = 0; k < diagonal.length; k++) {
    checkpoint();
    const gamma = diagonal[k].clone();
    if (k > 0) bulk.gemm(-1, below[k - 1], deltas[k - 1], gamma);
    const factored = luSolver(gamma);
    if (factored.status !== "ok") return factored;
    gammas.push(factored.solve);
    if (k < above.length) deltas.push(factored.solve(above[k]));
  }
  function solve(y: Dense<T, R>): Dense<T, R> {
    const x = y.clone();
    const part = (k: number): Dense<T, R> => partOf(blocks, x, k);
    gammas.forEach((divide, k) => {
      if (k > 0) bulk.gemm(-1, below[k - 1], part(k - 1), part(k));
      part(k).assign(divide(part(k)));
    });
    for (let k = deltas.length - 1; k >= 0; k--) bulk.gemm(-1, deltas[k], part(k + 1), part(k));
    return x;
  }
  return { status: "ok", solve };
}

/** y − A·x. */
function remainder<T, R>(blocks: Blocks<T, R>, x: Dense<T, R>, y: Dense<T, R>): Dense<T, R> {
  const r = y.clone();
  const subtract = (block: Dense<T, R>, i: number, j: number): void =>
    x.field.bulk.gemm(-1, block, partOf(blocks, x, j), partOf(blocks, r, i));
  blocks.diagonal.forEach((block, k) => subtract(block, k, k));
  blocks.below.forEach((block, k) => subtract(block, k + 1, k));
  blocks.above.forEach((block, k) => subtract(block, k, k + 1));
  return r;
}

/**
 * Solves a block tridiagonal system: exactly in rationals, with enclosures in intervals, and otherwise without proof.
 * It does not pivot between blocks, so "singular" may refer to a leading part of a regular matrix.
 */
export function blockThomas<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: BlockTridiagonal,
  rightSide: ArrayLike<ScalarEntry>,
): Outcome<{ readonly x: T[] }, PivotFailure> {
  return scoped(() => {
    const blocks = loadBlocks(arithmetic, matrix);
    const y = loadColumn(arithmetic, "the right side", rightSide, orderOf(blocks));
    const factored = factorBlocks(blocks);
    return factored.status === "ok" ? { status: "ok", x: columnLists(factored.solve(y))[0] } : factored;
  });
}

/** The matrix [A b; cᵀ d]. */
export interface BorderedMatrix {
  readonly a: MatrixLike<ScalarEntry> | BlockTridiagonal;
  readonly b: ArrayLike<ScalarEntry>;
  readonly c: ArrayLike<ScalarEntry>;
  readonly d: ScalarEntry;
}

/** The options of `blockElimination`. */
export interface BlockEliminationOptions {
  /** The default, "mixed", is the one that is known to be stable when A is nearly singular. */
  readonly variant?: "mixed" | "doolittle" | "crout";
  /** Steps of iterative refinement. The default is none. */
  readonly refinements?: number;
}

/**
 * Solves a bordered system by solves with A alone, so that its structure is kept; the right side and x have one entry
 * more than A has rows. An exactly singular A fails. The result is exact in rationals and enclosed in intervals; a
 * rounded arithmetic proves nothing.
 */
export function blockElimination<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: BorderedMatrix,
  rightSide: ArrayLike<ScalarEntry>,
  options: BlockEliminationOptions = {},
): Outcome<{ readonly x: T[] }, PivotFailure> {
  const given = knownOptions("the options", options, ["variant", "refinements"]);
  const variant = readChoice("variant", given.variant, ["mixed", "doolittle", "crout"]);
  const refinements = readCount("refinements", given.refinements) ?? 0;
  return scoped(() => {
    const parts = fieldsOf(matrix);
    const blocks = named("a", () => loadBlocks(arithmetic, parts.a));
    const { add, sub, mul, div, neg, one, zero } = arithmetic;
    const n = orderOf(blocks);
    const [b, c] = ["b", "c"].map((name) => loadColumn(arithmetic, name, parts[name], n));
    const d = loadScalar(arithmetic, "d", parts.d);
    const side = loadColumn(arithmetic, "the right side", rightSide, n + 1);
    const dot = (x: Dense<T, R>, y: Dense<T, R>): T => transposed(x).times(y).get(0, 0);
    const { below, diagonal, above } = blocks;
    const direct = factorBlocks(blocks);
    if (direct.status !== "ok") return direct;
    const flipped = { below: above.map(transposed), diagonal: diagonal.map(transposed), above: below.map(transposed) };
    const dual = variant === "crout" ? undefined : factorBlocks(flipped);
    if (dual && dual.status !== "ok") return dual;
    // Doolittle's form finds the last unknown from w = A⁻ᵀc, Crout's from q = A⁻¹b; the mixed one does both in turn.
    const [w, q] = [dual?.solve(c), variant === "doolittle" ? undefined : direct.solve(b)];
    const [rowPivot, columnPivot] = [w ? sub(d, dot(w, b)) : one, q ? sub(d, dot(c, q)) : one];
    for (const pivot of [rowPivot, columnPivot]) {
      if (!arithmetic.isFinite(pivot) || !excludesZero(arithmetic, pivot))
        return { status: arithmetic.isZero(pivot) ? "singular" : "undecided" };
    }
    const x = Dense.zeros(arithmetic, n, 1);
    let f = zero;
    for (let step = 0; step <= refinements; step++) {
      checkpoint();
      scoped(() => {
        const y = plus(remainder(blocks, x, side.block(0, 0, n, 1)), neg(f), b);
        const e = sub(side.get(n, 0), add(dot(c, x), mul(d, f)));
        const first = w ? div(sub(e, dot(w, y)), rowPivot) : zero;
        const h = direct.solve(plus(y, neg(first), b));
        const second = q ? div(sub(sub(e, mul(first, d)), dot(c, h)), columnPivot) : zero;
        x.assign(plus(x, one, q ? plus(h, neg(second), q) : h));
        f = add(f, add(first, second));
      });
    }
    return { status: "ok", x: [...columnLists(x)[0], f] };
  });
}
