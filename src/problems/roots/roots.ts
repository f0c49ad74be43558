import { reworded } from "../../errors.js";
import { squareFreeFactors } from "../../exact/square-free.js";
import { checkLimit, withLimits } from "../../limits.js";
import type { ExactArray } from "../../matrix/exact.js";
import { readArray } from "../../matrix/read-exact.js";
import { numbersOf } from "../../matrix/rows.js";
import { guardDigits } from "../../proof/result/decimal.js";
import { type Roots, rootsOfClaim } from "../../proof/result/spectrum.js";
import {
  boundedRoots,
  claimOfRoots,
  polynomialOfCoefficients,
  type ReadPolynomial,
  withShortRoots,
} from "../../proof/roots/claim.js";
import { type DistinctRoot, FactorRoots } from "../../proof/roots/discs.js";
import type { BudgetOptions } from "../../run/budget.js";
import {
  bitsWanted,
  type DigitsOption,
  PROOF_OPTIONS,
  readOptions,
  type Request,
  type InputFunction,
} from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { greater, isLess, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { noteDiscs } from "../evaluate/observer.js";
import { widthOf } from "../input/matrices.js";
import { type InputReader, solveInput } from "../input/precision.js";
import { coefficientsOfText } from "./polynomial-text.js";
import { narrowRoots } from "./search.js";

/** What to prove of a polynomial. */
export interface RootsOptions extends DigitsOption, BudgetOptions {}

function readCoefficients(coefficients: unknown): ExactArray {
  const list = numbersOf("the coefficients", coefficients);
  checkLimit("order", list.length, "the number of coefficients");
  try {
    return readArray([Array.from(list)]);
  } catch (error) {
    throw reworded(error, (message) => message.replace(/^row 1, column/, "coefficient"));
  }
}

const widest = (found: readonly DistinctRoot[]): Magnitude =>
  found.map(({ disc }) => disc.radius).reduce(greater, ZERO);

/** `roots`, for a polynomial that has been read. */
function rootsOfRead(polynomial: ReadPolynomial, request: Request): Roots {
  const { horner, zeros, isReal } = polynomial;
  const { digits, budget } = request;
  const degree = horner.degree + zeros;
  const bits = bitsWanted(digits, degree);
  let best = boundedRoots(polynomial);
  budget.report("guess", 0);
  budget.run(() => {
    if (horner.degree === 0) return;
    const { radii } = horner;
    const factors = radii
      ? [{ factor: horner.polynomial, multiplicity: 1, radii, isReal }]
      : squareFreeFactors(horner.polynomial);
    const provers = factors.map((factor) => new FactorRoots(factor));
    // The discs of a stage may be wider than the bound that needs no guess, and are then not taken. For an exact
    // polynomial the last stage is the best.
    const bound = widest(best);
    const onStage = (share: number, hasNewDiscs: boolean): void => {
      const found = provers.flatMap(({ roots }) => roots);
      if (hasNewDiscs && !isLess(bound, widest(found))) best = found;
      budget.report("refine", share);
    };
    narrowRoots(provers, budget, { bits, onStage });
    if (!radii) best = withShortRoots(horner.polynomial, best, digits + guardDigits(degree));
  });
  const result = rootsOfClaim(claimOfRoots(polynomial, best), request);
  budget.report("prove", 1);
  return result;
}

/**
 * Proves all roots of a polynomial to `digits` digits, with their multiplicities. The coefficients run from the highest
 * degree down, and are exact; with intervals the result holds for every member. Every disc is true whatever the
 * status. Throws InputError for bad input, such as a leading coefficient that may be zero.
 */
export function roots(coefficients: ArrayLike<ScalarEntry>, options?: RootsOptions): Roots;
/** The same for a function of an interval arithmetic, whose precision is chosen for the digits. */
export function roots(coefficients: InputFunction<ArrayLike<ScalarEntry>>, options?: RootsOptions): Roots;
/**
 * The same for a polynomial in one variable as text, such as "x^3 - sqrt(2)*x + 1", or for an equation between two.
 * If all its numbers are rational, it is expanded exactly.
 */
export function roots(polynomial: string | ArrayLike<ScalarEntry>, options?: RootsOptions): Roots;
export function roots(
  given: string | ArrayLike<ScalarEntry> | InputFunction<ArrayLike<ScalarEntry>>,
  options: RootsOptions = {},
): Roots {
  const asked = readOptions(options, PROOF_OPTIONS);
  const coefficients = typeof given === "string" ? withLimits(asked.limits, () => coefficientsOfText(given)) : given;
  const reader: InputReader<ExactArray> = {
    read: (evaluation) => readCoefficients(evaluation.resolved(coefficients)),
    widthOf: (list) => widthOf([list]),
    hasTrial: true,
    doubt: "a root may be zero",
  };
  const result = solveInput(asked, reader, (list, request) => rootsOfRead(polynomialOfCoefficients(list), request));
  noteDiscs(result.roots);
  return result;
}
