import { createReadStream } from "node:fs";
import { InputError, located, printable } from "../errors.js";
import { readMatrixFile } from "../io/read.js";
import type { ExactMatrix } from "../matrix/exact.js";

/** A JavaScript string holds little more. */
const MOST_BYTES = 500_000_000;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "no such file",
  EISDIR: "is a folder, not a file",
  EACCES: "permission denied",
};

async function readBytes(path: string, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MOST_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = "unknown" } = error as NodeJS.ErrnoException;
    throw new InputError(`${name}: ${CAUSES[code] ?? `cannot be read (${code})`}`);
  }
  if (size > MOST_BYTES) throw new InputError(`${name}: is larger than ${MOST_BYTES / 1e6} MB`);
  return Buffer.concat(chunks);
}

/** The matrix in a file, or on standard input for "-". Errors name the file. */
export async function loadMatrixFile(path: string): Promise<ExactMatrix> {
  const name = path === "-" ? "standard input" : printable(path, 200);
  const bytes = await readBytes(path, name);
  return located(
    () => name,
    () => readMatrixFile(bytes),
  );
}
