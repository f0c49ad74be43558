// The worker's side of the pool.
import workerpool from "workerpool";
import type { TooWideError } from "../errors.js";
import type { Answer, Message, Task } from "./protocol.js";

const send = (message: Message, transfer: object[] = []): void =>
  workerpool.workerEmit(new workerpool.Transfer(message, transfer));

/** Makes this worker answer `runTask` calls with these names. */
export function serve(tasks: Record<string, Task>): void {
  async function task(name: string, input: never, flag: Int32Array): Promise<Answer> {
    const signal = {
      get aborted(): boolean {
        return Atomics.load(flag, 0) !== 0;
      },
    };
    send("started");
    try {
      if (!Object.hasOwn(tasks, name)) throw new Error(`there is no task ${name}`);
      return { result: await tasks[name](input, { signal, emit: (event, transfer) => send({ event }, transfer) }) };
    } catch (error) {
      return error instanceof Error
        ? { name: error.name, message: error.message, estimate: (error as Partial<TooWideError>).estimate }
        : { name: "Error", message: String(error) };
    }
  }
  workerpool.worker({ task });
}
