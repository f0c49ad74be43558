// The caller's side of a task.
import { Pool } from "./pool.js";
import { type Answer, canShareMemory, errorOf, type Message } from "./protocol.js";

/** How to run a task. */
export interface TaskOptions {
  /** Sets the task's `context.signal`. The task decides what to return; the promise is not rejected for it. */
  readonly signal?: AbortSignal;
  /** A `Date.now()` after which the task will return at once, so that it need not wait in the queue any longer. */
  readonly deadline?: number;
  /** Gets what the task emits. If it throws, the worker is ended and the promise is rejected with that error. */
  readonly onEvent?: (event: never) => void;
  /** By default all tasks share one pool, with a worker for each processor. */
  readonly pool?: Pool;
  /** Parts of the input to move rather than copy. Such a task cannot be begun again, so it takes no `signal`. */
  readonly transfer?: object[];
  /** Ends the worker, and rejects the promise with this signal's reason. */
  readonly kill?: AbortSignal;
}

const shared = new Pool();
/**
 * A separate pool for tasks that are aborted or out of time. They return at once, so should not queue behind others.
 */
const express = new Pool({ size: 1 });
/** A timer for longer than this would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Runs the task that src/worker.ts names, and gives its result. Its errors keep their classes, and a worker that dies
 * gives a WorkerError. If an abort cannot reach the task, which is so without shared memory, the task is begun again
 * with the signal already set: so it must have no side effects, and should then return quickly.
 */
export async function runTask<Result>(name: string, input: unknown, options: TaskOptions = {}): Promise<Result> {
  const { signal, onEvent, transfer, kill, deadline = Infinity } = options;
  const delay = deadline - Date.now();
  const pool = options.pool ?? (signal?.aborted || delay <= 0 ? express : shared);
  const flag = canShareMemory() ? new Int32Array(new SharedArrayBuffer(4)) : new Int32Array(1);
  const cancel = new AbortController();
  let hasStarted = false;
  let failure: { error: unknown } | undefined;

  function abort(): void {
    Atomics.store(flag, 0, 1);
    if (!hasStarted || !canShareMemory()) cancel.abort();
  }

  function fail(error: unknown): void {
    failure = { error };
    cancel.abort();
  }

  function receive(message: Message): void {
    hasStarted = true;
    if (message === "started" || cancel.signal.aborted) return;
    try {
      onEvent?.(message.event as never);
    } catch (error) {
      fail(error);
    }
  }

  if (signal?.aborted) flag[0] = 1;
  else signal?.addEventListener("abort", abort);
  kill?.addEventListener("abort", () => fail(kill.reason));
  const leaveQueue = (): void => void (hasStarted || cancel.abort());
  const timer = pool === shared && delay <= LONGEST_DELAY ? setTimeout(leaveQueue, delay) : undefined;
  let answer: Answer | undefined;
  try {
    answer = (await pool.call([name, input, flag], { on: receive, transfer }, cancel.signal)) as Answer;
  } catch (error) {
    if (!cancel.signal.aborted) throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
  if (failure) throw failure.error;
  if (!answer) return runTask(name, input, options);
  if ("result" in answer) return answer.result as Result;
  throw errorOf(answer);
}
