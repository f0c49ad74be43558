// Gives a task more threads for its large loops; kernel/team.ts says how they share them. The leader sends the shared
// memory straight to the helpers. If the main thread passed it on, its reference could keep the memory allocated until
// its next garbage collection.
import { Board, joinTeam, leadTeam } from "../kernel/team.js";
import type { TaskContext } from "./protocol.js";

/** What a helper needs. The memory is waiting at the port. */
export interface Invitation {
  readonly board: SharedArrayBuffer;
  readonly port: MessagePort;
  readonly index: number;
}

/** A helper gives up on a leader whose memory has not come in this time. */
const PATIENCE_MILLISECONDS = 5000;

/** Runs `work` in a worker, and emits an invitation for each other thread. The caller must start "help" with it. */
export function withHelpers<T>(threads: number, context: TaskContext, work: () => T): T {
  const board = new Board();
  const own: MessagePort[] = [];
  function invite(memory: WebAssembly.Memory): void {
    for (let index = 1; index < threads; index++) {
      const { port1, port2: port } = new MessageChannel();
      own.push(port1);
      port1.postMessage(memory);
      context.emit({ board: board.buffer, port, index } satisfies Invitation, [port]);
    }
  }
  try {
    return leadTeam(board, threads, invite, work);
  } finally {
    for (const port of own) port.close();
  }
}

/** The task "help". */
export async function helpTask({ board: buffer, port, index }: Invitation): Promise<void> {
  const board = new Board(buffer);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const memory = await new Promise<WebAssembly.Memory | undefined>((resolve) => {
    port.onmessage = ({ data }) => resolve(data as WebAssembly.Memory);
    timer = setTimeout(resolve, board.isClosed ? 0 : PATIENCE_MILLISECONDS, undefined);
  });
  clearTimeout(timer);
  port.close();
  if (memory) joinTeam(board, memory, index);
}
