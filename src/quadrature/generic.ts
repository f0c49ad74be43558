// Rules and recurrences in the caller's own arithmetic.
import { ArithmeticError } from "../errors.js";
import type { Outcome } from "../factor/outcome.js";
import { checkRealArithmetic, loadDatum, midpoint } from "../matrix/real-data.js";
import { checkRoundedReal, loadEntry } from "../matrix/rows.js";
import type { RealArithmetic, RoundedArithmetic } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { interval } from "../scalar/interval.js";
import { knownOptions } from "../spectrum/budget.js";
import { readChoice } from "../solve/methods.js";
import { massOf, withEnds } from "./gauss.js";
import { christoffelRule, golubWelsch, scaledDown } from "./guess.js";
import { lobattoWeights } from "./lobatto-weights.js";
import { type Measure, readRule, RULE_OPTIONS, type RuleOptions, type RuleProblem } from "./problem.js";
import { mapTridiagonal } from "./recurrence.js";

/** How the weights of which rule are computed. */
export interface GaussInOptions extends RuleOptions {
  /**
   * "explicit", the default, uses Gautschi's formulas for a Jacobi weight's Lobatto rule, and otherwise Christoffel's.
   * "eigenvector" is Golub and Welsch's method, in which a tiny weight may have no correct digit.
   */
  readonly method?: "explicit" | "eigenvector";
}

function massIn<T>(field: RealArithmetic<T>, problem: RuleProblem): T {
  if (typeof problem.mass !== "function") return loadDatum(field, problem.mass);
  if (field.kind === "exact") throw new ArithmeticError("the measure's mass is not rational; set the option normalize");
  const mass = massOf(interval(bigFloat(Math.ceil(field.precision) + 32)), problem);
  return loadEntry(field, field.kind === "interval" ? mass : mass.lower);
}

/**
 * The recurrence whose Gauss rule is the rule asked for: the measure's own, with Radau's or Lobatto's last coefficients.
 * It is exact in rationals, enclosed in intervals, and otherwise rounded once.
 */
export function recurrenceIn<T>(
  arithmetic: RealArithmetic<T>,
  measure: Measure,
  points: number,
  options: RuleOptions = {},
): { readonly alpha: T[]; readonly beta: T[] } {
  checkRealArithmetic(arithmetic);
  const problem = readRule(measure, points, knownOptions("the options", options, RULE_OPTIONS));
  const { diagonal, offDiagonalSquares } = mapTridiagonal(problem.matrix, (x) => loadDatum(arithmetic, x));
  return { alpha: diagonal, beta: [massIn(arithmetic, problem), ...offDiagonalSquares] };
}

/** The rule of `gauss` in a rounded arithmetic, with the nodes ascending. Nothing is proved. */
export function gaussIn<T>(
  arithmetic: RoundedArithmetic<T>,
  measure: Measure,
  points: number,
  options: GaussInOptions = {},
): Outcome<{ readonly nodes: T[]; readonly weights: T[] }, "no-convergence"> {
  checkRoundedReal("the arithmetic", arithmetic);
  const given = knownOptions("the options", options, [...RULE_OPTIONS, "method"]);
  const isExplicit = readChoice("method", given.method, ["explicit", "eigenvector"]) === "explicit";
  const problem = readRule(measure, points, given);
  const mass = massIn(arithmetic, problem);
  const exact = mapTridiagonal(problem.matrix, midpoint);
  const { matrix: scaled, exponent } = scaledDown(exact);
  const matrix = mapTridiagonal(scaled, arithmetic.from);
  const rule = (isExplicit ? christoffelRule : golubWelsch)(arithmetic, matrix);
  if (!rule) return { status: "no-convergence" };

  const free = rule.nodes.map((x) => arithmetic.ldexp(x, exponent));
  const nodes = withEnds(free, problem, arithmetic.from);
  const exponents = isExplicit ? problem.lobattoExponents?.map((q) => arithmetic.from(q)) : undefined;
  const shares = exponents
    ? lobattoWeights(arithmetic, exponents, mapTridiagonal(exact, arithmetic.from), nodes)
    : rule.weights;
  return { status: "ok", nodes, weights: shares.map((share) => arithmetic.mul(mass, share)) };
}
