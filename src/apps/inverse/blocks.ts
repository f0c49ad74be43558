// Tridiagonal matrices as callers give them and get them, and as they are put together.
import { InputError, quoted, TooWideError } from "../../errors.js";
import {
  ascending,
  compareData,
  type Datum,
  described,
  type Listed,
  loadData,
  signOf,
  squareOfDatum,
  sumOfData,
} from "../../matrix/real-data.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus } from "../../proof/result/status.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { fieldsOf } from "../../scalar/exact/entry.js";
import { readList } from "./interlacing.js";
import { type Box, type Problem, type RealData, signedRoots, unknowns } from "./problem.js";

/** A symmetric tridiagonal matrix, by its off-diagonal entries or, if those are positive, by their squares. */
export type TridiagonalData =
  | { readonly diagonal: RealData; readonly offDiagonal: RealData }
  | { readonly diagonal: RealData; readonly offDiagonalSquares: RealData };

/** Enclosures of the entries of a symmetric tridiagonal matrix. */
export interface ProvedTridiagonal extends ProofStatus, RootFreeTridiagonal<RealEnclosure> {
  /** Entry k joins rows k and k + 1. */
  readonly offDiagonal: RealEnclosure[];
}

/** @internal The problem of finding a tridiagonal matrix, and perhaps more. */
export type TridiagonalProblem<More = unknown> = Problem<RootFreeTridiagonal<Box> & More, { offDiagonal: Box[] }>;

/** @internal What every such problem has, for a matrix of order n with these signs beside its diagonal. */
export function tridiagonalShape(n: number, signs?: readonly number[]): Pick<TridiagonalProblem, "blank" | "roots"> {
  return {
    blank: { diagonal: unknowns(n), offDiagonalSquares: unknowns(n - 1) },
    roots: (field, { offDiagonalSquares }) => ({ offDiagonal: signedRoots(field, offDiagonalSquares, signs) }),
  };
}

/** @internal The sign of a datum that must be certain, and if `isSquare` not negative. */
export function certainSign(x: Listed, isSquare: boolean): -1 | 0 | 1 {
  const sign = signOf(x);
  if (sign === undefined)
    throw new TooWideError(`${described(x)} may be zero; it must be exactly zero, or clear of it`);
  if (sign < 0 && isSquare) throw new InputError(`${described(x)} must not be negative`);
  return sign;
}

/** @internal Reads `TridiagonalData`. `beside` is the off-diagonal list as it was given, and `signs` its signs. */
export function readTridiagonal(matrix: unknown): RootFreeTridiagonal<Datum> & { beside: Listed[]; signs: number[] } {
  const fields = fieldsOf(matrix);
  const name = ["offDiagonal", "offDiagonalSquares"].find((key) => fields[key] !== undefined);
  if (!name) throw new InputError(`the matrix must be { diagonal, offDiagonal }, not ${quoted(matrix)}`);
  const isSquare = name !== "offDiagonal";
  const diagonal = readList("diagonal", fields.diagonal);
  const beside = readList(name, fields[name], diagonal.length - 1);
  const signs = beside.map((x) => certainSign(x, isSquare));
  return { diagonal, offDiagonalSquares: isSquare ? beside : beside.map(squareOfDatum), beside, signs };
}

/**
 * @internal The blocks down the diagonal, joined by entries with these squares, or by zeros. Empty ones are skipped.
 */
export function joined<T>(
  field: RealArithmetic<T>,
  blocks: readonly RootFreeTridiagonal<T>[],
  links: readonly T[] = [],
): RootFreeTridiagonal<T> {
  const matrix: RootFreeTridiagonal<T> = { diagonal: [], offDiagonalSquares: [] };
  blocks.forEach(({ diagonal, offDiagonalSquares }, k) => {
    if (diagonal.length > 0 && matrix.diagonal.length > 0) matrix.offDiagonalSquares.push(links[k - 1] ?? field.zero);
    matrix.diagonal.push(...diagonal);
    matrix.offDiagonalSquares.push(...offDiagonalSquares);
  });
  return matrix;
}

/** @internal The diagonal matrix of these data. */
export function diagonalBlock<T>(field: RealArithmetic<T>, data: readonly Datum[]): RootFreeTridiagonal<T> {
  return { diagonal: loadData(field, data), offDiagonalSquares: data.slice(1).map(() => field.zero) };
}

/** @internal The matrix, with the zero diagonal that data symmetric about zero are known to give. */
export function centredIf<T>(
  isCentred: boolean,
  field: RealArithmetic<T>,
  matrix: RootFreeTridiagonal<T>,
): RootFreeTridiagonal<T> {
  return isCentred ? { ...matrix, diagonal: matrix.diagonal.map(() => field.zero) } : matrix;
}

/**
 * @internal Distinct ascending nodes with positive weights, and the nodes that repeat one of them or have no weight.
 */
export interface Gathered {
  readonly nodes: Datum[];
  readonly weights: Datum[];
  readonly rest: Datum[];
}

/** @internal Equal nodes pool their weights, which are positive or exactly zero. */
export function gather(nodes: readonly Listed[], weights: readonly Datum[]): Gathered {
  const gathered: Gathered = { nodes: [], weights: [], rest: [] };
  for (const node of ascending(nodes)) {
    const [weight, last] = [weights[node.index], gathered.nodes.length - 1];
    const isRepeated = last >= 0 && compareData(gathered.nodes[last], node) === 0;
    if (isRepeated) gathered.weights[last] = sumOfData([gathered.weights[last], weight]);
    if (isRepeated || signOf(weight) === 0) {
      gathered.rest.push(node);
    } else {
      gathered.nodes.push(node);
      gathered.weights.push(weight);
    }
  }
  return gathered;
}
