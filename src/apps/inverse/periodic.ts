// A periodic Jacobi matrix from two spectra and the product β of its off-diagonal entries (Boley and Golub 1987).
// Negating the corner adds 4β to the characteristic polynomial. That gives the borders b and b⁻ of two arrowheads, and
// (b + b⁻) / 2 is the first off-diagonal entry times the first row of the trailing block's eigenvectors.
import { InputError } from "../../errors.js";
import {
  checkDistinct,
  type Datum,
  described,
  type Listed,
  loadData,
  loadDatum,
  readDatum,
  refusal,
  sumOfData,
} from "../../matrix/real-data.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { tridiagonalShape } from "./blocks.js";
import { borderSquares, interlace, readSpectrum } from "./interlacing.js";
import type { PosedTridiagonal } from "./jacobi.js";
import { readSigns, signedRoots, signsOf, unknowns } from "./problem.js";
import { readReduction, REDUCTION_OPTIONS, type ReductionOptions, sumOf } from "./reduce.js";

/** Which periodic matrix is meant, and how it is found. */
export interface PeriodicOptions extends ReductionOptions {
  /**
   * 1 or −1 for each trailing eigenvalue, ascending. It is 1, the default, if that eigenvector is coupled to the first
   * row more strongly through its own first entry than through the corner.
   */
  readonly signs?: readonly (1 | -1)[];
}

type Formula = <T>(field: RealArithmetic<T>) => T[];

/** Π (x − root). */
function monicAt<T>(field: RealArithmetic<T>, roots: readonly T[], x: T): T {
  return roots.reduce((product, root) => field.mul(product, field.sub(x, root)), field.one);
}

/** β, as given or from the spectrum with the corner negated. Two monic polynomials must then differ by a constant. */
function readProduct(given: unknown, spectrum: Listed[], inner: Listed[]): { data: Datum[]; product: Formula } {
  if (!Array.isArray(given) && !ArrayBuffer.isView(given)) {
    const data = [readDatum("the product", given)];
    return { data, product: (field) => loadData(field, data) };
  }
  const negated = readSpectrum("negated", given, spectrum.length);
  const quarters = <T>(field: RealArithmetic<T>, points: Listed[]): T[] => {
    const [minus, plus] = [negated, spectrum].map((list) => loadData(field, list));
    const differences = loadData(field, points).map((x) =>
      field.sub(monicAt(field, minus, x), monicAt(field, plus, x)),
    );
    return differences.map((difference) => field.div(difference, field.from(4)));
  };
  // With equal traces the difference has degree n − 2, so n − 1 points settle it.
  const defects = signsOf([...spectrum, ...inner, ...negated], (field) => {
    const [first, ...others] = quarters(field, inner);
    return [loadDatum(field, sumOfData(negated, spectrum)), ...others.map((other) => field.sub(other, first))];
  });
  if (defects.some((sign) => sign === 1 || sign === -1)) {
    throw new InputError("the characteristic polynomials of eigenvalues and negated must differ by a constant");
  }
  return { data: negated, product: (field) => quarters(field, inner.slice(0, 1)) };
}

/** @internal (b⁻_i)² = b_i² − 4β / Π_(j≠i) (μ_i − μ_j), where μ is the spectrum of the trailing block. */
export function negatedBorderSquares<T>(field: RealArithmetic<T>, lambda: T[], mu: T[], product: T): T[] {
  const shift = field.mul(field.from(4), product);
  return borderSquares(field, lambda, mu).map((square, i) =>
    field.sub(square, field.div(shift, monicAt(field, mu.toSpliced(i, 1), mu[i]))),
  );
}

/** @internal The problem of `periodicFromSpectra`. */
export const fromPeriodicSpectra = (eigenvalues: unknown, trailing: unknown, closure: unknown): PosedTridiagonal => ({
  options: [...REDUCTION_OPTIONS, "signs"],
  read(options) {
    const reduce = readReduction(options);
    const spectrum = readSpectrum("eigenvalues", eigenvalues);
    const n = spectrum.length;
    if (n < 3) throw new InputError(`a periodic matrix has at least 3 eigenvalues, not ${n}`);
    const inner = readSpectrum("trailing", trailing, n - 1);
    checkDistinct(inner);
    const touching = interlace(spectrum, inner).common.map((pair) => pair.inner);
    const signs = readSigns("signs", options.signs, n - 1);
    const { data: more, product } = readProduct(closure, spectrum, inner);
    const data = [...spectrum, ...inner, ...more];
    const [cornerSign] = signsOf(data, product);
    if (!cornerSign) throw refusal(cornerSign, "the product of the off-diagonal entries must not be zero");
    const negated: Formula = (field) =>
      negatedBorderSquares(field, loadData(field, spectrum), loadData(field, inner), product(field)[0]);
    const feasibility = signsOf(data, negated);
    const bad = feasibility.findIndex((sign) => sign === -1 || sign === undefined);
    if (bad >= 0) {
      const [verdict, square] = feasibility[bad] ? ["there is", "is"] : ["there may be", "may be"];
      throw refusal(
        feasibility[bad],
        `${verdict} no periodic matrix with this product: with the corner negated, the squared coupling of ` +
          `${described(inner[bad])} ${square} negative`,
      );
    }
    return {
      data,
      spectrum,
      blank: { diagonal: unknowns(n), offDiagonalSquares: unknowns(n) },
      roots: tridiagonalShape(n, [...inner.map(() => 1), cornerSign]).roots,
      solve(field) {
        const { add, mul, div, zero } = field;
        const mu = loadData(field, inner);
        const plus = borderSquares(field, loadData(field, spectrum), mu);
        const minus = negated(field).map((square, i) => (feasibility[i] === 0 ? zero : square));
        const border = signedRoots(field, plus).map((entry, i) => (touching.includes(inner[i]) ? zero : entry));
        const first = signedRoots(field, minus, signs).map((entry, i) => div(add(border[i], entry), field.from(2)));
        const weights = first.map((entry) => mul(entry, entry));
        const block = reduce(field, mu, weights);
        const squares = [sumOf(field, weights), ...block.offDiagonalSquares];
        const [beta] = product(field);
        return {
          diagonal: [loadDatum(field, sumOfData(spectrum, inner)), ...block.diagonal],
          offDiagonalSquares: [...squares, squares.reduce((rest, square) => div(rest, square), mul(beta, beta))],
        };
      },
    };
  },
});
