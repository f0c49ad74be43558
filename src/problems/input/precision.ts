// Chooses the precision of formulas and of matrices that are functions. The input is evaluated in intervals, solved as
// uncertain input, and evaluated again only if the result lacks digits. Every attempt's result is true by itself.
import { TooWideError } from "../../errors.js";
import { interruptible, uninterrupted } from "../../kernel/interrupt.js";
import { withLimits } from "../../limits.js";
import { UNCERTAIN_INPUT } from "../../proof/result/status.js";
import type { Progress } from "../../run/budget.js";
import { type Attempt, Driver, type Schedule } from "../../run/driver.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { ZERO_BITS } from "../../scalar/formula/enclose.js";
import { withFormulaReader } from "../../scalar/formula/substitute.js";
import { Evaluation } from "./evaluation.js";
import { type Lack, lackOf, withDigitsNeeded } from "./lack.js";

/** A result, which has a reason exactly if it falls short. */
interface Answer {
  readonly reason?: string;
}

/** How to read a problem's input. A TooWideError, from reading or from solving, asks for more precision. */
export interface InputReader<Input> {
  /** Reads the input, under the request's limits. Every formula that it meets is read by `evaluation`. */
  read(evaluation: Evaluation): Input;
  /** About log₂ of the widest radius of the input. With it, the caller's own radii are seen sooner. */
  widthOf?(input: Input): number;
  /** What no precision may settle, as the start of a reason. By default, that a number may be zero. */
  readonly doubt?: string;
}

/** The bits that the first evaluation has beyond those of the result: enough for a moderately conditioned problem. */
const SPARE_BITS = 80;
/** If the budget ends during the first evaluation, one with so many bits is made without it. */
const HURRIED_BITS = 64;
/** The share of the progress that an attempt gets, of what the earlier ones have left. */
const SHARE = 0.8;

/** One input, evaluated and ready to be solved. */
interface Step<Input> {
  readonly input: Input;
  readonly request: Request;
  /** False if it does not depend on the precision. */
  readonly isRounded: boolean;
}

/** The state of the search for one problem's precision. */
class PrecisionSearch<Input, Result extends Answer> {
  readonly firstBits: number;
  readonly driver: Driver<Result>;
  /** The precision at which an attempt that shows no progress is the last. */
  private readonly bound: number;
  private last: { bits: number; lack: Lack } | undefined;
  private widest: { bits: number; width: number } | undefined;
  /** Set if the widest radius did not fall with the precision, so that it is the caller's own. */
  private hasOwnRadii = false;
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
    this.firstBits = Math.max(2, Math.min(budget.mostBits, wanted + SPARE_BITS + (wanted >> 4)));
    this.driver = new Driver(budget, (old, next) => (this.isWorse(next, old) ? old : next));
  }

  /** The input at this precision, or undefined if it is too wide to be read. */
  read(bits: number): Step<Input> | undefined {
    const { request, reader } = this;
    const evaluation = new Evaluation(bits);
    const read = (): Input => withFormulaReader(evaluation.readFormula, () => reader.read(evaluation));
    let input: Input;
    try {
      input = withLimits(request.limits, read);
    } catch (error) {
      if (!evaluation.hasRounded) throw error;
      return void this.note(error);
    }
    const width = evaluation.hasRounded ? reader.widthOf?.(input) : -Infinity;
    if (width === -Infinity) return { input, request, isRounded: false };
    const { widest } = this;
    this.hasOwnRadii = !!widest && width !== undefined && widest.width - width < (bits - widest.bits) / 8;
    if (width !== undefined) this.widest = { bits, width };
    const canNarrowInput = !this.hasOwnRadii && bits < this.bound && !request.budget.reason;
    return { input, request: { ...request, canNarrowInput }, isRounded: true };
  }

  /** The first input. There has to be one, whatever the budget. */
  readFirst(): Step<Input> | undefined {
    const { budget } = this.request;
    const first = interruptible(budget.isSpent, () => [this.read(this.firstBits)]);
    return first ? first[0] : uninterrupted(() => this.read(HURRIED_BITS));
  }

  /** Where the next attempt's progress starts, and its share of the whole. */
  nextShare(): [start: number, share: number] {
    const [start, share] = [this.done, SHARE * (1 - this.done)];
    this.done += share;
    return [start, share];
  }

  /** Keeps an error that more precision may mend, and throws any other. */
  note(error: unknown): undefined {
    if (!(error instanceof TooWideError)) throw error;
    this.failure = error;
    return undefined;
  }

  /** What an attempt lacks, and the precision of the next. */
  judge(result: Result | undefined, bits: number, isRounded = true): Attempt<Result> {
    if (result && result.reason === undefined) return { result, missing: 0 };
    const lack = lackOf(result, this.request.digits);
    const before = this.last;
    this.last = { bits, lack };
    const added = bits - (before?.bits ?? 0);
    const isKnown = lack.unresolved === 0 && lack.missing > 0;
    const gained = before && isKnown ? before.lack.missing - lack.missing : 0;
    const hasResolved = !!before && lack.unresolved < before.lack.unresolved;
    const isSecondKnown = isKnown && !!before && before.lack.unresolved === 0 && before.lack.missing > 0;
    const hasAdvanced = hasResolved || gained > Math.max(2, this.hasOwnRadii ? added / 2 : 0);
    // Where the input's width is not known, digits that do not come show the caller's own radii.
    this.hasOwnRadii ||= !this.widest && isSecondKnown && !hasAdvanced;
    const isAtBound = bits >= this.bound && !hasAdvanced && !(isKnown && !isSecondKnown);
    const isStalled = !isRounded || isAtBound || (this.hasOwnRadii && !hasAdvanced);
    if (isAtBound && isRounded && !this.hasOwnRadii && !isKnown) {
      const doubt = this.reader.doubt ?? "a value may be zero";
      this.doubt = `${doubt}, which no precision can prove of irrational entries; they were evaluated to ${Math.floor(bits * DIGITS_PER_BIT)} digits`;
    }
    // A Jordan block of order m gains one bit for every m.
    const rate = isSecondKnown && gained > 0 ? Math.min(added / gained, 64) : 1;
    const step =
      isKnown && (!isSecondKnown || gained > 2)
        ? Math.max(1, rate) * lack.missing * 1.05 + 24
        : blindStep(bits, lack, before?.lack);
    const nextBits = bits < this.bound && !isKnown ? Math.min(bits + step, this.bound) : bits + step;
    return { result, missing: Infinity, isStalled, nextBits };
  }

  /** The best result, with the true reason if it falls short. */
  finish(): Result {
    const { best } = this.driver;
    const { budget, digits } = this.request;
    if (!best) throw this.failure ?? new Error("the input was not read");
    if (this.done > 0) budget.report("prove", 1);
    if (best.reason === undefined) return best;
    const isUncertain = best.reason === UNCERTAIN_INPUT;
    const own = isUncertain ? withDigitsNeeded(best.reason, lackOf(best, digits), digits) : best.reason;
    return {
      ...best,
      reason: budget.reason ?? (isUncertain || this.last?.lack.unresolved ? this.doubt : undefined) ?? own,
    };
  }

  /** Only an attempt that the budget cut short can say less than the one before. */
  private isWorse(next: Result, old: Result): boolean {
    if (!this.request.budget.reason) return false;
    const [now, then] = [next, old].map((result) => lackOf(result, this.request.digits));
    return now.resolved !== then.resolved ? now.resolved < then.resolved : now.missing >= then.missing;
  }
}

