// Bounds from a few vectors of a Hermitian matrix, where `certify` needs them all.
import { InputError } from "../errors.js";
import { identitySimilarity } from "../factor/balance.js";
import type { Outcome } from "../factor/outcome.js";
import { scoped } from "../kernel/heap.js";
import { exactAsymmetry, readMatrix } from "../matrix/exact.js";
import { fixedOfFractions } from "../matrix/long/convert.js";
import { Fixed } from "../matrix/long/fixed.js";
import { type MatrixLike, notHermitian, vectorOf } from "../matrix/rows.js";
import { ScaledMatrix } from "../matrix/scaled.js";
import { unscaledDisc, valueOf } from "../proof/dense/eigensystem.js";
import { HermitianResiduals } from "../proof/dense/hermitian.js";
import { Disc, distanceUp } from "../proof/disc.js";
import { coverDiscs, guardDigits, printBound } from "../proof/result/decimal.js";
import { type RealEnclosure, realEnclosure } from "../proof/result/real-enclosure.js";
import { bitsWanted, type DigitsOption, readOptions } from "../run/options.js";
import { fractionOfDyadic, log2Dyadic } from "../scalar/exact/dyadic.js";
import { type Entry, fractionOf } from "../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import { addUp, greater } from "../scalar/magnitude.js";
import { rational } from "../scalar/rational.js";
import { type EigensystemGuess, readGuess, readList, trackGuess } from "./guess.js";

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
  return scoped(() => {
    const residuals = new HermitianResiduals(trackGuess(scaled, pairs, bits));
    const bound = residuals.blockBound(pairs.values.map((_, j) => j));
    if (!bound) return { status: "undecided" };
    // The bound is for the values as they were tracked; the claim is for the caller's.
    const radii = pairs.values.map(({ re, im }, j) => {
      const disc = unscaledDisc(scaled, new Disc(valueOf(residuals.system, residuals.refs[j]), bound));
      return addUp(disc.radius, distanceUp(disc, { re: fractionOf(re), im: fractionOf(im) }));
    });
    return { status: "ok", radius: printBound(radii.reduce(greater)).text };
  });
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
  return scoped(() => {
    const system = trackGuess(scaled, { values: [{ re: 0, im: 0 }], vectors: [x] }, bits);
    const rho = new HermitianResiduals(system).rayleigh(0);
    const { cols, bottom, width } = system.values;
    const shift = fixedOfFractions({ rows: 1, cols, size: width - 3, bottom, width }, (_, j) =>
      rho && j === 0 ? fractionOfDyadic(rho.value) : rational.zero,
    );
    const residuals = new HermitianResiduals(system.correct(Fixed.zeros(scaled.order, cols, 0, 0, width), shift));
    const bound = residuals.blockBound([0]);
    if (!bound) throw new Error("a vector of unit length vanished");
    const disc = unscaledDisc(scaled, new Disc(valueOf(system, residuals.refs[0]), bound));
    // The quotient is fixed point, so one that is tiny beside the matrix has fewer digits.
    const known = Math.floor((log2Dyadic(system.value(0).re) + width * (bottom - 2)) * DIGITS_PER_BIT);
    const { re, radius } = coverDiscs([disc], [0], Math.max(1, Math.min(known, digits + guardDigits(1))), Infinity);
    return realEnclosure(re.text, radius.text, digits);
  });
}
