// An inverse problem is one finite computation, generic in its scalar. Here it is run once, or proved.
import { ArithmeticError, InputError, quoted } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { vectorOf } from "../../matrix/checks.js";
import { withEnclosedFormulas } from "../../matrix/formulas.js";
import { checkRealArithmetic, type Datum, isExact, longestDatum, type RealDatum } from "../../matrix/real-data.js";
import { knownOptions } from "../../options.js";
import { proveQuantities, unlessArithmeticError } from "../../problems/quantities.js";
import { solveData } from "../../problems/solve-data.js";
import type { WithEnclosures } from "../../proof/result/quantities.js";
import { UNKNOWN } from "../../proof/result/quantity.js";
import type { ProofStatus } from "../../proof/result/status.js";
import type { BudgetOptions } from "../../run/budget.js";
import { limitsFor, sizeOfData } from "../../run/data-limits.js";
import { bitsWanted, type DigitsOption, type Request } from "../../run/options.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { bitLength } from "../../scalar/exact/integer.js";
import { ZERO_BITS } from "../../scalar/formula/enclose.js";
import { interval, type Interval, type IntervalArithmetic } from "../../scalar/interval.js";
import { ZERO } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { realArithmetic } from "../../scalar/real.js";

/** A list of real numbers, each exact or enclosed. A spectrum may be given in any order. */
export type RealData = ArrayLike<RealDatum>;

/** The digits to prove, and when to stop early. */
export interface InverseOptions extends DigitsOption, BudgetOptions {}

/**
 * One run in the caller's arithmetic: exact in rationals, enclosed in intervals, and otherwise unproved. "breakdown"
 * means that a divisor was zero or could not be told from zero, or that a value left the arithmetic's range.
 */
export type Computed<Result> = Outcome<Result, "breakdown">;

/** @internal The intervals that proofs use. In the type S of a solution, each Box marks the place of a scalar. */
export type Box = Interval<BigFloat>;

/** @internal The shape S with scalars of type T. */
export type Of<S, T> = S extends Box ? T : S extends object ? { [Key in keyof S]: Of<S[Key], T> } : S;

/** @internal Data that have been read, and found to have a solution. */
export interface Problem<S, Roots = unknown> {
  /** `data` is every number given. `spectrum` is those from which the scale and the order of the matrix are judged. */
  readonly data: readonly Datum[];
  readonly spectrum: readonly Datum[];
  /** A solution of the right shape of which nothing is known. */
  readonly blank: S;
  solve<T>(field: RealArithmetic<T>): Of<S, T> | undefined;
  /** Encloses the solution, for a problem whose `solve` iterates and so proves nothing in intervals. */
  enclose?(field: IntervalArithmetic<BigFloat>): S | undefined;
  /** The fields that only a proved result has, as they take square roots. */
  roots(field: IntervalArithmetic<BigFloat>, solution: S): Roots;
  /** A cause that no precision overcomes, to be given up on after this many bits beyond those asked. */
  readonly obstacle?: { readonly bits: number; readonly reason: string };
}

/** @internal A caller's arguments, to be read once the options are known. */
export interface ProblemReader<S, Roots = unknown> {
  readonly options: readonly string[];
  read(options: Record<string, unknown>): Problem<S, Roots>;
}

/** @internal A list of intervals of which nothing is known. */
export const unknowns = (length: number): Box[] => new Array<Box>(Math.max(0, length)).fill(UNKNOWN);

/** The fields in which an entry may be zero by cancellation. A zero in any other is exact from the start. */
const CANCELLING = ["diagonal", "matrix", "corner", "changedEntry"];

/** About a second of Euclid's algorithm, in steps on short numbers. */
const MOST_EXACT_WORK = 6e6;

/** Rationals that throw after `MOST_EXACT_WORK`, since their lengths can grow with the square of the order. */
function affordableRationals(): RealArithmetic<Rational> {
  let work = 0;
  const counted =
    (operation: (a: Rational, b: Rational) => Rational) =>
    (a: Rational, b: Rational): Rational => {
      const bits = bitLength(a.den) + bitLength(b.den);
      if ((work += 8 + bits * (1 + bits / 1000)) > MOST_EXACT_WORK) throw new ArithmeticError("too much exact work");
      checkpoint();
      return operation(a, b);
    };
  const [add, sub, mul, div] = [rational.add, rational.sub, rational.mul, rational.div].map(counted);
  return realArithmetic({ ...rational, add, sub, mul, div });
}

/** @internal Runs the problem in intervals at rising precision. */
export function prove<S extends object, Roots>(
  posed: ProblemReader<S, Roots>,
  options: unknown,
): ProofStatus & WithEnclosures<S & Roots> {
  const dataOf = ({ data }: Problem<S, Roots>): readonly Datum[] => data;
  return solveData(options, { ...posed, dataOf, doubt: "an entry may be zero or undetermined" }, proveRead);
}

