// The state of the search for the precision of one problem's input: what to evaluate next, and when to stop. It proves
// nothing, and every attempt's result is true by itself.
import { InputError, TooWideError } from "../../errors.js";
import { withLimits } from "../../limits.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { type Attempt, Driver } from "../../run/driver.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { ZERO_BITS } from "../../scalar/formula/enclose.js";
import { withFormulaReader } from "../../scalar/formula/substitute.js";
import { Evaluation } from "./evaluation.js";
import { type Lack, lackOf, UNKNOWN_LACK, withDigitsNeeded } from "./lack.js";

/** A result, which has a reason exactly if it falls short. */
export interface Answer {
  readonly reason?: string;
}

/** How to read a problem's input. A TooWideError, from reading or from solving, asks for more precision. */
export interface InputReader<Input> {
  /** Reads the input, under the request's limits. Every formula that it meets is read by `evaluation`. */
  read(evaluation: Evaluation): Input;
  /** About log₂ of the widest radius of the input. With it, the caller's own radii are seen sooner. */
  widthOf?(input: Input): number;
  /** What no precision may settle, as the start of a reason. By default, that a value may be zero. */
  readonly doubt?: string;
  /** Set if the result is a `ProofStatus`, so that one with fewer digits may stand in when the budget ends. */
  readonly hasTrial?: boolean;
}

/** One evaluation of the input, and the request to solve it with. */
export interface Step<Input> {
  readonly input: Input;
  readonly request: Request;
  /** False if the input does not depend on the precision. */
  readonly isRounded: boolean;
}

/** The bits that the first evaluation has beyond those of the result: enough for a moderately conditioned problem. */
const SPARE_BITS = 80;
/** A long evaluation proves nothing until it ends. So if the budget can end, one for a few digits comes first. */
const TRIAL = { beyondBits: 8000, digits: 30, bits: 256 };
/** The share of the progress that an attempt gets, of what the earlier ones have left. */
const SHARE = 0.8;
/** A Jordan block of order m gains one bit for every m. A lower gain than one in so many is not followed. */
const MOST_RATE = 64;

const isKnown = ({ missing }: Lack): boolean => missing > 0 && missing < Infinity;

/** Whether a reason speaks of uncertain input, as that of a selection may in its own words. */
const blamesInput = ({ reason }: Answer): boolean => reason?.includes("uncertain") === true;

/** Chooses the precisions for one problem, and keeps its best result. */
export class PrecisionSearch<Input, Result extends Answer> {
  readonly firstBits: number;
  readonly driver: Driver<Result>;
  /** The precision beyond which the search goes only while it advances. */
  private readonly bound: number;
  /** The precision of the first attempt at all the digits, and whether a trial with few comes before it. */
  private readonly fullBits: number;
  private isTrial: boolean;
  /** The fewest values that an attempt has left unresolved, and the result that lacked the fewest bits. */
  private fewest: number | undefined;
  private nearest: { bits: number; missing: number } | undefined;
  private widest: { bits: number; width: number } | undefined;
  /** Set if the widest radius did not fall with the precision, so that it is the caller's own. */
  private hasOwnRadii = false;
  private hasStuckWidth = false;
  /** Set if the next attempt must give a result, since it is expected to be the last. */
  private isEnding = false;
  private lastBits = 0;
  private failure: TooWideError | undefined;
  private doubt: string | undefined;
  /** The progress that the attempts so far have taken. */
  private done = 0;

  constructor(
    private readonly request: Request,
    private readonly reader: InputReader<Input>,
  ) {
    const { digits, budget } = request;
    const wanted = bitsWanted(digits, 1);
    this.bound = budget.mostBits < Infinity ? budget.mostBits : wanted + ZERO_BITS;
    this.fullBits = Math.min(this.bound, wanted + SPARE_BITS + Math.min(wanted >> 4, 1000));
    this.isTrial = !!reader.hasTrial && budget.canEnd && this.fullBits > TRIAL.beyondBits;
    this.firstBits = this.isTrial ? TRIAL.bits : this.fullBits;
    this.driver = new Driver(budget, (old, next) => (this.isWorse(next, old) ? old : next));
  }

  /** The input at this precision, or the error that says it is too wide. */
  read(bits: number): Step<Input> | TooWideError {
    const { request, reader, widest } = this;
    this.lastBits = bits;
    const evaluation = new Evaluation(bits, request);
    let input: Input;
    try {
      input = withLimits(request.limits, () =>
        withFormulaReader(evaluation.readFormula, () => reader.read(evaluation)),
      );
    } catch (error) {
      if (evaluation.hasRounded && error instanceof TooWideError) return error;
      throw error;
    }
    this.hasStuckWidth = evaluation.labels.hasStuckWidth;
    const width = evaluation.hasRounded ? reader.widthOf?.(input) : -Infinity;
    if (width === -Infinity) return { input, request, isRounded: false };
    if (width !== undefined && bits !== widest?.bits) {
      this.hasOwnRadii = !!widest && !this.hasStuckWidth && widest.width - width < (bits - widest.bits) / 8;
      this.widest = { bits, width };
    }
    const isLast = this.isEnding || bits >= request.budget.mostBits || request.budget.reason !== undefined;
    if (this.isTrial)
      return { input, request: { ...request, digits: TRIAL.digits, rounding: "finish" }, isRounded: true };
    const rounding = this.hasOwnRadii ? undefined : isLast ? "last" : "abandon";
    return { input, request: { ...request, rounding }, isRounded: true };
  }

