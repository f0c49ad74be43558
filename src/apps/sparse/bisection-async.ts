import { InputError } from "../../errors.js";
import { checkArithmetic } from "../../matrix/rows.js";
import { knownOptions, readThreads } from "../../options.js";
import { processorCount } from "../../parallel/pool.js";
import { NotPortable, portable } from "../../parallel/portable.js";
import { runTask } from "../../parallel/run.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { fieldsOf } from "../../scalar/exact/entry.js";
import type { BisectionJob } from "./bisection-task.js";
import { type Bisection, type BisectionOptions, bracketOf } from "./bisection.js";
import { readSquare, type SquareMatrix } from "./input.js";

/** The options of `bisect`, and how many threads may work. */
export interface BisectionAsyncOptions extends BisectionOptions {
  /** From 1 to 256; no more are used than there are processors, which is the default. */
  readonly threads?: number;
}

/** `bisect` with the indices dealt out to worker threads. It gives the same brackets, and proves the same. */
export async function bisectAsync<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: SquareMatrix,
  options: BisectionAsyncOptions = {},
): Promise<Bisection> {
  checkArithmetic(arithmetic);
  const { threads, ...rest } = knownOptions("the options", options, Object.keys(fieldsOf(options)));
  const most = readThreads(threads);
  let posted: unknown;
  try {
    posted = portable(rest);
  } catch (error) {
    throw error instanceof NotPortable ? new InputError("the options hold a function, a symbol or a cycle") : error;
  }
  const a = readSquare(arithmetic, matrix, true);
  const stride = Math.min(most, await processorCount());
  const job = { arithmetic: arithmetic.name, a, options: posted, stride };
  const shares = await Promise.all(
    Array.from({ length: stride }, (_, offset) =>
      runTask<Bisection>("bisect", { ...job, offset } satisfies BisectionJob),
    ),
  );
  const done = shares.filter((share) => share.status === "ok");
  return (
    shares.find(({ status }) => status !== "ok") ?? {
      status: "ok",
      brackets: done.flatMap(({ brackets }) => brackets.map(bracketOf)).sort((a, b) => a.index - b.index),
      pivots: done.reduce((sum, { pivots }) => sum + pivots, 0),
      isProved: done.every(({ isProved }) => isProved),
    }
  );
}
