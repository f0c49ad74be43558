// From proved bounds to a verdict.
import { InputError } from "../errors.js";
import { withLimits } from "../limits.js";
import type { ExactMatrix } from "../matrix/exact.js";
import type { Point } from "../proof/disc.js";
import { allowance, boundsOf, normRange, printShort } from "../proof/solver-check/bounds.js";
import type { Range } from "../proof/solver-check/grid.js";
import { greatestCosine, type Residual, residualOf } from "../proof/solver-check/vectors.js";
import type { Request } from "../run/options.js";
import { readerTo, withFormulaReader } from "../scalar/formula/substitute.js";
import { addUp, isLess, magnitude, mulUp, ONE, timesUp, ZERO } from "../scalar/magnitude.js";
import { type ExactAnswer, pointOf, readAnswer } from "./answer.js";
import type { AnswerFault, Verdict } from "./assessment.js";
import { BackwardError } from "./backward-error.js";
import type { Rules } from "./standard.js";

/** A verdict and its grounds. */
export interface Finding {
  readonly verdict: Verdict;
  readonly reason: string;
  readonly fault?: AnswerFault;
}

const fail = (fault: AnswerFault, reason: string): Finding => ({ verdict: "fail", reason, fault });
const undecided = (reason: string): Finding => ({ verdict: "cannot-tell", reason });

/** Checks answers to one matrix. A pass needs an error of at most `allowed.lower`, a fail one above `allowed.upper`. */
export class AnswerCheck {
  /** ‖A‖_F. */
  readonly norm: Range;
  readonly allowed: Range;
  /** What `decide` has found so far. */
  answer?: ExactAnswer;
  backward?: BackwardError;
  residuals: (Residual | undefined)[] = [];
  hasBalancedPair = false;
  private readonly rows: Point[][];

  constructor(
    private readonly exact: ExactMatrix,
    private readonly rules: Rules,
    private readonly request: Request,
  ) {
    const { order: n, re, im } = exact;
    if (exact.uncertainty)
      throw new InputError(
        "an answer can be assessed only for an exact matrix, not for intervals or irrational formulas",
      );
    const all = Array.from({ length: n }, (_, i) => i);
    this.rows = all.map((i) => all.map((j) => pointOf({ re: re[i + j * n], im: im?.[i + j * n] ?? 0 })));
    this.norm = normRange(this.rows.flat());
    const { range } = rules.format;
    this.allowed = allowance(rules, n, this.norm, range ? magnitude(1, range.least) : ZERO);
  }

