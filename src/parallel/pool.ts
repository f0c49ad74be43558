// Workers, for Node and for browsers. Nothing is loaded or started until a task needs it.
import type * as Workerpool from "workerpool";
import { type Message, WorkerError } from "./protocol.js";

/** An idle worker is kept for this long, so that its compiled code can be reused. It never keeps the process alive. */
const IDLE_MILLISECONDS = 5000;

/** What Node's workers and timers have, and a browser's lack. */
interface Handle {
  ref?(): void;
  unref?(): void;
}

async function loadWorkerpool(): Promise<typeof Workerpool> {
  const loaded = (await import("workerpool")) as unknown as { default?: typeof Workerpool };
  // Under an import map its browser build exports nothing, and sets a global.
  return loaded.default ?? (globalThis as unknown as { workerpool: typeof Workerpool }).workerpool;
}

let blobUrl: string | undefined;

/**
 * The workers' script. In Node it is the package's dist/worker.js. A bundler does not copy that file, so in a bundle or
 * a browser the script comes from a string.
 */
async function workerScript(isNode: boolean): Promise<{ script: string | URL; isText: boolean }> {
  const root = /^(file:.*\/)((dist|src)\/parallel\/pool\.[jt]s|dist\/eigenproof-node\/[\w-]+\.js)$/.exec(
    import.meta.url,
  )?.[1];
  if (isNode && root) return { script: new URL(`${root}dist/worker.js`), isText: false };
  const { workerSource } = await import("./worker-source.js");
  if (isNode) return { script: workerSource, isText: true };
  blobUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  return { script: blobUrl, isText: false };
}

/** How many threads the machine runs at once. */
export async function processorCount(): Promise<number> {
  return Number((await loadWorkerpool()).cpus) || 1;
}

/** One worker. Each has a workerpool of its own, because that library's queue stalls when a worker exits. */
type Thread = Workerpool.Pool;

async function startThread(own: URL | undefined): Promise<Thread> {
  const workerpool = await loadWorkerpool();
  const { script, isText } = own ? { script: own, isText: false } : await workerScript(workerpool.platform === "node");
  return workerpool.pool({
    maxWorkers: 1,
    // A worker in synchronous work cannot answer a request to end, so there is no point in waiting.
    workerTerminateTimeout: 1,
    // The caller's flags may not suit a worker: --input-type, for one, stops it.
    workerThreadOpts: { eval: isText, execArgv: [] },
    onCreateWorker: () => ({ script: script as string }),
  });
}

/** workerpool has no public way to let a process exit beside an idle worker. */
function handleOf(thread: Thread): Handle | undefined {
  return (thread as unknown as { workers: { worker?: Handle }[] }).workers[0]?.worker;
}

function endThread(thread: Thread): void {
  thread.terminate(true).catch(() => undefined);
}

/** A queue of calls, and the workers that answer them. */
export class Pool {
  private readonly idle: Thread[] = [];
  private readonly waiting = new Set<() => void>();
  private running = 0;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

  /** By default there is a worker for each processor, and each runs src/worker.ts. Another script must call `serve`. */
  constructor(private readonly options: { readonly size?: number; readonly script?: URL } = {}) {}

  /** Runs a task. `cancel` takes it from the queue or ends its worker, and the promise is then rejected. */
  async call(
    parameters: unknown[],
    options: { on: (message: Message) => void; transfer?: object[] },
    cancel: AbortSignal,
  ): Promise<unknown> {
    let hasTurn = false;
    let thread: Thread | undefined;
    try {
      await this.waitForTurn(this.options.size ?? (await processorCount()), cancel);
      hasTurn = true;
      thread = this.idle.pop() ?? (await startThread(this.options.script));
      cancel.throwIfAborted();
      handleOf(thread)?.ref?.();
      const call = thread.exec("task", parameters, options);
      const answer = await new Promise((resolve, reject) => {
        call.then(resolve, reject);
        cancel.addEventListener("abort", () => reject(new Error("cancelled")));
      });
      this.keepIdle(thread);
      return answer;
    } catch (cause) {
      if (thread) endThread(thread);
      const detail = String(cause instanceof Error ? cause.message : cause).split("\n")[0];
      throw new WorkerError(`a worker could not start, or ended before its task did: ${detail}`, { cause });
    } finally {
      if (hasTurn) this.releaseTurn();
    }
  }

  /** Ends the idle workers, and so frees their memory. The next task starts a new one. */
  close(): void {
    clearTimeout(this.idleTimer);
    this.idle.splice(0).forEach(endThread);
  }

  private waitForTurn(size: number, cancel: AbortSignal): Promise<void> {
    cancel.throwIfAborted();
    return new Promise((resolve, reject) => {
      if (this.running < size) {
        this.running++;
        return resolve();
      }
      this.waiting.add(resolve);
      cancel.addEventListener("abort", () => this.waiting.delete(resolve) && reject(new Error("cancelled")));
    });
  }

  private releaseTurn(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.running--;
  }

  private keepIdle(thread: Thread): void {
    handleOf(thread)?.unref?.();
    this.idle.push(thread);
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.close(), IDLE_MILLISECONDS);
    (this.idleTimer as Handle).unref?.();
  }
}
