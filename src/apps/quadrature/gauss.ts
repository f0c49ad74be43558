import { type Datum, hullOf, isExact, loadDatum } from "../../matrix/real-data.js";
import { guardBitsFor, JacobiSpectrum } from "../../problems/jacobi-matrix/spectrum.js";
import { proveQuantities } from "../../problems/quantities.js";
import { solveData } from "../../problems/solve-data.js";
import { type Quantity, UNKNOWN } from "../../proof/result/quantity.js";
import type { RealEnclosure } from "../../proof/result/real-enclosure.js";
import { type ProofStatus } from "../../proof/result/status.js";
import type { Budget, BudgetOptions } from "../../run/budget.js";
import { limitsFor } from "../../run/data-limits.js";
import { type DigitsOption, type Request } from "../../run/options.js";
import { bigFloat } from "../../scalar/big-float.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { compareFractions } from "../../scalar/exact/fraction.js";
import { interval, type Interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { ZERO } from "../../scalar/magnitude.js";
import { type Measure, readRule, RULE_OPTIONS, type RuleOptions, type RuleProblem } from "./problem.js";

/** A proved quadrature rule. `JSON.stringify` gives what the command's `--json` prints. */
export interface QuadratureRule extends ProofStatus {
  /** Entry k encloses the k-th node from below. */
  readonly nodes: readonly RealEnclosure[];
  readonly weights: readonly RealEnclosure[];
}

/** What to prove of which rule. */
export interface GaussOptions extends RuleOptions, DigitsOption, BudgetOptions {}

/** @internal An enclosure of the total mass. */
export function massOf(field: IntervalArithmetic<BigFloat>, { mass }: RuleProblem): Interval<BigFloat> {
  return typeof mass === "function" ? mass(field) : loadDatum(field, mass);
}

/** @internal Puts in the fixed nodes. Each is outside the leading block's spectrum, so it is first or last. */
export function withEnds<T>(nodes: readonly T[], { ends, matrix }: RuleProblem, load: (end: Datum) => T): T[] {
  const result = [...nodes];
  for (const end of ends)
    result[compareFractions(end.lower, matrix.diagonal[0].lower) < 0 ? 0 : nodes.length - 1] = load(end);
  return result;
}

const quantityOf = (field: IntervalArithmetic<BigFloat>, x: Datum): Quantity =>
  isExact(x) ? x.lower : loadDatum(field, x);

/** Gershgorin's bound on the nodes, and the mass as a bound on the weights. */
function firstBounds(problem: RuleProblem, budget: Budget): { nodes: Quantity[]; weights: Quantity[] } {
  const field = interval(bigFloat(32));
  const { diagonal, offDiagonalSquares } = problem.matrix;
  const beside = field.mul(
    field.sqrt(loadDatum(field, hullOf(offDiagonalSquares))),
    field.from({ lower: -2, upper: 2 }),
  );
  const node = field.add(loadDatum(field, hullOf(diagonal)), beside);
  const weight =
    budget.runWithGrace(() => field.mul(massOf(field, problem), field.from({ lower: 0, upper: 1 }))) ?? UNKNOWN;
  return {
    nodes: withEnds<Quantity>(
      diagonal.map(() => node),
      problem,
      (end) => quantityOf(field, end),
    ),
    weights: diagonal.map(() => weight),
  };
}

function dataOf({ matrix, mass }: RuleProblem): Datum[] {
  return [...matrix.diagonal, ...matrix.offDiagonalSquares, ...(typeof mass === "function" ? [] : [mass])];
}

function provedRule(problem: RuleProblem, request: Request): QuadratureRule {
  const { matrix } = problem;
  const spectrum = new JacobiSpectrum(matrix);
  return proveQuantities(request, {
    start: firstBounds(problem, request.budget),
    guardBits: guardBitsFor(matrix.diagonal.length),
    // Zero is decided exactly or not at all, so no enclosure is accepted in its place.
    limit: limitsFor(dataOf(problem), request.digits, () => ZERO).limit,
    enclose(field) {
      const isLast = field.precision > 3 * request.digits;
      const rule = spectrum.enclose(field, (share) => request.budget.report("refine", isLast ? 0.9 * share : 0));
      if (!rule) return undefined;
      const total = massOf(field, problem);
      return {
        nodes: withEnds<Quantity>(rule.nodes, problem, (end) => quantityOf(field, end)),
        weights: rule.weights.map((weight) => field.mul(total, weight)),
      };
    },
  });
}

/**
 * Proves the nodes and weights of a measure's Gauss, Radau or Lobatto rule with so many points, each to `digits` digits
 * of its own size. With enclosures in a recurrence the result holds for every member. The work grows as points².
 */
export function gauss(measure: Measure, points: number, options: GaussOptions = {}): QuadratureRule {
  const read = (given: Record<string, unknown>): RuleProblem => readRule(measure, points, given);
  return solveData(options, { options: RULE_OPTIONS, read, dataOf, doubt: "a node may be zero" }, provedRule);
}
