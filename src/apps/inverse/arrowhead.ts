// The arrowhead matrix with two interlacing spectra, and its eigenvectors in closed form (Boley and Golub 1987).
import { Dense } from "../../matrix/dense.js";
import { type Listed, loadData, loadDatum, sumOfData } from "../../matrix/real-data.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { borderSquares, interlace, readSpectrum, residues } from "./interlacing.js";
import { type Box, type ProblemReader, readSigns, signedRoots, unknowns } from "./problem.js";

/** The matrix with `corner` and a border in its first row and column, and `diagonal` on the rest of its diagonal. */
export interface Arrowhead<T> {
  readonly corner: T;
  /** Ascending. */
  readonly diagonal: T[];
  readonly borderSquares: T[];
}

/** @internal The arrowhead matrix of two ascending spectra. A value that is in both gets a zero in the border. */
export function arrowheadOf<T>(field: RealArithmetic<T>, eigenvalues: Listed[], diagonal: Listed[]): Arrowhead<T> {
  const { outer, inner } = interlace(eigenvalues, diagonal);
  const squares = borderSquares(field, loadData(field, outer), loadData(field, inner));
  return {
    corner: loadDatum(field, sumOfData(eigenvalues, diagonal)),
    diagonal: loadData(field, diagonal),
    borderSquares: diagonal.map((x) => squares[inner.indexOf(x)] ?? field.zero),
  };
}

/** @internal The orthogonal matrix whose column j is the eigenvector of eigenvalue j, with no negative first entry. */
export function arrowheadVectors<T>(
  field: RealArithmetic<T>,
  eigenvalues: Listed[],
  diagonal: Listed[],
  border: readonly T[],
): Dense<T> {
  const { outer, inner, common } = interlace(eigenvalues, diagonal);
  const [values, poles] = [outer, inner].map((list) => loadData(field, list));
  const rows = inner.map((x) => diagonal.indexOf(x));
  const vectors = Dense.zeros(field, eigenvalues.length, eigenvalues.length);
  for (const pair of common) vectors.set(1 + diagonal.indexOf(pair.inner), eigenvalues.indexOf(pair.outer), field.one);
  signedRoots(field, residues(field, values, poles)).forEach((first, k) => {
    const j = eigenvalues.indexOf(outer[k]);
    vectors.set(0, j, first);
    rows.forEach((i, m) =>
      vectors.set(1 + i, j, field.mul(first, field.div(border[i], field.sub(values[k], poles[m])))),
    );
  });
  return vectors;
}

/**
 * @internal The problem of `arrowheadFromSpectra`. `options` lists the option names that are allowed. Only the proved
 * function allows "signs", since the other returns only the squares of the border.
 */
export const fromArrowheadSpectra = (
  eigenvalues: unknown,
  diagonal: unknown,
  options: readonly string[],
): ProblemReader<Arrowhead<Box>, { border: Box[] }> => ({
  options,
  read(given) {
    const spectrum = readSpectrum("eigenvalues", eigenvalues);
    const poles = readSpectrum("diagonal", diagonal, spectrum.length - 1);
    const signs = readSigns("signs", given.signs, poles.length);
    interlace(spectrum, poles);
    return {
      data: [...spectrum, ...poles],
      spectrum,
      blank: { corner: UNKNOWN, diagonal: unknowns(poles.length), borderSquares: unknowns(poles.length) },
      roots: (field, solution) => ({ border: signedRoots(field, solution.borderSquares, signs) }),
      solve: (field) => arrowheadOf(field, spectrum, poles),
    };
  },
});
