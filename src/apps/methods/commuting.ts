// A commuting family is diagonalized by refining one combination of its matrices, whose eigenvalues are far apart.
import { InputError } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { relativeSize } from "../../guess/iterate.js";
import { leastSquares, plus, rowSumNorm, pseudorandomColumns, sizeOf } from "../../guess/linear-steps.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { listOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import type { MatrixLike } from "../../matrix/rows.js";
import {
  columnLists,
  type IterationOptions,
  loadOfOrder,
  loadSquare,
  named,
  readIterationOptions,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { type Entry, fieldsOf } from "../../scalar/exact/entry.js";
import {
  type Diagonalization,
  type DiagonalizationGuess,
  diagonalOf,
  errorOf,
  loadFactors,
  refineFactors,
} from "./diagonalization.js";

/** F·M_k·E ≈ diag(values[k]) for every matrix M_k. Nothing is proved, not even that the matrices commute. */
export interface FamilyDiagonalization<T, R> extends Omit<Diagonalization<T, R>, "values"> {
  readonly values: T[][];
  /** The combination that was refined. */
  readonly weights: T[];
  /** For each matrix, the maximum norm of F·M_k·E off its diagonal. */
  readonly remainders: R[];
}

/**
 * The weights of the combination whose eigenvalues are best separated. Khouja, Mourrain and Yakoubsohn fit those
 * eigenvalues to the roots of unity by least squares; a real arithmetic uses a real grid instead. With fewer matrices
 * than the order the fit can be poor, so each matrix alone and a pseudorandom combination are tried too.
 */
function bestWeights<T, R>(spectra: Dense<T, R>, sizes: readonly number[]): Dense<T, R> {
  const { field, rows: n, cols: count } = spectra;
  const angle = (k: number): number => (2 * Math.PI * k) / n;
  const target = Dense.build(field, n, 1, (k) =>
    field.from(isComplex(field) ? { re: Math.cos(angle(k)), im: Math.sin(angle(k)) } : 2 * k + 1 - n),
  );
  const mixture = pseudorandomColumns(field, count);
  sizes.forEach((size, k) =>
    mixture.set(k, 0, field.ldexp(mixture.get(k, 0), Number.isFinite(size) ? -Math.round(size) : 0)),
  );
  const alone = sizes.map((_, k) => Dense.identity(field, count).columns(k, 1));
  const candidates = [leastSquares(spectra, target) ?? mixture, mixture, ...alone];
  const separations = candidates.map((weights) => {
    const [values] = columnLists(spectra.times(weights));
    const gaps = values.map((x, i) => Math.min(...values.slice(0, i).map((y) => field.log2(field.sub(x, y)))));
    // Weights that cancel magnify the errors.
    return relativeSize(Math.min(...gaps), Math.max(...sizes.map((size, k) => size + field.log2(weights.get(k, 0)))));
  });
  return candidates[
    separations.reduce(
      (best, separation, k) => (!(separations[best] >= separation) && !Number.isNaN(separation) ? k : best),
      0,
    )
  ];
}

/** Refines a common diagonalization of commuting matrices, no two of whose joint eigenvalues are equal. */
export function newtonDiagonalizeFamily<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrices: readonly MatrixLike<Entry>[],
  guess: DiagonalizationGuess,
  options: IterationOptions = {},
): Outcome<FamilyDiagonalization<T, R>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options);
  const list = Array.from(listOf("the family", matrices));
  if (list.length === 0) throw new InputError("the family is empty");
  return scoped(() => {
    const first = named("matrix 1", () => loadSquare(arithmetic, matrices[0]));
    const n = first.rows;
    const family = [first, ...list.slice(1).map((m, k) => loadOfOrder(arithmetic, `matrix ${k + 2}`, m, n))];
    const start = loadFactors(first, undefined, { ...fieldsOf(guess), values: undefined });
    if (!start) return { status: "breakdown" };
    const quotients = (): T[][] => family.map((m) => diagonalOf(errorOf(start, m, [])));
    const spectra = quotients();
    const [weights] = columnLists(
      bestWeights(
        Dense.build(arithmetic, n, family.length, (i, k) => spectra[k][i]),
        family.map(sizeOf),
      ),
    );
    const m = family.reduce((sum, matrix, k) => plus(sum, weights[k], matrix), Dense.zeros(arithmetic, n, n));
    const refined = refineFactors({ ...start, m, a: diagonalOf(errorOf(start, m, [])) }, limits);
    if (refined.status !== "ok") return refined;
    const values = quotients();
    return {
      ...refined,
      values,
      weights,
      remainders: family.map((matrix, k) => rowSumNorm(errorOf(start, matrix, values[k]))),
    };
  });
}
