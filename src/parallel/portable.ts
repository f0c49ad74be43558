// A caller's matrices and options, in a form that can be posted to a worker and means the same there.
import { InputError } from "../errors.js";
import { type MatrixLike, toRows } from "../matrix/rows.js";
import { isEnclosure, readEntry } from "../scalar/exact/entry.js";

/** No valid matrix or option is nested this deeply, so anything deeper is bad input or a cycle. */
const MOST_DEPTH = 8;
/** Fields that a class may keep as getters, which a copy would lose. */
const ENTRY_FIELDS = ["re", "im", "lower", "upper"];
const ENCLOSURE_FIELDS = ["value", "re", "im", "radius", "isReal"];

/** Thrown for a function, a symbol or a cycle. */
export class NotPortable extends Error {}

/** The exact value of another library's number; undefined if it is none. */
function exactValue(value: object): unknown {
  try {
    const { re, im } = readEntry(value);
    return im === 0 ? re : { re, im };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A deep copy, in which other libraries' matrices have become rows, and their numbers exact ones. */
export function portable(value: unknown, depth = 0): unknown {
  if (typeof value === "function" || typeof value === "symbol" || depth > MOST_DEPTH) throw new NotPortable();
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) && value.every((entry) => typeof entry === "number")) return value.slice();
  if (Array.isArray(value)) return value.map((entry) => portable(entry, depth + 1));
  // Posting a view would copy its whole underlying buffer, so only its own part is copied here.
  if (ArrayBuffer.isView(value)) return "slice" in value ? (value as Uint8Array).slice() : value;
  if ("to2DArray" in value || "toArray" in value || ("data" in value && "shape" in value)) {
    return portable(toRows(value as MatrixLike<unknown>, false), depth + 1);
  }
  // An enclosure's bases and methods stay behind.
  if (isEnclosure(value)) {
    return Object.fromEntries(ENCLOSURE_FIELDS.map((key) => [key, portable(value[key as keyof object], depth + 1)]));
  }
  const exact = Object.getPrototypeOf(value) === Object.prototype ? undefined : exactValue(value);
  if (exact !== undefined) return exact;
  const keys = new Set([...Object.keys(value), ...ENTRY_FIELDS.filter((key) => key in value)]);
  return Object.fromEntries([...keys].map((key) => [key, portable(value[key as keyof object], depth + 1)]));
}
