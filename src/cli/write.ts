// Writes output so that a file is either whole or as it was.
import { once } from "node:events";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { fileError, nameOf } from "./files.js";

/** Joins small pieces, since each write is a system call. */
function* chunksOf(pieces: string | Iterable<string>): Generator<string> {
  let pending = "";
  for (const piece of typeof pieces === "string" ? [pieces] : pieces) {
    pending += piece;
    if (pending.length < 65536) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}

/** Writes to standard output at the reader's pace. */
export async function print(pieces: string | Iterable<string>): Promise<void> {
  for (const chunk of chunksOf(pieces)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

function writeTo(path: string, flags: string, pieces: string | Iterable<string>, mode?: number): void {
  const descriptor = fs.openSync(path, flags);
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    for (const chunk of chunksOf(pieces)) fs.writeFileSync(descriptor, chunk);
    if (fs.fstatSync(descriptor).isFile()) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes a file beside `path`, and then renames it. A link is followed, and a device or pipe is written in place. */
export function writeAtomically(path: string, pieces: string | Iterable<string>): void {
  let temporary: string | undefined;
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // /dev/stdout may lead to a file that the shell has opened.
    if (old && (!old.isFile() || /^\/dev\/(std|fd\/)/.test(path))) return writeTo(path, "a", pieces);
    const target = old ? fs.realpathSync(path) : path;
    temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${Date.now()}.tmp`);
    writeTo(temporary, "wx", pieces, old?.mode);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary !== undefined) fs.rmSync(temporary, { force: true });
    throw fileError(path, error, "written");
  }
}

/** Writes a file atomically, or prints if there is no path or it is "-". */
export async function deliver(path: string | undefined, pieces: string | Iterable<string>): Promise<void> {
  if (path === undefined || path === "-") await print(pieces);
  else writeAtomically(path, pieces);
}

/** What tells a file from any other, whatever its name and whether or not it exists. */
function identityOf(path: string): string {
  const status = fs.existsSync(path) ? fs.statSync(path, { bigint: true }) : undefined;
  return status?.isFile() ? `${status.dev}:${status.ino}` : resolve(path);
}

/** Refuses, before any long work, an output that cannot be written or that would replace an input or another output. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const isPath = (path: string | undefined): path is string => path !== undefined && path !== "-";
  if (outputs.filter((path) => path === "-").length > 1) {
    throw new InputError("only one output can go to standard output; give --output a file");
  }
  const taken = new Map(inputs.filter(isPath).map((path) => [identityOf(path), "an input"]));
  for (const path of outputs.filter(isPath)) {
    if (path === "") throw new InputError("the name of an output file is empty");
    const identity = identityOf(path);
    if (taken.has(identity)) throw new InputError(`${nameOf(path)}: would overwrite ${taken.get(identity)}`);
    taken.set(identity, "another output");
    try {
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old?.isDirectory()) throw new InputError("is a folder, not a file");
      if (old) fs.accessSync(path, fs.constants.W_OK);
      if (!old || old.isFile()) fs.accessSync(dirname(path), fs.constants.W_OK);
    } catch (error) {
      throw fileError(path, error, "written");
    }
  }
}
