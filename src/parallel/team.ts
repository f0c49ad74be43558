// The caller's side of a task that uses `withHelpers`.
import { Board } from "../kernel/team.js";
import type { Invitation } from "./helpers.js";
import { Pool } from "./pool.js";
import { runTask, type TaskOptions } from "./run.js";

/** Helpers have their own queue, so that they never keep a task from starting. No task waits for one. */
const helpers = new Pool();

const isInvitation = (event: unknown): event is Invitation =>
  typeof event === "object" && event !== null && "port" in event;

/** `runTask`, which also starts the helpers that the task invites. If one of them dies, so does the task. */
export async function runWithHelpers<Result>(
  name: string,
  input: unknown,
  options: TaskOptions,
  helperPool = helpers,
): Promise<Result> {
  const kill = new AbortController();
  let board: Board | undefined;
  function onEvent(event: unknown): void {
    if (!isInvitation(event)) return options.onEvent?.(event as never);
    board = new Board(event.board);
    runTask("help", event, { pool: helperPool, transfer: [event.port] }).catch((error: unknown) => kill.abort(error));
  }
  try {
    return await runTask<Result>(name, input, { ...options, onEvent, kill: kill.signal });
  } finally {
    // A leader whose worker was terminated has not closed the board, and its helpers would wait for ever.
    board?.close();
  }
}
