// Keeps a second batch off an output file. The operating system holds the lock, and drops it however the process ends.
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { InputError } from "../../errors.js";
import { fileError, nameOf } from "../files.js";

/** The flag of macOS and the BSDs that opens a file with an exclusive lock. Node has no name for it. */
const O_EXLOCK = 0x20;
/**
 * Prefixes of socket names that are not files: Linux's abstract namespace, and Windows's named pipes. Only one process
 * can listen on a name, so it serves as a lock.
 */
const NAMESPACES: Partial<Record<NodeJS.Platform, string>> = { linux: "\0", win32: "\\\\.\\pipe\\" };

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** False if another process has the lock. A system that offers none, or forbids it, does not stop the batch. */
async function tryLock(path: string, { dev, ino }: fs.BigIntStats): Promise<boolean> {
  const namespace = NAMESPACES[process.platform];
  try {
    if (namespace !== undefined) {
      const server = createServer((socket) => socket.destroy()).unref();
      await once(server.listen(`${namespace}eigenproof-batch-${dev}-${ino}`), "listening");
    } else if (/darwin|bsd/.test(process.platform)) {
      fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK | O_EXLOCK);
    }
    return true;
  } catch (error) {
    return codeOf(error) !== "EADDRINUSE" && codeOf(error) !== "EAGAIN";
  }
}

/** Creates the file if need be, and locks it for the life of this process, under all its names. */
export async function lockOutput(path: string): Promise<void> {
  let status: fs.BigIntStats;
  try {
    if (!fs.existsSync(path)) fs.appendFileSync(path, "");
    status = fs.statSync(path, { bigint: true });
  } catch (error) {
    throw fileError(path, error, "written");
  }
  if (status.isFile() && !(await tryLock(path, status))) {
    throw new InputError(`${nameOf(path)}: another batch is writing to it`);
  }
}
