// Rules and recurrences in the caller's own arithmetic.
import { ArithmeticError } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { christoffelRule, golubWelsch, type Rule } from "../../guess/golub-welsch.js";
import { loadEntry } from "../../matrix/checks.js";
import { withEnclosedFormulas } from "../../matrix/formulas.js";
import { checkRealArithmetic, loadDatum, midpoint } from "../../matrix/real-data.js";
import { mapTridiagonal, scaledDown } from "../../matrix/recurrence.js";
import { checkRoundedReal } from "../../matrix/rows.js";
import { knownOptions, readChoice } from "../../options.js";
import { unlessArithmeticError } from "../../problems/quantities.js";
import type { RealArithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { interval } from "../../scalar/interval.js";
import { massOf, withEnds } from "./gauss.js";
import { lobattoWeights } from "./lobatto-weights.js";
import { type Measure, readRule, RULE_OPTIONS, type RuleOptions, type RuleProblem } from "./problem.js";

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
 * The recurrence whose Gauss rule is the rule asked for: the measure's own, with Radau's or Lobatto's last
 * coefficients. It is exact in rationals, enclosed in intervals, and otherwise rounded once.
 */
export function recurrenceIn<T>(
  arithmetic: RealArithmetic<T>,
  measure: Measure,
  points: number,
  options: RuleOptions = {},
): { readonly alpha: T[]; readonly beta: T[] } {
  checkRealArithmetic(arithmetic);
  const given = knownOptions("the options", options, RULE_OPTIONS);
  const problem = withEnclosedFormulas(arithmetic, () => readRule(measure, points, given));
  const { diagonal, offDiagonalSquares } = mapTridiagonal(problem.matrix, (x) => loadDatum(arithmetic, x));
  return { alpha: diagonal, beta: [massIn(arithmetic, problem), ...offDiagonalSquares] };
}

function ruleIn<T>(field: RoundedArithmetic<T>, problem: RuleProblem, isExplicit: boolean): Rule<T> | undefined {
  const mass = massIn(field, problem);
  const exact = mapTridiagonal(problem.matrix, midpoint);
  const { matrix, exponent } = scaledDown(exact);
  const rule = (isExplicit ? christoffelRule : golubWelsch)(field, mapTridiagonal(matrix, field.from));
  if (!rule) return undefined;
  const free = rule.nodes.map((x) => field.ldexp(x, exponent));
  const nodes = withEnds(free, problem, (end) => loadDatum(field, end));
  const exponents = isExplicit ? problem.lobattoExponents?.map((q) => field.from(q)) : undefined;
  const shares = exponents ? lobattoWeights(field, exponents, mapTridiagonal(exact, field.from), nodes) : rule.weights;
  return { nodes, weights: shares.map((share) => field.mul(mass, share)) };
}

/**
 * The rule of `gauss` in a rounded arithmetic, with the nodes ascending. Nothing is proved. "breakdown" means that the
 * arithmetic is too coarse for the rule, or its range too small.
 */
export function gaussIn<T>(
  arithmetic: RoundedArithmetic<T>,
  measure: Measure,
  points: number,
  options: GaussInOptions = {},
): Outcome<{ readonly nodes: T[]; readonly weights: T[] }, "breakdown"> {
  checkRoundedReal("the arithmetic", arithmetic);
  const given = knownOptions("the options", options, [...RULE_OPTIONS, "method"]);
  const isExplicit = readChoice("method", given.method, ["explicit", "eigenvector"]) === "explicit";
  const problem = withEnclosedFormulas(arithmetic, () => readRule(measure, points, given));
  const rule = unlessArithmeticError(() => ruleIn(arithmetic, problem, isExplicit));
  const isFinite = rule && [...rule.nodes, ...rule.weights].every((x) => arithmetic.isFinite(x));
  return isFinite ? { status: "ok", ...rule } : { status: "breakdown" };
}
