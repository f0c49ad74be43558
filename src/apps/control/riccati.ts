import { scoped } from "../../kernel/heap.js";
import { checkJob } from "../../limits.js";
import { solverArithmetics } from "../../problems/nonlinear.js";
import { fromInput, printDisc, undecided } from "../../problems/system-root.js";
import { evaluate, proveStabilizing } from "../../proof/control/riccati.js";
import { Disc, distanceDown, ORIGIN, pointOfDyadic } from "../../proof/disc.js";
import { complexEnclosure, type ComplexEnclosure } from "../../proof/result/complex-enclosure.js";
import { guardDigits, tolerance } from "../../proof/result/decimal.js";
import { discOfPrinted } from "../../proof/result/printed.js";
import { type ProofStatus, statusOf, type Undecided } from "../../proof/result/status.js";
import type { BudgetOptions } from "../../run/budget.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../run/options.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { shiftFraction } from "../../scalar/exact/fraction.js";
import { greater, isLess, magnitude, type Magnitude, mulDown, mulUp } from "../../scalar/magnitude.js";
import { readEquation, type RiccatiEquation } from "./equation.js";
import { ballOf, ballsOf, firstGuesses, type Half, isReal, lyapunovFactor, refineSolution } from "./refine.js";
import { type ScaledEquation, scaledForms } from "./scaling.js";

/**
 * The stabilizing solution: it exists, is unique and Hermitian, and is real for real data; all eigenvalues of A − GX
 * have negative real parts. "certified" means that every radius is at most 10^−digits times the largest entry.
 */
export interface RiccatiSolution extends ProofStatus {
  readonly solution: ComplexEnclosure[][];
}

interface Attempt extends ScaledEquation {
  readonly low: RoundedArithmetic<unknown>;
}

function prove(
  { equation, exponent, low }: Attempt,
  half: Half,
  bits: number,
  digits: number,
): ComplexEnclosure[][] | undefined {
  const balls = ballsOf(equation, bits + 2 * low.precision);
  const y = ballOf(half, balls.bits);
  const { x, loop } = evaluate(balls, y);
  const factor = lyapunovFactor(low, loop);
  const radius = factor && proveStabilizing(balls, y, factor);
  if (!radius) return undefined;
  // The stabilizing solution is Hermitian, and it is unique, so for real data it is its own conjugate.
  const isAllReal = isReal(equation);
  return half.map((row, i) =>
    row.map((_, j) => {
      const { re, im } = pointOfDyadic(x.middle(i, j));
      const k = exponent(i, j);
      const centre = { re: shiftFraction(re, k), im: shiftFraction(im, k) };
      const disc = printDisc(new Disc(centre, mulUp(radius, magnitude(1, k))), digits + guardDigits(1));
      return complexEnclosure(disc, digits, (isAllReal || i === j) && disc.im === "0");
    }),
  );
}

const widest = (solution: ComplexEnclosure[][]): Magnitude =>
  solution.flatMap((row) => row.map((entry) => discOfPrinted(entry).radius)).reduce(greater);

function hasDigits(solution: ComplexEnclosure[][], digits: number): boolean {
  const discs = solution.flat().map(discOfPrinted);
  const allowed = mulDown(tolerance(digits), discs.map((disc) => distanceDown(disc, ORIGIN)).reduce(greater));
  return discs.every(({ radius }) => !isLess(allowed, radius));
}

/** How often the precision is doubled for a solution that is proved but not narrow enough. */
const MOST_DOUBLINGS = 4;

/** Raises the precision from one guess, and hands over each solution that is proved. True once one has the digits. */
function climb(
  attempt: Attempt,
  guess: Half,
  { digits, budget }: Request,
  keep: (solution: ComplexEnclosure[][]) => void,
): boolean {
  const { low, equation } = attempt;
  let half: Half | undefined = guess;
  const wanted = bitsWanted(digits, guess.length) + low.precision;
  // Under a budget, a short proof comes first, so that there is something to return.
  for (let k = wanted > 8 * low.precision ? -1 : 0; k <= MOST_DOUBLINGS; k++) {
    const bits = k < 0 ? 2 * low.precision : wanted * 2 ** k;
    const allowed = Math.min(bits, budget.mostBits);
    budget.report("refine", k < 0 ? 0 : 1 - 2 ** -(k + 1));
    const refined: Half | undefined = (half = half && refineSolution(low, equation, half, allowed));
    const solution = refined && scoped(() => prove(attempt, refined, allowed, digits));
    if (!solution) return false;
    keep(solution);
    if (hasDigits(solution, digits) || !budget.allows(bits)) return true;
  }
  return false;
}

/**
 * Proves the stabilizing solution of the continuous algebraic Riccati equation AᴴX + XA − XGX + Q = 0. Neither G nor Q
 * need be semidefinite. "undecided" does not prove that there is none, but is what an equation without one gives.
 */
export function riccati(
  equation: RiccatiEquation,
  options: DigitsOption & BudgetOptions = {},
): RiccatiSolution | Undecided {
  const request = readOptions(options, PROOF_OPTIONS);
  const exact = fromInput(request, () => readEquation(equation));
  if (!exact) return undecided(request, "G could not be formed");
  const order = 2 * exact.a.length;
  checkJob(request.limits, order, request.digits, true);
  let solution: ComplexEnclosure[][] | undefined;
  const keep = (proved: ComplexEnclosure[][]): void => {
    if (!solution || hasDigits(proved, request.digits) || isLess(widest(proved), widest(solution))) solution = proved;
  };
  request.budget.run(() => {
    const forms = scaledForms(exact);
    for (const low of solverArithmetics(2 * order)) {
      if (!request.budget.allows(low.precision)) return;
      for (const form of forms) {
        for (const guess of firstGuesses(low, form.equation)) if (climb({ ...form, low }, guess, request, keep)) return;
      }
    }
  });
  if (!solution) return undecided(request, "no stabilizing solution was found; the equation may have none");
  const reason = "the solution needs more working precision than the limits allow";
  return { ...statusOf(request, hasDigits(solution, request.digits), reason), solution };
}
