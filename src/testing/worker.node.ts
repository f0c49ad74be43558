// A solver given as a module, in a thread that can be ended. Node's modules are fetched only on use, so that the kit
// can be bundled for a browser.
import type { Worker } from "node:worker_threads";
import { InputError, printable } from "../errors.js";
import { type Reply, type Runner, threw, timeout, within } from "./runner.js";

const LOAD_SECONDS = 60;
/** A solver that allocates without end is reported as failing before it exhausts the machine's memory. */
const HEAP_MEGABYTES = 1024;

/**
 * The thread's program, as text so that it needs no file of its own. A decimal or complex object cannot cross between
 * threads with its methods, so the answer is reduced to plain data first.
 */
const PROGRAM = `
const { parentPort, workerData: { url, name } } = process.getBuiltinModule("node:worker_threads");
function plain(value, depth) {
  if (typeof value === "function" || typeof value === "symbol") return null;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (typeof value.toExponential === "function") return value.toExponential();
  if (depth === 0) return {};
  if (Array.isArray(value)) return Array.from(value, (item) => plain(item, depth - 1));
  const keys = ["values", "vectors", "eigenvalues", "eigenvectors", "value", "vector", "status", "re", "im", "num", "den",
    "mantissa", "exponent", "hi", "lo", "radius", "lower", "upper"];
  return Object.fromEntries(keys.filter((key) => key in value).map((key) => [key, plain(value[key], depth - 1)]));
}
const report = (error) => parentPort.postMessage({ error: String(error) });
import(url).then((module) => {
  if (typeof module[name] !== "function") throw new Error("it has no function exported as " + name);
  parentPort.on("message", async (matrix) => {
    try {
      parentPort.postMessage({ answer: plain(await module[name](matrix), 7) });
    } catch (error) {
      report(error);
    }
  });
  parentPort.postMessage({ answer: null });
}).catch(report);
`;

interface Thread {
  readonly worker: Worker;
  /** The next reply, or how the thread has ended. */
  next(): Promise<Reply>;
  hasEnded(): boolean;
}

function startThread(url: string, name: string): Thread {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(PROGRAM, {
    eval: true,
    workerData: { url, name },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
  });
  let deliver: (reply: Reply) => void = () => undefined;
  let ending: Reply | undefined;
  const end = (reply: Reply): void => deliver((ending ??= reply));
  worker.on("message", (message: { answer: unknown } | { error: string }) =>
    deliver("error" in message ? threw(message.error) : message),
  );
  worker.on("error", (error) => end(threw(error)));
  worker.on("exit", (code) => end({ fault: "exception", reason: `the solver exited with code ${code}` }));
  return {
    worker,
    next: () => new Promise((resolve) => (ending ? resolve(ending) : (deliver = resolve))),
    hasEnded: () => ending !== undefined,
  };
}

/** The runner of a module's export. A path is taken from the working directory. */
export function moduleRunner(module: URL | string, name: string): Runner {
  if (typeof process === "undefined" || !process.getBuiltinModule) {
    throw new InputError("a solver given as a module needs Node; pass a function instead");
  }
  const isUrl = module instanceof URL || /^(file|data):/.test(module);
  const url = String(isUrl ? module : process.getBuiltinModule("node:url").pathToFileURL(module));
  let thread: Thread | undefined;

  async function stop(): Promise<void> {
    await thread?.worker.terminate();
    thread = undefined;
  }

  return {
    async solve(matrix, seconds) {
      if (!thread) {
        thread = startThread(url, name);
        const loaded = await within(LOAD_SECONDS, thread.next(), () => timeout(LOAD_SECONDS));
        if ("fault" in loaded) {
          throw new InputError(
            `${printable(url, 200)} cannot be loaded: ${loaded.reason.replace(/^the solver/, "it")}`,
          );
        }
      }
      thread.worker.postMessage(matrix);
      const reply = await within(seconds, thread.next(), () => timeout(seconds));
      // Loading takes long, so a thread that has only thrown is kept.
      if ("fault" in reply && (reply.fault === "timeout" || thread.hasEnded())) await stop();
      return reply;
    },
    stop,
  };
}
