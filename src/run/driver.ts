// The one loop that raises the working precision. A method is a route: it makes an attempt at the precision that it is
// given, and says how far the result is from the request. The driver chooses the next precision, watches the budget,
// and keeps the best result. It proves nothing itself.
import { scoped } from "../kernel/heap.js";
import type { Budget } from "./budget.js";

/** The outcome of one attempt. */
export interface Attempt<Result> {
  /** What it proved, if anything. */
  readonly result?: Result;
  /** About the bits that the result lacks: at most zero if it meets the request, and infinite if that is unknown. */
  readonly missing: number;
  /** Set if no precision would help this route. */
  readonly isStalled?: boolean;
  /** The precision for the next attempt. By default the driver derives it from `missing`. */
  readonly nextBits?: number;
}

/** The precisions at which attempts may be made. */
export interface Schedule {
  readonly firstBits: number;
  /** The precision beyond which the route gains nothing. */
  readonly mostBits?: number;
  readonly mostAttempts?: number;
}

/** One way to a result. */
export interface Route<Result> extends Schedule {
  /**
   * Set if an attempt watches the budget and stops refining by itself. The driver then runs it with `Budget.runWithGrace`,
   * which leaves it a short time to prove what it has reached.
   */
  readonly stopsItself?: boolean;
  /** `isLast` says that the limits allow no higher precision. */
  attempt(bits: number, isLast: boolean): Attempt<Result>;
}

/**
 * How a route ended. "done": it met the request. "stalled": it could not start, or said that no precision would help.
 * "exhausted": it reached its own limits or the budget's bits. "stopped": the time ran out, or the call was cancelled.
 */
export type Ending = "done" | "stalled" | "exhausted" | "stopped";

/** An attempt that proves nothing, and ends its route. */
export const STALLED: Attempt<never> = { missing: Infinity, isStalled: true };

/** The default limit on a route's attempts. A precision that doubles each time exhausts any memory long before it. */
const MOST_ATTEMPTS = 64;
/** Added to the missing bits, which are only an estimate. */
const SPARE_BITS = 8;

/** Follows routes to one result. */
export class Driver<Result> {
  /** The result that met the request, or else the best so far. */
  best: Result | undefined;
  isDone = false;

  /** `better` chooses between two results that miss the request, or combines them. By default the newer is kept. */
  constructor(
    private readonly budget: Budget,
    private readonly better: (old: Result, next: Result) => Result = (_, next) => next,
  ) {}

  /** Whether there is no point in another route. */
  get isOver(): boolean {
    return this.isDone || this.budget.isSpent();
  }

  /** Records the outcome of an attempt. Callers also use it for a result that they proved outside a route. */
  offer({ result, missing }: Attempt<Result>): void {
    if (this.isDone) return;
    this.isDone = missing <= 0;
    if (result === undefined) return;
    this.best = this.isDone || this.best === undefined ? result : this.better(this.best, result);
  }

  /**
   * Raises the precision along a route, unless the search is over. `start` gives the route, or undefined if it does not
   * apply. What `start` and the attempts allocate in the kernels' memory lasts until the route ends.
   */
  follow(start: () => Route<Result> | undefined): Ending {
    if (this.isDone) return "done";
    return scoped(() => {
      const route = this.budget.run(start);
      return route ? this.raise(route) : this.budget.isSpent() ? "stopped" : "stalled";
    });
  }

  /** `follow`, for attempts that are made on another thread. They must watch the budget themselves. */
  async followAsync(
    schedule: Schedule,
    attempt: (bits: number) => Promise<Attempt<Result>> | undefined,
  ): Promise<void> {
    const steps = this.precisions(schedule);
    for (let step = steps.next(); !step.done;) step = steps.next(await attempt(step.value[0]));
  }

  private raise(route: Route<Result>): Ending {
    const steps = this.precisions(route);
    let step = steps.next();
    while (!step.done) {
      const [bits, isLast] = step.value;
      const work = (): Attempt<Result> => route.attempt(bits, isLast);
      step = steps.next(route.stopsItself ? this.budget.runWithGrace(work) : this.budget.run(work));
    }
    return step.value;
  }

  /** Yields each precision, and is sent the attempt at it: undefined if the budget stopped that. */
  private *precisions(
    schedule: Schedule,
  ): Generator<[bits: number, isLast: boolean], Ending, Attempt<Result> | undefined> {
    const { budget } = this;
    const { mostBits = Infinity, mostAttempts = MOST_ATTEMPTS } = schedule;
    let wanted = schedule.firstBits;
    for (let attempts = 1, last = 0; attempts <= mostAttempts; attempts++) {
      const useful = Math.ceil(Math.min(wanted, mostBits));
      const isAllowed = budget.allows(useful);
      if (!isAllowed && budget.mostBits <= last) break;
      const bits = (last = Math.min(useful, budget.mostBits));
      const isLast = !isAllowed || wanted >= mostBits;
      const attempt = yield [bits, isLast];
      if (attempt) this.offer(attempt);
      if (this.isDone) return "done";
      if (!attempt || budget.isSpent()) return "stopped";
      if (attempt.isStalled) return "stalled";
      wanted = attempt.nextBits ?? bits + (attempt.missing < Infinity ? attempt.missing + SPARE_BITS : bits);
      if (isLast && wanted > bits) break;
    }
    return "exhausted";
  }
}

/** Follows a single route. */
export function followRoute<Result>(
  budget: Budget,
  route: Route<Result>,
  better?: (old: Result, next: Result) => Result,
): { best: Result | undefined; ending: Ending } {
  const driver = new Driver(budget, better);
  const ending = driver.follow(() => route);
  return { best: driver.best, ending };
}
