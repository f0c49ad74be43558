// Runs a solver on one case after another, and shrinks the first that fails.
import { square } from "../apps/gallery/build.js";
import { InputError, quoted, wholeNumber } from "../errors.js";
import { readMatrix } from "../matrix/read-exact.js";
import { readOptions } from "../run/options.js";
import type { ExactAnswer } from "./answer.js";
import { assess } from "./assess.js";
import type { Verdict } from "./assessment.js";
import { Choices, nextSeed, plainerRecipes, readSeed, type Recipe } from "./cases/choices.js";
import { type Draft, real } from "./cases/draft.js";
import { simplerMatrices } from "./cases/simpler.js";
import { type Kind, type MatrixOptions, type Presented, Source } from "./cases/source.js";
import type { Precision } from "./format.js";
import type { Failure, SolverReport } from "./report.js";
import type { Runner } from "./runner.js";
import { readRules, type Rules, type Standard } from "./standard.js";
import { AnswerCheck } from "./verdict.js";

/** Which matrices a solver gets, and what its answers are held to. */
export interface CheckOptions<K extends Kind = Kind, P extends Precision = Precision>
  extends MatrixOptions<K, P>, Standard<P> {
  /** The number of matrices. The default is 200. */
  readonly runs?: number;
  /** From 0 to 2^32 − 1. The default is 1, so that a test gives the same result each time. */
  readonly seed?: number;
  /**
   * The seconds that one answer may take: by default 5, or 60 for a precision beyond float64. It cannot end a loop in
   * a solver given as a function.
   */
  readonly timeLimit?: number;
}

/** Shrinking ends after `calls` calls of the solver, or once hangs and restarts have cost `wasted` seconds. */
const MOST = { calls: 2000, wasted: 20 };
/** While shrinking, a call may take `factor` times as long as the slowest answer so far, plus `seconds`. */
const PATIENCE = { factor: 4, seconds: 0.1 };

type Rows = Draft["rows"];

interface Result {
  readonly rows: Rows;
  readonly verdict: Verdict;
  readonly reason: string;
  readonly fault?: Failure["fault"];
  readonly answer?: ExactAnswer;
}

/** @internal One check of one solver. */
export class Search {
  readonly source: Source;
  private readonly rules: Rules;
  private readonly runs: number;
  private readonly seed: number;
  private readonly timeLimit: number;
  /** The seconds of the slowest reply. Those that may include a start are left out: a runner allows for that itself. */
  private slowest: number | undefined;
  private mayBeStarting = true;
  private hasHung = false;
  /** The seconds that shrinking has lost to hangs. */
  private wasted = 0;

  constructor(private readonly options: CheckOptions) {
    this.source = new Source(options);
    const { runs = 200, seed = 1, timeLimit = this.source.format.bits > 53 ? 60 : 5 } = options;
    this.rules = readRules(options);
    this.runs = wholeNumber("the number of runs", runs, 1, 1e9);
    this.seed = readSeed(seed);
    if (typeof timeLimit !== "number" || !(timeLimit > 0 && timeLimit <= 86_400)) {
      throw new InputError(`the time limit must be above 0 and at most 86400 seconds, not ${quoted(timeLimit)}`);
    }
    this.timeLimit = timeLimit;
    if (this.rules.orthogonal && !this.source.isHermitian) {
      throw new InputError("vectors can be required to be orthogonal only for the kinds symmetric and hermitian");
    }
  }

  /** Makes the runs, and stops the runner whatever happens. */
  async run(runner: Runner): Promise<SolverReport<Presented>> {
    const counts = { runs: 0, passed: 0, undecided: 0, vectors: 0 };
    let failure: Failure<Presented> | undefined;
    try {
      for (let seed = this.seed; counts.runs < this.runs && !failure; seed = nextSeed(seed)) {
        const choices = Choices.ofSeed(seed);
        const { family, rows } = this.source.draft(choices);
        const result = await this.attempt(runner, rows, this.timeLimit);
        counts.runs++;
        if (result.verdict === "pass") counts.vectors += result.answer?.vectors.filter(Boolean).length ?? 0;
        if (result.verdict !== "fail") counts[result.verdict === "pass" ? "passed" : "undecided"]++;
        else failure = { ...(await this.explain(runner, result, choices.recipe)), seed, family };
      }
    } finally {
      await runner.stop();
    }
    const verdict = failure ? "fail" : counts.undecided > counts.passed ? "cannot-tell" : "pass";
    const { format, tolerance } = this.rules;
    return { verdict, ...counts, seed: this.seed, precision: format.name, tolerance, ...(failure && { failure }) };
  }

