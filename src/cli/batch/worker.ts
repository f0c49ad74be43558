// The script of a batch's workers. They parse, solve and print, which leaves the main thread only bytes to move.
import { EigenproofError, located } from "../../errors.js";
import { checkExponents } from "../../io/decode.js";
import { isJson, matrixOfJson, parseJson } from "../../io/json.js";
import { NODE_LIBRARIES } from "../../io/libraries.node.js";
import type { ReadOptions } from "../../io/options.js";
import { denseRows, type ParsedMatrix } from "../../io/parsed.js";
import { parseFile } from "../../io/read.js";
import { readLimits, withLimits } from "../../limits.js";
import type { TaskContext } from "../../parallel/protocol.js";
import { serve } from "../../parallel/serve.js";
import { eig } from "../../problems/eig.js";
import type { EigOptions } from "../../run/options.js";
import { fieldsOf } from "../../scalar/exact/entry.js";
import { type BatchRecord, type Origin, recordOf } from "./record.js";

/** One matrix, and all that is needed to make its record. */
export interface BatchTask {
  readonly origin: Origin;
  readonly content: Uint8Array | string;
  readonly reading: ReadOptions;
  readonly options: EigOptions;
  readonly isCsv: boolean;
}

/** The `id` of a line's object, or else its `name`. The parser has made a number a string. */
function idOf({ id, name }: Record<string, unknown>, line: string): Origin["id"] {
  if (typeof id !== "string") return typeof name === "string" ? name : undefined;
  return /^-?\d{1,15}$/.test(id) && /"id"\s*:\s*-?\d/.test(line) ? Number(id) : id;
}

function batch({ origin, content, reading, options, isCsv }: BatchTask, context: TaskContext): BatchRecord {
  let id: Origin["id"];
  const onWarning = (message: string): void => context.emit(message);

  function read(): { a: ParsedMatrix; b?: ParsedMatrix } {
    if (typeof content !== "string" || !isJson(content))
      return { a: parseFile(content, { ...reading, onWarning }, NODE_LIBRARIES, true) };
    checkExponents(content);
    const value = parseJson(content, NODE_LIBRARIES);
    if (Array.isArray(value)) return { a: matrixOfJson(value, reading) };
    const { b, ...rest } = fieldsOf(value);
    id = idOf(rest, content);
    const a = matrixOfJson(rest, reading);
    return b === undefined
      ? { a }
      : {
          a,
          b: located(
            () => '"b"',
            () => matrixOfJson(b, reading),
          ),
        };
  }

  try {
    const [a, b] = withLimits(readLimits(reading.limits), () => {
      const { a, b } = read();
      return [denseRows(a, true), b && denseRows(b, true)];
    });
    return recordOf({ ...origin, id }, eig(a, { ...options, b }), isCsv);
  } catch (error) {
    if (!(error instanceof EigenproofError)) throw error;
    // The record names the line already.
    const message = typeof content === "string" ? error.message.replace(/^line 1[:,] /, "") : error.message;
    return recordOf({ ...origin, id }, { error: message }, isCsv);
  }
}

serve({ batch });
