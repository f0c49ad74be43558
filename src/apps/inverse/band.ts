// A band matrix of half-bandwidth p from its spectrum and those of its first p trailing blocks (Boley and Golub 1987).
// Block k is the matrix without its first k rows and columns. In the eigenvector basis of block k + 1, block k is an
// arrowhead matrix, so the eigenvectors of the whole are a product of those of p arrowhead matrices.
import { InputError } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { entryCount, listOf, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { compareData, type Listed, loadData } from "../../matrix/real-data.js";
import { readChoice } from "../../options.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { arrowheadOf, arrowheadVectors } from "./arrowhead.js";
import { reduceToBand } from "./householder.js";
import { interlace, readSpectrum } from "./interlacing.js";
import { blockLanczos } from "./lanczos.js";
import { type Box, type ProblemReader, readSigns, signedRoots, unknowns } from "./problem.js";

/** Which band matrix is meant, and how it is found. */
export interface BandOptions {
  /**
   * "householder", the default, reduces a block arrowhead matrix; "lanczos" is block Lanczos. The matrix is the same.
   */
  readonly method?: "householder" | "lanczos";
  /**
   * For half-bandwidth p, p − 1 lists of 1 and −1. List k has a sign for each value of spectrum k + 1, ascending. It is
   * the sign of row k's component along that value's eigenvector, whose first entry is positive. By default all are 1.
   */
  readonly signs?: readonly (readonly (1 | -1)[])[];
}

/** Block k in the eigenvectors of block k + 1: its first row, and its own eigenvectors. */
interface Level<T> {
  readonly row: T[];
  readonly vectors: Dense<T>;
}

const rowOf = <T>(field: RealArithmetic<T>, row: readonly T[]): Dense<T> =>
  Dense.build(field, 1, row.length, (_, j) => row[j]);

/**
 * Level by level, expresses the rows found so far in the next eigenvector basis. That gives a matrix which is diagonal
 * after its first p rows and columns, and reflections reduce it to the band.
 */
function byReduction<T>(field: RealArithmetic<T>, levels: readonly Level<T>[], last: readonly T[]): Dense<T> {
  const p = levels.length;
  const n = p + last.length;
  const upper = Dense.zeros(field, n, n);
  levels.forEach(({ row, vectors }, k) => {
    checkpoint();
    const above = upper.block(0, k, k, n - k);
    if (k > 0) above.assign(above.times(vectors.adjoint()));
    upper.block(k, k, 1, n - k).assign(rowOf(field, row));
  });
  last.forEach((value, i) => upper.set(p + i, p + i, value));
  const whole = Dense.build(field, n, n, (i, j) => upper.get(Math.min(i, j), Math.max(i, j)));
  return reduceToBand(whole, p);
}

/** Chains the first p rows of the eigenvector matrix from the last level up, and runs block Lanczos from them. */
function byLanczos<T>(field: RealArithmetic<T>, levels: readonly Level<T>[], eigenvalues: readonly T[]): Dense<T> {
  let rows: T[][] = [];
  for (const { vectors } of levels.toReversed()) {
    checkpoint();
    const padded = rows.map((row) => [field.zero, ...row]);
    const first = Array.from({ length: vectors.cols }, (_, j) => vectors.get(0, j));
    rows = [first, ...padded.map((row) => rowOf(field, row).times(vectors).toRows()[0])];
  }
  return blockLanczos(field, eigenvalues, rows, true);
}

/** Takes out the values that are in every spectrum. They are uncoupled, and are put at the end of the diagonal. */
function withoutCommon(given: readonly Listed[][]): { spectra: Listed[][]; common: Listed[] } {
  let spectra = [...given];
  const common = given[given.length - 1].filter((value) => {
    const places = spectra.map((spectrum) => spectrum.findIndex((x) => compareData(x, value) === 0));
    if (places.includes(-1)) return false;
    spectra = spectra.map((spectrum, k) => spectrum.toSpliced(places[k], 1));
    return true;
  });
  return { spectra, common };
}

function readSpectra(lists: unknown): Listed[][] {
  const given = Array.from(listOf("the spectra", lists));
  const first = readSpectrum("spectrum 1", given.length > 0 ? given[0] : [0]);
  if (given.length < 2 || given.length > first.length) {
    const count = entryCount(given.length);
    throw new InputError(`the list of spectra has ${count}, but must have at least 2, and no more than the order`);
  }
  const spectra = given.map((list, k) => readSpectrum(`spectrum ${k + 1}`, list, first.length - k));
  spectra.slice(1).forEach((inner, k) => interlace(spectra[k], inner));
  return spectra;
}

/** @internal The problem of `bandFromSpectra`. */
export const fromNestedSpectra = (lists: unknown): ProblemReader<{ matrix: Box[][] }> => ({
  options: ["method", "signs"],
  read(options) {
    const method = readChoice("method", options.method, ["householder", "lanczos"]);
    const all = readSpectra(lists);
    const [n, p] = [all[0].length, all.length - 1];
    const chosen = options.signs === undefined ? [] : vectorOf("signs", options.signs, p - 1);
    const signs = all.slice(1).map((list, k) => readSigns(`list ${k + 1} of signs`, chosen[k], list.length));
    const { spectra, common } = withoutCommon(all);
    return {
      data: all.flat(),
      spectrum: all[0],
      blank: { matrix: all[0].map(() => unknowns(n)) },
      roots: () => ({}),
      obstacle: { bits: 64 * n, reason: "the data may allow a continuum of band matrices" },
      solve(field) {
        const levels = spectra.slice(1).map((inner, k) => {
          const { corner, borderSquares } = arrowheadOf(field, spectra[k], inner);
          const ownSigns = inner.map((x) => signs[k][all[k + 1].indexOf(x)]);
          const border = signedRoots(field, borderSquares, ownSigns);
          return { row: [corner, ...border], vectors: arrowheadVectors(field, spectra[k], inner, border) };
        });
        const band =
          method === "lanczos"
            ? byLanczos(field, levels, loadData(field, spectra[0]))
            : byReduction(field, levels, loadData(field, spectra[p]));
        const rest = loadData(field, common);
        const entry = (i: number, j: number): typeof field.zero => {
          if (i >= band.rows) return i === j ? rest[i - band.rows] : field.zero;
          return i - j > p ? field.zero : band.get(i, j);
        };
        return { matrix: all[0].map((_, i) => all[0].map((_, j) => entry(Math.max(i, j), Math.min(i, j)))) };
      },
    };
  },
});