/** An entry from formulas that may be zero is narrowed by at least so many bits beyond its digits. */
const FORMULA_DEPTH = 512;

function proveRead<S extends object, Roots>(
  problem: Problem<S, Roots>,
  request: Request,
): ProofStatus & WithEnclosures<S & Roots> {
  const whole = (field: IntervalArithmetic<BigFloat>, solution: S): S & Roots => ({
    ...solution,
    ...problem.roots(field, solution),
  });
  const size = sizeOfData(problem.spectrum);
  const { zeros, limit } = limitsFor(problem.data, request.digits, (name) => (CANCELLING.includes(name) ? size : ZERO));
  const { obstacle } = problem;
  const isRational = !problem.enclose && problem.data.every(isExact);
  // Formulas can be read more finely, so a tiny entry need not be taken for a possible zero.
  const isNarrowed = request.rounding !== undefined && problem.data.every((x) => isExact(x) || x.formula);
  const depth = Math.min(Math.max(FORMULA_DEPTH, bitsWanted(request.digits, 1)), ZERO_BITS / 2);
  return proveQuantities(request, {
    start: whole(interval(bigFloat(2)), problem.blank),
    enclose(field) {
      const solution = problem.enclose ? problem.enclose(field) : (problem.solve(field) as S | undefined);
      return solution && whole(field, solution);
    },
    exact: () =>
      isRational ? (unlessArithmeticError(() => problem.solve(affordableRationals())) as S & Roots) : undefined,
    guardBits: 32 + 2 * problem.spectrum.length,
    zeros: zeros && isNarrowed ? { ...zeros, depth } : zeros,
    limit: limit ?? (obstacle && { ...obstacle, bits: obstacle.bits + 4 * (zeros?.depth ?? 0) }),
  });
}

function isFinite<T>(field: RealArithmetic<T>, blank: unknown, value: unknown): boolean {
  if (blank === UNKNOWN) return field.isFinite(value as T);
  if (typeof blank !== "object" || blank === null) return true;
  return Object.entries(blank).every(([key, part]) => isFinite(field, part, (value as Record<string, unknown>)[key]));
}

/** @internal Runs the problem once. In rationals, a root that is not rational throws. */
export function solveIn<S, T>(field: RealArithmetic<T>, posed: ProblemReader<S>, options: unknown): Computed<Of<S, T>> {
  checkRealArithmetic(field);
  const problem = withEnclosedFormulas(field, () => posed.read(knownOptions("the options", options, posed.options)));
  const solution = (field.kind === "exact" ? scoped : unlessArithmeticError)(() => problem.solve(field));
  return solution && isFinite(field, problem.blank, solution) ? { status: "ok", ...solution } : { status: "breakdown" };
}

/** The precisions at which a sign is tried before exact arithmetic. This checks the input, so no budget may end it. */
const SIGN_BITS = [128, 512, 2048];

/** @internal The signs of rational functions of the data. For uncertain data, some may be unknown. */
export function signsOf(
  data: readonly Datum[],
  formula: <T>(field: RealArithmetic<T>) => T[],
): (-1 | 0 | 1 | undefined)[] {
  const signsIn = <T>(field: RealArithmetic<T>): (-1 | 0 | 1 | undefined)[] =>
    formula(field).map((value) => field.compare(value, field.zero));
  let signs: (-1 | 0 | 1 | undefined)[] = [];
  for (const bits of SIGN_BITS) {
    signs = signsIn(interval(bigFloat(bits)));
    if (!signs.includes(undefined)) return signs;
  }
  if (data.every(isExact)) return signsIn(rational);
  const longest = longestDatum(data);
  return longest > Math.max(...SIGN_BITS) ? signsIn(interval(bigFloat(longest))) : signs;
}

/** @internal The option `signs`, which is all ones by default. */
export function readSigns(name: string, value: unknown, length: number): (1 | -1)[] {
  if (value === undefined) return new Array<1>(length).fill(1);
  return vectorOf(name, value, length).map((sign, k) => {
    if (sign === 1 || sign === -1) return sign;
    throw new InputError(`entry ${k + 1} of ${name} must be 1 or -1, not ${quoted(sign)}`);
  });
}

/** @internal The roots of these squares, with the signs given or positive. */
export function signedRoots<T>(field: RealArithmetic<T>, squares: readonly T[], signs: readonly number[] = []): T[] {
  // Rounding may have made a square that is zero slightly negative.
  const roots = squares.map((square) => field.sqrt(field.abs(square)));
  return roots.map((root, k) => (signs[k] < 0 ? field.neg(root) : root));
}
