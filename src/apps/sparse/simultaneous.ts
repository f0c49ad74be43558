// Simultaneous iteration with Ritz steps (Gudgin 1974). Nothing is proved.
import { InputError, wholeNumber } from "../../errors.js";
import { invert } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { approximateEig } from "../../guess/solve/approximate.js";
import { checkRounded } from "../../guess/solve/iteration.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import {
  addColumns,
  definitePairs,
  innerProducts,
  isUsable,
  makeUnit,
  projectOut,
  pseudorandomBlock,
} from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import { listOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { checkRoundedReal } from "../../matrix/rows.js";
import { divideEntries, log2Largest } from "../../matrix/vector.js";
import { knownOptions } from "../../options.js";
import type { IterationOptions } from "../../run/iteration-options.js";
import type { Arithmetic, RoundedArithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";
import {
  checkStorage,
  type LinearMap,
  listColumns,
  loadColumns,
  loadMap,
  type Operator,
  readIteration,
  type SquareMatrix,
} from "./input.js";

/** `maxIterations` limits the products of the matrix with the block. */
export interface SimultaneousOptions extends IterationOptions {
  /** How many eigenvalues of greatest modulus are wanted. The default is 1. */
  readonly count?: number;
  /** The vectors that are iterated. The default is `count` + 3, or the order. */
  readonly blockSize?: number;
  /** A warm start for the first vectors. */
  readonly start?: readonly ArrayLike<ScalarEntry>[];
}

/** Approximate pairs in descending order of modulus, and the products with the block that they took. */
export interface ApproximatePairs<V, T> {
  readonly values: V[];
  readonly vectors: T[][];
  readonly iterations: number;
}

/** Makes YᴴX = I from column `from` on, with paired lengths equal. Y may be X. A column that vanishes is replaced. */
function biorthonormalize<T, R>(x: Dense<T, R>, y: Dense<T, R>, from: number, seed: number): boolean {
  const { field } = x;
  const sides =
    x === y
      ? [[x, x]]
      : [
          [x, y],
          [y, x],
        ];
  for (let j = from; j < x.cols; j++) {
    for (const [own, other] of sides) {
      const project = (): number => {
        makeUnit(field, own.column(j));
        projectOut(own.column(j), own.columns(0, j), other.columns(0, j));
        return field.real.log2(makeUnit(field, own.column(j)));
      };
      if (project() > 4 - field.real.precision) continue;
      own.columns(j, 1).assign(pseudorandomBlock(field, x.rows, 1, seed + j));
      if (!Number.isFinite(project())) return false;
    }
    if (x === y) continue;
    const root = field.sqrt(field.bulk.dot(y.column(j), x.column(j)));
    if (!isUsable(field, field.abs(root))) return false;
    divideEntries(field, x.column(j), root);
    divideEntries(field, y.column(j), field.conj(root));
  }
  return true;
}

/** B·W = W·diag(values) for the small matrix of a Ritz step. */
type SmallSolver<T, R> = (b: Dense<T, R>) => { values: T[]; w: Dense<T, R> } | undefined;

function iterate<T, R>(
  field: Arithmetic<T, R>,
  map: LinearMap<T, R>,
  options: SimultaneousOptions,
  isTwoSided: boolean,
  solve: SmallSolver<T, R>,
): Outcome<ApproximatePairs<T, T> & { leftVectors: T[][] }, IterationFailure> {
  const { real, bulk } = field;
  const { order: n } = map;
  const given = knownOptions("the options", options, ["count", "blockSize", "start", "tolerance", "maxIterations"]);
  const count = wholeNumber("count", given.count ?? 1, 1, Math.min(n, 1000));
  const p = wholeNumber("blockSize", given.blockSize ?? Math.min(n, count + 3), count, Math.min(n, 2000));
  const { tolerance, limit } = readIteration(given, -0.75 * real.precision, 200 * real.precision);
  checkStorage(n * p, `a block of ${p} vectors`, field);
  const start = loadColumns(field, "a start vector", Array.from(listOf("start", given.start ?? [])), n);
  if (start.cols > p) throw new InputError(`there are ${start.cols} start vectors, but blockSize is ${p}`);
  const x = pseudorandomBlock(field, n, p);
  x.columns(0, start.cols).assign(start);
  const y = isTwoSided ? x.clone() : x;
  const values: T[] = [];
  // Each cycle takes at least one product.
  for (let iterations = 0, products = 1; iterations < limit;) {
    const status = scoped(() => {
      const locked = values.length;
      if (!biorthonormalize(x, y, locked, iterations + 1)) return "breakdown";
      const active = (isTwoSided ? [x, y] : [x]).map((block) => block.columns(locked, p - locked));
      const images = active.map((block, side) => map.times(block, side === 1));
      const small = solve(innerProducts(y.columns(locked, p - locked), images[0]));
      if (!small) return "breakdown";
      const order = small.values
        .map((_, k) => k)
        .sort((i, j) => real.compare(field.abs(small.values[j]), field.abs(small.values[i])) ?? 0);
      const ritz = order.map((k) => small.values[k]);
      const w = Dense.build(field, order.length, order.length, (i, j) => small.w.get(i, order[j]));
      const inverse = invert(w.adjoint());
      if (!inverse) return "breakdown";
      const size = field.log2(values[0] ?? ritz[0]);
      const isAccurate = ritz.map(() => true);
      active.forEach((block, side) => {
        for (const m of [block, images[side]])
          m.assign(addColumns(Dense.zeros(field, n, m.cols), 1, m, side ? inverse : w));
        const residual = images[side].clone();
        ritz.forEach((value, j) => {
          bulk.axpy(field.neg(side ? field.conj(value) : value), block.column(j), residual.column(j));
          // The residual along the locked (converged) vectors comes from their errors, which iterating on this vector
          // cannot reduce.
          projectOut(residual.column(j), (side ? y : x).columns(0, locked), (side ? x : y).columns(0, locked));
          isAccurate[j] &&=
            log2Largest(field, residual.column(j)) <= size + tolerance + log2Largest(field, block.column(j));
        });
      });
      iterations++;
      for (let j = 0; values.length < count && isAccurate[j]; j++) values.push(ritz[j]);
      if (values.length === count) return "ok";
      // Plain products are taken between Ritz steps while the columns stay independent to about one digit.
      const spread = size - field.log2(ritz[ritz.length - 1]);
      products = Math.min(
        (products + 1) * spread < Math.log2(10) ? products + 1 : products,
        32,
        Math.max(1, limit - iterations),
      );
      const fresh = values.length - locked;
      active.forEach((block, side) => {
        const rest = block.columns(fresh, block.cols - fresh).assign(images[side].columns(fresh, block.cols - fresh));
        for (let k = 1; k < products; k++) {
          for (let j = 0; j < rest.cols; j++) makeUnit(field, rest.column(j));
          scoped(() => rest.assign(map.times(rest, side === 1)));
        }
      });
      iterations += products - 1;
      return undefined;
    });
    if (status === "breakdown") return { status };
    if (status)
      return {
        status,
        values,
        vectors: listColumns(x.columns(0, count)),
        leftVectors: listColumns(y.columns(0, count)),
        iterations,
      };
  }
  return { status: "no-convergence" };
}

/**
 * The eigenpairs of greatest modulus of a symmetric or Hermitian matrix or operator, with orthonormal vectors. Those
 * that have converged are locked. Nothing is proved, not even that they are the greatest.
 */
export function simultaneousIteration<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix | Operator,
  options: SimultaneousOptions = {},
): Outcome<ApproximatePairs<R, T>, IterationFailure> {
  checkRounded(arithmetic);
  const map = loadMap(arithmetic, matrix);
  if (map.isHermitian === false)
    throw new InputError("the matrix is not symmetric or Hermitian; use twoSidedIteration");
  const solve: SmallSolver<T, R> = (b) => {
    const pairs = definitePairs(b, Dense.identity(arithmetic, b.rows));
    return pairs && { values: pairs.values.map((value) => arithmetic.fromReal(value)), w: pairs.w };
  };
  const result = scoped(() => iterate(arithmetic, map, options, false, solve));
  if (result.status !== "ok") return result;
  return {
    status: "ok",
    values: result.values.map((value) => arithmetic.re(value)),
    vectors: result.vectors,
    iterations: result.iterations,
  };
}

/**
 * The same for any matrix, or an operator with its adjoint, in the complex numbers over a real arithmetic. The left
 * vectors y have yᴴA ≈ λyᴴ and are biorthonormal to the right ones. Nothing is proved.
 */
export function twoSidedIteration<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: SquareMatrix | Operator,
  options: SimultaneousOptions = {},
): Outcome<ApproximatePairs<Complex<R>, Complex<R>> & { readonly leftVectors: Complex<R>[][] }, IterationFailure> {
  checkRoundedReal("the arithmetic", arithmetic);
  const complexField = complex(arithmetic);
  const solve: SmallSolver<Complex<R>, R> = (b) => {
    const rows = b.toRows();
    const small = rows.flat().every((z) => complexField.isFinite(z))
      ? approximateEig(complexField, rows as ScalarEntry[][])
      : undefined;
    return small?.status === "ok"
      ? { values: small.values, w: Dense.build(complexField, b.rows, b.rows, (i, j) => small.vectors[j][i]) }
      : undefined;
  };
  return scoped(() => iterate(complexField, loadMap(complexField, matrix), options, true, solve));
}
