// Gives a computation a progress bar, and lets Ctrl-C end it with what it has proved.
import { createRequire } from "node:module";
import { setImmediate as nextTurn } from "node:timers/promises";
import type * as threads from "node:worker_threads";
import type { Progress } from "../run/budget.js";
import { type ProofFlags, proofOptions, type ProofOptions } from "./flags.js";
import { ProgressBar } from "./progress.js";

/** The thread that catches Ctrl-C is started only once the work has taken this long. */
const GUARD_AFTER_MS = 100;

/** npx and timeout forward a SIGINT that the process has had already. One within this time is taken as that echo. */
const ECHO_MS = 1000;

/**
 * The program of the guard thread. Synchronous work never lets a signal handler run, so this thread sleeps under
 * `breakOnSigint`, which catches Ctrl-C, and then sets a shared flag. The outer `isInterrupted` absorbs a second signal
 * within ECHO_MS. After that, Ctrl-C ends the process as usual.
 */
const GUARD = `
const flags = require("node:worker_threads").workerData;
function isInterrupted(work) {
  try {
    require("node:vm").runInNewContext("work()", { work }, { breakOnSigint: true });
    return false;
  } catch {
    Atomics.store(flags, 0, 1);
    return true;
  }
}
function sleep() {
  Atomics.store(flags, 2, 1);
  Atomics.notify(flags, 2);
  Atomics.wait(flags, 1, 0);
}
isInterrupted(() => isInterrupted(sleep) && Atomics.wait(flags, 0, 1, ${ECHO_MS}));
Atomics.store(flags, 3, 1);
Atomics.notify(flags, 3);`;

const STAGES: Record<Progress["stage"], string> = { guess: "guessing", refine: "refining", prove: "proving" };

function optionsWith(flags: ProofFlags, bar: ProgressBar, signal: AbortSignal): ProofOptions {
  bar.update("starting", 0);
  const onProgress = ({ stage, fraction }: Progress): void =>
    bar.update(`${STAGES[stage]}; Ctrl-C prints what is proved`, fraction);
  return { ...proofOptions(flags), signal, onProgress };
}

/** Starts the guard. `shared` has four flags: Ctrl-C has come, the work has ended, the guard is ready, it has ended. */
function startGuard(shared: Int32Array): void {
  const { Worker } = createRequire(import.meta.url)("node:worker_threads") as typeof threads;
  new Worker(GUARD, { eval: true, workerData: shared, execArgv: [] }).on("error", () => undefined).unref();
}

/** When the guard ends, Node resets SIGINT to its default action. So this waits for it, and reinstalls the handlers. */
function restoreHandlers(shared: Int32Array): void {
  Atomics.wait(shared, 3, 0, ECHO_MS);
  const handlers = process.listeners("SIGINT");
  process.removeAllListeners("SIGINT");
  for (const handler of handlers) process.on("SIGINT", handler);
}

/**
 * Runs synchronous `work` with the options that the flags stand for, a progress bar, and a signal that Ctrl-C aborts.
 * With `held`, from `holdInterrupts`, the guard is ready before the work begins, so that no Ctrl-C is lost.
 */
export async function watched<T>(
  flags: ProofFlags,
  work: (options: ProofOptions) => T,
  held?: AbortSignal,
): Promise<T> {
  const bar = new ProgressBar();
  const shared = new Int32Array(new SharedArrayBuffer(16));
  let guardAt = held ? Infinity : performance.now() + GUARD_AFTER_MS;
  if (held) {
    startGuard(shared);
    Atomics.wait(shared, 2, 0, ECHO_MS);
    // A signal that came meanwhile reaches its handler within one whole turn of the event loop.
    await nextTurn();
    await nextTurn();
    if (held.aborted) Atomics.store(shared, 0, 1);
  }
  const signal = {
    get aborted(): boolean {
      if (performance.now() >= guardAt) {
        guardAt = Infinity;
        startGuard(shared);
      }
      bar.tick();
      return Atomics.load(shared, 0) === 1;
    },
  };
  try {
    return work(optionsWith(flags, bar, signal as AbortSignal));
  } finally {
    Atomics.store(shared, 1, 1);
    Atomics.notify(shared, 1);
    bar.clear();
    if (guardAt === Infinity && Atomics.load(shared, 0) === 0) restoreHandlers(shared);
  }
}

/** `watched`, for work that leaves this thread free. */
export async function watchedAsync<T>(flags: ProofFlags, work: (options: ProofOptions) => Promise<T>): Promise<T> {
  const bar = new ProgressBar();
  const controller = new AbortController();
  function abort(): void {
    controller.abort();
    setTimeout(() => process.off("SIGINT", abort), ECHO_MS).unref();
  }
  const timer = setInterval(() => bar.tick(), 110);
  process.on("SIGINT", abort);
  try {
    return await work(optionsWith(flags, bar, controller.signal));
  } finally {
    if (!controller.signal.aborted) process.off("SIGINT", abort);
    clearInterval(timer);
    bar.clear();
  }
}

/** Until `release`, Ctrl-C between two watched computations does not end the process, but is noted. */
export function holdInterrupts(): { signal: AbortSignal; release: () => void } {
  const controller = new AbortController();
  const note = (): void => controller.abort();
  process.on("SIGINT", note);
  return { signal: controller.signal, release: () => process.off("SIGINT", note) };
}
