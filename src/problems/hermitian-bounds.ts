// Bounds from a few approximate eigenvectors of a Hermitian matrix. `certify`, by contrast, needs all of them.
import { InputError } from "../errors.js";
import type { Outcome } from "../factor/outcome.js";
import { scoped } from "../kernel/heap.js";
import { vectorOf } from "../matrix/checks.js";
import { exactAsymmetry, type ExactMatrix, isHermitian } from "../matrix/exact.js";
import { denseForm } from "../matrix/forms.js";
import { roundingReader } from "../matrix/formulas.js";
import { radiusOfEnclosed, readBounded, readMatrix } from "../matrix/read-exact.js";
import { type MatrixLike, notHermitian, toRows } from "../matrix/rows.js";
import { identitySimilarity } from "../matrix/scaled-problem.js";
import { ScaledMatrix } from "../matrix/scaled.js";
import { printedBlockBound, rayleighEnclosure } from "../proof/dense/few-vectors.js";
import type { RealEnclosure } from "../proof/result/real-enclosure.js";
import { askForFinerInput } from "../run/input-rounding.js";
import { bitsWanted, type DigitsOption, readOptions, type Request } from "../run/options.js";
import { type Entry, log2Exact } from "../scalar/exact/entry.js";
import { remembering } from "../scalar/exact/remember.js";
import { readerTo, withFormulaReader, withoutFormulas } from "../scalar/formula/substitute.js";
import { greater, type Magnitude, ZERO } from "../scalar/magnitude.js";
import type { Evaluation } from "./input/evaluation.js";
import { readSquare, widthOf } from "./input/matrices.js";
import { solveInput } from "./input/precision.js";
import type { Answer } from "./input/search.js";
import { type EigensystemGuess, fixedGuess, readGuess, readList } from "./read-guess.js";

/** Encloses a matrix of formulas to `bits` bits of the largest entry of its rounded form, where that can be done. */
function enclosedMatrix(rows: unknown, { re, im }: ExactMatrix, bits: number, request: Request): ExactMatrix {
  const peak = [...re, ...(im ?? [])].reduce<number>((most, x) => Math.max(most, log2Exact(x)), -Infinity);
  const read = (evaluation: Evaluation): ExactMatrix => denseForm(readSquare(rows, evaluation));
  return solveInput(request, { read }, (a, own): Answer & { a: ExactMatrix } => {
    if (widthOf([a]) > peak - bits) askForFinerInput(own, {});
    return { a };
  }).a;
}

/** A matrix that is proved Hermitian. Its only radii are those of its formulas. */
function readHermitian(
  matrix: MatrixLike<Entry>,
  options: DigitsOption,
): { scaled: ScaledMatrix; bits: number; digits: number } {
  const request = readOptions(options, ["digits"]);
  const rows = toRows(matrix, true);
  const round = roundingReader(1);
  let hasFormulas = false;
  // With formulas rounded, only the caller's own intervals are left.
  const rounded = withFormulaReader(
    (text) => ((hasFormulas = true), round(text)),
    () => readMatrix(rows),
  );
  if (rounded.uncertainty) throw new InputError("the matrix must be exact, without intervals");
  const place = exactAsymmetry(rounded);
  if (place) throw notHermitian(place);
  const bits = bitsWanted(request.digits, rounded.order);
  const exact = hasFormulas ? enclosedMatrix(rows, rounded, bits, request) : rounded;
  if (!isHermitian(exact)) throw new InputError("the matrix is not proved Hermitian; write mirrored formulas alike");
  return { scaled: new ScaledMatrix(exact, identitySimilarity(exact.order), bits), bits, digits: request.digits };
}

/** Runs `read` with formulas enclosed well beyond `bits` bits. */
const finely = <T>(bits: number, read: () => T): T => withFormulaReader(remembering(readerTo(bits + 64)), read);

/** A bound on the distance from a guess to its centre, if it holds a formula. */
function reachOfFormula(value: unknown): Magnitude {
  const plain = withoutFormulas(value);
  return plain === value ? ZERO : radiusOfEnclosed(readBounded(plain));
}

/**
 * The block residual bound for k pairs of a Hermitian matrix: k eigenvalues, counted with multiplicity, are proved to
 * match the values one to one within `radius`. It does not say which, nor that no other is near. "undecided" means
 * that the vectors are too far from orthogonal. `digits` is the precision to which the guess is read.
 */
export function residualBound(
  matrix: MatrixLike<Entry>,
  guess: EigensystemGuess,
  options: DigitsOption = {},
): Outcome<{ readonly radius: string }, "undecided"> {
  const { scaled, bits } = readHermitian(matrix, options);
  const pairs = finely(bits, () => readGuess(guess, scaled.order));
  // The bound is about the value of a formula, and not only about the centre of its enclosure.
  const reach = finely(bits, () => Array.from(guess.values, reachOfFormula)).reduce(greater);
  const radius = scoped(() => printedBlockBound(scaled, fixedGuess(scaled, pairs, bits), pairs.values, reach));
  return radius === undefined ? { status: "undecided" } : { status: "ok", radius };
}

/**
 * The Rayleigh quotient xᴴAx / xᴴx of a Hermitian matrix, and a radius within which at least one eigenvalue is proved
 * to lie: ‖Ax − ρx‖ / ‖x‖ (Weinstein). `certify` squares that radius, as it knows the gap to the other eigenvalues.
 * The value is the quotient to within about 10^−digits of the largest entry; only the radius is proved.
 */
export function rayleighQuotient(
  matrix: MatrixLike<Entry>,
  vector: ArrayLike<Entry>,
  options: DigitsOption = {},
): RealEnclosure {
  const { scaled, bits, digits } = readHermitian(matrix, options);
  const x = finely(bits, () => readList("the vector", vectorOf("the vector", vector, scaled.order)));
  if (x.every(({ re, im }) => re === 0 && im === 0)) throw new InputError("the vector is zero");
  const guess = { values: [{ re: 0, im: 0 }], vectors: [x] };
  return scoped(() => rayleighEnclosure(scaled, fixedGuess(scaled, guess, bits), digits));
}
