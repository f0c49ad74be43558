import { readLimits, withLimits } from "../limits.js";
import { forEachEntry, type Rows, shapeOf } from "../matrix/rows.js";
import { decodeText } from "./decode.js";
import { readJson } from "./json.js";
import { isMatrixMarket, readMatrixMarket } from "./matrix-market.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import type { Cell, ParsedMatrix } from "./parsed.js";
import { readTable } from "./table.js";

/** The matrix in a file. The format is told from the content, never from the name. */
export function parseFile(bytes: Uint8Array, options: ReadOptions): ParsedMatrix {
  checkReadOptions(options);
  return withLimits(readLimits(options.limits), () => {
    const text = decodeText(bytes);
    if (isMatrixMarket(text)) return readMatrixMarket(text, options);
    const given = /^\s*[[{]/.test(text) ? (readJson(text) as unknown[]) : readTable(text);
    const rows = (given.every(Array.isArray) ? given : [given]) as Rows<unknown>;
    const values: Cell[] = [];
    const shape = shapeOf(rows, false);
    forEachEntry(rows, (value) => values.push(value as Cell));
    return { ...shape, values };
  });
}
