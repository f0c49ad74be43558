import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { Dense } from "../matrix/dense.js";
import { loadMatrix, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { annihilate, BlockReflector, reduceByPanels, type Reflector } from "./householder.js";

/**
 * Reduces `width` columns from column k on. Their reflectors, whose vectors go to `room`, make up Q = I − U·Vᴴ.
 * With Y = A·U, a column of Qᴴ·(A − Y·Vᴴ) is formed only when its turn comes, and the rest of A at the end.
 */
function reducePanel<T, R>(a: Dense<T, R>, k: number, width: number, room: Dense<T, R>): Reflector<T>[] {
  const { field, rows: n } = a;
  const { bulk } = field;
  const m = n - k - 1;
  const lower = a.block(k + 1, 0, m, n);
  const block = new BlockReflector(field, m, width);
  const y = Dense.zeros(field, m, width);
  const reflectors: Reflector<T>[] = [];

  function applyPending(first: number, count: number): void {
    if (block.isTrivial) return;
    const { v } = block;
    bulk.gemm(
      -1,
      y.columns(0, v.cols),
      v.block(first - k - 1, 0, count, v.cols).adjoint(),
      lower.columns(first, count),
    );
    block.applyLeft(lower.columns(first, count), true);
  }

  for (let i = 0, j = k; i < width; i++, j++) {
    checkpoint();
    applyPending(j, 1);
    const reflector = (reflectors[i] = annihilate(a, j + 1, j, room.column(j, j + 1)));
    const overlap = block.push(reflector);
    if (field.isZero(reflector.tau)) continue;
    bulk.gemm(1, lower.columns(j + 1, m - i), room.block(j + 1, j, m - i, 1), y.columns(i, 1));
    bulk.gemm(-1, y.columns(0, i), overlap, y.columns(i, 1));
    bulk.scale(reflector.tau, y.column(i));
  }
  applyPending(k + width, n - k - width);
  const upper = a.block(0, k + 1, k + 1, m);
  if (!block.isTrivial) bulk.gemm(-1, upper.times(block.u), block.v.adjoint(), upper);
  return reflectors;
}

/** Overwrites A with the Hessenberg matrix QᴴAQ, and returns Q. */
export function reduceToHessenberg<T, R>(a: Dense<T, R>): Dense<T, R> {
  return reduceByPanels(a, reducePanel);
}

/** A = Q·H·Qᴴ, with Q unitary and H zero below its real subdiagonal. */
export interface HessenbergForm<T> {
  readonly q: T[][];
  readonly h: T[][];
}

/** Householder reduction to Hessenberg form. Intervals enclose a form of every member; rounding proves nothing. */
export function hessenberg<T, R>(arithmetic: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): HessenbergForm<T> {
  return scoped(() => {
    const h = loadMatrix(arithmetic, matrix);
    return { q: reduceToHessenberg(h).toRows(), h: h.toRows() };
  });
}
