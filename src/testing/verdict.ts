// From proved bounds to a verdict.
import { InputError } from "../errors.js";
import { withLimits } from "../limits.js";
import type { ExactMatrix } from "../matrix/exact.js";
import type { Point } from "../proof/disc.js";
import { valueOfPrinted } from "../proof/result/printed.js";
import { rangeEnclosure } from "../proof/result/range-enclosure.js";
import type { Request } from "../run/options.js";
import { fractionOfDyadic } from "../scalar/exact/dyadic.js";
import { formatFraction } from "../scalar/exact/format.js";
import {
  addDown,
  addUp,
  dyadicOf,
  fractionDown,
  fractionUp,
  isLess,
  magnitude,
  type Magnitude,
  mulDown,
  mulUp,
  ONE,
  subDown,
  timesUp,
  ZERO,
} from "../scalar/magnitude.js";
import { type ExactAnswer, pointOf, readAnswer } from "./answer.js";
import type { AnswerFault, Bounds, Verdict } from "./assessment.js";
import { radixPower } from "./format.js";
import { lengthDown, lengthUp } from "./gaussian.js";
import { type Range, roundTo, unitFor } from "./proof/grid.js";
import { greatestCosine, type Residual, residualOf } from "./proof/vectors.js";
import type { Rules } from "./standard.js";
import { Trial } from "./trial.js";

/** A verdict and its grounds. */
export interface Ruling {
  readonly verdict: Verdict;
  readonly reason: string;
  readonly fault?: AnswerFault;
}

/** A magnitude to three digits. */
export function shortText(x: Magnitude, rounding: "down" | "up" | "nearest"): string {
  return formatFraction(fractionOfDyadic(dyadicOf(x)), 3, rounding);
}

/** The range in decimals, rounded outward. */
export function boundsOf({ lower, upper }: Range): Bounds {
  const ends = { lower: shortText(lower, "down"), upper: shortText(upper, "up") };
  return rangeEnclosure(
    ends,
    () => ({ lower: valueOfPrinted(ends.lower), upper: valueOfPrinted(ends.upper) }),
    () => [ends.lower, ends.upper],
  );
}

/** tolerance·n·(ε·size + floor). */
function allowance({ format, tolerance }: Rules, n: number, size: Range, floor: Magnitude): Range {
  const epsilon = radixPower(format, 1 - format.places);
  const [factor, order] = [magnitude(tolerance), magnitude(n)];
  return {
    lower: mulDown(mulDown(factor, order), addDown(mulDown(fractionDown(epsilon), size.lower), floor)),
    upper: mulUp(mulUp(factor, order), addUp(mulUp(fractionUp(epsilon), size.upper), floor)),
  };
}

const fail = (fault: AnswerFault, reason: string): Ruling => ({ verdict: "fail", reason, fault });
const undecided = (reason: string): Ruling => ({ verdict: "cannot-tell", reason });

