import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { loadHermitian, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { annihilate, panelWidth, reduceByPanels, type Reflector } from "./householder.js";

/**
 * Visits the columns of A from `first` on, in blocks that end at multiples of the panel width. Each block runs from its
 * full square on the diagonal down to the last row. The reduction keeps only these blocks up to date.
 */
function forEachBlock<T, R>(a: Dense<T, R>, first: number, visit: (block: Dense<T, R>, j: number) => void): void {
  const width = panelWidth(a.field);
  for (let j = first; j < a.cols;) {
    const count = Math.min(width - (j % width), a.cols - j);
    visit(a.block(j, j, a.rows - j, count), j);
    j += count;
  }
}

/** w += A·v, on the rows and columns from `first` on. */
function addHermitianProduct<T, R>(a: Dense<T, R>, first: number, v: Dense<T, R>, w: Dense<T, R>): void {
  const { bulk } = a.field;
  forEachBlock(a, first, (block, j) => {
    const { rows, cols } = block;
    bulk.gemm(1, block, v.block(j, 0, cols, 1), w.block(j, 0, rows, 1));
    bulk.gemmAdjoint(
      1,
      block.block(cols, 0, rows - cols, cols),
      v.block(j + cols, 0, rows - cols, 1),
      w.block(j, 0, cols, 1),
    );
  });
}

/**
 * Reduces `width` columns from column k on. A reflector turns the current matrix B into HᴴBH = B − v·wᴴ − w·vᴴ, where
 * w = p − ½·τ·(pᴴv)·v and p = τ·B·v. These terms are collected in factors P and Z with B = A − P·Z, and are subtracted
 * from the rest of A in one product at the end.
 */
function reducePanel<T, R>(a: Dense<T, R>, k: number, width: number, room: Dense<T, R>): Reflector<T>[] {
  const { field, rows: n } = a;
  const { bulk } = field;
  const [p, z] = [Dense.zeros(field, n, 2 * width), Dense.zeros(field, 2 * width, n)];
  const reflectors: Reflector<T>[] = [];
  let terms = 0;
  const applyPending = (block: Dense<T, R>, j: number): void =>
    bulk.gemm(-1, p.block(j, 0, n - j, terms), z.block(0, j, terms, block.cols), block);

  for (let j = k; j < k + width; j++) {
    checkpoint();
    applyPending(a.block(j, j, n - j, 1), j);
    const reflector = annihilate(a, j + 1, j, room.column(j, j + 1));
    reflectors.push(reflector);
    const { v: vector, tau } = reflector;
    if (field.isZero(tau)) continue;
    const m = n - j - 1;
    const [v, w] = [p.block(j + 1, terms, m, 1), p.block(j + 1, terms + 1, m, 1)];
    bulk.copy(vector, v.column(0));
    addHermitianProduct(a, j + 1, p.columns(terms, 1), p.columns(terms + 1, 1));
    bulk.gemm(-1, p.block(j + 1, 0, m, terms), z.block(0, j + 1, terms, m).times(v), w);
    bulk.scale(tau, w.column(0));
    const half = field.div(field.mul(tau, bulk.dot(w.column(0), vector)), field.add(field.one, field.one));
    bulk.axpy(field.neg(half), vector, w.column(0));
    for (const factor of [w, v]) bulk.copy(factor.adjoint().entries(), z.row(terms++, j + 1));
  }
  forEachBlock(a, k + width, applyPending);
  return reflectors;
}

/** A = Q·T·Qᴴ, with Q unitary and T real, symmetric and tridiagonal. */
export interface TridiagonalForm<T, R = T> {
  readonly q: T[][];
  readonly diagonal: R[];
  readonly offDiagonal: R[];
}

/** A `TridiagonalForm` in the arithmetic's own storage. */
export interface DenseTridiagonal<T, R> extends Omit<TridiagonalForm<T, R>, "q"> {
  readonly q: Dense<T, R>;
}

/** Reduces a Hermitian matrix, which is overwritten, reading only its lower triangle. */
export function reduceToTridiagonal<T, R>(a: Dense<T, R>): DenseTridiagonal<T, R> {
  const { field, rows: n } = a;
  forEachBlock(a, 0, (block) => {
    for (let j = 1; j < block.cols; j++) for (let i = 0; i < j; i++) block.set(i, j, field.conj(block.get(j, i)));
  });
  return {
    q: reduceByPanels(a, reducePanel),
    diagonal: Array.from({ length: n }, (_, k) => field.re(a.get(k, k))),
    offDiagonal: Array.from({ length: n - 1 }, (_, k) => field.re(a.get(k + 1, k))),
  };
}

/** Householder reduction of a Hermitian matrix. Intervals enclose a form of every member; rounding proves nothing. */
export function tridiagonalize<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
): TridiagonalForm<T, R> {
  return scoped(() => {
    const form = reduceToTridiagonal(loadHermitian(arithmetic, matrix));
    return { ...form, q: form.q.toRows() };
  });
}
