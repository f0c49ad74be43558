// Evidence from the characteristic polynomial. With enough bits it proves any true claim about the discs.
import type { FactorEvidence } from "../../checker/format.js";
import { characteristicPolynomial } from "../../exact/characteristic.js";
import { type SquareFreeFactor, squareFreeFactors } from "../../exact/square-free.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import { areApart, clearance, type Disc } from "../../proof/disc.js";
import { FactorRoots } from "../../proof/roots/discs.js";
import type { Budget } from "../../run/budget.js";
import { leadingPlace } from "../../scalar/exact/format.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";
import { multiplyPolynomials, type Polynomial } from "../../scalar/exact/polynomial.js";
import { log2Of } from "../../scalar/magnitude.js";
import { narrowRoots } from "../roots/search.js";
import { exactText, gaussianText, roundedText } from "./text.js";

/** The square-free factors of the characteristic polynomial of a direct sum. */
export function factorsOfBlocks(blocks: readonly ExactMatrix[]): SquareFreeFactor[] {
  return squareFreeFactors(blocks.map(characteristicPolynomial).reduce(multiplyPolynomials));
}

/** The coefficients, highest degree first. A characteristic polynomial and its factors lead with a positive integer. */
function coefficientsText({ re, im }: Polynomial): string[] {
  return re.map((x, k) => gaussianText(x, im?.[k] ?? 0n)).reverse();
}

/**
 * The factors, each with approximations of its roots to about `bits` bits. A root that the result claims exactly, as
 * one of the `points`, is written as that point.
 */
export function factorEvidence(
  factors: readonly SquareFreeFactor[],
  points: readonly Disc[],
  bits: number,
  budget: Budget,
): FactorEvidence[] {
  const provers = factors.map((factor) => new FactorRoots(factor));
  // If the budget stopped the search, this checkpoint throws and so stops the caller too.
  if (!narrowRoots(provers, budget, { bits })) checkpoint();
  const roots = provers.map((prover) => prover.roots);
  const all = roots.flat().map(({ disc }) => disc);
  const textOf = (disc: Disc): string => {
    const point = disc.radius.m === 0 ? disc : points.find((other) => !areApart(other, disc));
    if (point) return exactText(point);
    const gap = clearance(disc, all, (i) => all[i] === disc);
    // Discs that the budget has left wide may be centred on zero, and may meet.
    const size = Math.max(log2Fraction(disc.re), log2Fraction(disc.im), log2Of(disc.radius));
    return roundedText(disc, leadingPlace(Math.min(size - bits, gap?.m ? log2Of(gap) - 24 : Infinity)));
  };
  return factors.map(({ factor, multiplicity }, k) => ({
    coefficients: coefficientsText(factor),
    multiplicity,
    roots: roots[k].map(({ disc }) => textOf(disc)),
  }));
}
