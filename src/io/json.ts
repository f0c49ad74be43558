// JSON with objects in it. Arrays alone are read as literals.
import { InputError, located, printable, quoted } from "../errors.js";
import { listOf, vectorOf } from "../matrix/checks.js";
import { forEachEntry, type Rows, shapeOf } from "../matrix/rows.js";
import { fieldsOf, isEnclosure } from "../scalar/exact/entry.js";
import { cellReader, type CellReader, complexCell, enclosureCell, intervalCell } from "./cell.js";
import { Coordinates } from "./coordinates.js";
import { checkNesting, placeAt } from "./decode.js";
import type { Libraries } from "./libraries.js";
import { blank, withoutRemarks } from "./literal-frame.js";
import { readCount } from "./matrix-market.js";
import type { ReadOptions } from "./options.js";
import type { Cell, ParsedMatrix } from "./parsed.js";

/**
 * Keys that only describe a matrix, and are ignored. Any other unknown key might change its meaning, and is refused.
 */
const IGNORED_KEYS = ["id", "name", "title", "description", "comment"];

/** The keys of an enclosure in a result. */
const ENCLOSURE_KEYS = [
  ...["value", "re", "im", "radius", "isReal", "multiplicity", "isMultiplicityExact", "index"],
  ...["basis", "leftBasis", "condition", "left", "right"],
];

/** Whether a text is JSON that holds an object. */
export function isJson(text: string): boolean {
  return /^\s*[[{]/.test(withoutRemarks(text.slice(0, 1 << 16))) && /\{\s*"[^"\n]*"\s*:/.test(text);
}

function syntaxError(text: string, error: unknown): InputError {
  const message = error instanceof Error ? error.message : "";
  const [, cause, position] = /^(.*) at position (\d+)$/s.exec(message) ?? ["", message, "0"];
  const at = Number(position);
  const word = /^-?(NaN|Infinity)/.exec(text.slice(Math.max(0, at - 1), at + 10).replace(/^[^-NI]/, ""));
  const advice =
    /^Expected end of input/.test(cause) && text[at] === "{" ? "; for several matrices, use eigenproof batch" : "";
  const fault = word ? `${word[0]} is not a finite number` : `not valid JSON: ${printable(cause, 100)}${advice}`;
  return new InputError(`${placeAt(text, at)}: ${fault}`);
}

/** The value of a JSON text. Numbers stay strings, so that they mean what is written. */
export function parseJson(text: string, libraries: Libraries): unknown {
  checkNesting(text);
  try {
    return libraries.json().parse(text.replace(/^[ \t]*(#|%|\/\/).*/gm, blank), null, (digits) => digits);
  } catch (error) {
    throw syntaxError(text, error);
  }
}

function checkKeys(object: object, known: readonly string[]): void {
  const unknown = Object.keys(object).find((key) => !known.includes(key) && !IGNORED_KEYS.includes(key));
  if (unknown === undefined) return;
  throw new InputError(
    `the key ${quoted(unknown)} is unknown; a matrix is { "matrix": rows } or { "order", "entries" }`,
  );
}

function cellOf(value: unknown, readCell: CellReader): Cell {
  if (typeof value === "string") return readCell(value);
  const fields = fieldsOf(value);
  const keys = Array.isArray(value) ? "" : Object.keys(fields).sort().join();
  const part = (key: string): Cell => cellOf(fields[key], readCell);
  if (keys === "im,re") return complexCell(part("re"), part("im"));
  if (keys === "lower,upper") return intervalCell(part("lower"), part("upper"));
  if (isEnclosure(value) && keys.split(",").every((key) => ENCLOSURE_KEYS.includes(key))) return enclosureCell(value);
  const forms =
    keys === "" ? "" : '; an object must be { "re", "im" }, { "lower", "upper" } or an enclosure from a result';
  throw new InputError(`${quoted(value)} is not a number${forms}`);
}

function denseOf(value: unknown, readCell: CellReader): ParsedMatrix {
  const list = Array.from(listOf("the matrix", value));
  const rows = (list.length === 0 || Array.isArray(list[0]) ? list : [list]) as Rows<unknown>;
  const shape = shapeOf(rows, false);
  const values: Cell[] = [];
  forEachEntry(rows, (entry) => values.push(cellOf(entry, readCell)));
  return { ...shape, values };
}

function sparseOf(object: Record<string, unknown>, options: ReadOptions): ParsedMatrix {
  checkKeys(object, ["order", "entries", "symmetric"]);
  const { symmetric = false } = object;
  if (typeof symmetric !== "boolean")
    throw new InputError(`"symmetric" must be true or false, not ${quoted(symmetric)}`);
  const order = located(
    () => '"order"',
    () => readCount(object.order),
  );
  const entries = listOf('"entries"', object.entries);
  const collected = new Coordinates(order, order, symmetric ? "symmetric" : "general", entries.length);
  const readCell = cellReader(options);
  let k = 0;
  located(
    () => `entry ${k}`,
    () => {
      while (k < entries.length) {
        const [i, j, value] = vectorOf("[row, column, value]", entries[k++], 3);
        const [row, column] = [readCount(i), readCount(j)];
        if (Math.max(row, column) >= order)
          throw new InputError(`indices count from 0 to ${order - 1}, not to ${Math.max(row, column)}`);
        collected.add(row, column, cellOf(value, readCell), k);
      }
    },
  );
  return collected.finish("entry", options.duplicates);
}

/** The matrix in a parsed JSON value: rows, `{ "matrix": … }` or `{ "order", "entries" }`. */
export function matrixOfJson(value: unknown, options: ReadOptions): ParsedMatrix {
  const object = fieldsOf(value);
  if (Array.isArray(value) || value !== object) return denseOf(value, cellReader(options));
  if (Object.hasOwn(object, "entries")) return sparseOf(object, options);
  checkKeys(object, ["matrix"]);
  return matrixOfJson(object.matrix, options);
}
