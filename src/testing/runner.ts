// A solver under test, wherever it runs.
import { printable, quoted } from "../errors.js";
import { fieldsOf } from "../scalar/exact/entry.js";
import type { Presented } from "./cases/source.js";

/** A solver that threw or died, or that passed its time limit. */
export type RunFault = "exception" | "timeout";

/** @internal What became of one call. */
export type Reply = { readonly answer: unknown } | { readonly fault: RunFault | "form"; readonly reason: string };

/** @internal A way to call the solver under test: as a function, in a worker thread, or as a command. */
export interface Runner {
  /** Rejects only if the solver cannot be started. After a hang or a death, the next call starts it afresh. */
  solve(matrix: Presented[][], seconds: number): Promise<Reply>;
  /** Frees all that the solver holds. A later call starts it afresh. */
  stop(): Promise<void>;
}

/** @internal The reply of a solver that threw this. */
export function threw(error: unknown): Reply {
  const isText = typeof error === "string" || typeof fieldsOf(error).message === "string";
  const text = isText ? printable(String(error).replaceAll("\n", " "), 300) : quoted(error);
  return { fault: "exception", reason: `the solver threw ${text}` };
}

/** @internal The result of the promise, or that of `late` after so many seconds. */
export async function within<T>(seconds: number, promise: Promise<T>, late: () => T): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<T>((resolve) => {
    // The second timer lets in a reply that came while this thread was busy.
    timer = setTimeout(() => (timer = setTimeout(() => resolve(late()), 1)), 1000 * seconds);
  });
  try {
    return await Promise.race([promise, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/** @internal The reply of a solver that exceeded its time limit. */
export function timeout(seconds: number): Reply {
  return { fault: "timeout", reason: `the solver gave no answer within ${Number(seconds.toPrecision(3))} s` };
}

/** @internal A solver in this thread. The time limit can end a wait for its promise, but not a loop. */
export function functionRunner(solver: (matrix: Presented[][]) => unknown): Runner {
  async function call(matrix: Presented[][]): Promise<Reply> {
    try {
      return { answer: await solver(matrix) };
    } catch (error) {
      return threw(error);
    }
  }
  return {
    solve: (matrix, seconds) => within(seconds, call(matrix), () => timeout(seconds)),
    stop: () => Promise.resolve(),
  };
}
