import { CallSetting } from "../call-setting.js";
import { InputError, quoted, wholeNumber } from "../errors.js";
import { interruptible, uninterrupted } from "../kernel/interrupt.js";
import type { LimitsOption } from "../limits.js";
import { knownOptions } from "../options.js";

/** How far a computation has come. Nothing in it is proved. */
export interface Progress {
  readonly stage: "guess" | "refine" | "prove";
  /** An estimate of the share of the work that is done, from 0 to 1. It never falls. */
  readonly fraction: number;
  /** The time since the call began. */
  readonly seconds: number;
}

/** When to stop early. A computation that stops returns what it has proved, with the status "limited". */
export interface BudgetOptions extends LimitsOption {
  /** The most time, and the most bits of working precision. By default neither is limited. */
  readonly budget?: { readonly seconds?: number; readonly bits?: number };
  /** A synchronous call sees an abort that came before it, or one that `onProgress` makes. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The seconds after the end of a budget by which a proof that is under way, and then the printing, must end. */
const GRACE = { proof: 0.5, printing: 0.8 };

/** The budget of the call whose caller's function is running, if any. */
const surrounding = new CallSetting<Budget | undefined>(undefined);

/** @internal One call's budget. Its clock starts when it is made. One that is made within `around` also ends with that. */
export class Budget {
  readonly mostBits: number;
  readonly seconds: number;
  private readonly outer = surrounding.value;
  private readonly start = performance.now();
  private readonly signal: { readonly aborted: unknown } | undefined;
  private readonly onProgress: BudgetOptions["onProgress"];
  private fraction = 0;
  /** The slice of the whole work that the fraction given to `report` refers to. `during` sets it. */
  private part = { start: 0, share: 1 };
  private cause: string | undefined;
  /** When the budget was first seen to be spent. */
  private spentAt: number | undefined;

  constructor({ budget = {}, signal, onProgress }: Record<string, unknown> = {}) {
    const { seconds = Infinity, bits } = knownOptions("budget", budget, ["seconds", "bits"]);
    if (typeof seconds !== "number" || !(seconds >= 0)) {
      throw new InputError(`the budget's seconds must be a number from 0 up, not ${quoted(seconds)}`);
    }
    if (signal !== undefined && !(typeof signal === "object" && signal !== null && "aborted" in signal)) {
      throw new InputError(`signal must be an AbortSignal, not ${quoted(signal)}`);
    }
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new InputError(`onProgress must be a function, not ${quoted(onProgress)}`);
    }
    const { outer } = this;
    const mostBits = bits === undefined ? Infinity : wholeNumber("the budget's bits", bits, 1, 1e9);
    this.seconds = outer ? Math.min(seconds, Math.max(0, outer.seconds - outer.elapsed())) : seconds;
    this.mostBits = Math.min(mostBits, outer?.mostBits ?? Infinity);
    this.signal = signal;
    this.onProgress = onProgress as BudgetOptions["onProgress"];
  }

  /** Whether the time is up or the signal is aborted. Once true, it stays so. */
  readonly isSpent = (): boolean => {
    if (this.outer?.isSpent()) this.cause = this.outer.reason;
    else if (this.signal?.aborted) this.cause = "the computation was cancelled";
    else if (this.seconds < Infinity && this.elapsed() >= this.seconds) this.cause = "the time budget ran out";
    else return false;
    // The grace is counted from the end of the outer budget, so that many late calls do not each get their own.
    this.spentAt ??= this.elapsed() - (this.outer?.lateness() ?? 0);
    return true;
  };

  /** Whether there is no time left to print long numbers. They are then printed short, with a wider radius. */
  readonly isOverdue = (): boolean => this.isLateBy(GRACE.printing);

  /** Whether the work can be stopped early, because there is a time limit or an abort signal. */
  get canEnd(): boolean {
    return this.seconds < Infinity || this.signal !== undefined || this.outer?.canEnd === true;
  }

  /** Whether this many bits of working precision may be used. If not, `reason` says so, unless it is set already. */
  allows(bits: number): boolean {
    this.outer?.allows(bits);
    if (bits > this.mostBits) this.cause ??= "the precision budget ran out";
    return bits <= this.mostBits;
  }

  /** Why the budget cut the work short, or undefined if it has not. */
  get reason(): string | undefined {
    return this.cause;
  }

  /** The result of `work`, or undefined if the budget is spent before it or at one of its checkpoints. */
  run<T>(work: () => T): T | undefined {
    return this.isSpent() ? undefined : interruptible(this.isSpent, work);
  }

  /**
   * As `run`, for work that turns a guess into a proof. It may start, and go on, until `GRACE.proof` seconds after the
   * budget is spent, so that a guess that has been computed is not wasted.
   */
  runWithGrace<T>(work: () => T): T | undefined {
    return interruptible(() => this.isLateBy(GRACE.proof), work);
  }

  /** Runs a caller's function. The library's calls within it get no more time or bits than are left here. */
  around<T>(work: () => T): T {
    return surrounding.during(this, work);
  }

  /**
   * Runs `work`, and maps the progress that it reports to the range from `start` to `start + share` of the current
   * work.
   */
  during<T>(start: number, share: number, work: () => T): T {
    const outer = this.part;
    this.part = { start: outer.start + outer.share * start, share: outer.share * share };
    try {
      return work();
    } finally {
      this.part = outer;
    }
  }

  /** Tells `onProgress` that this fraction of the current work is done. */
  report(stage: Progress["stage"], fraction: number): void {
    const whole = Math.min(1, this.part.start + this.part.share * Math.min(1, fraction));
    if (whole > this.fraction) this.fraction = whole;
    // The callback may call the library again, under a budget of its own.
    surrounding.during(undefined, () =>
      uninterrupted(() => this.onProgress?.({ stage, fraction: this.fraction, seconds: this.elapsed() })),
    );
  }

  private isLateBy(seconds: number): boolean {
    return this.isSpent() && this.lateness() > seconds;
  }

  /** The seconds since the budget was first seen to be spent. */
  private lateness(): number {
    return this.spentAt === undefined ? 0 : this.elapsed() - this.spentAt;
  }

  /** The seconds since the call began. */
  elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }
}
