// The spectra of arrowhead matrices and of diagonal matrices changed by rank one. Both are those of a Jacobi matrix,
// which the shared reduction builds in O(n²) (Gragg and Harrod 1984).
import { golubWelsch } from "../../guess/golub-welsch.js";
import {
  type Datum,
  isExact,
  type Listed,
  loadData,
  loadDatum,
  readData,
  readDatum,
  type RealDatum,
  signOf,
  squareOfDatum,
} from "../../matrix/real-data.js";
import { mapTridiagonal, type RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { fractions } from "../../problems/jacobi-matrix/fractions.js";
import { JacobiSpectrum } from "../../problems/jacobi-matrix/spectrum.js";
import { mayBeZero } from "../../proof/result/quantity.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { readEnds } from "../../scalar/exact/enclosed.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
import { certainSign, gather, joined } from "./blocks.js";
import { readList } from "./interlacing.js";
import { type Box, type ProblemReader, type Problem, unknowns } from "./problem.js";
import { readReduction, REDUCTION_OPTIONS, type ReductionOptions, sumOf } from "./reduce.js";

/** The change ρ·v·vᵀ. */
export interface RankOneSpectrumOptions extends ReductionOptions {
  /** ρ, of either sign. The default is 1. */
  readonly factor?: RealDatum;
}

type Spectrum = { eigenvalues: Box[] };

/** How one more number, the corner or ρ, enters the problem. */
interface Coupling {
  readonly parameter: Datum;
  readonly extraRows: number;
  /** The whole Jacobi matrix, from the diagonal's own and the sum of the weights. */
  extend<T>(field: RealArithmetic<T>, block: RootFreeTridiagonal<T>, mass: T): RootFreeTridiagonal<T>;
  /** The determinant over that of the diagonal, from Σ v_k² / d_k. */
  secular(sum: Rational): Rational;
}

/** Enclosures of the sorted values of some enclosed numbers: each end sorts by itself. */
function sortedBoxes(field: IntervalArithmetic<BigFloat>, boxes: readonly Box[]): Box[] {
  const [lowers, uppers] = (["lower", "upper"] as const).map((end) =>
    boxes.map((box) => box[end] as BigFloat).sort((a, b) => field.base.compare(a, b) ?? 0),
  );
  return lowers.map((lower, k) => ({ lower, upper: uppers[k] }));
}

function coupled(
  diagonal: Listed[],
  vector: Listed[],
  coupling: Coupling,
  options: Record<string, unknown>,
): Problem<Spectrum> {
  const reduce = readReduction(options);
  for (const entry of vector) certainSign(entry, false);
  const { nodes, weights, rest } = gather(diagonal, vector.map(squareOfDatum));
  const data = [...diagonal, ...vector, coupling.parameter];
  const matrixIn = <T>(field: RealArithmetic<T>): RootFreeTridiagonal<T> => {
    const masses = loadData(field, weights);
    return coupling.extend(field, reduce(field, loadData(field, nodes), masses), sumOf(field, masses));
  };
  // If a node is zero, interlacing keeps the coupled eigenvalues off it, or ρ is zero and they are the nodes.
  function isSingular(): boolean {
    if (!data.every(isExact)) return false;
    if (nodes.some((node) => signOf(node) === 0)) return coupling.extraRows === 0 && signOf(coupling.parameter) === 0;
    const terms = nodes.map((node, k) => fractions.div(weights[k].lower, node.lower));
    return coupling.secular(terms.reduce(fractions.add, fractions.zero)).num === 0n;
  }
  const isEmpty = nodes.length + coupling.extraRows === 0;
  return {
    data,
    spectrum: diagonal,
    blank: { eigenvalues: unknowns(diagonal.length + coupling.extraRows) },
    roots: () => ({}),
    solve(field) {
      const found = isEmpty ? [] : golubWelsch(field, matrixIn(field))?.nodes;
      return found && { eigenvalues: [...found, ...loadData(field, rest)].sort((a, b) => field.compare(a, b) ?? 0) };
    },
    enclose(field) {
      const matrix = matrixIn(field);
      const isJacobi = matrix.offDiagonalSquares.every((square) => field.compare(square, field.zero) === 1);
      if (!isJacobi || !matrix.diagonal.every(field.isFinite)) return undefined;
      const ends = mapTridiagonal(matrix, (box) => readEnds(box) as Datum);
      const found = isEmpty ? [] : new JacobiSpectrum(ends).enclose(field)?.nodes;
      if (!found) return undefined;
      const small = found.filter((box) => mayBeZero(box) || field.isZero(box));
      if (small.length === 1 && isSingular()) found[found.indexOf(small[0])] = field.zero;
      return { eigenvalues: sortedBoxes(field, [...found, ...loadData(field, rest)]) };
    },
  };
}

/** @internal The problem of `arrowheadSpectrum`. */
export const ofArrowhead = (corner: unknown, diagonal: unknown, border: unknown): ProblemReader<Spectrum> => ({
  options: REDUCTION_OPTIONS,
  read(options) {
    const parameter = readDatum("the corner", corner);
    const poles = readData("diagonal", diagonal);
    const coupling: Coupling = {
      parameter,
      extraRows: 1,
      extend: (field, block, mass) =>
        joined(field, [{ diagonal: [loadDatum(field, parameter)], offDiagonalSquares: [] }, block], [mass]),
      secular: (sum) => fractions.sub(parameter.lower, sum),
    };
    return coupled(poles, readList("border", border, poles.length), coupling, options);
  },
});

/** @internal The problem of `rankOneSpectrum`. */
export const ofRankOneChange = (diagonal: unknown, vector: unknown): ProblemReader<Spectrum> => ({
  options: [...REDUCTION_OPTIONS, "factor"],
  read(options) {
    const parameter = readDatum("factor", options.factor ?? 1);
    const poles = readList("diagonal", diagonal);
    const coupling: Coupling = {
      parameter,
      extraRows: 0,
      extend(field, block, mass) {
        const change = field.mul(loadDatum(field, parameter), mass);
        return { ...block, diagonal: block.diagonal.map((entry, k) => (k === 0 ? field.add(entry, change) : entry)) };
      },
      secular: (sum) => fractions.add(fractions.one, fractions.mul(parameter.lower, sum)),
    };
    return coupled(poles, readList("vector", vector, poles.length), coupling, options);
  },
});