/** The judging of answers to one matrix. A pass must keep below `allowed.lower`, and a fail must pass `allowed.upper`. */
export class Hearing {
  /** ‖A‖_F. */
  readonly norm: Range;
  readonly allowed: Range;
  /** What `rule` has found so far. */
  answer?: ExactAnswer;
  trial?: Trial;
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
      throw new InputError("an answer can be assessed only for an exact matrix, not for intervals");
    const all = Array.from({ length: n }, (_, i) => i);
    this.rows = all.map((i) => all.map((j) => pointOf({ re: re[i + j * n], im: im?.[i + j * n] ?? 0 })));
    const { entries, unit, slack } = roundTo(this.rows.flat(), unitFor(this.rows.flat(), 64));
    this.norm = { lower: subDown(lengthDown(entries, unit), slack), upper: addUp(lengthUp(entries, unit), slack) };
    const { range } = rules.format;
    this.allowed = allowance(rules, n, this.norm, range ? magnitude(1, range.least) : ZERO);
  }

  /** The verdict, with no more work than it needs. If only a fail matters, a hard pass stays "cannot-tell". */
  rule(given: unknown, onlyFail = false): Ruling {
    try {
      this.answer = withLimits(this.request.limits, () => readAnswer(given, this.exact.order));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A number that is too long or too small to be read may still be right.
      if (error.message.includes(" is beyond the limit of ")) return undecided(error.message);
      const isExcused = this.mayOverflow() && error.message.endsWith("is not a finite number");
      if (!isExcused) return fail("form", error.message);
      return undecided(`${error.message}, but the eigenvalues may be beyond the range of ${this.rules.format.name}`);
    }
    const trial = (this.trial = new Trial(
      this.exact,
      this.rows,
      this.answer.values.map(pointOf),
      this.rules,
      this.request,
    ));
    const vectors = this.answer.vectors.map((vector) => vector?.map(pointOf));
    this.residuals = vectors.map((vector, j) => vector && residualOf(trial.grid, j, vector));
    const onValues = this.onValues(trial, onlyFail);
    if (onValues.verdict === "fail") return onValues;
    const objections = [
      ...vectors.map((vector, j) => vector && this.onPair(trial, j, vector)),
      this.onAngles(),
      this.onMissing(),
    ];
    const rulings = [...objections.filter((ruling) => ruling !== undefined), onValues];
    return rulings.find(({ verdict }) => verdict === "fail") ?? rulings[0];
  }

  /** The greatest cosine between two of the answer's vectors, if it has any. */
  cosine(): Range | undefined {
    const vectors = this.answer?.vectors.flatMap((vector) => (vector ? [vector.map(pointOf)] : [])) ?? [];
    return this.trial && vectors.length > 0 ? greatestCosine(vectors, this.trial.grid.bits) : undefined;
  }

  /** Whether an eigenvalue of a matrix within the tolerance might round to infinity. None exceeds that matrix's norm. */
  private mayOverflow(): boolean {
    const { range } = this.rules.format;
    const reach = timesUp(addUp(this.norm.upper, this.allowed.upper), 1.000001);
    return range !== undefined && !isLess(reach, magnitude(1, range.most));
  }

  private get limit(): string {
    return `${shortText(this.allowed.upper, "nearest")} is allowed`;
  }

  private onValues(trial: Trial, onlyFail: boolean): Ruling {
    const { lower: goal, upper: limit } = this.allowed;
    const isFar = (): boolean => isLess(limit, trial.lower);
    const isOpen = (): boolean => isLess(goal, trial.upper) && !isFar();
    // The cheapest steps come first. The bounds cannot cross, so the order does not change the verdict.
    trial.lowerTheUpper(goal, trial.values.length > 16 ? 1 : 2);
    if (isOpen()) trial.raiseTheLower(limit, "until above");
    if (isOpen() && !onlyFail) trial.lowerTheUpper(goal);
    if (isOpen() && !onlyFail) trial.tryBalancing(goal);
    const { lower, upper } = boundsOf(trial);
    if (isFar()) return fail("values", `the backward error of the values is at least ${lower}, and ${this.limit}`);
    if (isOpen()) return undecided(`the backward error of the values is from ${lower} to ${upper}, and ${this.limit}`);
    const subject = trial.isBalanced ? "the values, after balancing," : "the values";
    return { verdict: "pass", reason: `the backward error of ${subject} is at most ${upper}, and ${this.limit}` };
  }

  /** Undefined for a pass. A scaling of condition K changes ‖r‖/‖x‖ by a factor of at most K. */
  private onPair(trial: Trial, j: number, vector: readonly Point[]): Ruling | undefined {
    const residual = this.residuals[j];
    if (!residual || !isLess(this.allowed.lower, residual.upper)) return undefined;
    const reason = `vector ${j + 1} has a residual of at least ${boundsOf(residual).lower}, and ${this.limit}`;
    const limit = this.allowed.upper;
    if (isLess(limit, residual.inEveryScaling) || isLess(mulUp(limit, trial.condition), residual.lower))
      return fail("vectors", reason);
    if (!trial.isBalancedPair(j, vector, this.allowed.lower)) return undecided(`${reason}; balancing may explain it`);
    this.hasBalancedPair = true;
    return undefined;
  }

  /** Undefined for a pass. Vectors that are left out must not pass for orthogonal. */
  private onMissing(): Ruling | undefined {
    const place = this.rules.orthogonal ? (this.answer?.vectors.indexOf(undefined) ?? -1) : -1;
    return place < 0 ? undefined : fail("form", `the vectors must be orthogonal, but value ${place + 1} has none`);
  }

  /** Undefined for a pass. */
  private onAngles(): Ruling | undefined {
    const cosine = this.rules.orthogonal ? this.cosine() : undefined;
    const allowed = allowance(this.rules, this.exact.order, { lower: ONE, upper: ONE }, ZERO);
    if (!cosine || !isLess(allowed.lower, cosine.upper)) return undefined;
    const limit = shortText(allowed.upper, "nearest");
    const reason = `two vectors have a cosine of at least ${boundsOf(cosine).lower}, and ${limit} is allowed`;
    return isLess(allowed.upper, cosine.lower) ? fail("orthogonality", reason) : undecided(reason);
  }
}
