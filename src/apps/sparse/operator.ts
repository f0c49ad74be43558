// Proofs about an operator that is given only as a function. They evaluate it in exact fractions.
import { InputError, wholeNumber } from "../../errors.js";
import { pseudorandomBlock } from "../../guess/sparse/subspace.js";
import { scoped } from "../../kernel/heap.js";
import { readDigits } from "../../limits.js";
import { loadSparse, multiplySparse } from "../../matrix/band/loaded.js";
import { listOf, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { roundingReader } from "../../matrix/formulas.js";
import { readSparse, type SparseMatrix } from "../../matrix/read-sparse.js";
import { asymmetry } from "../../matrix/rows.js";
import { knownOptions } from "../../options.js";
import { readList } from "../../problems/read-guess.js";
import { encloseByResidual } from "../../proof/operator/block-residual.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import type { ProofStatus, Undecided } from "../../proof/result/status.js";
import { Budget } from "../../run/budget.js";
import { bitsWanted, type DigitsOption } from "../../run/options.js";
import { complex } from "../../scalar/complex.js";
import { readRealCentre } from "../../scalar/exact/enclosed.js";
import type { Entry, RealEntry } from "../../scalar/exact/entry.js";
import { withFormulaReader } from "../../scalar/formula/substitute.js";
import { rational } from "../../scalar/rational.js";
import { listColumns, loadColumns, loadMap, type Operator } from "./input.js";

const exact = complex(rational);

/** The most scalars that probing may ask for. */
const MOST_PROBED = 5e7;

/**
 * The matrix of an operator, exactly, from 2·bandwidth + 1 products, or without a bandwidth from one for each column.
 * It assumes that `apply` is linear, is exact in the exact arithmetic, and has no entry beyond the bandwidth. One more
 * product tests that, and throws InputError if it fails; passing is no proof.
 */
export function matrixOfOperator(operator: Operator, options: { readonly bandwidth?: number } = {}): SparseMatrix {
  const { order: n, times } = loadMap(exact, operator);
  const bandwidth = wholeNumber("bandwidth", knownOptions("the options", options, ["bandwidth"]).bandwidth ?? n, 0, n);
  const period = Math.min(n, 2 * bandwidth + 1);
  if (n * period > MOST_PROBED)
    throw new InputError(`${period} products of order ${n} are too many; give a smaller bandwidth`);
  const entries: [number, number, Entry][] = [];
  for (let first = 0; first < period; first++) {
    scoped(() => {
      const image = times(Dense.build(exact, n, 1, (j) => (j % period === first ? exact.one : exact.zero)));
      for (let j = first; j < n; j += period) {
        for (let i = Math.max(0, j - bandwidth); i < n && i <= j + bandwidth; i++) {
          if (!exact.isZero(image.get(i, 0))) entries.push([i, j, image.get(i, 0)]);
        }
      }
    });
  }
  const matrix = { order: n, entries };
  scoped(() => {
    const x = pseudorandomBlock(exact, n, 1);
    exact.bulk.scale(exact.from("1/3+2i"), x.column(0));
    const [wanted, got] = [times(x), multiplySparse(loadSparse(exact, readSparse(matrix)), x)].map(
      (y) => listColumns(y)[0],
    );
    const row = wanted.findIndex((entry, i) => !exact.isZero(exact.sub(entry, got[i])));
    if (row >= 0)
      throw new InputError(`row ${row + 1}: the operator is not linear, not exact, or wider than the bandwidth`);
  });
  return matrix;
}

/**
 * Each enclosure holds an eigenvalue of its own. Their indices are not proved, nor that no other eigenvalue is near.
 */
export interface OperatorEigenvalues extends ProofStatus {
  readonly eigenvalues: RealEnclosure[];
  /** What the proof takes on trust. */
  readonly assumes: string;
}

/** Whether XᴴY is exactly Hermitian, as it is if Y = A·X for a Hermitian A. */
function isHermitianOn<T, R>(x: Dense<T, R>, y: Dense<T, R>): boolean {
  return asymmetry(x.adjointTimes(y)) === undefined;
}

/**
 * Proves eigenvalues of a Hermitian operator from guessed pairs, by the block residual bound of Kahan and of Cao, Xie
 * and Li. The guess is not refined, so the result is "limited" unless it has the digits. Two more products test the
 * assumptions, and throw InputError if those fail; passing is no proof.
 */
export function certifyOperator(
  operator: Operator,
  guess: { readonly values: ArrayLike<RealEntry>; readonly vectors: readonly ArrayLike<Entry>[] },
  options: DigitsOption = {},
): OperatorEigenvalues | Undecided {
  const digits = readDigits(knownOptions("the options", options, ["digits"]).digits);
  const { order, times, isHermitian } = loadMap(exact, operator);
  const vectors = Array.from(listOf("the vectors", (guess as Partial<typeof guess> | undefined)?.vectors));
  if (vectors.length === 0) throw new InputError("the guess has no vectors");
  const [values, centres] = withFormulaReader(
    roundingReader(2 * bitsWanted(digits, order)),
    () =>
      [
        vectorOf("the values", guess.values, vectors.length).map((x) => rational.from(readRealCentre(x))),
        vectors.map((vector) => readList("a vector", vectorOf("a vector", vector, order))),
      ] as const,
  );
  return scoped(() => {
    const x = loadColumns(exact, "a vector", centres, order);
    const image = times(x);
    // The guess alone is a weak test: for one real x, xᵀAx is real for every real A, symmetric or not.
    const probes = pseudorandomBlock(exact, order, 2);
    exact.bulk.scale(exact.from("1/3+2i"), probes.column(0));
    if (isHermitian === false || !isHermitianOn(x, image) || !isHermitianOn(probes, times(probes))) {
      throw new InputError("the operator is not Hermitian, or is not exact in exact arithmetic");
    }
    const proved = encloseByResidual(x, image, values, { digits, budget: new Budget() });
    const assumes = "apply is linear and Hermitian, and is exact when it is given the exact arithmetic";
    return proved ? { ...proved, assumes } : { status: "undecided", reason: "the vectors are too far from orthogonal" };
  });
}