  /**
   * The verdict, with no more work than it needs. If only a fail matters, a pass that is costly to prove stays
   * "cannot-tell".
   */
  decide(given: unknown, onlyFail = false): Finding {
    try {
      // A formula in the answer is rounded far more finely than the solver may round.
      const reader = readerTo(this.rules.format.bits + 256);
      this.answer = withLimits(this.request.limits, () =>
        withFormulaReader(reader, () => readAnswer(given, this.exact.order)),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A number that is too long or too small to be read may still be right.
      if (error.message.includes(" is beyond the limit of ")) return undecided(error.message);
      const isExcused = this.mayOverflow() && error.message.endsWith("is not a finite number");
      if (!isExcused) return fail("form", error.message);
      return undecided(`${error.message}, but the eigenvalues may be beyond the range of ${this.rules.format.name}`);
    }
    const backward = (this.backward = new BackwardError(
      this.exact,
      this.rows,
      this.answer.values.map(pointOf),
      this.rules,
      this.request,
    ));
    const vectors = this.answer.vectors.map((vector) => vector?.map(pointOf));
    this.residuals = vectors.map((vector, j) => vector && residualOf(backward.grid, j, vector));
    const onValues = this.onValues(backward, onlyFail);
    if (onValues.verdict === "fail") return onValues;
    const objections = [
      ...vectors.map((vector, j) => vector && this.onPair(backward, j, vector)),
      this.onAngles(),
      this.onMissing(),
    ];
    const findings = [...objections.filter((finding) => finding !== undefined), onValues];
    return findings.find(({ verdict }) => verdict === "fail") ?? findings[0];
  }

  /** The greatest cosine between two of the answer's vectors, if it has any. */
  cosine(): Range | undefined {
    const vectors = this.answer?.vectors.flatMap((vector) => (vector ? [vector.map(pointOf)] : [])) ?? [];
    return this.backward && vectors.length > 0 ? greatestCosine(vectors, this.backward.grid.bits) : undefined;
  }

  /**
   * Whether an eigenvalue of a matrix within the tolerance might round to infinity. None exceeds that matrix's norm.
   */
  private mayOverflow(): boolean {
    const { range } = this.rules.format;
    const reach = timesUp(addUp(this.norm.upper, this.allowed.upper), 1.000001);
    return range !== undefined && !isLess(reach, magnitude(1, range.most));
  }

  private get limit(): string {
    return `${printShort(this.allowed.upper, "nearest").text} is allowed`;
  }

  private onValues(backward: BackwardError, onlyFail: boolean): Finding {
    const { lower: goal, upper: limit } = this.allowed;
    const isFar = (): boolean => isLess(limit, backward.lower);
    const isOpen = (): boolean => isLess(goal, backward.upper) && !isFar();
    // The cheapest steps come first. The bounds cannot cross, so the order does not change the verdict.
    backward.tightenUpper(goal, backward.values.length > 16 ? 1 : 2);
    if (isOpen()) backward.tightenLower(limit, "until above");
    if (isOpen() && !onlyFail) backward.tightenUpper(goal);
    if (isOpen() && !onlyFail) backward.tryBalancing(goal);
    const { lower, upper } = boundsOf(backward);
    if (isFar()) return fail("values", `the backward error of the values is at least ${lower}, and ${this.limit}`);
    if (isOpen()) return undecided(`the backward error of the values is from ${lower} to ${upper}, and ${this.limit}`);
    const subject = backward.isBalanced ? "the values, after balancing," : "the values";
    return { verdict: "pass", reason: `the backward error of ${subject} is at most ${upper}, and ${this.limit}` };
  }

  /** Undefined for a pass. A scaling of condition K changes ‖r‖/‖x‖ by a factor of at most K. */
  private onPair(backward: BackwardError, j: number, vector: readonly Point[]): Finding | undefined {
    const residual = this.residuals[j];
    if (!residual || !isLess(this.allowed.lower, residual.upper)) return undefined;
    const reason = `vector ${j + 1} has a residual of at least ${boundsOf(residual).lower}, and ${this.limit}`;
    const limit = this.allowed.upper;
    if (isLess(limit, residual.inEveryScaling) || isLess(mulUp(limit, backward.condition), residual.lower))
      return fail("vectors", reason);
    if (!backward.isBalancedPair(j, vector, this.allowed.lower))
      return undecided(`${reason}; balancing may explain it`);
    this.hasBalancedPair = true;
    return undefined;
  }

  /** Undefined for a pass. Vectors that are left out must not pass for orthogonal. */
  private onMissing(): Finding | undefined {
    const place = this.rules.orthogonal ? (this.answer?.vectors.indexOf(undefined) ?? -1) : -1;
    return place < 0 ? undefined : fail("form", `the vectors must be orthogonal, but value ${place + 1} has none`);
  }

  /** Undefined for a pass. */
  private onAngles(): Finding | undefined {
    const cosine = this.rules.orthogonal ? this.cosine() : undefined;
    const allowed = allowance(this.rules, this.exact.order, { lower: ONE, upper: ONE }, ZERO);
    if (!cosine || !isLess(allowed.lower, cosine.upper)) return undefined;
    const limit = printShort(allowed.upper, "nearest").text;
    const reason = `two vectors have a cosine of at least ${boundsOf(cosine).lower}, and ${limit} is allowed`;
    return isLess(allowed.upper, cosine.lower) ? fail("orthogonality", reason) : undecided(reason);
  }
}
