import { scoped } from "../kernel/heap.js";
import { loadMatrix, type MatrixLike } from "../matrix/rows.js";
import type { Arithmetic, ScalarEntry } from "../scalar/arithmetic.js";
import { factorQr } from "./householder.js";

/** A = Q·R, with Q square and unitary, and R upper triangular, of A's shape and with a real diagonal. */
export interface QrFactors<T> {
  readonly q: T[][];
  readonly r: T[][];
}

/** Householder QR of any shape. Intervals enclose factors of every member; a rounded arithmetic proves nothing. */
export function qr<T, R>(arithmetic: Arithmetic<T, R>, matrix: MatrixLike<ScalarEntry>): QrFactors<T> {
  return scoped(() => {
    const a = loadMatrix(arithmetic, matrix, false);
    const q = factorQr(a);
    return { q: q.toRows(), r: a.toRows() };
  });
}
