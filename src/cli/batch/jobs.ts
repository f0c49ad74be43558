// Turns a batch's files into jobs, one at a time: a whole file, or a line of JSON Lines.
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../../errors.js";
import { encodingOf } from "../../io/decode.js";
import { isGzip } from "../../io/gzip.js";
import { beyondLimit, type Limits } from "../../limits.js";
import { causeOf, readStream } from "../files.js";

/** One matrix, not yet parsed; or why it could not be had. */
export type Job = { readonly file: string; readonly line?: number } & (
  { readonly content: Uint8Array | string } | { readonly error: string }
);

/** So much of a file decides whether it is JSON Lines. */
const MOST_PEEKED = 1 << 20;
const LINES_PEEKED = 5;

type Chunks = AsyncIterableIterator<Buffer>;

/** The first bytes, up to the end or until `isEnough`; and then all the chunks again. */
async function peek(chunks: Chunks, isEnough: (head: Buffer) => boolean): Promise<[head: Buffer, all: Chunks]> {
  let head = Buffer.alloc(0);
  while (!isEnough(head)) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Chunks {
    yield head;
    yield* chunks;
  }
  return [head, all()];
}

async function open(file: string): Promise<Chunks> {
  const stream = file === "-" ? process.stdin : createReadStream(file);
  const [head, all] = await peek(stream[Symbol.asyncIterator]() as Chunks, ({ length }) => length >= 2);
  // An error reaches the reader of the last stream.
  return isGzip(head)
    ? (pipeline(Readable.from(all), createGunzip(), () => undefined)[Symbol.asyncIterator]() as Chunks)
    : all;
}

/** Whether a line is a JSON matrix by itself. */
function isWhole(line: string): boolean {
  const depth = line.replace(/"(?:[^"\\]|\\.)*"/g, "").replace(/[^[\]{}]/g, "");
  return (
    /^\s*(\[\s*\[|\{\s*")/.test(line) &&
    /[\]}]\s*$/.test(line) &&
    2 * depth.replace(/[[{]/g, "").length === depth.length
  );
}

/** Whether a file that starts so is JSON Lines; undefined if more of it is needed. Its first line may be a bad one. */
function areLines(head: Buffer, isAll: boolean): boolean | undefined {
  const text = new TextDecoder(encodingOf(head)).decode(head.subarray(0, MOST_PEEKED));
  const lines = text
    .split("\n")
    .slice(0, isAll ? undefined : -1)
    .filter((line) => line.trim() !== "")
    .slice(0, LINES_PEEKED);
  if (lines.length > 0 && (isWhole(lines[0]) || lines.filter(isWhole).length >= 2)) return true;
  if (isAll || lines.length === LINES_PEEKED) return false;
  if (head.length < MOST_PEEKED) return undefined;
  // A long first line that holds more than one row.
  return lines.length === 0 && /^\s*[[{]/.test(text) && /\]\s*,\s*\[/.test(text);
}

async function* lineJobs(file: string, head: Buffer, chunks: Chunks, limits: Limits): AsyncGenerator<Job> {
  const decoder = new TextDecoder(encodingOf(head));
  let line = 0;
  // Undefined once the line is too long; the rest of it is dropped.
  let pending: string | undefined = "";
  const append = (piece: string): void => {
    pending = pending === undefined || pending.length + piece.length > limits.fileSize ? undefined : pending + piece;
  };
  function* finish(): Generator<Job> {
    line++;
    if (pending === undefined) yield { file, line, error: beyondLimit("fileSize", "the line's size", limits).message };
    else if (!/^\s*($|#|\/\/)/.test(pending)) yield { file, line, content: pending.trim() };
    pending = "";
  }
  for await (const chunk of chunks) {
    for (const [k, piece] of decoder.decode(chunk, { stream: true }).split("\n").entries()) {
      if (k > 0) yield* finish();
      append(piece);
    }
  }
  append(decoder.decode());
  yield* finish();
}

async function* fileJobs(file: string, isLines: boolean, limits: Limits): AsyncGenerator<Job> {
  const [head, chunks] = await peek(await open(file), (head) =>
    isLines ? head.length >= 2 : areLines(head, false) !== undefined,
  );
  if (isLines || (areLines(head, false) ?? areLines(head, true))) yield* lineJobs(file, head, chunks, limits);
  else yield { file, content: await readStream(chunks, limits) };
}

/** The jobs of all the files, in order. A file that cannot be read is a job that fails. */
export async function* jobsOf(files: readonly string[], isLines: boolean, limits: Limits): AsyncGenerator<Job> {
  for (const file of files) {
    try {
      yield* fileJobs(file, isLines || /\.(jsonl|ndjson)(\.gz)?$/i.test(file), limits);
    } catch (error) {
      const isZlib = (error as NodeJS.ErrnoException).code?.startsWith("Z_");
      const cause =
        error instanceof InputError
          ? error.message
          : isZlib
            ? "the gzip data is damaged or cut short"
            : causeOf(error, "read");
      if (cause === undefined) throw error;
      yield { file, error: cause };
    }
  }
}
