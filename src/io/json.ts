import { parse } from "lossless-json";
import { InputError, printable } from "../errors.js";
import { fieldsOf } from "../scalar/exact/entry.js";

function syntaxError(text: string, error: unknown): InputError {
  if (error instanceof RangeError) return new InputError("the JSON is nested too deeply");
  const [, cause, position] = /^(.*) at position (\d+)$/s.exec(error instanceof Error ? error.message : "") ?? [
    "",
    "",
    "0",
  ];
  const before = text.slice(0, Number(position)).split("\n");
  const place = `line ${before.length}, column ${before[before.length - 1].length + 1}`;
  const word = /^-?(NaN|Infinity)/.exec(text.slice(Math.max(0, Number(position) - 1)).replace(/^[^-NI]/, ""));
  return new InputError(
    `${place}: ${word ? `${word[0]} is not a finite number` : `not valid JSON: ${printable(cause, 100)}`}`,
  );
}

/** The rows in `[[…], …]` or `{ "matrix": [[…], …] }`. Numbers stay strings, so that they mean what is written. */
export function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = parse(text, null, (digits) => digits);
  } catch (error) {
    throw syntaxError(text, error);
  }
  if (Array.isArray(value)) return value;
  // Another key could change the meaning of the matrix, so none is skipped.
  if (Object.keys(fieldsOf(value)).join() === "matrix") return fieldsOf(value).matrix;
  throw new InputError('the JSON must be an array of rows, or an object whose only key is "matrix"');
}
