// Loads what the commands read. Each function takes a path, "-" for standard input, or a literal in brackets, and
// names the file in errors.
import { closeSync, createReadStream, existsSync, fstatSync, openSync, readFileSync } from "node:fs";
import { InputError, located, printable } from "../errors.js";
import { checkExponents, checkNesting, decodeText } from "../io/decode.js";
import { decompressed } from "../io/gzip.js";
import { NODE_LIBRARIES } from "../io/libraries.node.js";
import { isMeantAsLiteral } from "../io/literal-frame.js";
import { type Cell, denseRows, type ParsedMatrix } from "../io/parsed.js";
import { parseFile } from "../io/read.js";
import { beyondLimit, checkLimit, type Limits, withLimits } from "../limits.js";
import { type LimitFlags, limitsOf, type ReadFlags, readingOptions } from "./flags.js";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "is a folder, not a file",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

/** Whether an argument is a matrix itself, such as "[1 2; 3 4]". */
export function isInline(path: string): boolean {
  return isMeantAsLiteral(path) && !existsSync(path);
}

/** Prints a reader's warning about a file. */
export function warnAbout(path: string, message: string): void {
  console.error(`eigenproof: ${nameOf(path)}: warning: ${message}`);
}

/** A path as messages show it. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : isInline(path) ? "the argument" : printable(path, 200);
}

/** The system's reason for a failure to read or write a file; undefined for any other error. */
export function causeOf(error: unknown, action: "read" | "written"): string | undefined {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code === undefined || syscall === undefined ? undefined : (CAUSES[code] ?? `cannot be ${action} (${code})`);
}

/** The InputError, with the file's name, for a failure to read or write it. Any other error is returned unchanged. */
export function fileError(path: string, error: unknown, action: "read" | "written"): unknown {
  const cause = error instanceof InputError ? error.message : causeOf(error, action);
  return cause === undefined ? error : new InputError(`${nameOf(path)}: ${cause}`);
}

/** All the bytes of a stream, which must be within the limit on size. */
export async function readStream(stream: AsyncIterable<Buffer>, limits: Limits): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > limits.fileSize) throw beyondLimit("fileSize", "its size", limits);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file, which must be within the limit on size. */
export async function loadBytes(path: string, limits: Limits): Promise<Uint8Array> {
  let descriptor: number | undefined;
  try {
    if (path === "-") return await readStream(process.stdin, limits);
    if (isInline(path)) return Buffer.from(path);
    descriptor = openSync(path, "r");
    const status = fstatSync(descriptor);
    checkLimit("fileSize", status.size, "its size", limits);
    if (status.isFile()) return readFileSync(descriptor);
    // A pipe or a device tells no size.
    const stream = createReadStream(path, { fd: descriptor });
    descriptor = undefined;
    return await readStream(stream, limits);
  } catch (error) {
    throw fileError(path, error, "read");
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Runs `read` under the flags' limits, and names the file in its errors. */
export function inFile<T>(path: string, flags: LimitFlags, read: () => T): T {
  const limits = limitsOf(flags);
  return located(
    () => nameOf(path),
    () => withLimits(limits, read),
  );
}

/** The text of a file that is no matrix, within the limits on size and nesting. */
export async function loadText(path: string, flags: LimitFlags = {}): Promise<string> {
  const bytes = await loadBytes(path, limitsOf(flags));
  return inFile(path, flags, () => {
    const text = decodeText(decompressed(bytes, NODE_LIBRARIES));
    checkNesting(text);
    checkExponents(text);
    return text;
  });
}

/** The matrix in the bytes of a file. A sparse file is not made dense. */
export function parsedOf(path: string, bytes: Uint8Array, flags: ReadFlags, needsSquare: boolean): ParsedMatrix {
  const onWarning = (message: string): void => warnAbout(path, message);
  const parsed = inFile(path, flags, () =>
    parseFile(bytes, { ...readingOptions(flags), onWarning }, NODE_LIBRARIES, needsSquare),
  );
  if (parsed.skipped?.length && process.stderr.isTTY) {
    console.error(`eigenproof: ${nameOf(path)}: left out as titles or names: ${parsed.skipped.join(", ")}`);
  }
  return parsed;
}

/** The matrix in a file. `needsSquare` may settle a table that has two readings, but the shape is not checked. */
export async function loadParsed(path: string, flags: ReadFlags, needsSquare: boolean): Promise<ParsedMatrix> {
  return parsedOf(path, await loadBytes(path, limitsOf(flags)), flags, needsSquare);
}

/** The dense rows of a matrix. */
export async function loadRows(path: string, flags: ReadFlags, isSquare: boolean): Promise<Cell[][]> {
  const parsed = await loadParsed(path, flags, isSquare);
  return inFile(path, flags, () => denseRows(parsed, isSquare));
}

/** An error of a solver that is about an entry or about a polynomial. "b: " marks the second matrix of a pencil. */
const ABOUT_ENTRIES = /^(b: )?(?=(?:row|entry|coefficient) \d|the polynomial |")/;

/** Awaits a solver, and names the file in its errors about entries, since only the solver evaluates formulas. */
export async function fromFiles<T>(solved: Promise<T>, a: string, b = a): Promise<T> {
  try {
    return await solved;
  } catch (error) {
    const found = error instanceof InputError && ABOUT_ENTRIES.exec(error.message);
    if (!found) throw error;
    throw new InputError(`${nameOf(found[1] ? b : a)}: ${error.message.slice(found[0].length)}`);
  }
}
