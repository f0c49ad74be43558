// Contractions of a tensor with vectors, in any arithmetic. In intervals they enclose those of every member.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import type { Vector } from "../../scalar/bulk/bulk.js";

/** A tensor in an arithmetic's storage, as one column. It lasts as long as its scope. */
export interface Stored<T> {
  readonly shape: readonly number[];
  readonly data: Dense<T>;
}

/** Stores a fresh copy of one tensor in the arithmetic that it is given. */
export type TensorSource = <T>(field: RealArithmetic<T>) => Stored<T>;

/** One vector for each mode. */
export type Factors<T> = readonly (readonly T[])[];

/** The number of entries. */
export const entriesIn = (shape: readonly number[]): number => shape.reduce((size, side) => size * side, 1);

/** A list as a column. */
export function columnFrom<T>(field: RealArithmetic<T>, list: readonly T[]): Dense<T> {
  return Dense.build(field, list.length, 1, (i) => list[i]);
}

/** A column as a list. */
export function listFrom<T>(column: Dense<T>): T[] {
  return Array.from({ length: column.rows }, (_, i) => column.get(i, 0));
}

/** Σ x_i·y_i. */
export function dotOf<T>(field: RealArithmetic<T>, x: readonly T[], y: readonly T[]): T {
  return x.reduce((sum, entry, i) => field.add(sum, field.mul(entry, y[i])), field.zero);
}

function contractMode<T>({ shape, data }: Stored<T>, mode: number, vector: readonly T[]): Stored<T> {
  checkpoint();
  const field = data.field.real;
  const [side, inner] = [shape[mode], entriesIn(shape.slice(mode + 1))];
  const result = Dense.zeros(field, data.rows / side, 1);
  const run = (of: Dense<T>, k: number, length: number): Vector<T> => of.column(0, k * length, (k + 1) * length);
  const x = columnFrom(field, vector).entries();
  for (let outer = 0; outer * inner < result.rows; outer++) {
    if (inner === 1) result.set(outer, 0, field.bulk.dot(x, run(data, outer, side)));
    else
      vector.forEach((entry, i) =>
        field.bulk.axpy(entry, run(data, outer * side + i, inner), run(result, outer, inner)),
      );
  }
  return { shape: shape.toSpliced(mode, 1), data: result };
}

/** The flat entries of the tensor contracted with one vector in each mode but the `kept` ones. */
export function contract<T>(tensor: Stored<T>, vectors: readonly (readonly T[])[], kept: readonly number[]): T[] {
  return scoped(() => {
    const step = (rest: Stored<T>, vector: readonly T[], mode: number): Stored<T> =>
      kept.includes(mode) ? rest : contractMode(rest, mode, vector);
    return listFrom(vectors.reduceRight(step, tensor).data);
  });
}

/** A stacked list, cut into one vector for each mode. */
export function unstack<T>(shape: readonly number[], stacked: readonly T[]): T[][] {
  let at = 0;
  return shape.map((side) => stacked.slice(at, (at += side)));
}

/** g(w): for each mode, the tensor contracted with the factors w of all the other modes. */
export function contractions<T>(tensor: Stored<T>, factors: Factors<T>): T[][] {
  return factors.map((_, mode) => contract(tensor, factors, [mode]));
}

/** The derivative of g(w) − λ·w: −λ on the diagonal, and in block (p, q) the contraction with all other factors. */
export function newtonMatrix<T>(tensor: Stored<T>, factors: Factors<T>, value: T): Dense<T> {
  const { shape, data } = tensor;
  const field = data.field.real;
  const starts = shape.map((_, mode) => shape.slice(0, mode).reduce((a, b) => a + b, 0));
  const size = factors.flat().length;
  const j = Dense.zeros(field, size, size);
  for (let i = 0; i < size; i++) j.set(i, i, field.neg(value));
  for (let p = 0; p < shape.length; p++) {
    for (let q = p + 1; q < shape.length; q++) {
      contract(tensor, factors, [p, q]).forEach((entry, k) => {
        const [row, column] = [starts[p] + Math.floor(k / shape[q]), starts[q] + (k % shape[q])];
        j.set(row, column, entry);
        j.set(column, row, entry);
      });
    }
  }
  return j;
}
