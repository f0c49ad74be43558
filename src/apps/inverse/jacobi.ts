// Jacobi matrices from weights, and from the spectra that determine them. Repeated eigenvalues split the matrix: the
// block that is coupled to the first row is unique, and the other eigenvalues follow it on the diagonal, ascending.
import { InputError } from "../../errors.js";
import { compareData, type Datum, type Listed, loadData, loadDatum, sumOfData } from "../../matrix/real-data.js";
import { reversed } from "../../matrix/recurrence-pivots.js";
import type { RootFreeTridiagonal } from "../../matrix/recurrence.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { centredIf, certainSign, diagonalBlock, gather, joined, tridiagonalShape } from "./blocks.js";
import { interlace, type Interlaced, isCentred, readList, readSpectrum, residues } from "./interlacing.js";
import type { Box, ProblemReader } from "./problem.js";
import { readReduction, type Reduction, REDUCTION_OPTIONS } from "./reduce.js";

/** A problem whose solution is a tridiagonal matrix, and perhaps more. */
export type PosedTridiagonal<More = unknown> = ProblemReader<RootFreeTridiagonal<Box> & More, { offDiagonal: Box[] }>;

/** The matrix whose first row has these weights. */
export const fromWeights = (nodeList: unknown, weightList: unknown): PosedTridiagonal => ({
  options: REDUCTION_OPTIONS,
  read(options) {
    const reduce = readReduction(options);
    const spectrum = readList("nodes", nodeList);
    const given = readList("weights", weightList, spectrum.length);
    if (!given.map((weight) => certainSign(weight, true)).includes(1)) throw new InputError("all weights are zero");
    const { nodes, weights, rest } = gather(spectrum, given);
    const isEven = isCentred(nodes) && weights.every((w, k) => compareData(w, weights[nodes.length - 1 - k]) === 0);
    return {
      ...tridiagonalShape(spectrum.length),
      data: [...spectrum, ...given],
      spectrum,
      solve(field) {
        const coupled = reduce(field, loadData(field, nodes), loadData(field, weights));
        return joined(field, [centredIf(isEven, field, coupled), diagonalBlock(field, rest)]);
      },
    };
  },
});

/** The matrix with the outer spectrum whose weights are the residues of the inner one, up to a common sign. */
function fromInterlaced<T>(
  field: RealArithmetic<T>,
  reduce: Reduction,
  { outer, inner, common }: Interlaced,
): RootFreeTridiagonal<T> {
  const nodes = loadData(field, outer);
  const weights = residues(field, nodes, loadData(field, inner)).map((residue) => field.abs(residue));
  const coupled = centredIf(isCentred(outer) && isCentred(inner), field, reduce(field, nodes, weights));
  const rest = common.map((pair) => pair.outer);
  return joined(field, [coupled, diagonalBlock(field, rest)]);
}

/** The matrix with one spectrum, and another without its first row and column. */
export const fromTwoSpectra = (eigenvalues: unknown, trailing: unknown): PosedTridiagonal => ({
  options: REDUCTION_OPTIONS,
  read(options) {
    const reduce = readReduction(options);
    const spectrum = readSpectrum("eigenvalues", eigenvalues);
    const inner = readSpectrum("trailing", trailing, spectrum.length - 1);
    const pair = interlace(spectrum, inner);
    return {
      ...tridiagonalShape(spectrum.length),
      data: [...spectrum, ...inner],
      spectrum,
      solve: (field) => fromInterlaced(field, reduce, pair),
    };
  },
});

/** The matrix with one spectrum, and another after its first entry has changed, up or down. */
export const fromRankOneChange = (eigenvalues: unknown, changed: unknown): PosedTridiagonal<{ changedEntry: Box }> => ({
  options: REDUCTION_OPTIONS,
  read(options) {
    const reduce = readReduction(options);
    const before = readSpectrum("eigenvalues", eigenvalues);
    const after = readSpectrum("changed", changed, before.length);
    const isDown = before.map((x, k) => compareData(x, after[k])).find((order) => order !== 0) === 1;
    const found = isDown ? interlace(after, before) : interlace(before, after);
    const pair = isDown ? { ...found, outer: found.inner, inner: found.outer } : found;
    const { blank, roots } = tridiagonalShape(before.length);
    return {
      data: [...before, ...after],
      spectrum: [...before, ...after],
      blank: { ...blank, changedEntry: UNKNOWN },
      roots,
      solve(field) {
        const matrix = fromInterlaced(field, reduce, pair);
        return { ...matrix, changedEntry: field.add(matrix.diagonal[0], loadDatum(field, sumOfData(after, before))) };
      },
    };
  },
});

/**
 * The persymmetric matrix with a spectrum. It splits into two halves (Gragg and Harrod 1984), whose eigenvalues are the
 * odd-numbered and the even-numbered ones. If the order is odd, one half is the other without its first row and column.
 * If it is even, the halves differ only in their first entry.
 */
export const fromPersymmetricSpectrum = (eigenvalues: unknown): PosedTridiagonal => ({
  options: REDUCTION_OPTIONS,
  read(options) {
    const reduce = readReduction(options);
    const spectrum = readSpectrum("eigenvalues", eigenvalues);
    const [odd, even] = [0, 1].map((parity): Listed[] => spectrum.filter((_, k) => k % 2 === parity));
    const pair = interlace(odd, even);
    const change: Datum = sumOfData(even, odd);
    return {
      ...tridiagonalShape(spectrum.length),
      data: spectrum,
      spectrum,
      solve(field) {
        const half = (x: typeof field.zero): typeof x => field.div(x, field.from(2));
        const { diagonal, offDiagonalSquares: squares } = fromInterlaced(field, reduce, pair);
        let whole: RootFreeTridiagonal<typeof field.zero>;
        if (odd.length > even.length) {
          const side = { diagonal: diagonal.slice(1), offDiagonalSquares: squares.slice(1) };
          const middle = { diagonal: diagonal.slice(0, 1), offDiagonalSquares: [] };
          const link = half(squares[0] ?? field.zero);
          whole = joined(field, [reversed(side), middle, side], [link, link]);
        } else {
          const link = half(loadDatum(field, change));
          const side = { diagonal: diagonal.with(0, field.add(diagonal[0], link)), offDiagonalSquares: squares };
          whole = joined(field, [reversed(side), side], [field.mul(link, link)]);
        }
        return centredIf(pair.common.length === 0 && isCentred(spectrum), field, whole);
      },
    };
  },
});