  private async attempt(runner: Runner, rows: Rows, seconds: number, isShrinking = false): Promise<Result> {
    const began = performance.now();
    const reply = await runner.solve(this.source.present(rows), seconds);
    const spent = (performance.now() - began) / 1000;
    const hangs = "fault" in reply && reply.fault === "timeout";
    if (isShrinking && (hangs || this.hasHung)) this.wasted += spent;
    this.hasHung = hangs;
    if (!hangs) this.slowest = Math.max(this.slowest ?? 0, this.mayBeStarting ? 0 : spent);
    this.mayBeStarting = "fault" in reply;
    if ("fault" in reply) return { rows, verdict: "fail", ...reply };
    const answerCheck = new AnswerCheck(readMatrix(this.source.present(rows)), this.rules, readOptions({}));
    const finding = answerCheck.decide(reply.answer, isShrinking);
    return { rows, ...finding, answer: answerCheck.answer };
  }

  private async explain(
    runner: Runner,
    first: Result,
    recipe: Recipe,
  ): Promise<Omit<Failure<Presented>, "seed" | "family">> {
    const steps = await this.shrink(runner, first, recipe);
    // A counterexample must fail again in a restarted solver, or a short time limit or leftover state may be the cause.
    for (const count of new Set([steps.length, steps.length >> 1])) {
      if (count === 0) break;
      // If the solver has never replied, every call already had a restart and the whole time limit.
      if (this.slowest === undefined) return this.failure(steps[count - 1], first, count);
      await runner.stop();
      const again = await this.attempt(runner, steps[count - 1].rows, this.timeLimit);
      if (again.fault === first.fault) return this.failure(again, first, count);
    }
    return this.failure(first, first, 0);
  }

  /** Ever plainer failures with the same fault: first within the family, and then by changing the matrix itself. */
  private async shrink(runner: Runner, first: Result, start: Recipe): Promise<Result[]> {
    const { source } = this;
    const steps: Result[] = [];
    const tried = new Set([JSON.stringify(first.rows)]);
    const hasTime = (): boolean => tried.size < MOST.calls && this.wasted < MOST.wasted;

    const fails = async (rows: Rows | undefined): Promise<boolean> => {
      const key = JSON.stringify(rows);
      if (!rows || tried.has(key) || !hasTime()) return false;
      tried.add(key);
      const patience = PATIENCE.seconds + PATIENCE.factor * (this.slowest ?? Infinity);
      const result = await this.attempt(runner, rows, Math.min(this.timeLimit, patience), true);
      if (result.fault === first.fault) steps.push(result);
      return result.fault === first.fault;
    };

    if (await fails(square(source.minOrder, () => real(0)))) return steps;
    await descend(start, plainerRecipes, hasTime, async (recipe) => {
      const choices = Choices.ofRecipe(recipe);
      return (await fails(source.draft(choices).rows)) ? choices.recipe : undefined;
    });
    await descend(
      (steps.at(-1) ?? first).rows,
      (rows) => simplerMatrices(rows, source),
      hasTime,
      async (candidate) => {
        const rows = candidate();
        return (await fails(rows)) ? rows : undefined;
      },
    );
    return steps;
  }

  private failure(last: Result, first: Result, shrinks: number): Omit<Failure<Presented>, "seed" | "family"> {
    const { precision, tolerance, balancing, orthogonal } = this.options;
    const standard = { precision, tolerance, balancing, orthogonal };
    const matrix = this.source.present(last.rows);
    const assessment = last.answer === undefined ? undefined : assess(matrix, last.answer, standard);
    return {
      fault: last.fault as Failure["fault"],
      reason: assessment?.reason ?? last.reason,
      matrix,
      ...(assessment && { assessment }),
      original: this.source.present(first.rows),
      shrinks,
    };
  }
}

/** Moves to each candidate that is accepted, and goes on from the same place in its list, until a whole list fails. */
async function descend<T, Candidate>(
  start: T,
  candidatesOf: (current: T) => Iterable<Candidate>,
  hasTime: () => boolean,
  accept: (candidate: Candidate) => Promise<T | undefined>,
): Promise<void> {
  let [current, skipped] = [start, 0];
  while (hasTime()) {
    let [place, next]: [number, T | undefined] = [0, undefined];
    for (const candidate of candidatesOf(current)) {
      if (place >= skipped) next = await accept(candidate);
      if (next !== undefined || !hasTime()) break;
      place++;
    }
    if (next === undefined && skipped === 0) return;
    [current, skipped] = next === undefined ? [current, 0] : [next, place];
  }
}
