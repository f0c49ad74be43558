import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { Arithmetic } from "../arithmetic.js";
import { type BlockOperation, type Bulk, columnOf, type Vector } from "./bulk.js";

/** The scalar operations that the default bulk operations need. */
export type Operations<T> = Pick<Arithmetic<T, unknown>, "add" | "mul" | "neg" | "conj">;

/** Reflections and matrix products, built from a Bulk's own dot and axpy. */
export function blockOperations<T>(
  { add, mul, neg, conj }: Operations<T>,
  { allocate, get, set, dot, axpy }: Pick<Bulk<T, unknown>, "allocate" | "get" | "set" | "dot" | "axpy">,
): Pick<Bulk<T, unknown>, BlockOperation> {
  return {
    reflectLeft(v, tau, a) {
      for (let j = 0; j < a.cols; j++) axpy(neg(mul(tau, dot(v, columnOf(a, j)))), v, columnOf(a, j));
    },
    reflectRight(v, tau, a) {
      scoped(() => {
        const image: Vector<T> = { store: allocate(a.rows), at: 0, length: a.rows, step: 1 };
        for (let j = 0; j < a.cols; j++) axpy(get(v.store, v.at + j), columnOf(a, j), image);
        for (let j = 0; j < a.cols; j++) axpy(neg(mul(tau, conj(get(v.store, v.at + j)))), image, columnOf(a, j));
      });
    },
    gemm(sign, a, b, c) {
      for (let j = 0; j < b.cols; j++) {
        checkpoint();
        for (let p = 0; p < b.rows; p++) {
          const factor = get(b.store, b.at + p + j * b.stride);
          axpy(sign < 0 ? neg(factor) : factor, columnOf(a, p), columnOf(c, j));
        }
      }
    },
    gemmAdjoint(sign, a, b, c) {
      for (let j = 0; j < b.cols; j++) {
        checkpoint();
        for (let i = 0, at = c.at + j * c.stride; i < a.cols; i++, at++) {
          const product = dot(columnOf(a, i), columnOf(b, j));
          set(c.store, at, add(get(c.store, at), sign < 0 ? neg(product) : product));
        }
      }
    },
  };
}