  /** Where the next attempt's progress starts, and its share of the whole. */
  nextShare(): [start: number, share: number] {
    const [start, share] = [this.done, (this.isTrial ? 1 - SHARE : SHARE) * (1 - this.done)];
    this.done += share;
    return [start, share];
  }

  /** What an attempt lacks, and the precision of the next. */
  judge(outcome: Result | TooWideError, bits: number, isRounded = true): Attempt<Result> {
    const result = outcome instanceof TooWideError ? void (this.failure = outcome) : outcome;
    if (this.isTrial && isRounded) {
      this.isTrial = false;
      const short = result && { ...result, digits: this.request.digits, status: "limited", reason: UNCERTAIN_INPUT };
      return { result: short, missing: Infinity, nextBits: this.fullBits };
    }
    if (result && (result.reason === undefined || !isRounded)) return { result, missing: 0 };
    const lack = result ? lackOf(result, this.request.digits) : { ...UNKNOWN_LACK, ...this.failure?.estimate };
    const { hasAdvanced, rate } = this.compare(lack, bits, result !== undefined);
    // A result that has its digits, and does not blame its input, lacks something that no precision gives.
    if (result && !hasAdvanced && lack.missing <= 0 && !blamesInput(result)) return { result, missing: 0 };
    const { bound, isEnding } = this;
    const isOver =
      isKnown(lack) && hasAdvanced
        ? false
        : isEnding || (!hasAdvanced && ((this.hasOwnRadii && lack.unresolved === 0) || bits >= bound));
    if (isOver && !this.hasOwnRadii) this.doubt = this.doubtAt(bits, lack);
    const isMeasured = isKnown(lack) && (hasAdvanced || !result);
    // A route that ends an attempt has seen only a part of what it needs.
    const measured = result ? 1.1 * rate * lack.missing + 32 : Math.max(1.25 * lack.missing, bits);
    const wanted = bits + (isMeasured ? measured : blindStep(bits, lack, hasAdvanced));
    // An attempt that was cut short is made again in full.
    const nextBits = isOver ? bits : isMeasured || bits >= bound ? wanted : Math.min(wanted, bound);
    this.isEnding = isOver || (nextBits >= bound && !hasAdvanced);
    return { result, missing: Infinity, isStalled: isOver && (isEnding || this.hasOwnRadii), nextBits };
  }

  /** Whether an attempt has come nearer than all before it, and about the bits of input that one more bit has taken. */
  private compare(lack: Lack, bits: number, isResult: boolean): { hasAdvanced: boolean; rate: number } {
    const { fewest, nearest } = this;
    this.fewest = Math.min(fewest ?? Infinity, lack.unresolved);
    const hasResolved = fewest === undefined || lack.unresolved < fewest;
    if (!isResult || !isKnown(lack)) return { hasAdvanced: hasResolved, rate: 1 };
    const rate = nearest ? (bits - nearest.bits) / (nearest.missing - lack.missing) : 1;
    const hasAdvanced = rate > 0 && rate < (this.hasOwnRadii ? 2 : MOST_RATE);
    // Where the input's width is not known, digits that do not come show the caller's own radii.
    this.hasOwnRadii ||= !this.widest && !hasAdvanced;
    if (!nearest || lack.missing < nearest.missing) this.nearest = { bits, missing: lack.missing };
    return { hasAdvanced: hasAdvanced && (!!nearest || !this.hasOwnRadii), rate: Math.max(1, rate) };
  }

  /** The best result, with the true reason if it falls short. Throws the last error if there is none. */
  finish(): Result {
    const { best } = this.driver;
    const { budget, digits } = this.request;
    if (!best) {
      const bits = Math.floor(this.lastBits * DIGITS_PER_BIT);
      throw new InputError(
        `${this.failure?.message} (${budget.reason ?? `the input was evaluated to ${bits} digits`})`,
      );
    }
    if (this.done > 0) budget.report("prove", 1);
    if (best.reason === undefined) return best;
    const lack = lackOf(best, digits);
    const isUncertain = best.reason === UNCERTAIN_INPUT;
    const doubt = isUncertain || lack.unresolved > 0 ? this.doubt : undefined;
    return {
      ...best,
      reason: budget.reason ?? doubt ?? (isUncertain ? withDigitsNeeded(best.reason, lack, digits) : best.reason),
    };
  }

  private doubtAt(bits: number, lack: Lack): string {
    const reached = `evaluated to ${Math.floor(bits * DIGITS_PER_BIT)} digits`;
    if (this.hasStuckWidth) return `an entry may lie on a branch cut, or have a huge argument; it was ${reached}`;
    if (isKnown(lack)) return `more precision gains too little; the entries were ${reached}`;
    return `${this.reader.doubt ?? "a value may be zero"}, which irrational entries cannot settle; they were ${reached}`;
  }

  /** Only an attempt that the budget cut short can say less than the one before. */
  private isWorse(next: Result, old: Result): boolean {
    if (!this.request.budget.reason) return false;
    const [now, then] = [next, old].map((result) => lackOf(result, this.request.digits));
    return now.resolved !== then.resolved ? now.resolved < then.resolved : now.missing >= then.missing;
  }
}

/**
 * The bits to add where an attempt does not show how many it lacks. The routes use only the bits that they need, so too
 * many cost little but their evaluation.
 */
function blindStep(bits: number, { resolved, unresolved, greatest, least }: Lack, hasAdvanced: boolean): number {
  // In a graded spectrum the hidden eigenvalues fall at least as fast as those that are seen.
  const hidden = resolved > 1 ? (1.4 * unresolved * (greatest - least)) / (resolved - 1) : 0;
  return Math.min(Math.max(hidden + bits / 2, (hasAdvanced ? 2 : 5) * bits), 12 * bits);
}
