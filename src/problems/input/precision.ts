// Solves a problem whose input holds formulas or is a function. The input is evaluated in intervals and solved as
// uncertain input, and is evaluated again, more finely, only if the result lacks digits.
import { TooWideError } from "../../errors.js";
import { interruptible, uninterrupted } from "../../kernel/interrupt.js";
import type { Progress } from "../../run/budget.js";
import type { Attempt } from "../../run/driver.js";
import type { Request } from "../../run/options.js";
import { type Answer, type InputReader, PrecisionSearch, type Step } from "./search.js";

export type { InputReader };

/** If the budget ends before there is a result, the input is evaluated to so many bits without it. */
const HURRIED_BITS = 64;

type Reading<Input> = Pick<PrecisionSearch<Input, Answer>, "read" | "firstBits">;

function tooWide(error: unknown): TooWideError {
  if (error instanceof TooWideError) return error;
  throw error;
}

/** The first input. Unlike `Budget.run`, this begins even if the budget is spent, so that bad input is still refused. */
function firstStep<Input>(search: Reading<Input>, { budget }: Request): Step<Input> | TooWideError {
  return interruptible(budget.isSpent, () => search.read(search.firstBits)) ?? hurriedStep(search);
}

const hurriedStep = <Input>(search: Reading<Input>): Step<Input> | TooWideError =>
  uninterrupted(() => search.read(HURRIED_BITS));

/**
 * Reads and solves a problem, at whatever precision of its formulas and functions gives the digits. Other input is read
 * and solved once. `solve` must return a result whatever the budget.
 */
export function solveInput<Input, Result extends Answer>(
  request: Request,
  reader: InputReader<Input>,
  solve: (input: Input, request: Request) => Result,
): Result {
  const { budget } = request;
  const search = new PrecisionSearch<Input, Result>(request, reader);
  const { driver, firstBits } = search;

  function attempt(step: Step<Input> | TooWideError, bits: number): Attempt<Result> {
    if (step instanceof TooWideError) return search.judge(step, bits);
    const work = (): Result => uninterrupted(() => solve(step.input, step.request));
    if (!step.isRounded) return search.judge(work(), bits, false);
    try {
      return search.judge(budget.during(...search.nextShare(), work), bits);
    } catch (error) {
      return search.judge(tooWide(error), bits);
    }
  }

  const first = attempt(firstStep(search, request), firstBits);
  driver.offer(first);
  if (!first.isStalled)
    driver.follow(() => ({ firstBits: first.nextBits!, attempt: (bits) => attempt(search.read(bits), bits) }));
  if (!driver.best && budget.isSpent()) driver.offer(attempt(hurriedStep(search), HURRIED_BITS));
  return search.finish();
}

/** `solveInput`, for a solver on another thread. The input is evaluated on this one. */
export async function solveInputAsync<Input, Result extends Answer>(
  request: Request,
  reader: InputReader<Input>,
  solve: (input: Input, request: Request, report: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { budget } = request;
  const search = new PrecisionSearch<Input, Result>(request, reader);
  const { driver, firstBits } = search;

  async function attempt(step: Step<Input> | TooWideError, bits: number): Promise<Attempt<Result>> {
    if (step instanceof TooWideError) return search.judge(step, bits);
    const share = search.nextShare();
    const report = ({ stage, fraction }: Progress): void =>
      budget.during(...share, () => budget.report(stage, fraction));
    const solved = solve(step.input, step.request, report);
    return search.judge(await (step.isRounded ? solved.catch(tooWide) : solved), bits, step.isRounded);
  }

  const first = await attempt(firstStep(search, request), firstBits);
  driver.offer(first);
  if (!first.isStalled && !driver.isOver) {
    await driver.followAsync({ firstBits: first.nextBits! }, (bits) =>
      budget.run(() => attempt(search.read(bits), bits)),
    );
  }
  if (!driver.best && budget.isSpent()) driver.offer(await attempt(hurriedStep(search), HURRIED_BITS));
  return search.finish();
}
