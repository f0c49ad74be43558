// Bounds from a few approximate eigenvectors of a Hermitian matrix. `certify`, by contrast, needs all of them.
import { InputError } from "../errors.js";
import type { Outcome } from "../factor/outcome.js";
import { scoped } from "../kernel/heap.js";
import { vectorOf } from "../matrix/checks.js";
import { exactAsymmetry } from "../matrix/exact.js";
import { readMatrix } from "../matrix/read-exact.js";
import { type MatrixLike, notHermitian } from "../matrix/rows.js";
import { identitySimilarity } from "../matrix/scaled-problem.js";
import { ScaledMatrix } from "../matrix/scaled.js";
import { printedBlockBound, rayleighEnclosure } from "../proof/dense/few-vectors.js";
import type { RealEnclosure } from "../proof/result/real-enclosure.js";
import { bitsWanted, type DigitsOption, readOptions } from "../run/options.js";
import type { Entry } from "../scalar/exact/entry.js";
import { type EigensystemGuess, fixedGuess, readGuess, readList } from "./read-guess.js";

function readHermitian(
  matrix: MatrixLike<Entry>,
  options: DigitsOption,
): { scaled: ScaledMatrix; bits: number; digits: number } {
  const { digits } = readOptions(options, ["digits"]);
  const exact = readMatrix(matrix);
  if (exact.uncertainty) throw new InputError("the matrix must be exact, without intervals");
  const place = exactAsymmetry(exact);
  if (place) throw notHermitian(place);
  const bits = bitsWanted(digits, exact.order);
  return { scaled: new ScaledMatrix(exact, identitySimilarity(exact.order), bits), bits, digits };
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
  const pairs = readGuess(guess, scaled.order);
  const radius = scoped(() => printedBlockBound(scaled, fixedGuess(scaled, pairs, bits), pairs.values));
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
  const x = readList("the vector", vectorOf("the vector", vector, scaled.order));
  if (x.every(({ re, im }) => re === 0 && im === 0)) throw new InputError("the vector is zero");
  const guess = { values: [{ re: 0, im: 0 }], vectors: [x] };
  return scoped(() => rayleighEnclosure(scaled, fixedGuess(scaled, guess, bits), digits));
}
