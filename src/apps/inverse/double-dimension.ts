// A Jacobi matrix of order 2n from its spectrum and its leading half (Boley and Golub 1987).
import { checkpoint } from "../../kernel/interrupt.js";
import {
  checkDistinct,
  checkPositive,
  described,
  loadData,
  loadDatum,
  refusal,
  signOf,
} from "../../matrix/real-data.js";
import { mapTridiagonal, type RootFreeTridiagonal } from "../../matrix/recurrence.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { centredIf, readTridiagonal, tridiagonalShape } from "./blocks.js";
import { isCentred, readSpectrum } from "./interlacing.js";
import type { PosedTridiagonal } from "./jacobi.js";
import { signsOf } from "./problem.js";
import { readReduction, REDUCTION_OPTIONS, sumOf } from "./reduce.js";

/**
 * The weights of the 2n nodes. Weight i is the Gauss rule of the leading half J applied to the Lagrange polynomial ℓ_i
 * of node i. That is e₁ᵀ·ℓ_i(J)·e₁, which needs no eigenvalue of J. The factors J − λ_j with j < i act on e₁ from one
 * side, and those with j > i from the other. To avoid square roots, J is replaced by the similar matrix with ones on
 * one side of the diagonal and the squared off-diagonal entries on the other.
 */
export function extensionWeights<T>(field: RealArithmetic<T>, half: RootFreeTridiagonal<T>, nodes: readonly T[]): T[] {
  const { add, sub, mul, div, zero, one } = field;
  const { diagonal, offDiagonalSquares: squares } = half;
  const ones = squares.map(() => one);
  const products = (roots: readonly T[], below: readonly T[], above: readonly T[]): T[][] => {
    const all = [diagonal.map((_, k) => (k === 0 ? one : zero))];
    for (const root of roots) {
      checkpoint();
      const v = all[all.length - 1];
      const beside = (k: number): T =>
        add(k > 0 ? mul(below[k - 1], v[k - 1]) : zero, k < above.length ? mul(above[k], v[k + 1]) : zero);
      all.push(v.map((entry, k) => add(mul(sub(diagonal[k], root), entry), beside(k))));
    }
    return all;
  };
  const before = products(nodes, ones, squares);
  const after = products(nodes.toReversed(), squares, ones).reverse();
  return nodes.map((node, i) => {
    checkpoint();
    const terms = before[i].map((entry, k) => mul(entry, after[i + 1][k]));
    return nodes.toSpliced(i, 1).reduce((weight, other) => div(weight, sub(node, other)), sumOf(field, terms));
  });
}

/** The matrix with a spectrum of 2n values and a leading block of order n. */
export const fromLeadingHalf = (matrix: unknown, eigenvalues: unknown): PosedTridiagonal => ({
  options: REDUCTION_OPTIONS,
  read(options) {
    const reduce = readReduction(options);
    const half = readTridiagonal(matrix);
    checkPositive(half.beside, " in a Jacobi matrix");
    const spectrum = readSpectrum("eigenvalues", eigenvalues, 2 * half.diagonal.length);
    checkDistinct(spectrum);
    const data = [...spectrum, ...half.diagonal, ...half.beside];
    const halfIn = <T>(field: RealArithmetic<T>): RootFreeTridiagonal<T> =>
      mapTridiagonal(half, (x) => loadDatum(field, x));
    const weightsIn = <T>(field: RealArithmetic<T>): T[] =>
      extensionWeights(field, halfIn(field), loadData(field, spectrum));
    const signs = signsOf(data, weightsIn);
    const bad = signs.findIndex((sign) => sign !== 1);
    if (bad >= 0) {
      const [verdict, weight] = signs[bad] === undefined ? ["there may be", "may not be"] : ["there is", "is not"];
      throw refusal(
        signs[bad],
        `${verdict} no such matrix: the weight of ${described(spectrum[bad])} ${weight} positive`,
      );
    }
    const isEven = isCentred(spectrum) && half.diagonal.every((entry) => signOf(entry) === 0);
    return {
      ...tridiagonalShape(spectrum.length),
      data,
      spectrum,
      solve(field) {
        const given = halfIn(field);
        const found = centredIf(isEven, field, reduce(field, loadData(field, spectrum), weightsIn(field)));
        return {
          diagonal: found.diagonal.map((entry, k) => given.diagonal[k] ?? entry),
          offDiagonalSquares: found.offDiagonalSquares.map((entry, k) => given.offDiagonalSquares[k] ?? entry),
        };
      },
    };
  },
});
