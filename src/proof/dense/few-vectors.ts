// Bounds from a few vectors of a Hermitian matrix, which say that some eigenvalues are near, and nothing of the others.
import type { Layout } from "../../matrix/frame.js";
import { fixedOfFractions } from "../../matrix/long/convert.js";
import { Fixed } from "../../matrix/long/fixed.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { fractionOfDyadic, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import type { Exact } from "../../scalar/exact/parse.js";
import { addUp, greater, ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc, distanceUp, unscaledDisc } from "../disc.js";
import { coverDiscs, guardDigits, printBound } from "../result/decimal.js";
import { realEnclosure, type RealEnclosure } from "../result/real-enclosure.js";
import { valueOf } from "./eigensystem.js";
import { HermitianResiduals } from "./hermitian.js";
import { TrackedEigensystem } from "./residual.js";

/** A caller's guess in fixed point, in the units of a scaled matrix. */
export interface FixedGuess {
  readonly layout: Layout;
  readonly vectors: Fixed;
  readonly values: Fixed;
}

function track(matrix: ScaledMatrix, { layout, vectors, values }: FixedGuess): TrackedEigensystem {
  return new TrackedEigensystem(matrix, layout, vectors.bottom).correct(vectors, values);
}

/**
 * The block residual bound about any numbers within `reach` of the `exact` values, which were rounded to the guess.
 * Undefined proves nothing.
 */
export function printedBlockBound(
  matrix: ScaledMatrix,
  guess: FixedGuess,
  exact: readonly Exact[],
  reach = ZERO,
): string | undefined {
  const residuals = new HermitianResiduals(track(matrix, guess));
  const bound = residuals.blockBound(exact.map((_, j) => j));
  if (!bound) return undefined;
  const radii = exact.map(({ re, im }, j) => {
    const disc = unscaledDisc(matrix, new Disc(valueOf(residuals.system, residuals.refs[j]), bound));
    return addUp(disc.radius, distanceUp(disc, { re: fractionOf(re), im: fractionOf(im) }));
  });
  return printBound(addUp(radii.reduce(greater), reach)).text;
}

/** Weinstein's interval about the Rayleigh quotient of one vector of about unit length, whose guessed value is zero. */
export function rayleighEnclosure(matrix: ScaledMatrix, guess: FixedGuess, digits: number): RealEnclosure {
  const system = track(matrix, guess);
  const rho = new HermitianResiduals(system).rayleigh(0);
  const { cols, bottom, width } = system.values;
  const shift = fixedOfFractions({ rows: 1, cols, size: width - 3, bottom, width }, (_, j) =>
    rho && j === 0 ? fractionOfDyadic(rho.value) : rational.zero,
  );
  const residuals = new HermitianResiduals(system.correct(Fixed.zeros(matrix.order, cols, 0, 0, width), shift));
  const bound = residuals.blockBound([0]);
  if (!bound) throw new Error("a vector of unit length vanished");
  const disc = unscaledDisc(matrix, new Disc(valueOf(system, residuals.refs[0]), bound));
  // The quotient is fixed point, so one that is tiny beside the matrix has fewer digits.
  const known = Math.floor((log2Dyadic(system.value(0).re) + width * (bottom - 2)) * DIGITS_PER_BIT);
  const { re, radius } = coverDiscs([disc], [0], Math.max(1, Math.min(known, digits + guardDigits(1))), Infinity);
  return realEnclosure(re.text, radius.text, digits);
}
