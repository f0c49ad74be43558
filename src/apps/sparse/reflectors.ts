// Kaufman's products (1979) and the tall SVD, for callers. Rationals give exact results and intervals enclosures.
import { InputError } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import {
  type ReflectorList,
  reflectorsOfQr,
  reflectPadded,
  reflectSparse,
  type SparseColumn,
} from "../../factor/reflector-products.js";
import { checkRounded } from "../../guess/solve/iteration.js";
import { tallSvd } from "../../guess/solve/tall-svd.js";
import { scoped } from "../../kernel/heap.js";
import { listOf } from "../../matrix/checks.js";
import type { Dense } from "../../matrix/dense.js";
import { loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { rescale } from "../../matrix/vector.js";
import { knownOptions, readChoice } from "../../options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import { listColumns, loadColumns } from "./input.js";

/** A product, and the multiply-adds that were counted while it was formed. */
export interface CountedProduct<T> {
  readonly product: T[][];
  readonly operations: number;
}

function loadTall<T, R>(field: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): Dense<T, R> {
  const a = loadMatrix(field, matrix, false);
  if (a.rows < a.cols) throw new InputError(`the matrix is ${a.rows}×${a.cols}; it must not be wider than it is tall`);
  return a;
}

/**
 * Pₙ⋯P₁X, where Pᵢ reflects along vector i, or is the identity if that is zero. Algorithm "A" applies them in turn;
 * "B", the default, uses the zeros of X. "C" takes only the top rows of an X whose other rows are zero.
 */
export function applyReflectors<T, R>(
  arithmetic: Arithmetic<T, R>,
  vectors: readonly ArrayLike<ScalarEntry>[],
  matrix: MatrixLike<ScalarEntry>,
  options: { readonly algorithm?: "A" | "B" | "C" } = {},
): CountedProduct<T> {
  const field = arithmetic;
  const algorithm = readChoice("algorithm", knownOptions("the options", options, ["algorithm"]).algorithm, [
    "B",
    "A",
    "C",
  ]);
  return scoped(() => {
    const x = loadMatrix(field, matrix, false);
    const given = Array.from(listOf("the vectors", vectors));
    const length =
      algorithm === "C" && given.length > 0 ? Math.max(x.rows, listOf("a vector", given[0]).length) : x.rows;
    const u = loadColumns(field, "a vector", given, length);
    const list: ReflectorList<T, R> = {
      u,
      starts: listColumns(u).map((column) =>
        Math.max(
          0,
          column.findIndex((entry) => !field.isZero(entry)),
        ),
      ),
      beta: given.map((_, i) => {
        rescale(field, u.column(i));
        const square = field.bulk.dot(u.column(i), u.column(i));
        return field.isZero(square) ? field.zero : field.div(field.from(-2), square);
      }),
    };
    const sparse = (column: T[]): SparseColumn<T> =>
      column.flatMap((entry, i) => (field.isZero(entry) ? [] : [[i, entry] as const]));
    const { product, operations } =
      algorithm === "C" ? reflectPadded(list, x) : reflectSparse(list, listColumns(x).map(sparse), algorithm);
    return { product: product.toRows(), operations };
  });
}

/**
 * The Q of Householder's QR of an m×n matrix, m ≥ n: all of it, its first n columns ("range"), or the others
 * ("complement"), which span the null space of Aᴴ. The count leaves out the factorization.
 */
export function explicitQ<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  options: { readonly part?: "all" | "range" | "complement"; readonly algorithm?: "A" | "B" } = {},
): CountedProduct<T> {
  const given = knownOptions("the options", options, ["part", "algorithm"]);
  const part = readChoice("part", given.part, ["all", "range", "complement"]);
  const algorithm = readChoice("algorithm", given.algorithm, ["B", "A"]);
  return scoped(() => {
    const a = loadTall(arithmetic, matrix);
    const identity = Array.from({ length: a.rows }, (_, i): SparseColumn<T> => [[i, arithmetic.one]]);
    const columns = identity.slice(part === "complement" ? a.cols : 0, part === "range" ? a.cols : a.rows);
    const { product, operations } = reflectSparse(reflectorsOfQr(a), columns, algorithm);
    return { product: product.toRows(), operations };
  });
}

/** A ≈ U·diag(values)·Vᴴ for an m×n matrix, m ≥ n, with descending values. Nothing is proved; `svd` proves. */
export function approximateSvd<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): Outcome<{ readonly u: T[][]; readonly values: R[]; readonly v: T[][] }, "no-convergence"> {
  checkRounded(arithmetic);
  return scoped(() => {
    const a = loadTall(arithmetic, matrix);
    const k = rescale(arithmetic, a.entries());
    const svd = tallSvd(a);
    if (!svd) return { status: "no-convergence" };
    return {
      status: "ok",
      u: svd.u.toRows(),
      values: svd.values.map((value) => arithmetic.real.ldexp(value, k)),
      v: svd.v.toRows(),
    };
  });
}
