// The state of the search for the precision of one problem's input: what to evaluate next, and when to stop. It proves
// nothing, and every attempt's result is true by itself.
import { TooWideError } from "../../errors.js";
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
/** The share of the progress that an attempt gets, of what the earlier ones have left. */
const SHARE = 0.8;
/** A Jordan block of order m gains one bit for every m. A lower gain than one in so many is not followed. */
const MOST_RATE = 64;

const isKnown = ({ missing }: Lack): boolean => missing > 0 && missing < Infinity;

/** Chooses the precisions for one problem, and keeps its best result. */
export class PrecisionSearch<Input, Result extends Answer> {
  readonly firstBits: number;
  readonly driver: Driver<Result>;
  /** The precision beyond which the search goes only while it advances. */
  private readonly bound: number;
  private last: { bits: number; lack: Lack } | undefined;
  private widest: { bits: number; width: number } | undefined;
  /** Set if the widest radius did not fall with the precision, so that it is the caller's own. */
  private hasOwnRadii = false;
  /** Set if the next attempt must give a result, since it is expected to be the last. */
  private isEnding = false;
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
    this.firstBits = Math.max(2, Math.min(this.bound, wanted + SPARE_BITS + Math.min(wanted >> 4, 1000)));
    this.driver = new Driver(budget, (old, next) => (this.isWorse(next, old) ? old : next));
  }

  /** The input at this precision, or the error that says it is too wide. */
  read(bits: number): Step<Input> | TooWideError {
    const { request, reader, widest } = this;
    const evaluation = new Evaluation(bits);
    let input: Input;
    try {
      input = withLimits(request.limits, () =>
        withFormulaReader(evaluation.readFormula, () => reader.read(evaluation)),
      );
    } catch (error) {
      if (evaluation.hasRounded && error instanceof TooWideError) return error;
      throw error;
    }
    const width = evaluation.hasRounded ? reader.widthOf?.(input) : -Infinity;
    if (width === -Infinity) return { input, request, isRounded: false };
    if (width !== undefined && bits !== widest?.bits) {
      this.hasOwnRadii = !!widest && widest.width - width < (bits - widest.bits) / 8;
      this.widest = { bits, width };
    }
    const isLast = this.isEnding || bits >= request.budget.mostBits || request.budget.reason !== undefined;
    const rounding = this.hasOwnRadii ? undefined : isLast ? "last" : "abandon";
    return { input, request: { ...request, rounding }, isRounded: true };
  }

  /** Where the next attempt's progress starts, and its share of the whole. */
  nextShare(): [start: number, share: number] {
    const [start, share] = [this.done, SHARE * (1 - this.done)];
    this.done += share;
    return [start, share];
  }

  /** What an attempt lacks, and the precision of the next. */
  judge(outcome: Result | TooWideError, bits: number, isRounded = true): Attempt<Result> {
    const result = outcome instanceof TooWideError ? void (this.failure = outcome) : outcome;
    if (result && (result.reason === undefined || !isRounded)) return { result, missing: 0 };
    const lack = result ? lackOf(result, this.request.digits) : { ...UNKNOWN_LACK, ...this.failure?.estimate };
    const { last: before, bound, isEnding } = this;
    this.last = { bits, lack };
    const added = bits - (before?.bits ?? 0);
    // Only the lacks of two results can be compared.
    const gained =
      result && before && isKnown(lack) && isKnown(before.lack) ? before.lack.missing - lack.missing : undefined;
    const hasResolved =
      !!before && (lack.unresolved < before.lack.unresolved || (isKnown(lack) && !isKnown(before.lack)));
    const hasAdvanced = hasResolved || (gained ?? 0) > added / (this.hasOwnRadii ? 2 : MOST_RATE);
    // Where the input's width is not known, digits that do not come show the caller's own radii.
    this.hasOwnRadii ||= !this.widest && gained !== undefined && !hasAdvanced;
    const isOver = !hasAdvanced && (this.hasOwnRadii || bits >= bound);
    if (isOver && !this.hasOwnRadii && !isKnown(lack)) this.doubt = this.doubtAt(bits);

    const isMeasured = isKnown(lack) && (hasAdvanced || (gained === undefined && bits < bound));
    const rate = gained && hasAdvanced ? Math.min(Math.max(1, added / gained), MOST_RATE) : 1;
    // A route that ends an attempt has seen only a part of what it needs.
    const measured = result ? 1.1 * rate * lack.missing + 32 : Math.max(1.25 * lack.missing, bits);
    const wanted = bits + (isMeasured ? measured : blindStep(bits, lack, hasAdvanced || !before));
    const nextBits = isOver ? bits : isMeasured || bits >= bound ? wanted : Math.min(wanted, bound);
    this.isEnding = isOver || (nextBits >= bound && !hasAdvanced && !isMeasured);
    // An attempt that was cut short is made again in full.
    return { result, missing: Infinity, isStalled: isOver && (isEnding || this.hasOwnRadii), nextBits };
  }

  /** The best result, with the true reason if it falls short. Throws the last error if there is none. */
  finish(): Result {
    const { best } = this.driver;
    const { budget, digits } = this.request;
    if (!best) throw this.failure ?? new Error("the input was not read");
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

  private doubtAt(bits: number): string {
    const doubt = this.reader.doubt ?? "a value may be zero";
    return `${doubt}, which irrational entries cannot settle; they were evaluated to ${Math.floor(bits * DIGITS_PER_BIT)} digits`;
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