/** The bits to add where the result does not show how many it lacks. */
function blindStep(bits: number, { resolved, unresolved, greatest, least }: Lack, before?: Lack): number {
  // In a graded spectrum the hidden eigenvalues fall at least as fast as those that are seen.
  const hidden = resolved > 1 ? (1.4 * unresolved * (greatest - least)) / (resolved - 1) : 0;
  const isIdle = before !== undefined && unresolved >= before.unresolved;
  return Math.min(Math.max(hidden + bits / 2, isIdle ? 3 * bits : bits), 12 * bits);
}

/**
 * Solves a problem whose input may hold formulas or functions, at whatever precision of them gives the digits. Other
 * input is read and solved once. `solve` must return, whatever the budget.
 */
export function solveInput<Input, Result extends Answer>(
  request: Request,
  reader: InputReader<Input>,
  solve: (input: Input, request: Request) => Result,
): Result {
  const { budget } = request;
  const search = new PrecisionSearch<Input, Result>(request, reader);
  const attempt = (step: Step<Input> | undefined, bits: number): Attempt<Result> => {
    if (!step) return search.judge(undefined, bits);
    const work = (): Result => uninterrupted(() => solve(step.input, step.request));
    if (!step.isRounded) return search.judge(work(), bits, false);
    try {
      return search.judge(budget.during(...search.nextShare(), work), bits);
    } catch (error) {
      return search.judge(search.note(error), bits);
    }
  };
  const first = attempt(search.readFirst(), search.firstBits);
  search.driver.offer(first);
  if (!first.isStalled)
    search.driver.follow(() => ({ ...scheduleAfter(first), attempt: (bits) => attempt(search.read(bits), bits) }));
  return search.finish();
}

/** `solveInput`, for a solver that works elsewhere. The input is evaluated on this thread. */
export async function solveInputAsync<Input, Result extends Answer>(
  request: Request,
  reader: InputReader<Input>,
  solve: (input: Input, request: Request, report: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { budget } = request;
  const search = new PrecisionSearch<Input, Result>(request, reader);
  const attempt = async (step: Step<Input> | undefined, bits: number): Promise<Attempt<Result>> => {
    const share = search.nextShare();
    const report = ({ stage, fraction }: Progress): void =>
      budget.during(...share, () => budget.report(stage, fraction));
    const solved = step && solve(step.input, step.request, report);
    return search.judge(
      await (step?.isRounded ? solved?.catch((error) => search.note(error)) : solved),
      bits,
      step?.isRounded,
    );
  };
  const first = await attempt(search.readFirst(), search.firstBits);
  search.driver.offer(first);
  if (!first.isStalled && !search.driver.isOver) {
    await search.driver.followAsync(scheduleAfter(first), (bits) => budget.run(() => attempt(search.read(bits), bits)));
  }
  return search.finish();
}

const scheduleAfter = ({ nextBits = 0 }: Attempt<unknown>): Schedule => ({ firstBits: nextBits });
